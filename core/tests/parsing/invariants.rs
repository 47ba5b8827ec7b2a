//! Checks the dag's promises, and puts a dag in a form in which two can be compared.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use parsescope_core::dag::{Dag, Kind, NodeId, Piece};
use parsescope_core::document::Document;
use parsescope_core::grammar::{Grammar, RuleKind};
use parsescope_core::id::{RuleId, SymbolId};
use parsescope_core::text::Span;

type Phrase = (SymbolId, Span);

/// Every derivation step in a dag, but for those inside sequences and parts, whose shape is free.
pub type Outline = BTreeMap<Phrase, BTreeSet<(RuleId, Vec<Phrase>)>>;

/// Each node of an accepted document, once.
pub fn pieces(document: &Document) -> Vec<Piece> {
    let dag = document.dag();
    let mut places = HashMap::new();
    let mut stack = Vec::from_iter(document.root().map(|node| Piece { node, start: 0 }));
    let mut pieces = Vec::new();
    while let Some(piece) = stack.pop() {
        match places.insert(piece.node, piece.start) {
            Some(start) => assert_eq!(start, piece.start, "a node is in two places"),
            None => {
                pieces.push(piece);
                stack.extend(dag.placed_kids(piece));
            }
        }
    }
    pieces
}

pub fn outline(document: &Document) -> Outline {
    let (dag, grammar) = (document.dag(), &document.parser().language.grammar);
    let phrase = |piece: Piece| (dag[piece.node].symbol(grammar), dag.span(piece));
    let mut outline = Outline::new();
    for piece in pieces(document) {
        let node = &dag[piece.node];
        let is_whole = |id: NodeId| dag[id].kind() != Kind::Part && !is_packed(dag, id);
        match node.rule() {
            Some(rule) if grammar.rule(rule).kind != RuleKind::Plain => {}
            Some(rule)
                if node.kind() == Kind::Production
                    && dag.kids(piece.node).iter().all(|&kid| is_whole(kid)) =>
            {
                let kids = dag.placed_kids(piece).map(phrase).collect();
                outline.entry(phrase(piece)).or_default().insert((rule, kids));
            }
            None if node.kind() == Kind::Token => _ = outline.entry(phrase(piece)).or_default(),
            _ => {}
        }
    }
    outline
}

fn is_packed(dag: &Dag, id: NodeId) -> bool {
    dag[id].kind() == Kind::Choice && dag[dag.kids(id)[0]].kind() == Kind::Part
}

pub fn check(document: &Document) {
    let (dag, grammar) = (document.dag(), &document.parser().language.grammar);
    let pieces = pieces(document);
    let mut parents: HashMap<NodeId, usize> = HashMap::new();
    let mut readings = HashSet::new();
    let mut identities = HashSet::new();
    for &piece in &pieces {
        check_node(dag, grammar, piece);
        assert!(identities.insert(dag.identity(piece.node)), "two nodes have one identity");
        for &kid in dag.kids(piece.node) {
            *parents.entry(kid).or_default() += 1;
            if dag[piece.node].kind() == Kind::Choice {
                readings.insert(kid);
            }
        }
    }
    let mut phrases = HashSet::new();
    let mut productions = HashSet::new();
    for &piece in &pieces {
        let (node, kids) = (&dag[piece.node], dag.kids(piece.node));
        let parents = parents.get(&piece.node).copied().unwrap_or(0);
        if readings.contains(&piece.node) {
            assert_eq!(parents, 1, "a reading is reached around its choice point");
        }
        if node.is_empty() {
            // Only a cycle, which runs through a choice point, leads to an empty node twice.
            assert!(parents <= 1 || node.is_ambiguous(), "an empty subtree is shared");
            continue;
        }
        for &kid in kids.iter().filter(|&&kid| dag[kid].is_empty()) {
            assert!(
                phrases.insert((SymbolId::END, Span::new(kid.index(), 0))),
                "two places share ε"
            );
        }
        let is_phrase = !node.is_run() && node.kind() != Kind::Part && !is_packed(dag, piece.node);
        if is_phrase && !readings.contains(&piece.node) {
            assert!(
                phrases.insert((node.symbol(grammar), dag.span(piece))),
                "a phrase is built twice"
            );
        }
        if node.kind() == Kind::Production {
            let spans: Vec<_> = dag.placed_kids(piece).map(|kid| dag.span(kid)).collect();
            assert!(productions.insert((node.rule(), spans)), "a production is built twice");
        }
    }
}

fn check_node(dag: &Dag, grammar: &Grammar, piece: Piece) {
    let node = &dag[piece.node];
    let kids: Vec<_> = dag.kids(piece.node).iter().map(|&kid| &dag[kid]).collect();
    let symbols: Vec<_> = kids.iter().map(|kid| kid.symbol(grammar)).collect();
    let rhs = node.rule().map_or(&[][..], |rule| &grammar.rule(rule).rhs);
    match node.kind() {
        Kind::Free => panic!("a node in use was reclaimed"),
        Kind::Token => return,
        Kind::Choice => {
            assert!(kids.len() > 1 && node.is_ambiguous() && node.context().is_none());
            assert!(kids.iter().all(|kid| kid.len() == node.len() && kid.kind() != Kind::Choice));
            assert!(symbols.iter().all(|&symbol| symbol == node.symbol(grammar)));
        }
        Kind::Production if kids.len() == rhs.len() => assert_eq!(symbols, rhs),
        Kind::Production | Kind::Part => assert_eq!(kids.len().min(2), 2),
        Kind::Step => assert_eq!(symbols, rhs[1..]),
        Kind::Join => {
            assert!(kids[0].height().abs_diff(kids[1].height()) <= 1, "a run is out of balance");
            assert!(kids.iter().all(|kid| kid.is_run()));
        }
        Kind::Spine if kids[0].kind() == Kind::Spine => {
            let earlier = dag.kids(dag.kids(piece.node)[0])[1];
            assert!(dag[earlier].height() > kids[1].height(), "a spine's runs do not get lower");
        }
        Kind::Spine => assert!(!kids[0].is_run() && kids[1].is_run()),
    }
    if node.kind() != Kind::Choice {
        assert_eq!(node.len(), kids.iter().map(|kid| kid.len()).sum::<usize>());
        assert_eq!(node.is_ambiguous(), kids.iter().any(|kid| kid.is_ambiguous()));
    }
    if let Some(first) = kids.iter().find(|kid| !kid.is_empty()) {
        assert_eq!(node.first(), first.first());
    }
    let reach = |piece: Piece| dag.span(piece).to.saturating_add(dag[piece.node].reach());
    let kids_reach = dag.placed_kids(piece).map(reach).max();
    assert!(kids_reach.is_none_or(|kids_reach| kids_reach == reach(piece)));
}

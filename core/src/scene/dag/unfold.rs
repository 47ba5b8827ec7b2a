//! Makes a [`DagScene`] by unfolding nodes, those nearest to the focus first, until the budget is
//! spent. Hidden nodes are unfolded like any other: opened, they give way to their kids, and left
//! closed they are gaps.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use hashbrown::{HashMap, HashSet};
use num_bigint::BigUint;

use super::source::{Source, Subject};
use super::{Age, DagRequest, DagScene, SceneNode, Shape};
use crate::dag::{Kind, NodeId, Piece};
use crate::lex::Scanner;
use crate::text::Span;

/// A tree may go round a cycle any number of times. A few show all that it takes.
const MOST_LIT_VISITS: usize = 8;
/// The path to the focus may use this share of the budget. Above that, the scene is cut off.
const PATH_SHARE: usize = 6;
/// Hidden nodes cost nothing to show, but a chain of them must not be walked to its end.
const SKETCHES_PER_NODE: usize = 8;
/// Ids above those of dag nodes, for what is no node.
const GAP_IDS: u64 = 1 << 32;
const UNPARSED_IDS: u64 = 2 << 32;
const SPARE_IDS: u64 = 4 << 32;

struct Sketch {
    subject: Subject,
    span: Span,
    hidden: bool,
    kids: Option<Vec<usize>>,
    chosen: Vec<usize>,
    lit_visits: usize,
}

/// The distance from the focus, whether unlit, the depth, the sketch, and its tree if lit.
type Candidate = Reverse<(usize, bool, usize, usize, Option<BigUint>)>;

struct Unfolder<'a> {
    source: &'a Source<'a>,
    request: &'a DagRequest,
    scanner: Scanner<'a>,
    sketches: Vec<Sketch>,
    by_node: HashMap<(NodeId, bool), usize>,
    candidates: BinaryHeap<Candidate>,
    visible: usize,
}

impl Source<'_> {
    pub fn scene(&self, request: &DagRequest) -> DagScene {
        let mut unfolder = Unfolder {
            source: self,
            request,
            scanner: Scanner::new(&self.language.lexer, self.text),
            sketches: Vec::new(),
            by_node: HashMap::new(),
            candidates: BinaryHeap::new(),
            visible: 0,
        };
        let mut roots = Vec::new();
        for (subject, tree) in self.near_roots(request) {
            roots.push(unfolder.sketch(subject, false));
            unfolder.propose(roots[roots.len() - 1], 0, Some(tree));
        }
        while let Some(Reverse((_, _, depth, sketch, tree))) = unfolder.candidates.pop() {
            unfolder.visit(sketch, depth, tree);
        }
        unfolder.finish(&roots)
    }

    /// The roots, each with its tree. One that is too high above the focus gives way to a
    /// descendant.
    fn near_roots(&self, request: &DagRequest) -> Vec<(Subject, BigUint)> {
        let tree = if self.is_sentence { request.tree.clone() } else { BigUint::ZERO };
        let roots = self.roots(request.focus, request.budget / 2 + 2);
        let mut roots: Vec<_> = roots.into_iter().map(|root| (root, tree.clone())).collect();
        let holds_focus = |subject| self.span(subject).to >= request.focus;
        let at = roots.iter().position(|root| holds_focus(root.0));
        let Some(at) = at.or(roots.len().checked_sub(1)) else { return roots };

        let most = (request.budget / PATH_SHARE).max(1);
        let mut path = alloc::collections::VecDeque::new();
        let mut next = Some(roots[at].clone());
        let mut seen = HashSet::new();
        while let Some((subject, tree)) = next.take() {
            let (Subject::Current(piece) | Subject::Earlier(piece)) = subject else { break };
            let node = &self.dag[piece.node];
            if node.kind() == Kind::Choice && !seen.insert(piece.node) {
                break;
            }
            if !self.is_isolated(subject) {
                let kids = self.kids(subject, Some(&tree)).into_iter();
                let kids = kids.filter_map(|(kid, tree)| Some((kid, tree?)));
                let kids = kids.filter(|kid| !self.span(kid.0).is_empty());
                next = kids.reduce(|best, kid| if holds_focus(best.0) { best } else { kid });
            }
            if !node.is_hidden(&self.language.grammar) {
                path.push_back((subject, tree));
                path.drain(..path.len().saturating_sub(most + 1));
            }
        }
        if path.len() > most {
            let (whole, top) =
                (self.span(roots[at].0), path.swap_remove_front(0).expect("not empty"));
            let kept = self.span(top.0);
            let rest =
                |from, to| (from < to).then_some((Subject::Rest(Span { from, to }), BigUint::ZERO));
            let parts = [rest(whole.from, kept.from), Some(top), rest(kept.to, whole.to)];
            roots.splice(at..=at, parts.into_iter().flatten());
        }
        roots
    }

    /// The kids of a node, each with the tree that `tree` takes in it.
    fn kids(&self, subject: Subject, tree: Option<&BigUint>) -> Vec<(Subject, Option<BigUint>)> {
        let (piece, like): (_, fn(Piece) -> Subject) = match subject {
            Subject::Current(piece) => (piece, Subject::Current),
            Subject::Earlier(piece) => (piece, Subject::Earlier),
            _ => return Vec::new(),
        };
        let mut kids: Vec<_> = self.dag.placed_kids(piece).map(|kid| (like(kid), None)).collect();
        match tree {
            Some(tree) if self.dag[piece.node].kind() == Kind::Choice => {
                let (reading, tree) = self.counts.reading(self.dag, piece.node, tree);
                kids[reading].1 = Some(tree);
            }
            Some(tree) => {
                let trees = self.counts.divide(self.dag, piece.node, tree);
                kids.iter_mut().zip(trees).for_each(|(kid, tree)| kid.1 = Some(tree));
            }
            None => {}
        }
        kids
    }
}

impl Unfolder<'_> {
    /// A reading is shown even if it is a helper's, since a choice point needs its kids.
    fn sketch(&mut self, subject: Subject, is_reading: bool) -> usize {
        let new = self.sketches.len();
        let hidden = match subject {
            Subject::Current(Piece { node, .. }) | Subject::Earlier(Piece { node, .. }) => {
                let key = (node, matches!(subject, Subject::Current(_)));
                let known = *self.by_node.entry(key).or_insert(new);
                if known != new {
                    return known;
                }
                !is_reading && self.source.dag[node].is_hidden(&self.source.language.grammar)
            }
            Subject::Token(..) => false,
            Subject::Unparsed(_) | Subject::Rest(_) => true,
        };
        self.visible += usize::from(!hidden);
        let span = self.source.span(subject);
        self.sketches.push(Sketch {
            subject,
            span,
            hidden,
            kids: None,
            chosen: vec![],
            lit_visits: 0,
        });
        new
    }

    fn propose(&mut self, sketch: usize, depth: usize, tree: Option<BigUint>) {
        let (Span { from, to }, focus) = (self.sketches[sketch].span, self.request.focus);
        let distance = from.saturating_sub(focus).max(focus.saturating_sub(to));
        self.candidates.push(Reverse((distance, tree.is_none(), depth, sketch, tree)));
    }

    fn visit(&mut self, at: usize, depth: usize, tree: Option<BigUint>) {
        let budget = self.request.budget;
        let spent = self.visible >= budget || self.sketches.len() / SKETCHES_PER_NODE >= budget;
        let sketch = &mut self.sketches[at];
        sketch.lit_visits += usize::from(tree.is_some());
        let is_open = sketch.kids.is_some();
        let nothing_new = is_open && (tree.is_none() || sketch.lit_visits > MOST_LIT_VISITS);
        if nothing_new || (spent && !is_open) {
            return;
        }
        let (subject, span) = (sketch.subject, sketch.span);
        let lit = |subject| (subject, tree.as_ref().map(|_| BigUint::ZERO));
        let kids = match subject {
            Subject::Rest(_) => return,
            Subject::Unparsed(span) => self.first_token(span).into_iter().map(lit).collect(),
            _ if self.source.is_isolated(subject) => {
                let most = self.request.budget / 2 + 2;
                self.source
                    .work_so_far(span, self.request.focus, most)
                    .into_iter()
                    .map(lit)
                    .collect()
            }
            _ => self.source.kids(subject, tree.as_ref()),
        };
        let is_choice = self.shape(at) == Shape::Choice { chosen: vec![] };
        let sketches = self.sketches[at].kids.take();
        let sketches = sketches
            .unwrap_or_else(|| kids.iter().map(|kid| self.sketch(kid.0, is_choice)).collect());
        for (slot, (_, tree)) in kids.into_iter().enumerate() {
            if is_choice && tree.is_some() && !self.sketches[at].chosen.contains(&slot) {
                self.sketches[at].chosen.push(slot);
            }
            self.propose(sketches[slot], depth + 1, tree);
        }
        self.sketches[at].kids = Some(sketches);
    }

    /// The first token of unparsed text, and the rest of it.
    fn first_token(&mut self, span: Span) -> Vec<Subject> {
        let token = self.scanner.token_at(span.from);
        if token.start >= span.to {
            return Vec::new();
        }
        let mut subjects = vec![Subject::Token(token.terminal, token.span())];
        subjects.extend(
            (token.end < span.to).then_some(Subject::Unparsed(Span { from: token.end, ..span })),
        );
        subjects
    }

    fn shape(&self, at: usize) -> Shape {
        let Sketch { subject, hidden, .. } = self.sketches[at];
        match subject {
            _ if hidden => Shape::Gap,
            _ if self.source.is_isolated(subject) => Shape::Isolated,
            Subject::Current(piece) | Subject::Earlier(piece) => {
                let node = &self.source.dag[piece.node];
                match (node.kind(), node.rule()) {
                    (Kind::Part, Some(rule)) => Shape::Part(rule),
                    (_, Some(rule)) => Shape::Production(rule),
                    (Kind::Choice, _) => Shape::Choice { chosen: vec![] },
                    _ => Shape::Token,
                }
            }
            _ => Shape::Unparsed,
        }
    }

    fn finish(mut self, roots: &[usize]) -> DagScene {
        let mut scene = DagScene::default();
        let mut placed = vec![None; self.sketches.len()];
        let mut order = Vec::new();
        scene.roots = self.place(roots, &mut scene, &mut placed, &mut order);
        let mut next = 0;
        while let Some(&(sketch, node)) = order.get(next) {
            let kids = self.sketches[sketch].kids.clone().unwrap_or_default();
            scene.nodes[node].kids = self.place(&kids, &mut scene, &mut placed, &mut order);
            next += 1;
        }
        // The work so far may hold an heir of a node that the earlier version shows too.
        let mut taken = HashSet::new();
        for node in &mut scene.nodes {
            while !taken.insert(node.id) {
                node.id += SPARE_IDS;
            }
        }
        scene
    }

    /// Puts a row of siblings in the scene, with open hidden nodes spliced and gaps run together.
    fn place(
        &mut self,
        row: &[usize],
        scene: &mut DagScene,
        placed: &mut [Option<usize>],
        order: &mut Vec<(usize, usize)>,
    ) -> Vec<usize> {
        let mut nodes: Vec<usize> = Vec::new();
        let mut stack: Vec<_> = row.iter().rev().copied().collect();
        while let Some(at) = stack.pop() {
            let sketch = &self.sketches[at];
            let last = nodes.last().map(|&last| &mut scene.nodes[last]);
            match (sketch.hidden, &sketch.kids, last, placed[at]) {
                (true, Some(kids), ..) => stack.extend(kids.iter().rev()),
                (true, None, Some(gap), _) if gap.shape == Shape::Gap => {
                    gap.span.to = sketch.span.to
                }
                (false, _, _, Some(node)) => nodes.push(node),
                (hidden, ..) => {
                    placed[at] = Some(scene.nodes.len());
                    order.extend((!hidden).then_some((at, scene.nodes.len())));
                    nodes.push(scene.nodes.len());
                    scene.nodes.push(self.scene_node(at));
                }
            }
        }
        nodes
    }

    fn scene_node(&mut self, at: usize) -> SceneNode {
        let (mut shape, sketch) = (self.shape(at), &self.sketches[at]);
        let (from, span) = (sketch.span.from, self.scanner.trim(sketch.span));
        if let Shape::Choice { chosen } = &mut shape {
            chosen.clone_from(&sketch.chosen);
        }
        let (dag, grammar) = (self.source.dag, &self.source.language.grammar);
        let (id, symbol, age, has_kids) = match sketch.subject {
            Subject::Current(Piece { node, .. }) | Subject::Earlier(Piece { node, .. }) => {
                let id = u64::from(dag.identity(node));
                (id, dag[node].symbol(grammar), (self.source.age)(node), !dag.kids(node).is_empty())
            }
            Subject::Token(terminal, _) => (UNPARSED_IDS + from as u64, terminal, Age::New, false),
            _ => (GAP_IDS + from as u64, grammar.start(), Age::Reused, true),
        };
        let folded = has_kids && sketch.kids.is_none();
        let filtered = match sketch.subject {
            Subject::Current(piece) if self.source.is_sentence => (self.source.reason)(piece),
            Subject::Earlier(piece) => (self.source.reason)(piece),
            _ => None,
        };
        let lit = sketch.lit_visits > 0;
        SceneNode { id, shape, symbol, span, kids: vec![], folded, lit, age, filtered }
    }
}

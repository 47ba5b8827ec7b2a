//! What the views are given.

use std::collections::HashSet;

use fastrand::Rng;
use num_bigint::BigUint;
use parsescope_core::document::Document;
use parsescope_core::scene::dag::{DagRequest, DagScene, Shape};
use parsescope_core::scene::stack::{Action, Outcome, Phrase, StackScene};
use parsescope_core::text::Span;

use crate::{ITEMS, JSON, edit, parse, parser, random, replace, seeds};

fn dag_scene(document: &mut Document, focus: usize, budget: usize, tree: &BigUint) -> DagScene {
    document.dag_scene(&DagRequest { focus, budget, tree: tree.clone() }).unwrap()
}

fn whole_parse(document: &mut Document) -> StackScene {
    document.stack_scene(Span::new(0, document.text().byte_len())).unwrap().unwrap()
}

/// What must hold of any document's scenes.
pub fn check(rng: &mut Rng, document: &mut Document) {
    let len = document.text().byte_len();
    let tokens = document.tokens(Span::new(0, len));
    for budget in [rng.usize(1..30), 1_000_000] {
        let scene = dag_scene(document, rng.usize(..=len), budget, &rng.u8(..3).into());
        let ids: HashSet<_> = scene.nodes.iter().map(|node| node.id).collect();
        assert_eq!(ids.len(), scene.nodes.len());
        assert!(
            scene.nodes.iter().all(|node| node.span.from <= node.span.to && node.span.to <= len)
        );
        if budget > 30 && document.unincorporated().is_empty() {
            let leaves =
                scene.nodes.iter().filter(|it| matches!(it.shape, Shape::Token | Shape::Unparsed));
            let mut leaves: Vec<_> = leaves.map(|leaf| leaf.span).collect();
            leaves.sort();
            assert_eq!(leaves, Vec::from_iter(tokens.iter().map(|token| token.span)));
        }
    }
    let from = rng.usize(..=len);
    let window = document.stack_scene(Span::new(from, len)).unwrap();
    for scene in
        [Some(whole_parse(document)), window, document.edit_scene().unwrap()].iter().flatten()
    {
        check_stack(document, scene);
    }
}

fn check_stack(document: &Document, scene: &StackScene) {
    let grammar = &document.parser().language.grammar;
    for (time, step) in scene.steps.iter().enumerate() {
        let Action::Reduce { rule, node, path, edge, .. } = &step.action else { continue };
        let (rule, mut at) = (grammar.rule(*rule), *node);
        assert_eq!(path.len(), rule.rhs.len());
        for (edge, &symbol) in
            path.iter().map(|&edge| &scene.edges[edge]).zip(rule.rhs.iter().rev())
        {
            assert_eq!((edge.top, edge.label.symbol), (at, symbol));
            assert!(edge.life.born <= time && edge.life.gone.is_none_or(|gone| gone >= time));
            at = edge.bottom;
        }
        assert_eq!((scene.edges[*edge].bottom, scene.edges[*edge].label.symbol), (at, rule.lhs));
    }
    let last = &scene.steps.last().unwrap().action;
    assert!(scene.cut_short || matches!(last, Action::Accept { .. }) == document.accepted());
}

/// The steps of a scene, one a line.
fn story(document: &Document, scene: &StackScene) -> String {
    let (grammar, text) = (&document.parser().language.grammar, document.text().to_string());
    let phrase = |it: Phrase| format!("{} `{}`", grammar.name(it.symbol), &text[it.span.range()]);
    let line = |action: &Action| match action {
        Action::Reduce { edge, outcome, .. } => {
            format!("{outcome:?} {}", phrase(scene.edges[*edge].label))
        }
        Action::Shift { edges } => {
            format!("Shift {} on {}", phrase(scene.edges[edges[0]].label), edges.len())
        }
        Action::Reuse { item, .. } => format!("Reuse {}", phrase(scene.stream[*item].phrase)),
        Action::BreakDown { item, reason } => {
            format!("{reason:?} {}", phrase(scene.stream[*item].phrase))
        }
        other => format!("{other:?}").split(' ').next().unwrap().into(),
    };
    scene.steps.iter().map(|step| line(&step.action) + "\n").collect()
}

/// The scene as an S-expression, with `?` before what is not parsed and `!` on what is isolated.
fn sketch(document: &Document, scene: &DagScene, nodes: &[usize]) -> String {
    let (grammar, text) = (&document.parser().language.grammar, document.text().to_string());
    let nodes = nodes.iter().map(|&node| &scene.nodes[node]).map(|node| {
        let (name, kids) = (grammar.name(node.symbol), sketch(document, scene, &node.kids));
        match node.shape {
            Shape::Token => text[node.span.range()].into(),
            Shape::Unparsed => format!("?{}", &text[node.span.range()]),
            Shape::Gap => "…".into(),
            Shape::Isolated => format!("[!{name} {kids}]"),
            _ => format!("[{name} {kids}]"),
        }
    });
    nodes.collect::<Vec<_>>().join(" ")
}

#[test]
fn figure_7_forks_and_loses_a_stack() {
    let mut document = parse(&parser("A → B c | D e; B → U z; D → V z; U → x; V → x"), "x z c");
    let scene = whole_parse(&mut document);
    let expected = "Start\nShift x `x` on 1\nFork\nPushed U `x`\nPushed V `x`\nShift z `z` on 2\n\
        Pushed B `x z`\nDie\nShift c `c` on 1\nPushed A `x z c`\nAccept\n";
    assert_eq!(story(&document, &scene), expected);
    let dead = scene.edges.iter().filter(|edge| edge.life.died.is_some());
    let grammar = &document.parser().language.grammar;
    assert_eq!(Vec::from_iter(dead.map(|edge| grammar.name(edge.label.symbol))), ["V", "z"]);
}

#[test]
fn appendix_b_rebuilds_the_ambiguous_item_and_reuses_its_neighbours() {
    let mut document = parse(&parser(ITEMS), "x = y; a (b); c (d);");
    replace(&mut document, "b);", "b)");
    replace(&mut document, "b)", "b);");
    let scene = document.edit_scene().unwrap().unwrap();
    let story = story(&document, &scene);
    let expected = [
        "Changed item `a (b);`",
        "Reuse item+ `x = y;`",
        "Fork",
        "Reading item `a (b);`",
        "Reuse item+ `c (d);`",
    ];
    let places =
        expected.map(|line| story.find(line).unwrap_or_else(|| panic!("no {line} in\n{story}")));
    assert!(places.is_sorted(), "{story}");
    assert_eq!(scene.stream.iter().filter(|item| item.relexed).count(), 1);
}

#[test]
fn a_second_reading_is_told_apart_from_a_merge() {
    let scene = whole_parse(&mut parse(&parser("E -> E + E | E * E | id"), "id + id * id"));
    let readings = scene
        .steps
        .iter()
        .filter(|it| matches!(it.action, Action::Reduce { outcome: Outcome::Reading, .. }));
    assert_eq!(readings.count(), 1);
    assert!(scene.edges.iter().all(|edge| edge.life.died.is_none()));
}

#[test]
fn a_half_typed_text_shows_the_work_so_far() {
    let mut document = parse(&parser("E -> E + T | T\nT -> ( E ) | id"), "id + ( id + + id");
    let scene = dag_scene(&mut document, 0, 100, &BigUint::ZERO);
    assert_eq!(
        sketch(&document, &scene, &scene.roots),
        "[E [T id]] + ( [E [T id]] + ?+ [E [T id]]"
    );
}

#[test]
fn the_rest_of_the_dag_stays_around_an_isolated_edit() {
    let mut document = parse(&parser(ITEMS), "a; b = c; d;");
    replace(&mut document, "= c", "= = c");
    replace(&mut document, "d;", "d; e;");
    let scene = dag_scene(&mut document, 0, 100, &BigUint::ZERO);
    let expected = "[program [item [expression a] ;] [item [!expression b = ?= [expression c]] ;] \
        [item [expression d] ;] [item [expression e] ;]]";
    assert_eq!(sketch(&document, &scene, &scene.roots), expected);
}

#[test]
fn a_large_text_is_shown_around_the_focus() {
    let flat = format!("[{}1]", "[1,2],".repeat(50_000));
    let deep = "[".repeat(50_000) + "1" + &"]".repeat(50_000);
    for text in [flat, deep] {
        let mut document = parse(&parser(JSON), &text);
        let focus = text.len() / 2;
        let window = Span::new(focus, focus + 20);
        for _ in ["valid", "broken"] {
            let scene = dag_scene(&mut document, focus, 120, &BigUint::ZERO);
            let is_near = |span: Span| span.touches(Span::new(focus, focus + 1));
            assert!(scene.nodes.len() < 300 && scene.nodes.iter().any(|it| it.shape == Shape::Gap));
            assert!(scene.nodes.iter().any(|it| it.shape == Shape::Token && is_near(it.span)));
            let stack = document.stack_scene(window).unwrap().unwrap();
            assert!(
                stack.columns.len() <= 23
                    && stack.steps.iter().any(|it| is_near(it.lookahead.span))
            );
            assert!(document.tokens(window).len() <= 22);
            edit(&mut document, focus + 10, focus + 10, ":");
        }
    }
}

#[test]
fn a_huge_budget_shows_the_whole_dag() {
    let mut document = parse(&parser("S -> a S | b"), "a a b");
    let scene = dag_scene(&mut document, 0, usize::MAX / 2 + 1, &BigUint::ZERO);
    assert_eq!(sketch(&document, &scene, &scene.roots), "[S a [S a [S b]]]");
}

#[test]
fn choosing_a_reading_lights_it() {
    for seed in seeds(300) {
        let (source, mut rng) = random::grammar(seed);
        let parser = parser(&source);
        let Some(tokens) = random::sentence(&mut rng, &parser.language, 5) else { continue };
        let mut document = parse(&parser, &random::spell(&parser.language, &tokens));
        let mut tree = BigUint::ZERO;
        for _ in 0..4 {
            let scene = dag_scene(&mut document, 0, 1_000_000, &tree);
            let choices =
                scene.nodes.iter().filter(|node| matches!(node.shape, Shape::Choice { .. }));
            let Some(choice) = rng.choice(choices.collect::<Vec<_>>()) else { break };
            let reading = rng.usize(..choice.kids.len());
            tree = document.tree_choosing(&tree, choice.id, reading).unwrap().unwrap();
            assert!(document.count_trees().unwrap().includes(&tree));
            let scene = dag_scene(&mut document, 0, 1_000_000, &tree);
            let choice = scene.nodes.iter().find(|node| node.id == choice.id).unwrap();
            assert!(
                matches!(&choice.shape, Shape::Choice { chosen } if chosen.contains(&reading)),
                "{source}"
            );
            assert!(choice.lit && scene.nodes[choice.kids[reading]].lit);
        }
    }
}

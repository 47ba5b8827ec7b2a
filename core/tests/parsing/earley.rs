//! Earley's parser, against GLR, the brute-force counter and the textbook's definition.

use std::collections::BTreeSet;
use std::rc::Rc;

use parsescope_core::dag::Count;
use parsescope_core::document::{Document, Edit, EditError, Engine, Options, Parser};
use parsescope_core::id::{RuleId, SymbolId};
use parsescope_core::language::Language;
use parsescope_core::parser::earley::{self, Earley, EarleyStep, Event, Observer};
use parsescope_core::scene::earley::{EarleyRequest, EarleyScene, SceneItem};
use parsescope_core::text::{Span, Text};
use serde_json::Value;

use crate::brute_force::BruteForce;
use crate::{ITEMS, JSON, edit, invariants, parse, parser, random, replace, seeds, tree};

const TEXTBOOK: earley::Options = earley::Options { director_sets: false, leo: false };
const BOTH: earley::Options = earley::Options { director_sets: true, leo: true };
const SETTINGS: [earley::Options; 4] = [
    TEXTBOOK,
    earley::Options { director_sets: true, leo: false },
    earley::Options { director_sets: false, leo: true },
    BOTH,
];

pub fn earley(parser: &Rc<Parser>, text: &str, options: earley::Options) -> Document {
    Document::new(
        parser.clone(),
        text,
        Options { engine: Engine::Earley(options), ..Options::default() },
    )
    .unwrap()
}

fn scene(document: &mut Document, focus: usize, lists: usize, budget: usize) -> EarleyScene {
    document.earley_scene(EarleyRequest { focus, lists, budget }).unwrap().unwrap()
}

fn whole_scene(document: &mut Document) -> EarleyScene {
    scene(document, 0, 1000, 100_000)
}

fn assert_like_glr(document: &mut Document) {
    let mut glr = parse(document.parser(), &document.text().to_string());
    let count = glr.count_trees().unwrap();
    assert_eq!(document.count_trees().unwrap(), count);
    assert_eq!(document.errors(), glr.errors());
    assert_eq!(document.expected(), glr.expected());
    assert_eq!(invariants::outline(document), invariants::outline(&glr));
    invariants::check(document);
    for index in [0, 1, 5].into_iter().filter(|_| count != Count::Infinite) {
        assert_eq!(tree(document, index), tree(&mut glr, index));
    }
    let all = Span::new(0, document.text().byte_len());
    let tokens =
        |it: &Document| Vec::from_iter(it.tokens(all).iter().map(|it| (it.terminal, it.span)));
    assert_eq!(tokens(document), tokens(&glr));
}

#[test]
fn every_setting_agrees_with_glr_and_brute_force() {
    let mut with_leo_steps = 0;
    for seed in seeds(900) {
        let (mut source, mut rng) = random::grammar(seed);
        // Long chains of completions, and chains that join, rarely come about by chance.
        if seed % 3 == 0 {
            source +=
                ["S -> a S | b A\nA -> S", "S -> a S | a a | a b A\nA -> b S"][rng.usize(..2)];
        }
        let parser = parser(&source);
        for _ in 0..4 {
            let tokens = random::input(&mut rng, &parser.language, 8);
            let text = random::spell(&parser.language, &tokens);
            let expected = BruteForce::new(&parser.language.grammar, &tokens).count();
            for options in SETTINGS {
                println!("{source}on {text:?} with {options:?}");
                let mut document = earley(&parser, &text, options);
                assert_eq!(document.count_trees().unwrap(), expected);
                assert_like_glr(&mut document);
                let scene = whole_scene(&mut document);
                check_pointers(&parser.language, &scene);
                with_leo_steps +=
                    usize::from(scene.items.iter().any(|it| it.step == EarleyStep::Leo));
            }
        }
    }
    assert!(with_leo_steps > 200, "the cases are too tame");
}

#[test]
fn conformance_cases_give_their_trees() {
    let grammars = include_str!("../../../tests/cases/grammars.jsonl");
    let notations = include_str!("../../../tests/cases/notations.jsonl");
    for line in grammars.lines().chain(notations.lines()) {
        let case: Value = serde_json::from_str(line).unwrap();
        let list = |key: &str| case[key].as_array().into_iter().flatten();
        let inputs = list("inputs").map(|it| (&it["text"], it["trees"].as_str().unwrap()));
        let inputs = inputs.chain(list("accepts").map(|it| (it, "1")));
        for (text, trees) in inputs.chain(list("rejects").map(|it| (it, "0"))) {
            let parser = parser(case["grammar"].as_str().or(case["source"].as_str()).unwrap());
            let count = earley(&parser, text.as_str().unwrap(), BOTH).count_trees().unwrap();
            let expected = trees.parse().map_or(Count::Infinite, Count::Finite);
            assert_eq!(count, expected, "{} on {text}", case["name"]);
        }
    }
}

/// List, rule, dot and origin.
type PlainItem = (usize, RuleId, usize, usize);

/// Applies the three steps to all items, over and over, until nothing is new.
fn textbook_items(
    Language { grammar, analysis, .. }: &Language,
    tokens: &[SymbolId],
) -> BTreeSet<PlainItem> {
    let mut items = BTreeSet::from([(0, RuleId::AUGMENTED, 0, 0)]);
    loop {
        let known = items.clone();
        for &(list, rule, dot, origin) in &known {
            let Some(&next) = grammar.rule(rule).rhs.get(dot) else {
                let lhs = Some(&grammar.rule(rule).lhs);
                let waiting = known
                    .iter()
                    .filter(|it| it.0 == origin && grammar.rule(it.1).rhs.get(it.2) == lhs);
                items.extend(waiting.map(|&(_, rule, dot, origin)| (list, rule, dot + 1, origin)));
                continue;
            };
            items.extend((tokens.get(list) == Some(&next)).then_some((
                list + 1,
                rule,
                dot + 1,
                origin,
            )));
            let rules = grammar.rules_of(next).iter().filter(|&&it| analysis.is_useful(it));
            items.extend(rules.map(|&rule| (list, rule, 0, list)));
        }
        if items.len() == known.len() {
            return items;
        }
    }
}

#[test]
fn with_both_options_off_the_lists_are_the_textbooks() {
    for seed in seeds(500) {
        let (source, mut rng) = random::grammar(seed);
        let parser = parser(&source);
        let tokens = random::input(&mut rng, &parser.language, 6);
        let text = random::spell(&parser.language, &tokens);
        let expected = Vec::from_iter(textbook_items(&parser.language, &tokens));
        let items = whole_scene(&mut earley(&parser, &text, TEXTBOOK)).items;
        let mut items =
            Vec::from_iter(items.iter().map(|it| (it.list, it.rule, it.dot, it.origin)));
        items.sort();
        assert_eq!(items, expected, "{source}on {text:?}");
        let pruned = whole_scene(&mut earley(&parser, &text, SETTINGS[1]));
        assert_eq!(pruned.unpruned_item_count, expected.len(), "{source}on {text:?}");
    }
}

fn check_pointers(Language { grammar, .. }: &Language, scene: &EarleyScene) {
    let shown = scene.lists.last().unwrap().items.end;
    for (place, item) in scene.items[..shown].iter().enumerate() {
        assert_eq!(item.cause.is_none(), item.step == EarleyStep::Start);
        assert!(item.cause.is_none_or(|cause| cause < place || cause >= shown));
        assert_eq!(item.pointers.is_empty(), item.dot == 0);
        for pointers in &item.pointers {
            let left = &scene.items[pointers.left];
            assert_eq!((left.rule, left.dot + 1, left.origin), (item.rule, item.dot, item.origin));
            let symbol = grammar.rule(item.rule).rhs[left.dot];
            let Some(sub) = pointers.sub.map(|sub| &scene.items[sub]) else {
                assert!(grammar.is_terminal(symbol) && left.list + 1 == item.list);
                continue;
            };
            assert_eq!((sub.dot, sub.list), (grammar.rule(sub.rule).rhs.len(), item.list));
            if pointers.skipped == 0 {
                assert_eq!((grammar.rule(sub.rule).lhs, sub.origin), (symbol, left.list));
            }
        }
    }
}

fn show(Language { grammar, .. }: &Language, item: &SceneItem) -> String {
    let rule = grammar.rule(item.rule);
    let mut rhs = Vec::from_iter(rule.rhs.iter().map(|&it| grammar.name(it)));
    rhs.insert(item.dot, "•");
    let director =
        item.pruned.iter().flatten().map(|&it| format!(", pruned: {}", grammar.name(it)));
    format!("{} → {}{}", grammar.name(rule.lhs), rhs.join(" "), director.collect::<String>())
}

#[test]
fn the_example_of_entire_has_one_prediction_pruned() {
    let parser = parser("S -> N x\nN -> A | B\nA -> a\nB -> ε");
    let scene = whole_scene(&mut earley(&parser, "a x", BOTH));
    let first_list = scene.items[scene.lists[0].items.clone()].iter();
    assert_eq!(
        Vec::from_iter(first_list.map(|item| show(&parser.language, item))),
        ["S' → • S", "S → • N x", "N → • A", "N → • B, pruned: x", "A → • a"]
    );
    // The paper names the other four: `N → • B`, `B → •`, `N → B •` and `S → N • x`.
    assert_eq!(scene.unpruned_item_count, scene.item_count + 4);
    assert_eq!(show(&parser.language, &scene.items[scene.accepting.unwrap()]), "S' → S •");
}

#[test]
fn ambiguity_is_noticed_at_the_item_where_it_arises() {
    struct Ambiguities(Vec<usize>);
    impl Observer for Ambiguities {
        fn see(&mut self, list: usize, event: Event) {
            let is_ambiguity =
                matches!(event, Event::MadeAgain { .. } | Event::CompletedAgain { .. });
            self.0.extend(is_ambiguity.then_some(list));
        }
    }
    let parser = parser("E -> E + E | E * E | id");
    for (text, item) in [("id + id + id", "E → E + E •"), ("id + id * id", "E' → E •")] {
        let mut seen = Ambiguities(Vec::new());
        let options = earley::Options { leo: false, ..BOTH };
        Earley::new(options)
            .parse_observed(&parser.language, &Text::from(text), 0, &mut seen)
            .unwrap();
        assert_eq!(seen.0, [5]);
        let scene = whole_scene(&mut earley(&parser, text, options));
        let first = scene.items.iter().find(|item| item.pointers.len() > 1).unwrap();
        assert_eq!(show(&parser.language, first), item);
    }
}

#[test]
fn leo_makes_right_recursion_linear() {
    let items =
        |source, count, options| earley(&parser(source), &"a ".repeat(count), options).work().steps;
    for source in ["S -> a S | a", "S -> a S | ε", "S -> a T | a\nT -> S"] {
        for director_sets in [false, true] {
            assert!(items(source, 2000, earley::Options { director_sets, leo: true }) < 10 * 2000);
        }
        assert!(items(source, 200, TEXTBOOK) > 200 * 200 / 2);
    }
    let mut document = earley(&parser("S -> a S | a"), &"a ".repeat(200_000), BOTH);
    assert_eq!(document.count_trees().unwrap(), 1.into());
    assert_eq!(document.dag().slots(), 400_000);
    let scene = scene(&mut document, usize::MAX, 1, 100);
    let leo = scene.items.iter().find(|item| item.step == EarleyStep::Leo).unwrap();
    assert_eq!((leo.origin, leo.pointers[0].skipped), (0, 199_998));
}

#[test]
fn after_any_edits_the_lists_are_those_of_a_fresh_parse() {
    let items = "a (b); c d; /* é😀 */ { e = f(g); h (i);\r\n j; } m(n(o));";
    for seed in seeds(300) {
        let (source, mut rng) = random::grammar(seed);
        let parser = parser(if seed % 10 == 0 { ITEMS } else { &source });
        let (mut text, inserts) = match seed % 10 {
            0 => (items.into(), ["/*", "*/", "x", " ", ";", ""]),
            _ => {
                let tokens = random::input(&mut rng, &parser.language, 10);
                (random::spell(&parser.language, &tokens), ["a", "b", "c", " ", "d a", ""])
            }
        };
        let options = SETTINGS[rng.usize(..4)];
        let mut document = earley(&parser, &text, options);
        for _ in 0..6 {
            let places = Vec::from_iter((0..=text.len()).filter(|&at| text.is_char_boundary(at)));
            let nth = rng.usize(..places.len());
            let (from, to) = (places[nth], places[(nth + rng.usize(..3)).min(places.len() - 1)]);
            let (old, new) = (text[from..to].to_string(), inserts[rng.usize(..6)]);
            for (old, new) in [(&*old, new), (new, &*old)].into_iter().take(rng.usize(1..=2)) {
                text.replace_range(from..from + old.len(), new);
                println!("{source}on {text:?} with {options:?}");
                edit(&mut document, from, from + old.len(), new);
                assert_like_glr(&mut document);
                let fresh = whole_scene(&mut earley(&parser, &text, options));
                assert_eq!(format!("{:?}", whole_scene(&mut document)), format!("{fresh:?}"));
                check_pointers(&parser.language, &scene(&mut document, from, 2, rng.usize(1..40)));
            }
        }
    }
}

#[test]
fn a_huge_budget_shows_every_item() {
    let mut document = earley(&parser("S -> a S | b"), "a b", TEXTBOOK);
    let scene = scene(&mut document, 0, 3, usize::MAX / 2 + 1);
    assert_eq!(Vec::from_iter(scene.lists.iter().map(|it| it.items.len())), [3, 3, 3]);
}

#[test]
fn lists_before_an_edit_are_kept() {
    let mut document = earley(&parser(JSON), &format!("[{}7, 8]", "1, ".repeat(1000)), BOTH);
    replace(&mut document, "7", "75");
    assert_eq!(document.work().tokens_relexed, 5);
    assert!(document.work().steps < 30);
    assert_eq!(document.work().new, 0, "a small dag keeps its identities");

    replace(&mut document, "[1", "[?");
    replace(&mut document, "75", "7");
    assert_eq!((document.work().steps, document.errors()[0].span.from), (0, 1));
}

#[test]
fn a_rejected_text_shows_the_work_so_far() {
    let parser = parser("E -> E + T | T\nT -> ( E ) | n");
    let mut document = earley(&parser, "n + n + ( n + ) n", BOTH);
    let scene = scene(&mut document, usize::MAX, 3, 1000);
    assert_eq!(Vec::from_iter(scene.lists.iter().map(|list| list.number)), [5, 6, 7]);
    let expected = scene.expected.unwrap().into_iter().map(|it| parser.language.grammar.name(it));
    assert_eq!((Vec::from_iter(expected), scene.accepting), (vec!["(", "n"], None));

    let (mut earley, mut dag) = (Earley::new(BOTH), Default::default());
    earley.parse(&parser.language, document.text(), 0).unwrap();
    let pieces = earley.build_pieces(&parser.language, &mut dag).unwrap();
    let texts =
        pieces.iter().map(|&it| document.text().byte_slice(dag.span(it).range()).to_string());
    assert_eq!(Vec::from_iter(texts), ["n + n", " +", " (", " n", " +"]);
}

#[test]
fn deep_nesting_overflows_no_stack() {
    let test = || {
        let mut document =
            earley(&parser(JSON), &("[".repeat(100_000) + &"]".repeat(100_000)), BOTH);
        assert_eq!(document.count_trees().unwrap(), 1.into());
        edit(&mut document, 100_000, 100_000, "?");
        assert_eq!(document.errors()[0].span.from, 100_000);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn an_exponential_empty_phrase_is_shared() {
    let doubling: String = (0..40).map(|n| format!("n{n} -> n{0} n{0}\n", n + 1)).collect();
    let mut document = earley(&parser(&format!("s -> n0 a\n{doubling}n40 -> ε")), "a", BOTH);
    assert_eq!(document.count_trees().unwrap(), 1.into());
    assert!(document.dag().slots() < 2000);
}

#[test]
fn a_document_outlives_a_limit() {
    let mut document = earley(&parser("S -> S S S | x | ε"), "x", BOTH);
    let many = Edit { span: Span::new(0, 0), insert: &"x".repeat(2000) };
    assert!(matches!(document.edit(&[many]), Err(EditError::Limit(_))));
    assert!(!document.accepted() && document.errors()[0].message.contains("Earley items"));
    edit(&mut document, 1, 2000, "");
    assert_like_glr(&mut document);
}

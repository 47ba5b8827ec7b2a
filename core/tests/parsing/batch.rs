//! Parsing a text once.

use std::collections::HashSet;

use num_bigint::BigUint;
use parsescope_core::dag::{Actions, Count, Kind};
use parsescope_core::document::{Document, Options};
use parsescope_core::id::{RuleId, SymbolId};
use parsescope_core::text::Span;

use crate::brute_force::BruteForce;
use crate::{JSON, invariants, parse, parser, random, seeds, tree};

fn choice_points(document: &Document) -> usize {
    let pieces = invariants::pieces(document);
    pieces.iter().filter(|piece| document.dag()[piece.node].kind() == Kind::Choice).count()
}

#[test]
fn counts_agree_with_brute_force_and_sharing_rules_hold() {
    let (mut ambiguous, mut infinite) = (0, 0);
    for seed in seeds(900) {
        let (source, mut rng) = random::grammar(seed);
        let parser = parser(&source);
        for _ in 0..6 {
            let tokens = random::input(&mut rng, &parser.language, 8);
            let text = random::spell(&parser.language, &tokens);
            println!("{source}on {text:?}");
            let expected = BruteForce::new(&parser.language.grammar, &tokens).count();
            let mut document = parse(&parser, &text);
            assert_eq!(document.count_trees().unwrap(), expected);
            assert_eq!(document.accepted(), expected != 0.into());
            invariants::check(&document);
            infinite += usize::from(expected == Count::Infinite);
            ambiguous += usize::from(expected.includes(&1u8.into()));
        }
    }
    assert!(infinite > 100 && ambiguous > infinite + 100, "the cases are too tame");
}

#[test]
fn the_error_is_at_the_first_token_that_no_sentence_continues_with() {
    for seed in seeds(400) {
        let (source, mut rng) = random::grammar(seed);
        let parser = parser(&source);
        let grammar = &parser.language.grammar;
        for _ in 0..4 {
            let tokens = random::input(&mut rng, &parser.language, 6);
            let text = random::spell(&parser.language, &tokens);
            println!("{source}on {text:?}");
            let mut document = parse(&parser, &text);
            if document.accepted() {
                assert_eq!(document.errors(), []);
                continue;
            }
            let good =
                (1..=tokens.len()).take_while(|&n| BruteForce::is_prefix(grammar, &tokens[..n]));
            let good = &tokens[..good.count()];
            assert_eq!(document.errors()[0].span.from, (2 * good.len()).min(text.len()));
            let can_come = |&next: &SymbolId| match next {
                SymbolId::END => BruteForce::new(grammar, good).accepts(),
                _ => BruteForce::is_prefix(grammar, &[good, &[next]].concat()),
            };
            assert_eq!(
                document.expected().unwrap(),
                Vec::from_iter(grammar.terminals().filter(can_come))
            );
        }
    }
}

#[test]
fn each_index_names_another_tree_of_the_text() {
    struct Derivation(Vec<Result<RuleId, Option<SymbolId>>>);
    impl Actions for Derivation {
        fn enter(&mut self, rule: RuleId) {
            self.0.push(Ok(rule));
        }
        fn token(&mut self, terminal: SymbolId, _: Span) {
            self.0.push(Err(Some(terminal)));
        }
        fn leave(&mut self, _: RuleId) {
            self.0.push(Err(None));
        }
    }
    for seed in seeds(400) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let source = random::bnf(&mut rng);
        let parser = parser(&source);
        let Some(tokens) = random::sentence(&mut rng, &parser.language, 7) else { continue };
        let mut document = parse(&parser, &random::spell(&parser.language, &tokens));
        let count = document.count_trees().unwrap();
        let mut seen = HashSet::new();
        for index in (0..40u8).map(BigUint::from) {
            let tree = document.tree(&index).unwrap();
            assert_eq!(tree.is_some(), count.includes(&index), "{source}");
            let Some(tree) = tree else { break };
            let mut derivation = Derivation(Vec::new());
            tree.walk(&mut derivation).unwrap();
            let leaves = derivation.0.iter().filter_map(|step| step.err().flatten());
            assert_eq!(leaves.collect::<Vec<_>>(), tokens, "{source}");
            assert!(seen.insert(derivation.0), "{source}: tree {index} came before");
        }
    }
}

#[test]
fn ambiguous_sums_have_one_choice_point() {
    let mut document = parse(&parser("E -> E + E | E * E | id"), "id + id * id");
    assert_eq!(choice_points(&document), 1);
    assert_eq!(tree(&mut document, 0).unwrap(), "(E (E id) + (E (E id) * (E id)))");
    assert_eq!(tree(&mut document, 1).unwrap(), "(E (E (E id) + (E id)) * (E id))");
    assert_eq!(tree(&mut document, 2), None);
}

#[test]
fn figure_7_marks_just_the_nodes_built_by_two_parsers() {
    let parser = parser("A → B c | D e; B → U z; D → V z; U → x; V → x");
    let document = parse(&parser, "x z c");
    assert_eq!(choice_points(&document), 0);
    let nodes = invariants::pieces(&document).into_iter().map(|piece| document.dag()[piece.node]);
    let stateless = nodes.filter(|node| node.rule().is_some() && node.context().is_none());
    let grammar = &parser.language.grammar;
    assert_eq!(
        Vec::from_iter(stateless.map(|node| grammar.name(node.symbol(grammar)))),
        ["B", "U"]
    );
}

#[test]
fn a_far_tree_is_found_without_listing_the_others() {
    let mut document = parse(&parser("S -> S S | a"), &"a ".repeat(60));
    let catalan = (0..59u32).fold(BigUint::from(1u8), |c, n| c * (4 * n + 2) / (n + 2));
    assert_eq!(document.count_trees().unwrap(), Count::Finite(catalan.clone()));
    let last = document.tree(&(catalan - 1u8)).unwrap().unwrap().to_s_expression().unwrap();
    assert_eq!(last, "(S (S a) ".repeat(59) + "(S a)" + &")".repeat(59));
}

#[test]
fn a_long_rule_of_optional_members_stays_polynomial() {
    let source = format!("S -> {}\nA -> a | ε", "A ".repeat(60));
    let mut document = parse(&parser(&source), &"a ".repeat(30));
    assert_eq!(document.count_trees().unwrap(), Count::Finite(118_264_581_564_861_424u64.into()));
    assert!(document.dag().slots() < 50_000);
    invariants::check(&document);
    assert_eq!(tree(&mut document, 12345).unwrap().matches("(A").count(), 60);
}

#[test]
fn a_huge_empty_phrase_keeps_its_readings_under_their_choice_points() {
    let source = "S = 'a'* B+ B? | 'c' 'c' S | 'a'+ ;\nA = S* | 'c' ('a' 'd'+) | 'b' ;\n\
        B = A? A+ (('b' | A+) | A*) | 'b'+ ;";
    invariants::check(&parse(&parser(source), "c c a a"));
}

#[test]
fn deep_nesting_overflows_no_stack() {
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let test = || {
        let arrays = "[".repeat(100_000) + &"]".repeat(100_000);
        let forked = "a ".repeat(100_000) + "x z c";
        let two_lookaheads = "S -> L c | R e\nL -> A L | x z\nR -> B R | x z\nA -> a\nB -> a";
        for (source, text) in [(JSON, arrays), (two_lookaheads, forked)] {
            let mut document = parse(&parser(source), &text);
            assert_eq!(document.count_trees().unwrap(), 1.into());
            assert!(tree(&mut document, 0).unwrap().len() > text.len());
            crate::edit(&mut document, 100_000, 100_000, "?");
            assert_eq!(document.errors()[0].span.from, 100_000);
        }
    };
    small_stack.spawn(test).unwrap().join().unwrap();
}

#[test]
fn errors_use_the_grammars_words() {
    let parser = parser("%token NUM /[0-9]+/\nE -> E + T | T\nT -> ( E ) | NUM");
    let message = |text| parse(&parser, text).errors().remove(0).message;
    assert_eq!(message("1 +"), "The input ends too early: expected `(` or NUM.");
    assert_eq!(message("1 )"), "Unexpected `)`: expected `+` or the end of the input.");
    assert_eq!(message("(1 23"), "Unexpected NUM `23`: expected `+` or `)`.");
    assert_eq!(message("1 + é"), "No token matches `é`: expected `(` or NUM.");
}

#[test]
fn leaves_that_would_break_an_s_expression_are_quoted() {
    let mut document = parse(&parser("%token STR /\"[^\"]*\"/\nS -> ( STR ) x"), "(\"a\nb\") x");
    assert_eq!(tree(&mut document, 0).unwrap(), r#"(S "(" "\"a\nb\"" ")" x)"#);
}

#[test]
fn an_input_over_the_limit_is_refused() {
    let text = " ".repeat((16 << 20) + 1);
    let error = Document::new(parser("S -> a"), &text, Options::default()).unwrap_err();
    assert_eq!(error.to_string(), "This needs more than the limit of 16,777,216 bytes of input.");
}

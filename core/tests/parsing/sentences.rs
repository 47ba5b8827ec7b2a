//! Generated sentences, the search for ambiguity, and comparing grammars, against brute force.

use parsescope_core::analysis::sentences::{
    Bounds, Search, ambiguous_sentence, compare, random_sentences, shortest_sentences,
};
use parsescope_core::dag::Count;
use parsescope_core::document::Ambiguity;
use parsescope_core::id::SymbolId;
use parsescope_core::language::Language;
use parsescope_core::lex::Samples;
use parsescope_core::table::TableKind;

use crate::brute_force::BruteForce;
use crate::transform::sentences;
use crate::{C, JSON, parse, parser, random, seeds};

const SHORT: Bounds = Bounds { length: 4, steps: usize::MAX };

fn read(source: &str) -> Language {
    Language::read(source, None).unwrap()
}

fn word(language: &Language, tokens: &[SymbolId]) -> String {
    random::spell(language, tokens).replace(' ', "")
}

fn is_ambiguous(language: &Language, tokens: &[SymbolId]) -> bool {
    match BruteForce::new(&language.grammar, tokens).count() {
        Count::Finite(count) => count > 1u8.into(),
        Count::Infinite => true,
    }
}

fn difference(a: &str, b: &str) -> Search<(usize, String)> {
    let both = [read(a), read(b)];
    let bounds = Bounds { length: 12, ..Bounds::default() };
    match compare([0, 1].map(|it| (&both[it].grammar, &both[it].analysis)), bounds) {
        Search::Found(it) => Search::Found((it.owner, word(&both[it.owner], &it.tokens))),
        Search::None => Search::None,
        Search::NoneUpTo(length) => Search::NoneUpTo(length),
    }
}

#[test]
fn sentences_come_shortest_first_and_the_first_ambiguous_one_is_found() {
    let mut ambiguous = 0;
    for seed in seeds(300) {
        let source = random::grammar(seed).0;
        let language @ Language { grammar, analysis, .. } = &read(&source);
        let expected = sentences(grammar, 4);
        let (mut found, all) = shortest_sentences(grammar, analysis, expected.len() + 1);
        assert!(found.is_sorted_by_key(|it| (it.len(), it.clone())), "{source}");
        assert!(all || found.len() > expected.len(), "{source}");
        found.retain(|it| it.len() <= 4);
        let mut words: Vec<_> = found.iter().map(|it| word(language, it)).collect();
        words.sort();
        assert_eq!(words, Vec::from_iter(expected), "{source}");

        let first = found.into_iter().find(|it| is_ambiguous(language, it));
        ambiguous += usize::from(first.is_some());
        match ambiguous_sentence(grammar, analysis, SHORT) {
            Search::Found(tokens) => assert_eq!(Some(tokens), first, "{source}"),
            _ => assert_eq!(first, None, "{source}"),
        }
        for tokens in random_sentences(grammar, analysis, 2, 5, seed).unwrap() {
            assert!(BruteForce::new(grammar, &tokens).accepts(), "{source}");
        }
    }
    assert!(ambiguous > 50, "{ambiguous}");
}

#[test]
fn a_comparison_finds_a_shortest_difference() {
    for seed in seeds(200) {
        let (source, mut rng) = random::grammar(3 * seed);
        let other = format!("{source}{}", random::bnf(&mut rng).lines().last().unwrap());
        let sets = [&source, &other].map(|it| sentences(&read(it).grammar, 4));
        if sets.iter().flatten().any(|it| it.contains(char::is_uppercase)) {
            continue;
        }
        let shortest = sets[0].symmetric_difference(&sets[1]).map(String::len).min();
        match difference(&source, &other) {
            Search::Found((owner, word)) if word.len() <= 4 => {
                assert!(sets[owner].contains(&word) && !sets[1 - owner].contains(&word), "{other}");
                assert_eq!(Some(word.len()), shortest, "{other}");
            }
            _ => assert_eq!(shortest, None, "{other}"),
        }
    }
}

#[test]
fn a_comparison_says_only_what_it_knows() {
    let balanced = "S -> a S b S | ε";
    assert_eq!(difference(balanced, "S -> S S | a S b | ε"), Search::NoneUpTo(12));
    assert_eq!(difference("S -> a S b | ε", balanced), Search::Found((1, "abab".into())));
    assert_eq!(difference("S -> S a | a", "S = 'a'+ ;"), Search::None);
    assert_eq!(difference("S -> S a", "S -> b | c"), Search::Found((1, "b".into())));
}

#[test]
fn ambiguity_is_judged_after_the_filters() {
    let judge = |source| parser(source).ambiguity(Bounds { length: 9, ..Bounds::default() });
    let length = |source| match judge(source) {
        Ambiguity::Found { tokens, .. } => tokens.len(),
        other => panic!("{source}: {other:?}"),
    };
    assert_eq!(length("E -> E + E | n"), 5);
    assert_eq!(length("%left +\nE -> E + E | E * E | n"), 5);
    assert_eq!(
        judge("%left +\nE -> E + E | n"),
        Ambiguity::Deterministic { table: TableKind::Lalr1, by_precedence: true }
    );
    assert_eq!(judge("S -> a S a | b S b | ε"), Ambiguity::NoneUpTo(9));
    assert_eq!(judge("S -> A x y | B x z\nA -> a\nB -> a"), Ambiguity::Exhausted);
    assert!(matches!(parser(C).ambiguity(Bounds::default()), Ambiguity::Found { .. }));
}

#[test]
fn a_sentence_too_long_to_write_is_not_written() {
    let doubling: String =
        (0..40).map(|n| format!("part{n} -> part{0} part{0}\n", n + 1)).collect();
    let Language { grammar, analysis, .. } = &read(&doubling);
    assert_eq!(shortest_sentences(grammar, analysis, 5), (vec![], false));
    assert!(random_sentences(grammar, analysis, 5, 5, 0).is_err());
}

#[test]
fn sentences_are_spelled_so_that_they_parse() {
    for source in [C, JSON, "%skip /_/\n%token n /[0-9]+/\nS -> n n | é S"] {
        let parser = parser(source);
        let Language { grammar, analysis, lexer, .. } = &parser.language;
        let samples = Samples::new(grammar, lexer);
        let random = random_sentences(grammar, analysis, 10, 30, 1).unwrap();
        assert!(random.iter().any(|it| it.len() > 3));
        for tokens in shortest_sentences(grammar, analysis, 40).0.iter().chain(&random) {
            let (text, _) = samples.spell(tokens).unwrap();
            assert!(parse(&parser, &text).accepted(), "{text}");
        }
    }
}

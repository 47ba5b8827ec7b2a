//! Transformations give what textbooks give, keep the language, and keep the author's text.

use std::collections::BTreeSet;

use parsescope_core::analysis::transform::Transformation::{self, *};
use parsescope_core::analysis::transform::{TransformError, Transformed, transform};
use parsescope_core::grammar::Grammar;
use parsescope_core::id::SymbolId;
use parsescope_core::language::Language;
use parsescope_core::notation::Notation;

use crate::{C, random, seeds};

fn apply(source: &str, how: Transformation) -> Result<Transformed, TransformError> {
    let Language { grammar, analysis, notation, .. } = Language::read(source, None).unwrap();
    transform(source, notation, &grammar, &analysis, how)
}

fn text(source: &str, how: Transformation) -> String {
    apply(source, how).unwrap().source
}

fn symbol(source: &str, name: &str) -> SymbolId {
    let grammar = Language::read(source, None).unwrap().grammar;
    grammar.nonterminals().find(|&it| grammar.name(it) == name).unwrap()
}

/// Every sentence of at most `most` one-letter tokens, by a plain fixed point.
pub fn sentences(grammar: &Grammar, most: usize) -> BTreeSet<String> {
    let mut sets = vec![BTreeSet::new(); grammar.symbol_count()];
    grammar.terminals().for_each(|it| _ = sets[it.index()].insert(grammar.name(it).to_string()));
    loop {
        let mut grew = false;
        for (_, rule) in grammar.rules() {
            let strings = rule.rhs.iter().fold(BTreeSet::from([String::new()]), |heads, it| {
                let pairs = heads.iter().flat_map(|a| sets[it.index()].iter().map(move |b| (a, b)));
                pairs
                    .filter(|(a, b)| a.len() + b.len() <= most)
                    .map(|(a, b)| a.clone() + b)
                    .collect()
            });
            strings.into_iter().for_each(|it| grew |= sets[rule.lhs.index()].insert(it));
        }
        if !grew {
            return sets.swap_remove(grammar.start().index());
        }
    }
}

#[test]
fn the_handouts_left_recursion() {
    assert_eq!(
        text("E → E + T | T\nT → T * F | F\nF → (E) | int", RemoveLeftRecursion(None)),
        "E → T E'\nE' → + T E' | ε\nT → F T'\nT' → * F T' | ε\nF → (E) | int"
    );
    assert_eq!(
        text("S → AB\nA → Ca | ε\nB → BaAC | c\nC → b | ε", RemoveLeftRecursion(None)),
        "S → AB\nA → Ca | ε\nB → cB'\nB' → aACB' | ε\nC → b | ε"
    );
}

#[test]
fn indirect_and_hidden_left_recursion() {
    assert_eq!(
        text("S -> A a | b\nA -> A c | S d | ε", RemoveLeftRecursion(None)),
        "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε"
    );
    let hidden = apply("S -> A S b | x\nA -> a | ε", RemoveLeftRecursion(None)).unwrap();
    assert_eq!(hidden.source, "S -> A S b S' | x S'\nS' -> b S' | ε\nA -> a");
    assert_eq!(hidden.notes.len(), 1);
}

#[test]
fn the_handouts_left_factoring() {
    assert_eq!(
        text("s -> IF e THEN s ENDIF | IF e THEN s ELSE s ENDIF | x", LeftFactor(None)),
        "s -> IF e THEN s s' | x\ns' -> ENDIF | ELSE s ENDIF"
    );
}

#[test]
fn the_smaller_transformations() {
    assert_eq!(text("S -> a | B C\nB -> b\nC -> C c\n", RemoveUseless), "S -> a\n");
    assert_eq!(text("S → aSb | ε", RemoveEmpty), "S0 → S | ε\nS → aSb | ab");
    assert_eq!(text("S -> A | s\nA -> S | a A\n", RemoveUnits), "S -> a A | s\nA -> s | a A\n");
    let source = "S -> A x A\nA -> a | ε\n";
    let inline = Inline { symbol: symbol(source, "A"), into: None };
    assert_eq!(text(source, inline), "S -> a x a | a x | x a | x\n");
    let source = "A -> a | b | ε";
    assert_eq!(text(source, SeparateEmpty(symbol(source, "A"))), "A -> A' | ε\nA' -> a | b");
    assert_eq!(
        text("S -> a S b | c", ChomskyNormalForm),
        "S -> X_a S1 | c\nS1 -> S X_b\nX_a -> a\nX_b -> b"
    );
    assert!(!apply("S -> a S | b", RemoveLeftRecursion(None)).unwrap().changed);
}

#[test]
fn the_rest_of_the_text_stays() {
    let source = "// Lists\n%token N /[0-9]+/\nlist = list ',' item+ | item ;\nitem = N+ ; // so\n";
    assert_eq!(
        text(source, RemoveLeftRecursion(None)),
        "// Lists\n%token N /[0-9]+/\nlist = item list_rest ;\n\
         list_rest = ',' item item* list_rest | ε ;\nitem = N+ ; // so\n"
    );
    assert_eq!(
        text("%start <a b>\n<a b> ::= x <a b> | λ", RemoveEmpty),
        "%start <a b0>\n<a b0> ::= <a b> | λ\n<a b> ::= x <a b> | x"
    );
    let marked = apply("%left -\nE -> - E %prec - | a b %prefer | a c", LeftFactor(None)).unwrap();
    assert_eq!(marked.source, "%left -\nE -> - E %prec '-' | a E'\nE' -> b | c");
    assert!(marked.notes[0].starts_with("Annotations"));
}

#[test]
fn text_that_would_be_misread_is_quoted() {
    assert_eq!(text("S -> a ; | B\nB -> B b\n", RemoveUseless), "S -> 'a' ';'\n");
    assert_eq!(text("%shift b\nS -> a | B\nB -> B b\n", RemoveUseless), "S -> 'a'\n");
}

#[test]
fn hopeless_and_huge_cases_are_errors() {
    assert!(matches!(apply("S -> S a", RemoveUseless), Err(TransformError::Declined(_))));
    let names = || (0..40).map(|n| format!("A{n}"));
    let rules: String = names().map(|it| format!("{it} -> a | ε\n")).collect();
    let source = format!("S -> {}\n{rules}", names().collect::<Vec<_>>().join(" "));
    assert!(matches!(apply(&source, RemoveEmpty), Err(TransformError::Limit(_))));
    assert!(apply(&source, ChomskyNormalForm).unwrap().changed);
}

#[test]
fn the_c_grammar_keeps_its_tokens_and_comments() {
    let tokens = |text: &str| text.matches("%token").count();
    for how in [RemoveLeftRecursion(None), LeftFactor(None), RemoveUnits, ChomskyNormalForm] {
        let result = text(C, how);
        assert_eq!(tokens(&result), tokens(C), "{how:?}");
        Language::read(&result, Some(Notation::Ebnf)).unwrap();
    }
    assert!(text(C, RemoveLeftRecursion(None)).contains("// External definitions"));
}

/// What each transformation promises of its result, besides the language.
fn has_promised_form(language: &Language, how: Transformation) -> bool {
    let top_down = language.for_top_down().unwrap();
    let Language { grammar, analysis, .. } = match how {
        RemoveLeftRecursion(_) | LeftFactor(_) | RemoveUseless => {
            top_down.as_ref().unwrap_or(language)
        }
        _ => language,
    };
    let start_is_free = grammar.rules().skip(1).all(|(_, it)| !it.rhs.contains(&grammar.start()));
    grammar.rules().skip(1).all(|(id, rule)| {
        let may_be_empty = rule.lhs == grammar.start() && start_is_free;
        let terminals: Vec<_> = rule.rhs.iter().map(|&it| grammar.is_terminal(it)).collect();
        let begins_alike = |&it| it != id && grammar.rule(it).rhs.first() == rule.rhs.first();
        match how {
            RemoveLeftRecursion(None) => analysis.left_recursions(grammar, 1).is_empty(),
            LeftFactor(None) => !grammar.rules_of(rule.lhs).iter().any(begins_alike),
            RemoveUseless => analysis.is_useful(id),
            RemoveEmpty => !terminals.is_empty() || may_be_empty,
            RemoveUnits => terminals != [false],
            ChomskyNormalForm => match terminals[..] {
                [] => may_be_empty,
                _ => terminals == [true] || terminals == [false, false],
            },
            _ => true,
        }
    })
}

#[test]
fn every_transformation_keeps_the_language_the_notation_and_the_tokens() {
    const HEADER: &str = "%token d /d+/\n%skip / +/\n%left a\n";
    let mut changed = [0; 11];
    for seed in seeds(210) {
        let (rules, mut rng) = random::grammar(seed);
        let (notation, rules) = match seed % 3 {
            0 => (Notation::Textbook, rules),
            1 => (Notation::Letters, rules.replace(' ', "")),
            _ => (Notation::Ebnf, rules.replace("'d'", "d")),
        };
        let source = format!("{HEADER}{rules}");
        let old = Language::read(&source, Some(notation)).unwrap();
        if !old.analysis.is_productive(old.grammar.start()) {
            continue;
        }
        let expected = sentences(&old.grammar, 4);
        let own = old.grammar.nonterminals().skip(1).filter(|&it| !old.grammar.is_helper(it));
        let own: Vec<_> = own.collect();
        let (symbol, other) = (own[rng.usize(..own.len())], own[rng.usize(..own.len())]);
        let all = [
            RemoveLeftRecursion(None),
            RemoveLeftRecursion(Some(symbol)),
            LeftFactor(None),
            LeftFactor(Some(symbol)),
            RemoveUseless,
            RemoveEmpty,
            RemoveUnits,
            Inline { symbol, into: None },
            Inline { symbol, into: Some(other) },
            SeparateEmpty(symbol),
            ChomskyNormalForm,
        ];
        for (how, changed) in all.into_iter().zip(&mut changed) {
            let result = match transform(&source, notation, &old.grammar, &old.analysis, how) {
                Err(TransformError::Limit(_)) => continue,
                Err(TransformError::Declined(why)) if why.contains("limit") => continue,
                result => result.unwrap_or_else(|error| panic!("{how:?} of\n{source}\n{error:?}")),
            };
            let context = format!("{how:?} of\n{source}\ngave\n{}", result.source);
            assert!(result.source.starts_with(HEADER), "{context}");
            let new = Language::read(&result.source, Some(notation)).expect(&context);
            if new.grammar.rule_count() < 300 {
                assert_eq!(sentences(&new.grammar, 4), expected, "{context}");
                assert!(has_promised_form(&new, how), "{context}");
                *changed += usize::from(result.changed);
            }
        }
    }
    assert!(changed.iter().all(|&count| count >= 10), "{changed:?}");
}

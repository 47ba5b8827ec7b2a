//! Fragments: the recogniser against brute force, and completions against the paper's rules.

use std::collections::HashSet;
use std::rc::Rc;

use parsescope_core::document::{Fragment, Parser};
use parsescope_core::id::SymbolId;
use parsescope_core::language::Language;
use parsescope_core::scene::dag::{DagScene, SceneNode, Shape};
use parsescope_core::scene::stack::Action;

use crate::brute_force::BruteForce;
use crate::{C, parse, parser, random, seeds};

const FIGURE_1: &str = "
    START -> Stat | Exp
    Stat -> if Exp then Stat | if Exp then Stat else Stat | Id := Exp
    Exp -> Id | Int | Exp + Exp | Exp * Exp | ( Exp )
    %token Int /[0-9]+/
";

fn forms(parser: &Rc<Parser>, text: &str, most: usize) -> Vec<String> {
    let mut fragment = Fragment::new(parser, text).unwrap();
    let count = fragment.complete(most).unwrap();
    (0..count).map(|index| fragment.sentential_form(index).unwrap()).collect()
}

#[test]
fn the_papers_fragment_has_figure_2_as_its_only_completion() {
    let parser = parser(FIGURE_1);
    assert_eq!(forms(&parser, ") + 5 then if", 100), ["if ( Exp ) + 5 then if Exp then Stat"]);
    assert_eq!(
        forms(&parser, "+", 100),
        ["Exp + Exp", "Id := Exp + Exp", "if Exp + Exp then Stat"]
    );
    assert_eq!(forms(&parser, "else", 100), ["if Exp then Stat else Stat"]);
    assert_eq!(forms(&parser, " ", 100), ["START"]);
    assert_eq!(forms(&parser, "then then", 100), [""; 0]);
}

#[test]
fn precedence_takes_nothing_from_the_answer() {
    let parser = parser("%nonassoc <\nE -> E < E | n");
    assert_eq!(forms(&parser, "< n <", 100), ["E < n < E"]);
}

#[test]
fn a_reduction_that_runs_off_into_its_own_state_is_made_once() {
    let parser = parser("%right -\nE -> n | ( E ) | - E | E ! | E + E");
    assert_eq!(parse(&parser, "n n n ) ! ? n").errors().len(), 2);
    assert!(!Fragment::new(&parser, "n (").unwrap().accepted());
}

#[test]
fn helpers_stay_out_of_completions() {
    let parser = parser("list = '[' (item ++ ',') ']' ; item = 'x' | '(' list+ ')' ;");
    assert_eq!(forms(&parser, ", (", 100), ["[ item , ( list ) ]"]);
}

#[test]
fn a_rejected_fragment_names_its_token() {
    let error = Fragment::new(&parser(FIGURE_1), "5 + )").unwrap().error().unwrap().unwrap();
    assert_eq!(
        (&*error.message, error.span.from),
        ("Unexpected `)`: expected `Id`, Int or `(`.", 4)
    );
}

#[test]
fn c_fragments_have_many_completions_and_the_first_come_at_once() {
    let parser = parser(C);
    assert_eq!(forms(&parser, "else", 1).len(), 1);
    for text in ["x", ")", "a + b", "; }", "] = {", "int", ") ) ;", "while", "* p , q"] {
        let all = forms(&parser, text, 300);
        assert!(!all.is_empty() && all.iter().all(|form| form.contains(text)), "{text}");
    }
    let long = format!("1{};", " + x".repeat(60));
    assert_eq!(forms(&parser, &long, 20).len(), 20);
}

#[test]
fn the_starting_parsers_thin_out() {
    let scene = Fragment::new(&parser(C), ") else").unwrap().stack_scene(10).unwrap();
    assert!(matches!(&scene.steps[1].action, Action::Shift { edges } if edges.len() > 10));
    assert_eq!(scene.steps.last().unwrap().action, Action::Reject);

    let scene = Fragment::new(&parser(FIGURE_1), ") + 5 then").unwrap().stack_scene(10).unwrap();
    assert!(matches!(&scene.steps[2].action, Action::RunOff { edges, .. } if edges.len() == 6));
    assert!(
        matches!(&scene.steps.last().unwrap().action, Action::Shift { edges } if edges.len() == 1)
    );
}

#[test]
fn the_recogniser_agrees_with_brute_force_and_takes_each_slice_of_a_sentence() {
    let mut verdicts = [0, 0];
    for seed in seeds(400) {
        let (source, mut rng) = random::grammar(seed);
        let parser = parser(&source);
        let language = &parser.language;
        let accepts = |tokens: &[SymbolId]| {
            Fragment::new(&parser, &random::spell(language, tokens)).unwrap().accepted()
        };
        let sentence = random::sentence(&mut rng, language, 9).unwrap_or_default();
        for (from, to) in (0..sentence.len()).flat_map(|to| (0..=to).map(move |it| (it, to))) {
            assert!(accepts(&sentence[from..=to]), "{source}\n{:?}", &sentence[from..=to]);
        }
        for _ in 0..6 {
            let mut tokens = random::input(&mut rng, language, 6);
            let (from, to) = (rng.usize(..=tokens.len()), rng.usize(..=tokens.len()));
            tokens.extend_from_within(from.min(to)..from.max(to));
            let tokens = &tokens[rng.usize(..=tokens.len() / 2)..];
            let expected = BruteForce::is_part(&language.grammar, tokens, [true, true]);
            assert_eq!(accepts(tokens), expected, "{source}\n{}", random::spell(language, tokens));
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 300), "{verdicts:?}");
}

#[test]
fn each_completion_derives_from_the_start_symbol_and_holds_the_fragment() {
    let mut several = 0;
    for seed in seeds(600) {
        let (source, mut rng) = random::grammar(seed);
        let parser = parser(&source);
        let language = &parser.language;
        let Some(sentence) = random::sentence(&mut rng, language, 8) else { continue };
        let from = rng.usize(..=sentence.len());
        let tokens = &sentence[from..rng.usize(from..=sentence.len().min(from + 4))];
        let text = random::spell(language, tokens);
        println!("{source}{text}");
        let mut fragment = Fragment::new(&parser, &text).unwrap();
        let count = fragment.complete(12).unwrap();
        assert!(count > 0);
        several += usize::from(count > 1);

        let mut forms = Vec::new();
        for index in 0..count {
            let completion = &fragment.completions()[index];
            let form = [&completion.before, tokens, &completion.after].concat();
            assert!(BruteForce::new(&language.grammar, &form).accepts(), "{form:?}");
            let tree = fragment.tree(index, usize::MAX).unwrap().unwrap();
            assert_eq!(frontier(language, &tree, 0, seed % 3 != 2), form);
            forms.push(form);
        }
        assert!(forms.is_sorted_by_key(Vec::len));
        let invented = fragment.completions().iter().map(|it| (&it.before, &it.after));
        assert_eq!(invented.collect::<HashSet<_>>().len(), count);
    }
    assert!(several > 100, "{several}");
}

/// The leaves under a node. On the way, the tree of a plain grammar is held to the paper's rules.
fn frontier(language: &Language, tree: &DagScene, at: usize, is_plain: bool) -> Vec<SymbolId> {
    let (grammar, node) = (&language.grammar, &tree.nodes[at]);
    let Shape::Production(rule) = node.shape else { return vec![node.symbol] };
    let kids = Vec::from_iter(node.kids.iter().map(|&kid| &tree.nodes[kid]));
    let is_invented = |kid: &&&SceneNode| kid.shape == Shape::Invented;
    assert!(kids.is_empty() || !kids.iter().all(|kid| is_invented(&kid)), "it is not most general");
    if is_plain {
        let rhs = &grammar.rule(rule).rhs;
        assert_eq!(&Vec::from_iter(kids.iter().map(|kid| kid.symbol)), rhs);
        let seen = &rhs[..rhs.len() - kids.iter().rev().take_while(is_invented).count()];
        let rivals =
            grammar.rules_of(node.symbol).iter().filter(|&&it| language.analysis.is_useful(it));
        let shortest = rivals.map(|&it| &grammar.rule(it).rhs).filter(|it| it.starts_with(seen));
        assert_eq!(shortest.map(Vec::len).min(), Some(rhs.len()), "a shorter rule applies");
        let mut below = node;
        while !node.span.is_empty()
            && let Some(&kid) = below.kids.iter().find(|&&kid| tree.nodes[kid].span == node.span)
        {
            below = &tree.nodes[kid];
            assert_ne!(below.symbol, node.symbol, "a symbol derives itself");
        }
    }
    node.kids.iter().flat_map(|&kid| frontier(language, tree, kid, is_plain)).collect()
}

//! Each counterexample derives as shown, and its cause agrees with the stronger tables.

use parsescope_core::dag::Count;
use parsescope_core::grammar::Grammar;
use parsescope_core::id::{StateId, SymbolId};
use parsescope_core::language::Language;
use parsescope_core::table::counterexample::{
    Cause, Counterexample, Derivation, Explainer, Side, UNIFY_STEPS,
};
use parsescope_core::table::{Conflict, LrTable, TableKind};

use crate::brute_force::BruteForce;
use crate::{C, random, seeds};

fn explain_all(
    language: &Language,
    table: &LrTable,
    steps: usize,
) -> Vec<(Conflict, Counterexample)> {
    let mut explainer = Explainer::new(&language.grammar, &language.analysis, table);
    table.conflicts().map(|it| (it, explainer.explain(it, steps).unwrap())).collect()
}

/// The cause and both forms of each conflict.
fn show(source: &str, kind: TableKind) -> Vec<String> {
    let language = Language::read(source, None).unwrap();
    let table = LrTable::new(kind, &language.grammar, &language.analysis).unwrap();
    let examples = explain_all(&language, &table, UNIFY_STEPS).into_iter().map(|(_, example)| {
        let [a, b] = example
            .sides
            .map(|side| side.derivation.form().map(|it| random::spell(&language, &it)).join(" • "));
        format!("{:?}: {} / {}", example.cause, a.trim(), b.trim())
    });
    examples.collect()
}

/// Whether the nodes are one tree of the grammar, in which the point stands at the item's dot.
fn is_tree(grammar: &Grammar, Side { derivation, item, .. }: &Side) -> bool {
    let Derivation { nodes, point } = derivation;
    let mut expected = vec![nodes[0].symbol];
    let fits = nodes.iter().all(|node| {
        let is_expected = expected.pop() == Some(node.symbol);
        let rule = node.rule.map(|it| grammar.rule(it));
        expected.extend(rule.iter().flat_map(|it| it.rhs.iter().rev()));
        is_expected && rule.is_none_or(|it| it.lhs == node.symbol)
    });
    fits && expected.is_empty() && nodes[point - 1 - item.dot as usize].rule == Some(item.rule)
}

fn check(language: &Language, table: &LrTable, conflict: Conflict, example: &Counterexample) {
    let Counterexample { cause, sides } = example;
    let grammar = &language.grammar;
    for side in sides {
        assert!(is_tree(grammar, side));
        let [left, right] = side.derivation.form();
        let next = |string: &[SymbolId]| string.first().copied().unwrap_or(SymbolId::END);
        assert_eq!(next(&right) == conflict.token, side.has_token);
        assert_eq!(next(&side.sentence[side.fork..]) == conflict.token, side.has_token);
        if *cause != Cause::Ambiguity && table.resolutions().is_empty() {
            let state = left.iter().try_fold(StateId::START, |at, &it| table.transition(at, it));
            assert_eq!(state, Some(conflict.state));
        }
        if side.sentence.len() <= 8 {
            let count = BruteForce::new(grammar, &side.sentence).count();
            assert_ne!(count, Count::Finite(0u8.into()));
            assert!(*cause != Cause::Ambiguity || count != Count::Finite(1u8.into()));
        }
    }
    let [a, b] = [0, 1].map(|it| &sides[it].derivation);
    assert_ne!(sides[0].item, sides[1].item);
    assert_eq!(sides.iter().all(|it| it.has_token), *cause != Cause::Approximation);
    match cause {
        Cause::Ambiguity => {
            assert!(a.form() == b.form() && a.nodes[0].symbol == b.nodes[0].symbol);
            assert_ne!(a.nodes, b.nodes);
        }
        Cause::Lookahead => assert_eq!(a.form()[0], b.form()[0]),
        Cause::Merging => assert_ne!(a.form()[0], b.form()[0]),
        Cause::Approximation => {}
    }
}

#[test]
fn the_classic_conflicts() {
    assert_eq!(show("E -> E + E | n", TableKind::Lalr1), ["Ambiguity: E + E • + E / E + E • + E"]);
    assert_eq!(
        show("S -> if c S | if c S else S | x", TableKind::Lr1),
        ["Ambiguity: if c if c S • else S / if c if c S • else S"]
    );
    assert_eq!(
        show("A -> B c | D e\nB -> U z\nD -> V z\nU -> x\nV -> x", TableKind::Lr1),
        ["Lookahead: x • z c / x • z e"]
    );
    assert_eq!(
        show("S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c", TableKind::Lalr1),
        ["Merging: a c • d / b c • d", "Merging: b c • e / a c • e"]
    );
    assert_eq!(
        show("S -> L = R | R\nL -> * R | id\nR -> L", TableKind::Slr1),
        ["Approximation: L • / L • = R"]
    );
}

#[test]
fn every_counterexample_derives_as_shown() {
    let mut causes = [0; 4];
    for seed in seeds(300) {
        let (mut source, mut rng) = random::grammar(seed);
        if seed % 5 == 0 {
            // Merging is seldom to blame in a grammar that is wholly random.
            let rule = |front| format!("S -> {front} {}\n", ["c", "d"][rng.usize(..2)]);
            source = ["a A", "a B", "b A", "b B"].map(rule).concat() + "A -> x\nB -> x | B c";
        }
        let language = Language::read(&source, None).unwrap();
        let kinds = [TableKind::Lr0, TableKind::Slr1, TableKind::Lalr1, TableKind::Lr1];
        let tables =
            kinds.map(|it| LrTable::new(it, &language.grammar, &language.analysis).unwrap());
        let has = |table: &LrTable, wanted: Conflict| {
            table.conflicts().any(|it| Conflict { state: table.core(it.state), ..it } == wanted)
        };
        for table in tables.iter().filter(|it| it.conflicts().count() < 60) {
            for (conflict, example) in explain_all(&language, table, 500) {
                println!("{source}{:?} {conflict:?} {example:?}", table.kind());
                check(&language, table, conflict, &example);
                let core = Conflict { state: table.core(conflict.state), ..conflict };
                let is_real = matches!(example.cause, Cause::Ambiguity | Cause::Lookahead);
                assert_eq!(is_real, has(&tables[3], core));
                assert_eq!(example.cause != Cause::Approximation, has(&tables[2], core));
                causes[example.cause as usize] += 1;
            }
        }
    }
    assert!(causes.iter().all(|&count| count > 0), "{causes:?}");
}

#[test]
fn the_conflicts_of_c_are_explained() {
    let language = Language::read(C, None).unwrap();
    let table = LrTable::lalr(&language.grammar, &language.analysis).unwrap();
    let examples = explain_all(&language, &table, UNIFY_STEPS / 10);
    for (conflict, example) in &examples {
        let forms = example
            .sides
            .each_ref()
            .map(|it| it.derivation.form().map(|it| random::spell(&language, &it)).join(" • "));
        println!("{:?} {forms:?}", example.cause);
        check(&language, &table, *conflict, example);
    }
    assert!(examples.iter().any(|it| it.1.cause == Cause::Ambiguity));
}

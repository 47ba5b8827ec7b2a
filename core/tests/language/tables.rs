//! Sets and tables, against the conformance cases and against the textbook's slow construction.

use std::collections::{BTreeMap, BTreeSet};

use fixedbitset::FixedBitSet;
use parsescope_core::grammar::DottedRule;
use parsescope_core::id::{RuleId, StateId, SymbolId};
use parsescope_core::language::Language;
use parsescope_core::table::{ConflictKind, LrTable};
use serde_json::json;

use crate::{cases, read};

fn lalr(language: &Language) -> LrTable {
    LrTable::lalr(&language.grammar, &language.analysis).unwrap()
}

fn symbol(language: &Language, name: &str) -> SymbolId {
    language.grammar.nonterminals().find(|&it| language.grammar.name(it) == name).unwrap()
}

fn names<'a>(language: &'a Language, set: &FixedBitSet) -> BTreeSet<&'a str> {
    set.ones().map(|it| language.grammar.name(SymbolId::new(it))).collect()
}

#[test]
fn conformance_cases_give_their_sets_states_and_verdicts() {
    for case in cases("grammars.jsonl").iter().filter(|it| it["sets"].is_object()) {
        let source = case["grammar"].as_str().unwrap();
        let language = read(source);
        let Language { grammar, analysis, .. } = &language;
        let nullable = grammar.nonterminals().skip(1).filter(|&it| analysis.nullable(it));
        let nullable: BTreeSet<_> = nullable.map(|it| grammar.name(it)).collect();
        assert_eq!(json!(nullable), case["sets"]["nullable"], "{source}");
        for kind in ["first", "follow"] {
            for entry in case["sets"][kind].as_array().unwrap() {
                let of = symbol(&language, entry[0].as_str().unwrap());
                let set = if kind == "first" { analysis.first(of) } else { analysis.follow(of) };
                assert_eq!(json!(names(&language, set)), entry[1], "{kind} in {source}");
            }
        }
        let table = lalr(&language);
        assert_eq!(table.state_count(), case["states"]["lr0"], "{source}");
        assert_eq!(table.conflicts().count() == 0, case["classes"]["lalr1"], "{source}");
    }
}

/// Lookaheads by their definition: LR(1) items, spread over the LR(0) states until none is new.
fn slow_lookaheads(
    language: &Language,
    table: &LrTable,
) -> BTreeMap<(StateId, RuleId), BTreeSet<usize>> {
    let Language { grammar, analysis, .. } = language;
    let mut pending = vec![(StateId::START, DottedRule { rule: RuleId::AUGMENTED, dot: 0 }, 0)];
    let (mut seen, mut lookaheads) = (BTreeSet::new(), BTreeMap::<_, BTreeSet<_>>::new());
    while let Some((state, item, lookahead)) = pending.pop() {
        if !seen.insert((state, item, lookahead)) {
            continue;
        }
        let [next, rest @ ..] = &grammar.rule(item.rule).rhs[item.dot as usize..] else {
            lookaheads.entry((state, item.rule)).or_default().insert(lookahead);
            continue;
        };
        let target = table.transition(state, *next).unwrap();
        pending.push((target, DottedRule { dot: item.dot + 1, ..item }, lookahead));
        let first = analysis.left_corners(rest).iter().flat_map(|&it| analysis.first(it).ones());
        for terminal in
            first.chain(rest.iter().all(|&it| analysis.nullable(it)).then_some(lookahead))
        {
            let rules = grammar.rules_of(*next).iter().filter(|&&it| analysis.is_useful(it));
            pending.extend(rules.map(|&rule| (state, DottedRule { rule, dot: 0 }, terminal)));
        }
    }
    lookaheads
}

#[test]
fn lookaheads_are_those_of_merged_lr1_items() {
    for case in cases("grammars.jsonl") {
        let language = read(case["grammar"].as_str().unwrap());
        let table = lalr(&language);
        let fast = (0..table.state_count()).map(StateId::new).flat_map(|state| {
            table.reductions(state).map(move |(rule, set)| ((state, rule), set.ones().collect()))
        });
        assert_eq!(fast.collect::<BTreeMap<_, _>>(), slow_lookaheads(&language, &table), "{case}");
    }
}

#[test]
fn states_are_numbered_as_in_the_dragon_book() {
    let language = read("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id");
    let table = lalr(&language);
    let entered_by = (1..table.state_count()).map(|state| {
        let item = table.kernel(StateId::new(state))[0];
        language.grammar.name(language.grammar.rule(item.rule).rhs[item.dot as usize - 1])
    });
    assert_eq!(entered_by.collect::<Vec<_>>().join(" "), "E T F ( id + * E T F )");
}

#[test]
fn conflicts_are_kept_with_their_kind() {
    let language = read("S -> A x | B x | a x\nA -> a\nB -> a");
    let table = lalr(&language);
    let found: Vec<_> =
        table.conflicts().map(|it| (language.grammar.name(it.token), it.kind)).collect();
    assert_eq!(found, [("x", ConflictKind::ShiftReduce), ("x", ConflictKind::ReduceReduce)]);
}

#[test]
fn an_empty_language_has_no_first_move() {
    let language = read("S -> a S");
    let table = lalr(&language);
    assert!(table.transitions(StateId::START).iter().all(|it| !language.grammar.is_terminal(it.0)));
    assert_eq!(table.reductions(StateId::START).count(), 0);
}

#[test]
fn cycles_hidden_recursion_and_ranks() {
    let language = read("S -> N S b | M C\nC -> D M | c\nD -> C\nN -> ε\nM -> ε");
    let Language { grammar, analysis, .. } = &language;
    let those = |test: &dyn Fn(SymbolId) -> bool| -> String {
        grammar.nonterminals().filter(|&it| test(it)).map(|it| grammar.name(it)).collect()
    };
    assert_eq!(those(&|it| analysis.is_cyclic(it)), "CD");
    assert_eq!(those(&|it| analysis.hides_left_recursion(it)), "N");
    let rank = |name| analysis.unit_rank(symbol(&language, name));
    assert!(rank("C") == rank("D") && rank("C") < rank("S"));
}

#[test]
fn director_sets_look_through_empty_rules() {
    let language = read("S -> N x\nN -> A | B\nA -> a\nB -> ε");
    let rules = language.grammar.rules_of(symbol(&language, "N")).iter();
    let sets: Vec<_> = rules.map(|&it| names(&language, language.analysis.director(it))).collect();
    assert_eq!(json!(sets), json!([["a"], ["x"]]));
}

#[test]
fn a_chain_of_nonterminals_needs_no_call_stack() {
    let source: String = (0..19_000).map(|n| format!("n{n} -> n{}\n", n + 1)).collect();
    assert_eq!(lalr(&read(&source)).state_count(), 19_002);
}

#[test]
fn an_exploding_automaton_names_its_limit() {
    // Each state must remember which of the letters it has seen.
    let mut source = String::new();
    for n in 0..18 {
        source += &format!("s -> x{n}\nx{n} -> b{n}");
        source.extend((0..18).filter(|&m| m != n).map(|m| format!(" | a{m} x{n}")));
        source += "\n";
    }
    let language = read(&source);
    let error = LrTable::lalr(&language.grammar, &language.analysis).unwrap_err();
    assert!(error.to_string().contains("LR states"));
}

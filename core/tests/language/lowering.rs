//! The shape of the rules that EBNF is lowered to.

use parsescope_core::grammar::RuleKind;
use parsescope_core::table::LrTable;

use crate::{read, rules};

fn lowered(source: &str) -> String {
    rules(&read(source).grammar)
}

#[test]
fn options_and_groups_are_expanded_in_place() {
    assert_eq!(lowered("s = ('a' | 'b') 'c'? ;"), "s: a c / s: a / s: b c / s: b");
    assert_eq!(lowered("s = 'a'? 'a'? | 'b'? ;"), "s: a a / s: a / s: / s: b");
}

#[test]
fn a_sequence_is_a_base_and_a_step() {
    let grammar = read("s = 'x' ** ',' ;").grammar;
    let list = "('x' ++ ',')";
    assert_eq!(rules(&grammar), format!("s: {list} / s: / {list}: x / {list}: {list} , x"));
    let kinds: Vec<_> =
        grammar.rules().skip(3).map(|(_, it)| (it.kind, grammar.is_helper(it.lhs))).collect();
    assert_eq!(kinds, [(RuleKind::SequenceBase, true), (RuleKind::SequenceStep, true)]);
}

#[test]
fn equal_sequences_share_a_helper_and_repeat_nothing_empty() {
    let helper = "'x'+: x / 'x'+: 'x'+ x";
    assert_eq!(lowered("s = 'x'+ 'y' | ('x'?)+ ;"), format!("s: 'x'+ y / s: 'x'+ / s: / {helper}"));
}

#[test]
fn a_trailing_separator_needs_no_conflict() {
    let language = read("s = '[' (s (',' s)* ','?)? ']' ;");
    assert!(language.grammar.rules().all(|(_, rule)| !rule.rhs.is_empty()));
    let table = LrTable::lalr(&language.grammar, &language.analysis).unwrap();
    assert_eq!(table.conflicts().count(), 0);
}

#[test]
fn past_the_cap_options_become_helpers() {
    let options: String = ('a'..='t').map(|c| format!("'{c}'? ")).collect();
    let grammar = read(&format!("s = {options};")).grammar;
    assert_eq!(grammar.rules_of(grammar.start()).len(), 32);
    assert_eq!(grammar.rule_count(), 1 + 32 + 2 * 15);
}

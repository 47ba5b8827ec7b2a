//! Finds the rules that the derivation of some sentence uses.
//!
//! Unproductive symbols go first and unreachable ones second: in the other order, a symbol that
//! only an unproductive rule reaches would stay.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use crate::grammar::{Grammar, Rule};
use crate::id::RuleId;

#[derive(Clone, Debug)]
pub(super) struct Usefulness {
    pub productive: FixedBitSet,
    pub reachable: FixedBitSet,
    pub rules: FixedBitSet,
}

impl Usefulness {
    pub fn new(grammar: &Grammar) -> Self {
        let mut terminals = FixedBitSet::with_capacity(grammar.symbol_count());
        terminals.insert_range(..grammar.terminal_count());
        let all_rules: Vec<&Rule> = grammar.rules().map(|(_, rule)| rule).collect();
        let productive = deriving(&all_rules, terminals);

        let mut reachable = FixedBitSet::with_capacity(grammar.symbol_count());
        let mut rules = FixedBitSet::with_capacity(grammar.rule_count());
        let mut pending = vec![grammar.rule(RuleId::AUGMENTED).lhs];
        while let Some(symbol) = pending.pop() {
            for &id in grammar.rules_of(symbol) {
                let rhs = &grammar.rule(id).rhs;
                if rhs.iter().all(|it| productive.contains(it.index())) {
                    rules.insert(id.index());
                    pending.extend(rhs.iter().filter(|it| !reachable.put(it.index())));
                }
            }
        }
        Self { productive, reachable, rules }
    }
}

/// The symbols that derive some string over `symbols`. Over the terminals those are the productive
/// symbols, and over nothing the nullable ones.
pub(super) fn deriving(rules: &[&Rule], mut symbols: FixedBitSet) -> FixedBitSet {
    // Each rule counts down the symbols of its right side that are not yet known to qualify.
    let mut missing = vec![0; rules.len()];
    let mut waiting = vec![Vec::new(); symbols.len()];
    for (index, rule) in rules.iter().enumerate() {
        for symbol in rule.rhs.iter().filter(|it| !symbols.contains(it.index())) {
            missing[index] += 1;
            waiting[symbol.index()].push(index);
        }
    }
    let mut ready: Vec<usize> = (0..rules.len()).filter(|&index| missing[index] == 0).collect();
    while let Some(index) = ready.pop() {
        let lhs = rules[index].lhs.index();
        if !symbols.put(lhs) {
            for &user in &waiting[lhs] {
                missing[user] -= 1;
                ready.extend((missing[user] == 0).then_some(user));
            }
        }
    }
    symbols
}

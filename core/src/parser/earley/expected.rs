//! Finds the terminals that can come after a list.
//!
//! The list itself does not show them all, since director sets have kept out whatever did not suit
//! the token that really came. So this asks FIRST of what follows each dot, and where that can be
//! empty, goes on with the items that wait for the rule.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use super::chart::Chart;
use super::dots::Dots;
use crate::id::SymbolId;
use crate::language::Language;

pub(super) fn after(language: &Language, dots: &Dots, chart: &Chart, list: usize) -> Vec<SymbolId> {
    let Language { grammar, analysis, .. } = language;
    let mut expected = FixedBitSet::with_capacity(grammar.terminal_count());
    let mut can_end = FixedBitSet::with_capacity(chart.goal_count());
    let mut pending: Vec<_> =
        chart.items_of(list).map(|it| (chart[it].dot, chart[it].goal)).collect();
    while let Some((dot, goal)) = pending.pop() {
        let dotted = dots[dot].rule;
        let rest = &grammar.rule(dotted.rule).rhs[dotted.dot as usize..];
        analysis.left_corners(rest).iter().for_each(|&it| expected.union_with(analysis.first(it)));
        if !analysis.vanishes(rest) || can_end.put(goal.index()) {
            continue;
        }
        match chart[goal].waiter {
            Some(first) => pending.extend(
                chart.with_siblings(first).map(|it| (chart[it].dot.advanced(), chart[it].goal)),
            ),
            None => expected.insert(SymbolId::END.index()),
        }
    }
    expected.ones().map(SymbolId::new).collect()
}

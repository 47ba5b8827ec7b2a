//! Static filters (Wagner and Graham, section 4.1): takes the losers of shift/reduce conflicts out
//! of a table, in the order that yacc does. What they leave open stays a conflict.

use alloc::vec::Vec;

use super::LrTable;
use crate::grammar::Grammar;
use crate::grammar::filters::Winner;
use crate::id::{RuleId, StateId, SymbolId};

/// A conflict that the grammar's declarations settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resolution {
    /// The cell's row.
    pub state: StateId,
    /// The cell's column.
    pub token: SymbolId,
    /// The reduction.
    pub rule: RuleId,
    /// Where the shift leads.
    pub target: StateId,
    /// Which of them is left.
    pub winner: Winner,
}

impl LrTable {
    /// The conflicts that were settled, by state.
    pub fn resolutions(&self) -> &[Resolution] {
        &self.resolutions
            [..self.resolutions.partition_point(|it| it.state.index() < self.state_count())]
    }

    /// Those of one state.
    pub fn resolutions_in(&self, state: StateId) -> &[Resolution] {
        let from = self.resolutions.partition_point(|it| it.state < state);
        &self.resolutions[from..self.resolutions.partition_point(|it| it.state <= state)]
    }

    pub(super) fn resolve(&mut self, grammar: &Grammar) {
        if !grammar.filters().stages().precedence {
            return;
        }
        let rows = self.automaton.states.iter_mut().zip(&mut self.lookaheads);
        for (number, (state, lookaheads)) in rows.enumerate() {
            let mut errors = Vec::new();
            for (&rule, lookahead) in state.complete.iter().zip(lookaheads.iter_mut()) {
                state.transitions.retain(|&(token, target)| {
                    let conflicts = lookahead.contains(token.index());
                    let winner = conflicts.then(|| grammar.filters().winner(rule, token)).flatten();
                    let Some(winner) = winner else { return true };
                    let state = StateId::new(number);
                    self.resolutions.push(Resolution { state, token, rule, target, winner });
                    lookahead.set(token.index(), winner == Winner::Reduce);
                    errors.extend((winner == Winner::Neither).then_some(token));
                    winner == Winner::Shift
                });
            }
            // `%nonassoc` makes the whole cell an error, whatever else it held.
            for token in errors {
                lookaheads.iter_mut().for_each(|lookahead| lookahead.remove(token.index()));
            }
        }
    }
}

//! LR parse tables: an automaton, and for each complete rule the terminals to reduce it on.
//!
//! Conflicts that the grammar does not settle stay in the table, for GLR to fork on. To accept is
//! to reduce by `S' → S` on `$`.

mod lalr;
mod lr0;
mod precedence;

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use crate::analysis::Analysis;
use crate::grammar::{DottedRule, Grammar};
use crate::id::{RuleId, StateId, SymbolId};
use crate::limit::LimitExceeded;
use lr0::Automaton;
pub use precedence::Resolution;

/// An LR table in its sparse form.
#[derive(Clone, Debug)]
pub struct LrTable {
    automaton: Automaton,
    /// By state, a set for each of its complete rules.
    lookaheads: Vec<Vec<FixedBitSet>>,
    resolutions: Vec<Resolution>,
}

/// A cell with more than one action. A cell may have one conflict of each kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// The cell's row.
    pub state: StateId,
    /// The cell's column.
    pub token: SymbolId,
    /// Which actions compete.
    pub kind: ConflictKind,
}

/// The kinds of [`Conflict`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    /// A shift and at least one reduction.
    ShiftReduce,
    /// At least two reductions.
    ReduceReduce,
}

impl LrTable {
    /// The LALR(1) table.
    pub fn lalr(grammar: &Grammar, analysis: &Analysis) -> Result<Self, LimitExceeded> {
        let automaton = Automaton::new(grammar, analysis)?;
        let lookaheads = lalr::lookaheads(grammar, analysis, &automaton)?;
        let mut table = Self { automaton, lookaheads, resolutions: Vec::new() };
        table.resolve(grammar);
        Ok(table)
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.automaton.states.len()
    }

    /// The shifts and then the gotos of `state`, sorted by symbol.
    pub fn transitions(&self, state: StateId) -> &[(SymbolId, StateId)] {
        &self.automaton.states[state.index()].transitions
    }

    /// The state that `symbol` leads to from `state`.
    pub fn transition(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        let state = &self.automaton.states[state.index()];
        state.position(symbol).map(|position| state.transitions[position].1)
    }

    /// The rules that `state` reduces by, in order, each with the terminals that it does so on.
    pub fn reductions(&self, state: StateId) -> impl Iterator<Item = (RuleId, &FixedBitSet)> {
        let rules = self.automaton.states[state.index()].complete.iter().copied();
        rules.zip(&self.lookaheads[state.index()])
    }

    /// The items that define `state`, sorted.
    pub fn kernel(&self, state: StateId) -> &[DottedRule] {
        &self.automaton.states[state.index()].kernel
    }

    /// All items of `state`: its kernel, then what that predicts.
    pub fn items(&self, grammar: &Grammar, analysis: &Analysis, state: StateId) -> Vec<DottedRule> {
        lr0::closure(grammar, analysis, self.kernel(state))
    }

    /// The conflicts, by state and then by token.
    pub fn conflicts(&self) -> impl Iterator<Item = Conflict> {
        (0..self.state_count()).flat_map(|state| self.conflicts_in(StateId::new(state)))
    }

    fn conflicts_in(&self, state: StateId) -> Vec<Conflict> {
        let (mut once, mut twice) = (FixedBitSet::new(), FixedBitSet::new());
        for (_, lookahead) in self.reductions(state) {
            twice.union_with(&(&once & lookahead));
            once.union_with(lookahead);
        }
        let mut conflicts = Vec::new();
        for token in once.ones().map(SymbolId::new) {
            if self.transition(state, token).is_some() {
                conflicts.push(Conflict { state, token, kind: ConflictKind::ShiftReduce });
            }
            if twice.contains(token.index()) {
                conflicts.push(Conflict { state, token, kind: ConflictKind::ReduceReduce });
            }
        }
        conflicts
    }
}

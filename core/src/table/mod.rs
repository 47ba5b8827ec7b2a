//! Parse tables. An LR table is an automaton, and for each complete rule the terminals to reduce
//! it on; the four kinds differ in those terminals, and canonical LR(1) in its states too.
//!
//! Conflicts that the grammar does not settle stay in the table, for GLR to fork on. To accept is
//! to reduce by `S' → S` on `$`.

pub mod counterexample;
mod lalr;
mod ll1;
mod lookahead;
mod lr0;
mod lr1;
mod precedence;
mod stranded;

use alloc::vec::Vec;
use core::cell::OnceCell;

use fixedbitset::FixedBitSet;

use crate::analysis::Analysis;
use crate::grammar::{DottedRule, Grammar};
use crate::id::{RuleId, StateId, SymbolId};
use crate::limit::{Limit, LimitExceeded};
pub use ll1::{Entry, Ll1Conflict, Ll1ConflictKind, Ll1Table};
use lr0::Automaton;
pub use precedence::Resolution;

const SET_BYTES: Limit = Limit { unit: "bytes of lookahead sets", max: 256_000_000 };
/// About what a set takes beside its bits.
const SET_OVERHEAD_BYTES: usize = 48;

/// The kinds of LR table, weakest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TableKind {
    /// Reduces whatever comes next.
    Lr0,
    /// Reduces on FOLLOW of the left side.
    Slr1,
    /// Reduces on what can come next in this state.
    #[default]
    Lalr1,
    /// Has a state for each set of lookaheads.
    Lr1,
}

/// An LR table in its sparse form.
#[derive(Clone, Debug)]
pub struct LrTable {
    kind: TableKind,
    automaton: Automaton,
    /// By state, a set for each of its complete rules.
    lookaheads: Vec<Vec<FixedBitSet>>,
    resolutions: Vec<Resolution>,
    /// How many states, at the end, no transition leads to.
    stranded: usize,
    /// By state, its number in the LR(0) automaton. Empty unless some states are stranded.
    cores: Vec<StateId>,
    /// Empty unless the table is canonical LR(1).
    split: lr1::Split,
    /// By state, a set for each kernel item of an LALR(1) table. Only views ask for them.
    merged_lookaheads: OnceCell<Vec<Vec<FixedBitSet>>>,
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
    /// The table of this kind, without the actions that precedence rules out.
    pub fn new(
        kind: TableKind,
        grammar: &Grammar,
        analysis: &Analysis,
    ) -> Result<Self, LimitExceeded> {
        let mut automaton = Automaton::new(grammar, analysis)?;
        let mut split = lr1::Split::default();
        let lookaheads;
        match kind {
            TableKind::Lr0 | TableKind::Slr1 => {
                lookaheads = simple_lookaheads(kind, grammar, analysis, &automaton)?
            }
            TableKind::Lalr1 => lookaheads = lalr::lookaheads(grammar, analysis, &automaton)?,
            TableKind::Lr1 => {
                (automaton, lookaheads, split) = lr1::split(grammar, analysis, &automaton)?
            }
        }
        let (resolutions, stranded, cores, merged_lookaheads) = Default::default();
        let mut table = Self {
            kind,
            automaton,
            lookaheads,
            resolutions,
            stranded,
            cores,
            split,
            merged_lookaheads,
        };
        table.resolve(grammar);
        if !table.resolutions.is_empty() {
            table.set_aside_stranded();
        }
        Ok(table)
    }

    /// The LALR(1) table.
    pub fn lalr(grammar: &Grammar, analysis: &Analysis) -> Result<Self, LimitExceeded> {
        Self::new(TableKind::Lalr1, grammar, analysis)
    }

    /// Which of the four it is.
    pub fn kind(&self) -> TableKind {
        self.kind
    }

    /// The state with the same items in the LR(0) automaton, before any precedence. LALR(1) merges
    /// the LR(1) states that share a core.
    pub fn core(&self, state: StateId) -> StateId {
        self.cores.get(state.index()).copied().or(self.split.core(state)).unwrap_or(state)
    }

    /// The number of states that an input can lead to.
    pub fn state_count(&self) -> usize {
        self.automaton.states.len() - self.stranded
    }

    /// Those states, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// Those of them that have this [core](Self::core).
    pub fn sharing(&self, core: StateId) -> impl Iterator<Item = StateId> {
        self.states().filter(move |&state| self.core(state) == core)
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

    /// The states that have a transition to `state`, in order.
    pub fn sources(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self.states().filter(move |&from| self.transitions(from).iter().any(|it| it.1 == state))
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
        self.states().flat_map(|state| self.conflicts_in(state))
    }

    /// The conflicts of one state, by token.
    pub fn conflicts_in(&self, state: StateId) -> Vec<Conflict> {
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

/// Fails if so many sets of terminals would take too much memory.
fn check_set_count(grammar: &Grammar, count: usize) -> Result<(), LimitExceeded> {
    SET_BYTES.check(count.saturating_mul(grammar.terminal_count() / 8 + SET_OVERHEAD_BYTES))
}

/// The lookaheads that depend only on the rule. Even LR(0) accepts only on `$`.
fn simple_lookaheads(
    kind: TableKind,
    grammar: &Grammar,
    analysis: &Analysis,
    automaton: &Automaton,
) -> Result<Vec<Vec<FixedBitSet>>, LimitExceeded> {
    let set_count: usize = automaton.states.iter().map(|state| state.complete.len()).sum();
    check_set_count(grammar, set_count)?;
    let of_rule = |&rule: &RuleId| {
        let mut set = analysis.follow(grammar.rule(rule).lhs).clone();
        if kind == TableKind::Lr0 && rule != RuleId::AUGMENTED {
            set.insert_range(..);
        }
        set
    };
    Ok(automaton.states.iter().map(|state| state.complete.iter().map(of_rule).collect()).collect())
}

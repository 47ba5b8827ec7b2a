//! An LR table laid out for the parser's inner loop.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::OnceCell;

use hashbrown::HashMap;

use crate::grammar::RuleKind;
use crate::id::{RuleId, StateId, SymbolId};
use crate::language::Language;
use crate::table::LrTable;

/// A table with more cells (16 MB of them) is looked up in its sparse form.
const MOST_DENSE_CELLS: usize = 4 << 20;

/// An [`LrTable`], ready to drive a [`Glr`](super::Glr).
#[derive(Debug)]
pub struct Actions {
    table: LrTable,
    rules: Vec<RuleFacts>,
    /// A row for each state, with a last column for text that is no token. Empty if too large.
    cells: Vec<Action>,
    width: usize,
    run_states: Vec<StateId>,
    /// By symbol, the states that it leads to.
    reached_by: OnceCell<Vec<Vec<StateId>>>,
}

/// A cell of the table. On a nonterminal, a shift is the goto.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Action {
    Error,
    Shift(u16),
    Reduce(u16),
    Accept,
    /// Several actions, or a reduction that may loop: either way, work for the stack graph.
    Fork,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct RuleFacts {
    pub lhs: SymbolId,
    pub arity: u32,
    /// Numbers the rule's dotted forms apart from all others, and from all symbols.
    pub first_item: u32,
    pub is_step: bool,
    /// Its left side can be reduced for ever without a shift, through a cycle or hidden left
    /// recursion. Only the graph notices that it has been there before.
    pub may_loop: bool,
}

impl Actions {
    /// Lays out `table`, which must be one of `language`.
    pub fn new(language: &Language, table: LrTable) -> Self {
        let Language { grammar, analysis, .. } = language;
        let mut items = grammar.symbol_count();
        let rules = grammar.rules().map(|(_, rule)| {
            items += rule.rhs.len();
            RuleFacts {
                lhs: rule.lhs,
                arity: rule.rhs.len() as u32,
                first_item: (items - rule.rhs.len()) as u32,
                is_step: rule.kind == RuleKind::SequenceStep,
                may_loop: analysis.is_cyclic(rule.lhs) || analysis.hides_left_recursion(rule.lhs),
            }
        });
        let (rules, width) = (rules.collect(), grammar.symbol_count() + 1);
        let (cells, run_states, reached_by) = Default::default();
        let mut actions = Self { table, rules, cells, width, run_states, reached_by };
        if actions.table.state_count() * width <= MOST_DENSE_CELLS {
            actions.cells = actions.dense_cells();
        }
        actions.run_states = actions.run_states(language);
        actions
    }

    /// The table that this was made from.
    pub fn table(&self) -> &LrTable {
        &self.table
    }

    #[inline(always)]
    pub(super) fn rule(&self, rule: RuleId) -> RuleFacts {
        self.rules[rule.index()]
    }

    #[inline(always)]
    pub(super) fn action(&self, state: StateId, symbol: SymbolId) -> Action {
        self.cell(state, symbol, symbol.index().min(self.width - 1))
    }

    #[inline(always)]
    fn cell(&self, state: StateId, symbol: SymbolId, column: usize) -> Action {
        match self.cells.get(state.index() * self.width + column) {
            Some(&action) => action,
            None => self.sparse_action(state, symbol),
        }
    }

    #[inline(always)]
    pub(super) fn goto(&self, state: StateId, nonterminal: SymbolId) -> StateId {
        match self.cell(state, nonterminal, nonterminal.index()) {
            Action::Shift(next) => StateId::new(next.into()),
            _ => unreachable!("a reduction uncovers a state that predicted its rule"),
        }
    }

    /// The states that `symbol` leads to from `state`. From the unknown one, these are all that it
    /// leads to from anywhere.
    pub(super) fn successors(&self, state: StateId, symbol: SymbolId) -> &[StateId] {
        if state != StateId::UNKNOWN {
            let transitions = self.table.transitions(state);
            let found = transitions.binary_search_by_key(&symbol, |it| it.0);
            return found.map_or(&[], |at| core::slice::from_ref(&transitions[at].1));
        }
        let reached_by = self.reached_by.get_or_init(|| {
            let mut reached_by = vec![Vec::new(); self.width];
            for state in (0..self.table.state_count()).map(StateId::new) {
                for &(symbol, next) in self.table.transitions(state) {
                    reached_by[symbol.index()].push(next);
                }
            }
            for states in &mut reached_by {
                states.sort_unstable();
                states.dedup();
            }
            reached_by
        });
        reached_by.get(symbol.index()).map_or(&[], Vec::as_slice)
    }

    /// The rules that `state` reduces by on `terminal`.
    pub(super) fn reductions(
        &self,
        state: StateId,
        terminal: SymbolId,
    ) -> impl Iterator<Item = RuleId> {
        let reductions = self.table.reductions(state);
        reductions.filter(move |(_, on)| on.contains(terminal.index())).map(|(rule, _)| rule)
    }

    /// The state that a run of sequence items records when it is built on `state`.
    ///
    /// Statements parse alike at the top level and in a block, though the states that hold their
    /// sequences differ. Giving such states one name lets an opening brace move a million
    /// statements into a block in logarithmic time.
    #[inline]
    pub(super) fn run_state(&self, state: StateId) -> StateId {
        self.run_states[state.index()]
    }

    fn run_states(&self, Language { grammar, analysis, .. }: &Language) -> Vec<StateId> {
        let mut first_alike = HashMap::new();
        let states = (0..self.table.state_count()).map(StateId::new);
        let run_state = |state| {
            let mut kernel = self.table.kernel(state).iter();
            let step = kernel.find(|item| item.dot == 1 && self.rule(item.rule).is_step);
            let Some(step) = step else { return state };
            // While it parses an item, the parser asks this state only for its gotos and for its
            // action on the item's first token.
            let corners = analysis.left_corners(&grammar.rule(step.rule).rhs[1..]);
            let firsts = corners.iter().flat_map(|&symbol| analysis.first(symbol).ones());
            let gotos = self.table.transitions(state).iter().map(|&(symbol, _)| symbol);
            let asked =
                firsts.map(SymbolId::new).chain(gotos.filter(|&it| !grammar.is_terminal(it)));
            let answers: Vec<_> =
                asked.map(|symbol| (symbol, self.action(state, symbol))).collect();
            // Two forks need not be the same fork.
            if answers.iter().any(|answer| answer.1 == Action::Fork) {
                return state;
            }
            *first_alike.entry((step.rule, answers)).or_insert(state)
        };
        states.map(run_state).collect()
    }

    fn dense_cells(&self) -> Vec<Action> {
        let mut cells = vec![Action::Error; self.table.state_count() * self.width];
        for (state, row) in cells.chunks_mut(self.width).enumerate() {
            let state = StateId::new(state);
            for &(symbol, next) in self.table.transitions(state) {
                row[symbol.index()] = Action::Shift(next.index() as u16);
            }
            for (rule, terminals) in self.table.reductions(state) {
                terminals.ones().for_each(|on| row[on] = self.with_reduction(row[on], rule));
            }
        }
        cells
    }

    #[cold]
    fn sparse_action(&self, state: StateId, symbol: SymbolId) -> Action {
        if state == StateId::UNKNOWN {
            return Action::Fork;
        }
        let next = self.table.transition(state, symbol);
        let shift = next.map_or(Action::Error, |next| Action::Shift(next.index() as u16));
        self.reductions(state, symbol).fold(shift, |action, rule| self.with_reduction(action, rule))
    }

    fn with_reduction(&self, action: Action, rule: RuleId) -> Action {
        match action {
            Action::Error if rule == RuleId::AUGMENTED => Action::Accept,
            Action::Error if !self.rule(rule).may_loop => Action::Reduce(rule.index() as u16),
            _ => Action::Fork,
        }
    }
}

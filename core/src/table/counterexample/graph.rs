//! An automaton seen backwards: where a state is entered from, and which items predict a symbol.
//!
//! Shifts that precedence took out are edges here, because the lookaheads were computed with them.
//! Paths avoid them where they can.

use alloc::collections::VecDeque;
use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;

use crate::analysis::Analysis;
use crate::analysis::shortest::Shortest;
use crate::grammar::filters::Winner;
use crate::grammar::{DottedRule, Grammar};
use crate::id::{StateId, SymbolId};
use crate::limit::{Limit, LimitExceeded};
use crate::table::LrTable;

pub(super) const STEPS: Limit = Limit { unit: "steps to explain a conflict", max: 5_000_000 };

/// States from the start state on, each entered from the one before.
pub(super) type Path = Vec<StateId>;

pub(super) struct Graph<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub table: &'a LrTable,
    pub shortest: Shortest,
    /// By state, those with a transition to it, nearest to the start first.
    pub sources: Vec<Vec<StateId>>,
    /// By state, its place in the order of distance from the start.
    pub rank: Vec<u32>,
    /// By state, once asked for: its items that wait for a nonterminal, sorted by that.
    waiting: Vec<Option<Rc<[DottedRule]>>>,
    /// The work on the current conflict, apart from the search for an ambiguity.
    pub steps: usize,
}

impl<'a> Graph<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis, table: &'a LrTable) -> Self {
        let count = table.state_count() + table.stranded;
        let (mut sources, mut rank) = (vec![Vec::new(); count], vec![u32::MAX; count]);
        let mut edges = VecDeque::from([(None, StateId::START)]);
        let mut removed = VecDeque::new();
        let mut ranked = 0;
        while let Some((source, state)) = edges.pop_front().or_else(|| removed.pop_front()) {
            sources[state.index()].extend(source);
            if rank[state.index()] == u32::MAX {
                (rank[state.index()], ranked) = (ranked, ranked + 1);
                edges.extend(table.transitions(state).iter().map(|it| (Some(state), it.1)));
                let lost =
                    table.resolutions_in(state).iter().filter(|it| it.winner != Winner::Shift);
                removed.extend(lost.map(|it| (Some(state), it.target)));
            }
        }
        let (shortest, waiting) = (Shortest::new(grammar), vec![None; count]);
        Self { grammar, analysis, table, shortest, sources, rank, waiting, steps: 0 }
    }

    pub fn charge(&mut self, steps: usize) -> Result<(), LimitExceeded> {
        self.steps += steps;
        STEPS.check(self.steps)
    }

    /// The items of `state` that predict `child`, which has its dot at the front.
    pub fn parents(&mut self, state: StateId, child: DottedRule) -> Vec<DottedRule> {
        let Self { grammar, analysis, table, .. } = *self;
        let waiting = self.waiting[state.index()].get_or_insert_with(|| {
            let mut items = table.items(grammar, analysis, state);
            items.retain(|&it| grammar.after_dot(it).is_some_and(|it| !grammar.is_terminal(it)));
            items.sort_by_key(|&it| grammar.after_dot(it));
            items.into()
        });
        let symbol = Some(grammar.rule(child.rule).lhs);
        let from = waiting.partition_point(|&it| grammar.after_dot(it) < symbol);
        waiting[from..].iter().copied().take_while(|&it| grammar.after_dot(it) == symbol).collect()
    }

    /// What stands after the symbol that `parent` waits for.
    pub fn beyond(&self, parent: DottedRule) -> &'a [SymbolId] {
        &self.grammar.rule(parent.rule).rhs[parent.dot as usize + 1..]
    }

    /// What stands after the dot.
    pub fn rest(&self, item: DottedRule) -> &'a [SymbolId] {
        &self.grammar.rule(item.rule).rhs[item.dot as usize..]
    }

    /// A shortest path to `state`.
    pub fn path_to(&self, state: StateId) -> Path {
        let back = |it: &StateId| self.sources[it.index()].first().copied();
        let mut path: Path = core::iter::successors(Some(state), back).collect();
        path.reverse();
        path
    }
}

/// `item` with its dot one symbol back.
pub(super) fn back(item: DottedRule) -> DottedRule {
    DottedRule { dot: item.dot - 1, ..item }
}

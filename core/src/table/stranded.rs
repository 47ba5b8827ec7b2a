//! Sets aside the states that precedence has cut off, as Bison does: no input leads to them, so
//! they and their conflicts do not count.
//!
//! They are numbered after all others and not deleted, because lookaheads were computed through
//! them, and a counterexample may have to show that.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use fixedbitset::FixedBitSet;

use super::LrTable;
use crate::id::StateId;

impl LrTable {
    pub(super) fn set_aside_stranded(&mut self) {
        let count = self.automaton.states.len();
        let mut reached = FixedBitSet::with_capacity(count);
        let mut pending = vec![StateId::START];
        while let Some(state) = pending.pop() {
            if !reached.put(state.index()) {
                pending.extend(self.transitions(state).iter().map(|it| it.1));
            }
        }
        self.stranded = count - reached.count_ones(..);
        if self.stranded == 0 {
            return;
        }
        let order: Vec<usize> = reached.ones().chain(reached.zeroes()).collect();
        let mut numbers = vec![StateId::START; count];
        order.iter().enumerate().for_each(|(new, &old)| numbers[old] = StateId::new(new));
        self.cores = order.iter().map(|&old| self.core(StateId::new(old))).collect();
        reorder(&mut self.automaton.states, &order);
        reorder(&mut self.lookaheads, &order);
        reorder(&mut self.split.keys, &order);
        for (_, target) in self.automaton.states.iter_mut().flat_map(|it| &mut it.transitions) {
            *target = numbers[target.index()];
        }
        for it in &mut self.resolutions {
            (it.state, it.target) = (numbers[it.state.index()], numbers[it.target.index()]);
        }
        self.resolutions.sort_by_key(|it| it.state);
    }
}

/// An empty list stays empty.
fn reorder<T: Default>(items: &mut Vec<T>, order: &[usize]) {
    *items = order.iter().filter_map(|&old| items.get_mut(old).map(take)).collect();
}

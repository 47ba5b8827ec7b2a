//! Numbers the trees of a dag, so that the n-th is found without listing those before it.
//!
//! The index of a node's tree divides into one index for each kid, as the digits of a number do.
//! Infinitely many trees are numbered too: kids with infinite counts take the index's bits in
//! turn, and such readings take indices in turn. Index 0 always takes first readings, and any
//! other index shrinks on its way round a cycle, so every index names a finite tree.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use hashbrown::HashSet;
use num_bigint::BigUint;

use super::arena::Dag;
use super::count::{Count, Counts};
use super::node::{Kind, NodeId};

/// How the indices of a choice point are dealt to its readings.
struct Deal {
    /// The first reading has infinitely many trees, and its first one comes before all others.
    lead: bool,
    finite: Vec<(usize, BigUint)>,
    infinite: Vec<usize>,
}

impl Counts {
    /// The reading that tree `index` of a choice point takes, and the index within that reading.
    pub fn reading(&self, dag: &Dag, choice: NodeId, index: &BigUint) -> (usize, BigUint) {
        if *index == BigUint::ZERO {
            return (self.first_reading(dag, choice), BigUint::ZERO);
        }
        let deal = self.deal(dag, choice);
        let mut rest = index - u8::from(deal.lead);
        for (reading, count) in deal.finite {
            if rest < count {
                return (reading, rest);
            }
            rest -= count;
        }
        rest += u8::from(deal.lead);
        let turn = usize::try_from(&rest % deal.infinite.len()).expect("a remainder of a usize");
        (deal.infinite[turn], rest / deal.infinite.len())
    }

    /// The index that tree `index` of a node gives each kid. Not for choice points.
    pub fn divide(&self, dag: &Dag, id: NodeId, index: &BigUint) -> Vec<BigUint> {
        let mut indices = alloc::vec![BigUint::ZERO; dag.kids(id).len()];
        if *index == BigUint::ZERO {
            return indices;
        }
        let mut rest = index.clone();
        let mut infinite = Vec::new();
        for (slot, &kid) in dag.kids(id).iter().enumerate().rev() {
            match self.of(dag, kid) {
                Count::Finite(count) => (indices[slot], rest) = (&rest % &count, &rest / &count),
                Count::Infinite => infinite.push(slot),
            }
        }
        let turns = infinite.len() as u64;
        for bit in (0..rest.bits()).filter(|&bit| rest.bit(bit)) {
            indices[infinite[(bit % turns) as usize]].set_bit(bit / turns, true);
        }
        indices
    }

    /// The index of a tree like tree `index` that takes `reading` at the choice point with the
    /// given identity. If that tree misses the choice point, as few readings as possible above
    /// it change.
    pub fn choosing(
        &self,
        dag: &Dag,
        root: NodeId,
        index: &BigUint,
        identity: u32,
        reading: usize,
    ) -> Option<BigUint> {
        // Each visit: the node, its tree, and the visit and slot that led to it.
        let mut visits = alloc::vec![(root, index.clone(), None)];
        let mut queue = VecDeque::from([0]);
        let mut seen = HashSet::new();
        let target = loop {
            let at = queue.pop_front()?;
            let (id, index, _) = visits[at].clone();
            if !seen.insert(id) {
                continue;
            }
            let is_choice = dag[id].kind() == Kind::Choice;
            if is_choice && dag.identity(id) == identity {
                break at;
            }
            let mut kids = alloc::vec![None; dag.kids(id).len()];
            if is_choice {
                let (taken, within) = self.reading(dag, id, &index);
                kids[taken] = Some(within);
            } else {
                kids = self.divide(dag, id, &index).into_iter().map(Some).collect();
            }
            for (slot, (&kid, index)) in dag.kids(id).iter().zip(kids).enumerate() {
                if dag[kid].is_ambiguous() && !self.is_filtered(kid) {
                    match index {
                        Some(_) => queue.push_front(visits.len()),
                        None => queue.push_back(visits.len()),
                    }
                    visits.push((kid, index.unwrap_or_default(), Some((at, slot))));
                }
            }
        };
        let (choice, current, mut above) = visits[target].clone();
        dag.kids(choice).get(reading).filter(|&&it| !self.is_filtered(it))?;
        let (taken, within) = self.reading(dag, choice, &current);
        let within = if taken == reading { within } else { BigUint::ZERO };
        let mut index = self.index_of_reading(dag, choice, reading, within);
        while let Some((at, slot)) = above {
            let (id, old, next) = &visits[at];
            index = if dag[*id].kind() == Kind::Choice {
                self.index_of_reading(dag, *id, slot, index)
            } else {
                let mut indices = self.divide(dag, *id, old);
                indices[slot] = index;
                self.unite(dag, *id, &indices)
            };
            above = *next;
        }
        Some(index)
    }

    /// The inverse of [`Self::reading`].
    fn index_of_reading(&self, dag: &Dag, id: NodeId, reading: usize, within: BigUint) -> BigUint {
        if reading == self.first_reading(dag, id) && within == BigUint::ZERO {
            return within;
        }
        let deal = self.deal(dag, id);
        let mut before = BigUint::ZERO;
        for (other, count) in deal.finite {
            if other == reading {
                return before + within + u8::from(deal.lead);
            }
            before += count;
        }
        let turn = deal.infinite.partition_point(|&other| other < reading);
        before + within * deal.infinite.len() + turn
    }

    /// The inverse of [`Self::divide`].
    fn unite(&self, dag: &Dag, id: NodeId, indices: &[BigUint]) -> BigUint {
        let kids = || dag.kids(id).iter().map(|&kid| self.of(dag, kid)).zip(indices);
        let infinite: Vec<_> = kids().rev().filter(|kid| kid.0 == Count::Infinite).collect();
        let mut index = BigUint::ZERO;
        for (turn, (_, part)) in infinite.iter().enumerate() {
            for bit in (0..part.bits()).filter(|&bit| part.bit(bit)) {
                index.set_bit(bit * infinite.len() as u64 + turn as u64, true);
            }
        }
        for (count, digit) in kids() {
            if let Count::Finite(count) = count {
                index = index * count + digit;
            }
        }
        index
    }

    fn deal(&self, dag: &Dag, choice: NodeId) -> Deal {
        let (mut finite, mut infinite) = (Vec::new(), Vec::new());
        for (reading, &id) in dag.kids(choice).iter().enumerate() {
            match self.of(dag, id) {
                Count::Finite(count) => finite.push((reading, count)),
                Count::Infinite => infinite.push(reading),
            }
        }
        Deal { lead: infinite.first() == Some(&self.first_reading(dag, choice)), finite, infinite }
    }

    fn first_reading(&self, dag: &Dag, choice: NodeId) -> usize {
        let first = dag.kids(choice).iter().position(|&reading| !self.is_filtered(reading));
        first.expect("a filter leaves a reading")
    }
}

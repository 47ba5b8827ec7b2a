//! Counts trees exactly: a sum at each choice point and a product everywhere else.
//!
//! Only nodes that hold a choice point are visited, and their counts are kept. Nodes do not
//! change, so after an edit only the rebuilt ones are counted.

use alloc::vec;
use core::fmt;

use hashbrown::{HashMap, HashSet};
use num_bigint::BigUint;

use super::arena::Dag;
use super::node::{Kind, NodeId};
use crate::limit::{Limit, LimitExceeded};

const COUNT_BYTES: Limit = Limit { unit: "bytes of tree counts", max: 256_000_000 };

/// A number of trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    /// So many.
    Finite(BigUint),
    /// The dag has a cycle.
    Infinite,
}

/// The counts of ambiguous nodes, but for readings: they are the most numerous, and each has one
/// parent to ask for it.
#[derive(Debug, Default)]
pub struct Counts {
    known: HashMap<NodeId, Count>,
    bytes: usize,
    /// The readings that a semantic filter has marked. They have no trees.
    filtered: HashSet<NodeId>,
}

impl Count {
    /// Whether there is a tree with this index.
    pub fn includes(&self, index: &BigUint) -> bool {
        match self {
            Self::Finite(count) => index < count,
            Self::Infinite => true,
        }
    }

    fn bytes(&self) -> usize {
        match self {
            Self::Finite(count) => count.bits() as usize / 8,
            Self::Infinite => 0,
        }
    }
}

impl From<usize> for Count {
    fn from(count: usize) -> Self {
        Self::Finite(count.into())
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(f),
            Self::Infinite => f.write_str("infinite"),
        }
    }
}

impl Counts {
    /// The number of trees under `root`.
    pub fn count(&mut self, dag: &Dag, root: NodeId) -> Result<Count, LimitExceeded> {
        let mut stack = vec![(root, false)];
        while let Some((id, kids_done)) = stack.pop() {
            if kids_done {
                let count = self.combine(dag, id);
                self.bytes += count.bytes();
                self.known.insert(id, count);
                COUNT_BYTES
                    .check(self.bytes)
                    .inspect_err(|_| (self.known, self.bytes) = Default::default())?;
            } else if self.is_unknown(dag, id) {
                // Whoever meets the node before its kids are done lies on a cycle with it.
                self.known.insert(id, Count::Infinite);
                stack.push((id, true));
                let own = [id];
                let holders = if dag[id].kind() == Kind::Choice { dag.kids(id) } else { &own };
                let kids = holders
                    .iter()
                    .filter(|&&it| !self.is_filtered(it))
                    .flat_map(|&it| dag.kids(it));
                stack.extend(
                    kids.filter(|&&kid| self.is_unknown(dag, kid)).map(|&kid| (kid, false)),
                );
            }
        }
        Ok(self.of(dag, root))
    }

    /// The count of a node beneath one that has been counted.
    pub(super) fn of(&self, dag: &Dag, id: NodeId) -> Count {
        self.known.get(&id).cloned().unwrap_or_else(|| self.combine(dag, id))
    }

    /// Whether a node beneath one that has been counted has more than one tree.
    pub fn has_several(&self, dag: &Dag, id: NodeId) -> bool {
        dag[id].is_ambiguous() && self.of(dag, id).includes(&1u8.into())
    }

    /// Whether a semantic filter has marked this reading.
    #[inline]
    pub fn is_filtered(&self, reading: NodeId) -> bool {
        self.filtered.contains(&reading)
    }

    /// Marks or unmarks a reading. Each node above it must be [recounted](Self::recount).
    pub fn set_filtered(&mut self, reading: NodeId, filtered: bool) {
        _ = if filtered { self.filtered.insert(reading) } else { self.filtered.remove(&reading) };
    }

    /// Has a node counted again when it is next asked for.
    pub fn recount(&mut self, id: NodeId) {
        self.bytes -= self.known.remove(&id).map_or(0, |count| count.bytes());
    }

    /// Drops what is known of a node whose slot is reclaimed.
    pub fn forget(&mut self, id: NodeId) {
        self.recount(id);
        self.filtered.remove(&id);
    }

    fn is_unknown(&self, dag: &Dag, id: NodeId) -> bool {
        dag[id].is_ambiguous() && !self.known.contains_key(&id)
    }

    fn combine(&self, dag: &Dag, id: NodeId) -> Count {
        let count = if dag[id].kind() == Kind::Choice {
            dag.kids(id).iter().map(|&reading| self.product(dag, reading)).sum()
        } else {
            self.product(dag, id)
        };
        count.map_or(Count::Infinite, Count::Finite)
    }

    fn product(&self, dag: &Dag, id: NodeId) -> Option<BigUint> {
        if self.is_filtered(id) {
            return Some(BigUint::ZERO);
        }
        let mut product = BigUint::from(1u8);
        for kid in dag.kids(id).iter().filter(|&&kid| dag[kid].is_ambiguous()) {
            match &self.known[kid] {
                Count::Finite(count) => product *= count,
                Count::Infinite => return None,
            }
        }
        Some(product)
    }
}

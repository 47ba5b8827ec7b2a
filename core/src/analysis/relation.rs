//! Relations on `0..n`, their strongly connected components, and sets propagated along them.
//!
//! This is the `Digraph` algorithm of DeRemer and Pennello, "Efficient Computation of LALR(1)
//! Look-Ahead Sets" (1982), in two passes and with an explicit stack.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

/// A directed graph.
pub(crate) struct Relation {
    successors: Vec<Vec<u32>>,
}

/// The strongly connected components of a [`Relation`].
pub(crate) struct Components {
    /// The component of each node. No edge leads to a higher number.
    pub of: Vec<u32>,
    /// The nodes, by rising component.
    order: Vec<usize>,
}

impl Relation {
    pub fn new(node_count: usize) -> Self {
        Self { successors: vec![Vec::new(); node_count] }
    }

    pub fn add(&mut self, from: usize, to: usize) {
        self.successors[from].push(to as u32);
    }

    pub fn successors(&self, node: usize) -> impl Iterator<Item = usize> {
        self.successors[node].iter().map(|&to| to as usize)
    }

    /// Tarjan's algorithm.
    pub fn components(&self) -> Components {
        const OPEN: u32 = u32::MAX;
        let count = self.successors.len();
        let mut components = Components { of: vec![OPEN; count], order: Vec::with_capacity(count) };
        let mut next_component = 0;
        // The least depth in `open` that a node is known to reach; 0 until it is visited.
        let mut low = vec![0; count];
        let mut open = Vec::new();
        let mut path = Vec::new();
        for root in 0..count {
            let mut entering = (low[root] == 0).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    open.push(node);
                    low[node] = open.len();
                    path.push((node, open.len(), 0));
                }
                let Some((node, depth, edge)) = path.last_mut() else { break };
                match self.successors[*node].get(*edge).map(|&to| to as usize) {
                    Some(to) if low[to] == 0 => entering = Some(to),
                    Some(to) => {
                        if components.of[to] == OPEN {
                            low[*node] = low[*node].min(low[to]);
                        }
                        *edge += 1;
                    }
                    None => {
                        if low[*node] == *depth {
                            for member in open.drain(*depth - 1..) {
                                components.of[member] = next_component;
                                components.order.push(member);
                            }
                            next_component += 1;
                        }
                        path.pop();
                    }
                }
            }
        }
        components
    }

    /// Adds to each node's set the sets of all nodes that it reaches, with one union per edge.
    pub fn propagate(&self, sets: &mut [FixedBitSet]) {
        let Components { of, order } = self.components();
        for members in order.chunk_by(|&a, &b| of[a] == of[b]) {
            let (leader, others) = (members[0], &members[1..]);
            let mut union = core::mem::take(&mut sets[leader]);
            // Each of the other members is some member's successor, so its own set comes in too.
            for to in members.iter().flat_map(|&member| self.successors(member)) {
                union.union_with(&sets[to]);
            }
            others.iter().for_each(|&member| sets[member].clone_from(&union));
            sets[leader] = union;
        }
    }
}

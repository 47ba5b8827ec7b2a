//! Reclaims the nodes that no version of the document holds, a little after each edit.
//!
//! Cycles rule out reference counts, and a full sweep would walk the whole document. So marking
//! and sweeping are paid for by allocation: each new node buys a fixed number of steps. No write
//! barrier is needed. Old nodes never change, and a new node, born marked, points only to new
//! nodes and to those that the roots held when the round began.

use alloc::vec::Vec;

use super::arena::Dag;
use super::node::{Kind, MARK, NodeId};

/// A round takes about two steps a slot, so it ends before the arena has grown by a quarter.
const STEPS_PER_NODE: usize = 8;
/// A round begins once this share of the arena has been made anew.
const IDLE_SHARE: usize = 8;

/// Whatever is kept by [`NodeId`], and must not outlive the node.
pub trait Notes {
    /// The node's slot is being reclaimed.
    fn forget(&mut self, id: NodeId);
}

/// An incremental mark-and-sweep collector for one [`Dag`].
#[derive(Debug)]
pub struct Collector {
    phase: Phase,
    grey: Vec<NodeId>,
    /// How many nodes had been made when they were last paid for.
    paid: u32,
}

#[derive(Clone, Copy, Debug)]
enum Phase {
    Idle { made: usize },
    Mark,
    Sweep { next: usize },
}

impl Collector {
    /// A collector that owes nothing for the nodes made so far.
    pub fn new(dag: &Dag) -> Self {
        Self { phase: Phase::Idle { made: 0 }, grey: Vec::new(), paid: dag.made() }
    }

    /// Does the work that the nodes made since the last call have paid for.
    pub fn keep_pace(
        &mut self,
        dag: &mut Dag,
        notes: &mut impl Notes,
        roots: impl Iterator<Item = NodeId>,
    ) {
        let fresh = (dag.made() - self.paid) as usize;
        self.paid = dag.made();
        if let Phase::Idle { made } = &mut self.phase {
            *made += fresh;
            if *made < dag.slots() / IDLE_SHARE {
                return;
            }
            self.begin(dag, roots);
        }
        self.advance(dag, notes, fresh.saturating_mul(STEPS_PER_NODE));
    }

    /// Reclaims all garbage now.
    pub fn finish(
        &mut self,
        dag: &mut Dag,
        notes: &mut impl Notes,
        roots: impl Iterator<Item = NodeId>,
    ) {
        self.advance(dag, notes, usize::MAX);
        self.begin(dag, roots);
        self.advance(dag, notes, usize::MAX);
        self.paid = dag.made();
    }

    fn begin(&mut self, dag: &mut Dag, roots: impl Iterator<Item = NodeId>) {
        // Every node in use bears the old mark, so flipping its meaning unmarks them all.
        dag.live_mark ^= MARK;
        self.grey.extend(roots);
        self.phase = Phase::Mark;
    }

    fn advance(&mut self, dag: &mut Dag, notes: &mut impl Notes, steps: usize) {
        let is_marked = |dag: &Dag, id: NodeId| dag[id].bits & MARK == dag.live_mark;
        for _ in 0..steps {
            match self.phase {
                Phase::Idle { .. } => return,
                Phase::Mark => match self.grey.pop() {
                    Some(id) if is_marked(dag, id) => {}
                    Some(id) => {
                        dag.nodes[id].bits ^= MARK;
                        self.grey.extend_from_slice(dag.kids(id));
                    }
                    None => self.phase = Phase::Sweep { next: 0 },
                },
                Phase::Sweep { next } if next == dag.slots() => {
                    self.phase = Phase::Idle { made: 0 }
                }
                Phase::Sweep { next } => {
                    let id = NodeId::new(next);
                    if dag[id].kind != Kind::Free && !is_marked(dag, id) {
                        notes.forget(id);
                        dag.release(id);
                    }
                    self.phase = Phase::Sweep { next: next + 1 };
                }
            }
        }
    }
}

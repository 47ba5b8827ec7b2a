//! Gives each cycle of the dag a way out.
//!
//! Where `A ⇒⁺ A`, a phrase is its own descendant. Readings are reordered, no more than is needed,
//! so that taking the first at every choice point leads to a finite tree.

use alloc::vec::Vec;

use hashbrown::HashSet;

use super::arena::Dag;
use super::node::{AMBIGUOUS, Kind, Node, NodeId};

impl Dag {
    /// Orders the readings of `nodes`, given kids first, and sums up their kids again.
    pub(super) fn settle_cycles(&mut self, nodes: &[NodeId]) {
        // A cycle stays on one stretch of text, so shorter nodes never wait for longer ones.
        let mut nodes = nodes.to_vec();
        nodes.sort_by_key(|&node| self[node].len);
        let groups: Vec<_> = nodes.chunk_by(|&a, &b| self[a].len == self[b].len).collect();
        for group in groups {
            let mut waiting = group.to_vec();
            let mut endless: HashSet<NodeId> = group.iter().copied().collect();
            while !waiting.is_empty() {
                let before = waiting.len();
                waiting.retain(|&node| {
                    let ends = self.first_kids(node).iter().all(|kid| !endless.contains(kid));
                    if ends {
                        endless.remove(&node);
                        self.sum_up_again(node);
                    }
                    !ends
                });
                if waiting.len() == before {
                    let mut moved = false;
                    for &node in waiting.iter() {
                        moved |= self.put_way_out_first(node, &endless);
                    }
                    assert!(moved, "a parser finds a finite derivation of each phrase first");
                }
            }
        }
    }

    /// The kids of a node in the first tree.
    fn first_kids(&self, id: NodeId) -> &[NodeId] {
        if self[id].kind == Kind::Choice { &self.kids(id)[..1] } else { self.kids(id) }
    }

    fn put_way_out_first(&mut self, id: NodeId, endless: &HashSet<NodeId>) -> bool {
        let way_out = self.kids(id).iter().position(|reading| !endless.contains(reading));
        let Some(way_out) = way_out.filter(|_| self[id].kind == Kind::Choice) else { return false };
        self.kids_mut(id)[..=way_out].rotate_right(1);
        true
    }

    fn sum_up_again(&mut self, id: NodeId) {
        let mut sum = Node::blank(Kind::Part, 0);
        self.first_kids(id).iter().for_each(|&kid| sum.extend(&self[kid]));
        let node = &mut self.nodes[id];
        (node.first, node.reach) = (sum.first, sum.reach);
        node.bits |= sum.bits & AMBIGUOUS;
    }
}

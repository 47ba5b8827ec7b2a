//! Copies empty subtrees, so that no two places share one (Wagner and Graham, section 3.5).

use alloc::vec;

use hashbrown::HashMap;

use super::arena::Dag;
use super::node::{Kind, NodeId};

/// An empty phrase can be exponential in the grammar: `A → B B`, `B → C C`, and so on. Once one
/// copy has this many nodes, the rest of it shares what it has already, readings apart.
const MOST_UNSHARED: usize = 256;

impl Dag {
    /// A copy of the empty subtree at `root`. A cycle in it is a cycle in the copy.
    pub(super) fn copy_empty(&mut self, root: NodeId) -> NodeId {
        let root_copy = self.duplicate(root);
        if self.kids(root).is_empty() {
            return root_copy;
        }
        // For each original, its latest copy and whether that is on the path.
        let mut copies = HashMap::<_, _>::from_iter([(root, (root_copy, true))]);
        let mut path = vec![(root, root_copy, 0)];
        let mut made = 1;
        while let Some((original, copy, slot)) = path.pop() {
            let Some(&kid) = self.kids(original).get(slot) else {
                copies.insert(original, (copy, false));
                continue;
            };
            path.push((original, copy, slot + 1));
            let may_share = made >= MOST_UNSHARED && self[original].kind() != Kind::Choice;
            self.kids_mut(copy)[slot] = match copies.get(&kid) {
                Some(&(known, on_path)) if on_path || may_share => known,
                _ => {
                    let kid_copy = self.duplicate(kid);
                    made += 1;
                    copies.insert(kid, (kid_copy, true));
                    path.push((kid, kid_copy, 0));
                    kid_copy
                }
            };
        }
        root_copy
    }
}

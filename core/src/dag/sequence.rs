//! Balanced sequences (Wagner and Graham, section 3.4).
//!
//! A sequence is parsed as `H → α | H β`. Each `β` becomes a step, and steps are joined into runs,
//! which are AVL trees. The runs hang from a spine whose foot is the production `H → α`, and get
//! strictly lower from left to right, like the digits of a binary counter. So every item lies at
//! logarithmic depth, and the sequence is a finished node after every append: nothing is left to
//! balance at its end, and the stack graph can take it over at any time.

use super::arena::Dag;
use super::node::{Context, Kind, Node, NodeId};

impl Dag {
    /// The sequence `sequence` followed by `run`.
    ///
    /// The fresh part of its spine is recycled, so the caller must be its only holder.
    #[inline]
    pub fn append(&mut self, sequence: NodeId, run: NodeId, context: Option<Context>) -> NodeId {
        let (mut sequence, mut run) = (sequence, run);
        while self[sequence].kind == Kind::Spine {
            let [shorter, last] = self[sequence].slots;
            if self[last].height() > self[run].height() {
                break;
            }
            if self.is_fresh(sequence) {
                self.release(sequence);
            }
            (sequence, run) = (shorter, self.concatenate(last, run));
        }
        let rule = self[run].rule().expect("a run has the rule of its steps");
        self.branch(Kind::Spine, rule, [sequence, run].into_iter(), context)
    }

    /// Joins two runs, where `right` is at least as high. It recurses on the heights' difference.
    fn concatenate(&mut self, left: NodeId, right: NodeId) -> NodeId {
        if self[right].height() <= self[left].height() + 1 {
            return self.join(left, right);
        }
        let [inner, outer] = self[right].slots;
        let grown = self.concatenate(left, inner);
        if self[grown].height() <= self[outer].height() + 1 {
            return self.join(grown, outer);
        }
        let [a, b] = self[grown].slots;
        if self[a].height() >= self[b].height() {
            let right = self.join(b, outer);
            return self.join(a, right);
        }
        let [b1, b2] = self[b].slots;
        let (left, right) = (self.join(a, b1), self.join(b2, outer));
        self.join(left, right)
    }

    #[inline]
    fn join(&mut self, left: NodeId, right: NodeId) -> NodeId {
        let (l, r) = (&self[left], &self[right]);
        let mut node = Node::blank(Kind::Join, l.label.into());
        node.extend(l);
        node.extend(r);
        node.bits |= 1 + l.height().max(r.height()) as u8;
        node.slots = [left, right];
        // Each step leaves the parser in the state it found, so a run can be reused if both
        // halves can.
        node.set_context(r.context().filter(|_| l.state == r.state));
        self.add(node)
    }
}

//! The tree opened at the parse position, with the parse queue standing in the gap.
//!
//! Each node above the position is a [`Frame`], whose kids lie on two stacks. The text reads: the
//! left stacks from the root down, the queue, and the right stacks from the position up. Every
//! operation here keeps that order, which is why no text is ever lost or moved.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;
use core::mem::take;

use super::node::{Joiner, Kind, Node};
use super::queue::Queue;
use crate::id::SymbolId;

pub(crate) struct Position {
    /// From the root down.
    pub frames: Vec<Frame>,
    /// The tokens and subtrees to be parsed, and behind them those that lie past the cursor.
    pub queue: Queue,
    /// Where the queue's text begins.
    pub offset: usize,
    pub(super) next_id: u32,
    pub(super) steps: Cell<usize>,
    /// The id that the first node would have had, were all of the tree's nodes new.
    first_id: u32,
}

/// A node above the position.
pub(crate) struct Frame {
    /// Without its kids.
    pub node: Node,
    /// The kids before the position, and those after it. The nearest are last.
    pub left: Vec<Node>,
    pub right: Vec<Node>,
}

impl Frame {
    pub(super) fn is_list(&self) -> bool {
        self.node.kind == Kind::List
    }

    pub(super) fn joiner(&self) -> Joiner {
        Joiner(Kind::Run, self.node.symbol)
    }

    /// A list needs no open node for an element that it lacks.
    fn keeps(&self, kid: &Node) -> bool {
        !self.is_list() || !kid.is_empty() || kid.kind == Kind::Errors
    }

    pub(super) fn push_right(&mut self, kid: Node) {
        if self.keeps(&kid) {
            self.right.push(kid);
        }
    }

    /// Stretches are joined as they come, so that the stack stays short.
    pub(super) fn push_left(&mut self, mut kid: Node) {
        if !self.keeps(&kid) {
            return;
        }
        if kid.kind == Kind::Errors && !kid.is_empty() {
            if let Some(last) = self.left.pop_if(|it| it.kind == Kind::Errors && !it.is_empty()) {
                kid = Joiner::ERRORS.join(last, kid);
            }
        } else if self.is_list() {
            let runs = self.joiner();
            while let Some(last) = self.left.pop_if(|it| runs.height(it) <= runs.height(&kid)) {
                kid = runs.join(last, kid);
            }
        }
        self.left.push(kid);
    }
}

impl Position {
    /// The position before all of the text.
    pub(super) fn new(mut root: Node, next_id: u32) -> Self {
        let first_id = next_id.wrapping_sub(root.size);
        let right = take(&mut root.kids).into_iter().rev().collect();
        let frames = vec![Frame { node: root, left: Vec::new(), right }];
        Self { frames, queue: Queue::default(), offset: 0, next_id, steps: Cell::new(0), first_id }
    }

    pub fn top(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    pub(super) fn top_mut(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("the root stays")
    }

    /// The node at the position.
    pub fn next(&self) -> Option<&Node> {
        self.top().right.last()
    }

    pub(super) fn pop_next(&mut self) -> Node {
        self.count();
        self.top_mut().right.pop().expect("there is a node at the position")
    }

    pub(super) fn is_at_root(&self) -> bool {
        self.frames.len() == 1
    }

    /// At least as many nodes as there are.
    pub(super) fn node_count(&self) -> usize {
        self.next_id.wrapping_sub(self.first_id) as usize
    }

    pub(super) fn new_id(&mut self) -> u32 {
        self.next_id = self.next_id.wrapping_add(1);
        self.next_id.wrapping_sub(1)
    }

    pub(super) fn open_node(&mut self, symbol: SymbolId) -> Node {
        Node::blank(self.new_id(), Kind::Open, symbol)
    }

    /// The symbols that are still to be found, as an LL(1) parser's stack would have them.
    pub(super) fn stack(&self) -> impl Iterator<Item = SymbolId> {
        let symbols = self.frames.iter().rev().flat_map(|frame| {
            self.count();
            let members = if frame.is_list() { &[][..] } else { &frame.right };
            let members = members.iter().rev().filter(|it| it.kind != Kind::Errors);
            members.map(|it| it.symbol).chain(frame.is_list().then_some(frame.node.symbol))
        });
        symbols.chain([SymbolId::END])
    }

    /// Puts `piece` before the position.
    pub(super) fn graft(&mut self, piece: Node) {
        self.offset += piece.len();
        self.top_mut().push_left(piece);
    }

    /// Moves over the node at the position.
    pub(super) fn pass(&mut self) {
        let node = self.pop_next();
        self.graft(node);
    }

    /// Moves to the start of the first kid of the node at the position.
    pub(super) fn enter(&mut self) {
        let mut node = self.pop_next();
        let mut right = take(&mut node.kids);
        right.reverse();
        match node.kind {
            Kind::Run => self.top_mut().right.append(&mut right),
            _ => self.frames.push(Frame { node, left: Vec::new(), right }),
        }
    }

    /// Moves to the end of the node above the position.
    pub(super) fn leave(&mut self) {
        let node = self.close();
        self.top_mut().push_left(node);
    }

    /// Moves the node at the position to the queue's end, and leaves an open node in its stead.
    pub(super) fn displace(&mut self) {
        let node = self.pop_next();
        if node.kind != Kind::Errors && !self.top().is_list() {
            let open = self.open_node(node.symbol);
            self.top_mut().right.push(open);
        }
        self.queue.push_back(node);
    }

    /// From the start of the text to `offset`, where a token ends.
    pub(super) fn seek(&mut self, offset: usize) {
        while let Some(node) = self.next().filter(|_| self.offset < offset) {
            match node.kind {
                _ if self.offset + node.len() <= offset => self.pass(),
                Kind::Errors => {
                    self.displace();
                    for piece in self.queue.split_off(offset - self.offset) {
                        self.graft(piece.displaced());
                    }
                }
                _ => self.enter(),
            }
        }
        self.back_up();
    }

    /// Moves the text up to `end` into the queue as whole subtrees, with the errors next to it.
    pub(super) fn cut(&mut self, end: usize) {
        loop {
            let at = self.offset + self.queue.bytes();
            match self.next() {
                None if self.is_at_root() => break,
                None => self.leave(),
                Some(node) if node.is_empty() => self.pass(),
                Some(node) if node.kind == Kind::Errors || at + node.len() <= end => {
                    self.displace()
                }
                Some(node) if at < end || node.begins_with_error => self.enter(),
                Some(_) => break,
            }
        }
        self.back_up();
    }

    /// The paper's BackUp: moves left as far as the last token, and reopens all that it passes.
    /// The tree is then as it was when that token had just been grafted.
    pub(super) fn back_up(&mut self) {
        self.retreat(self.offset);
    }

    /// Backs up to the token that ends at `offset`. The text after it returns to the queue.
    pub(super) fn retreat(&mut self, offset: usize) {
        loop {
            self.count();
            let (at, is_at_root) = (self.offset, self.is_at_root());
            let top = self.top_mut();
            let Some(mut last) = top.left.pop_if(|it| at > offset || it.loose || it.is_empty())
            else {
                if is_at_root || !top.left.is_empty() {
                    return;
                }
                top.node.suspect = true;
                let node = self.close();
                self.top_mut().push_right(node);
                continue;
            };
            if at - last.len() >= offset {
                if last.kind != Kind::Errors && !top.is_list() {
                    let id = if last.is_empty() { last.id } else { self.new_id() };
                    self.top_mut().right.push(Node::blank(id, Kind::Open, last.symbol));
                }
                self.offset -= last.len();
                self.queue.push_front(last);
            } else if last.kind == Kind::Run {
                top.left.append(&mut last.kids);
            } else {
                let left = take(&mut last.kids);
                self.frames.push(Frame { node: last, left, right: Vec::new() });
            }
        }
    }

    /// The root. The queue must be empty.
    pub(super) fn close_all(&mut self) -> Node {
        while !self.is_at_root() {
            self.leave();
        }
        self.close()
    }

    /// A production that has lost all its text is deleted, which leaves an open node.
    fn close(&mut self) -> Node {
        let frame = self.frames.pop().expect("there is a frame");
        let (runs, is_list) = (frame.joiner(), frame.is_list());
        let Frame { node, mut left, right } = frame;
        self.steps.set(self.steps.get() + 1 + if is_list { left.len() + right.len() } else { 0 });
        if is_list {
            // The stretches nearest to the position are the lowest, so they are joined first.
            let before = left.drain(..).rev().reduce(|after, before| runs.join(before, after));
            let after = right.into_iter().rev().reduce(|before, after| runs.join(before, after));
            left.extend(before.into_iter().chain(after).reduce(|a, b| runs.join(a, b)));
        } else {
            left.extend(right.into_iter().rev());
        }
        left.shrink_to_fit();
        let node = node.with_kids(left);
        match node.is_empty() && node.flawed && !self.frames.is_empty() {
            true => Node::blank(node.id, Kind::Open, node.symbol),
            false => node,
        }
    }

    fn count(&self) {
        self.steps.set(self.steps.get() + 1);
    }
}

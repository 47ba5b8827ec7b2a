//! The parse queue, which holds subtrees as well as tokens.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::mem::take;

use super::node::Node;

/// Pieces of text, none of them empty.
#[derive(Default)]
pub(crate) struct Queue {
    pieces: VecDeque<Node>,
    bytes: usize,
}

impl Queue {
    pub fn front(&self) -> Option<&Node> {
        self.pieces.front()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Node> {
        self.pieces.iter()
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub(super) fn pop(&mut self) -> Node {
        let piece = self.pieces.pop_front().expect("the queue has a front");
        self.bytes -= piece.len();
        piece
    }

    pub(super) fn push_front(&mut self, piece: Node) {
        if !piece.is_empty() {
            self.bytes += piece.len();
            self.pieces.push_front(piece);
        }
    }

    pub(super) fn push_back(&mut self, piece: Node) {
        if !piece.is_empty() {
            self.bytes += piece.len();
            self.pieces.push_back(piece);
        }
    }

    /// The paper's Reduce.
    pub(super) fn reduce(&mut self) {
        take(&mut self.pop().kids).into_iter().rev().for_each(|kid| self.push_front(kid));
    }

    /// Removes the first `bytes`, which must end with a token.
    pub(super) fn split_off(&mut self, mut bytes: usize) -> Vec<Node> {
        let mut pieces = Vec::new();
        while let Some(len) = self.front().map(Node::len).filter(|_| bytes > 0) {
            if len > bytes {
                self.reduce();
            } else {
                bytes -= len;
                pieces.push(self.pop());
            }
        }
        pieces
    }
}

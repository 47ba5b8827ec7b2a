//! One tree of a phrase, for setting readings side by side.
//!
//! It is unfolded level by level, since readings differ at the top, and it has no choice points.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::source::Source;
use super::{DagScene, SceneNode, Shape};
use crate::dag::{Kind, Piece};
use crate::lex::Scanner;

impl Source<'_> {
    /// The first tree of `root` that the filters leave, with at most `budget` nodes.
    pub fn first_tree(&self, root: Piece, budget: usize) -> DagScene {
        let mut scanner = Scanner::new(&self.language.lexer, self.text);
        let mut scene =
            DagScene { nodes: vec![self.tree_node(&mut scanner, root)], roots: vec![0] };
        let mut queue = VecDeque::from([(0, root)]);
        while let Some((at, piece)) = queue.pop_front() {
            let Some(kids) = self.shown_kids(piece, budget.saturating_sub(scene.nodes.len()))
            else {
                continue;
            };
            scene.nodes[at].folded = false;
            for kid in kids {
                let new = scene.nodes.len();
                scene.nodes[at].kids.push(new);
                scene.nodes.push(self.tree_node(&mut scanner, kid));
                queue.push_back((new, kid));
            }
        }
        scene
    }

    /// The kids of a production as a tree has them, unless there are more than `most`.
    fn shown_kids(&self, parent: Piece, most: usize) -> Option<Vec<Piece>> {
        let mut kids = Vec::new();
        let mut stack = vec![parent];
        while let Some(piece) = stack.pop() {
            let node = &self.dag[piece.node];
            if node.kind() == Kind::Choice {
                let (reading, _) = self.counts.reading(self.dag, piece.node, &BigUint::ZERO);
                stack.extend(self.dag.placed_kids(piece).nth(reading));
            } else if piece == parent || node.is_hidden(&self.language.grammar) {
                let first = stack.len();
                stack.extend(self.dag.placed_kids(piece));
                stack[first..].reverse();
            } else if kids.len() < most {
                kids.push(piece);
            } else {
                return None;
            }
        }
        Some(kids)
    }

    fn tree_node(&self, scanner: &mut Scanner<'_>, piece: Piece) -> SceneNode {
        let node = &self.dag[piece.node];
        SceneNode {
            id: self.dag.identity(piece.node).into(),
            shape: node.rule().map_or(Shape::Token, Shape::Production),
            symbol: node.symbol(&self.language.grammar),
            span: scanner.trim(self.dag.span(piece)),
            kids: Vec::new(),
            folded: true,
            lit: true,
            age: (self.age)(piece.node),
            filtered: None,
        }
    }
}

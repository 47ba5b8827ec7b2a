//! The choice points that no filter has settled, and the semantic pass that settles the others.

use alloc::boxed::Box;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::{Document, EngineState, Store};
use crate::dag::{Kind, NodeId, Piece};
use crate::id::{RuleId, SymbolId};
use crate::lex::Scanner;
use crate::limit::LimitExceeded;
use crate::scene::dag::DagScene;
use crate::semantic::Filter;
use crate::text::{Span, Text};

/// A choice point with several readings left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OpenChoice {
    /// Its id in a scene.
    pub id: u64,
    /// What is ambiguous.
    pub symbol: SymbolId,
    /// Its text.
    pub span: Span,
    /// The readings that are left: each one's position among all, and its rule.
    pub readings: Vec<(usize, RuleId)>,
    piece: Piece,
}

impl Document {
    /// Adds a semantic filter to the grammar's own, in place of any earlier one.
    pub fn set_filter(&mut self, filter: Option<Box<dyn Filter>>) {
        self.store.semantics.set_filter(&mut self.store.counts, filter);
        self.judged = false;
    }

    /// Runs the semantic pass, if an edit has left it to do, and says how many nodes it looked at.
    /// Whatever depends on it calls this first.
    pub fn judge(&mut self) -> Result<usize, LimitExceeded> {
        if let Some((root, text)) = self.last_sentence().filter(|_| !self.judged) {
            let Store { parser, dag, counts, semantics, .. } = &mut self.store;
            semantics.judge(&parser.language, &text, dag, counts, root)?;
            self.judged = true;
        }
        Ok(self.store.semantics.nodes_visited())
    }

    /// Whether the latest semantic pass has marked this reading.
    pub fn is_filtered(&self, reading: NodeId) -> bool {
        self.store.counts.is_filtered(reading)
    }

    /// The first `most` open choice points that some tree has, outermost and leftmost first.
    pub fn open_choices(&mut self, most: usize) -> Result<Vec<OpenChoice>, LimitExceeded> {
        self.count_trees()?;
        let Store { parser, text, dag, counts, .. } = &self.store;
        let mut scanner = Scanner::new(&parser.language.lexer, text);
        let mut stack = Vec::from_iter(self.root().map(|node| Piece { node, start: 0 }));
        let mut seen = HashSet::new();
        let mut choices = Vec::new();
        while let Some(piece) = stack.pop().filter(|_| choices.len() < most) {
            let node = &dag[piece.node];
            if !counts.has_several(dag, piece.node) || !seen.insert(piece.node) {
                continue;
            }
            let kids: Vec<_> = dag.placed_kids(piece).enumerate().collect();
            let left = kids.iter().filter(|kid| !counts.is_filtered(kid.1.node));
            if node.kind() == Kind::Choice && left.clone().count() > 1 {
                choices.push(OpenChoice {
                    id: dag.identity(piece.node).into(),
                    symbol: node.symbol(&parser.language.grammar),
                    span: scanner.trim(dag.span(piece)),
                    readings: left
                        .clone()
                        .filter_map(|&(i, kid)| Some((i, dag[kid.node].rule()?)))
                        .collect(),
                    piece,
                });
            }
            stack.extend(left.rev().map(|kid| kid.1));
        }
        Ok(choices)
    }

    /// The first tree of one reading of a choice point that [`Self::open_choices`] has just given,
    /// cut down to about `budget` nodes.
    pub fn reading_scene(
        &self,
        choice: &OpenChoice,
        reading: usize,
        budget: usize,
    ) -> Option<DagScene> {
        let reading = self.store.dag.placed_kids(choice.piece).nth(reading)?;
        Some(self.with_source(|source| source.first_tree(reading, budget)))
    }

    /// The root and the text of the latest version that was a sentence, if it is kept.
    pub(super) fn last_sentence(&self) -> Option<(NodeId, Text)> {
        match &self.engine {
            EngineState::Glr(glr) => glr
                .history
                .as_ref()
                .map(|it| (it.version.pieces[0].node, it.text(&self.store).clone())),
            _ => Some((self.root()?, self.text().clone())),
        }
    }
}

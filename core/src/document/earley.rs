//! The edit loop of Earley's parser: it keeps its lists up to the edit, and builds a new dag.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use super::syntax_error::SyntaxError;
use super::{Store, Work};
use crate::dag::{Collector, Counts, Dag, Heirs, NodeId, Piece, size_of};
use crate::limit::LimitExceeded;
use crate::parser::earley::{Earley, Options, Verdict};
use crate::scene::dag::Age;
use crate::site::Sites;

/// To match a new dag with the old one costs more than to build it, and serves only to animate the
/// difference. A dag larger than this is dropped instead.
const MOST_NODES_MATCHED: usize = 20_000;

#[derive(Debug)]
pub(super) struct EarleyLoop {
    pub parser: Earley,
    /// The root, or else the pieces of the text that parse.
    pub pieces: Vec<Piece>,
    pub root: Option<NodeId>,
    collector: Collector,
    /// How many nodes of the last parse took over an identity.
    rebuilt: usize,
}

impl EarleyLoop {
    pub fn new(store: &mut Store, options: Options) -> Result<Self, LimitExceeded> {
        let (parser, collector) = (Earley::new(options), Collector::new(&store.dag));
        let mut this = Self { parser, pieces: Vec::new(), root: None, collector, rebuilt: 0 };
        this.edit(store, &Sites::default())?;
        Ok(this)
    }

    /// Parses the store's text, which differs at `sites` from the one that was parsed last.
    pub fn edit(&mut self, store: &mut Store, sites: &Sites) -> Result<(), LimitExceeded> {
        let Store { parser, text, dag, counts, semantics, .. } = store;
        let language = &parser.language;
        let mut old = take(&mut self.pieces);
        (self.root, self.rebuilt) = (None, 0);
        if dag.slots() > MOST_NODES_MATCHED {
            (*dag, *counts) = (Dag::default(), Counts::default());
            semantics.clear();
            self.collector = Collector::new(dag);
            old.clear();
        }

        self.parser.parse(
            language,
            text,
            sites.first().map_or(usize::MAX, |site| site.old.from),
        )?;
        self.root = self.parser.build_dag(language, dag)?;
        self.pieces = match self.root {
            Some(node) => vec![Piece { node, start: 0 }],
            None => self.parser.build_pieces(language, dag)?,
        };

        if !old.is_empty() && dag.slots() <= 2 * MOST_NODES_MATCHED {
            let mut heirs = Heirs::find(dag, &language.grammar, &self.pieces);
            let dropped = heirs.dropped(dag, &language.grammar, &old, |_| true);
            heirs.inherit(dag, &language.grammar, &dropped, sites);
            self.rebuilt = heirs.rebuilt.len();
            self.collector.finish(
                dag,
                &mut (counts, semantics),
                self.pieces.iter().map(|piece| piece.node),
            );
        }
        Ok(())
    }

    pub fn syntax_error(&self) -> Option<SyntaxError> {
        let Verdict::Rejected { found, expected } = self.parser.verdict()? else { return None };
        Some(SyntaxError { found: *found, expected: expected.clone() })
    }

    /// No node is ever reused.
    pub fn age(&self, store: &Store, node: NodeId) -> Age {
        if store.dag.is_fresh(node) { Age::New } else { Age::Rebuilt }
    }

    pub fn work(&self, store: &Store) -> Work {
        let size = size_of(&store.dag, &store.parser.language.grammar, &self.pieces);
        Work {
            reused: 0,
            rebuilt: self.rebuilt,
            new: size - self.rebuilt,
            tokens_relexed: self.parser.list_count() - self.parser.lists_kept(),
            steps: self.parser.items_made(),
        }
    }
}

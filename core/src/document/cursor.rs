//! The edit loop of the parser that follows the cursor.
//!
//! Its tree is its own, since a dag has no open nodes. The dag is built only when it is asked for.

use alloc::vec::Vec;

use super::syntax_error::SyntaxError;
use super::{Document, EngineState, Parser, Store, Work};
use crate::dag::{Counts, Dag, Piece};
use crate::id::SymbolId;
use crate::limit::LimitExceeded;
use crate::parser::cursor::{Cursor, Guide, Marks, Observer};
use crate::parser::top_down::{Parse, Recovery, Unobserved, build, predict};
use crate::scene::cursor::{CursorScene, Recorder};
use crate::site::{Site, Sites};
use crate::text::{Span, Text};

#[derive(Debug)]
pub(super) struct CursorLoop {
    /// None after a limit was passed.
    tree: Option<Cursor>,
    /// The text that the tree is of.
    text: Text,
    /// None unless steps are recorded.
    scene: Option<CursorScene>,
    pub error: Option<SyntaxError>,
    /// Empty until the dag is built.
    pub pieces: Vec<Piece>,
}

impl CursorLoop {
    /// Parses the store's text, with the cursor at its end.
    pub fn new(store: &mut Store, is_recorded: bool) -> Result<Self, LimitExceeded> {
        let scene = is_recorded.then(CursorScene::default);
        let mut this =
            Self { tree: None, text: Text::new(), scene, error: None, pieces: Vec::new() };
        this.edit(store, &Sites::default())?;
        Ok(this)
    }

    /// Several sites are taken as one change, from the first to the last.
    pub fn edit(&mut self, store: &mut Store, sites: &Sites) -> Result<(), LimitExceeded> {
        let guide = store.parser.guide()?;
        let cover = |a: Span, b: Span| Span::new(a.from, b.to);
        let site = match (&self.tree, sites.first().zip(sites.last())) {
            (None, _) => Site { old: Span::default(), new: Span::new(0, store.text.byte_len()) },
            (_, Some((a, b))) => Site { old: cover(a.old, b.old), new: cover(a.new, b.new) },
            (_, None) => return Ok(()),
        };
        if !self.pieces.is_empty() {
            (store.dag, store.counts, self.pieces) =
                (Dag::default(), Counts::default(), Vec::new());
            store.semantics.clear();
        }
        let mut tree = self.tree.take().unwrap_or_else(|| Cursor::new(guide));
        self.record(&store.text, site.new.to, |observer| {
            tree.edit(guide, &store.text, site, observer)
        })?;
        let error = tree.first_error(guide, store.text.byte_len())?;
        self.error = error.map(SyntaxError::from);
        self.tree = Some(tree);
        Ok(())
    }

    fn move_cursor(&mut self, store: &Store, cursor: usize) -> Result<(), LimitExceeded> {
        let guide = store.parser.guide()?;
        let Some(mut tree) = self.tree.take() else { return Ok(()) };
        self.record(&store.text, cursor, |observer| tree.move_cursor(guide, cursor, observer))?;
        self.tree = Some(tree);
        Ok(())
    }

    fn record(
        &mut self,
        text: &Text,
        cursor: usize,
        run: impl FnOnce(Option<&mut dyn Observer>) -> Result<(), LimitExceeded>,
    ) -> Result<(), LimitExceeded> {
        let old = core::mem::replace(&mut self.text, text.clone());
        let Some(scene) = &mut self.scene else { return run(None) };
        let mut recorder = Recorder { texts: [&old, text], cursor, scene: CursorScene::default() };
        *scene = CursorScene::default();
        run(Some(&mut recorder))?;
        *scene = recorder.scene;
        Ok(())
    }

    pub fn accepted(&self) -> bool {
        self.tree.is_some() && self.error.is_none()
    }

    /// Builds the dag from the tree if that is complete, and otherwise from a batch parse.
    pub fn build_dag(&mut self, store: &mut Store) -> Result<(), LimitExceeded> {
        let Some(tree) = self.tree.as_ref().filter(|_| self.pieces.is_empty()) else {
            return Ok(());
        };
        let guide = store.parser.guide()?;
        let parse = match tree.is_complete() {
            true => Parse { derivation: tree.derivation(guide), ..Parse::default() },
            false => {
                predict(guide.language, guide.ll1, &store.text, Recovery::Panic, &mut Unobserved)?
            }
        };
        self.pieces = build(guide.language, &store.text, &parse, &mut store.dag)?;
        Ok(())
    }

    /// Nodes are changed in place, so none counts as rebuilt.
    pub fn work(&self) -> Work {
        let (size, cost) = self.tree.as_ref().map(|it| (it.size(), it.cost)).unwrap_or_default();
        let new = cost.nodes_made.min(size);
        Work {
            reused: size - new,
            rebuilt: 0,
            new,
            tokens_relexed: cost.tokens_relexed,
            steps: cost.steps,
        }
    }
}

impl Parser {
    fn guide(&self) -> Result<Guide<'_>, LimitExceeded> {
        Ok(Guide { language: &self.language, ll1: self.ll1()?, tables: self.cursor_tables()? })
    }
}

impl Document {
    /// Whether its engine is the one that follows the cursor.
    pub fn follows_cursor(&self) -> bool {
        matches!(self.engine, EngineState::Cursor(_))
    }

    /// Tells the engine that follows the cursor where it is now. Other engines have no use for it.
    pub fn move_cursor(&mut self, offset: usize) -> Result<(), LimitExceeded> {
        let EngineState::Cursor(cursor) = &mut self.engine else { return Ok(()) };
        let result = cursor.move_cursor(&self.store, offset.min(self.store.text.byte_len()));
        self.limit = self.limit.or(result.err());
        result
    }

    /// The soft templates and the error tokens that touch `window`. None for another engine.
    pub fn cursor_marks(&self, window: Span) -> Option<Marks> {
        let EngineState::Cursor(cursor) = &self.engine else { return None };
        let tree = cursor.tree.as_ref().zip(self.store.parser.guide().ok());
        Some(tree.map_or_else(Marks::default, |(tree, guide)| {
            tree.marks(guide, window, cursor.text.byte_len())
        }))
    }

    /// The last edit or move of the cursor, step by step. None unless steps are recorded.
    pub fn cursor_scene(&self) -> Option<&CursorScene> {
        let EngineState::Cursor(cursor) = &self.engine else { return None };
        cursor.scene.as_ref()
    }

    /// The tokens in the cursor parser's tree, and whether the tree is complete.
    pub fn cursor_frontier(&self) -> Option<(Vec<(SymbolId, Span)>, bool)> {
        let EngineState::Cursor(cursor) = &self.engine else { return None };
        cursor.tree.as_ref().map(|tree| (tree.tokens().collect(), tree.is_complete()))
    }
}

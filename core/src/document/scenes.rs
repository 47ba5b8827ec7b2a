//! What a document gives its views. The cost of each is that of its window, not of the text.

use alloc::vec::Vec;

use super::errors::FIRST_ERRORS;
use super::{Document, EngineState};
use crate::dag::NodeId;
use crate::limit::LimitExceeded;
use crate::parser::substring::Reparse;
use crate::scene::dag::{Age, DagRequest, DagScene, History, Source};
use crate::scene::earley::{EarleyRequest, EarleyScene};
use crate::scene::stack::StackScene;
use crate::text::Span;

impl Document {
    /// The dag around a place. A tree that does not exist is taken to be the first.
    pub fn dag_scene(&mut self, request: &DagRequest) -> Result<DagScene, LimitExceeded> {
        if let EngineState::Glr(glr) = &mut self.engine {
            glr.find_errors(&mut self.store, FIRST_ERRORS)?;
        }
        let tree = self.root_of_tree(&request.tree)?.map(|_| request.tree.clone());
        let request = DagRequest { tree: tree.unwrap_or_default(), ..*request };
        Ok(self.with_source(|source| source.scene(&request)))
    }

    pub(super) fn with_source<T>(&self, draw: impl FnOnce(&Source<'_>) -> T) -> T {
        let store = &self.store;
        let history = match &self.engine {
            EngineState::Glr(glr) => glr.history.as_ref().filter(|it| !it.pending.is_empty()),
            _ => None,
        };
        let history = history.map(|history| {
            let isolated = history.pending.iter().map(|&site| history.isolate(store, site).node);
            let mut isolated: Vec<_> = isolated.collect();
            isolated.sort();
            History { root: history.version.pieces[0].node, pending: &history.pending, isolated }
        });
        let root = self.last_sentence().map(|sentence| sentence.0);
        let pending = history.as_ref().map(|history| history.pending);
        let place = |span: Span| {
            pending.map_or(span, |it| Span::new(it.image(span.from).from, it.image(span.to).to))
        };
        let grammar = &store.parser.language.grammar;
        let source = Source {
            language: &store.parser.language,
            text: &store.text,
            dag: &store.dag,
            counts: &store.counts,
            pieces: self.pieces(),
            is_sentence: self.accepted(),
            history,
            age: &|node| self.age(node),
            reason: &|piece| {
                store.semantics.reason(grammar, &store.dag, root?, piece, &store.text, place)
            },
        };
        draw(&source)
    }

    /// The GLR parse of `window`, token by token. None for another engine.
    pub fn stack_scene(&mut self, window: Span) -> Result<Option<StackScene>, LimitExceeded> {
        match &mut self.engine {
            EngineState::Glr(glr) => glr.stack_scene(&mut self.store, window).map(Some),
            _ => Ok(None),
        }
    }

    /// The last edit as the GLR parser ran it. None before any edit, and for another engine.
    pub fn edit_scene(&mut self) -> Result<Option<StackScene>, LimitExceeded> {
        match &mut self.engine {
            EngineState::Glr(glr) => glr.edit_scene(&mut self.store),
            _ => Ok(None),
        }
    }

    /// The last edit, reparsed by substring in place of state matching. The document keeps its own
    /// dag, and the result's root lasts until the next call that takes the document mutably. None
    /// for another engine than GLR, and if no sentence came before the edit.
    pub fn reparse_by_substring(&mut self) -> Result<Option<Reparse>, LimitExceeded> {
        let EngineState::Glr(glr) = &mut self.engine else { return Ok(None) };
        glr.collect(&mut self.store);
        glr.reparse_by_substring(&mut self.store)
    }

    /// Earley's lists around a place. None for another engine.
    pub fn earley_scene(
        &mut self,
        request: EarleyRequest,
    ) -> Result<Option<EarleyScene>, LimitExceeded> {
        let EngineState::Earley(earley) = &mut self.engine else { return Ok(None) };
        earley.parser.scene(&self.store.parser.language, request).map(Some)
    }

    pub(super) fn age(&self, node: NodeId) -> Age {
        match &self.engine {
            EngineState::Glr(glr) => glr.age(&self.store, node),
            EngineState::Earley(earley) => earley.age(&self.store, node),
            EngineState::TopDown(_) | EngineState::Cursor(_) => Age::New,
        }
    }
}

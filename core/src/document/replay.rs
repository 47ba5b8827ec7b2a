//! Runs the GLR parser again, to learn what the real run did not keep.
//!
//! The parser is deterministic, so a replay does what the run did. Reuse gets it to any place in a
//! long text in logarithmic time. The nodes that it makes are garbage at once.

use super::Store;
use super::incremental::Incremental;
use super::syntax_error::SyntaxError;
use crate::id::StateId;
use crate::lex::Scanner;
use crate::limit::LimitExceeded;
use crate::parser::glr::{Glr, Point, Unobserved, split};
use crate::parser::substring::{Reparse, reparse};
use crate::scene::stack::{Recorder, StackScene};
use crate::site::Sites;
use crate::text::Span;

impl Incremental {
    /// The first error. The real run may have reduced on the offending token, so the stacks are
    /// built again as they stood before it.
    pub fn syntax_error(
        &mut self,
        store: &mut Store,
    ) -> Result<Option<SyntaxError>, LimitExceeded> {
        let Some(position) = self.stopped_at() else { return Ok(None) };
        let found = Scanner::new(&store.parser.language.lexer, &store.text).token_at(position);
        let expected = self.resumed(store, 0, position).and_then(|mut glr| glr.expected());
        self.collect(store);
        Ok(Some(SyntaxError { found, expected: expected? }))
    }

    /// The parse of `window`, token by token. If the parser stops before it gets there, the
    /// window moves back to show where.
    pub fn stack_scene(
        &mut self,
        store: &mut Store,
        window: Span,
    ) -> Result<StackScene, LimitExceeded> {
        let (parser, text) = (store.parser.clone(), store.text.clone());
        let last = self.stopped_at().unwrap_or(text.byte_len());
        let from = if window.from < last { window.from } else { last.saturating_sub(window.len()) };
        let end = self.root().map_or(last, |root| store.dag[root].len());
        let scene = self.resumed(store, 0, from.min(end)).and_then(|mut glr| {
            let mut recorder = Recorder::new(&parser.language, &text, &glr.tops());
            let ending = glr.run(window.to.saturating_add(1), &mut recorder)?;
            Ok(recorder.finish(ending))
        });
        self.collect(store);
        scene
    }

    /// The last edit as it ran.
    pub fn edit_scene(&mut self, store: &mut Store) -> Result<Option<StackScene>, LimitExceeded> {
        let Some((version, sites)) = &self.last.replay else { return Ok(None) };
        let Store { parser, table, text, dag, .. } = store;
        let mut recorder = Recorder::new(&parser.language, text, &[Point::START]);
        dag.begin_parse();
        recorder.follow_edit(dag, version, sites);
        let stream = split(dag, version, sites, &mut 0, &mut recorder);
        let mut glr = Glr::new(&parser.language, parser.actions(*table)?, dag, text, stream);
        let scene = glr.run(usize::MAX, &mut recorder).map(|ending| recorder.finish(ending));
        self.collect(store);
        scene.map(Some)
    }

    /// The edits since the last sentence, reparsed by substring.
    pub fn reparse_by_substring(
        &mut self,
        store: &mut Store,
    ) -> Result<Option<Reparse>, LimitExceeded> {
        let pending = self.history.as_ref().filter(|history| !history.pending.is_empty());
        let pending = pending.map(|history| (&history.version.pieces, &history.pending));
        let last = self.last.replay.as_ref().filter(|_| self.last.from_sentence);
        let Some((version, sites)) = pending.or(last.map(|it| (&it.0, &it.1))) else {
            return Ok(None);
        };
        let Store { parser, table, text, dag, .. } = store;
        reparse(&parser.language, parser.actions(*table)?, dag, text, version[0].node, sites)
            .map(Some)
    }

    fn stopped_at(&self) -> Option<usize> {
        self.draft.as_ref()?.stopped_at
    }

    /// A parser that began at `start`, and has just shifted the token that reaches `position`.
    /// Unless it began with the text, it is a substring parser.
    pub fn resumed<'a>(
        &self,
        store: &'a mut Store,
        start: usize,
        position: usize,
    ) -> Result<Glr<'a>, LimitExceeded> {
        let Store { parser, table, text, dag, .. } = store;
        let pieces = self.pieces();
        let pieces = &pieces[pieces.partition_point(|piece| piece.start < start)..];
        let pieces = &pieces[..pieces.partition_point(|piece| piece.start <= position)];
        let stream = split(dag, pieces, &Sites::default(), &mut 0, &mut Unobserved);
        let mut glr = Glr::new(&parser.language, parser.actions(*table)?, dag, text, stream);
        if start > 0 {
            glr.restart(start, StateId::UNKNOWN);
        }
        glr.reuse_only_before(position);
        glr.run(position, &mut Unobserved)?;
        Ok(glr)
    }
}

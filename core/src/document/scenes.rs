//! What a document gives its views. The cost of each is that of its window, not of the text.

use alloc::vec::Vec;

use super::errors::FIRST_ERRORS;
use super::{Document, EngineState};
use crate::dag::{Kind, NodeId};
use crate::id::SymbolId;
use crate::lex::Scanner;
use crate::limit::LimitExceeded;
use crate::parser::substring::Reparse;
use crate::scene::dag::{Age, DagRequest, DagScene, MOST_UNPARSED_BYTES, Source};
use crate::scene::earley::{EarleyRequest, EarleyScene};
use crate::scene::stack::StackScene;
use crate::text::Span;

/// A token of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// Its kind.
    pub terminal: SymbolId,
    /// Its text.
    pub span: Span,
    /// What the last edit did to it; none if the parser has not got to it.
    pub age: Option<Age>,
}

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
            (history.version.pieces[0].node, &history.pending, isolated)
        });
        let root = self.last_sentence().map(|sentence| sentence.0);
        let pending = history.as_ref().map(|history| history.1);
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

    /// The tokens that touch `window`.
    pub fn tokens(&self, window: Span) -> Vec<Token> {
        let (dag, text) = (&self.store.dag, &self.store.text);
        let mut scanner = Scanner::new(&self.store.parser.language.lexer, text);
        let pieces = self.pieces();
        let first = pieces.partition_point(|&piece| dag.span(piece).to < window.from);
        let last = pieces.partition_point(|piece| piece.start <= window.to).max(first);
        let mut stack: Vec<_> = pieces[first..last].iter().rev().copied().collect();
        let mut at = pieces[..first].last().map_or(0, |&piece| dag.span(piece).to);
        if let Some(piece) = stack.last().filter(|piece| piece.start <= window.from) {
            at = if piece.start > at + MOST_UNPARSED_BYTES { piece.start } else { at };
        } else if window.from.min(text.byte_len()) > at + MOST_UNPARSED_BYTES {
            let from = window.from.min(text.byte_len());
            let line = text.byte_of_line(text.line_of_byte(from));
            let near = (from - MOST_UNPARSED_BYTES..).find(|&it| text.is_char_boundary(it));
            at = line.max(near.unwrap_or(line));
        }

        let mut tokens = Vec::new();
        while at <= window.to {
            let token = match stack.pop_if(|piece| piece.start <= at) {
                Some(piece) => {
                    let (node, span) = (&dag[piece.node], dag.span(piece));
                    // A new token may have run into a piece that the parser has not got to.
                    let overrun = span.from < at;
                    if span.to <= at || (span.to < window.from && !overrun) {
                        at = at.max(span.to);
                        continue;
                    }
                    if overrun || node.kind() != Kind::Token {
                        dag.break_down(piece, &mut stack);
                        continue;
                    }
                    let span = Span::new(span.from + node.padding(), span.to);
                    Token { terminal: node.first(), span, age: Some(self.age(piece.node)) }
                }
                None => {
                    let next = scanner.token_at(at);
                    Token {
                        terminal: next.terminal,
                        span: Span::new(next.start, next.end),
                        age: None,
                    }
                }
            };
            if token.terminal == SymbolId::END {
                break;
            }
            at = token.span.to;
            tokens.extend(token.span.touches(window).then_some(token));
        }
        tokens
    }

    /// A window of at most `count` tokens, two thirds of them before `focus` if there are so many.
    pub fn around(&self, focus: usize, count: usize) -> Span {
        let text = &self.store.text;
        let mut reach = count.saturating_mul(4).max(1);
        loop {
            let to = focus.saturating_add(reach).min(text.byte_len());
            let searched = Span::new(focus.saturating_sub(reach), to);
            let tokens = self.tokens(searched);
            if tokens.len() > count {
                let before = tokens.partition_point(|token| token.span.from < focus);
                let first = before.saturating_sub(count - count / 3).min(tokens.len() - count);
                let from = first.checked_sub(1).map(|it| tokens[it].span.to);
                let from = from.unwrap_or(if searched.from == 0 { 0 } else { tokens[0].span.to });
                let last = tokens[first..first + count].last();
                return Span::new(from, last.map_or(from, |token| token.span.to));
            }
            if searched.len() == text.byte_len() {
                return searched;
            }
            reach = reach.saturating_mul(2);
        }
    }

    fn age(&self, node: NodeId) -> Age {
        match &self.engine {
            EngineState::Glr(glr) => glr.age(&self.store, node),
            EngineState::Earley(earley) => earley.age(&self.store, node),
            EngineState::TopDown(_) | EngineState::Cursor(_) => Age::New,
        }
    }
}

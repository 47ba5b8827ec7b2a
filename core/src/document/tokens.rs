//! The tokens in a window of a document: from the dag where it has them, and else from the lexer.
//!
//! The cost is that of the window, so far into unparsed text a token's start is a guess.

use alloc::vec::Vec;

use super::Document;
use crate::dag::Kind;
use crate::id::SymbolId;
use crate::lex::Scanner;
use crate::scene::dag::{Age, MOST_UNPARSED_BYTES};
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
                    Token { terminal: next.terminal, span: next.span(), age: None }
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
}

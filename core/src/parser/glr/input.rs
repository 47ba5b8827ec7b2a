//! The parser's input: old subtrees where there are any, new tokens elsewhere (sections 3.2, 3.3).
//!
//! This is also the incremental lexer. Lexing has no state between tokens, so an old token is
//! right wherever the parser arrives at its start, provided that no site touched its text or the
//! text that was examined beyond it. [`split`] drops the others, and the gaps are lexed.

use alloc::vec::Vec;

use super::observer::{Event, Observer, Refusal};
use crate::dag::{Dag, Kind, NodeId, PATH, Piece};
use crate::id::SymbolId;
use crate::lex::{Lexeme, Scanner};
use crate::site::Sites;
use crate::text::Span;

/// Splits a version of the dag at each site. Returns the undamaged pieces, placed in the new
/// text, and adds the nodes that it looked at to `steps`.
pub fn split<O: Observer>(
    dag: &Dag,
    version: &[Piece],
    sites: &Sites,
    steps: &mut usize,
    observer: &mut O,
) -> Vec<Piece> {
    let (mut pieces, mut stack) = (Vec::with_capacity(PATH), Vec::with_capacity(PATH));
    stack.extend(version.iter().rev().copied());
    while let Some(piece) = stack.pop() {
        let (node, span) = (&dag[piece.node], dag.span(piece));
        *steps += 1;
        match sites.damaging(span, node.reach()) {
            _ if node.is_empty() => {}
            None => pieces.push(Piece { start: sites.image(span.from).to, ..piece }),
            Some(site) => {
                observer.see(dag, Event::Split { piece });
                if !site.old.encloses(span) {
                    dag.break_down(piece, &mut stack);
                }
            }
        }
    }
    pieces
}

pub(super) struct Input<'a> {
    scanner: Scanner<'a>,
    /// The paper's subtree reuse stack: the next piece is last.
    pieces: Vec<Piece>,
    /// The token that was lexed last, and where the lexer began.
    lexeme: Option<(usize, Lexeme)>,
    pub reuse_before: usize,
    pub lexed: usize,
    pub breakdowns: usize,
}

impl<'a> Input<'a> {
    pub fn new(scanner: Scanner<'a>, mut pieces: Vec<Piece>) -> Self {
        pieces.reverse();
        Self { scanner, pieces, lexeme: None, reuse_before: usize::MAX, lexed: 0, breakdowns: 0 }
    }

    /// The terminal at `position`, which must not be before any that was asked for earlier.
    #[inline(always)]
    pub fn look<O: Observer>(&mut self, dag: &Dag, position: usize, observer: &mut O) -> SymbolId {
        while let Some(&piece) = self.pieces.last().filter(|piece| piece.start <= position) {
            if piece.start == position {
                return dag[piece.node].first();
            }
            self.overrun(dag, piece, position, observer);
        }
        self.lex(position).terminal
    }

    /// A new token has run into `piece`, up to `position`.
    #[cold]
    fn overrun<O: Observer>(&mut self, dag: &Dag, piece: Piece, position: usize, observer: &mut O) {
        if dag.span(piece).to <= position {
            observer.see(dag, Event::BreakDown { piece, reason: Refusal::Changed });
            self.breakdowns += 1;
            self.pieces.pop();
        } else {
            self.break_down(dag, Refusal::Changed, observer);
        }
    }

    pub fn has_pieces(&self) -> bool {
        !self.pieces.is_empty()
    }

    /// The old piece at `position`, if there is one.
    #[inline(always)]
    pub fn piece_at(&self, position: usize) -> Option<Piece> {
        self.pieces.last().copied().filter(|piece| piece.start == position)
    }

    /// The terminal after the next piece, which covers `span`: its right context.
    pub fn terminal_after(&mut self, dag: &Dag, span: Span) -> SymbolId {
        match self.pieces.iter().nth_back(1) {
            Some(next) if next.start == span.to => dag[next.node].first(),
            _ => self.lex(span.to).terminal,
        }
    }

    /// Takes the next piece whole.
    pub fn take_piece(&mut self) {
        self.pieces.pop();
    }

    /// Takes the token at `position`. Any subtree in the way is broken down for `reason`.
    #[inline(always)]
    pub fn take_token<O: Observer>(
        &mut self,
        dag: &mut Dag,
        position: usize,
        reason: Refusal,
        observer: &mut O,
    ) -> NodeId {
        while let Some(piece) = self.piece_at(position) {
            if dag[piece.node].kind() == Kind::Token {
                self.take_piece();
                return piece.node;
            }
            let stateless = dag[piece.node].context().is_none();
            self.break_down(
                dag,
                if stateless { Refusal::NonDeterministic } else { reason },
                observer,
            );
        }
        let lexeme = self.lex(position);
        dag.token(position, lexeme)
    }

    /// Replaces the next piece by its kids.
    pub fn break_down<O: Observer>(&mut self, dag: &Dag, reason: Refusal, observer: &mut O) {
        let piece = self.pieces.pop().expect("there is a piece to break down");
        observer.see(dag, Event::BreakDown { piece, reason });
        self.breakdowns += 1;
        dag.break_down(piece, &mut self.pieces);
    }

    pub fn into_rest(self) -> impl Iterator<Item = Piece> {
        self.pieces.into_iter().rev()
    }

    /// The token at `position`. Asking for the same one twice lexes it once.
    #[inline]
    pub fn lex(&mut self, position: usize) -> Lexeme {
        match self.lexeme {
            Some((from, lexeme)) if from == position => lexeme,
            _ => {
                let lexeme = self.lex_anew(position);
                self.remember(position, lexeme);
                lexeme
            }
        }
    }

    #[inline(always)]
    pub fn lex_anew(&mut self, position: usize) -> Lexeme {
        let lexeme = self.scanner.token_at_inline(position);
        self.lexed += usize::from(lexeme.terminal != SymbolId::END);
        lexeme
    }

    #[inline(always)]
    pub fn remember(&mut self, position: usize, lexeme: Lexeme) {
        self.lexeme = Some((position, lexeme));
    }
}

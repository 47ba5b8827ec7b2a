//! What a dag scene is made from: one version of the dag, or the last sentence's with the work
//! so far set into the subtrees that edits have broken.

use alloc::vec::Vec;

use super::Age;
use crate::dag::{Counts, Dag, NodeId, Piece};
use crate::id::SymbolId;
use crate::language::Language;
use crate::lex::Scanner;
use crate::semantic::Reason;
use crate::site::{Site, Sites};
use crate::text::{Span, Text};

/// In unparsed text, a token's start is known only by lexing up to it. Views lex this far, and
/// past that they assume that no token spans the start of a line or of a piece.
pub(crate) const MOST_UNPARSED_BYTES: usize = 16 << 10;

pub(crate) struct Source<'a> {
    pub language: &'a Language,
    pub text: &'a Text,
    pub dag: &'a Dag,
    pub counts: &'a Counts,
    /// The root of the text, or else the pieces of it that parse.
    pub pieces: &'a [Piece],
    pub is_sentence: bool,
    /// Present while there are edits that the dag has not taken in.
    pub history: Option<History<'a>>,
    pub age: &'a dyn Fn(NodeId) -> Age,
    /// Why a reading, placed in the last sentence, is filtered out.
    pub reason: &'a dyn Fn(Piece) -> Option<Reason>,
}

/// The dag of the last sentence (Wagner and Graham, section 4.3).
pub(crate) struct History<'a> {
    pub root: NodeId,
    /// Where the text differs from that sentence.
    pub pending: &'a Sites,
    /// The subtrees that hold those sites, sorted.
    pub isolated: Vec<NodeId>,
}

/// Something to show.
#[derive(Clone, Copy, Debug)]
pub(super) enum Subject {
    /// A node placed in the text as it is.
    Current(Piece),
    /// A node placed in the earlier text.
    Earlier(Piece),
    /// Text that no piece covers. It begins between two tokens.
    Unparsed(Span),
    /// One token of such text.
    Token(SymbolId, Span),
    /// What is left out.
    Rest(Span),
}

impl Source<'_> {
    pub(super) fn roots(&self, focus: usize, most: usize) -> Vec<Subject> {
        match self.history {
            Some(History { root: node, .. }) => {
                alloc::vec![Subject::Earlier(Piece { node, start: 0 })]
            }
            None if self.is_sentence => alloc::vec![Subject::Current(self.pieces[0])],
            None => self.work_so_far(Span::new(0, self.text.byte_len()), focus, most),
        }
    }

    pub(super) fn is_isolated(&self, subject: Subject) -> bool {
        let isolated = self.history.as_ref().map_or(&[][..], |history| &history.isolated);
        matches!(subject, Subject::Earlier(piece) if isolated.binary_search(&piece.node).is_ok())
    }

    /// Where a subject lies in the text as it is, skipped text included.
    pub(super) fn span(&self, subject: Subject) -> Span {
        match (subject, &self.history) {
            (Subject::Earlier(piece), Some(History { root, .. }))
                if piece.node == *root && self.is_isolated(subject) =>
            {
                Span::new(0, self.text.byte_len())
            }
            (Subject::Earlier(piece), Some(History { pending: sites, .. })) => {
                let old = self.dag.span(piece);
                let inside = |offset, site: &&Site| {
                    !site.old.is_empty()
                        && old.encloses(site.old)
                        && site.old.touches(Span::new(offset, offset))
                };
                // A site at either end is the node's own only if it replaced some of its text.
                let (from, to) = (sites.image(old.from), sites.image(old.to));
                let first = sites.damaging(old, 0).filter(|site| inside(old.from, site));
                let end = Span::new(old.to.saturating_sub(1), old.to);
                let last = sites.damaging(end, 0).filter(|site| inside(old.to, site));
                let from = if first.is_some() || old.is_empty() { from.from } else { from.to };
                Span::new(from, if last.is_some() { to.to } else { to.from.max(from) })
            }
            (Subject::Current(piece) | Subject::Earlier(piece), _) => self.dag.span(piece),
            (Subject::Unparsed(span) | Subject::Token(_, span) | Subject::Rest(span), _) => span,
        }
    }

    /// The pieces within `range`, at most `most` of them around `focus`, and the text between.
    pub(super) fn work_so_far(&self, range: Span, focus: usize, most: usize) -> Vec<Subject> {
        let end = |piece: &Piece| self.dag.span(*piece).to;
        let first = self.pieces.partition_point(|piece| end(piece) < range.from);
        let last = self.pieces.partition_point(|piece| piece.start <= range.to);
        let nearest = self.pieces.partition_point(|piece| end(piece) < focus).clamp(first, last);
        let shown = first.max(nearest.saturating_sub(most / 2))..last.min(nearest + most / 2);

        let mut scanner = Scanner::new(&self.language.lexer, self.text);
        let mut subjects = Vec::new();
        let mut at = range.from;
        if shown.start > first {
            at = self.pieces[shown.start].start.max(at);
            subjects.push(Subject::Rest(Span::new(range.from, at)));
        }
        let mut stack: Vec<_> = self.pieces[shown.clone()].iter().rev().copied().collect();
        while let Some(piece) = stack.pop() {
            let span = self.dag.span(piece);
            let is_token = self.dag.kids(piece.node).is_empty();
            let overlaps = span.to > range.from && span.from < range.to;
            if at < span.from && span.from < range.to {
                let gap = Span::new(at, self.end_of_tokens(&mut scanner, Span::new(at, span.from)));
                subjects.push(Subject::Unparsed(gap));
                at = gap.to;
            }
            // A new token may have run into a piece that the parser has not got to.
            let overrun = span.from < at && at > range.from;
            if !overrun && (range.encloses(span) || (is_token && overlaps)) {
                subjects.push(Subject::Current(piece));
                at = span.to;
            } else if overlaps && span.to > at {
                self.dag.break_down(piece, &mut stack);
            }
        }
        if at < range.to {
            let rest = Span::new(at, range.to);
            subjects.push(if shown.end < last {
                Subject::Rest(rest)
            } else {
                Subject::Unparsed(rest)
            });
        }
        subjects
    }

    /// The end of the last token that begins in `gap`.
    fn end_of_tokens(&self, scanner: &mut Scanner<'_>, gap: Span) -> usize {
        let mut end = if gap.len() > MOST_UNPARSED_BYTES { gap.to } else { gap.from };
        while end < gap.to {
            end = scanner.token_at(end).end;
        }
        end
    }
}

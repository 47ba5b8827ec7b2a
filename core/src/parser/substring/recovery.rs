//! Non-correcting error recovery (section 2.1, after Richter): past an error, the rest of the text
//! is parsed as a substring, and so on to the end.
//!
//! Nothing is assumed about how an error should be mended, so each one is real: its stretch is part
//! of no sentence, whatever stands around it. Stretches do not overlap, so `k` slips give at most
//! `k` errors. Old subtrees are reused as in any parse.

use alloc::vec::Vec;

use crate::dag::{Dag, Kind, NodeId, Piece};
use crate::id::{StateId, SymbolId};
use crate::language::Language;
use crate::lex::{Lexeme, Scanner};
use crate::limit::LimitExceeded;
use crate::parser::glr::{Actions, Allowance, Ending, Glr, Unobserved};
use crate::text::{Span, Text};

/// Where a parser stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stop {
    /// Where it had begun; at 0 it was the ordinary parser.
    pub start: usize,
    /// The end of the last token that it shifted.
    pub position: usize,
    /// The next token. Characters in a row that no token matches count as one.
    pub found: Lexeme,
}

/// The smallest stretch of text that shows an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// It ends with the token that was found, or with the text.
    pub span: Span,
    /// It could be part of a sentence, but not at the beginning, where it stands.
    pub at_start: bool,
}

/// The errors of a text, and what parses between them.
#[derive(Debug, Default)]
pub struct Recovery {
    /// In text order.
    pub stops: Vec<Stop>,
    /// From the first stop on.
    pub pieces: Vec<Piece>,
    /// What kept the parser from looking beyond the last stop.
    pub limit: Option<LimitExceeded>,
}

/// Finds at most `most` errors, of which the first is after `position`. It may reuse `pieces`.
pub fn recover(
    language: &Language,
    actions: &Actions,
    dag: &mut Dag,
    text: &Text,
    pieces: Vec<Piece>,
    position: usize,
    most: usize,
) -> Recovery {
    let mut scanner = Scanner::new(&language.lexer, text);
    let mut stops = alloc::vec![Stop::new(&mut scanner, 0, position)];
    let mut glr = Glr::new(language, actions, dag, text, pieces);
    let (mut segments, mut limit) = (Vec::new(), None);
    loop {
        let start = stops[stops.len() - 1].found.end;
        if stops.len() >= most || scanner.token_at(start).terminal == SymbolId::END {
            break;
        }
        glr.restart(start, StateId::UNKNOWN);
        let segment = glr.run(usize::MAX, &mut Unobserved).and_then(|ending| match ending {
            Ending::Accepted(node) => Ok((alloc::vec![Piece { node, start }], false)),
            _ => Ok((glr.one_stack()?, true)),
        });
        let Ok((pieces, goes_on)) = segment.inspect_err(|&it| limit = Some(it)) else { break };
        segments.push(pieces);
        if !goes_on {
            break;
        }
        stops.push(Stop::new(&mut scanner, start, glr.position()));
    }
    let rest: Vec<_> = glr.into_rest().collect();
    let mut pieces = Vec::new();
    for mut segment in segments {
        let depth = segment.first().map_or(0, |first| cut_depth(language, dag, first.node));
        segment.reverse();
        for _ in 0..depth {
            let cut = segment.pop().expect("a cut phrase holds a token");
            dag.break_down(cut, &mut segment);
        }
        pieces.extend(segment.into_iter().rev());
    }
    pieces.extend(rest);
    Recovery { stops, pieces, limit }
}

/// How many phrases down the left edge of `node` may lack members. Only what hangs from them is kept.
fn cut_depth(Language { grammar, .. }: &Language, dag: &Dag, node: NodeId) -> usize {
    let is_whole = |id: NodeId| match dag[id].rule() {
        Some(rule) if dag[id].kind() == Kind::Production => {
            dag.kids(id).len() == grammar.rule(rule).rhs.len()
        }
        _ => dag[id].kind() == Kind::Token,
    };
    let edge = core::iter::successors(Some(node), |&id| dag.kids(id).first().copied());
    (1..).zip(edge).filter(|&(_, id)| !is_whole(id)).last().map_or(0, |(depth, _)| depth)
}

impl Stop {
    /// The stop of a parser that began at `start` and shifted up to `position`.
    pub fn new(scanner: &mut Scanner<'_>, start: usize, position: usize) -> Self {
        let mut found = scanner.token_at(position);
        while found.terminal == SymbolId::UNMATCHED
            && let next = scanner.token_at(found.end)
            && (next.terminal, next.start) == (SymbolId::UNMATCHED, found.end)
        {
            found.end = next.end;
        }
        Self { start, position, found }
    }

    /// Finds the last token from which a substring parser stops here too, by doubling and halving.
    /// `pieces` must cover what was parsed. Once `allowance` is spent, the best so far is given.
    pub fn stretch(
        &self,
        language: &Language,
        actions: &Actions,
        dag: &mut Dag,
        text: &Text,
        pieces: &[Piece],
        allowance: &mut usize,
    ) -> Stretch {
        let end = if self.found.terminal == SymbolId::END { usize::MAX } else { self.found.end };
        let pieces = &pieces[..pieces.partition_point(|piece| piece.start < self.position)];
        let mut stops_from = |offset: usize| {
            let first = pieces.partition_point(|&piece| dag.span(piece).to <= offset);
            let stream = dag.cut_before(pieces[first..].to_vec(), offset);
            let start = stream.first().map_or(self.position, |piece| piece.start);
            if start == self.position && end == usize::MAX {
                return None;
            }
            *allowance = allowance.saturating_sub(stream.len());
            let mut glr = Glr::new(language, actions, dag, text, stream);
            glr.restart(start, StateId::UNKNOWN);
            let ending = glr.run(end, &mut Allowance(*allowance));
            *allowance = if ending.is_ok() { allowance.saturating_sub(glr.steps()) } else { 0 };
            (ending == Ok(Ending::Rejected)).then_some(start)
        };

        // From `high` on, a parser does not stop. From `low`, it does.
        let (mut high, mut distance) = (self.position + 1, 0);
        let mut low = loop {
            let offset = self.position.saturating_sub(distance).max(self.start);
            match stops_from(offset) {
                None if offset > self.start => (high, distance) = (offset, 2 * distance + 2),
                stopped => break stopped,
            }
        };
        while let Some(from) = low.filter(|from| from + 1 < high) {
            let middle = from.midpoint(high);
            match stops_from(middle) {
                None => high = middle,
                stopped => low = stopped,
            }
        }
        let from = Scanner::new(&language.lexer, text).token_at(low.unwrap_or(self.start)).start;
        let to = if end == usize::MAX { self.position.max(from) } else { end };
        Stretch { span: Span::new(from, to), at_start: low.is_none() && self.start == 0 }
    }
}

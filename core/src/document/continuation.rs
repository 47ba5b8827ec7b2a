//! What can be typed at a place (Rekers and Koorn, section 2.2): the next token, and the shortest
//! way to finish the sentence. After an error, the substring parser answers.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::errors::FIRST_ERRORS;
use super::{Document, EngineState, Store};
use crate::analysis::shortest::Shortest;
use crate::dag::Piece;
use crate::id::SymbolId;
use crate::lex::{Samples, Scanner};
use crate::limit::LimitExceeded;
use crate::parser::substring::{Completions, Measure};
use crate::text::Span;

/// What can be typed at a place.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Continuation {
    /// What it would replace: a wrong token that the place is in or just after, or nothing.
    pub span: Span,
    /// The terminals that can come next, each with a text that is read as it.
    pub next: Vec<(SymbolId, String)>,
    /// Where no token follows: the symbols that the sentence lacks, and a shortest text for them.
    pub finish: Option<(Vec<SymbolId>, String)>,
}

impl Document {
    /// What can be typed at `offset`. None for another engine than GLR, and past the 200th error.
    pub fn continuation(&mut self, offset: usize) -> Result<Option<Continuation>, LimitExceeded> {
        let EngineState::Glr(glr) = &mut self.engine else { return Ok(None) };
        glr.find_errors(&mut self.store, FIRST_ERRORS)?;
        let stops = glr.draft.as_ref().map_or(&[][..], |draft| &draft.errors.stops);
        let is_passed = |end: usize, terminal| terminal != SymbolId::END && end < offset;
        let passed = stops.partition_point(|it| is_passed(it.found.end, it.found.terminal));
        if self.limit.is_some() || passed >= FIRST_ERRORS {
            return Ok(None);
        }
        let start = passed.checked_sub(1).map_or(0, |last| stops[last].found.end);
        let wrong = stops.get(passed).filter(|stop| stop.found.start < offset);
        let span = wrong.map_or(Span::new(offset, offset), |stop| stop.found.span());
        let position = end_of_token_before(&self.store, glr.pieces(), span.from).max(start);

        let (parser, text) = (self.store.parser.clone(), self.store.text.clone());
        let (grammar, lexer) = (&parser.language.grammar, &parser.language.lexer);
        let rest = if span.is_empty() { position } else { span.to };
        let is_last = Scanner::new(lexer, &text).token_at(rest).terminal == SymbolId::END;
        let parsed = glr.resumed(&mut self.store, start, position).and_then(|mut glr| {
            let next = glr.expected()?;
            let is_unfinished = is_last && !next.is_empty() && next[0] != SymbolId::END;
            // The sentence may be too deep to finish, which takes nothing from the rest.
            Ok((next, is_unfinished.then(|| glr.into_cuts(|_| true).ok()).flatten()))
        });
        glr.collect(&mut self.store);
        let (next, cuts) = parsed?;

        let samples = Samples::new(grammar, lexer);
        let spell = |tokens: &[SymbolId]| samples.spell(tokens).map(|spelled| spelled.0);
        let lacking = cuts.and_then(|cuts| match cuts.root {
            None => (position == 0).then(|| vec![grammar.start()]),
            _ => Some(
                Completions::new(grammar, cuts, Measure::TokensAfter).next(grammar).ok()??.after,
            ),
        });
        let finish = lacking.and_then(|mut lacking| {
            let shortest = Shortest::new(grammar);
            lacking.retain(|&symbol| shortest.length(&[symbol]) > 0);
            let text = spell(&shortest.expand(grammar, &lacking).ok()?)?;
            Some((lacking, text))
        });
        let next = next.into_iter().filter(|&it| it != SymbolId::END);
        let next = next.filter_map(|terminal| Some((terminal, spell(&[terminal])?))).collect();
        Ok(Some(Continuation { span, next, finish }))
    }
}

/// The end of the last token in `pieces` that ends by `offset`.
fn end_of_token_before(Store { dag, .. }: &Store, pieces: &[Piece], offset: usize) -> usize {
    let mut stack =
        Vec::from_iter(pieces[..pieces.partition_point(|it| it.start < offset)].last().copied());
    let mut end = stack.first().map_or(0, |piece| piece.start);
    while let Some(piece) = stack.pop().filter(|piece| piece.start < offset) {
        match dag.span(piece).to {
            to if to <= offset => end = to,
            _ => dag.break_down(piece, &mut stack),
        }
    }
    end
}

//! Completions, errors with their stretches, and reparsing by substring.

use parsescope_core::document;
use parsescope_core::parser::substring;
use parsescope_core::scene::stack;
use parsescope_core::text;
use serde::Serialize;
use tsify::Tsify;

use super::{Diagnostic, Phrase, Span, symbols};
use crate::offsets::Offsets;

/// A stretch carries this many characters of each of its ends.
const END_CHARS: usize = 14;

/// A sentential form around a fragment.
#[derive(Serialize, Tsify)]
pub struct Completion {
    /// The names of what it invents and the text of the fragment's tokens, with spaces between.
    pub form: String,
    /// The symbols that it invents before the fragment.
    pub before: Vec<usize>,
    pub after: Vec<usize>,
}

/// An error in the input. Its range is the token that was found.
#[derive(Serialize, Tsify)]
pub struct InputError {
    message: String,
    from: usize,
    to: usize,
    line: usize,
    column: usize,
    /// None for a limit, and from a top-down engine.
    stretch: Option<Stretch>,
}

/// The smallest text up to an error that no sentence holds. If the error is that the input ends,
/// no sentence ends with it.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Stretch {
    from: usize,
    to: usize,
    /// Its text, with `…` for the middle of a long one.
    excerpt: String,
    /// A sentence may hold it, but not at its start.
    at_start: bool,
}

/// What can be typed at a place.
#[derive(Serialize, Tsify)]
pub struct Continuation {
    /// What it would replace: a wrong token that the place is in or just after, or nothing.
    span: Span,
    /// Each terminal that can come next.
    next: Vec<Offer>,
    /// Where no token follows, the shortest way to finish the sentence.
    finish: Option<Offer>,
}

/// Symbols, and a shortest text for them.
#[derive(Serialize, Tsify)]
pub struct Offer {
    symbols: Vec<usize>,
    text: String,
}

/// How an edit was reparsed by substring.
#[derive(Serialize, Tsify)]
pub struct Reparse {
    accepted: bool,
    /// The subtrees that were tried, smallest first.
    attempts: Vec<Attempt>,
    steps: usize,
    milliseconds: f64,
}

#[derive(Serialize, Tsify)]
pub struct Attempt {
    phrase: Phrase,
    finding: Finding,
    steps: usize,
    tokens: usize,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Finding {
    Fits,
    TooSmall,
    Wrong,
}

impl InputError {
    pub fn new(report: document::Report, offsets: Offsets) -> Self {
        let Diagnostic { message, from, to, line, column } =
            offsets.diagnostic(&report.diagnostic.message, report.diagnostic.span);
        let stretch = report.stretch.map(|substring::Stretch { span, at_start }| {
            let Span { from, to } = offsets.span(span);
            Stretch { from, to, excerpt: excerpt(span, offsets), at_start }
        });
        Self { message, from, to, line, column, stretch }
    }
}

fn excerpt(span: text::Span, offsets: Offsets) -> String {
    let text = offsets.0.byte_slice(span.range());
    if text.chars().nth(2 * END_CHARS).is_none() {
        return text.chars().collect();
    }
    let tail: Vec<_> = text.chars().rev().take(END_CHARS).collect();
    text.chars().take(END_CHARS).chain(['…']).chain(tail.into_iter().rev()).collect()
}

impl Continuation {
    pub fn new(continuation: document::Continuation, offsets: Offsets) -> Self {
        let document::Continuation { span, next, finish } = continuation;
        let next = next.into_iter().map(|(it, text)| Offer { symbols: symbols(&[it]), text });
        let finish = finish.map(|(it, text)| Offer { symbols: symbols(&it), text });
        Self { span: offsets.span(span), next: next.collect(), finish }
    }
}

impl Reparse {
    pub fn new(reparse: substring::Reparse, milliseconds: f64, offsets: Offsets) -> Self {
        let attempts = reparse.attempts.iter().map(|attempt| Attempt {
            phrase: offsets.phrase(stack::Phrase { symbol: attempt.symbol, span: attempt.span }),
            finding: attempt.finding.into(),
            steps: attempt.steps,
            tokens: attempt.tokens,
        });
        let (accepted, steps) = (reparse.root.is_some(), reparse.steps);
        Self { accepted, attempts: attempts.collect(), steps, milliseconds }
    }
}

same_variants!(substring::Finding => Finding: Fits, TooSmall, Wrong);

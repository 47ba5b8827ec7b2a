//! The top-down parsers of the handout: table-driven LL(1), and backtracking.
//!
//! Both take the grammar of [`Language::for_top_down`], keep an explicit stack of the symbols that
//! are still to be found, and give a leftmost derivation, from which [`build`] makes the dag.
//!
//! [`Language::for_top_down`]: crate::language::Language::for_top_down

mod backtrack;
mod build;
mod predictive;
mod recovery;

use alloc::vec::Vec;

pub use backtrack::backtrack;
pub use build::build;
pub use predictive::predict;

use crate::id::{RuleId, SymbolId};
use crate::lex::Lexeme;

/// What a top-down parser made of a text.
#[derive(Clone, Debug, Default)]
pub struct Parse {
    /// The leftmost derivation of the text, or as much of it as was certain at the first error.
    pub derivation: Vec<RuleId>,
    /// In text order. Empty if the text is a sentence.
    pub errors: Vec<Error>,
    /// How many moves the parser made.
    pub steps: usize,
}

/// A token that the parser could not go on with.
#[derive(Clone, Debug)]
pub struct Error {
    /// The token.
    pub found: Lexeme,
    /// The terminals that could have come instead.
    pub expected: Vec<SymbolId>,
}

/// How the LL(1) parser gets past an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Recovery {
    /// By changing one token if that helps, and otherwise in panic mode.
    #[default]
    Repair,
    /// Always in panic mode.
    Panic,
}

/// One row of the handout's traces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// The nonterminal on top gives way to the right side of this rule.
    Predict(RuleId),
    /// The terminal on top is the next token, and both go.
    Match,
    /// Stack and input are both used up, with no error.
    Accept,
    /// The parser stops, and the text is no sentence.
    Reject,
    /// The top does not fit the next token. So many predictions are taken back.
    DeadEnd(usize),
    /// The same, for the LL(1) parser, which takes back what it let vanish before this token.
    Error(usize),
    /// An error too soon after the last to be worth a report.
    Stumble(usize),
    /// Repair: this terminal is put before the next token.
    Insert(SymbolId),
    /// Repair: the next token is left out.
    Delete,
    /// Repair: the next token is taken for this terminal.
    Replace(SymbolId),
    /// Panic mode: the next token does not synchronise with the top, and is discarded.
    Skip,
    /// Panic mode: the next token can follow the top, which is given up.
    Pop,
    /// Panic mode: the next token can begin the top, so parsing goes on.
    Resume,
}

/// Watches a top-down parser.
pub trait Observer {
    /// The parser is about to make `step`. `stack` runs from the top down, without `$`.
    fn see(&mut self, stack: impl Iterator<Item = SymbolId>, lookahead: Lexeme, step: Move);

    /// Whether the parser may as well stop.
    fn has_had_enough(&self) -> bool {
        false
    }
}

/// Nobody watches.
#[derive(Clone, Copy, Debug)]
pub struct Unobserved;

impl Observer for Unobserved {
    #[inline]
    fn see(&mut self, _: impl Iterator<Item = SymbolId>, _: Lexeme, _: Move) {}
}

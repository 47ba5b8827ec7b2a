//! The one lexer that all engines share: every terminal and every `%skip` in one DFA.
//!
//! The longest match wins. On a tie a literal beats a pattern, and then the earlier declaration
//! wins. Nothing is carried from one token to the next, so lexing can restart at any token.

mod dfa;
mod pattern;
mod sample;
mod scanner;
mod states;

use alloc::vec::Vec;

use regex_syntax::hir::Hir;

use crate::grammar::Grammar;
use crate::grammar::written::Matcher;
use crate::id::SymbolId;
use crate::text::{Diagnostic, Span};
use dfa::{Dfa, Match};
pub use sample::Samples;
pub use scanner::Scanner;
pub use states::LexerState;

/// The compiled tokens of a grammar.
#[derive(Clone, Debug)]
pub struct Lexer {
    dfa: Dfa,
}

/// A token found in a text. Offsets are bytes from the start of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// The terminal; [`SymbolId::END`] at the end, [`SymbolId::UNMATCHED`] where nothing matches.
    pub terminal: SymbolId,
    /// Its first byte, after whatever was skipped.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
    /// One past the last byte examined to find it, where the end of the text counts as a byte.
    /// No edit from here on can change the lexeme.
    pub reach: usize,
}

impl Lexeme {
    /// Its text.
    pub const fn span(self) -> Span {
        Span::new(self.start, self.end)
    }
}

impl Scanner<'_> {
    /// The text of a phrase that covers `span`: without what is skipped before its first token.
    pub fn trim(&mut self, span: Span) -> Span {
        Span::new(self.token_at(span.from).start.min(span.to), span.to)
    }
}

impl Lexer {
    /// Compiles the terminals and the `%skip` patterns of `grammar`.
    pub fn new(grammar: &Grammar) -> Result<Self, Vec<Diagnostic>> {
        // In order of priority.
        let mut candidates = Vec::new();
        let skips = &grammar.written().skips;
        let mut patterns: Vec<_> = skips.iter().map(|it| (it, Match::Skip)).collect();
        for terminal in grammar.terminals() {
            let token = Match::Token(terminal);
            match grammar.matcher(terminal) {
                Some(Matcher::Spelling(text)) => {
                    candidates.push((Hir::literal(text.as_bytes()), token))
                }
                Some(Matcher::Pattern(pattern)) => patterns.push((pattern, token)),
                None => {}
            }
        }
        for terminal in grammar.terminals().filter(|_| grammar.written().typed_by_name) {
            let name = grammar.name(terminal);
            if matches!(grammar.matcher(terminal), Some(Matcher::Spelling(text)) if text != name) {
                candidates.push((Hir::literal(name.as_bytes()), Match::Token(terminal)));
            }
        }
        patterns.sort_unstable_by_key(|(pattern, _)| pattern.span);

        let mut errors = Vec::new();
        for &(pattern, outcome) in &patterns {
            match pattern::parse(pattern) {
                Ok(hir) => candidates.push((hir, outcome)),
                Err(error) => errors.push(error),
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        if skips.is_empty() {
            candidates.push((pattern::white_space(), Match::Skip));
        }
        let dfa = Dfa::new(&candidates).map_err(|limit| {
            let span = pattern::likeliest_to_explode(patterns.iter().map(|(it, _)| *it));
            alloc::vec![limit.at(span)]
        })?;
        Ok(Self { dfa })
    }

    /// Whether `text` by itself is skipped.
    pub fn skips(&self, text: &str) -> bool {
        Scanner::new(self, &text.into()).token_at(0).terminal == SymbolId::END
    }

    /// The terminals that no text is ever read as, because other tokens always win.
    pub fn shadowed(&self, grammar: &Grammar) -> Vec<SymbolId> {
        let mut wins = alloc::vec![false; grammar.terminal_count()];
        for outcome in self.dfa.matches() {
            if let Match::Token(terminal) = outcome {
                wins[terminal.index()] = true;
            }
        }
        grammar.terminals().skip(1).filter(|terminal| !wins[terminal.index()]).collect()
    }
}

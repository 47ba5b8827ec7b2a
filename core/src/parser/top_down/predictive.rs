//! The table-driven predictive parser ("Tracing" in the handout).
//!
//! The table lets a nonterminal vanish before any token of its FOLLOW set, even one that cannot
//! follow it here. So the parser remembers the stack as it stood when the lookahead was read: that
//! is what says which tokens could have come, and where recovery starts.

use alloc::vec;
use alloc::vec::Vec;

use super::{Move, Observer, Parse, Recovery};
use crate::id::SymbolId;
use crate::language::Language;
use crate::lex::{Lexeme, Scanner};
use crate::limit::{Limit, LimitExceeded};
use crate::table::Ll1Table;
use crate::text::Text;

/// As many as there may be dag nodes, since each move makes one.
pub(super) const STEPS: Limit = Limit { unit: "moves of the LL(1) parser", max: 48_000_000 };

pub(super) struct Predictive<'a, O> {
    pub language: &'a Language,
    pub table: &'a Ll1Table,
    pub scanner: Scanner<'a>,
    /// `$` at the bottom.
    pub stack: Vec<SymbolId>,
    pub lookahead: Lexeme,
    pub parse: Parse,
    /// How many tokens must be matched before an error is reported again.
    pub quiet: usize,
    observer: &'a mut O,
    /// Since the lookahead was read: the least height of the stack, the symbols that stood above
    /// that height (top first), and the number of predictions.
    floor: usize,
    vanished: Vec<SymbolId>,
    predictions: usize,
}

/// Parses `text` by `table`, which must have no conflict.
pub fn predict(
    language: &Language,
    table: &Ll1Table,
    text: &Text,
    recovery: Recovery,
    observer: &mut impl Observer,
) -> Result<Parse, LimitExceeded> {
    let mut scanner = Scanner::new(&language.lexer, text);
    let mut parser = Predictive {
        language,
        table,
        lookahead: scanner.token_at(0),
        scanner,
        stack: vec![SymbolId::END, language.grammar.start()],
        parse: Parse::default(),
        quiet: 0,
        observer,
        floor: 2,
        vanished: Vec::new(),
        predictions: 0,
    };
    while parser.step(recovery) && !parser.observer.has_had_enough() {
        match STEPS.check(parser.parse.steps) {
            Ok(()) => {}
            Err(limit) if parser.parse.errors.is_empty() => return Err(limit),
            // The verdict stands, though later errors go unseen.
            Err(_) => break,
        }
    }
    Ok(parser.parse)
}

impl<O: Observer> Predictive<'_, O> {
    /// Makes one move, and says whether there are more.
    fn step(&mut self, recovery: Recovery) -> bool {
        let (top, token) = (self.top(), self.lookahead.terminal);
        if top == SymbolId::END && token == SymbolId::END {
            self.tell(if self.parse.errors.is_empty() { Move::Accept } else { Move::Reject });
            return false;
        }
        if top == token {
            self.tell(Move::Match);
            self.stack.pop();
            self.advance();
            self.quiet = self.quiet.saturating_sub(1);
            return true;
        }
        let Some(rule) = self.table.predict(top, token) else { return self.recover(recovery) };
        self.tell(Move::Predict(rule));
        self.stack.pop();
        if self.stack.len() < self.floor {
            self.floor = self.stack.len();
            self.vanished.push(top);
        }
        self.stack.extend(self.language.grammar.rule(rule).rhs.iter().rev());
        self.predictions += 1;
        if self.parse.errors.is_empty() {
            self.parse.derivation.push(rule);
        }
        true
    }

    pub fn top(&self) -> SymbolId {
        self.stack[self.stack.len() - 1]
    }

    pub fn tell(&mut self, step: Move) {
        self.parse.steps += 1;
        self.observer.see(self.stack[1..].iter().rev().copied(), self.lookahead, step);
    }

    pub fn advance(&mut self) {
        self.lookahead = self.scanner.token_at(self.lookahead.end);
        self.commit();
    }

    /// What has been done so far will not be taken back.
    pub fn commit(&mut self) {
        (self.floor, self.predictions) = (self.stack.len(), 0);
        self.vanished.clear();
    }

    /// Announces an error, and takes back the predictions that its token caused.
    pub fn take_back(&mut self, error: fn(usize) -> Move) {
        self.tell(error(self.predictions));
        if self.parse.errors.is_empty() {
            self.parse.derivation.truncate(self.parse.derivation.len() - self.predictions);
        }
        self.stack.truncate(self.floor);
        self.stack.extend(self.vanished.iter().rev());
        self.commit();
    }
}

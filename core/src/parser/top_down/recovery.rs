//! Gets the LL(1) parser past an error ("Error Detection and Recovery" in the handout).
//!
//! A one-token repair is tried out on the tokens that follow, and the one that gets furthest is
//! made. Failing that, panic mode discards tokens up to one in FIRST or FOLLOW of the top. That is
//! a guess, so errors are not reported again until some tokens have been matched.

use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use super::predictive::{Predictive, STEPS};
use super::{Error, Move, Observer, Recovery};
use crate::id::SymbolId;

/// How many tokens a repair is tried on, counted from the one at fault.
const TRIAL_TOKENS: usize = 8;
/// How many of the text's own tokens must fit after a repair, unless the text ends first.
const CONVINCING_TOKENS: usize = 2;
/// How many tokens must be matched after panic mode before the parser trusts itself again.
const QUIET_TOKENS: usize = 3;
const MOST_ERRORS: usize = 100;

impl<O: Observer> Predictive<'_, O> {
    /// Says whether parsing goes on.
    pub fn recover(&mut self, recovery: Recovery) -> bool {
        if self.quiet > 0 {
            self.take_back(Move::Stumble);
            return self.panic();
        }
        self.take_back(Move::Error);
        let expected = self.expected();
        let repair = (recovery == Recovery::Repair).then(|| self.best_repair(&expected)).flatten();
        let is_hopeless = expected.is_empty();
        self.parse.errors.push(Error { found: self.lookahead, expected });
        if is_hopeless || self.parse.errors.len() == MOST_ERRORS {
            self.tell(Move::Reject);
            return false;
        }
        let Some(repair) = repair else { return self.panic() };
        self.tell(repair);
        match repair {
            // The token is empty, so the one at fault is read again after it.
            Move::Insert(terminal) => {
                (self.lookahead.terminal, self.lookahead.end) = (terminal, self.lookahead.start)
            }
            Move::Replace(terminal) => self.lookahead.terminal = terminal,
            _ => self.advance(),
        }
        true
    }

    /// FIRST of the stack.
    fn expected(&self) -> Vec<SymbolId> {
        let analysis = &self.language.analysis;
        let mut expected = FixedBitSet::new();
        for &symbol in self.stack.iter().rev() {
            expected.union_with(analysis.first(symbol));
            if !analysis.nullable(symbol) {
                break;
            }
        }
        expected.ones().map(SymbolId::new).collect()
    }

    /// On a tie, inserting is preferred to deleting, and that to replacing.
    fn best_repair(&mut self, expected: &[SymbolId]) -> Option<Move> {
        let mut ahead = Vec::from([self.lookahead.terminal]);
        let mut end = self.lookahead.end;
        while ahead.len() < TRIAL_TOKENS && ahead.last() != Some(&SymbolId::END) {
            let next = self.scanner.token_at(end);
            ahead.push(next.terminal);
            end = next.end;
        }
        let terminals = expected.iter().copied().filter(|&it| it != SymbolId::END);
        let inserts = terminals.clone().map(|it| (Move::Insert(it), Some(it), 0));
        let replacements = terminals.map(|it| (Move::Replace(it), Some(it), 1));
        let mut best = (0, None);
        for (repair, new, dropped) in inserts.chain([(Move::Delete, None, 1)]).chain(replacements) {
            let rest = &ahead[dropped..];
            let fitting = self.trial(&[new.as_slice(), rest].concat());
            let fitting = fitting.saturating_sub(new.iter().count());
            let convinces = fitting > 0 && fitting >= CONVINCING_TOKENS.min(rest.len());
            if convinces && dropped + fitting > best.0 {
                best = (dropped + fitting, Some(repair));
            }
        }
        best.1
    }

    /// How many of `tokens` the parser would match. Its own stack is only read.
    fn trial(&mut self, tokens: &[SymbolId]) -> usize {
        let (mut below, mut above) = (self.stack.iter().rev(), Vec::new());
        let mut matched = 0;
        while matched < tokens.len() && STEPS.check(self.parse.steps).is_ok() {
            self.parse.steps += 1;
            let Some(&top) = above.pop().or_else(|| below.next()) else { break };
            match self.table.predict(top, tokens[matched]) {
                Some(rule) => above.extend(self.language.grammar.rule(rule).rhs.iter().rev()),
                None if top == tokens[matched] => matched += 1,
                None => break,
            }
        }
        matched
    }

    /// Always discards a token or pops a symbol before the next error, so recovery ends.
    fn panic(&mut self) -> bool {
        let analysis = &self.language.analysis;
        let top = self.top();
        self.quiet = QUIET_TOKENS;
        loop {
            let token = self.lookahead.terminal;
            if analysis.first(top).contains(token.index()) {
                if top != SymbolId::END {
                    self.tell(Move::Resume);
                }
                return true;
            }
            if token == SymbolId::END || analysis.follow(top).contains(token.index()) {
                self.tell(Move::Pop);
                self.stack.pop();
                self.commit();
                return true;
            }
            self.tell(Move::Skip);
            self.advance();
        }
    }
}

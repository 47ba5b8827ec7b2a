//! The shortest string of terminals that each symbol derives, by Knuth's generalisation of
//! Dijkstra's algorithm. Following the chosen rules always ends, since each uses only symbols that
//! were settled before its left side.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::grammar::Grammar;
use crate::id::{RuleId, SymbolId};
use crate::limit::{Limit, LimitExceeded};

/// A few rules can make even the shortest sentence astronomically long.
pub const SENTENCE_TOKENS: Limit = Limit { unit: "tokens in a generated sentence", max: 2_000 };

/// The length of what derives nothing. Other lengths saturate at it.
const ENDLESS: u32 = u32::MAX;

/// By symbol, the length of its shortest string and the rule that begins to derive it.
#[derive(Clone, Debug)]
pub struct Shortest {
    lengths: Vec<u32>,
    rules: Vec<Option<RuleId>>,
}

impl Shortest {
    /// Finds them for `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.symbol_count();
        let mut this = Self { lengths: vec![ENDLESS; count], rules: vec![None; count] };
        this.lengths[..grammar.terminal_count()].fill(1);
        let mut missing = vec![0; grammar.rule_count()];
        let mut waiting = vec![Vec::new(); count];
        let mut ready = BinaryHeap::new();
        for (id, rule) in grammar.rules() {
            for symbol in rule.rhs.iter().filter(|&&it| !grammar.is_terminal(it)) {
                missing[id.index()] += 1;
                waiting[symbol.index()].push(id);
            }
            if missing[id.index()] == 0 {
                ready.push(Reverse((this.length(&rule.rhs), id.index() as u32)));
            }
        }
        while let Some(Reverse((length, rule))) = ready.pop() {
            let rule = RuleId::new(rule as usize);
            let lhs = grammar.rule(rule).lhs.index();
            if this.rules[lhs].is_some() {
                continue;
            }
            (this.lengths[lhs], this.rules[lhs]) = (length, Some(rule));
            for &user in &waiting[lhs] {
                missing[user.index()] -= 1;
                if missing[user.index()] == 0 {
                    let length = this.length(&grammar.rule(user).rhs);
                    ready.push(Reverse((length, user.index() as u32)));
                }
            }
        }
        this
    }

    /// The fewest tokens that `string` derives.
    pub fn length(&self, string: &[SymbolId]) -> u32 {
        string.iter().fold(0, |sum: u32, it| sum.saturating_add(self.lengths[it.index()]))
    }

    /// The rule that the shortest derivation from `symbol` begins with.
    pub fn rule(&self, symbol: SymbolId) -> Option<RuleId> {
        self.rules[symbol.index()]
    }

    /// The shortest string of terminals that `string` derives.
    pub fn expand(
        &self,
        grammar: &Grammar,
        string: &[SymbolId],
    ) -> Result<Vec<SymbolId>, LimitExceeded> {
        SENTENCE_TOKENS.check(self.length(string) as usize)?;
        let mut pending: Vec<_> = string.iter().rev().copied().collect();
        let mut tokens = Vec::new();
        while let Some(symbol) = pending.pop() {
            match self.rule(symbol) {
                None => tokens.push(symbol),
                // The smallest derivation of ε may be huge.
                Some(_) if self.lengths[symbol.index()] == 0 => {}
                Some(rule) => pending.extend(grammar.rule(rule).rhs.iter().rev()),
            }
        }
        Ok(tokens)
    }
}

//! Answers that owe nothing to the parsers: every rule is tried on every stretch of the input.

use std::collections::{HashMap, HashSet};

use num_bigint::BigUint;
use parsescope_core::dag::Count;
use parsescope_core::grammar::Grammar;
use parsescope_core::id::SymbolId;

type Phrase = (SymbolId, usize, usize);

pub struct BruteForce<'a> {
    grammar: &'a Grammar,
    len: usize,
    derives: HashSet<Phrase>,
    /// None while it is being counted, and for infinitely many.
    counts: HashMap<Phrase, Option<BigUint>>,
}

impl<'a> BruteForce<'a> {
    pub fn new(grammar: &'a Grammar, tokens: &[SymbolId]) -> Self {
        let phrases = tokens.iter().enumerate().map(|(i, &token)| (token, i, i + 1));
        Self::closure(grammar, tokens.len(), phrases.collect())
    }

    /// Whether some sentence begins with `tokens`. After them, any terminal is there for free.
    pub fn is_prefix(grammar: &'a Grammar, tokens: &[SymbolId]) -> bool {
        Self::is_part(grammar, tokens, [false, true])
    }

    /// Whether some sentence holds `tokens`, with anything at all beyond each end that is `open`.
    pub fn is_part(grammar: &'a Grammar, tokens: &[SymbolId], open: [bool; 2]) -> bool {
        let len = tokens.len();
        let phrases = tokens.iter().enumerate().map(|(i, &token)| (token, i, i + 1));
        let ends = [0, len].into_iter().zip(open).filter(|end| end.1);
        let free = ends.flat_map(|(at, _)| grammar.terminals().map(move |it| (it, at, at)));
        Self::closure(grammar, len, phrases.chain(free).collect()).accepts()
    }

    pub fn accepts(&self) -> bool {
        self.derives.contains(&(self.grammar.start(), 0, self.len))
    }

    pub fn count(&mut self) -> Count {
        let count = self.count_phrase((self.grammar.start(), 0, self.len));
        count.map_or(Count::Infinite, Count::Finite)
    }

    fn closure(grammar: &'a Grammar, len: usize, derives: HashSet<Phrase>) -> Self {
        let mut this = Self { grammar, len, derives, counts: HashMap::new() };
        for from in (0..=len).rev() {
            let mut known = usize::MAX;
            while known != this.derives.len() {
                known = this.derives.len();
                for (_, rule) in grammar.rules() {
                    let ends = this.ends(&rule.rhs, from);
                    this.derives.extend(ends.into_iter().map(|to| (rule.lhs, from, to)));
                }
            }
        }
        this
    }

    fn ends(&self, symbols: &[SymbolId], from: usize) -> Vec<usize> {
        symbols.iter().fold(vec![from], |starts, &symbol| {
            let ends_at =
                |&to: &usize| starts.iter().any(|&at| self.derives.contains(&(symbol, at, to)));
            (from..=self.len).filter(ends_at).collect()
        })
    }

    fn count_phrase(&mut self, phrase @ (symbol, from, to): Phrase) -> Option<BigUint> {
        if self.grammar.is_terminal(symbol) || !self.derives.contains(&phrase) {
            return Some(u8::from(self.derives.contains(&phrase)).into());
        }
        if let Some(count) = self.counts.get(&phrase) {
            return count.clone();
        }
        self.counts.insert(phrase, None);
        let grammar = self.grammar;
        let rules = grammar.rules_of(symbol).iter();
        let count = rules.map(|&rule| self.count_string(&grammar.rule(rule).rhs, from, to)).sum();
        self.counts.entry(phrase).insert_entry(count).get().clone()
    }

    fn count_string(&mut self, symbols: &[SymbolId], from: usize, to: usize) -> Option<BigUint> {
        let Some((&first, rest)) = symbols.split_first() else {
            return Some(u8::from(from == to).into());
        };
        let mut total = BigUint::ZERO;
        for split in from..=to {
            if self.derives.contains(&(first, from, split)) && self.ends(rest, split).contains(&to)
            {
                total += self.count_phrase((first, from, split))?
                    * self.count_string(rest, split, to)?;
            }
        }
        Some(total)
    }
}

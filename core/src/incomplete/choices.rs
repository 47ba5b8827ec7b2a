//! The decisions that a parser for incomplete grammars would make at run time, made beforehand.
//!
//! A token selects a rule as it would in any LL(1) grammar. Only a token that selects none leads
//! to an unstructured element, or lets a nonterminal vanish before one.
//!
//! An element can begin with the tokens with which the parser can arrive at it. For `A → w U`, the
//! paper leaves out FIRST(w) whenever `w` is nullable. That would reject such a token after a `w`
//! that was not empty, where its own run-time rules take it. So arrivals are traced exactly.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use super::sketch::Sketch;
use crate::id::{RuleId, SymbolId};
use crate::limit::{Limit, LimitExceeded};

const WORK: Limit = Limit { unit: "steps to complete a grammar", max: 20_000_000 };

pub(super) struct Choices {
    /// By rule, the tokens that select it.
    selecting: Vec<FixedBitSet>,
    /// By symbol, the tokens that can be next when the parser comes to it.
    arrivals: Vec<FixedBitSet>,
}

impl Choices {
    pub fn new(sketch: &Sketch) -> Result<Self, LimitExceeded> {
        let Sketch { grammar, analysis, .. } = sketch;
        let (tokens, none) = (sketch.tokens(), FixedBitSet::new());
        let mut selecting = vec![none.clone(); grammar.rule_count()];
        for symbol in grammar.nonterminals() {
            let rules = grammar.rules_of(symbol);
            let mut unclaimed = tokens.clone();
            rules.iter().for_each(|&rule| unclaimed.difference_with(analysis.director(rule)));
            for &rule in rules {
                selecting[rule.index()] = analysis.director(rule) & &tokens;
                if !analysis.director(rule).is_subset(&tokens) {
                    selecting[rule.index()].union_with(&unclaimed);
                }
            }
        }
        let mut choices = Self { selecting, arrivals: vec![none; grammar.symbol_count()] };
        choices.trace_arrivals(sketch)?;
        Ok(choices)
    }

    pub fn selects(&self, rule: RuleId, token: usize) -> bool {
        self.selecting[rule.index()].contains(token)
    }

    pub fn arrivals(&self, symbol: SymbolId) -> &FixedBitSet {
        &self.arrivals[symbol.index()]
    }

    fn trace_arrivals(&mut self, sketch: &Sketch) -> Result<(), LimitExceeded> {
        let Sketch { grammar, analysis, .. } = sketch;
        let tokens = sketch.tokens();
        // By symbol: the tokens before which it vanishes, and those before which it can end
        // after it has taken some text.
        let mut vanishing = vec![FixedBitSet::new(); grammar.symbol_count()];
        let mut ending = vanishing.clone();
        ending[..sketch.token_count].fill(tokens.clone());
        for &element in &sketch.elements {
            ending[element.index()] = analysis.follow(element) & &tokens;
        }
        for symbol in sketch.preferred.iter().copied().chain([grammar.start()]) {
            self.arrivals[symbol.index()] = tokens.clone();
        }

        let (mut work, mut has_grown) = (0, true);
        while core::mem::take(&mut has_grown) {
            let mut add = |set: &mut FixedBitSet, more: &FixedBitSet| {
                has_grown |= !more.is_subset(set);
                set.union_with(more);
            };
            for (id, rule) in grammar.rules().filter(|it| sketch.is_written(it.1.lhs)) {
                work += (1 + rule.rhs.len()) * (1 + sketch.token_count / 512);
                WORK.check(work)?;
                // What can be next while the rule has taken no text yet, and once it has.
                let (mut fresh, mut later) =
                    (self.selecting[id.index()].clone(), FixedBitSet::new());
                if !analysis.is_useful(id) {
                    continue;
                }
                for symbol in rule.rhs.iter().map(|it| it.index()) {
                    let next = &(&fresh & &self.arrivals[rule.lhs.index()]) | &later;
                    add(&mut self.arrivals[symbol], &next);
                    fresh.intersect_with(&vanishing[symbol]);
                    later.intersect_with(&vanishing[symbol]);
                    later.union_with(&ending[symbol]);
                }
                add(&mut vanishing[rule.lhs.index()], &fresh);
                add(&mut ending[rule.lhs.index()], &later);
            }
        }
        Ok(())
    }
}

//! Why a symbol is nullable, or a terminal is in a set: the shortest chain of rules that shows it.
//!
//! Each link is a step of "Computing first and follow" in the handout, and uses a useful rule.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use super::Analysis;
use super::shortest::Shortest;
use crate::grammar::{DottedRule, Grammar};
use crate::id::{RuleId, SymbolId};

/// Something that the sets say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// The symbol derives ε.
    Nullable(SymbolId),
    /// The terminal, which comes second, is in FIRST of the symbol.
    First(SymbolId, SymbolId),
    /// The terminal, which comes second, is in FOLLOW of the symbol.
    Follow(SymbolId, SymbolId),
    /// The terminal is in the director set of the rule.
    Director(RuleId, SymbolId),
}

/// One link of a chain. What it rests on comes later in the chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// All of the right side is nullable.
    Vanishes(RuleId),
    /// Only nullable symbols stand before the dot, so the right side can begin as the symbol after
    /// the dot does.
    Begins(DottedRule),
    /// What the symbol at this later place begins with can follow the symbol after the dot.
    Precedes(DottedRule, u32),
    /// The symbol after the dot can end the rule, so what follows the left side follows it.
    /// For `S' → • S`, that is `$`.
    Ends(DottedRule),
}

impl Analysis {
    /// Whether the sets bear `claim` out.
    pub fn holds(&self, claim: Claim) -> bool {
        match claim {
            Claim::Nullable(symbol) => self.nullable(symbol),
            Claim::First(symbol, token) => self.first(symbol).contains(token.index()),
            Claim::Follow(symbol, token) => self.follow(symbol).contains(token.index()),
            Claim::Director(rule, token) => self.director(rule).contains(token.index()),
        }
    }

    /// The chain from `claim` down to what needs no reason. Nothing if the claim is false.
    pub fn reasons(&self, grammar: &Grammar, claim: Claim) -> Option<Vec<Reason>> {
        let begins = |chain: Vec<DottedRule>| chain.into_iter().map(Reason::Begins);
        match claim {
            _ if !self.holds(claim) => None,
            Claim::Nullable(symbol) => Some(vanishing(grammar, symbol)),
            Claim::First(symbol, token) => {
                Some(begins(self.first_chain(grammar, symbol, token)?).collect())
            }
            Claim::Follow(symbol, token) => self.follow_chain(grammar, symbol, token),
            Claim::Director(rule, token) => {
                let (lhs, rhs) = (grammar.rule(rule).lhs, &grammar.rule(rule).rhs);
                let (first, rest) = match self.corner_with(rhs, token) {
                    Some(dot) => (
                        Reason::Begins(DottedRule { rule, dot: dot as u32 }),
                        Claim::First(rhs[dot], token),
                    ),
                    None => (Reason::Vanishes(rule), Claim::Follow(lhs, token)),
                };
                Some([vec![first], self.reasons(grammar, rest)?].concat())
            }
        }
    }

    /// The fewest rules that lead from `symbol` to `token` by left corners, each with its dot there.
    pub(crate) fn first_chain(
        &self,
        grammar: &Grammar,
        symbol: SymbolId,
        token: SymbolId,
    ) -> Option<Vec<DottedRule>> {
        let mut reached_by = vec![None; grammar.symbol_count()];
        let mut queue = VecDeque::from([symbol]);
        while let Some(next) = queue.pop_front() {
            if next == token {
                let back = |it: &DottedRule| reached_by[grammar.rule(it.rule).lhs.index()];
                let mut chain: Vec<_> =
                    core::iter::successors(reached_by[token.index()], back).collect();
                chain.reverse();
                return Some(chain);
            }
            for rule in self.useful_rules_of(grammar, next) {
                for (dot, &corner) in self.left_corners(&grammar.rule(rule).rhs).iter().enumerate()
                {
                    if corner != symbol && reached_by[corner.index()].is_none() {
                        reached_by[corner.index()] = Some(DottedRule { rule, dot: dot as u32 });
                        queue.push_back(corner);
                    }
                }
            }
        }
        None
    }

    /// Breadth first through the rules that `symbol` ends, to one in which `token` comes after.
    fn follow_chain(
        &self,
        grammar: &Grammar,
        symbol: SymbolId,
        token: SymbolId,
    ) -> Option<Vec<Reason>> {
        if symbol == grammar.rule(RuleId::AUGMENTED).lhs {
            return Some(Vec::new());
        }
        let mut uses = vec![Vec::new(); grammar.symbol_count()];
        for (rule, production) in self.useful_rules(grammar) {
            for (dot, used) in production.rhs.iter().enumerate() {
                uses[used.index()].push(DottedRule { rule, dot: dot as u32 });
            }
        }
        let mut reached_by: Vec<Option<DottedRule>> = vec![None; grammar.symbol_count()];
        let mut queue = VecDeque::from([symbol]);
        while let Some(next) = queue.pop_front() {
            for &item in &uses[next.index()] {
                let rule = grammar.rule(item.rule);
                let rest = &rule.rhs[item.dot as usize + 1..];
                let last = if let Some(offset) = self.corner_with(rest, token) {
                    let precedes = Reason::Precedes(item, item.dot + 1 + offset as u32);
                    [vec![precedes], self.reasons(grammar, Claim::First(rest[offset], token))?]
                        .concat()
                } else if item.rule == RuleId::AUGMENTED && token == SymbolId::END {
                    vec![Reason::Ends(item)]
                } else {
                    let is_new = rule.lhs != symbol && reached_by[rule.lhs.index()].is_none();
                    if is_new && self.vanishes(rest) {
                        reached_by[rule.lhs.index()] = Some(item);
                        queue.push_back(rule.lhs);
                    }
                    continue;
                };
                let back = |it: &DottedRule| reached_by[grammar.after_dot(*it)?.index()];
                let ends = core::iter::successors(reached_by[next.index()], back).map(Reason::Ends);
                let mut chain: Vec<_> = ends.collect();
                chain.reverse();
                return Some([chain, last].concat());
            }
        }
        None
    }
}

/// One rule for `symbol` and for each symbol that it needs to vanish.
fn vanishing(grammar: &Grammar, symbol: SymbolId) -> Vec<Reason> {
    let shortest = Shortest::new(grammar);
    let mut is_shown = vec![false; grammar.symbol_count()];
    let (mut chain, mut pending) = (Vec::new(), VecDeque::from([symbol]));
    while let Some(symbol) = pending.pop_front() {
        if !core::mem::replace(&mut is_shown[symbol.index()], true) {
            let rule = shortest.rule(symbol).expect("a nullable symbol has a shortest rule");
            chain.push(Reason::Vanishes(rule));
            pending.extend(&grammar.rule(rule).rhs);
        }
    }
    chain
}

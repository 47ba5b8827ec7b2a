//! Nullable, FIRST and FOLLOW as they are worked out by hand ("Computing first and follow" in the
//! handout): go through the rules in order, and again, until a round adds nothing.
//!
//! [`Analysis`] gets the same sets in one pass. This is for showing how they grow.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use super::Analysis;
use super::reasons::Reason;
use crate::grammar::{DottedRule, Grammar};
use crate::id::{RuleId, SymbolId};
use crate::limit::{Limit, LimitExceeded};

const STEPS: Limit = Limit { unit: "steps to find the sets round by round", max: 40_000_000 };
const GAINS: Limit = Limit { unit: "additions to sets that are shown one by one", max: 50_000 };
const MEMBERS: Limit = Limit { unit: "members of sets that are shown one by one", max: 1_000_000 };

/// What one rule adds to one set. The reason says to which: nullable for [`Reason::Vanishes`],
/// FIRST of the left side for [`Reason::Begins`], and else FOLLOW of the symbol after the dot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gain {
    /// Counted from 1 for each of the three kinds of set.
    pub round: usize,
    /// The rule, and the places in it that matter.
    pub reason: Reason,
    /// The nonterminal whose set grows.
    pub symbol: SymbolId,
    /// The terminals that are new in it.
    pub tokens: Vec<SymbolId>,
}

/// One set flows into another: the places of both among FIRST and then FOLLOW of all symbols.
struct Inclusion {
    from: usize,
    to: usize,
    reason: Reason,
}

impl Analysis {
    /// Every addition, in the order made: to nullable, then to FIRST, then to FOLLOW.
    pub fn rounds(&self, grammar: &Grammar) -> Result<Vec<Gain>, LimitExceeded> {
        let (mut gains, mut steps, mut members) = (Vec::new(), 0, 0);
        self.nullable_rounds(grammar, &mut gains, &mut steps)?;

        let count = grammar.symbol_count();
        let mut sets = vec![FixedBitSet::with_capacity(grammar.terminal_count()); 2 * count];
        grammar.terminals().for_each(|it| sets[it.index()].insert(it.index()));
        sets[count + grammar.terminal_count()].insert(SymbolId::END.index());
        for inclusions in self.inclusions(grammar)? {
            for round in 1.. {
                let before = gains.len();
                steps += inclusions.len() * grammar.terminal_count().div_ceil(256);
                STEPS.check(steps)?;
                for &Inclusion { from, to, reason } in &inclusions {
                    if sets[from].is_subset(&sets[to]) {
                        continue;
                    }
                    let tokens: Vec<_> =
                        sets[from].difference(&sets[to]).map(SymbolId::new).collect();
                    sets[to].extend(tokens.iter().map(|it| it.index()));
                    members += tokens.len();
                    gains.push(Gain { round, reason, symbol: SymbolId::new(to % count), tokens });
                    GAINS.check(gains.len())?;
                    MEMBERS.check(members)?;
                }
                if gains.len() == before {
                    break;
                }
            }
        }
        Ok(gains)
    }

    fn nullable_rounds(
        &self,
        grammar: &Grammar,
        gains: &mut Vec<Gain>,
        steps: &mut usize,
    ) -> Result<(), LimitExceeded> {
        let mut nullable = FixedBitSet::with_capacity(grammar.symbol_count());
        for round in 1.. {
            let before = gains.len();
            for (id, rule) in self.useful_rules(grammar).skip(1) {
                let known = rule.rhs.iter().take_while(|it| nullable.contains(it.index())).count();
                *steps += known + 1;
                if known == rule.rhs.len() && !nullable.put(rule.lhs.index()) {
                    let reason = Reason::Vanishes(id);
                    gains.push(Gain { round, reason, symbol: rule.lhs, tokens: Vec::new() });
                }
            }
            STEPS.check(*steps)?;
            if gains.len() == before {
                break;
            }
        }
        Ok(())
    }

    /// What the rules say of FIRST, and what of FOLLOW, each in the order of the rules.
    fn inclusions(&self, grammar: &Grammar) -> Result<[Vec<Inclusion>; 2], LimitExceeded> {
        let count = grammar.symbol_count();
        let (mut firsts, mut follows) = (Vec::new(), Vec::new());
        for (id, rule) in self.useful_rules(grammar) {
            let at = |dot: usize| DottedRule { rule: id, dot: dot as u32 };
            let lhs = rule.lhs.index();
            for (dot, corner) in self.left_corners(&rule.rhs).iter().enumerate() {
                let reason = Reason::Begins(at(dot));
                let inclusion = Inclusion { from: corner.index(), to: lhs, reason };
                firsts.extend((id != RuleId::AUGMENTED).then_some(inclusion));
            }
            for (dot, symbol) in
                rule.rhs.iter().enumerate().filter(|it| !grammar.is_terminal(*it.1))
            {
                let (to, rest) = (count + symbol.index(), &rule.rhs[dot + 1..]);
                for (offset, next) in self.left_corners(rest).iter().enumerate() {
                    let reason = Reason::Precedes(at(dot), (dot + 1 + offset) as u32);
                    follows.push(Inclusion { from: next.index(), to, reason });
                }
                let inclusion = Inclusion { from: count + lhs, to, reason: Reason::Ends(at(dot)) };
                follows.extend(self.vanishes(rest).then_some(inclusion));
                MEMBERS.check(follows.len())?;
            }
        }
        Ok([firsts, follows])
    }
}

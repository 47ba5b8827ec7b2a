//! Why a symbol is not nullable, or a terminal is not in a set.
//!
//! One chain of rules shows that a member is there. To show that it is not takes every rule that
//! could have added it ("Computing first and follow" in the handout), each with what it adds
//! instead. The fronts that are listed for a set give exactly that set.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Analysis, Claim};
use crate::grammar::Grammar;
use crate::id::{RuleId, SymbolId};

/// All that could have made a [`Claim`] true. Each list is in the order of the rules.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Absence {
    /// Whole right sides: those of the symbol, or for a director set that of the rule.
    pub sides: Vec<Front>,
    /// What stands after each use of the symbol whose FOLLOW set counts, if one does.
    pub uses: Vec<Front>,
    /// The terminal is in the set that is easily taken for this one: FIRST for FOLLOW, FOLLOW for
    /// FIRST, and FOLLOW of the left side for a director set.
    pub is_in_other_set: bool,
}

/// What can come first in a right side, from some place on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Front {
    /// The rule.
    pub rule: RuleId,
    /// Some sentence uses the rule. If not, it adds nothing to any set.
    pub is_useful: bool,
    /// From that place through the first symbol that is not nullable.
    pub places: Range<usize>,
    /// There is no such symbol.
    pub vanishes: bool,
    /// A symbol beyond `places` can begin with the terminal.
    pub hides_token: bool,
}

impl Analysis {
    /// Why `claim` is false. Nothing if it is true.
    pub fn absence(&self, grammar: &Grammar, claim: Claim) -> Option<Absence> {
        if self.holds(claim) {
            return None;
        }
        let side = |rule, token| self.fronts(grammar, rule, token).swap_remove(0);
        let sides = |symbol, token| grammar.rules_of(symbol).iter().map(move |&it| side(it, token));
        let mut absence = Absence::default();
        match claim {
            Claim::Nullable(symbol) => absence.sides.extend(sides(symbol, None)),
            Claim::First(symbol, token) => {
                absence.sides.extend(sides(symbol, Some(token)));
                absence.is_in_other_set = self.holds(Claim::Follow(symbol, token));
            }
            Claim::Follow(symbol, token) => {
                absence.uses = self.fronts_after(grammar, symbol, token);
                absence.is_in_other_set = self.holds(Claim::First(symbol, token));
            }
            Claim::Director(rule, token) => {
                let (lhs, side) = (grammar.rule(rule).lhs, side(rule, Some(token)));
                if side.is_useful && side.vanishes {
                    absence.uses = self.fronts_after(grammar, lhs, token);
                }
                absence.sides.push(side);
                absence.is_in_other_set = self.holds(Claim::Follow(lhs, token));
            }
        }
        Some(absence)
    }

    /// The front after each use of `symbol`.
    fn fronts_after(&self, grammar: &Grammar, symbol: SymbolId, token: SymbolId) -> Vec<Front> {
        let mut uses = Vec::new();
        for (id, rule) in grammar.rules().filter(|(_, rule)| rule.rhs.contains(&symbol)) {
            let after = self.fronts(grammar, id, Some(token)).into_iter().skip(1);
            uses.extend(after.filter(|front| rule.rhs[front.places.start - 1] == symbol));
        }
        uses
    }

    /// The front from each place of `rule`, its end included. Each follows from the next, so a
    /// long rule takes one pass.
    fn fronts(&self, grammar: &Grammar, rule: RuleId, token: Option<SymbolId>) -> Vec<Front> {
        let (rhs, is_useful) = (&grammar.rule(rule).rhs, self.is_useful(rule));
        let places = rhs.len()..rhs.len();
        let mut front = Front { rule, is_useful, places, vanishes: true, hides_token: false };
        let mut fronts = alloc::vec![front.clone()];
        let mut comes_later = false;
        for (place, &symbol) in rhs.iter().enumerate().rev() {
            front.places.start = place;
            if !self.nullable(symbol) {
                (front.places.end, front.vanishes) = (place + 1, false);
                front.hides_token = comes_later;
            }
            comes_later |= token.is_some_and(|token| self.holds(Claim::First(symbol, token)));
            fronts.push(front.clone());
        }
        fronts.reverse();
        fronts
    }
}

//! Numbers every place that a dot can stand in, so that to move a dot is to add one.

use alloc::vec::Vec;
use core::ops::Index;

use super::chart::{Chart, ItemId};
use super::precedence::Precedence;
use crate::analysis::Relation;
use crate::grammar::DottedRule;
use crate::id::{RuleId, SymbolId, define_id};
use crate::language::Language;

define_id! {
    /// A rule with a dot in it.
    pub(super) DotId
}

/// What the parser needs to know of a dotted rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dot {
    pub rule: DottedRule,
    pub next: Next,
    /// The dot is before the last symbol, and that can derive a string which ends in the left side.
    pub recurs_on_right: bool,
}

/// What follows the dot, which decides the step that works on an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Next {
    Terminal(SymbolId),
    Nonterminal(SymbolId),
    End,
}

#[derive(Debug, Default)]
pub(super) struct Dots {
    dots: Vec<Dot>,
    /// By symbol, its useful rules, each with the dot at its start.
    predictions: Vec<Vec<(RuleId, DotId)>>,
    pub precedence: Option<Precedence>,
}

impl DotId {
    /// `S' → • S`.
    pub const START: Self = Self::new(0);

    #[inline]
    pub fn advanced(self) -> Self {
        Self::new(self.index() + 1)
    }
}

impl Dot {
    pub fn is_end(&self) -> bool {
        self.next == Next::End
    }
}

impl Dots {
    pub fn new(language: &Language) -> Self {
        let Language { grammar, analysis, .. } = language;
        let precedence = Precedence::new(language);
        let mut right_corners = Relation::new(grammar.symbol_count());
        for (_, rule) in analysis.useful_rules(grammar) {
            rule.rhs.last().inspect(|last| right_corners.add(rule.lhs.index(), last.index()));
        }
        let component = right_corners.components().of;

        let mut dots = Vec::new();
        let mut predictions = alloc::vec![Vec::new(); grammar.symbol_count()];
        for (id, rule) in grammar.rules() {
            if analysis.is_useful(id) {
                predictions[rule.lhs.index()].push((id, DotId::new(dots.len())));
            }
            // Leo's step would complete the rule without asking whether that is barred.
            let complete = DottedRule { rule: id, dot: rule.rhs.len() as u32 };
            let may_skip = precedence.as_ref().is_none_or(|it| !it.may_bar(complete));
            let recurs = |it: SymbolId| component[it.index()] == component[rule.lhs.index()];
            dots.extend((0..=rule.rhs.len()).map(|dot| Dot {
                rule: DottedRule { rule: id, dot: dot as u32 },
                next: match rule.rhs.get(dot) {
                    Some(&symbol) if grammar.is_terminal(symbol) => Next::Terminal(symbol),
                    Some(&symbol) => Next::Nonterminal(symbol),
                    None => Next::End,
                },
                recurs_on_right: may_skip && matches!(rule.rhs[dot..], [last] if recurs(last)),
            }));
        }
        Self { dots, predictions, precedence }
    }

    #[inline]
    pub fn predictions(&self, symbol: SymbolId) -> &[(RuleId, DotId)] {
        &self.predictions[symbol.index()]
    }

    /// Whether a static filter keeps every step away from `item`, if `lookahead` comes next.
    #[inline]
    pub fn bars(
        &self,
        language: &Language,
        chart: &Chart,
        item: ItemId,
        lookahead: SymbolId,
    ) -> bool {
        self.precedence.as_ref().is_some_and(|precedence| {
            let item = chart[item];
            precedence.bars(language, self[item.dot].rule, chart[item.goal].curb, lookahead)
        })
    }

    /// Whether `dot` is `S' → S •`.
    pub fn accepts(&self, dot: DotId) -> bool {
        dot == DotId::START.advanced()
    }
}

impl Index<DotId> for Dots {
    type Output = Dot;

    #[inline]
    fn index(&self, dot: DotId) -> &Dot {
        &self.dots[dot.index()]
    }
}

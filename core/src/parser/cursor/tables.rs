//! The Select and Follows tables, widened to cover the subtrees in the queue ("The Change-Update
//! Loop"): their columns are all symbols, and not only the terminals.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;

use fixedbitset::FixedBitSet;

use super::node::{Kind, Node};
use crate::id::{RuleId, SymbolId};
use crate::language::Language;
use crate::limit::{Limit, LimitExceeded};
use crate::table::Ll1Table;

const BYTES: Limit = Limit { unit: "bytes of Select and Follows tables", max: 256_000_000 };
pub(super) const STEPS: Limit = Limit { unit: "steps of the cursor parser", max: 100_000_000 };

/// By symbol, the symbols that can begin it and those that can follow it.
#[derive(Debug)]
pub struct Tables {
    first: Vec<FixedBitSet>,
    follows: Vec<FixedBitSet>,
}

/// All that the parser knows of its grammar, which must be LL(1).
#[derive(Clone, Copy)]
pub(crate) struct Guide<'a> {
    pub language: &'a Language,
    pub ll1: &'a Ll1Table,
    pub tables: &'a Tables,
}

/// What becomes of a symbol that meets a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Takes,
    Vanishes,
    Fails,
}

impl Tables {
    /// Computes them as FIRST and FOLLOW are computed, with every symbol beginning itself.
    pub fn new(Language { grammar, analysis, .. }: &Language) -> Result<Self, LimitExceeded> {
        let count = grammar.symbol_count();
        BYTES.check(2 * count * count.div_ceil(8))?;
        let mut first = vec![FixedBitSet::with_capacity(count); count];
        let mut follows = first.clone();
        first.iter_mut().enumerate().for_each(|(symbol, set)| set.insert(symbol));
        analysis.left_corner_relation(grammar).propagate(&mut first);
        analysis.add_followers(grammar, &first, &mut follows);
        Ok(Self { first, follows })
    }
}

impl Guide<'_> {
    /// `Select[symbol, element]`: the rule whose right side can begin with the whole element.
    pub(super) fn select(self, symbol: SymbolId, element: &Node) -> Option<RuleId> {
        let Language { grammar, analysis, .. } = self.language;
        let rule = self.ll1.predict(symbol, element.first)?;
        let corners = analysis.left_corners(&grammar.rule(rule).rhs);
        let begins = |it: &SymbolId| self.tables.first[it.index()].contains(element.symbol.index());
        (symbol == element.symbol || corners.iter().any(begins)).then_some(rule)
    }

    /// The rule by which `symbol` vanishes, if `Follows[symbol, element]`.
    pub(super) fn null(self, symbol: SymbolId, element: &Node) -> Option<RuleId> {
        let Language { grammar, analysis, .. } = self.language;
        let rule = self.ll1.predict(symbol, element.first)?;
        let follows = self.tables.follows[symbol.index()].contains(element.symbol.index());
        (follows && !analysis.begins(&grammar.rule(rule).rhs, element.first)).then_some(rule)
    }

    /// What `list` repeats, if it is a list.
    pub(super) fn element_of(&self, list: SymbolId) -> Option<&[SymbolId]> {
        self.language.grammar.repeated(list)
    }

    /// Whether `token` begins one more element of `list`.
    pub(super) fn extends(self, list: SymbolId, token: SymbolId) -> bool {
        let rule = self.ll1.predict(list, token);
        rule.is_some_and(|rule| !self.language.grammar.rule(rule).rhs.is_empty())
    }

    /// Whether `token` would lead the parser into `node` as it stands.
    pub(super) fn confirms(self, node: &Node, token: SymbolId) -> bool {
        match node.kind {
            Kind::Production(rule) => self.ll1.predict(node.symbol, token) == Some(rule),
            Kind::List | Kind::Element | Kind::Run => self.extends(node.symbol, token),
            _ => false,
        }
    }

    /// Runs the table on `symbols` without building anything. FIRST sets would not do: the table
    /// of an incomplete grammar has fewer entries than they allow.
    pub(super) fn outcome(
        self,
        mut symbols: impl Iterator<Item = SymbolId>,
        token: SymbolId,
        steps: &Cell<usize>,
    ) -> Outcome {
        let mut predicted = Vec::new();
        while let Some(top) = predicted.pop().or_else(|| symbols.next()) {
            steps.set(steps.get() + 1);
            if top == token {
                return Outcome::Takes;
            }
            match self.ll1.predict(top, token).filter(|_| steps.get() <= STEPS.max) {
                Some(rule) => predicted.extend(self.language.grammar.rule(rule).rhs.iter().rev()),
                None => return Outcome::Fails,
            }
        }
        Outcome::Vanishes
    }
}

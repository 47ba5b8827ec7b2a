//! What a grammar's symbols can derive: nullable, FIRST, FOLLOW, director sets and cycles.
//!
//! Parsers use the grammar without its useless rules, so everything here is about that grammar:
//! a useless symbol is not nullable and has empty sets. A set of terminals is a bit set indexed by
//! [`SymbolId::index`]. Each result takes one pass over the rules and one over a `Relation`.

mod absence;
mod faults;
mod reasons;
mod relation;
mod rounds;
pub mod sentences;
pub mod shortest;
pub mod transform;
mod useful;

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use crate::grammar::{Grammar, Rule};
use crate::id::{RuleId, SymbolId};
use crate::limit::{Limit, LimitExceeded};
pub use absence::{Absence, Front};
pub use faults::{Fault, FaultKind};
pub use reasons::{Claim, Reason};
pub(crate) use relation::Relation;
pub use rounds::Gain;
use useful::Usefulness;

const SET_BYTES: Limit =
    Limit { unit: "bytes of FIRST, FOLLOW and director sets", max: 256_000_000 };

/// The facts about a grammar that tables and parsers are built from.
#[derive(Clone, Debug)]
pub struct Analysis {
    usefulness: Usefulness,
    nullable: FixedBitSet,
    first: Vec<FixedBitSet>,
    follow: Vec<FixedBitSet>,
    director: Vec<FixedBitSet>,
    cyclic: FixedBitSet,
    hides_left_recursion: FixedBitSet,
    unit_rank: Vec<u32>,
}

impl Analysis {
    /// Analyses `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let usefulness = Usefulness::new(grammar);
        let useful = grammar.rules().filter(|(id, _)| usefulness.rules.contains(id.index()));
        let rules: Vec<&Rule> = useful.map(|(_, rule)| rule).collect();
        let no_symbols = FixedBitSet::with_capacity(grammar.symbol_count());
        let no_terminals = FixedBitSet::with_capacity(grammar.terminal_count());
        let mut analysis = Self {
            usefulness,
            nullable: useful::deriving(&rules, no_symbols.clone()),
            first: vec![no_terminals.clone(); grammar.symbol_count()],
            follow: Vec::new(),
            director: vec![no_terminals.clone(); grammar.rule_count()],
            cyclic: no_symbols.clone(),
            hides_left_recursion: no_symbols,
            unit_rank: Vec::new(),
        };
        let left_corners = analysis.left_corner_relation(grammar);
        grammar.terminals().for_each(|it| analysis.first[it.index()].insert(it.index()));
        left_corners.propagate(&mut analysis.first);
        analysis.find_hidden_left_recursion(&rules, &left_corners);
        let mut follow = vec![no_terminals; grammar.symbol_count()];
        follow[grammar.rule(RuleId::AUGMENTED).lhs.index()].insert(SymbolId::END.index());
        analysis.add_followers(grammar, &analysis.first, &mut follow);
        analysis.follow = follow;
        analysis.find_directors(grammar);
        analysis.find_cycles(grammar, &rules);
        analysis
    }

    /// Fails if the sets of `grammar` would be too large.
    pub fn check_size(grammar: &Grammar) -> Result<(), LimitExceeded> {
        let set_count = 2 * grammar.symbol_count() + grammar.rule_count();
        SET_BYTES.check(set_count * grammar.terminal_count().div_ceil(8))
    }

    /// Whether `symbol ⇒* ε`.
    #[inline]
    pub fn nullable(&self, symbol: SymbolId) -> bool {
        self.nullable.contains(symbol.index())
    }

    /// The terminals that can begin what `symbol` derives.
    #[inline]
    pub fn first(&self, symbol: SymbolId) -> &FixedBitSet {
        &self.first[symbol.index()]
    }

    /// The terminals that can come right after `symbol`, `$` among them.
    #[inline]
    pub fn follow(&self, symbol: SymbolId) -> &FixedBitSet {
        &self.follow[symbol.index()]
    }

    /// The terminals that can come next where `rule` begins: FIRST of its right side, and FOLLOW
    /// of its left side too if the right side is nullable.
    #[inline]
    pub fn director(&self, rule: RuleId) -> &FixedBitSet {
        &self.director[rule.index()]
    }

    /// Whether the derivation of some sentence uses `rule`.
    #[inline]
    pub fn is_useful(&self, rule: RuleId) -> bool {
        self.usefulness.rules.contains(rule.index())
    }

    /// The useful rules, in order.
    pub fn useful_rules<'a>(
        &self,
        grammar: &'a Grammar,
    ) -> impl Iterator<Item = (RuleId, &'a Rule)> {
        grammar.rules().filter(|&(rule, _)| self.is_useful(rule))
    }

    /// The useful rules of `symbol`, in order.
    #[inline]
    pub fn useful_rules_of(
        &self,
        grammar: &Grammar,
        symbol: SymbolId,
    ) -> impl Iterator<Item = RuleId> {
        grammar.rules_of(symbol).iter().copied().filter(|&rule| self.is_useful(rule))
    }

    /// Whether `symbol` derives some string of terminals, reachable or not.
    pub fn is_productive(&self, symbol: SymbolId) -> bool {
        self.usefulness.productive.contains(symbol.index())
    }

    /// Whether the derivation of some sentence uses `symbol`.
    pub fn is_reachable(&self, symbol: SymbolId) -> bool {
        self.usefulness.reachable.contains(symbol.index())
    }

    /// Whether `symbol ⇒+ symbol`.
    #[inline]
    pub fn is_cyclic(&self, symbol: SymbolId) -> bool {
        self.cyclic.contains(symbol.index())
    }

    /// Whether `symbol` is in the nullable prefix `α` of a rule `X → α Y β` where `Y` left-derives
    /// `X`. An LR parser can push such symbols for ever without reading anything.
    #[inline]
    pub fn hides_left_recursion(&self, symbol: SymbolId) -> bool {
        self.hides_left_recursion.contains(symbol.index())
    }

    /// `B` ranks below `A` whenever `A → α B β` with `α` and `β` nullable, except that the symbols
    /// of one cycle share a rank. Over one stretch of text, lower ranks are finished first.
    #[inline]
    pub fn unit_rank(&self, symbol: SymbolId) -> u32 {
        self.unit_rank[symbol.index()]
    }

    /// The symbols of `string` that only nullable ones precede.
    pub fn left_corners<'a>(&self, string: &'a [SymbolId]) -> &'a [SymbolId] {
        string.iter().position(|&it| !self.nullable(it)).map_or(string, |last| &string[..=last])
    }

    /// Whether `string ⇒* ε`.
    pub fn vanishes(&self, string: &[SymbolId]) -> bool {
        string.iter().all(|&symbol| self.nullable(symbol))
    }

    /// Whether `terminal` is in FIRST of `string`.
    pub fn begins(&self, string: &[SymbolId], terminal: SymbolId) -> bool {
        self.corner_with(string, terminal).is_some()
    }

    /// The first place in `string` whose symbol can put `terminal` at the string's front.
    fn corner_with(&self, string: &[SymbolId], terminal: SymbolId) -> Option<usize> {
        self.left_corners(string).iter().position(|&it| self.first(it).contains(terminal.index()))
    }

    /// Relates each symbol to the left corners of its rules. FIRST is propagated along this.
    pub(crate) fn left_corner_relation(&self, grammar: &Grammar) -> Relation {
        let mut relation = Relation::new(grammar.symbol_count());
        for (_, rule) in self.useful_rules(grammar) {
            for corner in self.left_corners(&rule.rhs) {
                relation.add(rule.lhs.index(), corner.index());
            }
        }
        relation
    }

    fn find_hidden_left_recursion(&mut self, rules: &[&Rule], left_corners: &Relation) {
        let component = left_corners.components().of;
        for rule in rules {
            let recurs = |it: &SymbolId| component[it.index()] == component[rule.lhs.index()];
            let hidden = self.left_corners(&rule.rhs).iter().rposition(recurs).unwrap_or(0);
            self.hides_left_recursion.extend(rule.rhs[..hidden].iter().map(|it| it.index()));
        }
    }

    /// Adds to each symbol's `follow` set the `first` sets of all that can come right after it.
    pub(crate) fn add_followers(
        &self,
        grammar: &Grammar,
        first: &[FixedBitSet],
        follow: &mut [FixedBitSet],
    ) {
        let mut ends = Relation::new(grammar.symbol_count());
        let mut first_of_rest = FixedBitSet::new();
        for (_, rule) in self.useful_rules(grammar) {
            first_of_rest.clear();
            let mut rest_is_nullable = true;
            for &symbol in rule.rhs.iter().rev() {
                follow[symbol.index()].union_with(&first_of_rest);
                if rest_is_nullable {
                    ends.add(symbol.index(), rule.lhs.index());
                }
                if !self.nullable(symbol) {
                    first_of_rest.clear();
                    rest_is_nullable = false;
                }
                first_of_rest.union_with(&first[symbol.index()]);
            }
        }
        ends.propagate(follow);
    }

    fn find_directors(&mut self, grammar: &Grammar) {
        for id in self.usefulness.rules.ones() {
            let rule = grammar.rule(RuleId::new(id));
            for corner in self.left_corners(&rule.rhs) {
                self.director[id].union_with(&self.first[corner.index()]);
            }
            if self.vanishes(&rule.rhs) {
                self.director[id].union_with(&self.follow[rule.lhs.index()]);
            }
        }
    }

    fn find_cycles(&mut self, grammar: &Grammar, rules: &[&Rule]) {
        let mut units = Relation::new(grammar.symbol_count());
        for rule in rules {
            let mut solid = rule.rhs.iter().filter(|&&symbol| !self.nullable(symbol));
            match (solid.next(), solid.next()) {
                (None, _) => rule.rhs.iter().for_each(|it| units.add(rule.lhs.index(), it.index())),
                (Some(only), None) => units.add(rule.lhs.index(), only.index()),
                _ => {}
            }
        }
        let rank = units.components().of;
        let on_cycle =
            |&symbol: &usize| units.successors(symbol).any(|to| rank[to] == rank[symbol]);
        self.cyclic.extend((0..grammar.symbol_count()).filter(on_cycle));
        self.unit_rank = rank;
    }
}

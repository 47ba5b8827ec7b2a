//! Static filters for Earley's parser, which has no table to take actions out of.
//!
//! An LR parser settles "reduce `A → α` or shift `t`?" in a state. Here the two actions are two
//! items, and the loser is *barred*: it stays in its list, but no step works on it while `t` is the
//! lookahead. Two shapes of conflict are found from the rules alone.
//!
//! - *Operators*: `A → α Y •` against `X → Y • t β`, where `Y` is left-recursive through `X`. If the
//!   shift loses, it does so only right after `α`, however far down the left edge of `Y`. So that
//!   `Y` is predicted under a *curb*, which the left edge inherits.
//! - *Dangling parts*: `A → α •` against `B → α • t β`, where `A` and `B` are predicted together.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use crate::analysis::Relation;
use crate::grammar::filters::Winner;
use crate::grammar::{DottedRule, Grammar};
use crate::id::{RuleId, SymbolId, define_id};
use crate::language::Language;

define_id! {
    /// A set of operators that may not continue an operand.
    pub(super) CurbId
}

#[derive(Debug, Default)]
pub(super) struct Precedence {
    /// The lookaheads on which a dotted rule is barred everywhere.
    bars: HashMap<DottedRule, FixedBitSet>,
    /// The operand and the operators of each curb.
    curbs: Vec<(SymbolId, FixedBitSet)>,
    /// The curb under which a dotted rule predicts its next symbol.
    curb_of: HashMap<DottedRule, CurbId>,
    /// By symbol, a number that it shares with those that it is left-recursive through.
    recursion: Vec<u32>,
}

impl Precedence {
    /// None if the grammar has no static filter.
    pub fn new(language: &Language) -> Option<Self> {
        let Language { grammar, analysis, .. } = language;
        if !grammar.filters().stages().precedence {
            return None;
        }
        let useful: Vec<_> = analysis.useful_rules(grammar).map(|(id, _)| id).collect();
        let mut left_corners = Relation::new(grammar.symbol_count());
        for rule in useful.iter().map(|&id| grammar.rule(id)) {
            rule.rhs.first().inspect(|first| left_corners.add(rule.lhs.index(), first.index()));
        }
        let mut this = Self { recursion: left_corners.components().of, ..Self::default() };
        this.find_operators(language, &useful);
        this.find_dangling_parts(language, useful);
        Some(this)
    }

    /// The curb under which `item`, whose own goal has `inherited`, predicts `symbol`.
    pub fn curb(
        &self,
        item: DottedRule,
        symbol: SymbolId,
        inherited: Option<CurbId>,
    ) -> Option<CurbId> {
        let own = self.curb_of.get(&item).copied();
        own.or(inherited.filter(|curb| {
            item.dot == 0 && self.recur_together(self.curbs[curb.index()].0, symbol)
        }))
    }

    /// Whether `item`, whose goal has `curb`, loses to a rival on `lookahead`.
    pub fn bars(
        &self,
        language: &Language,
        item: DottedRule,
        curb: Option<CurbId>,
        lookahead: SymbolId,
    ) -> bool {
        let curbed =
            curb.map(|curb| &self.curbs[curb.index()]).is_some_and(|(operand, operators)| {
                item.dot == 1
                    && operators.contains(lookahead.index())
                    && language.grammar.rule(item.rule).rhs[0] == *operand
                    && shifted(language, item).is_some_and(|it| it.contains(lookahead.index()))
            });
        curbed || self.bars.get(&item).is_some_and(|it| it.contains(lookahead.index()))
    }

    /// Whether `item` is barred on any lookahead, curbs apart.
    pub fn may_bar(&self, item: DottedRule) -> bool {
        self.bars.contains_key(&item)
    }

    fn find_operators(&mut self, language: &Language, useful: &[RuleId]) {
        let grammar = &language.grammar;
        let mut continuations: HashMap<SymbolId, FixedBitSet> = HashMap::new();
        for &id in useful {
            let rule = grammar.rule(id);
            if let Some(operators) = shifted(language, DottedRule { rule: id, dot: 1 })
                && self.recur_together(rule.lhs, rule.rhs[0])
            {
                continuations.entry(rule.rhs[0]).or_default().union_with(operators);
            }
        }
        let mut known = HashMap::new();
        for &id in useful {
            let operand =
                grammar.rule(id).rhs.last().and_then(|last| continuations.get_key_value(last));
            let Some((&operand, operators)) = operand else { continue };
            let losers = self.settle(language, id, operators);
            if !losers.is_clear() {
                let curb = *known.entry((operand, losers.clone())).or_insert_with(|| {
                    self.curbs.push((operand, losers));
                    CurbId::new(self.curbs.len() - 1)
                });
                let dot = grammar.rule(id).rhs.len() as u32 - 1;
                self.curb_of.insert(DottedRule { rule: id, dot }, curb);
            }
        }
    }

    fn find_dangling_parts(&mut self, language: &Language, mut useful: Vec<RuleId>) {
        let grammar = &language.grammar;
        let family = families(grammar, &useful);
        let key = |id: RuleId| (family[grammar.rule(id).lhs.index()], &grammar.rule(id).rhs);
        useful.sort_by_key(|&id| key(id));
        for (i, &short) in useful.iter().enumerate() {
            let (family, prefix) = key(short);
            let extends =
                |&&long: &&RuleId| key(long).0 == family && key(long).1.starts_with(prefix);
            for &long in useful[i + 1..].iter().take_while(extends) {
                let item = DottedRule { rule: long, dot: prefix.len() as u32 };
                // An LR parser has both rules in one state, so a shift that loses is gone for both.
                let before_last = |rule| DottedRule { rule, dot: item.dot.wrapping_sub(1) };
                if let Some(&curb) = self.curb_of.get(&before_last(short)) {
                    self.curb_of.entry(before_last(long)).or_insert(curb);
                }
                let Some(terminals) = shifted(language, item) else { continue };
                let losers = self.settle(language, short, terminals);
                if !losers.is_clear() {
                    self.bars.entry(item).or_default().union_with(&losers);
                }
            }
        }
    }

    /// Bars the completion of `rule` where it loses to a shift of one of `terminals`, and returns
    /// those whose shift loses.
    fn settle(
        &mut self,
        language: &Language,
        rule: RuleId,
        terminals: &FixedBitSet,
    ) -> FixedBitSet {
        let Language { grammar, analysis, .. } = language;
        let complete = DottedRule { rule, dot: grammar.rule(rule).rhs.len() as u32 };
        let mut losers = FixedBitSet::with_capacity(grammar.terminal_count());
        for terminal in terminals.intersection(analysis.follow(grammar.rule(rule).lhs)) {
            let Some(winner) = grammar.filters().winner(rule, SymbolId::new(terminal)) else {
                continue;
            };
            losers.set(terminal, winner != Winner::Shift);
            if winner != Winner::Reduce {
                self.bars.entry(complete).or_default().grow_and_insert(terminal);
            }
        }
        losers
    }

    fn recur_together(&self, a: SymbolId, b: SymbolId) -> bool {
        self.recursion[a.index()] == self.recursion[b.index()]
    }
}

/// The terminals that an LR parser would shift for `item`, with no reduction before.
fn shifted(language: &Language, item: DottedRule) -> Option<&FixedBitSet> {
    let next =
        language.grammar.after_dot(item).filter(|&next| !language.analysis.nullable(next))?;
    Some(language.analysis.first(next))
}

/// By symbol, one that is predicted whenever it is, and only then. A symbol whose only use is to
/// begin another's rule belongs with that other.
fn families(grammar: &Grammar, useful: &[RuleId]) -> Vec<SymbolId> {
    let mut uses = vec![(0, None); grammar.symbol_count()];
    for rule in useful.iter().map(|&id| grammar.rule(id)) {
        for (position, symbol) in rule.rhs.iter().enumerate() {
            let uses = &mut uses[symbol.index()];
            *uses = (uses.0 + 1, (position == 0 && uses.0 == 0).then_some(rule.lhs));
        }
    }
    // Useful symbols are reachable, so following their only uses cannot loop.
    let mut family: Vec<_> =
        (0..uses.len()).map(|symbol| uses[symbol].1.unwrap_or(SymbolId::new(symbol))).collect();
    for symbol in 0..family.len() {
        while family[family[symbol].index()] != family[symbol] {
            family[symbol] = family[family[symbol].index()];
        }
    }
    family
}

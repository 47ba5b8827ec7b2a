//! A deterministic automaton for the prefixes of sentences, built as far as it is walked.
//!
//! A state is an Earley set without its finished items, in which an origin is another state. States
//! are interned, so prefixes with the same future often share one. Each state knows how many more
//! tokens a sentence needs, and each item whether it was derived in one way or in several. Nullable
//! symbols are stepped over as in Aycock and Horspool, "Practical Earley Parsing" (2002).

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use hashbrown::HashMap;

use crate::analysis::Analysis;
use crate::analysis::shortest::Shortest;
use crate::grammar::{DottedRule, Grammar};
use crate::id::{RuleId, SymbolId, define_id};

define_id! {
    /// A state of [`Prefixes`].
    pub(super) Prefix
}

/// A number of derivations: none, one, or [`MANY`].
pub(super) type Ways = u8;
pub(super) const MANY: Ways = 2;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Item {
    dotted: DottedRule,
    origin: Prefix,
    ways: Ways,
}

#[derive(Default)]
struct State {
    /// The items that began before it, sorted.
    kernel: Vec<Item>,
    /// Once it is opened: those and the predicted ones, sorted by the symbol that they wait for.
    waiting: Vec<(SymbolId, Item)>,
    /// Once it is opened: for each predicted symbol, the fewest tokens from its end to a sentence's.
    after: HashMap<SymbolId, u32>,
}

pub(super) struct Prefixes<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    /// By rule and dot, the fewest tokens that the rest of the rule derives.
    rests: Vec<Vec<u32>>,
    /// By symbol, the ways in which it derives ε.
    vanishes: Vec<Ways>,
    /// Without it, every item is taken to have one derivation, and more states are equal.
    counts: bool,
    states: Vec<State>,
    by_kernel: HashMap<Vec<Item>, Prefix>,
    /// The items made so far.
    pub work: usize,
}

impl<'a> Prefixes<'a> {
    /// The state of the empty prefix.
    pub const START: Prefix = Prefix::new(0);

    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis, counts: bool) -> Self {
        let shortest = Shortest::new(grammar);
        let rests = grammar.rules().map(|(_, rule)| {
            let mut rests = vec![0u32; rule.rhs.len() + 1];
            for (dot, &symbol) in rule.rhs.iter().enumerate().rev() {
                rests[dot] = rests[dot + 1].saturating_add(shortest.length(&[symbol]));
            }
            rests
        });
        let mut this = Self {
            grammar,
            analysis,
            rests: rests.collect(),
            vanishes: ways_to_vanish(grammar, analysis),
            counts,
            states: Vec::new(),
            by_kernel: HashMap::new(),
            work: 0,
        };
        let dotted = DottedRule { rule: RuleId::AUGMENTED, dot: 0 };
        this.close(vec![Item { dotted, origin: Self::START, ways: 1 }]);
        this
    }

    /// The number of trees of the prefix as a sentence.
    pub fn trees(&self, prefix: Prefix) -> Ways {
        let accept = DottedRule { rule: RuleId::AUGMENTED, dot: 1 };
        let kernel = &self.states[prefix.index()].kernel;
        kernel.iter().take(2).find(|it| it.dotted == accept).map_or(0, |it| it.ways)
    }

    /// The tokens that can come next, in order, each with the length of the shortest ending that
    /// begins with it.
    pub fn continuations(&mut self, prefix: Prefix) -> Vec<(SymbolId, u32)> {
        self.open(prefix);
        let waiting = &self.states[prefix.index()].waiting;
        let scanning = &waiting[..waiting.partition_point(|it| self.grammar.is_terminal(it.0))];
        self.work += scanning.len();
        let groups = scanning.chunk_by(|a, b| a.0 == b.0).filter_map(|group| {
            Some((group[0].0, group.iter().map(|it| self.ending(it.1.dotted, it.1.origin)).min()?))
        });
        groups.collect()
    }

    /// The state after `token`, which must be one of the continuations.
    pub fn next(&mut self, prefix: Prefix, token: SymbolId) -> Prefix {
        self.close(self.advanced(prefix, token, 1).collect())
    }

    /// The fewest tokens from the dot of an item to the end of a sentence.
    fn ending(&self, dotted: DottedRule, origin: Prefix) -> u32 {
        let lhs = self.grammar.rule(dotted.rule).lhs;
        let after = self.states[origin.index()].after.get(&lhs).copied().unwrap_or(0);
        self.rests[dotted.rule.index()][dotted.dot as usize].saturating_add(after)
    }

    /// The items of `prefix` that wait for `symbol`, once that has been found in so many `ways`.
    fn advanced(&self, prefix: Prefix, symbol: SymbolId, ways: Ways) -> impl Iterator<Item = Item> {
        let waiting = &self.states[prefix.index()].waiting;
        let from = waiting.partition_point(|it| it.0 < symbol);
        waiting[from..].iter().take_while(move |it| it.0 == symbol).map(move |it| it.1.moved(ways))
    }

    /// The state of `pending` and of all that it completes. An item's count can rise twice, and
    /// each time only the rise is passed on.
    fn close(&mut self, mut pending: Vec<Item>) -> Prefix {
        let most = if self.counts { MANY } else { 1 };
        let mut known: HashMap<(DottedRule, Prefix), Ways> = HashMap::new();
        while let Some(item) = pending.pop() {
            self.work += 1;
            let ways = known.entry((item.dotted, item.origin)).or_default();
            let rise = item.ways.min(most - *ways);
            *ways += rise;
            match self.grammar.after_dot(item.dotted) {
                _ if rise == 0 => {}
                Some(symbol) => {
                    pending.push(Item { ways: rise, ..item }.moved(self.vanishes[symbol.index()]))
                }
                None if item.dotted.rule == RuleId::AUGMENTED => {}
                None => {
                    let lhs = self.grammar.rule(item.dotted.rule).lhs;
                    pending.extend(self.advanced(item.origin, lhs, rise));
                }
            }
        }
        let items = known.into_iter().map(|((dotted, origin), ways)| Item { dotted, origin, ways });
        let matters = |it: &Item| {
            it.dotted.rule == RuleId::AUGMENTED || self.grammar.after_dot(it.dotted).is_some()
        };
        let mut kernel: Vec<_> = items.filter(|it| it.ways > 0 && matters(it)).collect();
        kernel.sort_unstable();
        *self.by_kernel.entry(kernel).or_insert_with_key(|kernel| {
            self.states.push(State { kernel: kernel.clone(), ..State::default() });
            Prefix::new(self.states.len() - 1)
        })
    }

    /// Predicts, nearest to the end of a sentence first.
    fn open(&mut self, prefix: Prefix) {
        let state = &self.states[prefix.index()];
        if !state.waiting.is_empty() {
            return;
        }
        let (grammar, mut waiting, mut queue) = (self.grammar, Vec::new(), BinaryHeap::new());
        for &item in &state.kernel {
            let Some(symbol) = grammar.after_dot(item.dotted) else { continue };
            waiting.push((symbol, item));
            let after = self.ending(item.moved(1).dotted, item.origin);
            queue.push(Reverse((after, symbol.index() as u32)));
        }
        let mut afters = HashMap::new();
        while let Some(Reverse((after, symbol))) = queue.pop() {
            let symbol = SymbolId::new(symbol as usize);
            if grammar.is_terminal(symbol) || afters.try_insert(symbol, after).is_err() {
                continue;
            }
            for rule in self.analysis.useful_rules_of(grammar, symbol) {
                let mut item =
                    Item { dotted: DottedRule { rule, dot: 0 }, origin: prefix, ways: 1 };
                while let Some(next) = grammar.after_dot(item.dotted).filter(|_| item.ways > 0) {
                    waiting.push((next, item));
                    item = item.moved(self.vanishes[next.index()]);
                    let rest = self.rests[rule.index()][item.dotted.dot as usize];
                    if !grammar.is_terminal(next) {
                        queue.push(Reverse((after.saturating_add(rest), next.index() as u32)));
                    }
                }
            }
        }
        waiting.sort_unstable_by_key(|it| it.0);
        self.work += waiting.len();
        let state = &mut self.states[prefix.index()];
        (state.waiting, state.after) = (waiting, afters);
    }
}

impl Item {
    fn moved(self, ways: Ways) -> Self {
        let dotted = DottedRule { dot: self.dotted.dot + 1, ..self.dotted };
        Self { dotted, ways: (self.ways * ways).min(MANY), ..self }
    }
}

/// A symbol vanishes in several ways if two of its rules do, or one with such a symbol in it.
fn ways_to_vanish(grammar: &Grammar, analysis: &Analysis) -> Vec<Ways> {
    let mut ways: Vec<Ways> = vec![0; grammar.symbol_count()];
    let mut users = vec![Vec::new(); grammar.symbol_count()];
    let mut pending = Vec::new();
    for (_, rule) in grammar.rules().filter(|(_, rule)| analysis.vanishes(&rule.rhs)) {
        rule.rhs.iter().for_each(|it| users[it.index()].push(rule.lhs));
        pending
            .extend((core::mem::replace(&mut ways[rule.lhs.index()], 1) > 0).then_some(rule.lhs));
    }
    while let Some(symbol) = pending.pop() {
        ways[symbol.index()] = MANY;
        pending.append(&mut users[symbol.index()]);
    }
    ways
}

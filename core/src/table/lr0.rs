//! The LR(0) automaton: the canonical collection of sets of items.
//!
//! States are numbered as a textbook numbers them: breadth first, and from one state in the order
//! in which symbols first stand after a dot. Useless rules are left out. No state follows `$`.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use crate::analysis::Analysis;
use crate::grammar::{DottedRule, Grammar};
use crate::id::{MAX_IDS, RuleId, StateId, SymbolId};
use crate::limit::{Limit, LimitExceeded};

pub(super) const STATES: Limit = Limit { unit: "LR states", max: MAX_IDS - 1 };
/// Bounds time and memory, since each kernel item and each transition comes from one such item.
pub(super) const ITEMS: Limit = Limit { unit: "items in LR states", max: 20_000_000 };

#[derive(Clone, Debug)]
pub(super) struct Automaton {
    pub states: Vec<State>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    /// Sorted.
    pub kernel: Vec<DottedRule>,
    /// Sorted by symbol, so shifts come before gotos.
    pub transitions: Vec<(SymbolId, StateId)>,
    /// The rules whose dot is at the end, sorted.
    pub complete: Vec<RuleId>,
}

impl Automaton {
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> Result<Self, LimitExceeded> {
        let start = vec![DottedRule { rule: RuleId::AUGMENTED, dot: 0 }];
        let mut states = vec![State { kernel: start, ..State::default() }];
        let mut by_kernel: HashMap<Vec<DottedRule>, StateId> = HashMap::new();
        let mut kernel_after = vec![Vec::new(); grammar.symbol_count()];
        let mut item_count = 0;
        let mut current = 0;
        while current < states.len() {
            let items = closure(grammar, analysis, &states[current].kernel);
            item_count += items.len();
            ITEMS.check(item_count)?;

            let mut symbols = Vec::new();
            for item in items {
                let Some(symbol) = grammar.after_dot(item) else {
                    states[current].complete.push(item.rule);
                    continue;
                };
                let kernel = &mut kernel_after[symbol.index()];
                symbols.extend(kernel.is_empty().then_some(symbol));
                kernel.push(DottedRule { dot: item.dot + 1, ..item });
            }

            let mut transitions = Vec::with_capacity(symbols.len());
            for symbol in symbols {
                let kernel = &mut kernel_after[symbol.index()];
                kernel.sort_unstable();
                let target = *by_kernel.entry_ref(&kernel[..]).or_insert_with(|| {
                    states.push(State { kernel: kernel.clone(), ..State::default() });
                    StateId::new(states.len() - 1)
                });
                transitions.push((symbol, target));
                kernel.clear();
            }
            STATES.check(states.len())?;
            STATES.track(current)?;
            transitions.sort_unstable_by_key(|&(symbol, _)| symbol);
            states[current].transitions = transitions;
            states[current].complete.sort_unstable();
            current += 1;
        }
        Ok(Self { states })
    }
}

impl State {
    /// The place of `symbol` among the transitions.
    pub fn position(&self, symbol: SymbolId) -> Option<usize> {
        self.transitions.binary_search_by_key(&symbol, |&(it, _)| it).ok()
    }

    /// Where `item` of this state goes when its dot moves on: a state, and a place in its kernel.
    pub fn successor(
        &self,
        grammar: &Grammar,
        states: &[State],
        item: DottedRule,
    ) -> Option<(StateId, usize)> {
        let target = self.transitions[self.position(grammar.after_dot(item)?)?].1;
        let moved = DottedRule { dot: item.dot + 1, ..item };
        Some((target, states[target.index()].kernel.binary_search(&moved).ok()?))
    }
}

/// `kernel`, followed by the items that it predicts.
pub(super) fn closure(
    grammar: &Grammar,
    analysis: &Analysis,
    kernel: &[DottedRule],
) -> Vec<DottedRule> {
    let mut items = kernel.to_vec();
    let mut predicted = FixedBitSet::with_capacity(grammar.symbol_count());
    let mut next = 0;
    while let Some(&item) = items.get(next) {
        next += 1;
        let nonterminal = grammar.after_dot(item).filter(|&it| !grammar.is_terminal(it));
        if let Some(symbol) = nonterminal.filter(|it| !predicted.put(it.index())) {
            let useful = analysis.useful_rules_of(grammar, symbol);
            items.extend(useful.map(|rule| DottedRule { rule, dot: 0 }));
        }
    }
    items
}

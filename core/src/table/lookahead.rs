//! How lookaheads flow through one LR(0) state, from its kernel to the items that it predicts.
//!
//! This is the same for every LR(1) state with that core, so it is worked out once. All rules of a
//! predicted nonterminal get the same lookaheads: some arise in the state itself, and the others
//! are passed on from kernel items.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use super::{LrTable, TableKind, lr0};
use crate::analysis::{Analysis, Relation};
use crate::grammar::{DottedRule, Grammar};
use crate::id::{RuleId, StateId, SymbolId};

/// The flow of lookaheads in one state.
pub(super) struct Flow {
    /// The kernel, and then what it predicts.
    pub items: Vec<DottedRule>,
    /// By item, its place in `sources`.
    pub source_of: Vec<usize>,
    /// One for each kernel item, and then one for each predicted nonterminal. A bit below the
    /// number of terminals is that terminal, and each bit above stands for a kernel item's set.
    pub sources: Vec<FixedBitSet>,
    terminal_count: usize,
}

impl Flow {
    pub fn new(grammar: &Grammar, analysis: &Analysis, kernel: &[DottedRule]) -> Self {
        let items = lr0::closure(grammar, analysis, kernel);
        let terminal_count = grammar.terminal_count();
        let mut source_of: Vec<usize> = (0..kernel.len()).collect();
        let mut predicted = vec![0; grammar.symbol_count()];
        let mut count = kernel.len();
        for item in &items[kernel.len()..] {
            let source = &mut predicted[grammar.rule(item.rule).lhs.index()];
            if *source == 0 {
                (*source, count) = (count, count + 1);
            }
            source_of.push(*source);
        }

        let mut sources = vec![FixedBitSet::with_capacity(terminal_count + kernel.len()); count];
        (0..kernel.len()).for_each(|index| sources[index].insert(terminal_count + index));
        let mut inherits = Relation::new(count);
        for (item, &own) in items.iter().zip(&source_of) {
            let next = grammar.after_dot(*item).map(|symbol| predicted[symbol.index()]);
            let Some(source) = next.filter(|&source| source != 0) else { continue };
            let rest = &grammar.rule(item.rule).rhs[item.dot as usize + 1..];
            for &corner in analysis.left_corners(rest) {
                sources[source].union_with(analysis.first(corner));
            }
            if analysis.vanishes(rest) {
                inherits.add(source, own);
            }
        }
        inherits.propagate(&mut sources);
        Self { items, source_of, sources, terminal_count }
    }

    /// The terminals that `source` has whatever the kernel's lookaheads are.
    pub fn spontaneous(&self, source: usize) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.terminal_count);
        set.extend(self.sources[source].ones().take_while(|&bit| bit < self.terminal_count));
        set
    }

    /// The kernel items whose lookaheads `source` has too.
    pub fn inherited(&self, source: usize) -> impl Iterator<Item = usize> {
        self.sources[source].ones().filter_map(|bit| bit.checked_sub(self.terminal_count))
    }
}

impl LrTable {
    /// The lookaheads of each of [`Self::items`]. Items of LR(0) and SLR(1) tables have none.
    pub fn item_lookaheads(
        &self,
        grammar: &Grammar,
        analysis: &Analysis,
        state: StateId,
    ) -> Option<Vec<FixedBitSet>> {
        let kernel: Vec<&FixedBitSet> = match self.kind {
            TableKind::Lr0 | TableKind::Slr1 => return None,
            TableKind::Lalr1 => {
                let all = self.merged_lookaheads.get_or_init(|| merged(grammar, analysis));
                all[self.core(state).index()].iter().collect()
            }
            TableKind::Lr1 => self.split.kernel_lookaheads(state).collect(),
        };
        let flow = Flow::new(grammar, analysis, self.kernel(state));
        let sets = flow.source_of.iter().map(|&source| {
            let mut set = flow.spontaneous(source);
            flow.inherited(source).for_each(|item| set.union_with(kernel[item]));
            set
        });
        Some(sets.collect())
    }
}

/// By state, the LALR(1) lookaheads of its kernel. A table needs only those of complete rules.
fn merged(grammar: &Grammar, analysis: &Analysis) -> Vec<Vec<FixedBitSet>> {
    // Precedence may have taken transitions out of the table's own automaton.
    let states = lr0::Automaton::new(grammar, analysis).expect("it was built before").states;
    let mut starts = vec![0];
    states.iter().for_each(|state| starts.push(starts[starts.len() - 1] + state.kernel.len()));
    let mut sets = vec![FixedBitSet::with_capacity(grammar.terminal_count()); starts[states.len()]];
    let mut inherits = Relation::new(sets.len());
    debug_assert_eq!(states[0].kernel[0].rule, RuleId::AUGMENTED);
    sets[0].insert(SymbolId::END.index());
    for (state, &start) in states.iter().zip(&starts) {
        let flow = Flow::new(grammar, analysis, &state.kernel);
        for (&item, &source) in flow.items.iter().zip(&flow.source_of) {
            let Some((target, place)) = state.successor(grammar, &states, item) else { continue };
            let heir = starts[target.index()] + place;
            sets[heir].union_with(&flow.spontaneous(source));
            flow.inherited(source).for_each(|item| inherits.add(heir, start + item));
        }
    }
    inherits.propagate(&mut sets);
    starts.windows(2).map(|ends| sets[ends[0]..ends[1]].to_vec()).collect()
}

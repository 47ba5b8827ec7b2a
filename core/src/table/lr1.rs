//! The canonical LR(1) automaton, made by splitting the states of the LR(0) automaton.
//!
//! An LR(1) state is an LR(0) state, its *core*, with a set of lookaheads for each kernel item. No
//! closure is computed per state: the core's [`Flow`] says where each set goes. Sets are interned,
//! so states are compared as short lists of numbers. They are numbered like LR(0) states.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use super::check_set_count;
use super::lookahead::Flow;
use super::lr0::{Automaton, ITEMS, STATES, State};
use crate::analysis::Analysis;
use crate::grammar::Grammar;
use crate::id::{StateId, SymbolId};
use crate::limit::LimitExceeded;

/// What tells apart the LR(1) states of one core.
#[derive(Clone, Debug, Default)]
pub(super) struct Split {
    /// By state: its core, and then the number of each kernel item's set.
    pub keys: Vec<Vec<u32>>,
    sets: Vec<FixedBitSet>,
}

/// A core's flow, laid out for making its states.
struct Plan {
    /// By source: the terminals that arise in the state, and the kernel items that add theirs.
    sources: Vec<(FixedBitSet, Vec<usize>)>,
    /// The transitions in textbook order, each with the source of each item of its target.
    moves: Vec<(SymbolId, StateId, Vec<usize>)>,
    /// The source of each complete rule.
    complete: Vec<usize>,
}

/// The automaton, the lookaheads of each state's complete rules, and how the cores were split.
pub(super) fn split(
    grammar: &Grammar,
    analysis: &Analysis,
    cores: &Automaton,
) -> Result<(Automaton, Vec<Vec<FixedBitSet>>, Split), LimitExceeded> {
    let mut plans: Vec<Option<Plan>> = cores.states.iter().map(|_| None).collect();
    let mut scratch = FixedBitSet::with_capacity(grammar.terminal_count());
    scratch.insert(SymbolId::END.index());
    let mut split = Split { keys: vec![vec![0, 0]], sets: vec![scratch.clone()] };
    let mut set_numbers: HashMap<_, _> = HashMap::from_iter([(scratch.clone(), 0)]);
    let mut by_key: HashMap<Vec<u32>, StateId> = HashMap::new();
    let (mut states, mut lookaheads) = (Vec::new(), Vec::new());
    let (mut numbers, mut key) = (Vec::new(), Vec::new());
    let (mut item_count, mut set_count) = (0, 0);

    while let Some(own) = split.keys.get(states.len()).cloned() {
        let core = &cores.states[own[0] as usize];
        let plan = plans[own[0] as usize].get_or_insert_with(|| {
            let plan = Plan::new(grammar, analysis, cores, core);
            set_count += plan.sources.len();
            plan
        });
        numbers.clear();
        numbers.extend_from_slice(&own[1..]);
        for (spontaneous, inherited) in &plan.sources[core.kernel.len()..] {
            scratch.clone_from(spontaneous);
            inherited.iter().for_each(|&it| scratch.union_with(&split.sets[numbers[it] as usize]));
            numbers.push(set_numbers.get(&scratch).copied().unwrap_or_else(|| {
                let number = split.sets.len() as u32;
                split.sets.push(scratch.clone());
                set_numbers.insert(scratch.clone(), number);
                number
            }));
        }

        let mut transitions = core.transitions.clone();
        for (symbol, target, sources) in &plan.moves {
            key.clear();
            key.push(target.index() as u32);
            key.extend(sources.iter().map(|&source| numbers[source]));
            item_count += sources.len();
            let place = core.position(*symbol).expect("a move is a transition of the core");
            transitions[place].1 = *by_key.entry_ref(&key[..]).or_insert_with(|| {
                split.keys.push(key.clone());
                StateId::new(split.keys.len() - 1)
            });
        }
        let complete = plan.complete.iter().map(|&it| split.sets[numbers[it] as usize].clone());
        lookaheads.push(complete.collect());
        let (kernel, complete) = (core.kernel.clone(), core.complete.clone());
        set_count += complete.len();
        states.push(State { kernel, transitions, complete });
        STATES.check(split.keys.len())?;
        STATES.track(states.len())?;
        ITEMS.check(item_count)?;
        check_set_count(grammar, set_count + 2 * split.sets.len())?;
    }
    Ok((Automaton { states }, lookaheads, split))
}

impl Split {
    /// The core of `state`, if the table is canonical LR(1).
    pub fn core(&self, state: StateId) -> Option<StateId> {
        self.keys.get(state.index()).map(|key| StateId::new(key[0] as usize))
    }

    pub fn kernel_lookaheads(&self, state: StateId) -> impl Iterator<Item = &FixedBitSet> {
        self.keys[state.index()][1..].iter().map(|&number| &self.sets[number as usize])
    }
}

impl Plan {
    fn new(grammar: &Grammar, analysis: &Analysis, cores: &Automaton, core: &State) -> Self {
        let flow = Flow::new(grammar, analysis, &core.kernel);
        let mut moves: Vec<(SymbolId, StateId, Vec<usize>)> = Vec::new();
        let mut move_of = vec![None; core.transitions.len()];
        let mut complete = vec![0; core.complete.len()];
        for (&item, &source) in flow.items.iter().zip(&flow.source_of) {
            let next = grammar.after_dot(item).zip(core.successor(grammar, &cores.states, item));
            let Some((symbol, (target, place))) = next else {
                complete[core.complete.binary_search(&item.rule).expect("it is complete")] = source;
                continue;
            };
            let position = core.position(symbol).expect("the item has a successor");
            let index = *move_of[position].get_or_insert_with(|| {
                moves.push((symbol, target, vec![0; cores.states[target.index()].kernel.len()]));
                moves.len() - 1
            });
            moves[index].2[place] = source;
        }
        let sources = (0..flow.sources.len())
            .map(|source| (flow.spontaneous(source), flow.inherited(source).collect()));
        Self { sources: sources.collect(), moves, complete }
    }
}

//! LALR(1) lookaheads, by DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead
//! Sets" (1982). With `(p, A)` for the transition from state `p` on the nonterminal `A`:
//!
//! ```text
//! Read(p, A)   = DR(p, A)   ∪ ⋃ { Read(r, C)    | (p, A) reads (r, C) }
//! Follow(p, A) = Read(p, A) ∪ ⋃ { Follow(p', B) | (p, A) includes (p', B) }
//! LA(q, A → ω) =              ⋃ { Follow(p, A)  | (q, A → ω) lookback (p, A) }
//! ```
//!
//! `Read(p, A)` depends only on the state that the transition enters, so it is computed per state.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use super::check_set_count;
use super::lr0::Automaton;
use crate::analysis::{Analysis, Relation};
use crate::grammar::Grammar;
use crate::id::{RuleId, StateId, SymbolId};
use crate::limit::{Limit, LimitExceeded};

const STEPS: Limit = Limit { unit: "steps to find lookaheads", max: 50_000_000 };

/// The nonterminal transitions, numbered state by state.
struct Gotos<'a> {
    automaton: &'a Automaton,
    all: Vec<Goto>,
    /// By state, the number after that of its last goto.
    ends: Vec<usize>,
}

struct Goto {
    from: StateId,
    symbol: SymbolId,
    to: StateId,
}

/// `(state, its nth complete rule) lookback goto`.
struct Lookback {
    state: StateId,
    nth: u32,
    goto: u32,
}

/// By state, the lookahead set of each of its complete rules.
pub(super) fn lookaheads(
    grammar: &Grammar,
    analysis: &Analysis,
    automaton: &Automaton,
) -> Result<Vec<Vec<FixedBitSet>>, LimitExceeded> {
    let states = &automaton.states;
    let gotos = Gotos::new(grammar, automaton);
    let set_count = gotos.all.len() + states.iter().map(|it| it.complete.len() + 1).sum::<usize>();
    check_set_count(grammar, set_count)?;

    let read = read_sets(grammar, analysis, automaton);
    let mut follow: Vec<_> = gotos.all.iter().map(|goto| read[goto.to.index()].clone()).collect();
    let (includes, lookbacks) = gotos.includes_and_lookback(grammar, analysis)?;
    includes.propagate(&mut follow);

    let empty = FixedBitSet::with_capacity(grammar.terminal_count());
    let mut sets: Vec<_> = states.iter().map(|it| vec![empty.clone(); it.complete.len()]).collect();
    for Lookback { state, nth, goto } in lookbacks {
        sets[state.index()][nth as usize].union_with(&follow[goto as usize]);
    }
    for (state, sets) in states.iter().zip(&mut sets) {
        if state.complete.first() == Some(&RuleId::AUGMENTED) {
            sets[0].insert(SymbolId::END.index());
        }
    }
    Ok(sets)
}

/// By state, the terminals that can be read there, at once or after empty nonterminals.
fn read_sets(grammar: &Grammar, analysis: &Analysis, automaton: &Automaton) -> Vec<FixedBitSet> {
    let mut reads = Relation::new(automaton.states.len());
    let mut sets = Vec::with_capacity(automaton.states.len());
    for (index, state) in automaton.states.iter().enumerate() {
        let mut direct = FixedBitSet::with_capacity(grammar.terminal_count());
        // To accept is to read `$`.
        direct.set(SymbolId::END.index(), state.complete.first() == Some(&RuleId::AUGMENTED));
        for &(symbol, target) in &state.transitions {
            if grammar.is_terminal(symbol) {
                direct.insert(symbol.index());
            } else if analysis.nullable(symbol) {
                reads.add(index, target.index());
            }
        }
        sets.push(direct);
    }
    reads.propagate(&mut sets);
    sets
}

impl<'a> Gotos<'a> {
    fn new(grammar: &Grammar, automaton: &'a Automaton) -> Self {
        let (mut all, mut ends) = (Vec::new(), Vec::new());
        for (index, state) in automaton.states.iter().enumerate() {
            let gotos = state.transitions.iter().filter(|(it, _)| !grammar.is_terminal(*it));
            all.extend(gotos.map(|&(symbol, to)| Goto { from: StateId::new(index), symbol, to }));
            ends.push(all.len());
        }
        Self { automaton, all, ends }
    }

    /// Both relations come from one walk: from `p'` along each rule of `B`, for each `(p', B)`.
    fn includes_and_lookback(
        &self,
        grammar: &Grammar,
        analysis: &Analysis,
    ) -> Result<(Relation, Vec<Lookback>), LimitExceeded> {
        let mut includes = Relation::new(self.all.len());
        let mut lookbacks = Vec::new();
        let mut steps = 0;
        for (number, goto) in self.all.iter().enumerate() {
            for rule in analysis.useful_rules_of(grammar, goto.symbol) {
                let rhs = &grammar.rule(rule).rhs;
                steps += rhs.len();
                STEPS.check(steps)?;
                let last_solid = rhs.iter().rposition(|&it| !analysis.nullable(it)).unwrap_or(0);
                let mut at = goto.from;
                for (dot, &symbol) in rhs.iter().enumerate() {
                    let state = &self.automaton.states[at.index()];
                    let position = state.position(symbol).expect("the rule was predicted");
                    if dot >= last_solid && !grammar.is_terminal(symbol) {
                        let from_end = state.transitions.len() - position;
                        includes.add(self.ends[at.index()] - from_end, number);
                    }
                    at = state.transitions[position].1;
                }
                let complete = &self.automaton.states[at.index()].complete;
                let nth = complete.binary_search(&rule).expect("the walk ends the rule") as u32;
                lookbacks.push(Lookback { state: at, nth, goto: number as u32 });
            }
        }
        Ok((includes, lookbacks))
    }
}

//! The search for one sentential form with two derivations, cheapest first.
//!
//! Two parsers grow their trees outwards from the conflict. To the left they step back together,
//! so they share a stack. To the right each has symbols *pending* that the other must match, the
//! conflict's token first. They are done when both have a whole rule of the same nonterminal.
//!
//! The stack is not fixed while they go: they keep the set of all states that it could begin in.

use alloc::collections::BinaryHeap;
use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use hashbrown::{HashMap, HashSet};

use super::Side;
use super::derivation::{side, spine};
use super::graph::{Graph, back};
use crate::grammar::DottedRule;
use crate::id::{RuleId, StateId, SymbolId};
use crate::limit::LimitExceeded;

/// A symbol of the form costs this much, and a rule 1, so long chains of unit rules are affordable.
const SYMBOL_COST: usize = 4;
/// Expanding what both sides could simply match is seldom needed.
const DETOUR_COST: usize = 12;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    /// The number of the set of states in which both items stand.
    states: usize,
    items: [DottedRule; 2],
    /// Last symbol first.
    pending: [Vec<SymbolId>; 2],
    has_token: bool,
}

#[derive(Clone, Copy)]
enum Move {
    Start([DottedRule; 2]),
    Back,
    Up(usize, DottedRule),
    Expand(usize, RuleId),
    Match,
}

/// A configuration, and how it was reached.
struct Entry {
    configuration: Configuration,
    cost: usize,
    last: Move,
    before: usize,
}

/// Items, each with the number of the set of states that have it.
type Parents = Rc<[(DottedRule, usize)]>;

struct Search<'a, 'b> {
    graph: &'b mut Graph<'a>,
    token: SymbolId,
    entries: Vec<Entry>,
    queue: BinaryHeap<Reverse<(u32, u32)>>,
    sets: Vec<Vec<StateId>>,
    set_numbers: HashMap<Vec<StateId>, usize>,
    sources: HashMap<usize, usize>,
    parents: HashMap<(usize, SymbolId), Parents>,
    steps: usize,
}

/// Both sides of an ambiguity at one of `pairs`, unless `steps` are too few or there is none.
pub(super) fn search(
    graph: &mut Graph,
    state: StateId,
    token: SymbolId,
    pairs: &[[DottedRule; 2]],
    steps: usize,
) -> Result<Option<[Side; 2]>, LimitExceeded> {
    let (entries, queue, sets, set_numbers, sources, parents) = Default::default();
    let mut search =
        Search { graph, token, entries, queue, sets, set_numbers, sources, parents, steps: 0 };
    let states = search.number(vec![state]);
    for &items in pairs.iter().take(steps) {
        let pending = items.map(|it| search.graph.rest(it).iter().rev().copied().collect());
        // Nothing follows `$`, so it is matched by both sides reaching the root.
        let start = Configuration { states, items, pending, has_token: false };
        let symbols = start.pending[1].len() + items[0].dot.max(items[1].dot) as usize;
        search.push(start, SYMBOL_COST * symbols, Move::Start(items), 0);
    }
    let mut seen = HashSet::new();
    while let Some(Reverse((_, index))) = search.queue.pop().filter(|_| search.steps < steps) {
        let configuration = search.entries[index as usize].configuration.clone();
        if search.is_done(&configuration) {
            return search.sides(index as usize).map(Some);
        }
        if seen.insert(configuration.clone()) {
            search.step(configuration, index as usize);
        }
    }
    Ok(None)
}

impl Search<'_, '_> {
    fn is_done(&self, Configuration { items, pending, has_token, .. }: &Configuration) -> bool {
        let lhs = items.map(|it| self.graph.grammar.rule(it.rule).lhs);
        let is_at_end = self.token == SymbolId::END && items[0].rule == RuleId::AUGMENTED;
        (*has_token || is_at_end)
            && lhs[0] == lhs[1]
            && items.iter().all(|it| it.dot == 0)
            && pending.iter().all(Vec::is_empty)
    }

    fn step(&mut self, from: Configuration, index: usize) {
        let Graph { grammar, analysis, .. } = *self.graph;
        let cost = self.entries[index].cost;
        let heads = [0, 1].map(|side| from.pending[side].last().copied());
        let can_match = heads[0].is_some()
            && heads[0] == heads[1]
            && (from.has_token || heads[0] == Some(self.token));
        if can_match {
            let mut next = Configuration { has_token: true, ..from.clone() };
            next.pending.iter_mut().for_each(|it| _ = it.pop());
            self.push(next, cost, Move::Match, index);
        }
        for side in 0..2 {
            let rules = heads[side].map_or(&[][..], |head| grammar.rules_of(head));
            for &rule in rules.iter().filter(|&&it| analysis.is_useful(it)) {
                let rhs = &grammar.rule(rule).rhs;
                // Until the other side has something to match, a symbol can only vanish.
                if heads[1 - side].is_some() || analysis.vanishes(rhs) {
                    let mut next = from.clone();
                    next.pending[side].pop();
                    next.pending[side].extend(rhs.iter().rev());
                    let detour = if can_match { DETOUR_COST } else { 0 };
                    let cost = cost + 1 + detour + SYMBOL_COST * rhs.len().saturating_sub(1);
                    self.push(next, cost, Move::Expand(side, rule), index);
                }
            }
        }
        if heads.contains(&None) {
            self.widen(from, index);
        }
    }

    /// A side with nothing pending needs a parent, and so the stack must first reach back to one.
    fn widen(&mut self, from: Configuration, index: usize) {
        let cost = self.entries[index].cost;
        let is_at_front = from.items.map(|it| it.dot == 0);
        if is_at_front == [false; 2] {
            let states = self.sources(from.states);
            let next = Configuration { states, items: from.items.map(back), ..from };
            return self.push(next, cost, Move::Back, index);
        }
        for side in (0..2).filter(|&side| is_at_front[side]) {
            if is_at_front[1 - side] && !from.pending[side].is_empty() {
                continue;
            }
            for &(parent, states) in self.parents(from.states, from.items[side]).iter() {
                let mut next = Configuration { states, ..from.clone() };
                let beyond = self.graph.beyond(parent);
                next.items[side] = parent;
                next.pending[side].splice(..0, beyond.iter().rev().copied());
                let symbols =
                    beyond.len() + parent.dot.saturating_sub(from.items[1 - side].dot) as usize;
                self.push(next, cost + 1 + SYMBOL_COST * symbols, Move::Up(side, parent), index);
            }
        }
    }

    fn push(&mut self, configuration: Configuration, cost: usize, last: Move, before: usize) {
        let lengths = [0, 1].map(|side| configuration.pending[side].len());
        self.steps += 1 + (lengths[0] + lengths[1]) / 8;
        if self.can_agree(&configuration) {
            let estimate = cost + SYMBOL_COST * lengths[0].abs_diff(lengths[1]);
            self.queue.push(Reverse((estimate as u32, self.entries.len() as u32)));
            self.entries.push(Entry { configuration, cost, last, before });
        }
    }

    /// Whether FIRST sets allow the two sides to go on with the same token.
    fn can_agree(&self, Configuration { pending, has_token, .. }: &Configuration) -> bool {
        let analysis = self.graph.analysis;
        let [a, b] = [0, 1].map(|side| {
            let solid = pending[side].iter().rposition(|&it| !analysis.nullable(it));
            solid.map(|from| &pending[side][from..])
        });
        if !has_token {
            let has = |it: &SymbolId| analysis.first(*it).contains(self.token.index());
            return [a, b].iter().flatten().all(|corners| corners.iter().any(has));
        }
        a.zip(b).is_none_or(|(a, b)| {
            a.iter().any(|&a| b.iter().any(|&b| !analysis.first(a).is_disjoint(analysis.first(b))))
        })
    }

    fn number(&mut self, mut states: Vec<StateId>) -> usize {
        self.steps += states.len() / 16;
        states.sort_unstable();
        states.dedup();
        *self.set_numbers.entry(states).or_insert_with_key(|states| {
            self.sets.push(states.clone());
            self.sets.len() - 1
        })
    }

    fn sources(&mut self, set: usize) -> usize {
        if let Some(&known) = self.sources.get(&set) {
            return known;
        }
        let sources = self.sets[set].iter().flat_map(|it| &self.graph.sources[it.index()]);
        let number = self.number(sources.copied().collect());
        self.sources.insert(set, number);
        number
    }

    fn parents(&mut self, set: usize, child: DottedRule) -> Parents {
        let key = (set, self.graph.grammar.rule(child.rule).lhs);
        if let Some(known) = self.parents.get(&key) {
            return known.clone();
        }
        let mut pairs = Vec::new();
        for &state in &self.sets[set] {
            pairs.extend(self.graph.parents(state, child).into_iter().map(|item| (item, state)));
        }
        pairs.sort_unstable();
        let groups = pairs.chunk_by(|a, b| a.0 == b.0);
        let parents: Parents =
            groups.map(|it| (it[0].0, self.number(it.iter().map(|it| it.1).collect()))).collect();
        self.parents.insert(key, parents.clone());
        parents
    }

    /// Replays the moves that led to the entry at `index`.
    fn sides(&mut self, index: usize) -> Result<[Side; 2], LimitExceeded> {
        let (mut spines, mut expansions) = ([vec![], vec![]], [vec![], vec![]]);
        let mut entry = &self.entries[index];
        loop {
            match entry.last {
                Move::Start(items) => break (0..2).for_each(|it| spines[it].push(items[it])),
                Move::Back => {}
                Move::Up(side, parent) => spines[side].push(parent),
                Move::Expand(side, rule) => expansions[side].push(Some(rule)),
                Move::Match => expansions.iter_mut().for_each(|it| it.push(None)),
            }
            entry = &self.entries[entry.before];
        }
        spines.iter_mut().for_each(|it| it.reverse());
        expansions.iter_mut().for_each(|it| it.reverse());

        let Configuration { states, items, .. } = self.entries[index].configuration;
        let nearest = self.sets[states].iter().min_by_key(|it| self.graph.rank[it.index()]);
        let path = self.graph.path_to(*nearest.expect("no set is empty"));
        let context = spine(self.graph, &path, items[0], None)?;
        // Two trees that differ below `S' → S` are shown without it.
        if items[0].rule == RuleId::AUGMENTED && spines.iter().all(|it| it.len() > 1) {
            spines.iter_mut().for_each(|it| _ = it.pop());
        }
        let [a, b] = [0, 1].map(|it| side(self.graph, &spines[it], &expansions[it], &context[1..]));
        Ok([a?, b?])
    }
}

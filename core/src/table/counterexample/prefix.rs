//! Finds a path to a state after which two of its items are both right with a given token next.
//!
//! A finished item *needs* the token: some item above it must have the token next, with nothing
//! but nullable symbols in between. Once neither item needs anything, any path will do for the rest.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::graph::{Graph, Path, back};
use crate::grammar::DottedRule;
use crate::id::{RuleId, StateId, SymbolId};
use crate::limit::LimitExceeded;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    state: StateId,
    /// The items of the state that still need the token after their left side.
    needy: [Option<DottedRule>; 2],
}

/// One of `pairs` and such a path for it, if there is any.
pub(super) fn shared(
    graph: &mut Graph,
    state: StateId,
    token: SymbolId,
    pairs: &[[DottedRule; 2]],
) -> Result<Option<([DottedRule; 2], Path)>, LimitExceeded> {
    // Each place comes with the one that it was reached from. The first ones are the pairs'.
    let mut places: Vec<(Place, Option<usize>)> = Vec::new();
    for pair in pairs {
        let needy = pair.map(|it| graph.rest(it).is_empty().then_some(it));
        places.push((Place { state, needy }, None));
    }
    let mut queue: VecDeque<usize> = (0..places.len()).collect();
    let mut seen = HashSet::new();
    while let Some(index) = queue.pop_front() {
        let place @ Place { state, needy } = places[index].0;
        if needy == [None; 2] {
            let mut path = graph.path_to(state);
            let mut at = index;
            while let (Place { needy, .. }, Some(from)) = places[at] {
                // A step up leaves an item with its dot at the front. A step back does not.
                let before = places[from].0;
                let stepped_back = before.needy.iter().flatten().all(|it| it.dot > 0);
                debug_assert!(!stepped_back || needy == before.needy.map(|it| it.map(back)));
                path.extend(stepped_back.then_some(before.state));
                at = from;
            }
            return Ok(Some((pairs[at], path)));
        }
        if !seen.insert(place) {
            continue;
        }
        let before = places.len();
        if let Some(side) = needy.iter().position(|it| it.is_some_and(|it| it.dot == 0)) {
            for need in needs_above(graph, state, needy[side].expect("it was found"), token) {
                let mut needy = needy;
                needy[side] = need;
                places.push((Place { state, needy }, Some(index)));
            }
            // Going up does not lengthen the prefix.
            (before..places.len()).rev().for_each(|it| queue.push_front(it));
        } else {
            let needy = needy.map(|it| it.map(back));
            let sources = graph.sources[state.index()].iter();
            places.extend(sources.map(|&state| (Place { state, needy }, Some(index))));
            queue.extend(before..places.len());
        }
        graph.charge(1 + places.len() - before)?;
    }
    Ok(None)
}

/// What is still needed after each step up from `item`: nothing, or else the token after a parent.
fn needs_above(
    graph: &mut Graph,
    state: StateId,
    item: DottedRule,
    token: SymbolId,
) -> Vec<Option<DottedRule>> {
    let mut parents = graph.parents(state, item);
    let is_met = match item.rule {
        RuleId::AUGMENTED => token == SymbolId::END,
        _ => parents.iter().any(|&it| graph.analysis.begins(graph.beyond(it), token)),
    };
    if is_met {
        return alloc::vec![None];
    }
    parents.retain(|&it| graph.analysis.vanishes(graph.beyond(it)));
    parents.into_iter().map(Some).collect()
}

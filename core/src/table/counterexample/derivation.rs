//! Derivations with a point in them, built from a *spine*: the items from the conflict's own up to
//! the root. What stands left of the spine is on the parser's stack, and stays unexpanded.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::Side;
use super::graph::Graph;
use crate::grammar::DottedRule;
use crate::id::{RuleId, StateId, SymbolId};
use crate::limit::{Limit, LimitExceeded};

const NODES: Limit = Limit { unit: "nodes in a counterexample", max: 10_000 };

/// A tree whose leaves are a sentential form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// In preorder. A node with a rule has a child for each symbol of its right side.
    pub nodes: Vec<Node>,
    /// How many of the nodes come before the point of the conflict.
    pub point: usize,
}

/// A node of a [`Derivation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    /// Its label.
    pub symbol: SymbolId,
    /// The rule that it is expanded by; none for a leaf.
    pub rule: Option<RuleId>,
}

impl Derivation {
    /// The leaves before the point, and those after.
    pub fn form(&self) -> [Vec<SymbolId>; 2] {
        let (left, right) = self.nodes.split_at(self.point);
        [left, right]
            .map(|it| it.iter().filter(|it| it.rule.is_none()).map(|it| it.symbol).collect())
    }
}

/// The side whose tree has this `spine`, within the items of `context` above it. Right of the point
/// its nodes have the rules of `expansions`, in preorder, and when those run out they are leaves.
pub(super) fn side(
    graph: &Graph,
    spine: &[DottedRule],
    expansions: &[Option<RuleId>],
    context: &[DottedRule],
) -> Result<Side, LimitExceeded> {
    let grammar = graph.grammar;
    let before = |item: &DottedRule| &grammar.rule(item.rule).rhs[..item.dot as usize];
    let mut nodes = Vec::new();
    for item in spine.iter().rev() {
        nodes.push(Node { symbol: grammar.rule(item.rule).lhs, rule: Some(item.rule) });
        nodes.extend(before(item).iter().map(|&symbol| Node { symbol, rule: None }));
    }
    let point = nodes.len();
    let mut pending: Vec<_> = right_of(graph, spine).into_iter().rev().collect();
    let mut expansions = expansions.iter();
    while let Some(symbol) = pending.pop() {
        let rule = expansions.next().copied().flatten();
        nodes.push(Node { symbol, rule });
        pending.extend(rule.iter().flat_map(|&it| grammar.rule(it).rhs.iter().rev()));
    }
    NODES.check(nodes.len())?;
    let derivation = Derivation { nodes, point };

    let [left, mut right] = derivation.form();
    let left: Vec<_> = context.iter().rev().flat_map(before).copied().chain(left).collect();
    right.extend(context.iter().flat_map(|&it| graph.beyond(it)));
    let mut sentence = graph.shortest.expand(grammar, &left)?;
    let fork = sentence.len();
    sentence.append(&mut graph.shortest.expand(grammar, &right)?);
    Ok(Side { item: spine[0], has_token: true, derivation, sentence, fork })
}

fn right_of(graph: &Graph, spine: &[DottedRule]) -> Vec<SymbolId> {
    let above = spine[1..].iter().flat_map(|&it| graph.beyond(it));
    graph.rest(spine[0]).iter().chain(above).copied().collect()
}

/// The side in which `item` is reached by `path`, with `token` next if one is given.
pub(super) fn along(
    graph: &mut Graph,
    path: &[StateId],
    item: DottedRule,
    token: Option<SymbolId>,
) -> Result<Side, LimitExceeded> {
    let need = token.filter(|_| graph.rest(item).is_empty());
    let mut spine = spine(graph, path, item, need)?;
    // `S' → S` adds nothing to the picture, unless it is the item itself.
    spine.truncate((spine.len() - 1).max(1));

    let (grammar, analysis) = (graph.grammar, graph.analysis);
    let mut expansions = Vec::new();
    let mut pending: Vec<_> = right_of(graph, &spine).into_iter().rev().collect();
    // The rules that lead down to the token, and how many symbols must vanish before the next.
    let mut chain: Option<Vec<DottedRule>> = None;
    let mut vanishing = 0;
    while let Some((token, symbol)) = need.zip(pending.pop()).filter(|it| it.0 != it.1) {
        if chain.is_none() && vanishing == 0 && analysis.first(symbol).contains(token.index()) {
            chain = analysis
                .first_chain(grammar, symbol, token)
                .map(|it| it.into_iter().rev().collect());
        }
        let rule = match chain.as_mut().filter(|_| vanishing == 0).and_then(Vec::pop) {
            Some(DottedRule { rule, dot }) => {
                vanishing = dot as usize;
                rule
            }
            None => {
                let rule =
                    graph.shortest.rule(symbol).expect("what precedes the token is nullable");
                vanishing = vanishing.saturating_sub(1) + grammar.rule(rule).rhs.len();
                rule
            }
        };
        expansions.push(Some(rule));
        pending.extend(grammar.rule(rule).rhs.iter().rev());
        NODES.check(expansions.len())?;
    }
    Ok(Side { has_token: token.is_some(), ..side(graph, &spine, &expansions, &[])? })
}

/// The fewest items from `item`, in the last state of `path`, up to `S' → • S`. With a `need`, what
/// stands right of them begins with that token. The caller knows that there are such items.
pub(super) fn spine(
    graph: &mut Graph,
    path: &[StateId],
    item: DottedRule,
    need: Option<SymbolId>,
) -> Result<Vec<DottedRule>, LimitExceeded> {
    // An item, the place in the path where it begins, what it needs, and the entry below it.
    let mut entries = vec![(item, path.len() - 1 - item.dot as usize, need, None)];
    let (mut queue, mut seen) = (VecDeque::from([0]), HashSet::new());
    loop {
        let index = queue.pop_front().expect("the item is valid for the path");
        let (item, at, need, _) = entries[index];
        if item.rule == RuleId::AUGMENTED && need.is_none_or(|it| it == SymbolId::END) {
            let below = core::iter::successors(Some(index), |&it| entries[it].3);
            let mut spine: Vec<_> = below.map(|it| entries[it].0).collect();
            spine.reverse();
            return Ok(spine);
        }
        if !seen.insert((graph.grammar.rule(item.rule).lhs, at, need)) {
            continue;
        }
        let mut parents = graph.parents(path[at], item);
        graph.charge(parents.len())?;
        parents.sort_by_key(|&it| graph.shortest.length(graph.beyond(it)));
        for parent in parents {
            let beyond = graph.beyond(parent);
            let need = need.filter(|&token| !graph.analysis.begins(beyond, token));
            if need.is_none() || graph.analysis.vanishes(beyond) {
                queue.push_back(entries.len());
                entries.push((parent, at - parent.dot as usize, need, Some(index)));
            }
        }
    }
}

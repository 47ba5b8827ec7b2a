//! The second pass where no ambiguity was noticed, so that the pointers form a tree.
//!
//! This is ENTIRE's top-down pass as the paper has it: a descent that takes each alternative from
//! the items instead of choosing it. It makes the same nodes as `derivation`, without a forest.

use alloc::vec;
use alloc::vec::Vec;

use super::chart::{Chart, ItemId, Pointers};
use super::dots::Dots;
use crate::dag::{Dag, Kind, NodeId};
use crate::grammar::{Grammar, RuleKind};
use crate::id::RuleId;
use crate::limit::LimitExceeded;

/// Only an empty phrase is built more than once, but it can be exponential in the grammar. A tree
/// with more productions than this for each item is left to the forest, which can share them.
const MOST_PRODUCTIONS_PER_ITEM: usize = 4;

enum Task {
    /// Make a node for the next token.
    Token,
    /// Make a node for each symbol before the item's dot.
    Members(ItemId),
    /// Make a node for the item's left side.
    Phrase(ItemId),
    /// Gather the latest nodes into a production.
    Reduce(RuleId),
}

/// The tree for the start symbol of `accepting`; nothing if it is too large to build this way.
pub(super) fn descend(
    grammar: &Grammar,
    dots: &Dots,
    chart: &Chart,
    dag: &mut Dag,
    accepting: ItemId,
) -> Result<Option<NodeId>, LimitExceeded> {
    dag.begin_parse();
    let reduce = |item: ItemId| Task::Reduce(dots[chart[item].dot].rule.rule);
    let mut tasks = vec![Task::Members(accepting)];
    let mut nodes = Vec::new();
    let (mut list, mut productions) = (0, 0);
    while let Some(task) = tasks.pop() {
        match task {
            Task::Token => {
                nodes.push(dag.token(chart.offset(list), chart.lookahead(list)));
                list += 1;
            }
            Task::Members(item) => push_members(chart, item, &mut tasks),
            Task::Phrase(item) => {
                tasks.push(reduce(item));
                let Some(leo @ Pointers { left: top, sub: Some(bottom) }) =
                    chart[item].pointers.filter(|&it| chart.skipped(it) > 0)
                else {
                    push_members(chart, item, &mut tasks);
                    continue;
                };
                // The chain is known from its bottom up, which is the order of its reductions.
                let chain = || chart.chain(bottom).take(chart.skipped(leo));
                let first = tasks.len();
                tasks.extend(chain().map(reduce));
                tasks[first..].reverse();
                tasks.push(Task::Phrase(bottom));
                tasks.extend(chain().chain([top]).map(Task::Members));
            }
            Task::Reduce(rule) => {
                productions += 1;
                if productions > MOST_PRODUCTIONS_PER_ITEM * chart.item_count() {
                    return Ok(None);
                }
                gather(grammar, dag, rule, &mut nodes);
                dag.check_size()?;
            }
        }
    }
    Ok(nodes.pop())
}

/// Left-pointers lead from the last member to the first, which is thus the first to be popped.
#[inline]
fn push_members(chart: &Chart, mut item: ItemId, tasks: &mut Vec<Task>) {
    while let Some(Pointers { left, sub }) = chart[item].pointers {
        tasks.push(sub.map_or(Task::Token, Task::Phrase));
        item = left;
    }
}

#[inline]
fn gather(grammar: &Grammar, dag: &mut Dag, id: RuleId, nodes: &mut Vec<NodeId>) {
    let rule = grammar.rule(id);
    let first = nodes.len() - rule.rhs.len();
    let node = if rule.kind == RuleKind::SequenceStep {
        let step = dag.branch(Kind::Step, id, nodes[first + 1..].iter().copied(), None);
        dag.append(nodes[first], step, None)
    } else {
        dag.branch(Kind::Production, id, nodes[first..].iter().copied(), None)
    };
    nodes.truncate(first);
    nodes.push(node);
}

//! Why an LR table has a conflict, shown by derivations. After Isradisaikul and Myers, "Finding
//! Counterexamples from Parsing Conflicts" (2015).
//!
//! Both searches start at the two items that compete and work outwards, backwards through the
//! automaton. One looks for a single sentential form with two derivations, which may go on for
//! ever, so it is bounded. The other looks for a prefix after which both actions can be right. That
//! search is finite, and it succeeds exactly if the canonical LR(1) table has the conflict too.

mod derivation;
mod graph;
mod prefix;
mod unify;

use alloc::vec::Vec;

use super::{Conflict, ConflictKind, LrTable};
use crate::analysis::Analysis;
use crate::grammar::{DottedRule, Grammar};
use crate::id::SymbolId;
use crate::limit::LimitExceeded;
pub use derivation::{Derivation, Node};
use graph::Graph;

/// The steps that the search for an ambiguity takes unless it is given another budget.
pub const UNIFY_STEPS: usize = 300_000;

/// What is behind a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The grammar is ambiguous: both derivations give one sentential form.
    Ambiguity,
    /// Both agree up to the token, so no table with one token of lookahead can choose. The search
    /// found no ambiguity, though there may be one.
    Lookahead,
    /// Each action is right after some prefix, but never the same one. The canonical LR(1) table
    /// keeps those prefixes in different states.
    Merging,
    /// A reduction is never right with this token next, as LALR(1) lookaheads would tell.
    Approximation,
}

/// Two derivations, one for each of two actions of a cell.
#[derive(Clone, Debug)]
pub struct Counterexample {
    /// What they show.
    pub cause: Cause,
    /// A reduction, and then a shift or a later reduction.
    pub sides: [Side; 2],
}

/// One action, and where it is right.
#[derive(Clone, Debug)]
pub struct Side {
    /// The item that calls for it.
    pub item: DottedRule,
    /// Whether the conflict's token comes next in the derivation. Only with
    /// [`Cause::Approximation`] may it not.
    pub has_token: bool,
    /// For an ambiguity from the nonterminal that has two trees, and else from the start symbol.
    pub derivation: Derivation,
    /// A sentence that the derivation is part of.
    pub sentence: Vec<SymbolId>,
    /// How many of its tokens stand before the conflict.
    pub fork: usize,
}

/// Explains the conflicts of one table, and keeps what it learns of the table between them.
pub struct Explainer<'a> {
    graph: Graph<'a>,
}

impl<'a> Explainer<'a> {
    /// An explainer for `table`, which was made from `grammar`.
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis, table: &'a LrTable) -> Self {
        Self { graph: Graph::new(grammar, analysis, table) }
    }

    /// A counterexample for a conflict of the table. The search for an ambiguity may take `steps`.
    pub fn explain(
        &mut self,
        conflict: Conflict,
        steps: usize,
    ) -> Result<Counterexample, LimitExceeded> {
        let Conflict { state, token, .. } = conflict;
        let graph = &mut self.graph;
        graph.steps = 0;
        let pairs = graph.table.rivals(graph.grammar, graph.analysis, conflict);
        if let Some((pair, path)) = prefix::shared(graph, state, token, &pairs)? {
            if let Some(sides) = unify::search(graph, state, token, &pairs, steps)? {
                return Ok(Counterexample { cause: Cause::Ambiguity, sides });
            }
            let [a, b] = pair.map(|item| derivation::along(graph, &path, item, Some(token)));
            return Ok(Counterexample { cause: Cause::Lookahead, sides: [a?, b?] });
        }

        let mut items: Vec<_> = pairs.iter().flatten().copied().collect();
        items.sort_unstable();
        items.dedup();
        let mut paths = Vec::new();
        for &item in &items {
            paths.push(prefix::shared(graph, state, token, &[[item; 2]])?.map(|it| it.1));
        }
        let path = |item| items.binary_search(&item).ok().and_then(|it| paths[it].as_ref());
        let right = |pair: &[DottedRule; 2]| pair.iter().filter_map(|&it| path(it)).count();
        let pair = pairs.iter().rev().max_by_key(|it| right(it)).expect("a conflict has rivals");
        let [a, b] = pair.map(|item| match path(item) {
            Some(path) => derivation::along(graph, path, item, Some(token)),
            None => derivation::along(graph, &graph.path_to(state), item, None),
        });
        let cause = if right(pair) == 2 { Cause::Merging } else { Cause::Approximation };
        Ok(Counterexample { cause, sides: [a?, b?] })
    }
}

impl LrTable {
    /// The pairs of items that make `conflict`: a finished one, and another or one that shifts.
    pub fn rivals(
        &self,
        grammar: &Grammar,
        analysis: &Analysis,
        Conflict { state, token, kind }: Conflict,
    ) -> Vec<[DottedRule; 2]> {
        let reductions = self.reductions(state).filter(|it| it.1.contains(token.index()));
        let finished = |rule| DottedRule { rule, dot: grammar.rule(rule).rhs.len() as u32 };
        let reductions: Vec<_> = reductions.map(|(rule, _)| finished(rule)).collect();
        let mut shifts = self.items(grammar, analysis, state);
        shifts.retain(|&item| grammar.after_dot(item) == Some(token));
        let pairs = reductions.iter().enumerate().flat_map(|(index, &reduction)| {
            let others = match kind {
                ConflictKind::ShiftReduce => &shifts[..],
                ConflictKind::ReduceReduce => &reductions[index + 1..],
            };
            others.iter().map(move |&other| [reduction, other])
        });
        pairs.take(graph::STEPS.max + 1).collect()
    }
}

//! The phrases that an edge of the input cuts through (Rekers and Koorn, section 5.1).
//!
//! Those at the left edge are noted as reductions run off the stack. Those at the right edge are
//! found afterwards, by finishing each rule in the kernel of each state that is left on top.
//!
//! Invariant: a cut phrase holds the first or the last token. So no tree made of them has a subtree
//! that is all invented, and each is as general as it can be.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::{HashMap, HashSet};

use super::Glr;
use super::graph::{Edge, GssId};
use crate::dag::{Forest, VertexId};
use crate::grammar::DottedRule;
use crate::id::{RuleId, StateId, SymbolId, define_id};
use crate::limit::{Limit, LimitExceeded};
use crate::text::Span;

const STEPS: Limit = Limit { unit: "steps to finish the open rules", max: 4_000_000 };

define_id! {
    /// A place in [`Cuts::phrases`].
    pub CutId
}

type Ends = [Option<CutId>; 2];

/// All cut phrases of one input.
#[derive(Debug, Default)]
pub struct Cuts {
    /// The phrases.
    pub phrases: Vec<CutPhrase>,
    /// That of `S'`, which holds the whole input. None if nothing has been read.
    pub root: Option<CutId>,
    /// Holds the members that are not cut.
    pub forest: Forest,
    by_place: HashMap<(SymbolId, Span), CutId>,
    known: HashSet<(CutId, RuleId, Range<u32>, Ends)>,
}

/// A symbol, and the part of the input that it derives a string around.
#[derive(Debug)]
pub struct CutPhrase {
    /// The symbol.
    pub symbol: SymbolId,
    /// The part.
    pub span: Span,
    /// The ways in which it does. None for a token.
    pub cuts: Vec<Cut>,
}

/// A rule of which only some adjacent members have been seen.
#[derive(Debug)]
pub struct Cut {
    /// The rule.
    pub rule: RuleId,
    /// Where those members are in its right side. The others have to be invented.
    pub seen: Range<u32>,
    /// The first and the last of them, where an edge cuts through these too.
    pub ends: Ends,
    /// Those between.
    pub inner: Vec<VertexId>,
}

impl Cuts {
    fn phrase(&mut self, symbol: SymbolId, from: u32, to: usize) -> CutId {
        let span = Span::new(from as usize, to);
        *self.by_place.entry((symbol, span)).or_insert_with(|| {
            self.phrases.push(CutPhrase { symbol, span, cuts: Vec::new() });
            CutId::new(self.phrases.len() - 1)
        })
    }

    /// Cuts that differ only between their ends give the same completions, so one is enough.
    fn add(&mut self, phrase: CutId, cut: Cut) {
        if self.known.insert((phrase, cut.rule, cut.seen.clone(), cut.ends)) {
            self.phrases[phrase.index()].cuts.push(cut);
        }
    }
}

impl Glr<'_> {
    /// Has the parser note what the left edge cuts.
    pub fn note_cuts(&mut self) {
        self.cuts = Some(Cuts::default());
    }

    /// `edge` holds the member of `rule` at `place`, and `rest` those after it.
    pub(super) fn note_left_cut(
        &mut self,
        rule: RuleId,
        place: u32,
        edge: Edge,
        rest: Option<VertexId>,
    ) {
        let Some(cuts) = &mut self.cuts else { return };
        let (from, written) = (self.graph[edge.bottom].position, self.language.grammar.rule(rule));
        let end = self.graph[edge.top].position as usize;
        let ends = [Some(cuts.phrase(written.rhs[place as usize], from, end)), None];
        let phrase = cuts.phrase(written.lhs, from, self.position);
        let seen = place..written.rhs.len() as u32;
        cuts.add(phrase, Cut { rule, seen, ends, inner: Vec::from_iter(rest) });
    }

    /// Finishes the open rules that `admits` allows. The run must be paused.
    pub fn into_cuts(
        mut self,
        mut admits: impl FnMut(DottedRule) -> bool,
    ) -> Result<Cuts, LimitExceeded> {
        let (grammar, table) = (&self.language.grammar, self.actions.table());
        let mut cuts = self.cuts.take().unwrap_or_default();
        self.enter_graph();
        let mut open = Vec::new();
        for head in self.graph.heads.clone() {
            for edge in self.edges_of(head) {
                let item = table.kernel(self.graph[head].state)[0];
                open.push((edge.bottom, grammar.rule(item.rule).rhs[item.dot as usize - 1]));
            }
        }
        let mut seen: HashSet<_> = open.iter().copied().collect();
        let mut steps = 0;
        while let Some((under, symbol)) = open.pop() {
            let last = cuts.phrase(symbol, self.graph[under].position, self.position);
            let tops = self.actions.successors(self.graph[under].state, symbol);
            let mut items: Vec<_> = tops.iter().flat_map(|&top| table.kernel(top)).collect();
            items.sort_unstable();
            items.dedup();
            for &item in items.into_iter().filter(|&&item| admits(item)) {
                let lhs = grammar.rule(item.rule).lhs;
                for (bottom, cut) in self.pop_members(&mut cuts, item, under, last, &mut steps)? {
                    let phrase = cuts.phrase(lhs, self.graph[bottom].position, self.position);
                    cuts.add(phrase, cut);
                    if item.rule == RuleId::AUGMENTED {
                        cuts.root = Some(phrase);
                    } else if seen.insert((bottom, lhs)) {
                        open.push((bottom, lhs));
                    }
                }
            }
        }
        cuts.forest = core::mem::take(&mut self.graph.forest);
        Ok(cuts)
    }

    /// The nodes that popping the members before the dot uncovers. `last` lies on `under`.
    fn pop_members(
        &mut self,
        cuts: &mut Cuts,
        DottedRule { rule, dot }: DottedRule,
        under: GssId,
        last: CutId,
        steps: &mut usize,
    ) -> Result<Vec<(GssId, Cut)>, LimitExceeded> {
        let cut = |place, first, inner: &[_]| {
            let inner = inner.iter().rev().copied().collect();
            Cut { rule, seen: place..dot, ends: [first, Some(last)], inner }
        };
        *steps += 1;
        if self.graph[under].state == StateId::UNKNOWN {
            return Ok(vec![(under, cut(dot - 1, None, &[]))]);
        }
        let mut found = Vec::new();
        let mut walks = vec![(under, Vec::new())];
        for place in (0..dot - 1).rev() {
            let mut reached = HashSet::new();
            for (top, popped) in core::mem::take(&mut walks) {
                for Edge { bottom, label, .. } in self.edges_of(top) {
                    *steps += 1 + popped.len() / 8;
                    if self.graph[bottom].state == StateId::UNKNOWN {
                        let symbol = self.language.grammar.rule(rule).rhs[place as usize];
                        let (from, to) = (self.graph[bottom].position, self.graph[top].position);
                        let first = cuts.phrase(symbol, from, to as usize);
                        found.push((bottom, cut(place, Some(first), &popped)));
                    } else if reached.insert(bottom) {
                        walks.push((bottom, [&popped[..], &[label]].concat()));
                    }
                }
                STEPS.check(*steps)?;
            }
        }
        STEPS.check(*steps)?;
        found.extend(walks.iter().map(|(bottom, popped)| (*bottom, cut(0, None, popped))));
        Ok(found)
    }

    fn edges_of(&mut self, node: GssId) -> Vec<Edge> {
        let first = self.pop_node(node).map(|edge| self.graph[edge]);
        core::iter::successors(first, |edge| edge.next.map(|next| self.graph[next])).collect()
    }
}

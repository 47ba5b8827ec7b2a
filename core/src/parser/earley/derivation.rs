//! The second pass: follows left- and sub-pointers down from an item, and fills a [`Forest`].
//!
//! The pointers are a binarised forest already. The complete items of one goal in one list are a
//! symbol's vertex, and an item with its dot inside the rule is a part. Only what the top item
//! reaches is visited, so the items that Leo's step left out are restored for the chains that
//! matter and for no others, which keeps right recursion linear.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::chart::{Chart, GoalId, ItemId, Pointers};
use super::dots::{DotId, Dots};
use crate::dag::{Dag, Forest, Piece, VertexId};
use crate::grammar::Grammar;
use crate::id::SymbolId;
use crate::limit::LimitExceeded;
use crate::text::Span;

pub(super) struct Derivations<'a> {
    grammar: &'a Grammar,
    dots: &'a Dots,
    chart: &'a Chart,
    dag: &'a mut Dag,
    forest: Forest,
    /// By list, the vertex of the token after it.
    tokens: Vec<VertexId>,
    /// By item, one more than the index of its vertex, or 0.
    vertices: Vec<u32>,
    /// Under precedence, goals that differ only in their curbs share their vertices.
    shared: HashMap<(Label, Span), VertexId>,
    /// The vertices that have no packs yet, each with its item and that item's list.
    pending: Vec<(VertexId, ItemId, usize)>,
    /// One item's pointers. They lie far apart in the chart, so they are fetched only once.
    pointers: Vec<Pointers>,
}

/// What a vertex is a phrase of.
#[derive(PartialEq, Eq, Hash)]
enum Label {
    Symbol(SymbolId),
    /// The members before this dot.
    Part(DotId),
}

impl<'a> Derivations<'a> {
    pub fn new(grammar: &'a Grammar, dots: &'a Dots, chart: &'a Chart, dag: &'a mut Dag) -> Self {
        dag.begin_parse();
        let mut forest = Forest::default();
        let tokens = (0..chart.list_count() - 1).map(|list| {
            let (from, lexeme) = (chart.offset(list), chart.lookahead(list));
            forest.leaf(dag.token(from, lexeme), Span::new(from, lexeme.end))
        });
        let (tokens, vertices) = (tokens.collect(), vec![0; chart.item_count()]);
        Self {
            grammar,
            dots,
            chart,
            dag,
            forest,
            tokens,
            vertices,
            shared: HashMap::new(),
            pending: Vec::new(),
            pointers: Vec::new(),
        }
    }

    /// The phrases before the dot of `item`, which is in the last list, preceded by those before
    /// the dots of the items that led to it. For `S' → S •` that is `S` alone.
    pub fn build(mut self, item: ItemId) -> Result<Vec<Piece>, LimitExceeded> {
        let mut roots = Vec::new();
        let (mut next, mut list) = (Some(item), self.chart.list_count() - 1);
        while let Some(item) = next {
            next = match self.chart[item].pointers {
                Some(Pointers { left, sub }) => {
                    let (vertex, start) = self.member(sub, list);
                    list = start;
                    roots.push((vertex, self.chart.offset(start)));
                    Some(left)
                }
                None => self.chart[self.chart[item].goal].waiter,
            };
        }
        while let Some((vertex, item, list)) = self.pending.pop() {
            if self.dots[self.chart[item].dot].is_end() {
                self.chart.with_siblings(item).for_each(|item| self.add_packs(vertex, item, list));
            } else {
                self.add_packs(vertex, item, list);
            }
            self.forest.check_size()?;
        }
        let Self { mut forest, dag, grammar, .. } = self;
        let pieces = roots.into_iter().rev();
        pieces
            .map(|(vertex, start)| Ok(Piece { node: forest.extract(dag, grammar, vertex)?, start }))
            .collect()
    }

    #[inline]
    fn add_packs(&mut self, vertex: VertexId, item: ItemId, list: usize) {
        let chart = self.chart;
        let dot = &self.dots[chart[item].dot];
        if dot.rule.dot == 0 {
            return self.forest.pack(vertex, dot.rule.rule, None, None);
        }
        self.pointers.clear();
        self.pointers.extend(chart.pointers(item));
        if dot.is_end() && self.pointers.iter().any(|&it| chart.skipped(it) > 0) {
            return self.restore_chains(vertex, item, list);
        }
        for i in 0..self.pointers.len() {
            let Pointers { left, sub } = self.pointers[i];
            let (right, middle) = self.member(sub, list);
            self.pack(vertex, left, middle, right);
        }
    }

    /// Makes the completions that Leo's steps to `top` left out.
    ///
    /// A goal on a chain has one waiter, so every derivation of it in this list leads to `top`.
    /// Chains may join, though, and may pass through a goal that a real item completes too.
    fn restore_chains(&mut self, vertex: VertexId, top: ItemId, list: usize) {
        let chart = self.chart;
        let mut known: HashMap<GoalId, VertexId> = HashMap::new();
        let bottoms = || chart.pointers(top).filter_map(|it| Some((it.left, it.sub?)));
        let may_join = bottoms().nth(1).is_some();
        if may_join {
            known.extend(bottoms().map(|(_, sub)| (chart[sub].goal, self.vertex(sub, list))));
        }
        'chains: for (left, sub) in bottoms() {
            let (mut goal, mut below) = (chart[sub].goal, self.vertex(sub, list));
            for waiter in chart.chain(sub).take(chart.skipped(Pointers { left, sub: Some(sub) })) {
                let joined = known.get(&chart[waiter].goal).copied();
                let above = joined.unwrap_or_else(|| self.forest.symbol(self.span(waiter, list)));
                self.pack(above, waiter, chart[goal].list as usize, below);
                if joined.is_some() {
                    continue 'chains;
                }
                (goal, below) = (chart[waiter].goal, above);
                known.extend(may_join.then_some((goal, above)));
            }
            self.pack(vertex, left, chart[goal].list as usize, below);
        }
    }

    /// Records that `vertex` is what precedes the dot of `left`, in list `middle`, and then `right`.
    #[inline(always)]
    fn pack(&mut self, vertex: VertexId, left: ItemId, middle: usize, right: VertexId) {
        let dotted = self.dots[self.chart[left].dot].rule;
        let prefix = self.chart[left].pointers.map(|first| match dotted.dot {
            1 => self.member(first.sub, middle).0,
            _ => self.vertex(left, middle),
        });
        self.forest.pack(vertex, dotted.rule, prefix, Some(right));
    }

    /// The vertex for a sub-pointer of an item in `list`, and the list where it starts.
    #[inline(always)]
    fn member(&mut self, sub: Option<ItemId>, list: usize) -> (VertexId, usize) {
        match sub {
            Some(sub) => (self.vertex(sub, list), self.chart.origin(sub)),
            None => (self.tokens[list - 1], list - 1),
        }
    }

    #[inline(always)]
    fn vertex(&mut self, item: ItemId, list: usize) -> VertexId {
        match self.vertices[item.index()].checked_sub(1) {
            Some(index) => VertexId::new(index as usize),
            None => self.make_vertex(item, list),
        }
    }

    fn make_vertex(&mut self, item: ItemId, list: usize) -> VertexId {
        let span = self.span(item, list);
        let dot = self.chart[item].dot;
        let is_complete = self.dots[dot].is_end();
        let mut make =
            || if is_complete { self.forest.symbol(span) } else { self.forest.part(span) };
        let vertex = match self.dots.precedence {
            None => make(),
            Some(_) => {
                let lhs = self.grammar.rule(self.dots[dot].rule.rule).lhs;
                let label = if is_complete { Label::Symbol(lhs) } else { Label::Part(dot) };
                *self.shared.entry((label, span)).or_insert_with(make)
            }
        };
        self.vertices[item.index()] = vertex.index() as u32 + 1;
        self.pending.push((vertex, item, list));
        vertex
    }

    /// From the origin of `item` to `list`.
    #[inline]
    fn span(&self, item: ItemId, list: usize) -> Span {
        Span::new(self.chart.offset(self.chart.origin(item)), self.chart.offset(list))
    }
}

//! Several parsers on one token: the actor, reducer and shifter of Wagner and Graham's appendix A.
//!
//! It departs from the appendix in three ways.
//! - A reduction *walks* down the graph an edge at a time, and walks of one rule that meet go on as
//!   one. That keeps the parser cubic, where listing paths is exponential in the length of a rule.
//! - A node of this level remembers the walks that passed it, and a new edge resumes them. That is
//!   the appendix's limited reductions without their search, and is right for empty rules, hidden
//!   left recursion and cycles.
//! - Shorter phrases go first, and over one stretch a symbol goes before those that derive it, as in
//!   McPeak's Elkhound. So readings merge before the parser builds on them, and it can become
//!   single again between two tokens. Without this, a list of ambiguous items could not be reused.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use hashbrown::{HashMap, HashSet};

use super::actions::Action;
use super::graph::{Edge, EdgeId, GssId};
use super::observer::{Event, Observer, Outcome, Point, Refusal};
use super::{Ending, Glr};
use crate::dag::VertexId;
use crate::id::{RuleId, StateId, SymbolId};
use crate::limit::LimitExceeded;
use crate::text::Span;

/// What is known of the level that is being built: the nodes between two shifts.
#[derive(Debug, Default)]
pub(super) struct Level {
    /// Nodes from this one on may belong to the level, and so gain edges.
    first_node: usize,
    /// The lookahead.
    terminal: Option<SymbolId>,
    nodes: HashMap<StateId, GssId>,
    /// For each node from the first on, its latest walk, once it has acted.
    acted: Vec<Option<Option<u32>>>,
    /// By bottom and symbol.
    edges: HashMap<(GssId, SymbolId), EdgeId>,
    /// The vertices that end here, by start and by symbol or dotted rule.
    phrases: HashMap<(u32, u32), VertexId>,
    /// Edges to be linked, by start, rank and age.
    waiting: BinaryHeap<(u32, Reverse<u32>, Reverse<EdgeId>)>,
    walks: Vec<Walk>,
    walks_done: usize,
    walked: HashSet<(GssId, u32)>,
    for_shifter: Vec<(GssId, StateId)>,
    accepting: Option<GssId>,
    may_loop: bool,
    pub spare_edges: Vec<EdgeId>,
}

/// A reduction on its way down.
#[derive(Clone, Copy, Debug)]
struct Walk {
    rule: RuleId,
    /// How many members are still to be popped.
    dot: u32,
    at: GssId,
    /// The members that have been.
    popped: Option<VertexId>,
    came_from: Option<u32>,
    earlier_here: Option<u32>,
}

impl Level {
    /// Whether some parser shifts or accepts.
    pub fn goes_on(&self) -> bool {
        !self.for_shifter.is_empty() || self.accepting.is_some()
    }

    /// The phrase of `symbol` from `start` to here, if one has been reduced.
    pub fn phrase_from(&self, start: u32, symbol: SymbolId) -> Option<VertexId> {
        self.phrases.get(&(start, symbol.index() as u32)).copied()
    }

    fn begin(&mut self, first_node: usize) {
        (self.first_node, self.walks_done, self.accepting) = (first_node, 0, None);
        self.may_loop = false;
        self.nodes.clear();
        self.acted.clear();
        self.edges.clear();
        self.phrases.clear();
        self.walks.clear();
        self.walked.clear();
        self.for_shifter.clear();
    }

    fn acted(&mut self, node: GssId) -> Option<&mut Option<Option<u32>>> {
        self.acted.get_mut(node.index().checked_sub(self.first_node)?)
    }
}

impl Glr<'_> {
    /// Takes the graph past one token, or hands over to the single parser on the way.
    pub(super) fn run_level<O: Observer>(
        &mut self,
        observer: &mut O,
    ) -> Result<Option<Ending>, LimitExceeded> {
        let terminal = self.input.look(self.dag, self.position, observer);
        let may_leave = self.cuts.is_none();
        if let Some(only) = self.reduce_all(terminal, may_leave, observer)? {
            self.leave_graph(only, observer)?;
        } else if let Some(top) = self.level.accepting {
            observer.see(self.dag, Event::Accept { top: self.graph.point(top) });
            let edge = self.pop_node(top).expect("the start symbol lies beneath");
            let label = self.graph[edge].label;
            let root = self.graph.forest.extract(self.dag, &self.language.grammar, label)?;
            return Ok(Some(Ending::Accepted(root)));
        } else if self.level.goes_on() {
            self.shifter(observer);
            if let ([only], true) = (&self.graph.heads[..], may_leave) {
                let only = *only;
                self.leave_graph(only, observer)?;
            }
        } else {
            return Ok(Some(Ending::Rejected));
        }
        Ok(None)
    }

    /// Makes every reduction that `terminal` allows. If it `may_leave`, it stops as soon as one
    /// parser is left, and returns its top. The heads stay as they are.
    pub(super) fn reduce_all<O: Observer>(
        &mut self,
        terminal: SymbolId,
        may_leave: bool,
        observer: &mut O,
    ) -> Result<Option<GssId>, LimitExceeded> {
        self.level.begin(self.graph.node_count());
        self.level.terminal = Some(terminal);
        for i in 0..self.graph.heads.len() {
            self.actor(self.graph.heads[i], terminal, observer);
            self.walk_on(observer)?;
        }
        while let Some((_, _, Reverse(edge))) = self.level.waiting.pop() {
            let top = self.graph[edge].top;
            self.graph.link(edge);
            let level = &mut self.level;
            let alone = level.waiting.is_empty() && !level.goes_on() && !level.may_loop;
            let acted = level.acted(top).expect("a goto belongs to the level");
            match *acted {
                None if alone && may_leave => return Ok(Some(top)),
                None => {
                    *acted = Some(None);
                    self.actor(top, terminal, observer);
                }
                Some(mut latest) => {
                    while let Some(walk) = latest {
                        self.cross(walk, self.graph[edge], observer);
                        latest = self.level.walks[walk as usize].earlier_here;
                    }
                }
            }
            self.walk_on(observer)?;
        }
        Ok(None)
    }

    fn actor<O: Observer>(&mut self, node: GssId, terminal: SymbolId, observer: &mut O) {
        let (actions, top) = (self.actions, self.graph.point(node));
        match actions.action(top.state, terminal) {
            Action::Error => observer.see(self.dag, Event::Die { top }),
            Action::Shift(next) => self.level.for_shifter.push((node, StateId::new(next.into()))),
            Action::Accept => self.level.accepting = Some(node),
            Action::Reduce(rule) => self.begin_reduction(node, RuleId::new(rule.into()), observer),
            Action::Fork if top.state == StateId::UNKNOWN => {
                let starts = actions.successors(top.state, terminal);
                self.level.for_shifter.extend(starts.iter().map(|&next| (node, next)));
            }
            Action::Fork => {
                let next = actions.table().transition(top.state, terminal);
                if O::WATCHING {
                    let mut reductions: Vec<_> = actions.reductions(top.state, terminal).collect();
                    let count = reductions.len() + usize::from(next.is_some());
                    reductions.retain(|&rule| rule != RuleId::AUGMENTED);
                    if count > 1 {
                        let (shift, reductions) = (count > reductions.len(), &reductions[..]);
                        observer.see(self.dag, Event::Fork { top, shift, reductions });
                    }
                }
                self.level.for_shifter.extend(next.map(|next| (node, next)));
                for rule in actions.reductions(top.state, terminal) {
                    self.begin_reduction(node, rule, observer);
                }
            }
        }
    }

    fn begin_reduction<O: Observer>(&mut self, at: GssId, rule: RuleId, observer: &mut O) {
        let facts = self.actions.rule(rule);
        self.level.may_loop |= facts.may_loop;
        match facts.arity {
            _ if rule == RuleId::AUGMENTED => self.level.accepting = Some(at),
            0 => self.reducer(rule, at, [None, None], None, observer),
            dot => {
                let walk =
                    Walk { rule, dot, at, popped: None, came_from: None, earlier_here: None };
                self.level.walks.push(walk);
            }
        }
    }

    /// Takes each new walk across the edges of its node.
    fn walk_on<O: Observer>(&mut self, observer: &mut O) -> Result<(), LimitExceeded> {
        while let Some(&Walk { at, .. }) = self.level.walks.get(self.level.walks_done) {
            let walk = self.level.walks_done as u32;
            self.level.walks_done += 1;
            if let Some(Some(latest)) = self.level.acted(at) {
                self.level.walks[walk as usize].earlier_here = latest.replace(walk);
            }
            let mut next = self.pop_node(at);
            while let Some(edge) = next.map(|edge| self.graph[edge]) {
                self.cross(walk, edge, observer);
                next = edge.next;
            }
            self.graph.forest.check_size()?;
        }
        Ok(())
    }

    #[inline]
    fn cross<O: Observer>(&mut self, walk: u32, edge: Edge, observer: &mut O) {
        self.other_steps += 1;
        let Walk { rule, dot, popped, .. } = self.level.walks[walk as usize];
        let (at, dot, came_from) = (edge.bottom, dot - 1, Some(walk));
        if self.graph[at].state == StateId::UNKNOWN {
            return self.run_off(walk, edge, observer);
        }
        if dot == 0 {
            return self.reducer(rule, at, [Some(edge.label), popped], came_from, observer);
        }
        let mut members = edge.label;
        if popped.is_some() {
            let item = self.actions.rule(rule).first_item + dot;
            members = self.phrase(at, item, true);
            self.graph.forest.pack(members, rule, Some(edge.label), popped);
            if !self.level.walked.insert((at, item)) {
                if O::WATCHING {
                    observer.see(self.dag, Event::Rejoin { rule, path: &self.path(came_from, at) });
                }
                return;
            }
        }
        let popped = Some(members);
        self.level.walks.push(Walk { rule, dot, at, popped, came_from, earlier_here: None });
    }

    /// Finishes a reduction that has uncovered `bottom`.
    #[inline]
    fn reducer<O: Observer>(
        &mut self,
        rule: RuleId,
        bottom: GssId,
        [left, right]: [Option<VertexId>; 2],
        walk: Option<u32>,
        observer: &mut O,
    ) {
        let lhs = self.actions.rule(rule).lhs;
        let (edge, outcome) = match self.level.edges.get(&(bottom, lhs)) {
            Some(&edge) => (edge, Outcome::Reading),
            None => self.goto(bottom, lhs, self.actions.goto(self.graph[bottom].state, lhs)),
        };
        let Edge { top, label, .. } = self.graph[edge];
        self.graph.forest.pack(label, rule, left, right);
        if O::WATCHING {
            let (path, goto) = (self.path(walk, bottom), self.graph.point(top));
            observer.see(self.dag, Event::Reduce { rule, path: &path, goto, outcome });
        }
    }

    /// Finishes a reduction whose `edge` leads to the unknown state, however many members it still
    /// lacks: it goes on in every state that its left side reaches (Rekers and Koorn, section 4.3).
    #[cold]
    fn run_off<O: Observer>(&mut self, walk: u32, edge: Edge, observer: &mut O) {
        let Walk { rule, dot, popped, .. } = self.level.walks[walk as usize];
        let (lhs, bottom) = (self.actions.rule(rule).lhs, edge.bottom);
        self.note_left_cut(rule, dot - 1, edge, popped);
        let mut gotos = Vec::new();
        if !self.level.edges.contains_key(&(bottom, lhs)) {
            let sole = self.level.terminal.and_then(|terminal| self.sole_state(lhs, terminal));
            let all = self.actions.successors(StateId::UNKNOWN, lhs);
            // Right recursion comes back here without a shift, and only the level remembers that.
            self.level.may_loop |= sole.is_none();
            for &state in sole.as_ref().map_or(all, core::slice::from_ref) {
                let (made, outcome) = self.goto(bottom, lhs, state);
                gotos
                    .extend(O::WATCHING.then(|| (self.graph.point(self.graph[made].top), outcome)));
            }
            // One derivation holds its tokens together. More would be guesses at what is missing.
            let label = self.phrase(bottom, lhs.index() as u32, false);
            self.graph.forest.pack(label, rule, Some(edge.label), popped);
        }
        if O::WATCHING {
            let path = &self.path(Some(walk), bottom);
            observer.see(self.dag, Event::RunOff { rule, path, gotos: &gotos });
        }
    }

    fn goto(&mut self, bottom: GssId, symbol: SymbolId, state: StateId) -> (EdgeId, Outcome) {
        let mut outcome = Outcome::Merged;
        let top = *self.level.nodes.entry(state).or_insert_with(|| {
            outcome = Outcome::Pushed;
            self.graph.add_node(state, self.position)
        });
        self.level.acted.resize(self.graph.node_count() - self.level.first_node, None);
        let label = self.phrase(bottom, symbol.index() as u32, false);
        let edge = self.graph.add_edge(top, bottom, label);
        self.level.edges.insert((bottom, symbol), edge);
        let rank = self.language.analysis.unit_rank(symbol);
        self.level.waiting.push((self.graph[bottom].position, Reverse(rank), Reverse(edge)));
        (edge, outcome)
    }

    /// The one vertex for a symbol or a dotted rule from `bottom` to here, whatever the states:
    /// Rekers's sharing (section 3.5).
    fn phrase(&mut self, bottom: GssId, what: u32, is_part: bool) -> VertexId {
        let start = self.graph[bottom].position;
        let (span, forest) = (Span::new(start as usize, self.position), &mut self.graph.forest);
        let make = || if is_part { forest.part(span) } else { forest.symbol(span) };
        *self.level.phrases.entry((start, what)).or_insert_with(make)
    }

    fn shifter<O: Observer>(&mut self, observer: &mut O) {
        let from = self.position;
        let token = self.input.take_token(self.dag, from, Refusal::SeveralParsers, observer);
        self.position += self.dag[token].len();
        let label = self.graph.forest.leaf(token, Span::new(from, self.position));
        self.graph.heads.clear();
        self.level.nodes.clear();
        for &(bottom, state) in &self.level.for_shifter {
            let top = *self.level.nodes.entry(state).or_insert_with(|| {
                let head = self.graph.add_node(state, self.position);
                self.graph.heads.push(head);
                head
            });
            let edge = self.graph.add_edge(top, bottom, label);
            self.graph.link(edge);
            let (from, to) = (self.graph.point(bottom), self.graph.point(top));
            observer.see(self.dag, Event::Shift { from, to, token });
        }
    }

    /// The states that a walk has passed, top first, and then `end`.
    fn path(&self, walk: Option<u32>, end: GssId) -> Vec<Point> {
        let walks = &self.level.walks;
        let passed = core::iter::successors(walk, |&walk| walks[walk as usize].came_from);
        let nodes = [end].into_iter().chain(passed.map(|walk| walks[walk as usize].at));
        let mut path: Vec<_> = nodes.map(|node| self.graph.point(node)).collect();
        path.reverse();
        path
    }
}

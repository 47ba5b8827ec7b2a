//! Builds the dag nodes for a vertex of the forest, kids first (Wagner and Graham, section 3.5).
//!
//! Each vertex is built once, which gives full sharing, except that each use of an empty phrase
//! gets a copy. The nodes carry no parse state.

use alloc::vec::Vec;
use core::mem::take;

use super::arena::Dag;
use super::forest::{Forest, Progress, VertexId};
use super::node::{Kind, NodeId};
use super::readings::{Reading, Readings};
use crate::grammar::{Grammar, RuleKind};
use crate::limit::LimitExceeded;

/// Scratch memory, kept between extractions.
#[derive(Debug, Default)]
pub(super) struct Extraction {
    frames: Vec<Frame>,
    readings: Readings,
    kids: Vec<NodeId>,
    alternatives: Vec<NodeId>,
    /// Each kid that was still open when its parent was made: the parent, the slot, the vertex.
    back_edges: Vec<(NodeId, usize, u32)>,
    /// The nodes made since the first back edge, which may have summed up an unfinished kid.
    unsettled: Vec<NodeId>,
}

/// A vertex whose kids are being built.
#[derive(Clone, Copy, Debug)]
struct Frame {
    vertex: u32,
    first_reading: usize,
    first_member: usize,
    next_member: usize,
    /// It is or lies under a choice point, so its kids may have other parents.
    shared: bool,
}

struct Builder<'a> {
    forest: &'a mut Forest,
    dag: &'a mut Dag,
    grammar: &'a Grammar,
    work: Extraction,
}

impl Forest {
    /// The dag node for `vertex`, which must have all its packs, as must everything beneath it.
    pub fn extract(
        &mut self,
        dag: &mut Dag,
        grammar: &Grammar,
        vertex: VertexId,
    ) -> Result<NodeId, LimitExceeded> {
        let vertex = vertex.index() as u32;
        let work = take(&mut self.extraction);
        let mut builder = Builder { forest: self, dag, grammar, work };
        let node = builder.build(vertex)?;
        let node = if builder.is_empty(vertex) { builder.dag.copy_empty(node) } else { node };
        self.extraction = builder.work;
        Ok(node)
    }
}

impl Builder<'_> {
    /// An empty phrase is finished, cycles and all, by a call of its own before it is copied.
    /// It holds only empty phrases, so calls nest two deep at most.
    fn build(&mut self, root: u32) -> Result<NodeId, LimitExceeded> {
        let floor = self.work.frames.len();
        let (back_edges, unsettled) = (self.work.back_edges.len(), self.work.unsettled.len());
        if self.progress(root) == Progress::Unseen {
            self.open(root, self.is_empty(root));
        }
        while self.work.frames.len() > floor {
            let top = self.work.frames.len() - 1;
            let frame = self.work.frames[top];
            let Some(&member) = self.work.readings.members.get(frame.next_member) else {
                self.work.frames.pop();
                self.close(frame);
                self.dag.check_size()?;
                continue;
            };
            self.work.frames[top].next_member += 1;
            if self.progress(member) != Progress::Unseen {
                continue;
            }
            if self.is_empty(member) && !self.is_empty(root) {
                self.build(member)?;
            } else {
                self.open(member, frame.shared);
            }
        }
        if self.work.back_edges.len() > back_edges {
            for (parent, slot, vertex) in self.work.back_edges.split_off(back_edges) {
                self.dag.kids_mut(parent)[slot] = self.built(vertex);
            }
            self.dag.settle_cycles(&self.work.unsettled[unsettled..]);
        }
        if self.work.back_edges.is_empty() {
            self.work.unsettled.clear();
        }
        Ok(self.built(root))
    }

    fn open(&mut self, vertex: u32, shared: bool) {
        let readings = &mut self.work.readings;
        let (first_reading, first_member) = (readings.list.len(), readings.members.len());
        readings.push(self.forest, self.grammar.filters(), vertex);
        let shared = shared || readings.list.len() - first_reading > 1;
        self.forest.vertices[vertex as usize].progress = Progress::Open;
        let next_member = first_member;
        self.work.frames.push(Frame { vertex, first_reading, first_member, next_member, shared });
    }

    fn close(&mut self, frame: Frame) {
        self.work.alternatives.clear();
        for i in frame.first_reading..self.work.readings.list.len() {
            let node = self.production(frame, self.work.readings.list[i]);
            self.work.alternatives.push(node);
        }
        let node = match self.work.alternatives[..] {
            [only] => only,
            _ => {
                let symbol = self.dag[self.work.alternatives[0]].symbol(self.grammar);
                let choice = self.dag.choice(symbol, &self.work.alternatives);
                self.forest.vertices[frame.vertex as usize].is_choice = true;
                self.note(choice, frame.vertex)
            }
        };
        self.forest.vertices[frame.vertex as usize].progress = Progress::Built(node);
        self.work.readings.list.truncate(frame.first_reading);
        self.work.readings.members.truncate(frame.first_member);
    }

    fn production(&mut self, frame: Frame, reading: Reading) -> NodeId {
        let back_edges = self.work.back_edges.len();
        self.work.kids.clear();
        for (slot, &member) in self.work.readings.members_of(reading).iter().enumerate() {
            let kid = match self.progress(member) {
                Progress::Built(node) if self.is_empty(member) && !self.is_empty(frame.vertex) => {
                    self.dag.copy_empty(node)
                }
                Progress::Built(node) => node,
                _ => {
                    let stand_in = self.dag.branch(Kind::Part, reading.rule, [].into_iter(), None);
                    self.work.back_edges.push((stand_in, slot, member));
                    stand_in
                }
            };
            self.work.kids.push(kid);
        }
        let kids = &self.work.kids;
        if let ([first, ..], []) = (&self.work.alternatives[..], &self.work.back_edges[..]) {
            let mut members = self.work.readings.members_of(reading).iter();
            let is_ambiguous = members.any(|&it| self.forest.vertices[it as usize].is_choice)
                || kids.iter().any(|&kid| self.dag[kid].is_ambiguous());
            return self.dag.reading(*first, reading.rule, kids, is_ambiguous);
        }
        // A sequence that several readings hold keeps the shape of its rules, so that they go on
        // sharing it. Such a region is rebuilt whole in any case.
        let balance = !frame.shared && self.work.back_edges.is_empty();
        let rule = self.grammar.rule(reading.rule);
        // A substring parser's first step may lack members.
        if balance && rule.kind == RuleKind::SequenceStep && kids.len() == rule.rhs.len() {
            let step = self.dag.branch(Kind::Step, reading.rule, kids[1..].iter().copied(), None);
            return self.dag.append(kids[0], step, None);
        }
        let is_part = self.forest.vertices[frame.vertex as usize].is_part;
        let kind = if is_part { Kind::Part } else { Kind::Production };
        let node = self.dag.branch(kind, reading.rule, kids.iter().copied(), None);
        self.work.back_edges[back_edges..].iter_mut().for_each(|edge| edge.0 = node);
        self.note(node, frame.vertex)
    }

    /// Remembers a node that may have summed up a stand-in, and gives it its true length.
    fn note(&mut self, node: NodeId, vertex: u32) -> NodeId {
        if !self.work.back_edges.is_empty() {
            let vertex = self.forest.vertices[vertex as usize];
            self.dag.nodes[node].len = vertex.to - vertex.from;
            self.work.unsettled.push(node);
        }
        node
    }

    #[inline(always)]
    fn progress(&self, vertex: u32) -> Progress {
        self.forest.vertices[vertex as usize].progress
    }

    fn built(&self, vertex: u32) -> NodeId {
        match self.progress(vertex) {
            Progress::Built(node) => node,
            _ => unreachable!("every vertex that was opened has been closed"),
        }
    }

    #[inline(always)]
    fn is_empty(&self, vertex: u32) -> bool {
        let vertex = &self.forest.vertices[vertex as usize];
        vertex.from == vertex.to
    }
}

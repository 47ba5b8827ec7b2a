//! The graph-structured stack (Wagner and Graham, section 3.1), and how it shares the work with
//! the single parser's array.
//!
//! An entry becomes a node only when a reduction gets to it, so a fork costs nothing for the depth
//! of the stack. When one head is left, the unbranched top of the graph goes back on the array. If
//! stacks have merged further down, the node where they did stays, as a *base* that the single
//! parser builds on and may not pop. The entries beneath a base do not change.

use alloc::vec::Vec;

use super::Glr;
use super::observer::{Event, Observer, Place, Point};
use super::plain::Entry;
use crate::dag::{Forest, Piece, VertexId};
use crate::id::{StateId, define_id};
use crate::limit::LimitExceeded;
use crate::text::Span;

define_id! {
    /// A node of the stack graph.
    pub(super) GssId
}

define_id! {
    /// An edge of the stack graph.
    pub(super) EdgeId
}

#[derive(Debug, Default)]
pub(super) struct Graph {
    nodes: Vec<GssNode>,
    edges: Vec<Edge>,
    /// What the edges are labelled with.
    pub forest: Forest,
    /// The stack tops that have to act on the next token. None while there is a single parser.
    pub heads: Vec<GssId>,
    /// The entries that stand for nodes, from the bottom up.
    bases: Vec<(usize, GssId)>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct GssNode {
    pub state: StateId,
    pub position: u32,
    /// The newest of its linked edges.
    pub edges: Option<EdgeId>,
    /// The entry that it stands for.
    entry: Option<u32>,
    popped: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub top: GssId,
    pub bottom: GssId,
    pub label: VertexId,
    pub next: Option<EdgeId>,
}

impl core::ops::Index<GssId> for Graph {
    type Output = GssNode;

    #[inline]
    fn index(&self, id: GssId) -> &GssNode {
        &self.nodes[id.index()]
    }
}

impl core::ops::Index<EdgeId> for Graph {
    type Output = Edge;

    #[inline]
    fn index(&self, id: EdgeId) -> &Edge {
        &self.edges[id.index()]
    }
}

impl Graph {
    #[inline]
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub fn add_node(&mut self, state: StateId, position: usize) -> GssId {
        let position = position as u32;
        self.nodes.push(GssNode { state, position, edges: None, entry: None, popped: false });
        GssId::new(self.nodes.len() - 1)
    }

    /// Makes an edge. Reductions do not see it until it is linked.
    #[inline]
    pub fn add_edge(&mut self, top: GssId, bottom: GssId, label: VertexId) -> EdgeId {
        self.edges.push(Edge { top, bottom, label, next: None });
        EdgeId::new(self.edges.len() - 1)
    }

    #[inline]
    pub fn link(&mut self, id: EdgeId) {
        let edge = &mut self.edges[id.index()];
        edge.next = self.nodes[edge.top.index()].edges.replace(id);
    }

    /// The lowest entry that the single parser may uncover.
    pub fn floor(&self) -> usize {
        self.bases.last().map_or(0, |base| base.0)
    }

    pub fn base_at(&self, entry: usize) -> Option<GssId> {
        let found = self.bases.binary_search_by_key(&entry, |base| base.0);
        found.ok().map(|i| self.bases[i].1)
    }

    pub fn point(&self, id: GssId) -> Point {
        let GssNode { state, position, entry, .. } = self[id];
        let place = entry.map_or(Place::Node(id.index()), |entry| Place::Entry(entry as usize));
        Point { place, state, position: position as usize }
    }
}

impl Glr<'_> {
    /// Makes the top of the array the graph's only head, unless the graph is at work already.
    pub(super) fn enter_graph(&mut self) {
        if self.graph.heads.is_empty() {
            let head = self.node_for_entry(self.top());
            self.graph.heads.push(head);
        }
    }

    /// The first edge of a node that a reduction is about to pop.
    #[inline]
    pub(super) fn pop_node(&mut self, id: GssId) -> Option<EdgeId> {
        let node = self.graph[id];
        self.graph.nodes[id.index()].popped = true;
        if let (None, Some(entry @ 1..)) = (node.edges, node.entry) {
            let entry = entry as usize;
            self.stack[entry].popped = true;
            let bottom = self.node_for_entry(entry - 1);
            let span = Span::new(self.graph[bottom].position as usize, node.position as usize);
            let label = self.graph.forest.leaf(self.stack[entry].node, span);
            let edge = self.graph.add_edge(id, bottom, label);
            self.graph.link(edge);
        }
        self.graph[id].edges
    }

    /// Hands over to the single parser, since all that is alive lies at or beneath `head`.
    pub(super) fn leave_graph<O: Observer>(
        &mut self,
        head: GssId,
        observer: &mut O,
    ) -> Result<(), LimitExceeded> {
        self.graph.heads.clear();
        let mut unbranched = core::mem::take(&mut self.level.spare_edges);
        let mut foot = head;
        while let GssNode { entry: None, edges: Some(edge), .. } = self.graph[foot]
            && self.graph[edge].next.is_none()
        {
            unbranched.push(edge);
            foot = self.graph[edge].bottom;
        }
        match self.graph[foot] {
            GssNode { entry: Some(entry), .. } => {
                self.stack.truncate(entry as usize + 1);
                let bases = self.graph.bases.partition_point(|base| base.0 <= entry as usize);
                self.graph.bases.truncate(bases);
            }
            GssNode { state, position, .. } => {
                self.graph.bases.push((self.stack.len(), foot));
                self.stack.push(Entry::bottom(state, position as usize, true));
            }
        }
        while let Some(edge) = unbranched.pop() {
            let Edge { top, label, .. } = self.graph[edge];
            let GssNode { state, position, popped, .. } = self.graph[top];
            let node = self.graph.forest.extract(self.dag, &self.language.grammar, label)?;
            let (from, to) = (Place::Node(top.index()), Place::Entry(self.stack.len()));
            observer.see(self.dag, Event::Move { from, to });
            self.stack.push(Entry { state, node, position, popped });
        }
        self.level.spare_edges = unbranched;
        if self.graph.bases.is_empty() {
            self.graph.nodes.clear();
            self.graph.edges.clear();
            self.graph.forest.clear();
        }
        Ok(())
    }

    /// The phrases on one stack, from the bottom up. Where there is a choice, the longest is taken.
    pub fn one_stack(&mut self) -> Result<Vec<Piece>, LimitExceeded> {
        self.enter_graph();
        let mut pieces = Vec::new();
        let mut at = self.graph.heads[0];
        while let Some(first) = self.pop_node(at) {
            let edges = core::iter::successors(Some(self.graph[first]), |edge| {
                edge.next.map(|next| self.graph[next])
            });
            // Among empty edges, the oldest bottom leads out of any loop.
            let longest = edges.min_by_key(|edge| (self.graph[edge.bottom].position, edge.bottom));
            let Edge { bottom, label, .. } = longest.expect("there is a first edge");
            let node = self.graph.forest.extract(self.dag, &self.language.grammar, label)?;
            pieces.push(Piece { node, start: self.graph[bottom].position as usize });
            at = bottom;
        }
        pieces.reverse();
        Ok(pieces)
    }

    fn node_for_entry(&mut self, index: usize) -> GssId {
        self.graph.base_at(index).unwrap_or_else(|| {
            let Entry { state, position, .. } = self.stack[index];
            let id = self.graph.add_node(state, position as usize);
            self.graph.nodes[id.index()].entry = Some(index as u32);
            id
        })
    }
}

//! The packed forest that a general parser fills before anything is known to survive.
//!
//! It is binarised, which keeps parsing cubic, and it holds dead ends, duplicates and shared
//! empty phrases. [`Forest::extract`] turns what survives into dag nodes and removes those
//! artefacts (Wagner and Graham, section 3.5). Both engines go this way, and so build one dag.
//!
//! A parser makes one vertex for each phrase, and gives it a pack for each way to derive it.

use alloc::vec::Vec;

use super::extract::Extraction;
use super::node::NodeId;
use crate::id::{RuleId, define_id};
use crate::limit::{Limit, LimitExceeded};
use crate::text::Span;

/// `S → S S | a` reaches this at about 450 tokens.
const FOREST_PACKS: Limit = Limit { unit: "derivations in the parse forest", max: 16_000_000 };

define_id! {
    /// A phrase in a [`Forest`].
    pub VertexId
}

/// Ends a list of packs, and stands for a missing side.
pub(super) const NONE: u32 = u32::MAX;

/// Phrases and their derivations.
#[derive(Debug, Default)]
pub struct Forest {
    pub(super) vertices: Vec<Vertex>,
    pub(super) packs: Vec<Pack>,
    pub(super) extraction: Extraction,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Vertex {
    pub from: u32,
    pub to: u32,
    pub packs: u32,
    pub is_part: bool,
    /// Its packs are in order and distinct.
    pub tidy: bool,
    /// It has been built as a choice point.
    pub is_choice: bool,
    pub progress: Progress,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Progress {
    Unseen,
    /// Its kids are being built. Meeting it now closes a cycle.
    Open,
    Built(NodeId),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Pack {
    pub rule: RuleId,
    pub sides: [u32; 2],
    pub next: u32,
}

impl Forest {
    /// A vertex for a node that is built already. Spans include the skipped text before a token.
    #[inline]
    pub fn leaf(&mut self, node: NodeId, span: Span) -> VertexId {
        self.vertex(span, false, Progress::Built(node))
    }

    /// A vertex for a nonterminal.
    #[inline]
    pub fn symbol(&mut self, span: Span) -> VertexId {
        self.vertex(span, false, Progress::Unseen)
    }

    /// A vertex for a proper prefix or suffix of a right side.
    #[inline]
    pub fn part(&mut self, span: Span) -> VertexId {
        self.vertex(span, true, Progress::Unseen)
    }

    /// Records that, by `rule`, the vertex is `left` followed by `right`. A side is a symbol, a
    /// leaf, a part or missing. The same derivation may be given more than once.
    #[inline(always)]
    pub fn pack(
        &mut self,
        vertex: VertexId,
        rule: RuleId,
        left: Option<VertexId>,
        right: Option<VertexId>,
    ) {
        let sides = if left.is_some() { [left, right] } else { [right, None] };
        let sides = sides.map(|side| side.map_or(NONE, |side| side.index() as u32));
        let vertex = &mut self.vertices[vertex.index()];
        let latest = self.packs.get(vertex.packs as usize);
        if latest.is_some_and(|pack| pack.rule == rule && pack.sides == sides) {
            return;
        }
        vertex.tidy = latest.is_none();
        self.packs.push(Pack { rule, sides, next: vertex.packs });
        vertex.packs = self.packs.len() as u32 - 1;
    }

    /// Fails once there are too many packs.
    #[inline]
    pub fn check_size(&self) -> Result<(), LimitExceeded> {
        FOREST_PACKS.track(self.packs.len())
    }

    /// Forgets every vertex, and keeps the memory.
    pub fn clear(&mut self) {
        self.vertices.clear();
        self.packs.clear();
    }

    #[inline]
    fn vertex(&mut self, span: Span, is_part: bool, progress: Progress) -> VertexId {
        let (from, to) = (span.from as u32, span.to as u32);
        let (packs, tidy, is_choice) = (NONE, true, false);
        self.vertices.push(Vertex { from, to, packs, is_part, tidy, is_choice, progress });
        VertexId::new(self.vertices.len() - 1)
    }
}

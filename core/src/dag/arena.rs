//! Where nodes live, and how they are made.

use alloc::vec::Vec;
use core::ops::Index;

use hashbrown::HashMap;

use super::node::{AMBIGUOUS, Context, ENDLESS, Kind, MARK, Node, NodeId, WIDE};
use super::pages::Pages;
use crate::id::{RuleId, SymbolId};
use crate::lex::Lexeme;
use crate::limit::{Limit, LimitExceeded};
use crate::text::Span;

/// Enough for the longest input that is allowed, at three nodes a byte.
pub const DAG_NODES: Limit = Limit { unit: "dag nodes", max: 48_000_000 };

/// About as many pieces as lie on and beside the path to an edit. Lists of them start with this
/// much room, since growing them step by step took a tenth of an edit's time.
pub(crate) const PATH: usize = 96;

/// An arena of nodes. It may hold several versions of one document.
#[derive(Debug, Default)]
pub struct Dag {
    pub(super) nodes: Pages,
    /// The kids of wide nodes.
    pool: Vec<NodeId>,
    free_nodes: Vec<NodeId>,
    /// Unused stretches of the pool, by length.
    free_pool: HashMap<usize, Vec<usize>>,
    /// The value of the mark bit that the collector takes to mean "in use".
    pub(super) live_mark: u8,
    made: u32,
    made_before_parse: u32,
}

/// A node at its place in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// The node.
    pub node: NodeId,
    /// Where the text that it covers begins, skipped text included.
    pub start: usize,
}

impl Index<NodeId> for Dag {
    type Output = Node;

    #[inline(always)]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id]
    }
}

impl Dag {
    /// The members of a production, or the readings of a choice point.
    #[inline]
    pub fn kids(&self, id: NodeId) -> &[NodeId] {
        let node = &self[id];
        match node.rank() {
            _ if node.kind == Kind::Join => &node.slots,
            WIDE => &self.pool[node.slots[0].index()..][..node.slots[1].index()],
            arity => &node.slots[..arity],
        }
    }

    /// The text that a piece covers.
    #[inline]
    pub fn span(&self, piece: Piece) -> Span {
        Span::new(piece.start, piece.start + self[piece.node].len())
    }

    /// The kids of a piece, each at its place.
    #[inline(always)]
    pub fn placed_kids(&self, piece: Piece) -> impl Iterator<Item = Piece> {
        let side_by_side = self[piece.node].kind != Kind::Choice;
        let mut next = piece.start;
        self.kids(piece.node).iter().map(move |&node| {
            let start = next;
            next += if side_by_side { self[node].len() } else { 0 };
            Piece { node, start }
        })
    }

    /// The paper's left breakdown: pushes pieces that make up `piece`, the leftmost last.
    /// Any one reading of a choice point covers its text, so the first is taken.
    pub fn break_down(&self, piece: Piece, stack: &mut Vec<Piece>) {
        let kids = self.kids(piece.node);
        let kids = if self[piece.node].kind == Kind::Choice { &kids[..1] } else { kids };
        let mut start = self.span(piece).to;
        for &node in kids.iter().rev().filter(|&&kid| !self[kid].is_empty()) {
            start -= self[node].len();
            stack.push(Piece { node, start });
        }
    }

    /// Makes the token that the lexer found when it began at `from`.
    #[inline(always)]
    pub fn token(&mut self, from: usize, lexeme: Lexeme) -> NodeId {
        let mut node = Node::blank(Kind::Token, lexeme.terminal.index());
        node.first = node.label;
        node.len = (lexeme.end - from) as u32;
        node.reach = (lexeme.reach - lexeme.end).min(ENDLESS.into()) as u16;
        node.slots[0] = NodeId::new(lexeme.start - from);
        self.add(node)
    }

    /// Makes a node of `rule` over kids that stand side by side.
    #[inline(always)]
    pub fn branch(
        &mut self,
        kind: Kind,
        rule: RuleId,
        kids: impl ExactSizeIterator<Item = NodeId>,
        context: Option<Context>,
    ) -> NodeId {
        let mut node = Node::blank(kind, rule.index());
        node.set_context(context);
        let wide = self.make_room(&mut node, kids.len());
        for (i, kid) in kids.enumerate() {
            node.extend(&self[kid]);
            match wide {
                Some(offset) => self.pool[offset + i] = kid,
                None => node.slots[i & 1] = kid,
            }
        }
        self.add(node)
    }

    /// Makes another reading of the text that `first` covers. What they have in common is copied,
    /// and not summed up again from kids that lie all over the arena.
    pub(super) fn reading(
        &mut self,
        first: NodeId,
        rule: RuleId,
        kids: &[NodeId],
        is_ambiguous: bool,
    ) -> NodeId {
        let bits = if is_ambiguous { AMBIGUOUS } else { 0 };
        let mut node = Node { label: rule.index() as u16, bits, ..self[first] };
        self.make_room(&mut node, kids.len());
        let id = self.add(node);
        self.kids_mut(id).copy_from_slice(kids);
        id
    }

    /// Makes a choice point. It has no state, being the work of several parsers by definition.
    pub(super) fn choice(&mut self, symbol: SymbolId, readings: &[NodeId]) -> NodeId {
        let mut node = Node::blank(Kind::Choice, symbol.index());
        node.extend(&self[readings[0]]);
        node.bits |= AMBIGUOUS;
        self.make_room(&mut node, readings.len());
        let id = self.add(node);
        self.kids_mut(id).copy_from_slice(readings);
        id
    }

    /// Makes a second node like `id`, with the same kids.
    pub(super) fn duplicate(&mut self, id: NodeId) -> NodeId {
        let (mut node, arity) = (self[id], self.kids(id).len());
        self.make_room(&mut node, arity);
        let copy = self.add(node);
        for i in 0..arity {
            self.kids_mut(copy)[i] = self.kids(id)[i];
        }
        copy
    }

    /// Makes a node like `id`, with `kid` in place of the one at `slot`. It has no state.
    pub fn with_kid(&mut self, id: NodeId, slot: usize, kid: NodeId) -> NodeId {
        let copy = self.duplicate(id);
        self.kids_mut(copy)[slot] = kid;
        let mut node = Node { len: 0, reach: 0, ..self[copy] };
        node.bits &= !AMBIGUOUS;
        node.set_context(None);
        self.kids(copy).iter().for_each(|&kid| node.extend(&self[kid]));
        self.nodes[copy] = node;
        copy
    }

    /// What lies in `pieces` from `position` on, without the token that `position` is inside.
    pub fn cut_before(&self, mut pieces: Vec<Piece>, position: usize) -> Vec<Piece> {
        pieces.reverse();
        while let Some(piece) = pieces.pop_if(|piece| piece.start < position) {
            if self.span(piece).to > position {
                self.break_down(piece, &mut pieces);
            }
        }
        pieces.reverse();
        pieces
    }

    /// Starts a parse: only nodes made from now on are fresh.
    pub fn begin_parse(&mut self) {
        self.made_before_parse = self.made;
    }

    /// Whether the latest parse made the node, and has not given it an older identity.
    #[inline]
    pub fn is_fresh(&self, id: NodeId) -> bool {
        self.identity(id) >= self.made_before_parse
    }

    /// Names a node across edits: a rebuilt node takes over its forerunner's identity.
    #[inline]
    pub fn identity(&self, id: NodeId) -> u32 {
        self.nodes.identity(id)
    }

    /// How many nodes have ever been made. Every identity is less.
    pub fn made(&self) -> u32 {
        self.made
    }

    /// How many nodes there is room for, used or reclaimed.
    pub fn slots(&self) -> usize {
        self.nodes.len()
    }

    /// The bytes that nodes and their lists of kids take, used or reclaimed.
    pub fn bytes(&self) -> usize {
        self.nodes.bytes() + size_of_val(&self.pool[..])
    }

    /// Fails once there are too many nodes.
    #[inline(always)]
    pub fn check_size(&self) -> Result<(), LimitExceeded> {
        // Four kids in the pool are counted as a node, so that wide nodes are bounded too.
        DAG_NODES.check((self.nodes.len() - self.free_nodes.len()).max(self.pool.len() / 4))
    }

    pub(super) fn kids_mut(&mut self, id: NodeId) -> &mut [NodeId] {
        let node = &mut self.nodes[id];
        match node.rank() {
            _ if node.kind == Kind::Join => &mut node.slots,
            WIDE => &mut self.pool[node.slots[0].index()..][..node.slots[1].index()],
            arity => &mut node.slots[..arity],
        }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, mut node: Node) -> NodeId {
        node.bits = node.bits & !MARK | self.live_mark;
        let id = self.free_nodes.pop().unwrap_or_else(|| self.nodes.extend());
        self.nodes[id] = node;
        if self.made_before_parse > 0 {
            self.nodes.set_identity(id, self.made);
        }
        self.made += 1;
        id
    }

    pub(super) fn release(&mut self, id: NodeId) {
        let node = self[id];
        if node.kind != Kind::Join && node.rank() == WIDE {
            self.free_pool.entry(node.slots[1].index()).or_default().push(node.slots[0].index());
        }
        self.nodes[id] = Node::blank(Kind::Free, 0);
        self.free_nodes.push(id);
    }

    /// Gives `node` room for its kids, and says where in the pool if they do not fit inside it.
    #[inline(always)]
    fn make_room(&mut self, node: &mut Node, arity: usize) -> Option<usize> {
        node.bits |= arity.min(WIDE) as u8;
        if arity < WIDE {
            return None;
        }
        let offset = self.room_in_pool(arity);
        node.slots = [NodeId::new(offset), NodeId::new(arity)];
        Some(offset)
    }

    fn room_in_pool(&mut self, arity: usize) -> usize {
        if !self.free_pool.is_empty()
            && let Some(offset) = self.free_pool.get_mut(&arity).and_then(Vec::pop)
        {
            return offset;
        }
        self.pool.resize(self.pool.len() + arity, NodeId::new(0));
        self.pool.len() - arity
    }
}

//! One node of the dag, in 24 bytes: what it is, how long it is, and on what its parse depended.

use crate::grammar::Grammar;
use crate::id::{RuleId, StateId, SymbolId, define_id};

define_id! {
    /// Where a node is stored. To follow a node across edits, see [`Dag::identity`](super::Dag::identity).
    pub NodeId
}

/// The sorts of node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// A token, with the skipped text before it.
    Token,
    /// An instance of a rule.
    Production,
    /// The paper's symbol node: its kids are the readings of one phrase.
    Choice,
    /// Some adjacent members of a right side, shared by readings too many to list.
    Part,
    /// A sequence from its start: a shorter one, and a run to append.
    Spine,
    /// A run of one item of a sequence, with its separator.
    Step,
    /// Two adjacent runs.
    Join,
    /// A slot that the collector has reclaimed.
    Free,
}

/// The left and right context in which a single parser built a node (section 3.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Context {
    /// The state beneath the node on the stack.
    pub state: StateId,
    /// The terminal that followed it.
    pub follow: SymbolId,
}

/// A node. Its kids are read through [`Dag::kids`](super::Dag::kids).
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub(super) kind: Kind,
    /// The flags below, and a rank: the height of a join, else the arity up to [`WIDE`].
    pub(super) bits: u8,
    /// The symbol of a token or a choice, else the rule.
    pub(super) label: u16,
    pub(super) state: u16,
    pub(super) follow: u16,
    pub(super) first: u16,
    pub(super) reach: u16,
    pub(super) len: u32,
    /// Up to two kids; for more, where they start in the pool and how many; a token's padding.
    pub(super) slots: [NodeId; 2],
}

pub(super) const RANK: u8 = 0x3f;
pub(super) const AMBIGUOUS: u8 = 0x40;
pub(super) const MARK: u8 = 0x80;
/// The arity from which kids live in the pool.
pub(super) const WIDE: usize = 3;
pub(super) const NO_STATE: u16 = u16::MAX;
/// A reach too long to store stands for the rest of the text.
pub(super) const ENDLESS: u16 = u16::MAX;

impl Node {
    #[inline(always)]
    pub(super) const fn blank(kind: Kind, label: usize) -> Self {
        Self {
            kind,
            bits: 0,
            label: label as u16,
            state: NO_STATE,
            follow: 0,
            first: 0,
            reach: 0,
            len: 0,
            slots: [NodeId::new(0); 2],
        }
    }

    /// What sort of node this is.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The rule that built it. Tokens and choice points have none.
    #[inline]
    pub fn rule(&self) -> Option<RuleId> {
        (!matches!(self.kind, Kind::Token | Kind::Choice)).then(|| RuleId::new(self.label.into()))
    }

    /// The terminal, or the left side.
    #[inline]
    pub fn symbol(&self, grammar: &Grammar) -> SymbolId {
        self.rule().map_or(SymbolId::new(self.label.into()), |rule| grammar.rule(rule).lhs)
    }

    /// Whether it only gives shape to its parent's kids, so that trees leave it out.
    #[inline(always)]
    pub fn is_hidden(&self, grammar: &Grammar) -> bool {
        match self.kind {
            Kind::Token | Kind::Choice => false,
            Kind::Production => grammar.is_helper(self.symbol(grammar)),
            _ => true,
        }
    }

    /// Whether it continues a sequence, and so is no phrase by itself.
    #[inline]
    pub fn is_run(&self) -> bool {
        matches!(self.kind, Kind::Step | Kind::Join)
    }

    /// Its length in bytes, with the skipped text before its first token.
    #[inline]
    pub fn len(&self) -> usize {
        self.len as usize
    }

    /// Whether it holds no token.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The length of the skipped text at the start of a token.
    pub fn padding(&self) -> usize {
        debug_assert_eq!(self.kind, Kind::Token);
        self.slots[0].index()
    }

    /// Its first terminal, unless it is empty.
    #[inline]
    pub fn first(&self) -> SymbolId {
        SymbolId::new(self.first.into())
    }

    /// How many bytes past its end the lexer looked at to find its tokens.
    #[inline]
    pub fn reach(&self) -> usize {
        if self.reach == ENDLESS { usize::MAX } else { self.reach.into() }
    }

    /// None if several parsers had a say in it, so that it may not be reused (section 3.3).
    #[inline]
    pub fn context(&self) -> Option<Context> {
        (self.state != NO_STATE).then(|| Context {
            state: StateId::new(self.state.into()),
            follow: SymbolId::new(self.follow.into()),
        })
    }

    /// Whether it is or holds a choice point.
    #[inline]
    pub fn is_ambiguous(&self) -> bool {
        self.bits & AMBIGUOUS != 0
    }

    /// The number of joins between a run and its deepest step.
    #[inline]
    pub fn height(&self) -> usize {
        if self.kind == Kind::Join { self.rank() } else { 0 }
    }

    #[inline]
    pub(super) fn rank(&self) -> usize {
        (self.bits & RANK).into()
    }

    #[inline(always)]
    pub(super) fn set_context(&mut self, context: Option<Context>) {
        (self.state, self.follow) = match context {
            Some(Context { state, follow }) => (state.index() as u16, follow.index() as u16),
            None => (NO_STATE, 0),
        };
    }

    /// Adds `kid`, which lies to the right of those added so far, to what the node sums up.
    #[inline(always)]
    pub(super) fn extend(&mut self, kid: &Node) {
        if self.len == 0 {
            self.first = kid.first;
        }
        if self.reach != ENDLESS {
            self.reach = (u32::from(self.reach).saturating_sub(kid.len) as u16).max(kid.reach);
        }
        self.len += kid.len;
        self.bits |= kid.bits & AMBIGUOUS;
    }
}

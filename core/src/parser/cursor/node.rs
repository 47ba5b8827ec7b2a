//! The editor's parse tree. A node owns its kids, holds lengths and not positions, and sums up
//! what lies below it, so that no walk has to enter a subtree that does not concern it.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use crate::id::{RuleId, SymbolId};
use crate::lex::Lexeme;

/// The sorts of node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A token, with the skipped text before it.
    Token,
    /// A member of a production that has no text yet.
    Open,
    Production(RuleId),
    /// A list production `H → α H | ε`, as a whole.
    List,
    /// One `α` of a list.
    Element,
    /// Two adjacent stretches of a list. Runs keep a list balanced.
    Run,
    /// A token or a subtree that is no part of the parse, or two stretches of those. It may stand
    /// between any two kids. With no kid, it marks a place where the parser could not go on.
    Errors,
}

#[derive(Debug)]
pub(crate) struct Node {
    /// Names it for as long as it lives.
    pub id: u32,
    pub kind: Kind,
    /// For an element or a run, the symbol of its list.
    pub symbol: SymbolId,
    /// Its first terminal, if it has text.
    pub first: SymbolId,
    /// It begins at the position, and its rule was chosen for a token that may have changed.
    pub suspect: bool,
    /// It is or holds something open, suspect or in error.
    pub flawed: bool,
    /// It ends in something that the next token could extend.
    pub loose: bool,
    pub begins_with_error: bool,
    pub size: u32,
    pub kids: Vec<Node>,
    len: u32,
    padding: u32,
    reach: u32,
    height: u8,
}

impl Node {
    pub fn blank(id: u32, kind: Kind, symbol: SymbolId) -> Self {
        Self {
            id,
            kind,
            symbol,
            first: symbol,
            suspect: false,
            flawed: matches!(kind, Kind::Open | Kind::Errors),
            loose: kind == Kind::List,
            begins_with_error: kind == Kind::Errors,
            size: 1,
            kids: Vec::new(),
            len: 0,
            padding: 0,
            reach: 0,
            height: 0,
        }
    }

    /// The token that the lexer found when it began at `from`.
    pub fn token(id: u32, from: usize, lexeme: Lexeme) -> Self {
        let mut token = Self::blank(id, Kind::Token, lexeme.terminal);
        token.len = (lexeme.end - from) as u32;
        token.padding = (lexeme.start - from) as u32;
        token.reach = (lexeme.reach - lexeme.end) as u32;
        token
    }

    /// This node over other kids.
    pub fn with_kids(&self, kids: Vec<Node>) -> Self {
        let mut node = Self::blank(self.id, self.kind, self.symbol);
        node.suspect = self.suspect;
        node.flawed |= self.suspect;
        for kid in &kids {
            if node.is_empty() && !kid.is_empty() {
                (node.first, node.padding) = (kid.first, kid.padding);
                node.begins_with_error |= kid.begins_with_error;
            }
            node.reach = node.reach.saturating_sub(kid.len).max(kid.reach);
            node.len += kid.len;
            node.size += kid.size;
            node.flawed |= kid.flawed;
        }
        let is_loose = |last: &Node| last.loose || last.is_empty();
        node.loose |= self.kind != Kind::Errors && kids.last().is_some_and(is_loose);
        node.kids = kids;
        node
    }

    /// `self` as an error.
    pub fn displaced(self) -> Self {
        match self.kind {
            Kind::Errors => self,
            _ => Self::blank(self.id, Kind::Errors, SymbolId::END).with_kids(vec![self]),
        }
    }

    /// Its length in bytes, with the skipped text before its first token.
    pub fn len(&self) -> usize {
        self.len as usize
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The length of the skipped text before its first token.
    pub fn padding(&self) -> usize {
        self.padding as usize
    }

    /// How many bytes past its end the lexer looked at.
    pub fn reach(&self) -> usize {
        self.reach as usize
    }

    /// Whether it is some of a list, and so no phrase by itself.
    pub fn is_stretch(&self) -> bool {
        matches!(self.kind, Kind::Element | Kind::Run)
    }

    /// The kids, each with its offset, given the node's.
    pub fn placed_kids(&self, mut at: usize) -> impl Iterator<Item = (usize, &Node)> {
        self.kids.iter().map(move |kid| {
            at += kid.len();
            (at - kid.len(), kid)
        })
    }

    /// The tokens that end after `offset`, each with the start of its skipped text.
    pub fn tokens_after(&self, offset: usize) -> impl Iterator<Item = (usize, &Node)> {
        let (mut pending, mut at) = (vec![self], 0);
        core::iter::from_fn(move || {
            loop {
                let node = pending.pop()?;
                if node.kind != Kind::Token && at + node.len() > offset {
                    pending.extend(node.kids.iter().rev());
                    continue;
                }
                at += node.len();
                if node.kind == Kind::Token && at > offset {
                    return Some((at - node.len(), node));
                }
            }
        })
    }
}

/// A tree may be as deep as its text is long.
impl Drop for Node {
    fn drop(&mut self) {
        let mut pending = take(&mut self.kids);
        while let Some(mut node) = pending.pop() {
            pending.append(&mut node.kids);
        }
    }
}

/// Joins stretches of a list, or of errors, into an AVL tree of nodes of this kind and symbol.
#[derive(Clone, Copy)]
pub(super) struct Joiner(pub Kind, pub SymbolId);

impl Joiner {
    pub const ERRORS: Self = Self(Kind::Errors, SymbolId::END);

    pub fn height(self, node: &Node) -> u8 {
        if node.kind == self.0 { node.height } else { 0 }
    }

    /// Recurses only on the difference of the heights.
    pub fn join(self, a: Node, b: Node) -> Node {
        if self.height(&a) > self.height(&b) + 1 {
            let [left, right] = halves(a);
            self.rotate(left, self.join(right, b))
        } else if self.height(&b) > self.height(&a) + 1 {
            let [left, right] = halves(b);
            self.rotate(self.join(a, left), right)
        } else {
            self.pair(a, b)
        }
    }

    /// Joins two trees whose heights differ by two at most.
    fn rotate(self, a: Node, b: Node) -> Node {
        if self.height(&a) > self.height(&b) + 1 {
            let [outer, inner] = halves(a);
            if self.height(&inner) <= self.height(&outer) {
                return self.pair(outer, self.pair(inner, b));
            }
            let [left, right] = halves(inner);
            self.pair(self.pair(outer, left), self.pair(right, b))
        } else if self.height(&b) > self.height(&a) + 1 {
            let [inner, outer] = halves(b);
            if self.height(&inner) <= self.height(&outer) {
                return self.pair(self.pair(a, inner), outer);
            }
            let [left, right] = halves(inner);
            self.pair(self.pair(a, left), self.pair(right, outer))
        } else {
            self.pair(a, b)
        }
    }

    fn pair(self, a: Node, b: Node) -> Node {
        let height = self.height(&a).max(self.height(&b)) + 1;
        let mut node = Node::blank(a.id, self.0, self.1).with_kids(vec![a, b]);
        node.height = height;
        node
    }
}

fn halves(mut node: Node) -> [Node; 2] {
    take(&mut node.kids)
        .try_into()
        .unwrap_or_else(|_| unreachable!("a node of height has two kids"))
}

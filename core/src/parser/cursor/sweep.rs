//! Retokenisation and Sweep ("Tokenization" and "Tree Preparation", figure 2).
//!
//! The figure deletes the royal node if it lies below the common ancestor, and otherwise clips the
//! ancestor's leftmost son. Both follow here from one rule: a node that loses all its text is
//! deleted. A royal node that keeps some is marked as suspect, until a token confirms its rule.

use alloc::vec;
use alloc::vec::Vec;

use super::Role;
use super::node::{Kind, Node};
use super::parse::NODES;
use super::position::Position;
use crate::id::SymbolId;
use crate::lex::{Lexeme, Scanner};
use crate::limit::LimitExceeded;
use crate::site::Site;
use crate::text::Span;

/// The tokens that take the place of some old ones.
pub(super) struct Retokenised {
    /// From the lexical left boundary to the right one, in the old text.
    pub old: Span,
    new: Vec<Lexeme>,
    /// The token after them, if only the skipped text before it has changed, and its old length.
    /// It stays in the tree, or typing above a statement would take that statement apart.
    kept: Option<(Lexeme, usize)>,
}

/// The part of the tree that a change makes invalid.
pub(super) struct Wedge {
    pub named: Vec<(Role, u32)>,
}

impl Retokenised {
    /// Lexes from the first token that looked at the site, until a token ends where an old one did.
    pub fn new(root: &Node, mut scanner: Scanner<'_>, site: Site) -> Result<Self, LimitExceeded> {
        let is_damaged = |(at, node): &(usize, &Node)| {
            !node.is_empty() && at + node.len() + node.reach() > site.old.from
        };
        let first = core::iter::successors(Some((0, root)).filter(is_damaged), |(at, node)| {
            node.placed_kids(*at).find(is_damaged)
        });
        let from = first.last().map_or(root.len(), |token| token.0);

        let mut old_tokens = root.tokens_after(from).peekable();
        let (mut new, mut end) = (Vec::<Lexeme>::new(), from);
        loop {
            if let Some(beyond) = end.checked_sub(site.new.to) {
                let old_end = site.old.to + beyond;
                while old_tokens.next_if(|(at, token)| at + token.len() < old_end).is_some() {}
                if let Some(&(at, token)) =
                    old_tokens.peek().filter(|it| it.0 + it.1.len() == old_end)
                {
                    let is_same = |it: &mut Lexeme| {
                        it.start >= site.new.to
                            && it.terminal == token.symbol
                            && it.span().len() == token.len() - token.padding()
                    };
                    let kept = new.pop_if(is_same).map(|lexeme| (lexeme, token.len()));
                    let to = if kept.is_some() { at } else { old_end };
                    return Ok(Self { old: Span::new(from, to), new, kept });
                }
            }
            let lexeme = scanner.token_at(end);
            if lexeme.terminal == SymbolId::END {
                return Ok(Self { old: Span::new(from, root.len()), new, kept: None });
            }
            end = lexeme.end;
            new.push(lexeme);
            NODES.check(new.len())?;
        }
    }

    pub fn count(&self) -> usize {
        self.new.len() + self.kept.iter().count()
    }
}

impl Wedge {
    /// The wedge over the tokens of `span`.
    pub fn find(root: &Node, span: Span) -> Self {
        if span.is_empty() {
            return Self { named: Vec::new() };
        }
        let path_to = |byte: usize| -> Vec<(usize, &Node)> {
            let holds = move |(at, kid): &(usize, &Node)| at + kid.len() > byte;
            let path = core::iter::successors(Some((0, root)), |(at, node)| {
                node.placed_kids(*at).find(holds)
            });
            path.filter(|(_, node)| !node.is_stretch() && node.kind != Kind::Errors).collect()
        };
        let (left, right) = (path_to(span.from), path_to(span.to - 1));
        let (first, last) = (left[left.len() - 1].1, right[right.len() - 1].1);
        let common = left.iter().zip(&right).take_while(|(a, b)| core::ptr::eq(a.1, b.1));
        let ancestor = common.map(|(a, _)| a.1).filter(|it| it.kind != Kind::Token).last();
        let royal = left[1..].iter().find(|(at, _)| *at == span.from).map_or(first, |it| it.1);
        let named = vec![
            (Role::LeftBoundary, first.id),
            (Role::RightBoundary, last.id),
            (Role::CommonAncestor, ancestor.unwrap_or(root).id),
            (Role::Royal, royal.id),
        ];
        Self { named }
    }
}

impl Position {
    /// Clears the wedge, backs up to the token before it, and queues the new tokens.
    pub(super) fn sweep(&mut self, Retokenised { old, mut new, kept }: Retokenised) {
        self.seek(old.from);
        self.cut(old.to);
        self.queue.split_off(old.len());
        match kept {
            // It is an error token, so it has left the tree with the wedge.
            Some((lexeme, old_len)) if self.queue.front().is_some() => {
                self.queue.split_off(old_len);
                new.push(lexeme);
            }
            Some((lexeme, _)) => {
                self.replace_next_token(new.last().map_or(old.from, |it| it.end), lexeme)
            }
            None => {}
        }
        while let Some(lexeme) = new.pop() {
            let token =
                Node::token(self.new_id(), new.last().map_or(old.from, |it| it.end), lexeme);
            self.queue.push_front(token);
        }
    }

    fn replace_next_token(&mut self, from: usize, lexeme: Lexeme) {
        loop {
            match self.next() {
                None => self.leave(),
                Some(node) if node.is_empty() => self.pass(),
                Some(node) if node.kind == Kind::Token => break,
                Some(_) => self.enter(),
            }
        }
        let id = self.pop_next().id;
        self.top_mut().right.push(Node::token(id, from, lexeme));
        self.back_up();
    }
}

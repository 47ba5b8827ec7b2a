//! The outer and the inner parse (figures 5 and 4).
//!
//! Where the figures are wrong or silent:
//! - Figure 4 reduces a subtree before it tries to null the position, so Follows would never be
//!   asked about a nonterminal. Here nulling comes first.
//! - Follows holds tokens that cannot follow at this very place. A node nulled or stolen for one
//!   of those would be lost for nothing, so a token is first tried on the symbols alone.
//! - A grafted subtree may end in nulled nodes that the next token would fill. They are reopened.

use alloc::vec::Vec;

use super::node::{Kind, Node};
use super::position::{Frame, Position};
use super::tables::{Guide, Outcome, STEPS};
use super::{Move, Observer, Role};
use crate::id::{RuleId, SymbolId};
use crate::limit::{Limit, LimitExceeded};

pub(super) const NODES: Limit = Limit { unit: "nodes in the cursor parser's tree", max: 8_000_000 };

/// The parser at work.
pub(super) struct Parse<'a> {
    pub guide: Guide<'a>,
    pub position: Position,
    pub observer: Option<&'a mut dyn Observer>,
}

/// Where a move has left the queue's first token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Progress {
    Waiting,
    Grafted,
    /// Text is in its way.
    Conflict,
}

impl Parse<'_> {
    /// Parses the queue as far as the token that holds `cursor`.
    pub fn outer_parse(&mut self, cursor: usize) -> Result<(), LimitExceeded> {
        while let Some(front) = self.position.queue.front() {
            self.check()?;
            let at = self.position.offset;
            if at + front.padding() >= cursor {
                break;
            }
            let is_token = front.kind == Kind::Token;
            if front.flawed || (!is_token && at + front.len() > cursor) {
                self.reduce();
            } else if self.fits(front.first) {
                self.inner_parse(true)?;
            } else if is_token {
                self.tell(Move::GraftError);
                let token = self.position.queue.pop();
                self.position.graft(token.displaced());
            } else {
                self.reduce();
            }
        }
        Ok(())
    }

    /// Parses until the queue's first token, which must fit, is in the tree. Says whether it got
    /// there: it may not, unless it `may_steal`.
    pub fn inner_parse(&mut self, may_steal: bool) -> Result<bool, LimitExceeded> {
        loop {
            self.check()?;
            self.advance();
            let mut progress = match self.position.next() {
                _ if self.position.top().is_list() => self.at_list(),
                Some(node) if node.is_empty() => self.at_open_node(),
                _ => self.at_text(),
            };
            if progress == Progress::Conflict {
                progress = self.resolve_conflict(may_steal);
            }
            if progress != Progress::Waiting {
                return Ok(progress == Progress::Grafted);
            }
        }
    }

    fn at_open_node(&mut self) -> Progress {
        let (symbol, front) = (self.position.next().expect("it is open").symbol, self.front());
        if front.symbol == symbol && !front.is_stretch() {
            self.tell(Move::Graft);
            self.position.pop_next();
            return self.graft_front();
        }
        if let Some(rule) = self.guide.select(symbol, front) {
            if self.guide.element_of(symbol).is_none() {
                self.tell(Move::Instantiate(rule));
            }
            self.instantiate(rule);
        } else if let Some(rule) = self.guide.null(symbol, front) {
            if self.guide.element_of(symbol).is_none() {
                self.tell(Move::Null);
            }
            self.instantiate(rule);
        } else {
            self.reduce();
        }
        Progress::Waiting
    }

    /// Between two elements of a list, or at either end.
    fn at_list(&mut self) -> Progress {
        let token = self.front().first;
        match self.position.next() {
            Some(element) if self.has_room(element, token) => self.enter(),
            Some(_) => return Progress::Conflict,
            None if self.guide.extends(self.position.top().node.symbol, token) => {
                self.tell(Move::Extend);
                return self.add_element();
            }
            None => {
                self.tell(Move::Null);
                self.position.leave();
            }
        }
        Progress::Waiting
    }

    /// At a member that has text. Its start may still be open, or Sweep may have cleared it.
    fn at_text(&mut self) -> Progress {
        let (node, token) = (self.position.next().expect("it has text"), self.front().first);
        let is_entered = node.kind == Kind::List
            || (self.guide.confirms(node, token) && !self.heads_a_list(node, token));
        if !is_entered {
            return Progress::Conflict;
        }
        self.enter();
        Progress::Waiting
    }

    /// Starts an element of the list at the position, or grafts elements that are in the queue.
    pub fn add_element(&mut self) -> Progress {
        let (list, front) = (self.position.top().node.symbol, self.front());
        if front.symbol == list && front.is_stretch() {
            return self.graft_front();
        }
        if front.symbol == list {
            self.position.queue.reduce();
            return self.graft_front();
        }
        let element = Node::blank(self.position.new_id(), Kind::Element, list);
        let guide = self.guide;
        self.open(element, guide.element_of(list).unwrap_or_default());
        Progress::Waiting
    }

    fn graft_front(&mut self) -> Progress {
        let front = self.position.queue.pop();
        self.position.graft(front);
        self.position.back_up();
        Progress::Grafted
    }

    /// Gives the open node at the position a rule, and moves to its first member.
    pub fn instantiate(&mut self, rule: RuleId) {
        let Node { id, symbol, .. } = self.position.pop_next();
        let members = &self.guide.language.grammar.rule(rule).rhs;
        match self.guide.element_of(symbol) {
            Some(_) => self.open(Node::blank(id, Kind::List, symbol), &[]),
            None => self.open(Node::blank(id, Kind::Production(rule), symbol), members),
        }
    }

    fn open(&mut self, node: Node, members: &[SymbolId]) {
        let right = members.iter().rev().map(|&it| self.position.open_node(it)).collect();
        self.position.frames.push(Frame { node, left: Vec::with_capacity(members.len()), right });
    }

    /// Enters a node that the next token has confirmed.
    pub fn enter(&mut self) {
        self.position.enter();
        self.position.top_mut().node.suspect = false;
    }

    /// The paper's Advance: moves on to a member, to a place in a list, or to the end of the root.
    pub fn advance(&mut self) {
        let position = &mut self.position;
        loop {
            match position.next().map(|node| node.kind) {
                None if !position.top().is_list() && !position.is_at_root() => position.leave(),
                Some(Kind::Errors) => position.displace(),
                Some(Kind::Run) => position.enter(),
                _ => return,
            }
        }
    }

    pub fn reduce(&mut self) {
        if self.front().kind != Kind::Errors {
            self.tell(Move::Reduce);
        }
        self.position.steps.set(self.position.steps.get() + 1);
        self.position.queue.reduce();
    }

    /// Whether `token` can come next.
    pub fn fits(&self, token: SymbolId) -> bool {
        self.guide.outcome(self.position.stack(), token, &self.position.steps) == Outcome::Takes
    }

    pub fn outcome(&self, symbol: SymbolId, token: SymbolId) -> Outcome {
        self.guide.outcome([symbol].into_iter(), token, &self.position.steps)
    }

    pub fn front(&self) -> &Node {
        self.position.queue.front().expect("the queue is not empty")
    }

    pub fn check(&self) -> Result<(), LimitExceeded> {
        STEPS.check(self.position.steps.get())?;
        NODES.check(self.position.node_count())
    }

    pub fn tell(&mut self, action: Move) {
        self.tell_named(action, &[]);
    }

    pub fn tell_named(&mut self, action: Move, named: &[(Role, u32)]) {
        if let Some(observer) = &mut self.observer {
            observer.see(&self.position, action, named);
        }
    }
}

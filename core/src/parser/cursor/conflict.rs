//! Makes room for a token when the tree has text in its way ("Conflict Resolution", figure 3).
//!
//! The figure looks for its nodes from the position up to the royal node. Here the inner parse has
//! come down the same path for as long as the token confirms each rule, so the node where it stops
//! is the decision node or the nullable node, and a list on the way is the list node.
//!
//! The figure loops only while the position is a token, though figure 4 also calls it at an open
//! node, which would never end. That condition is dropped. Its last two cases, reducing the queue
//! and grafting an error, need no change to the tree, and so are in the outer parse.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use super::node::{Joiner, Kind, Node};
use super::parse::{Parse, Progress};
use super::tables::Outcome;
use super::{Move, Role};
use crate::id::SymbolId;

impl Parse<'_> {
    /// Grafts a list element or steals a production. Without `may_steal`, a conflict may remain.
    pub fn resolve_conflict(&mut self, may_steal: bool) -> Progress {
        let (token, top) = (self.front().first, self.position.top());
        let next = self.position.next().expect("text is in the way");
        let (is_list, above) = (top.is_list(), top.node.id);
        if is_list && self.guide.extends(top.node.symbol, token) {
            self.tell_conflict(Move::GraftList, Role::List, above);
            return self.add_element();
        }
        if !is_list && self.heads_a_list(next, token) {
            self.tell_conflict(Move::GraftList, Role::List, top.right[top.right.len() - 2].id);
            self.push_into_list();
            return Progress::Waiting;
        }
        if !may_steal {
            return Progress::Conflict;
        }
        match self.outcome(next.symbol, token) {
            _ if is_list => self.tell_conflict(Move::Steal, Role::Nullable, above),
            Outcome::Takes => self.tell_conflict(Move::Steal, Role::Decision, next.id),
            _ => self.tell_conflict(Move::Steal, Role::Nullable, next.id),
        }
        // The paper grafts the stolen tokens as errors at once. They wait behind the queue
        // instead, as the subtree that they are, so that error recovery can put it back whole.
        self.position.displace();
        while is_list && self.position.next().is_some() {
            self.position.displace();
        }
        Progress::Waiting
    }

    /// Whether `token` would be grafted at the start of `node` with nothing displaced.
    pub fn has_room(&self, node: &Node, token: SymbolId) -> bool {
        let mut members = core::slice::from_ref(node).iter();
        while let Some(member) = members.next() {
            match member.kind {
                Kind::Errors => {}
                _ if member.is_empty() => match self.outcome(member.symbol, token) {
                    Outcome::Vanishes => {}
                    outcome => return outcome == Outcome::Takes,
                },
                _ if !self.guide.confirms(member, token) => return false,
                Kind::List => return true,
                _ => members = member.kids.iter(),
            }
        }
        false
    }

    /// Whether `node` is the first `x` of an `x+`, and `token` begins another before it.
    pub fn heads_a_list(&self, node: &Node, token: SymbolId) -> bool {
        let [.., list, _] = &self.position.top().right[..] else { return false };
        self.guide.element_of(list.symbol) == Some(&[node.symbol])
            && self.outcome(node.symbol, token) == Outcome::Takes
            && !self.has_room(node, token)
    }

    /// `x+` is lowered to `x x*`. The old `x` becomes the first element of the `x*`.
    fn push_into_list(&mut self) {
        let (old, mut list) = (self.position.pop_next(), self.position.pop_next());
        let open = self.position.open_node(old.symbol);
        let mut run =
            Node::blank(self.position.new_id(), Kind::Element, list.symbol).with_kids(vec![old]);
        for rest in take(&mut list.kids) {
            run = Joiner(Kind::Run, list.symbol).join(run, rest);
        }
        (list.kind, list.suspect) = (Kind::List, true);
        self.position.top_mut().right.extend([list.with_kids(vec![run]), open]);
    }

    fn tell_conflict(&mut self, action: Move, role: Role, id: u32) {
        if self.observer.is_none() {
            return;
        }
        let (frames, token) = (&self.position.frames[1..], self.front().first);
        let begun_here = frames.iter().rev().take_while(|it| it.left.iter().all(Node::is_empty));
        let below = core::iter::successors(self.position.next(), |node| {
            node.kids.iter().find(|kid| !kid.is_empty())
        });
        let below: Vec<_> =
            below.filter(|it| !it.is_stretch() && it.kind != Kind::Errors).collect();
        let royal = begun_here.map(|it| &it.node).filter(|it| !it.is_stretch()).last();
        let mut named = vec![(role, id)];
        named.extend(royal.or(below.first().copied()).map(|it| (Role::Royal, it.id)));
        if role == Role::List {
            let decides = |it: &&&Node| self.outcome(it.symbol, token) == Outcome::Takes;
            named.extend(below.iter().rfind(decides).map(|it| (Role::Decision, it.id)));
        }
        self.tell_named(action, &named);
    }
}

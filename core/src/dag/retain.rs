//! Node retention (Wagner and Graham, section 3.3): a node that the parser had to build again
//! takes over the identity of the one that it replaces.
//!
//! Only the difference between two versions is walked. An identity goes to one heir at most.

use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};

use super::arena::{Dag, PATH, Piece};
use super::node::{Kind, Node, NodeId};
use crate::grammar::Grammar;
use crate::site::Sites;
use crate::text::Span;

/// The fresh nodes of a version, which may inherit identities. Hidden nodes are not counted.
#[derive(Debug, Default)]
pub struct Heirs {
    /// Those that have not inherited, parents first.
    pub new: Vec<Piece>,
    /// Those that have.
    pub rebuilt: Vec<NodeId>,
    /// The old nodes at which the version begins to share with its forerunner.
    kept: HashSet<NodeId>,
}

/// What a node must have in common with its forerunner. The closest likeness is tried first.
#[derive(Clone, Copy, PartialEq)]
enum Likeness {
    RuleAndSpan,
    Span,
    Start,
    End,
}

impl Heirs {
    /// Hands on the identities if `new` has the very shape of `old`, as it has after most edits.
    /// Each node's forerunner is then the one in its place, and need not be sought.
    pub fn in_step(
        dag: &mut Dag,
        grammar: &Grammar,
        old: Piece,
        new: Piece,
        sites: &Sites,
    ) -> Option<Self> {
        let (mut rebuilt, mut identities) = (Vec::with_capacity(PATH), Vec::with_capacity(PATH));
        let mut pairs = alloc::vec![(old, new)];
        while let Some((old, new)) = pairs.pop() {
            let (was, is) = (&dag[old.node], &dag[new.node]);
            let (old_kids, new_kids) = (dag.kids(old.node), dag.kids(new.node));
            let is_alike =
                (was.kind, was.label, old_kids.len()) == (is.kind, is.label, new_kids.len());
            if !is_alike || !dag.is_fresh(new.node) || may_share(was) || may_share(is) {
                return None;
            }
            if !is.is_hidden(grammar) {
                if !sites.images(dag.span(old))?.contains(&dag.span(new)) {
                    return None;
                }
                rebuilt.push(new.node);
                identities.push(dag.identity(old.node));
            }
            let (mut old_start, mut new_start) = (old.start, new.start);
            for (&old, &new) in old_kids.iter().zip(new_kids) {
                if old != new {
                    let placed = |node, start| Piece { node, start };
                    pairs.push((placed(old, old_start), placed(new, new_start)));
                }
                old_start += dag[old].len();
                new_start += dag[new].len();
            }
        }
        for (&heir, &identity) in rebuilt.iter().zip(&identities) {
            dag.nodes.set_identity(heir, identity);
        }
        Some(Self { rebuilt, ..Self::default() })
    }

    /// Finds the nodes of `version` that the latest parse made.
    pub fn find(dag: &Dag, grammar: &Grammar, version: &[Piece]) -> Self {
        let (new, kept) = (Vec::with_capacity(PATH), HashSet::with_capacity(PATH));
        let mut heirs = Self { new, kept, rebuilt: Vec::new() };
        each_once(dag, version, |piece| {
            let fresh = dag.is_fresh(piece.node);
            if !fresh {
                heirs.kept.insert(piece.node);
            } else if !dag[piece.node].is_hidden(grammar) {
                heirs.new.push(piece);
            }
            // A stateless piece may share its insides with readings that have been dropped.
            fresh || dag[piece.node].context().is_none()
        });
        heirs
    }

    /// The nodes of `old` that the version has dropped, looking only where `enter` allows.
    pub fn dropped(
        &self,
        dag: &Dag,
        grammar: &Grammar,
        old: &[Piece],
        enter: impl Fn(Piece) -> bool,
    ) -> Vec<Piece> {
        let mut dropped = Vec::with_capacity(self.new.len());
        each_once(dag, old, |piece| {
            let gone = !self.kept.contains(&piece.node) && enter(piece);
            if gone && !dag[piece.node].is_hidden(grammar) {
                dropped.push(piece);
            }
            gone
        });
        dropped
    }

    /// Hands out the identities of `dropped`, which lay in the text as it was before `sites`.
    pub fn inherit(&mut self, dag: &mut Dag, grammar: &Grammar, dropped: &[Piece], sites: &Sites) {
        self.rebuilt.reserve(self.new.len().min(dropped.len()));
        let mut forerunners = dropped.to_vec();
        let mut waiting = HashMap::new();
        for likeness in [Likeness::RuleAndSpan, Likeness::Span, Likeness::Start, Likeness::End] {
            if self.new.is_empty() || forerunners.is_empty() {
                return;
            }
            let key = |dag: &Dag, id: NodeId, span: Span| {
                let node = &dag[id];
                let rule = node.rule().filter(|_| likeness == Likeness::RuleAndSpan);
                let from = if likeness == Likeness::End { 0 } else { span.from };
                let to = if likeness == Likeness::Start { 0 } else { span.to };
                (node.kind() == Kind::Choice, node.symbol(grammar), rule, from as u32, to as u32)
            };
            // Heirs with one key form a chain, parents first, as their forerunners come.
            waiting.clear();
            let mut next = alloc::vec![None; self.new.len()];
            for (i, &heir) in self.new.iter().enumerate().rev() {
                next[i] = waiting.insert(key(dag, heir.node, dag.span(heir)), i);
            }
            forerunners.retain(|&old| {
                let Some(spans) = sites.images(dag.span(old)) else { return false };
                let mut keys = spans.into_iter().map(|span| key(dag, old.node, span));
                let Some((key, i)) = keys.find_map(|key| Some((key, waiting.remove(&key)?))) else {
                    return true;
                };
                waiting.extend(next[i].map(|next| (key, next)));
                let heir = self.new[i].node;
                dag.nodes.set_identity(heir, dag.identity(old.node));
                self.rebuilt.push(heir);
                false
            });
            self.new.retain(|heir| dag.is_fresh(heir.node));
        }
    }
}

/// Whether there may be several ways from this node to one beneath it.
#[inline(always)]
fn may_share(node: &Node) -> bool {
    node.kind == Kind::Choice || (node.is_empty() && node.context().is_none())
}

/// The number of nodes in a version, hidden ones apart. This walks all of it.
pub fn size_of(dag: &Dag, grammar: &Grammar, version: &[Piece]) -> usize {
    let mut size = 0;
    each_once(dag, version, |piece| {
        size += usize::from(!dag[piece.node].is_hidden(grammar));
        true
    });
    size
}

/// Visits each node once, parents first and left to right. `visit` says whether to go beneath it.
fn each_once(dag: &Dag, roots: &[Piece], mut visit: impl FnMut(Piece) -> bool) {
    // Only what lies under a choice point, or in a huge empty phrase, can be reached twice.
    let mut seen = HashSet::new();
    let mut stack = Vec::with_capacity(PATH);
    stack.extend(roots.iter().rev().map(|&root| (root, false)));
    while let Some((piece, shared)) = stack.pop() {
        let node = &dag[piece.node];
        let shared = shared || node.is_ambiguous() || node.is_empty();
        if (!shared || seen.insert(piece.node)) && visit(piece) {
            let first = stack.len();
            let shared = shared && (node.kind() == Kind::Choice || node.context().is_none());
            stack.extend(dag.placed_kids(piece).map(|kid| (kid, shared)));
            stack[first..].reverse();
        }
    }
}

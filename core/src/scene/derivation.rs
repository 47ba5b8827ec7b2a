//! The leftmost or the rightmost derivation of a tree, whichever engine found it.
//!
//! Helpers stay out of it, so a step on an EBNF rule puts in all that the rule matched at once.

use alloc::vec;
use alloc::vec::Vec;

use crate::dag::{Actions, Tree};
use crate::grammar::Grammar;
use crate::id::{RuleId, SymbolId};
use crate::limit::LimitExceeded;
use crate::text::Span;

/// A long form is cut to this many symbols on each side of where its step began.
const CONTEXT: usize = 20;

/// The first steps of a derivation.
#[derive(Clone, Debug, Default)]
pub struct DerivationScene {
    /// The start symbol, and then the form after each step.
    pub forms: Vec<Form>,
    /// How many steps the whole derivation has.
    pub step_count: usize,
}

/// A sentential form, or the part of it where the derivation is at work.
#[derive(Clone, Debug)]
pub struct Form {
    /// The rule that gave it; none for the start symbol.
    pub rule: Option<RuleId>,
    /// Its symbols, from left to right.
    pub symbols: Vec<SymbolId>,
    /// Which of them the rule put in.
    pub new: core::ops::Range<usize>,
    /// Which of them the next step replaces.
    pub next: Option<usize>,
    /// Whether symbols are left out before them, and after them.
    pub cut: [bool; 2],
}

/// The tree in preorder.
struct Nodes<'a> {
    grammar: &'a Grammar,
    nodes: Vec<Node>,
    open: Vec<usize>,
}

struct Node {
    symbol: SymbolId,
    rule: Option<RuleId>,
    /// The node after its last descendant.
    end: u32,
}

impl DerivationScene {
    /// At most `budget` steps of a derivation of `tree`.
    pub fn new(tree: &Tree<'_>, rightmost: bool, budget: usize) -> Result<Self, LimitExceeded> {
        let mut walked = Nodes { grammar: tree.grammar, nodes: Vec::new(), open: Vec::new() };
        tree.walk(&mut walked)?;
        let nodes = walked.nodes;
        let step_count = nodes.iter().filter(|node| node.rule.is_some()).count();

        // The form is `done`, which has only terminals, and then `pending` from its top down. For
        // a rightmost derivation, that is the form from right to left.
        let (mut done, mut pending) = (Vec::new(), vec![0]);
        let (mut forms, mut rule, mut new_count) = (Vec::new(), None, 1);
        loop {
            let before = &done[done.len().saturating_sub(CONTEXT)..];
            let after = pending.iter().rev().take(CONTEXT);
            let shown: Vec<&Node> = before.iter().chain(after).map(|&it| &nodes[it]).collect();
            let mut form = Form {
                rule,
                symbols: shown.iter().map(|node| node.symbol).collect(),
                new: before.len()..before.len() + new_count.min(CONTEXT),
                next: shown.iter().position(|node| node.rule.is_some()),
                cut: [done.len() > CONTEXT, pending.len() > CONTEXT],
            };
            if rightmost {
                form.mirror();
            }
            forms.push(form);

            while let Some(token) = pending.pop_if(|it| nodes[*it].rule.is_none()) {
                done.push(token);
            }
            let Some(parent) = pending.pop().filter(|_| forms.len() <= budget) else { break };
            let (first, mut kid) = (pending.len(), parent + 1);
            while kid < nodes[parent].end as usize {
                pending.push(kid);
                kid = nodes[kid].end as usize;
            }
            if !rightmost {
                pending[first..].reverse();
            }
            (rule, new_count) = (nodes[parent].rule, pending.len() - first);
        }
        Ok(Self { forms, step_count })
    }
}

impl Form {
    fn mirror(&mut self) {
        let len = self.symbols.len();
        self.symbols.reverse();
        self.cut.reverse();
        self.new = len - self.new.end..len - self.new.start;
        self.next = self.next.map(|index| len - 1 - index);
    }
}

impl Actions for Nodes<'_> {
    fn enter(&mut self, rule: RuleId) {
        self.open.push(self.nodes.len());
        self.nodes.push(Node { symbol: self.grammar.rule(rule).lhs, rule: Some(rule), end: 0 });
    }

    fn token(&mut self, symbol: SymbolId, _: Span) {
        self.nodes.push(Node { symbol, rule: None, end: self.nodes.len() as u32 + 1 });
    }

    fn leave(&mut self, _: RuleId) {
        let node = self.open.pop().expect("it was entered");
        self.nodes[node].end = self.nodes.len() as u32;
    }
}

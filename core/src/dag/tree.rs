//! One tree of the dag, walked from the top: ENTIRE's second pass, which calls a user's actions.
//!
//! Parsers follow several readings at once, so actions cannot run while they do. Here each choice
//! is settled, and actions run in the order that recursive descent would give them.

use alloc::string::String;
use alloc::vec;

use num_bigint::BigUint;

use super::arena::{Dag, Piece};
use super::count::Counts;
use super::node::{Kind, NodeId};
use crate::grammar::Grammar;
use crate::id::{RuleId, SymbolId};
use crate::limit::{Limit, LimitExceeded};
use crate::text::{Span, Text};

/// A small dag with a cycle holds trees of any size.
const TREE_NODES: Limit = Limit { unit: "nodes in one tree", max: 50_000_000 };

/// What to do at each place of a tree. Helper symbols are left out, and sequences come flat.
pub trait Actions {
    /// Before the first member of a production.
    fn enter(&mut self, _rule: RuleId) {}
    /// At a token.
    fn token(&mut self, _terminal: SymbolId, _span: Span) {}
    /// After the last member of a production.
    fn leave(&mut self, _rule: RuleId) {}
}

/// A parse tree, named by its index in a dag.
#[derive(Clone, Debug)]
pub struct Tree<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) text: &'a Text,
    pub(crate) dag: &'a Dag,
    pub(crate) counts: &'a Counts,
    pub(crate) root: NodeId,
    pub(crate) index: BigUint,
}

enum Task {
    Visit(Piece, BigUint),
    Leave(RuleId),
}

impl Tree<'_> {
    /// Calls the actions from left to right.
    pub fn walk(&self, actions: &mut impl Actions) -> Result<(), LimitExceeded> {
        let Self { grammar, dag, counts, .. } = *self;
        let mut tasks = vec![Task::Visit(Piece { node: self.root, start: 0 }, self.index.clone())];
        let mut visited = 0;
        while let Some(task) = tasks.pop() {
            let (piece, index) = match task {
                Task::Visit(piece, index) => (piece, index),
                Task::Leave(rule) => {
                    actions.leave(rule);
                    continue;
                }
            };
            visited += 1;
            TREE_NODES.check(visited)?;
            let (node, mut start) = (&dag[piece.node], dag.span(piece).to);
            match node.rule() {
                Some(rule) => {
                    if !node.is_hidden(grammar) {
                        actions.enter(rule);
                        tasks.push(Task::Leave(rule));
                    }
                    let indices = counts.divide(dag, piece.node, &index);
                    for (&node, index) in dag.kids(piece.node).iter().zip(indices).rev() {
                        start -= dag[node].len();
                        tasks.push(Task::Visit(Piece { node, start }, index));
                    }
                }
                None if node.kind() == Kind::Choice => {
                    let (reading, index) = counts.reading(dag, piece.node, &index);
                    let node = dag.kids(piece.node)[reading];
                    tasks.push(Task::Visit(Piece { node, ..piece }, index));
                }
                None => actions.token(node.first(), Span::new(piece.start + node.padding(), start)),
            }
        }
        Ok(())
    }

    /// The tree as `(E (E id) + (E id))`. A leaf is its token's text, and is written as a JSON
    /// string if it holds a bracket, a double quote, a backslash, a space or a control character.
    pub fn to_s_expression(&self) -> Result<String, LimitExceeded> {
        let mut printer = Printer { tree: self, out: String::new(), atom: String::new() };
        self.walk(&mut printer)?;
        Ok(printer.out)
    }
}

struct Printer<'a> {
    tree: &'a Tree<'a>,
    out: String,
    atom: String,
}

impl Actions for Printer<'_> {
    fn enter(&mut self, rule: RuleId) {
        self.out.push_str(if self.out.is_empty() { "(" } else { " (" });
        let grammar = self.tree.grammar;
        write_atom(&mut self.out, grammar.name(grammar.rule(rule).lhs));
    }

    fn token(&mut self, _: SymbolId, span: Span) {
        self.atom.clear();
        self.atom.extend(self.tree.text.byte_slice(span.range()).chunks());
        self.out.push(' ');
        write_atom(&mut self.out, &self.atom);
    }

    fn leave(&mut self, _: RuleId) {
        self.out.push(')');
    }
}

pub(crate) fn write_atom(out: &mut String, atom: &str) {
    if !atom.contains(|c: char| "()\"\\".contains(c) || c.is_whitespace() || c.is_control()) {
        return out.push_str(atom);
    }
    out.push('"');
    for c in atom.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            _ if c.is_control() => out.push_str(&alloc::format!("\\u{:04x}", u32::from(c))),
            _ => out.push(c),
        }
    }
    out.push('"');
}

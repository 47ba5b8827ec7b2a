//! Whether the text is a sentence, which the tree may not know while it has flaws.
//!
//! A plain LL(1) recogniser reads the tree without changing it. It steps over each subtree that is
//! whole and in its place, so it costs as much as the flaws before the first error.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;

use super::Cursor;
use super::node::{Kind, Node};
use super::tables::{Guide, Outcome, STEPS};
use crate::id::{RuleId, SymbolId};
use crate::lex::Lexeme;
use crate::limit::LimitExceeded;
use crate::parser::top_down::Error;

impl Cursor {
    /// The first token that no sentence can continue with, in a text of `len` bytes.
    pub fn first_error(
        &mut self,
        guide: Guide<'_>,
        len: usize,
    ) -> Result<Option<Error>, LimitExceeded> {
        let steps = Cell::new(0);
        let error =
            if self.is_complete() { None } else { recognise(&self.root, guide, len, &steps) };
        STEPS.check(steps.get())?;
        self.cost.steps += steps.get();
        Ok(error)
    }

    /// The leftmost derivation of a complete tree.
    pub fn derivation(&self, guide: Guide<'_>) -> Vec<RuleId> {
        enum Task<'a> {
            Visit(&'a Node),
            End(RuleId),
        }
        let rule_of = |list, nth: usize| guide.language.grammar.rules_of(list)[nth];
        let mut tasks = Vec::from_iter(self.root.kids.iter().map(Task::Visit));
        let mut rules = Vec::new();
        while let Some(task) = tasks.pop() {
            match task {
                Task::End(rule) => rules.push(rule),
                Task::Visit(node) => {
                    match node.kind {
                        Kind::Production(rule) => rules.push(rule),
                        Kind::Element => rules.push(rule_of(node.symbol, 0)),
                        Kind::List => tasks.push(Task::End(rule_of(node.symbol, 1))),
                        _ => {}
                    }
                    tasks.extend(node.kids.iter().rev().map(Task::Visit));
                }
            }
        }
        rules
    }
}

fn recognise(root: &Node, guide: Guide<'_>, len: usize, steps: &Cell<usize>) -> Option<Error> {
    let grammar = &guide.language.grammar;
    let fits = |stack: &[SymbolId], token| {
        guide.outcome(stack.iter().rev().copied(), token, steps) == Outcome::Takes
    };
    let (mut stack, mut pieces, mut at) = (vec![SymbolId::END, grammar.start()], vec![root], 0);
    let (terminal, start, end) = loop {
        steps.set(steps.get() + 1);
        let Some(piece) = pieces.pop() else {
            if fits(&stack, SymbolId::END) {
                return None;
            }
            break (SymbolId::END, len, len);
        };
        if piece.is_empty() {
            continue;
        }
        if !piece.flawed && fits(&stack, piece.first) {
            while let Some(top) = stack.pop_if(|top| *top != piece.symbol && *top != piece.first) {
                let rule = guide.ll1.predict(top, piece.first).expect("the token fits");
                stack.extend(grammar.rule(rule).rhs.iter().rev());
            }
            if stack.last() == Some(&piece.symbol) && !piece.loose {
                stack.pop_if(|_| !piece.is_stretch());
                at += piece.len();
                continue;
            }
        } else if piece.kind == Kind::Token {
            break (piece.symbol, at + piece.padding(), at + piece.len());
        }
        pieces.extend(piece.kids.iter().rev());
    };
    let expected = grammar.terminals().filter(|&token| fits(&stack, token)).collect();
    Some(Error { found: Lexeme { terminal, start, end, reach: end }, expected })
}

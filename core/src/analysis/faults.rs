//! Useless symbols, cycles and left recursion, each with the rules that show it.

use alloc::collections::VecDeque;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::{Analysis, Relation};
use crate::grammar::{DottedRule, Grammar, RuleKind};
use crate::id::SymbolId;

/// A witness of a useless symbol lists at most this many rules.
const MOST_RULES: usize = 8;

/// Something about a nonterminal that gets in a parser's way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The nonterminal.
    pub symbol: SymbolId,
    /// What is the matter.
    pub kind: FaultKind,
    /// The rules that show it, each with its dot before the symbol that matters.
    pub witness: Vec<DottedRule>,
}

/// The kinds of [`Fault`]. The witness of a recursion leads from the symbol back to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// It derives no string of terminals. The witness has its rules, each needing such a symbol.
    Unproductive,
    /// No sentence uses it. The witness has the rules that mention it, all of them useless.
    Unreachable,
    /// `A ⇒+ A`.
    Cycle,
    /// Two of its rules derive ε, so the empty text has two trees from it.
    NullAmbiguity,
    /// `A → A α`.
    DirectLeftRecursion,
    /// `A → B α` and `B ⇒+ A β`.
    IndirectLeftRecursion,
    /// Left recursion behind symbols that can vanish.
    HiddenLeftRecursion,
}

impl Analysis {
    /// The first `most` faults: useless symbols, cycles, null ambiguity, and then left recursion.
    /// That of a repetition's helper is the lowering's doing, and is left out.
    pub fn faults(&self, grammar: &Grammar, most: usize) -> Vec<Fault> {
        let mut faults = self.useless(grammar, most);
        faults.append(&mut self.recursions(grammar, true, most - faults.len()));
        faults.extend(self.null_ambiguities(grammar));
        let repetitions = grammar.rules().filter(|it| it.1.kind == RuleKind::SequenceStep).count();
        let is_written = |fault: &Fault| {
            grammar.rule(fault.witness[0].rule).kind == RuleKind::Plain || fault.witness.len() > 1
        };
        let recursions = self.left_recursions(grammar, most.saturating_add(repetitions));
        faults.extend(recursions.into_iter().filter(is_written));
        faults.truncate(most);
        faults
    }

    /// The first `most` left-recursive nonterminals, each with its shortest witness.
    pub fn left_recursions(&self, grammar: &Grammar, most: usize) -> Vec<Fault> {
        self.recursions(grammar, false, most)
    }

    /// The user's nonterminals that no sentence uses, each unproductive or unreachable.
    pub(crate) fn useless_symbols(
        &self,
        grammar: &Grammar,
    ) -> impl Iterator<Item = (SymbolId, FaultKind)> {
        // In an empty language nothing is reachable, and to say so would hide the cause.
        let is_empty = !self.is_productive(grammar.start());
        grammar.named_nonterminals().filter_map(move |symbol| match self.is_productive(symbol) {
            false => Some((symbol, FaultKind::Unproductive)),
            true if self.is_reachable(symbol) || is_empty => None,
            true => Some((symbol, FaultKind::Unreachable)),
        })
    }

    fn useless(&self, grammar: &Grammar, most: usize) -> Vec<Fault> {
        let faults = self.useless_symbols(grammar).map(|(symbol, kind)| {
            let witness = grammar.rules().filter_map(|(rule, production)| {
                let dot = production.rhs.iter().position(|&it| match kind {
                    FaultKind::Unreachable => it == symbol,
                    _ => production.lhs == symbol && !self.is_productive(it),
                });
                Some(DottedRule { rule, dot: dot? as u32 })
            });
            Fault { symbol, kind, witness: witness.take(MOST_RULES).collect() }
        });
        faults.take(most).collect()
    }

    fn null_ambiguities(&self, grammar: &Grammar) -> impl Iterator<Item = Fault> {
        grammar.nonterminals().filter(|&it| self.nullable(it)).filter_map(|symbol| {
            let rules = grammar.rules_of(symbol).iter();
            let vanishing = rules.filter(|&&rule| self.vanishes(&grammar.rule(rule).rhs));
            let witness: Vec<_> =
                vanishing.take(2).map(|&rule| DottedRule { rule, dot: 0 }).collect();
            (witness.len() == 2).then_some(Fault {
                symbol,
                kind: FaultKind::NullAmbiguity,
                witness,
            })
        })
    }

    /// Cycles if the symbol must come back `alone`, and otherwise left recursion.
    fn recursions(&self, grammar: &Grammar, alone: bool, most: usize) -> Vec<Fault> {
        let mut corners = vec![Vec::new(); grammar.symbol_count()];
        let mut relation = Relation::new(grammar.symbol_count());
        for (rule, production) in self.useful_rules(grammar) {
            let last_solid = production.rhs.iter().rposition(|&it| !self.nullable(it));
            let from = last_solid.filter(|_| alone).unwrap_or(0);
            for (dot, corner) in self.left_corners(&production.rhs).iter().enumerate().skip(from) {
                corners[production.lhs.index()]
                    .push((DottedRule { rule, dot: dot as u32 }, *corner));
                relation.add(production.lhs.index(), corner.index());
            }
        }
        let component = relation.components().of;
        for (symbol, corners) in corners.iter_mut().enumerate() {
            corners.retain(|(_, corner)| component[corner.index()] == component[symbol]);
        }

        let recursive = grammar.nonterminals().filter(|it| !corners[it.index()].is_empty());
        let faults = recursive.take(most).map(|symbol| {
            let witness = shortest_loop(grammar, &corners, symbol);
            let kind = match witness[..] {
                _ if alone => FaultKind::Cycle,
                _ if witness.iter().any(|item| item.dot > 0) => FaultKind::HiddenLeftRecursion,
                [_] => FaultKind::DirectLeftRecursion,
                _ => FaultKind::IndirectLeftRecursion,
            };
            Fault { symbol, kind, witness }
        });
        faults.collect()
    }
}

/// Breadth first from `symbol` back to it.
fn shortest_loop(
    grammar: &Grammar,
    corners: &[Vec<(DottedRule, SymbolId)>],
    symbol: SymbolId,
) -> Vec<DottedRule> {
    let mut reached_by = vec![None; corners.len()];
    let mut queue = VecDeque::from([symbol]);
    while let Some(next) = queue.pop_front().filter(|_| reached_by[symbol.index()].is_none()) {
        for &(item, corner) in &corners[next.index()] {
            if reached_by[corner.index()].is_none() {
                reached_by[corner.index()] = Some(item);
                queue.push_back(corner);
            }
        }
    }
    let back = |item: &DottedRule| {
        let lhs = grammar.rule(item.rule).lhs;
        reached_by[lhs.index()].filter(|_| lhs != symbol)
    };
    let mut witness: Vec<_> = core::iter::successors(reached_by[symbol.index()], back).collect();
    witness.reverse();
    witness
}

impl Fault {
    /// The rules of the witness, for a message.
    pub fn show_witness(&self, grammar: &Grammar) -> String {
        let rules = self.witness.iter().take(MOST_RULES);
        let rules: Vec<_> = rules.map(|it| format!("`{}`", grammar.show_rule(it.rule))).collect();
        rules.join(", then ") + if self.witness.len() > MOST_RULES { ", and so on" } else { "" }
    }
}

//! Lowers EBNF to plain rules for top-down parsers, which must not choose before they have to.
//!
//! Each operator becomes a helper that makes one choice, at the place where it was written:
//!
//! ```text
//! (a | b)   H → a | b         x*        H → x H | ε       x ++ s   x (s x)*
//! x?        H → x | ε         x+        x x*              x ** s   (x ++ s)?
//! ```
//!
//! Only helpers and rules differ from the other lowering, and helpers stay out of trees.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use hashbrown::{HashMap, HashSet};

use super::lower::{COPIES, MAX_NAME_CHARS, RULES, SYMBOLS, distinct, shortened, show};
use super::symbols::SymbolTable;
use super::written::{Alternative, Term, TermKind, Written};
use super::{Grammar, Rule, RuleKind, Symbol, SymbolKind};
use crate::id::SymbolId;
use crate::limit::LimitExceeded;
use crate::text::Span;

struct Lowering<'a> {
    table: SymbolTable<'a>,
    /// By term, the symbols that stand for it. The term's parent takes them away.
    strings: Vec<Vec<SymbolId>>,
    /// By whether it repeats, and by its choices. Equal helpers are one symbol.
    helpers: HashMap<(bool, Vec<Vec<SymbolId>>), SymbolId>,
    helper_rules: Vec<Rule>,
}

pub(super) fn lower<'a>(
    written: &'a Written,
    table: SymbolTable<'a>,
) -> Result<(Vec<Symbol>, Vec<Rule>), LimitExceeded> {
    let lhs = SymbolId::new(table.terminal_count);
    let span = table.symbols[lhs.index()].span;
    let mut rules = vec![Rule { lhs, rhs: vec![table.start], span, kind: RuleKind::Plain }];
    let mut lowering =
        Lowering { table, strings: Vec::new(), helpers: HashMap::new(), helper_rules: Vec::new() };
    let mut copies = 0;
    for term in &written.terms {
        let string = lowering.string(term);
        copies += string.len();
        lowering.strings.push(string);
        COPIES.check(copies)?;
        SYMBOLS.check(lowering.table.symbols.len())?;
    }

    let mut seen = HashSet::new();
    for definition in &written.definitions {
        let lhs = lowering.table.named(&definition.lhs.text);
        for alternative in &definition.alternatives {
            let rhs = lowering.concatenate(alternative);
            if seen.insert((lhs, rhs.clone())) {
                rules.push(Rule { lhs, rhs, span: alternative.span, kind: RuleKind::Plain });
            }
        }
    }
    rules.append(&mut lowering.helper_rules);
    RULES.check(rules.len())?;
    Ok((lowering.table.symbols, rules))
}

impl Grammar {
    /// `α`, if `symbol` is a helper `H → α H | ε` of this lowering: a list.
    pub fn repeated(&self, symbol: SymbolId) -> Option<&[SymbolId]> {
        let rule = self.is_helper(symbol).then(|| self.rules_of(symbol)[0])?;
        self.rule(rule).rhs.strip_suffix(&[symbol])
    }
}

impl<'a> Lowering<'a> {
    fn string(&mut self, term: &'a Term) -> Vec<SymbolId> {
        match &term.kind {
            TermKind::Name(name) => vec![self.table.named(name)],
            TermKind::Literal(text) => vec![self.table.spelled(text)],
            TermKind::Group(alternatives) => {
                let choices = alternatives.iter().map(|it| self.concatenate(it)).collect();
                self.helper(false, choices, term.span)
            }
            TermKind::Option(inner) => {
                let inner = take(&mut self.strings[inner.index()]);
                self.helper(false, vec![inner, vec![]], term.span)
            }
            TermKind::Sequence { item, separator, optional } => {
                let item = take(&mut self.strings[item.index()]);
                let separator = separator.map_or(vec![], |it| take(&mut self.strings[it.index()]));
                let more = vec![[&separator[..], &item].concat(), vec![]];
                let more = self.helper(true, more, term.span);
                match (optional, separator.is_empty()) {
                    (true, true) => more,
                    (true, false) => {
                        self.helper(false, vec![[item, more].concat(), vec![]], term.span)
                    }
                    (false, _) => [item, more].concat(),
                }
            }
        }
    }

    fn concatenate(&mut self, alternative: &Alternative) -> Vec<SymbolId> {
        alternative.terms.iter().flat_map(|term| take(&mut self.strings[term.index()])).collect()
    }

    /// A string that stands for any of `choices`, or if it `repeats`, for any number of them.
    fn helper(&mut self, repeats: bool, choices: Vec<Vec<SymbolId>>, span: Span) -> Vec<SymbolId> {
        let mut choices = distinct(choices);
        if let [only] = &mut choices[..] {
            return take(only);
        }
        let key = (repeats, choices);
        if let Some(&known) = self.helpers.get(&key) {
            return vec![known];
        }
        let lhs = SymbolId::new(self.table.symbols.len());
        let name = self.name(repeats, &key.1);
        self.table.symbols.push(Symbol { name, span, kind: SymbolKind::Helper });
        for choice in &key.1 {
            let again = (repeats && !choice.is_empty()).then_some(lhs);
            let rhs = choice.iter().copied().chain(again).collect();
            self.helper_rules.push(Rule { lhs, rhs, span, kind: RuleKind::Plain });
        }
        self.helpers.insert(key, lhs);
        vec![lhs]
    }

    /// The EBNF that a helper stands for.
    fn name(&self, repeats: bool, choices: &[Vec<SymbolId>]) -> String {
        let present: Vec<_> = choices.iter().filter(|it| !it.is_empty()).collect();
        let mark = postfix_mark(repeats, present.len() < choices.len());
        let shown = present.iter().take(MAX_NAME_CHARS).map(|it| show(&self.table.symbols, it));
        let shown = shown.collect::<Vec<_>>().join(" | ");
        let name = match present[..] {
            [only] if only.len() == 1 => shown + mark,
            _ => format!("({shown}){mark}"),
        };
        shortened(name, self.helpers.len() + 1)
    }
}

/// The operator after the choices of a helper of this lowering.
pub(crate) fn postfix_mark(repeats: bool, has_empty_choice: bool) -> &'static str {
    match (repeats, has_empty_choice) {
        (true, _) => "*",
        (false, true) => "?",
        (false, false) => "",
    }
}

//! The grammar that parsers use: numbered symbols and plain rules, lowered from what was written.
//!
//! Symbols are numbered `$`, the terminals in order of first use, `S'`, the user's nonterminals in
//! order of definition, and then the helpers. Rules are numbered `S' → S`, the user's rules in text
//! order, and then the helpers' rules. No two rules are equal.

pub mod filters;
mod lower;
mod symbols;
mod top_down;
pub mod written;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashMap;

use crate::id::{RuleId, SymbolId};
use crate::limit::LimitExceeded;
use crate::text::{Diagnostic, Span};
use filters::Filters;
pub(crate) use lower::distinct;
pub(crate) use top_down::postfix_mark;
use written::{Annotation, Matcher, TermKind, Written};

/// A context-free grammar, augmented with `S' → S`.
#[derive(Clone, Debug)]
pub struct Grammar {
    written: Written,
    symbols: Vec<Symbol>,
    terminal_count: usize,
    rules: Vec<Rule>,
    rules_by_lhs: Vec<Vec<RuleId>>,
    filters: Filters,
}

/// A production.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The left side.
    pub lhs: SymbolId,
    /// The right side; empty for ε.
    pub rhs: Vec<SymbolId>,
    /// The alternative or the term that it comes from.
    pub span: Span,
    /// Its part in a sequence, if it has one.
    pub kind: RuleKind,
}

/// A sequence is a helper `H` with exactly two rules: its base, and next to that its step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// A rule of anything but a sequence.
    Plain,
    /// `H → α`, the first item. `α` has at least one symbol.
    SequenceBase,
    /// `H → H β`, one more item. `β` has at least one symbol.
    SequenceStep,
}

/// A rule with a dot in its right side: an LR(0) item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DottedRule {
    /// The rule.
    pub rule: RuleId,
    /// How many symbols stand before the dot.
    pub dot: u32,
}

#[derive(Clone, Debug)]
struct Symbol {
    name: String,
    span: Span,
    kind: SymbolKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum SymbolKind {
    End,
    Terminal(Matcher),
    Nonterminal,
    Helper,
}

impl Grammar {
    /// Lowers `written` for bottom-up and Earley parsers, and adds to `warnings`.
    pub fn lower(written: Written, warnings: &mut Vec<Diagnostic>) -> Result<Self, Diagnostic> {
        let table = symbols::SymbolTable::new(&written)?;
        let terminal_count = table.terminal_count;
        let (symbols, rules) = lower::lower(&written, table, warnings)?;
        Self::assemble(written, symbols, terminal_count, rules, warnings)
    }

    /// The same grammar lowered for top-down parsers. Nothing if it has no EBNF to lower.
    pub fn for_top_down(&self) -> Result<Option<Self>, LimitExceeded> {
        let is_plain = |kind: &TermKind| matches!(kind, TermKind::Name(_) | TermKind::Literal(_));
        if self.written.terms.iter().all(|term| is_plain(&term.kind)) {
            return Ok(None);
        }
        let known = "its names were resolved when it was first lowered";
        let table = symbols::SymbolTable::new(&self.written).expect(known);
        let (symbols, rules) = top_down::lower(&self.written, table)?;
        let (written, warnings) = (self.written.clone(), &mut Vec::new());
        Ok(Some(
            Self::assemble(written, symbols, self.terminal_count, rules, warnings).expect(known),
        ))
    }

    fn assemble(
        written: Written,
        symbols: Vec<Symbol>,
        terminal_count: usize,
        rules: Vec<Rule>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let mut rules_by_lhs = alloc::vec![Vec::new(); symbols.len()];
        for (index, rule) in rules.iter().enumerate() {
            rules_by_lhs[rule.lhs.index()].push(RuleId::new(index));
        }
        let filters = Filters::default();
        let mut grammar = Self { written, symbols, terminal_count, rules, rules_by_lhs, filters };
        grammar.filters = Filters::new(&grammar, warnings)?;
        Ok(grammar)
    }

    /// How it resolves its ambiguity.
    #[inline]
    pub fn filters(&self) -> &Filters {
        &self.filters
    }

    pub(crate) fn filters_mut(&mut self) -> &mut Filters {
        &mut self.filters
    }

    /// The grammar before lowering.
    pub fn written(&self) -> &Written {
        &self.written
    }

    /// The number of terminals, `$` included.
    #[inline]
    pub fn terminal_count(&self) -> usize {
        self.terminal_count
    }

    /// The number of terminals and nonterminals.
    #[inline]
    pub fn symbol_count(&self) -> usize {
        self.symbols.len()
    }

    /// The terminals, and then the nonterminals.
    pub fn symbols(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (0..self.symbols.len()).map(SymbolId::new)
    }

    /// The terminals, `$` first.
    pub fn terminals(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (0..self.terminal_count).map(SymbolId::new)
    }

    /// The nonterminals, `S'` first.
    pub fn nonterminals(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (self.terminal_count..self.symbols.len()).map(SymbolId::new)
    }

    /// The nonterminals that the user defined: neither `S'` nor a helper.
    pub fn named_nonterminals(&self) -> impl Iterator<Item = SymbolId> {
        self.nonterminals().skip(1).filter(|&symbol| !self.is_helper(symbol))
    }

    /// Whether `symbol` is a terminal of this grammar.
    #[inline]
    pub fn is_terminal(&self, symbol: SymbolId) -> bool {
        symbol.index() < self.terminal_count
    }

    /// Whether lowering made `symbol`. Helpers stay out of the trees that users see.
    #[inline]
    pub fn is_helper(&self, symbol: SymbolId) -> bool {
        self.symbols.get(symbol.index()).is_some_and(|it| matches!(it.kind, SymbolKind::Helper))
    }

    /// The name of `symbol`. A literal is named by its spelling, and unmatched text `?`.
    pub fn name(&self, symbol: SymbolId) -> &str {
        self.symbols.get(symbol.index()).map_or("?", |it| &it.name)
    }

    /// How a message refers to `symbol`.
    pub fn describe(&self, symbol: SymbolId) -> String {
        match self.symbols.get(symbol.index()).map(|it| &it.kind) {
            None => "text that no token matches".into(),
            Some(SymbolKind::End) => "the end of the input".into(),
            Some(SymbolKind::Terminal(Matcher::Spelling(text))) => format!("`{}`", visible(text)),
            Some(_) if written::is_punctuation(self.name(symbol)) => {
                format!("`{}`", self.name(symbol))
            }
            Some(_) => self.name(symbol).into(),
        }
    }

    /// How a message shows `rule`: `E → E + T`.
    pub fn show_rule(&self, rule: RuleId) -> String {
        let rule = self.rule(rule);
        let names: Vec<_> = rule.rhs.iter().map(|&symbol| visible(self.name(symbol))).collect();
        let rhs = if names.is_empty() { "ε".into() } else { names.join(" ") };
        format!("{} → {rhs}", self.name(rule.lhs))
    }

    /// Where `symbol` is first defined, or else first used.
    pub fn symbol_span(&self, symbol: SymbolId) -> Span {
        self.symbols[symbol.index()].span
    }

    /// The text that `symbol` stands for; nothing for `$` and for nonterminals.
    pub fn matcher(&self, symbol: SymbolId) -> Option<&Matcher> {
        match &self.symbols.get(symbol.index())?.kind {
            SymbolKind::Terminal(matcher) => Some(matcher),
            _ => None,
        }
    }

    /// The user's start symbol `S`.
    #[inline]
    pub fn start(&self) -> SymbolId {
        self.rule(RuleId::AUGMENTED).rhs[0]
    }

    /// The number of rules, `S' → S` included.
    #[inline]
    pub fn rule_count(&self) -> usize {
        self.rules.len()
    }

    /// The rule with this id.
    #[inline]
    pub fn rule(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.index()]
    }

    /// All rules, `S' → S` first.
    pub fn rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules.iter().enumerate().map(|(index, rule)| (RuleId::new(index), rule))
    }

    /// The rules whose left side is `symbol`, in order.
    #[inline]
    pub fn rules_of(&self, symbol: SymbolId) -> &[RuleId] {
        &self.rules_by_lhs[symbol.index()]
    }

    /// By rule, the annotations of the alternative that it comes from.
    pub(crate) fn annotations(&self) -> Vec<&[Annotation]> {
        let alternatives = self.written.definitions.iter().flat_map(|it| &it.alternatives);
        let by_span: HashMap<_, _> =
            alternatives.map(|it| (it.span, &it.annotations[..])).collect();
        // A helper may have the very span of the alternative that it stands in.
        let own = self.rules().map(|(id, rule)| {
            by_span.get(&rule.span).filter(|_| id != RuleId::AUGMENTED && !self.is_helper(rule.lhs))
        });
        own.map(|it| it.copied().unwrap_or_default()).collect()
    }

    /// The symbol after the dot; nothing if the dot is at the end.
    #[inline]
    pub fn after_dot(&self, item: DottedRule) -> Option<SymbolId> {
        self.rule(item.rule).rhs.get(item.dot as usize).copied()
    }
}

/// `text` with its control characters spelled as escapes.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if c.is_control() { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown
}

/// `text` as a literal that every notation reads back.
pub(crate) fn quote(text: &str) -> String {
    let text = visible(&text.replace('\\', "\\\\"));
    if text.contains('\'') {
        format!("\"{}\"", text.replace('"', "\\\""))
    } else {
        format!("'{text}'")
    }
}

//! A grammar's symbols and rules, and the colours of its text.

use parsescope_core::grammar::written::Matcher;
use parsescope_core::id::SymbolId;
use parsescope_core::language::Language;
use parsescope_core::notation;
use parsescope_core::table::TableKind;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::filters::Stages;
use super::{Diagnostic, Span};
use crate::offsets::Offsets;

/// A way to write grammars.
#[derive(Clone, Copy, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Notation {
    Textbook,
    Letters,
    Ebnf,
    Yacc,
    Grammophone,
}

/// The kinds of LR table, weakest first.
#[derive(Clone, Copy, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum LrKind {
    Lr0,
    Slr1,
    Lalr1,
    Lr1,
}

/// The lowered grammar. Scenes name its symbols and rules by their indices here.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    notation: Notation,
    start: usize,
    /// The first is `$`.
    symbols: Vec<OutlineSymbol>,
    /// The first is the augmenting rule.
    rules: Vec<OutlineRule>,
    /// The stages of filtering that are declared and switched on.
    filters: Stages,
    /// A space may stand between tokens.
    skips_space: bool,
    /// It has unstructured elements, whose rules were added.
    is_incomplete: bool,
}

#[derive(Serialize, Tsify)]
pub struct OutlineSymbol {
    name: String,
    kind: SymbolKind,
}

/// A terminal is `end`, `literal` or `pattern`. A `helper` is a nonterminal that lowering made.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum SymbolKind {
    End,
    Literal,
    Pattern,
    Nonterminal,
    Helper,
}

#[derive(Serialize, Tsify)]
pub struct OutlineRule {
    lhs: usize,
    rhs: Vec<usize>,
    /// The alternative that it comes from, in the grammar's text.
    span: Span,
}

/// A grammar's text in another notation.
#[derive(Serialize, Tsify)]
pub struct Exported {
    pub source: String,
    /// What that notation cannot say.
    pub notes: Vec<String>,
}

/// A guess, a line that was passed over, or a likely slip.
#[derive(Serialize, Tsify)]
pub struct Warning {
    message: String,
    from: usize,
    to: usize,
    line: usize,
    column: usize,
    /// The other reading, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(optional)]
    fix: Option<Fix>,
}

/// Make the edits, whose ranges are all in the text as it is, and read the result in `notation`.
#[derive(Serialize, Tsify)]
pub struct Fix {
    title: String,
    edits: Vec<Replacement>,
    notation: Notation,
}

#[derive(Serialize, Tsify)]
pub struct Replacement {
    from: usize,
    to: usize,
    insert: String,
}

/// A piece of a grammar's text, and what it is read as.
#[derive(Serialize, Tsify)]
pub struct Highlight {
    pub span: Span,
    pub kind: HighlightKind,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum HighlightKind {
    Nonterminal,
    Terminal,
    Operator,
    Directive,
    Pattern,
    Comment,
    Error,
}

impl Warning {
    pub fn new(warning: &notation::Warning, read_as: notation::Notation, offsets: Offsets) -> Self {
        let Diagnostic { message, from, to, line, column } =
            offsets.diagnostic(&warning.message, warning.span);
        let fix = warning.fix.as_ref().map(|fix| {
            let edits = fix.edits.iter().map(|(span, insert)| {
                let Span { from, to } = offsets.span(*span);
                Replacement { from, to, insert: insert.clone() }
            });
            let notation = fix.notation.unwrap_or(read_as).into();
            Fix { title: fix.title.clone(), edits: edits.collect(), notation }
        });
        Self { message, from, to, line, column, fix }
    }
}

impl Outline {
    pub fn new(language: &Language, offsets: Offsets) -> Self {
        let grammar = &language.grammar;
        let symbols = grammar.symbols().map(|symbol| {
            let kind = match grammar.matcher(symbol) {
                Some(Matcher::Spelling(_)) => SymbolKind::Literal,
                Some(Matcher::Pattern(_)) => SymbolKind::Pattern,
                None if symbol == SymbolId::END => SymbolKind::End,
                None if grammar.is_helper(symbol) => SymbolKind::Helper,
                None => SymbolKind::Nonterminal,
            };
            OutlineSymbol { name: grammar.name(symbol).into(), kind }
        });
        let rules = grammar.rules().map(|(_, rule)| OutlineRule {
            lhs: rule.lhs.index(),
            rhs: super::symbols(&rule.rhs),
            span: offsets.span(rule.span),
        });
        Self {
            notation: language.notation.into(),
            start: grammar.start().index(),
            symbols: symbols.collect(),
            rules: rules.collect(),
            skips_space: language.lexer.skips(" "),
            filters: grammar.filters().stages().into(),
            is_incomplete: language.completion.is_some(),
        }
    }
}

same_variants!(notation::Notation => Notation: Textbook, Letters, Ebnf, Yacc, Grammophone);
same_variants!(Notation => notation::Notation: Textbook, Letters, Ebnf, Yacc, Grammophone);
same_variants!(
    notation::Class => HighlightKind:
    Nonterminal, Terminal, Operator, Directive, Pattern, Comment, Error
);
same_variants!(TableKind => LrKind: Lr0, Slr1, Lalr1, Lr1);
same_variants!(LrKind => TableKind: Lr0, Slr1, Lalr1, Lr1);

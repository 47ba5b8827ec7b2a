//! A grammar as its author wrote it: an EBNF syntax tree with spans, whatever the notation.
//!
//! Terms live in one list, each after the terms inside it, so a loop over the list visits them
//! bottom-up and nothing recurses on how deeply groups nest.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::id::define_id;
use crate::text::{Diagnostic, Span};

define_id! {
    /// A place in [`Written::terms`].
    pub TermId
}

/// Everything that a reader found in a grammar's text.
#[derive(Clone, Debug, Default)]
pub struct Written {
    /// The definitions, in text order. Several may share a left side.
    pub definitions: Vec<Definition>,
    /// The terms of all right sides. Each is used at most once.
    pub terms: Vec<Term>,
    /// The `%token` directives, in text order.
    pub tokens: Vec<TokenDefinition>,
    /// The patterns of the `%skip` directives, in text order.
    pub skips: Vec<Spanned>,
    /// The name after `%start`. Without one, the first definition gives the start symbol.
    pub start: Option<Spanned>,
    /// A token with a spelling also matches its name, as in yacc.
    pub typed_by_name: bool,
    /// `%no-default-prec`: a rule has a precedence only by its `%prec`.
    pub no_default_precedence: bool,
    /// The precedence declarations, loosest first.
    pub levels: Vec<Level>,
    /// The terminals of each `%shift`. A line with none is for all.
    pub shifts: Vec<Vec<Spanned>>,
    /// The `%names` directives, in text order.
    pub names: Vec<Names>,
    /// The names after `%unstructured`.
    pub unstructured: Vec<Spanned>,
    /// The names after `%preferred`.
    pub preferred: Vec<Spanned>,
    /// The nonterminals that completing an incomplete grammar added, which stay out of trees.
    pub helpers: Vec<String>,
}

/// A line of `%left`, `%right`, `%nonassoc` or `%precedence`.
#[derive(Clone, Debug)]
pub struct Level {
    /// Which of the four.
    pub associativity: Associativity,
    /// Terminals, and names that only `%prec` uses.
    pub terminals: Vec<Spanned>,
}

/// How `a ∘ b ∘ c` is read when both operators have one precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `(a ∘ b) ∘ c`.
    Left,
    /// `a ∘ (b ∘ c)`.
    Right,
    /// As an error.
    Nonassoc,
    /// Both ways.
    Unspecified,
}

/// `%names TOKEN NAMESPACE…`.
#[derive(Clone, Debug)]
pub struct Names {
    /// The terminal that names are.
    pub token: Spanned,
    /// What a name may stand for, one at a time.
    pub namespaces: Vec<Spanned>,
}

/// A directive within an alternative. [`Marks`](super::filters::Marks) says what each means.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Annotation {
    /// `%prec TERMINAL`.
    Prec(Spanned),
    /// `%dprec NUMBER`.
    Dprec(u16),
    /// `%prefer`.
    Prefer,
    /// `%avoid`.
    Avoid,
    /// `%scope`.
    Scope,
    /// `%resume NONTERMINAL`.
    Resume(Spanned),
    /// `%declare NAMESPACE`.
    Declare(Spanned),
    /// `%need NAMESPACE`.
    Need(Spanned),
}

/// A name or a pattern, and where it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spanned {
    /// The text, without its delimiters.
    pub text: String,
    /// The place, with its delimiters.
    pub span: Span,
}

/// A left side and its alternatives.
#[derive(Clone, Debug)]
pub struct Definition {
    /// The nonterminal.
    pub lhs: Spanned,
    /// What it may stand for. Never empty.
    pub alternatives: Vec<Alternative>,
}

/// Terms in a row.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// Empty for ε.
    pub terms: Vec<TermId>,
    /// From the first term to the last.
    pub span: Span,
    /// None inside a group.
    pub annotations: Vec<Annotation>,
}

/// A piece of a right side.
#[derive(Clone, Debug)]
pub struct Term {
    /// What it is.
    pub kind: TermKind,
    /// Where it stands.
    pub span: Span,
}

/// The kinds of [`Term`].
#[derive(Clone, Debug)]
pub enum TermKind {
    /// A nonterminal, a declared token, or else a terminal that matches its own spelling.
    Name(String),
    /// Quoted text, which is never empty and always a terminal.
    Literal(String),
    /// `(a | b c)`.
    Group(Vec<Alternative>),
    /// `x?`.
    Option(TermId),
    /// `x*`, `x+`, `x ** ','` or `x ++ ','`.
    Sequence {
        /// What is repeated.
        item: TermId,
        /// What stands between two items.
        separator: Option<TermId>,
        /// Whether there may be no item at all.
        optional: bool,
    },
}

/// `%token NAME`, `%token NAME 'text'` or `%token NAME /pattern/`.
#[derive(Clone, Debug)]
pub struct TokenDefinition {
    /// The name that rules use.
    pub name: Spanned,
    /// The text that it stands for.
    pub matcher: Matcher,
}

/// The text that a terminal stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Matcher {
    /// Exactly this text.
    Spelling(String),
    /// Whatever this regular expression matches.
    Pattern(Spanned),
}

impl Spanned {
    /// A message here, which starts with the name and goes on with `cause`.
    pub(crate) fn fault(&self, cause: &str) -> Diagnostic {
        Diagnostic { message: format!("`{}` {cause}", self.text), span: self.span }
    }
}

impl Written {
    /// Adds a term whose parts have been added already.
    pub fn add(&mut self, kind: TermKind, span: Span) -> TermId {
        self.terms.push(Term { kind, span });
        TermId::new(self.terms.len() - 1)
    }

    /// The term with this id.
    pub fn term(&self, id: TermId) -> &Term {
        &self.terms[id.index()]
    }
}

/// Whether no bare name could be spelled so. Such a literal may be given a pattern by `%token`.
pub fn is_punctuation(text: &str) -> bool {
    !text.contains(|c: char| c.is_alphanumeric() || c == '_')
}

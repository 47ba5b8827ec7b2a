//! Turns a grammar's text into a [`Grammar`], and back.
//!
//! ```text
//! scan ─┬─ layout ─ symbols (─ glued) ─┬─ parse ─ Written ─ Grammar::lower
//!       └─ ebnf ───────────────────────┘
//! ```
//!
//! The notations differ only in the middle, where each decides what role a token has. Those passes
//! never fail: a fault becomes an error token, so that a broken grammar can still be highlighted.
//! Wherever a reading is a guess, a warning says so. `docs/notation.md` is the user's side of this.

mod characters;
mod directive;
mod ebnf;
mod foreign;
mod glued;
mod guess;
mod highlight;
mod layout;
mod parse;
mod print;
mod quoted;
mod scan;
mod style;
mod symbols;
mod token;

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use crate::grammar::Grammar;
use crate::limit::Limit;
use crate::text::{Diagnostic, Span};
pub use highlight::{Class, highlight};
pub(crate) use print::{print_annotation, print_directives, print_name, print_symbol};
pub use print::{print_grammar, print_rule};
pub(crate) use style::Style;
use token::Tokens;

const SOURCE_BYTES: Limit = Limit { unit: "bytes in a grammar", max: 2 * 1024 * 1024 };

/// A way to write grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `E -> E + T | T`.
    Textbook,
    /// `S → aSb | ε`.
    Letters,
    /// `list = '[' item (',' item)* ']' ;`.
    Ebnf,
}

/// A grammar, and how it was read.
#[derive(Clone, Debug)]
pub struct Reading {
    /// The lowered grammar.
    pub grammar: Grammar,
    /// The notation, given or guessed.
    pub notation: Notation,
    /// Guesses and likely slips.
    pub warnings: Vec<Diagnostic>,
}

impl Notation {
    /// The name in links and in the JavaScript API.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Textbook => "textbook",
            Self::Letters => "letters",
            Self::Ebnf => "ebnf",
        }
    }

    /// The notation with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::Textbook, Self::Letters, Self::Ebnf].into_iter().find(|it| it.name() == name)
    }
}

/// Reads `source`, and guesses its notation if none is given. Errors come in text order.
pub fn read(source: &str, notation: Option<Notation>) -> Result<Reading, Vec<Diagnostic>> {
    if let Err(limit) = SOURCE_BYTES.check(source.len()) {
        return Err(vec![Diagnostic { message: format!("{limit}"), span: Span::default() }]);
    }
    if let Some(error) = foreign::recognise(source) {
        return Err(vec![error]);
    }
    let (notation, doubt) = notation.map_or_else(|| guess::guess(source), |it| (it, None));
    let tokens = tokenize(source, notation);
    let written = parse::parse(&tokens)?;
    let mut warnings: Vec<_> = doubt.into_iter().chain(tokens.warnings.list).collect();
    let grammar = Grammar::lower(written, &mut warnings).map_err(|error| vec![error])?;
    Ok(Reading { grammar, notation, warnings })
}

/// The tokens of `source`, each in the role that `notation` gives it.
fn tokenize(source: &str, notation: Notation) -> Tokens {
    let mut tokens = scan::scan(source, notation == Notation::Ebnf);
    if notation == Notation::Ebnf {
        ebnf::assign_roles(&mut tokens);
    } else {
        layout::find_rules(&mut tokens);
        symbols::assign_roles(source, &mut tokens, notation == Notation::Letters);
    }
    tokens
}

//! Turns a grammar's text into a [`Grammar`], and back.
//!
//! ```text
//! scan ─ margin ─ prose ─┬─ layout ─ symbols ─┬─ parse ─ lexical ─ Written ─ Grammar::lower
//!                        └─ ebnf ─ dialects ──┘
//! ```
//!
//! `yacc` goes from text to `Written` by itself, and `grammophone` has its own way to `parse`.
//! The others differ only in the middle, where each decides what role a token has. Those passes
//! never fail: a fault becomes an error token, so that a broken grammar can still be highlighted.
//! Wherever a reading is a guess, a warning says so. `docs/notation.md` is the user's side of this.

mod characters;
mod class;
mod dialects;
mod directive;
mod doubts;
mod ebnf;
mod empty;
mod export;
mod foreign;
mod glued;
mod grammophone;
mod guess;
mod highlight;
mod latex;
mod layout;
mod lexical;
mod line;
mod margin;
mod parse;
mod print;
mod prose;
mod quoted;
mod regular;
mod scan;
mod slips;
mod style;
mod symbols;
mod token;
mod warning;
mod yacc;

use alloc::vec;
use alloc::vec::Vec;

use crate::grammar::Grammar;
use crate::grammar::written::Written;
use crate::limit::Limit;
use crate::text::{Diagnostic, Span};
pub use export::{Exported, export};
pub use highlight::{Class, highlight};
pub(crate) use print::{print_annotation, print_directives, print_name, print_symbol};
pub use print::{print_grammar, print_rule};
pub(crate) use style::Style;
use token::Tokens;
use warning::Warnings;
pub use warning::{Fix, Warning};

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
    /// A file of yacc or Bison.
    Yacc,
    /// `S -> a S b | .` as Grammophone reads it. It is never guessed.
    Grammophone,
}

/// A grammar, and how it was read.
#[derive(Clone, Debug)]
pub struct Reading {
    /// The lowered grammar.
    pub grammar: Grammar,
    /// The notation, given or guessed.
    pub notation: Notation,
    /// Guesses and likely slips.
    pub warnings: Vec<Warning>,
}

impl Notation {
    /// The name in links and in the JavaScript API.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Textbook => "textbook",
            Self::Letters => "letters",
            Self::Ebnf => "ebnf",
            Self::Yacc => "yacc",
            Self::Grammophone => "grammophone",
        }
    }
}

/// Reads `source`, and guesses its notation if none is given. Errors come in text order.
pub fn read(source: &str, notation: Option<Notation>) -> Result<Reading, Vec<Diagnostic>> {
    if let Err(limit) = SOURCE_BYTES.check(source.len()) {
        return Err(vec![limit.at(Span::default())]);
    }
    let is_guessed = notation.is_none();
    let (notation, doubt) = notation.map_or_else(|| guess::guess(source), |it| (it, None));
    // The code in a yacc file can look like anything.
    let (written, mut warnings) = if notation == Notation::Yacc {
        yacc::read(source)?
    } else if let Some(error) = is_guessed.then(|| foreign::recognise(source)).flatten() {
        return Err(vec![error]);
    } else {
        read_written(source, notation)
            .map_err(|errors| foreign::suspect(source).map_or(errors, |it| vec![it]))?
    };
    slips::find(source, &written, &mut warnings);
    let mut remarks = Vec::new();
    let grammar = Grammar::lower(written, &mut remarks).map_err(|error| vec![error])?;
    let remarks = remarks.into_iter().map(Warning::from);
    let warnings = doubt.into_iter().chain(warnings.finish(source)).chain(remarks).collect();
    Ok(Reading { grammar, notation, warnings })
}

fn read_written(source: &str, notation: Notation) -> Result<(Written, Warnings), Vec<Diagnostic>> {
    let mut tokens = tokenize(source, notation);
    let (written, spelled) = parse::parse(&tokens)?;
    let written = lexical::make_tokens(source, written, &spelled, &mut tokens.warnings);
    Ok((written.map_err(|error| vec![error])?, tokens.warnings))
}

/// The tokens of `source`, each in the role that `notation` gives it. Yacc has tokens of its own.
fn tokenize(source: &str, notation: Notation) -> Tokens {
    if notation == Notation::Grammophone {
        return grammophone::tokenize(source);
    }
    let mut tokens = scan::scan(source, notation == Notation::Ebnf);
    if notation == Notation::Ebnf {
        ebnf::assign_roles(source, &mut tokens);
    } else {
        layout::find_rules(source, &mut tokens);
        symbols::assign_roles(source, &mut tokens, notation == Notation::Letters);
    }
    tokens
}

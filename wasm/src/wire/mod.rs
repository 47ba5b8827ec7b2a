//! The values that cross into JavaScript. Their TypeScript types are generated from these.
//!
//! Symbols, rules and states are numbers here, and offsets count UTF-16 units.

/// Converts an enum to one whose variants have the same names. A missing variant does not compile.
macro_rules! same_variants {
    ($from:ty => $to:ty: $($variant:ident),+) => {
        impl From<$from> for $to {
            fn from(value: $from) -> Self {
                type Source = $from;
                match value {
                    $(Source::$variant => Self::$variant,)+
                }
            }
        }
    };
}

pub mod cursor;
pub mod dag;
pub mod earley;
pub mod filters;
pub mod grammar;
pub mod stack;
pub mod substring;
pub mod top_down;

use parsescope_core::id::SymbolId;
use parsescope_core::{document, parser};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};

use crate::Failure;

/// A stretch of text.
#[derive(Serialize, Tsify)]
pub struct Span {
    pub from: usize,
    pub to: usize,
}

/// An error or a warning. Lines and columns start at 1.
#[derive(Serialize, Tsify)]
pub struct Diagnostic {
    pub message: String,
    pub from: usize,
    pub to: usize,
    pub line: usize,
    pub column: usize,
}

/// A token, or a subtree that stands for several.
#[derive(Serialize, Tsify)]
pub struct Phrase {
    /// An index into the outline's symbols. Text that no token matches has one past them all.
    pub symbol: usize,
    pub span: Span,
    /// The start of its text.
    pub text: String,
}

/// A token of the input.
#[derive(Serialize, Tsify)]
pub struct Token {
    pub symbol: usize,
    pub span: Span,
    /// What the last edit did to it; none if the parser has not got to it.
    pub age: Option<dag::Age>,
}

/// The parsing algorithms.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Engine {
    Glr,
    Earley,
    Ll1,
    Backtrack,
    Cursor,
}

/// An engine, and the settings of all engines.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct EngineOptions {
    engine: Engine,
    table: grammar::LrKind,
    director_sets: bool,
    leo: bool,
    recovery: top_down::Recovery,
    record: bool,
}

impl From<EngineOptions> for document::Options {
    fn from(options: EngineOptions) -> Self {
        let EngineOptions { engine, table, director_sets, leo, recovery, record } = options;
        let engine = match engine {
            Engine::Glr => document::Engine::Glr,
            Engine::Earley => {
                document::Engine::Earley(parser::earley::Options { director_sets, leo })
            }
            Engine::Ll1 => document::Engine::Ll1(recovery.into()),
            Engine::Backtrack => document::Engine::Backtrack,
            Engine::Cursor => document::Engine::Cursor { is_recorded: record },
        };
        Self { engine, table: table.into() }
    }
}

/// What the last parse or edit cost.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Work {
    nodes_reused: usize,
    nodes_rebuilt: usize,
    nodes_new: usize,
    tokens_relexed: usize,
    steps: usize,
    milliseconds: f64,
}

impl Work {
    pub fn new(work: document::Work, milliseconds: f64) -> Self {
        Self {
            nodes_reused: work.reused,
            nodes_rebuilt: work.rebuilt,
            nodes_new: work.new,
            tokens_relexed: work.tokens_relexed,
            steps: work.steps,
            milliseconds,
        }
    }
}

/// Each of `values`, as JavaScript gets it.
pub fn list<T: Serialize + Tsify>(
    values: impl IntoIterator<Item = T>,
) -> Result<Vec<Ts<T>>, Failure> {
    values.into_iter().map(|value| Ok(value.into_ts()?)).collect()
}

pub fn symbols(symbols: &[SymbolId]) -> Vec<usize> {
    symbols.iter().map(|symbol| symbol.index()).collect()
}

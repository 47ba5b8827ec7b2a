//! Transformations that keep a grammar's language, from text to text.
//!
//! A transformation changes a `Draft` of the rules. The definitions that changed are then written
//! over the old ones, and the rest of the text stays as it is. Filters play no part: the language
//! that is kept is that of the rules.

mod draft;
mod factor;
mod left_recursion;
mod simplify;
mod text;
mod verify;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::Analysis;
use crate::grammar::Grammar;
use crate::id::SymbolId;
use crate::limit::LimitExceeded;
use crate::notation::Notation;
use draft::Draft;

/// What to do to a grammar. Where a symbol is optional, none means all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transformation {
    /// Removes direct, indirect and hidden left recursion.
    RemoveLeftRecursion(Option<SymbolId>),
    /// Gives alternatives that begin alike one beginning.
    LeftFactor(Option<SymbolId>),
    /// Removes what no derivation of a sentence uses.
    RemoveUseless,
    /// Removes rules `A → ε`, but for one of the start symbol if ε is a sentence.
    RemoveEmpty,
    /// Removes rules `A → B`.
    RemoveUnits,
    /// Puts a nonterminal's alternatives in its place.
    Inline {
        /// The nonterminal.
        symbol: SymbolId,
        /// The nonterminal whose rules change. Without one, all others.
        into: Option<SymbolId>,
    },
    /// Turns `A → α | β | ε` into `A → A' | ε` and `A' → α | β`.
    SeparateEmpty(SymbolId),
    /// Leaves only rules `A → B C` and `A → a`, and `S → ε` if ε is a sentence.
    ChomskyNormalForm,
}

/// The result of a transformation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transformed {
    /// The new grammar, in the notation of the old.
    pub source: String,
    /// There was something to do. If not, `source` is the old text.
    pub changed: bool,
    /// What else had to be done, and what was lost, in whole sentences.
    pub notes: Vec<String>,
}

/// Why a grammar was not transformed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TransformError {
    /// The transformation does not apply, for this reason.
    Declined(String),
    /// The result would be too large.
    Limit(LimitExceeded),
}

impl From<LimitExceeded> for TransformError {
    fn from(limit: LimitExceeded) -> Self {
        Self::Limit(limit)
    }
}

/// Transforms `grammar`, which was read from `source` in `notation`.
pub fn transform(
    source: &str,
    notation: Notation,
    grammar: &Grammar,
    analysis: &Analysis,
    transformation: Transformation,
) -> Result<Transformed, TransformError> {
    use Transformation::*;
    if !grammar.written().unstructured.is_empty() {
        return Err(TransformError::Declined(
            "What an unstructured element takes depends on the rules around it, so to transform \
             them could change the language."
                .into(),
        ));
    }
    if !analysis.is_productive(grammar.start()) {
        let start = grammar.name(grammar.start());
        return Err(TransformError::Declined(format!(
            "`{start}` derives no string of terminals, so there is no language to keep."
        )));
    }
    // The top-down lowering has a helper for each EBNF operator, so these can be written back. The
    // normal forms are about plain rules, so they start from those that LR parsers use.
    let keeps_ebnf = !matches!(transformation, RemoveEmpty | RemoveUnits | ChomskyNormalForm);
    let top_down = if keeps_ebnf { grammar.for_top_down()? } else { None };
    let mut draft = Draft::new(top_down.as_ref().unwrap_or(grammar), notation);
    match transformation {
        RemoveLeftRecursion(only) => draft.remove_left_recursion(only)?,
        LeftFactor(only) => draft.left_factor(only)?,
        RemoveUseless => draft.remove_useless(),
        RemoveEmpty => draft.remove_empty(&draft.nullable())?,
        RemoveUnits => draft.remove_units(&|_, _| true)?,
        Inline { symbol, into } => draft.inline(symbol, into)?,
        SeparateEmpty(symbol) => draft.separate_empty(symbol)?,
        ChomskyNormalForm => draft.chomsky_normal_form()?,
    }
    if !draft.symbols().any(|symbol| draft.is_changed(symbol)) {
        return Ok(Transformed { source: source.into(), changed: false, notes: Vec::new() });
    }
    draft.remove_orphans();
    text::write(source, draft, keeps_ebnf)
}

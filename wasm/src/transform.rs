//! Transformations of a grammar, from text to text.

use parsescope_core::analysis::transform::{self, TransformError, Transformation};
use parsescope_core::language::Language;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::Failure;
use crate::grammar::GrammarHandle;

/// The transformations. Each keeps the language.
#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum TransformKind {
    RemoveLeftRecursion,
    LeftFactor,
    RemoveUseless,
    RemoveEmpty,
    RemoveUnits,
    Inline,
    SeparateEmpty,
    ChomskyNormalForm,
}

/// The result of a transformation.
#[derive(Serialize, Tsify)]
pub struct Transformed {
    /// The new grammar, in the notation of the old.
    source: String,
    /// There was something to do. If not, `source` is the old text.
    changed: bool,
    /// What else had to be done, and what was lost.
    notes: Vec<String>,
}

#[wasm_bindgen]
impl GrammarHandle {
    pub fn transform(
        &self,
        kind: Ts<TransformKind>,
        symbol: Option<String>,
        into: Option<String>,
    ) -> Result<Ts<Transformed>, Failure> {
        let Language { grammar, analysis, notation, .. } = &self.parser.language;
        let find = |name: Option<String>| name.map(|it| self.nonterminal(&it)).transpose();
        let (only, into) = (find(symbol)?, find(into)?);
        let symbol = || only.ok_or_else(|| Failure::misuse("This transformation needs a symbol."));
        let transformation = match kind.to_rust()? {
            TransformKind::RemoveLeftRecursion => Transformation::RemoveLeftRecursion(only),
            TransformKind::LeftFactor => Transformation::LeftFactor(only),
            TransformKind::RemoveUseless => Transformation::RemoveUseless,
            TransformKind::RemoveEmpty => Transformation::RemoveEmpty,
            TransformKind::RemoveUnits => Transformation::RemoveUnits,
            TransformKind::Inline => Transformation::Inline { symbol: symbol()?, into },
            TransformKind::SeparateEmpty => Transformation::SeparateEmpty(symbol()?),
            TransformKind::ChomskyNormalForm => Transformation::ChomskyNormalForm,
        };
        let source = self.source.to_string();
        match transform::transform(&source, *notation, grammar, analysis, transformation) {
            Ok(transform::Transformed { source, changed, notes }) => {
                Ok(Transformed { source, changed, notes }.into_ts()?)
            }
            Err(TransformError::Declined(reason)) => Err(Failure::declined(&reason)),
            Err(TransformError::Limit(limit)) => Err(limit.into()),
        }
    }
}

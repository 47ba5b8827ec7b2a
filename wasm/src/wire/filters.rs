//! The stages of filtering, why a reading was filtered out, and the choice points that are left.

use parsescope_core::grammar::filters;
use parsescope_core::{document, semantic};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::{Phrase, Span};
use crate::offsets::Offsets;

/// A set of the three stages of filtering.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Stages {
    /// Static: `%left`, `%right`, `%nonassoc`, `%precedence` and `%shift`.
    precedence: bool,
    /// Dynamic: `%prefer`, `%avoid` and `%dprec`.
    preference: bool,
    /// Semantic: `%need`.
    names: bool,
}

/// Why a semantic filter has ruled out a reading.
#[derive(Serialize, Tsify)]
pub struct Reason {
    message: String,
    /// The name, where it is declared.
    declaration: Option<Span>,
}

/// A choice point with several readings left.
#[derive(Serialize, Tsify)]
pub struct OpenChoice {
    /// Its id in a dag scene.
    id: String,
    phrase: Phrase,
    line: usize,
    readings: Vec<OpenReading>,
}

#[derive(Serialize, Tsify)]
pub struct OpenReading {
    /// Its place among all readings of the choice point, the filtered ones too.
    index: usize,
    rule: usize,
}

impl From<filters::Stages> for Stages {
    fn from(filters::Stages { precedence, preference, names }: filters::Stages) -> Self {
        Self { precedence, preference, names }
    }
}

impl From<Stages> for filters::Stages {
    fn from(Stages { precedence, preference, names }: Stages) -> Self {
        Self { precedence, preference, names }
    }
}

impl Reason {
    pub fn new(reason: semantic::Reason, offsets: Offsets) -> Self {
        Self { message: reason.message, declaration: reason.declaration.map(|it| offsets.span(it)) }
    }
}

impl OpenChoice {
    pub fn new(choice: &document::OpenChoice, offsets: Offsets) -> Self {
        let &document::OpenChoice { id, symbol, span, .. } = choice;
        let readings = choice.readings.iter();
        Self {
            id: id.to_string(),
            phrase: offsets.phrase(parsescope_core::scene::stack::Phrase { symbol, span }),
            line: offsets.0.line_of_byte(span.from) + 1,
            readings: readings
                .map(|&(index, it)| OpenReading { index, rule: it.index() })
                .collect(),
        }
    }
}

//! Sentences of a grammar, and the searches among them.

use parsescope_core::analysis::sentences::{self, Bounds, Search};
use parsescope_core::document;
use parsescope_core::id::SymbolId;
use parsescope_core::language::Language;
use parsescope_core::lex::Samples;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::grammar::GrammarHandle;
use crate::wire::grammar::LrKind;
use crate::{Failure, wire};

/// A string of terminals.
#[derive(Serialize, Tsify)]
pub struct Sentence {
    /// Their names.
    tokens: Vec<String>,
    /// An input that is read as them. None if one can never match, or if they run together.
    text: Option<String>,
}

/// The shortest sentences.
#[derive(Serialize, Tsify)]
pub struct Sentences {
    sentences: Vec<Sentence>,
    /// The grammar has no others.
    all: bool,
}

/// What is known of a grammar's ambiguity, once its filters have been applied.
#[derive(Serialize, Tsify)]
#[serde(tag = "verdict", rename_all = "camelCase")]
pub enum Ambiguity {
    /// This table has no conflict. Without one, the search met every case that there is.
    #[serde(rename_all = "camelCase")]
    Unambiguous { table: Option<LrKind>, by_precedence: bool },
    /// The sentence has more than one tree.
    Ambiguous { sentence: Sentence, shortest: bool },
    /// No sentence of at most `length` tokens has.
    Unknown { length: usize },
}

/// How the languages of two grammars compare.
#[derive(Serialize, Tsify)]
#[serde(tag = "verdict", rename_all = "camelCase")]
pub enum Comparison {
    /// They are the same: the search met every case that there is.
    Equal,
    /// This is a shortest sentence that only one has.
    Different { sentence: Sentence, only: Owner },
    /// They have the same sentences of at most `length` tokens.
    Unknown { length: usize },
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Owner {
    This,
    Other,
}

/// Makes sentences of one grammar's tokens.
pub struct Speller<'a> {
    language: &'a Language,
    pub samples: Samples<'a>,
}

impl<'a> Speller<'a> {
    pub fn new(language: &'a Language) -> Self {
        Self { language, samples: Samples::new(&language.grammar, &language.lexer) }
    }

    pub fn sentence(&self, tokens: &[SymbolId]) -> Sentence {
        Sentence {
            tokens: tokens.iter().map(|&it| self.language.grammar.name(it).into()).collect(),
            text: self.samples.spell(tokens).map(|it| it.0),
        }
    }
}

#[wasm_bindgen]
impl GrammarHandle {
    pub fn sentences(&self, count: usize) -> Result<Ts<Sentences>, Failure> {
        let language = &self.parser.language;
        let (found, all) =
            sentences::shortest_sentences(&language.grammar, &language.analysis, count);
        let speller = Speller::new(language);
        let sentences = found.iter().map(|it| speller.sentence(it)).collect();
        Ok(Sentences { sentences, all }.into_ts()?)
    }

    #[wasm_bindgen(js_name = randomSentences)]
    pub fn random_sentences(
        &self,
        count: usize,
        spare: usize,
        seed: u32,
    ) -> Result<Vec<Ts<Sentence>>, Failure> {
        let language @ Language { grammar, analysis, .. } = &self.parser.language;
        let found = sentences::random_sentences(grammar, analysis, count, spare, seed.into())?;
        let speller = Speller::new(language);
        wire::list(found.iter().map(|it| speller.sentence(it)))
    }

    pub fn ambiguity(
        &self,
        length: Option<usize>,
        steps: Option<usize>,
    ) -> Result<Ts<Ambiguity>, Failure> {
        let ambiguity = match self.parser.ambiguity(bounds(length, steps)) {
            document::Ambiguity::Deterministic { table, by_precedence } => {
                Ambiguity::Unambiguous { table: Some(table.into()), by_precedence }
            }
            document::Ambiguity::Exhausted => {
                Ambiguity::Unambiguous { table: None, by_precedence: false }
            }
            document::Ambiguity::Found { tokens, is_shortest } => {
                let sentence = Speller::new(&self.parser.language).sentence(&tokens);
                Ambiguity::Ambiguous { sentence, shortest: is_shortest }
            }
            document::Ambiguity::NoneUpTo(length) => Ambiguity::Unknown { length },
        };
        Ok(ambiguity.into_ts()?)
    }

    pub fn compare(
        &self,
        other: &GrammarHandle,
        length: Option<usize>,
        steps: Option<usize>,
    ) -> Result<Ts<Comparison>, Failure> {
        let languages = [&self.parser.language, &other.parser.language];
        let grammars = languages.map(|it| (&it.grammar, &it.analysis));
        let comparison = match sentences::compare(grammars, bounds(length, steps)) {
            Search::Found(difference) => Comparison::Different {
                sentence: Speller::new(languages[difference.owner]).sentence(&difference.tokens),
                only: if difference.owner == 0 { Owner::This } else { Owner::Other },
            },
            Search::None => Comparison::Equal,
            Search::NoneUpTo(length) => Comparison::Unknown { length },
        };
        Ok(comparison.into_ts()?)
    }
}

fn bounds(length: Option<usize>, steps: Option<usize>) -> Bounds {
    let usual = Bounds::default();
    Bounds { length: length.unwrap_or(usual.length), steps: steps.unwrap_or(usual.steps) }
}

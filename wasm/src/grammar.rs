//! The handle of a grammar.

use std::rc::Rc;

use parsescope_core::document::Parser;
use parsescope_core::id::SymbolId;
use parsescope_core::language::Language;
use parsescope_core::notation;
use parsescope_core::text::Text;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::document::DocumentHandle;
use crate::offsets::Offsets;
use crate::wire::filters::Stages;
use crate::wire::grammar::{Exported, Highlight, Notation, Outline, Warning};
use crate::{Failure, wire};

/// A grammar that has been read, with its text.
#[wasm_bindgen]
pub struct GrammarHandle {
    pub(crate) parser: Rc<Parser>,
    pub(crate) source: Text,
}

#[wasm_bindgen]
impl GrammarHandle {
    /// Throws an array of diagnostics if `source` is no grammar.
    #[wasm_bindgen(constructor)]
    pub fn new(
        source: &str,
        notation: Option<Ts<Notation>>,
        filters: Ts<Stages>,
    ) -> Result<Self, Failure> {
        let stages = filters.to_rust()?.into();
        let language = Language::read(source, chosen(notation)?).map(|it| it.with_stages(stages));
        let source = Text::from(source);
        match language {
            Ok(language) => Ok(Self { parser: Parser::new(language), source }),
            Err(errors) => Err(Failure(wire::list(Offsets(&source).diagnostics(&errors))?.into())),
        }
    }

    pub fn highlight(
        source: &str,
        notation: Option<Ts<Notation>>,
    ) -> Result<Vec<Ts<Highlight>>, Failure> {
        let text = Text::from(source);
        let pieces = notation::highlight(source, chosen(notation)?).into_iter();
        let offsets = Offsets(&text);
        wire::list(pieces.map(|(span, it)| Highlight { span: offsets.span(span), kind: it.into() }))
    }

    pub fn notation(&self) -> Result<Ts<Notation>, Failure> {
        Ok(Notation::from(self.parser.language.notation).into_ts()?)
    }

    pub fn warnings(&self) -> Result<Vec<Ts<Warning>>, Failure> {
        let Language { warnings, notation, .. } = &self.parser.language;
        wire::list(warnings.iter().map(|it| Warning::new(it, *notation, Offsets(&self.source))))
    }

    pub fn outline(&self) -> Result<Ts<Outline>, Failure> {
        Ok(Outline::new(&self.parser.language, Offsets(&self.source)).into_ts()?)
    }

    pub fn export(&self, notation: Ts<Notation>) -> Result<Ts<Exported>, Failure> {
        let exported =
            self.parser.language.export(&self.source.to_string(), notation.to_rust()?.into());
        let notation::Exported { source, notes } = exported.map_err(|it| Failure::declined(&it))?;
        Ok(Exported { source, notes }.into_ts()?)
    }

    pub fn parse(
        &self,
        text: &str,
        options: Ts<wire::EngineOptions>,
    ) -> Result<DocumentHandle, Failure> {
        DocumentHandle::new(self.parser.clone(), text, options.to_rust()?.into())
    }
}

impl GrammarHandle {
    /// The user's nonterminal of this name.
    pub(crate) fn nonterminal(&self, name: &str) -> Result<SymbolId, Failure> {
        let grammar = &self.parser.language.grammar;
        grammar
            .named_nonterminals()
            .find(|&it| grammar.name(it) == name)
            .ok_or_else(|| Failure::misuse(&format!("The grammar has no nonterminal `{name}`.")))
    }
}

fn chosen(notation: Option<Ts<Notation>>) -> Result<Option<notation::Notation>, Failure> {
    Ok(notation.map(|it| it.to_rust()).transpose()?.map(Into::into))
}

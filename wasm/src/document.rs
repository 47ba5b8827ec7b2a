//! The handle of a document. Big integers cross the boundary as decimal text.

use std::rc::Rc;

use num_bigint::BigUint;
use parsescope_core::dag::Count;
use parsescope_core::document::{Document, Edit, EditError, Options, Parser};
use parsescope_core::scene::dag::DagRequest;
use parsescope_core::scene::earley::EarleyRequest;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::offsets::Offsets;
use crate::wire::dag::DagScene;
use crate::wire::earley::EarleyScene;
use crate::wire::filters::OpenChoice;
use crate::wire::stack::StackScene;
use crate::{Failure, now, wire};

/// A text and its parse.
#[wasm_bindgen]
pub struct DocumentHandle {
    pub(crate) document: Document,
    /// How long the last parse or edit took.
    pub(crate) milliseconds: f64,
}

impl DocumentHandle {
    pub fn new(parser: Rc<Parser>, text: &str, options: Options) -> Result<Self, Failure> {
        let start = now();
        let document = Document::new(parser, text, options)?;
        Ok(Self { document, milliseconds: now() - start })
    }

    fn timed_edit(&mut self, edits: &[Edit<'_>]) -> Result<(), EditError> {
        let start = now();
        let result = self.document.edit(edits);
        self.milliseconds = now() - start;
        result
    }

    pub(crate) fn offsets(&self) -> Offsets<'_> {
        Offsets(self.document.text())
    }
}

#[wasm_bindgen]
impl DocumentHandle {
    pub fn length(&self) -> usize {
        self.document.text().utf16_len()
    }

    pub fn text(&self) -> String {
        self.document.text().to_string()
    }

    #[wasm_bindgen(js_name = unitAt)]
    pub fn unit_at(&self, offset: usize) -> Option<u16> {
        self.offsets().unit_at(offset)
    }

    /// Throws if the text is left as it was. Returns the error if it changed but could not be parsed.
    pub fn edit(
        &mut self,
        ends: &[usize],
        inserts: Vec<String>,
    ) -> Result<Option<js_sys::Error>, Failure> {
        let edits = self.offsets().edits(ends, &inserts);
        match self.timed_edit(&edits) {
            Err(EditError::Limit(limit)) => Ok(Some(Failure::from(limit).0.unchecked_into())),
            result => Ok(result.map(|()| None)?),
        }
    }

    /// One edit, with less to carry across. Declines it if an end may lie inside a surrogate pair.
    pub fn replace(&mut self, from: usize, to: usize, insert: &str) -> Result<bool, Failure> {
        let (span, text) = (self.offsets().bytes(from, to), self.document.text());
        let is_pair = |byte: usize| byte < text.byte_len() && text.byte(byte) >= 0xF0;
        if is_pair(span.from) || is_pair(span.to) {
            return Ok(false);
        }
        self.timed_edit(&[Edit { span, insert }])?;
        Ok(true)
    }

    pub fn accepted(&self) -> bool {
        self.document.accepted()
    }

    pub fn expected(&mut self) -> Result<Vec<usize>, Failure> {
        Ok(wire::symbols(self.document.expected()?))
    }

    pub fn unincorporated(&self) -> Result<Vec<Ts<wire::Span>>, Failure> {
        wire::list(self.document.unincorporated().iter().map(|it| self.offsets().span(it.span)))
    }

    pub fn work(&mut self) -> Result<Ts<wire::Work>, Failure> {
        Ok(wire::Work::new(self.document.work(), self.milliseconds).into_ts()?)
    }

    /// None if there is no end of trees.
    #[wasm_bindgen(js_name = countTrees)]
    pub fn count_trees(&mut self) -> Result<Option<String>, Failure> {
        Ok(match self.document.count_trees()? {
            Count::Finite(count) => Some(count.to_string()),
            Count::Infinite => None,
        })
    }

    /// None if there is no such tree.
    pub fn tree(&mut self, index: &str) -> Result<Option<String>, Failure> {
        Ok(self.document.tree(&big(index)?)?.map(|tree| tree.to_s_expression()).transpose()?)
    }

    #[wasm_bindgen(js_name = treeChoosing)]
    pub fn tree_choosing(
        &mut self,
        index: &str,
        choice: &str,
        reading: usize,
    ) -> Result<Option<String>, Failure> {
        let Ok(choice) = choice.parse() else { return Ok(None) };
        Ok(self.document.tree_choosing(&big(index)?, choice, reading)?.map(|it| it.to_string()))
    }

    pub fn tokens(&self, from: usize, to: usize) -> Result<Vec<Ts<wire::Token>>, Failure> {
        let offsets = self.offsets();
        wire::list(self.document.tokens(offsets.bytes(from, to)).iter().map(|token| wire::Token {
            symbol: token.terminal.index(),
            span: offsets.span(token.span),
            age: token.age.map(Into::into),
        }))
    }

    pub fn around(&self, offset: usize, tokens: usize) -> Result<Ts<wire::Span>, Failure> {
        let offsets = self.offsets();
        Ok(offsets.span(self.document.around(offsets.byte(offset), tokens)).into_ts()?)
    }

    #[wasm_bindgen(js_name = dagScene)]
    pub fn dag_scene(
        &mut self,
        focus: usize,
        budget: usize,
        tree: &str,
    ) -> Result<Ts<DagScene>, Failure> {
        let request = DagRequest { focus: self.offsets().byte(focus), budget, tree: big(tree)? };
        let scene = self.document.dag_scene(&request)?;
        Ok(DagScene::new(scene, self.offsets()).into_ts()?)
    }

    #[wasm_bindgen(js_name = openChoices)]
    pub fn open_choices(&mut self, most: usize) -> Result<Vec<Ts<OpenChoice>>, Failure> {
        let choices = self.document.open_choices(most)?;
        wire::list(choices.iter().map(|choice| OpenChoice::new(choice, self.offsets())))
    }

    /// None if there are not so many open choice points, or readings.
    #[wasm_bindgen(js_name = readingScene)]
    pub fn reading_scene(
        &mut self,
        choice: usize,
        reading: usize,
        budget: usize,
    ) -> Result<Option<Ts<DagScene>>, Failure> {
        let choices = self.document.open_choices(choice + 1)?;
        let scene =
            choices.get(choice).and_then(|it| self.document.reading_scene(it, reading, budget));
        Ok(scene.map(|scene| DagScene::new(scene, self.offsets()).into_ts()).transpose()?)
    }

    pub fn judge(&mut self) -> Result<usize, Failure> {
        Ok(self.document.judge()?)
    }

    #[wasm_bindgen(js_name = stackScene)]
    pub fn stack_scene(&mut self, from: usize, to: usize) -> Result<Ts<StackScene>, Failure> {
        let scene = self.document.stack_scene(self.offsets().bytes(from, to))?;
        let scene = scene.ok_or_else(|| Failure::misuse("Only the engine \"glr\" has a stack."))?;
        Ok(StackScene::new(scene, self.offsets()).into_ts()?)
    }

    #[wasm_bindgen(js_name = editScene)]
    pub fn edit_scene(&mut self) -> Result<Option<Ts<StackScene>>, Failure> {
        let scene = self.document.edit_scene()?;
        Ok(scene.map(|scene| StackScene::new(scene, self.offsets()).into_ts()).transpose()?)
    }

    #[wasm_bindgen(js_name = earleyScene)]
    pub fn earley_scene(
        &mut self,
        focus: usize,
        lists: usize,
        budget: usize,
    ) -> Result<Ts<EarleyScene>, Failure> {
        let request = EarleyRequest { focus: self.offsets().byte(focus), lists, budget };
        let scene = self.document.earley_scene(request)?;
        let scene =
            scene.ok_or_else(|| Failure::misuse("Only the engine \"earley\" has lists."))?;
        Ok(EarleyScene::new(scene, self.offsets()).into_ts()?)
    }
}

pub fn big(decimal: &str) -> Result<BigUint, Failure> {
    decimal.parse().map_err(|_| Failure::misuse("A tree's index must be a whole number."))
}

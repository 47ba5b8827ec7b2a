//! The handle of Earley's lists without a document.

use parsescope_core::document::EarleyLists;
use parsescope_core::parser::earley::Options;
use parsescope_core::scene::earley::EarleyRequest;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::Failure;
use crate::grammar::GrammarHandle;
use crate::offsets::Offsets;
use crate::wire::earley::EarleyScene;

/// A text and the first of its lists.
#[wasm_bindgen]
pub struct ListsHandle(EarleyLists);

#[wasm_bindgen]
impl GrammarHandle {
    #[wasm_bindgen(js_name = earleyLists)]
    pub fn earley_lists(
        &self,
        text: &str,
        director_sets: bool,
        leo: bool,
    ) -> Result<ListsHandle, Failure> {
        Ok(ListsHandle(EarleyLists::new(
            self.parser.clone(),
            text,
            Options { director_sets, leo },
        )?))
    }
}

#[wasm_bindgen]
impl ListsHandle {
    pub fn length(&self) -> usize {
        self.0.text().utf16_len()
    }

    #[wasm_bindgen(js_name = unitAt)]
    pub fn unit_at(&self, offset: usize) -> Option<u16> {
        Offsets(self.0.text()).unit_at(offset)
    }

    pub fn edit(&mut self, ends: &[usize], inserts: Vec<String>) -> Result<(), Failure> {
        let edits = Offsets(self.0.text()).edits(ends, &inserts);
        Ok(self.0.edit(&edits)?)
    }

    pub fn scene(
        &mut self,
        focus: usize,
        lists: usize,
        budget: usize,
    ) -> Result<Ts<EarleyScene>, Failure> {
        let focus = Offsets(self.0.text()).byte(focus);
        let scene = self.0.scene(EarleyRequest { focus, lists, budget })?;
        Ok(EarleyScene::new(scene, Offsets(self.0.text())).into_ts()?)
    }
}

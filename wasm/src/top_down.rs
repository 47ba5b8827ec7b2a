//! What the top-down engines give, the one that follows the cursor among them, and the derivations
//! of any document.

use parsescope_core::scene::derivation;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::document::{DocumentHandle, big};
use crate::wire::cursor::{CursorMarks, CursorScene};
use crate::wire::top_down::{DerivationScene, TopDownScene};
use crate::{Failure, now};

#[wasm_bindgen]
impl DocumentHandle {
    /// None if there is no such tree.
    pub fn derivation(
        &mut self,
        tree: &str,
        rightmost: bool,
        budget: usize,
    ) -> Result<Option<Ts<DerivationScene>>, Failure> {
        let Some(tree) = self.document.tree(&big(tree)?)? else { return Ok(None) };
        let scene = derivation::DerivationScene::new(&tree, rightmost, budget)?;
        Ok(Some(DerivationScene::from(scene).into_ts()?))
    }

    #[wasm_bindgen(js_name = topDownScene)]
    pub fn top_down_scene(
        &self,
        from: usize,
        to: usize,
        budget: usize,
    ) -> Result<Ts<TopDownScene>, Failure> {
        let scene = self.document.top_down_scene(self.offsets().bytes(from, to), budget)?;
        let misuse = || Failure::misuse("Only the engines \"ll1\" and \"backtrack\" have a trace.");
        Ok(TopDownScene::new(scene.ok_or_else(misuse)?, self.offsets()).into_ts()?)
    }

    #[wasm_bindgen(js_name = moveCursor)]
    pub fn move_cursor(&mut self, offset: usize) -> Result<(), Failure> {
        let (byte, start) = (self.offsets().byte(offset), now());
        self.document.move_cursor(byte)?;
        if self.document.follows_cursor() {
            self.milliseconds = now() - start;
        }
        Ok(())
    }

    #[wasm_bindgen(js_name = cursorMarks)]
    pub fn cursor_marks(&self, from: usize, to: usize) -> Result<Ts<CursorMarks>, Failure> {
        let marks = self.document.cursor_marks(self.offsets().bytes(from, to));
        let misuse = || Failure::misuse("Only the engine \"cursor\" has templates.");
        let grammar = &self.document.parser().language.grammar;
        Ok(CursorMarks::new(marks.ok_or_else(misuse)?, grammar, self.offsets()).into_ts()?)
    }

    #[wasm_bindgen(js_name = cursorScene)]
    pub fn cursor_scene(&self) -> Result<Ts<CursorScene>, Failure> {
        let misuse = || Failure::misuse("This needs the engine \"cursor\" and `record: true`.");
        let scene = self.document.cursor_scene().ok_or_else(misuse)?;
        Ok(CursorScene::new(scene, self.offsets()).into_ts()?)
    }
}

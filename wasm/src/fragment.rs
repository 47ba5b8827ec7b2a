//! The handle of a fragment, and what documents get from the substring parser.

use parsescope_core::document::Fragment;
use parsescope_core::id::SymbolId;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::document::DocumentHandle;
use crate::grammar::GrammarHandle;
use crate::offsets::Offsets;
use crate::wire::dag::DagScene;
use crate::wire::stack::StackScene;
use crate::wire::substring::{Completion, Continuation, InputError, Reparse};
use crate::{Failure, now, wire};

/// A text that may be any part of a sentence.
#[wasm_bindgen]
pub struct FragmentHandle(Fragment);

#[wasm_bindgen]
impl GrammarHandle {
    pub fn substring(&self, text: &str) -> Result<FragmentHandle, Failure> {
        Ok(FragmentHandle(Fragment::new(&self.parser, text)?))
    }
}

#[wasm_bindgen]
impl FragmentHandle {
    pub fn accepted(&self) -> bool {
        self.0.accepted()
    }

    pub fn steps(&self) -> usize {
        self.0.steps()
    }

    pub fn errors(&self) -> Result<Vec<Ts<wire::Diagnostic>>, Failure> {
        wire::list(Offsets(self.0.text()).diagnostics(self.0.error()?.as_slice()))
    }

    pub fn expected(&self) -> Result<Vec<usize>, Failure> {
        Ok(self.0.expected()?.into_iter().map(SymbolId::index).collect())
    }

    pub fn completions(&mut self, most: usize) -> Result<Vec<Ts<Completion>>, Failure> {
        let count = self.0.complete(most)?;
        wire::list(self.0.completions()[..count].iter().enumerate().map(|(index, it)| Completion {
            form: self.0.sentential_form(index).unwrap_or_default(),
            before: wire::symbols(&it.before),
            after: wire::symbols(&it.after),
        }))
    }

    pub fn tree(&mut self, index: usize, budget: usize) -> Result<Option<Ts<DagScene>>, Failure> {
        self.0.complete(index + 1)?;
        let tree = self.0.tree(index, budget)?;
        Ok(tree.map(|tree| DagScene::new(tree, Offsets(self.0.text())).into_ts()).transpose()?)
    }

    #[wasm_bindgen(js_name = stackScene)]
    pub fn stack_scene(&self, tokens: usize) -> Result<Ts<StackScene>, Failure> {
        Ok(StackScene::new(self.0.stack_scene(tokens)?, Offsets(self.0.text())).into_ts()?)
    }
}

#[wasm_bindgen]
impl DocumentHandle {
    pub fn errors(&mut self, most: usize) -> Result<Vec<Ts<InputError>>, Failure> {
        let reports = self.document.reports(most);
        wire::list(reports.into_iter().map(|report| InputError::new(report, self.offsets())))
    }

    pub fn continuation(&mut self, offset: usize) -> Result<Option<Ts<Continuation>>, Failure> {
        let continuation = self.document.continuation(self.offsets().byte(offset))?;
        Ok(continuation.map(|it| Continuation::new(it, self.offsets()).into_ts()).transpose()?)
    }

    #[wasm_bindgen(js_name = reparseBySubstring)]
    pub fn reparse_by_substring(&mut self) -> Result<Option<Ts<Reparse>>, Failure> {
        let start = now();
        let reparse = self.document.reparse_by_substring()?;
        let milliseconds = now() - start;
        Ok(reparse
            .map(|it| Reparse::new(it, milliseconds, self.offsets()).into_ts())
            .transpose()?)
    }
}

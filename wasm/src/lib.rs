//! The WebAssembly boundary of Parsescope. It only translates: handles for the core's objects,
//! UTF-16 offsets for its bytes, plain JavaScript values for its results, and a clock.
//!
//! The package in `js/` checks every argument before it gets here.

#[macro_use]
mod wire;

mod counterexample;
mod document;
mod fragment;
mod grammar;
mod lists;
mod ll1;
mod offsets;
mod progress;
mod sentences;
mod sets;
mod tables;
mod top_down;
mod transform;

use parsescope_core::document::{EditError, ParseError};
use parsescope_core::limit::LimitExceeded;
use wasm_bindgen::prelude::*;

/// Smaller than the standard allocator, and quicker for the short-lived lists of an edit.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

#[wasm_bindgen]
extern "C" {
    /// Milliseconds, from the clock that browsers, workers and Node all have.
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// Makes a panic print its message, which a trap would lose.
#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// What a call throws.
pub struct Failure(JsValue);

impl Failure {
    fn misuse(message: &str) -> Self {
        Self(js_sys::Error::new(message).into())
    }

    /// The grammar is not of the kind that the call needs.
    fn declined(reason: &str) -> Self {
        let error = js_sys::Error::new(reason);
        error.set_name("DeclinedError");
        Self(error.into())
    }
}

impl From<LimitExceeded> for Failure {
    fn from(limit: LimitExceeded) -> Self {
        let error = js_sys::Error::new(&limit.to_string());
        error.set_name("LimitError");
        Self(error.into())
    }
}

impl From<ParseError> for Failure {
    fn from(error: ParseError) -> Self {
        match error {
            ParseError::Limit(limit) => limit.into(),
            ParseError::Declined(reason) => Self::declined(&reason),
        }
    }
}

impl From<EditError> for Failure {
    fn from(error: EditError) -> Self {
        match error {
            EditError::Limit(limit) | EditError::TooLong(limit) => limit.into(),
            _ => Self::misuse(&error.to_string()),
        }
    }
}

impl From<tsify::Error> for Failure {
    fn from(error: tsify::Error) -> Self {
        Self::misuse(&error.to_string())
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

//! Tells JavaScript how far long work has got, a few times a second.

use std::cell::{Cell, RefCell};

use js_sys::Function;
use parsescope_core::limit::{self, Limit, Listener};
use wasm_bindgen::prelude::*;

const INTERVAL_MS: f64 = 200.0;
/// The clock is read only at each so many reports, since it costs more than the work between them.
const REPORTS_PER_READING: u32 = 16;

thread_local! {
    static CALLBACK: RefCell<Option<Function>> = const { RefCell::new(None) };
    static REPORTS: Cell<u32> = const { Cell::new(0) };
    static LAST_MS: Cell<f64> = const { Cell::new(f64::NEG_INFINITY) };
}

/// Has `callback` called with what is counted, the count and its limit. None stops that.
#[wasm_bindgen]
pub fn report_progress(callback: Option<Function>) {
    static LISTENER: Listener = report;
    limit::listen(&LISTENER);
    CALLBACK.set(callback);
}

fn report(limit: Limit, used: usize) {
    REPORTS.set((REPORTS.get() + 1) % REPORTS_PER_READING);
    let Some(callback) = (REPORTS.get() == 0).then(|| CALLBACK.with_borrow(Clone::clone)).flatten()
    else {
        return;
    };
    let now = crate::now();
    if now - LAST_MS.get() >= INTERVAL_MS {
        LAST_MS.set(now);
        // To let the callback throw through the work would leave that half done.
        _ = callback.call3(&JsValue::NULL, &limit.unit.into(), &used.into(), &limit.max.into());
    }
}

//! Fuzzes the readers of every notation. The routine tests run the same check.

#![no_main]

#[path = "../core/tests/fuzzed/notations.rs"]
mod notations;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| notations::check(bytes));

//! Fuzzes edits against fresh parses. The routine tests run the same check.

#![no_main]

#[path = "../core/tests/fuzzed/edits.rs"]
mod edits;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| edits::check(bytes));

//! What a view needs to draw a document: plain data, cut down to a window of the input.
//!
//! Scenes name things by symbol, rule and span. That is how views find each other's twins.

pub(crate) mod completion;
pub mod cursor;
pub mod dag;
pub mod derivation;
pub mod earley;
pub mod stack;
pub mod top_down;

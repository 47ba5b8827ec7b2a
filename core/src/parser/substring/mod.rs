//! Substring parsing, after Rekers and Koorn, "Substring Parsing for Arbitrary Context-Free
//! Grammars" (1991).
//!
//! The recogniser of section 4 is the GLR parser itself, [restarted](super::glr::Glr::restart) on
//! [the unknown state](crate::id::StateId::UNKNOWN). This module has what is built on that.

mod completions;
mod recovery;
mod reparse;

pub use completions::{Completion, Completions, Measure, Simplest, Step};
pub use recovery::{Recovery, Stop, Stretch, recover};
pub use reparse::{Attempt, Finding, Reparse, reparse};

//! The algorithms of Parsescope: grammars, tables, parsers and the parse dag.
//!
//! Each module depends only on those declared above it. Nothing here knows of JavaScript or of a
//! clock, nothing recurses on the size of user data, and no result depends on hash order.
//!
//! Modules cite their sections of five sources, which `docs/algorithms.md` maps to them:
//! - *Wagner and Graham*: incremental GLR, the parse dag and its filters.
//! - *ENTIRE*: Schröer's account of Earley's parser.
//! - *Rekers and Koorn*: substring parsing.
//! - *Shilling*: incremental LL(1) parsing, and incomplete grammars.
//! - *The handout*: Johnson and Zelenski's "Top-Down Parsing".
//!
//! To begin reading, follow [`language::Language::read`] and then [`document::Document::new`].

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod id;

pub mod text;

pub mod limit;

pub mod site;

pub mod grammar;

pub mod notation;

pub mod analysis;

pub mod lex;

pub mod incomplete;

pub mod table;

pub mod language;

pub mod remedy;

pub mod dag;

pub mod generate;

pub mod semantic;

pub mod parser;

pub mod scene;

pub mod document;

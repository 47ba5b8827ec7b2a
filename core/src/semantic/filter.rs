//! Semantic filters that library users write.
//!
//! ```
//! use parsescope_core::document::{Document, Options, Parser};
//! use parsescope_core::language::Language;
//! use parsescope_core::semantic::{ChoicePoint, Filter};
//!
//! /// Sums lean to the left.
//! #[derive(Debug)]
//! struct LeanLeft;
//!
//! impl Filter for LeanLeft {
//!     fn reject(&mut self, choice: &mut ChoicePoint<'_, '_>, reading: usize) -> Option<String> {
//!         let right = choice.dag().placed_kids(choice.reading(reading)).last()?;
//!         choice.text(right).contains('+').then(|| "the right operand is a sum".into())
//!     }
//! }
//!
//! let parser = Parser::new(Language::read("E -> E + E | n", None).unwrap());
//! let mut document = Document::new(parser, "n + n + n + n", Options::default())?;
//! assert_eq!(document.count_trees()?, 5.into());
//! document.set_filter(Some(Box::new(LeanLeft)));
//! assert_eq!(document.count_trees()?, 1.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use alloc::string::String;
use core::fmt::Debug;

use super::contour::ContourId;
use super::pass::Pass;
use crate::dag::{Dag, Piece};
use crate::grammar::Grammar;
use crate::grammar::filters::NamespaceId;
use crate::lex::Scanner;

/// Rules out readings, beside what the grammar's own `%need`s do.
///
/// It is asked again only where an edit or a declaration has changed something. So its answer may
/// depend on the choice point and on [`ChoicePoint::look_up`] alone. If anything else that it
/// reads has changed, set the filter again.
pub trait Filter: Debug {
    /// Why `reading` is wrong, or nothing if it may stand. If all are wrong, all stay, and the
    /// reading that holds the choice point is wrong in turn.
    fn reject(&mut self, choice: &mut ChoicePoint<'_, '_>, reading: usize) -> Option<String>;
}

/// A choice point that is being judged.
pub struct ChoicePoint<'p, 'a> {
    pass: &'p mut Pass<'a>,
    piece: Piece,
    contour: ContourId,
}

impl<'p, 'a> ChoicePoint<'p, 'a> {
    pub(super) fn new(pass: &'p mut Pass<'a>, piece: Piece, contour: ContourId) -> Self {
        Self { pass, piece, contour }
    }

    /// The grammar.
    pub fn grammar(&self) -> &'a Grammar {
        &self.pass.language.grammar
    }

    /// The dag that holds it.
    pub fn dag(&self) -> &'a Dag {
        self.pass.dag
    }

    /// How many readings it has.
    pub fn reading_count(&self) -> usize {
        self.dag().kids(self.piece.node).len()
    }

    /// One of them.
    pub fn reading(&self, reading: usize) -> Piece {
        Piece { node: self.dag().kids(self.piece.node)[reading], ..self.piece }
    }

    /// The text of a piece, from its first token on.
    pub fn text(&self, piece: Piece) -> String {
        let mut scanner = Scanner::new(&self.pass.language.lexer, self.pass.text);
        self.pass.text.byte_slice(scanner.trim(self.dag().span(piece)).range()).chunks().collect()
    }

    /// The namespace that `name` is in here, among those of the `%names` line numbered `family`.
    pub fn look_up(&mut self, family: usize, name: &str) -> Option<NamespaceId> {
        let name = self.pass.semantics.contours.name(family, name);
        self.pass.look_up(self.contour, name).map(|meaning| meaning.namespace)
    }
}

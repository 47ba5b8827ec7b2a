//! Semantic filters (Wagner and Graham, section 4.2): a pass after parsing binds names, and marks
//! the readings that use one wrongly.
//!
//! Invariants:
//! - A marked reading stays in the dag, since a far edit may reverse the verdict without the parser
//!   coming near it.
//! - A choice point keeps at least one reading. An undeclared name rules out none, and where all
//!   are wrong, all stay (section 4.3).
//! - The marks are those that a pass over the whole dag would give. It skips a subtree that it has
//!   seen in the same contour, and a scope whose free names all mean what they did.

mod contour;
mod filter;
mod pass;
mod reason;
mod region;

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;

use hashbrown::HashMap;

pub use filter::{ChoicePoint, Filter};
pub use reason::Reason;

use crate::dag::{Counts, Dag, NodeId};
use crate::language::Language;
use crate::limit::LimitExceeded;
use crate::text::Text;
use contour::{ContourId, Contours, Meaning, NameId};
use pass::{Outcome, Pass};

/// Edits leave contours behind that nothing uses. At this many times the number that a whole pass
/// needs, the next pass starts afresh.
const CONTOUR_SLACK: usize = 8;

/// What is known of the names in one [`Dag`].
#[derive(Debug, Default)]
pub struct Semantics {
    contours: Contours,
    needed_contours: Option<usize>,
    memos: HashMap<NodeId, Memo>,
    losses: HashMap<NodeId, Loss>,
    filter: Option<Box<dyn Filter>>,
    nodes_visited: usize,
}

/// Why a subtree need not be visited again.
#[derive(Debug)]
enum Memo {
    /// It lies outside all scopes, and had this outcome in this contour.
    Outermost(ContourId, Outcome),
    /// It is a scope, and these are all the names from outside that it asked about.
    Scope(Vec<(NameId, Option<Meaning>)>),
}

/// Why a reading is wrong.
#[derive(Clone, Debug)]
enum Loss {
    Misuse(Rc<str>, Meaning),
    Custom(Rc<str>),
}

impl Semantics {
    /// Brings the marks under `root` up to date, in `counts` too. Each root must descend by edits
    /// from the one before.
    pub fn judge(
        &mut self,
        language: &Language,
        text: &Text,
        dag: &Dag,
        counts: &mut Counts,
        root: NodeId,
    ) -> Result<(), LimitExceeded> {
        self.nodes_visited = 0;
        if !dag[root].is_ambiguous()
            || !(language.grammar.filters().stages().names || self.filter.is_some())
        {
            return Ok(());
        }
        if self
            .needed_contours
            .is_some_and(|needed| self.contours.len() > CONTOUR_SLACK * (needed + 1000))
        {
            (self.contours, self.needed_contours) = Default::default();
            self.memos.clear();
        }
        Pass::new(language, text, dag, counts, self).run(root)?;
        self.needed_contours.get_or_insert(self.contours.len());
        Ok(())
    }

    /// Adds a filter to the grammar's own, in place of any earlier one. All is judged anew.
    pub fn set_filter(&mut self, counts: &mut Counts, filter: Option<Box<dyn Filter>>) {
        *counts = Counts::default();
        *self = Self { filter, ..Self::default() };
    }

    /// Forgets every node, and keeps the filter.
    pub fn clear(&mut self) {
        *self = Self { filter: self.filter.take(), ..Self::default() };
    }

    /// Drops what is known of a node whose slot is reclaimed.
    pub fn forget(&mut self, id: NodeId) {
        self.memos.remove(&id);
        self.losses.remove(&id);
    }

    /// How many nodes the last pass looked at.
    pub fn nodes_visited(&self) -> usize {
        self.nodes_visited
    }
}

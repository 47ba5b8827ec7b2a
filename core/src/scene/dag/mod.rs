//! The part of the parse dag around a place in the text, as a reader should see it: helper
//! symbols spliced away, sequences flat, and what is far away folded.

mod first_tree;
mod source;
mod unfold;

use alloc::vec::Vec;

pub(crate) use source::{History, MOST_UNPARSED_BYTES, Source};

use num_bigint::BigUint;

use crate::id::{RuleId, SymbolId};
use crate::semantic::Reason;
use crate::text::Span;

/// Which part of the dag to show.
#[derive(Clone, Debug)]
pub struct DagRequest {
    /// Nodes are unfolded nearest to this offset first.
    pub focus: usize,
    /// About how many nodes the scene may hold.
    pub budget: usize,
    /// The tree to light.
    pub tree: BigUint,
}

/// A window on the dag.
#[derive(Clone, Debug, Default)]
pub struct DagScene {
    /// Each node once, however many parents it has.
    pub nodes: Vec<SceneNode>,
    /// The root; for a text that is no sentence, the pieces that did parse. In text order.
    pub roots: Vec<usize>,
}

/// A node of a [`DagScene`].
#[derive(Clone, Debug)]
pub struct SceneNode {
    /// Names the node across edits. Unique in a scene.
    pub id: u64,
    /// What sort of node it is.
    pub shape: Shape,
    /// The terminal, or the left side.
    pub symbol: SymbolId,
    /// The text from its first token to its last.
    pub span: Span,
    /// Indices into the scene's nodes. In a cyclic dag, a kid may also be an ancestor.
    pub kids: Vec<usize>,
    /// It has kids that the scene leaves out.
    pub folded: bool,
    /// It is part of the requested tree.
    pub lit: bool,
    /// What the last edit did to it.
    pub age: Age,
    /// It is a reading that a semantic filter has ruled out.
    pub filtered: Option<Reason>,
}

/// The sorts of [`SceneNode`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A token that the parser has shifted.
    Token,
    /// An instance of a rule.
    Production(RuleId),
    /// A choice point, whose kids are the readings.
    Choice {
        /// The positions, among the kids, of the readings that the requested tree takes.
        chosen: Vec<usize>,
    },
    /// A run of one rule's right side, shared by readings too many to list one by one.
    Part(RuleId),
    /// Siblings that the scene leaves out: the far part of a sequence.
    Gap,
    /// The smallest subtree around an edit that broke the syntax. Its kids are what parses now.
    Isolated,
    /// A token that the parser did not reach, or stopped at.
    Unparsed,
    /// A symbol that a completion adds to its fragment.
    Invented,
}

/// What the last edit did to a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Age {
    /// The parser did not touch it.
    Reused,
    /// It was built again, and kept the id of the node that it replaces.
    Rebuilt,
    /// It has no forerunner.
    New,
}

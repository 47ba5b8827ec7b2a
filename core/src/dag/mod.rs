//! The abstract parse dag (Wagner and Graham, sections 2 and 3.5), which every engine builds.
//!
//! Invariants:
//! - An instance of a production is one node. A choice point exists only where a symbol has
//!   several readings over one stretch of text, and has at least two.
//! - A non-empty phrase is built once and shared. An empty subtree belongs to one place.
//! - Following the first reading of every choice point ends, even where the dag has cycles.
//! - Nodes hold lengths, not positions, and never change once the parse that made them is over.
//!   So versions of a document share whatever an edit left alone.

mod arena;
mod collect;
mod count;
mod cycle;
mod empty;
mod extract;
mod forest;
mod index;
mod node;
mod pages;
mod readings;
mod retain;
mod sequence;
mod tree;

pub(crate) use arena::PATH;
pub use arena::{DAG_NODES, Dag, Piece};
pub use collect::{Collector, Notes};
pub use count::{Count, Counts};
pub use forest::{Forest, VertexId};
pub use node::{Context, Kind, Node, NodeId};
pub use retain::{Heirs, size_of};
pub(crate) use tree::write_atom;
pub use tree::{Actions, Tree};

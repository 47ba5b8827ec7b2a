//! A run of the GLR parser over a window of the input: its stack graph, and each step it took.
//!
//! Nodes, edges, columns, stream items and steps refer to each other by index.

mod life;
mod recorder;

use alloc::vec::Vec;

pub(crate) use recorder::Recorder;

use crate::id::{RuleId, StateId, SymbolId};
pub use crate::parser::glr::{Outcome, Refusal};
use crate::text::Span;

/// The stack graph as it grew.
#[derive(Clone, Debug, Default)]
pub struct StackScene {
    /// The first column is the stack as the window opens. Each shift adds one.
    pub columns: Vec<Column>,
    /// Every state that was on a stack.
    pub nodes: Vec<StackNode>,
    /// Every link between two of them.
    pub edges: Vec<StackEdge>,
    /// The old subtrees and new tokens that an edit gave the parser, parents before their kids.
    /// Empty unless the scene replays an edit.
    pub stream: Vec<StreamItem>,
    /// What the parser did, in order.
    pub steps: Vec<Step>,
    /// The parse goes on after the last step.
    pub cut_short: bool,
}

/// A token, or a subtree that stands for several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phrase {
    /// The terminal or nonterminal.
    pub symbol: SymbolId,
    /// Its text, without the white space before it.
    pub span: Span,
}

/// The stack tops between two shifts.
#[derive(Clone, Debug)]
pub struct Column {
    /// What was shifted to get here; nothing at the start of the text.
    pub shifted: Option<Phrase>,
}

/// A state on a stack.
#[derive(Clone, Debug)]
pub struct StackNode {
    /// The state.
    pub state: StateId,
    /// Its column; none for a node made before the window, of which only the needed are given.
    pub column: Option<usize>,
    /// When it was on a stack.
    pub life: Life,
}

/// A link from a state down to the one beneath it.
#[derive(Clone, Debug)]
pub struct StackEdge {
    /// The upper, later node.
    pub top: usize,
    /// The lower, earlier node.
    pub bottom: usize,
    /// What was parsed between them.
    pub label: Phrase,
    /// When it was on a stack.
    pub life: Life,
}

/// The steps between which a node or an edge was on some stack.
#[derive(Clone, Copy, Debug)]
pub struct Life {
    /// The step that made it.
    pub born: usize,
    /// The step after which no stack held it; none if it lasts to the end of the scene.
    pub gone: Option<usize>,
    /// The step after which neither it nor anything reduced from it was left: its reading failed.
    pub died: Option<usize>,
}

/// One thing that the parser did.
#[derive(Clone, Debug)]
pub struct Step {
    /// The newest column once the step is done.
    pub column: usize,
    /// The next token of the input, as the step began.
    pub lookahead: Phrase,
    /// What was done.
    pub action: Action,
}

/// The kinds of [`Step`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// The stack as the window opens.
    Start,
    /// The table gives a node several actions, and all will be taken.
    Fork {
        /// The node.
        node: usize,
        /// Whether one of them is to shift (or, on `$`, to accept).
        shift: bool,
        /// The rules that it may reduce by.
        reductions: Vec<RuleId>,
    },
    /// A reduction.
    Reduce {
        /// The rule.
        rule: RuleId,
        /// The node whose action it is.
        node: usize,
        /// The edges of the right side, top first. Empty for an empty rule.
        path: Vec<usize>,
        /// The edge for the left side.
        edge: usize,
        /// What was new.
        outcome: Outcome,
    },
    /// A substring parser's reduction gets to the bottom of the stack, perhaps short of members.
    RunOff {
        /// The rule.
        rule: RuleId,
        /// The node whose action it is.
        node: usize,
        /// The edges of the members that there are, top first.
        path: Vec<usize>,
        /// An edge for each state that the left side reaches. None if they are there already.
        edges: Vec<usize>,
    },
    /// Every stack that can shifts the next token. Edges with one top are stacks that merge.
    Shift {
        /// The new edges.
        edges: Vec<usize>,
    },
    /// An old subtree is shifted whole.
    Reuse {
        /// The stream item.
        item: usize,
        /// The edge that holds it. A run of sequence items lengthens the sequence's edge.
        edge: usize,
    },
    /// An old subtree gives way to its kids.
    BreakDown {
        /// The stream item.
        item: usize,
        /// Why it cannot be shifted whole.
        reason: Refusal,
    },
    /// The table gives a node no action, so its stack ends.
    Die {
        /// The node.
        node: usize,
    },
    /// The input is a sentence.
    Accept {
        /// The node that accepts.
        node: usize,
    },
    /// No stack is left.
    Reject,
}

/// An old subtree or a new token in the parser's input.
#[derive(Clone, Debug)]
pub struct StreamItem {
    /// What it is, placed in the text as it is after the edit.
    pub phrase: Phrase,
    /// The item that was broken down to give it.
    pub parent: Option<usize>,
    /// The lexer has just made it.
    pub relexed: bool,
    /// The step that shifted it or broke it down; none if the parser never got to it.
    pub step: Option<usize>,
}

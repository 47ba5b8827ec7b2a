//! What the parser tells whoever watches it. With nobody watching, none of it is compiled.

use crate::dag::{Dag, NodeId, Piece};
use crate::id::{RuleId, StateId};

/// Watches a [`Glr`](super::Glr).
pub trait Observer {
    /// Whether events are wanted.
    const WATCHING: bool = true;

    /// It wants no events and never has enough, so it need not be asked.
    const ABSENT: bool = false;

    /// Something has happened.
    fn see(&mut self, dag: &Dag, event: Event<'_>);

    /// Asked before each token: should the parser pause, having taken so many steps?
    fn has_had_enough(&self, _steps: usize) -> bool {
        false
    }
}

/// Nobody watches.
#[derive(Clone, Copy, Debug)]
pub struct Unobserved;

impl Observer for Unobserved {
    const WATCHING: bool = false;
    const ABSENT: bool = true;

    #[inline]
    fn see(&mut self, _: &Dag, _: Event<'_>) {}
}

/// Watches nothing, but stops the parser after so many steps.
#[derive(Clone, Copy, Debug)]
pub struct Allowance(pub usize);

impl Observer for Allowance {
    const WATCHING: bool = false;

    fn see(&mut self, _: &Dag, _: Event<'_>) {}

    fn has_had_enough(&self, steps: usize) -> bool {
        steps > self.0
    }
}

/// Where the parser keeps a state. Once the state is gone, another may take its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// In the single parser's array.
    Entry(usize),
    /// In the stack graph.
    Node(usize),
}

/// A state on a stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    /// Where it is kept.
    pub place: Place,
    /// The state.
    pub state: StateId,
    /// The end of the text that it has read.
    pub position: usize,
}

impl Point {
    /// The only state of a parser that has read nothing.
    pub const START: Self = Self { place: Place::Entry(0), state: StateId::START, position: 0 };
}

/// One thing that the parser did.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each variant's text names its fields")]
pub enum Event<'a> {
    /// The table gives `top` several actions: perhaps to `shift` or accept, and `reductions`.
    Fork { top: Point, shift: bool, reductions: &'a [RuleId] },
    /// `rule` was reduced along `path`, top first, and `goto` is linked to the path's end.
    Reduce { rule: RuleId, path: &'a [Point], goto: Point, outcome: Outcome },
    /// A reduction by `rule` got to the end of `path`, from where another has gone on already.
    Rejoin { rule: RuleId, path: &'a [Point] },
    /// A reduction by `rule` ran off the bottom of `path`, and started these parsers on it.
    RunOff { rule: RuleId, path: &'a [Point], gotos: &'a [(Point, Outcome)] },
    /// One stack shifted `token`.
    Shift { from: Point, to: Point, token: NodeId },
    /// The old subtree `piece` was shifted whole. For a run, `from` is beneath its sequence.
    Reuse { from: Point, to: Point, piece: Piece },
    /// The old subtree `piece` gave way to its kids.
    BreakDown { piece: Piece, reason: Refusal },
    /// A site lies in `piece`, which is placed in the old text, so it gave way to its kids.
    Split { piece: Piece },
    /// A state that was kept at `from` is now kept at `to`.
    Move { from: Place, to: Place },
    /// The table gives `top` no action.
    Die { top: Point },
    /// The text is a sentence, says `top`.
    Accept { top: Point },
}

/// What a reduction added to the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A new node.
    Pushed,
    /// An edge from a node that was already there: two stacks merge.
    Merged,
    /// Only one more reading of an edge that was already there: a choice point.
    Reading,
}

/// Why an old subtree cannot be shifted whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// An edit touched its text, or text that the lexer looked at to find its end.
    Changed,
    /// The parser is in another state than the one that the subtree was built on.
    OtherState,
    /// Another terminal follows it.
    RightContext,
    /// It was built while several parsers were alive.
    NonDeterministic,
    /// Several parsers are alive now, and those shift only terminals.
    SeveralParsers,
}

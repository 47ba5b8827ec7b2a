//! The marks and the scene of the parser that follows the cursor. `parsescope_core::scene::cursor`
//! says what each part means.

use parsescope_core::grammar::Grammar;
use parsescope_core::parser::cursor::{self, Move};
use parsescope_core::scene::cursor as scene;
use serde::Serialize;
use tsify::Tsify;

use super::{Span, symbols};
use crate::offsets::Offsets;

/// What productions lack, and what is in no production.
#[derive(Serialize, Tsify)]
pub struct CursorMarks {
    templates: Vec<Template>,
    errors: Vec<ErrorText>,
}

/// The members that are missing between two tokens.
#[derive(Serialize, Tsify)]
pub struct Template {
    /// The skipped text in which they belong.
    gap: Span,
    symbols: Vec<usize>,
    /// As in `‹expr› then ‹stmt› end`.
    text: String,
}

/// Tokens that are in the tree as errors.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ErrorText {
    span: Span,
    /// They lie past where the parser stopped, so they may yet find a place.
    is_displaced: bool,
}

/// The steps of an edit or of a move of the cursor. The last shows the tree as it stands.
#[derive(Serialize, Tsify)]
pub struct CursorScene {
    steps: Vec<CursorStep>,
    /// How many steps are left out before the last.
    omitted: usize,
}

/// What the parser is about to do, and how things stand.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CursorStep {
    action: CursorMove,
    /// Where the queue's text begins.
    offset: usize,
    /// Each after its parent and its left siblings.
    nodes: Vec<CursorNode>,
    /// The first node is not the tree's root.
    is_cut: bool,
    /// The start of the queue.
    queue: Vec<CursorNode>,
    queue_length: usize,
    /// The node at the parse position, or the list that the position is in.
    position: Option<usize>,
    named: Vec<(Role, usize)>,
}

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum CursorMove {
    Retokenise,
    Sweep,
    TakeIn,
    Graft,
    Instantiate { rule: usize },
    Null,
    Reduce,
    Extend,
    GraftList,
    Steal,
    GraftError,
    Probe,
    Consistent,
    BackUp,
    Suspend,
}

/// The nodes that the paper has names for.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Role {
    LeftBoundary,
    RightBoundary,
    CommonAncestor,
    Royal,
    Decision,
    List,
    Nullable,
}

/// A node of the tree, or a piece in the queue.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CursorNode {
    /// The same from step to step and from edit to edit.
    id: String,
    parent: Option<usize>,
    /// None for folded errors.
    symbol: Option<usize>,
    rule: Option<usize>,
    shape: CursorShape,
    /// None in a picture of the text before the edit.
    span: Option<Span>,
    /// The start of the text of a token or a folded subtree.
    text: String,
    is_error: bool,
    /// Sweep is about to clear it.
    is_swept: bool,
    /// It begins past the cursor.
    is_ahead: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum CursorShape {
    Token,
    Open,
    Nulled,
    Branch,
    Folded,
}

impl CursorMarks {
    pub fn new(marks: cursor::Marks, grammar: &Grammar, offsets: Offsets) -> Self {
        let templates = marks.templates.iter().map(|it| Template {
            gap: offsets.span(it.gap),
            symbols: symbols(&it.symbols),
            text: it.text(grammar),
        });
        let errors = marks.errors.iter();
        let errors = errors
            .map(|it| ErrorText { span: offsets.span(it.span), is_displaced: it.is_displaced });
        Self { templates: templates.collect(), errors: errors.collect() }
    }
}

impl CursorScene {
    pub fn new(scene: &scene::CursorScene, offsets: Offsets) -> Self {
        let nodes =
            |all: &[scene::Shown]| all.iter().map(|it| CursorNode::new(it, offsets)).collect();
        let steps = scene.steps.iter().map(|step| CursorStep {
            action: step.action.into(),
            offset: offsets.offset(step.offset),
            nodes: nodes(&step.nodes),
            is_cut: step.is_cut,
            queue: nodes(&step.queue),
            queue_length: step.queue_len,
            position: step.position,
            named: step.named.iter().map(|&(role, node)| (role.into(), node)).collect(),
        });
        Self { steps: steps.collect(), omitted: scene.omitted }
    }
}

impl CursorNode {
    fn new(node: &scene::Shown, offsets: Offsets) -> Self {
        Self {
            id: node.id.to_string(),
            parent: node.parent,
            symbol: node.symbol.map(|it| it.index()),
            rule: node.rule.map(|it| it.index()),
            shape: node.shape.into(),
            span: node.span.map(|it| offsets.span(it)),
            text: node.text.clone(),
            is_error: node.is_error,
            is_swept: node.is_swept,
            is_ahead: node.is_ahead,
        }
    }
}

impl From<Move> for CursorMove {
    fn from(action: Move) -> Self {
        match action {
            Move::Retokenise(_) => Self::Retokenise,
            Move::Sweep => Self::Sweep,
            Move::TakeIn => Self::TakeIn,
            Move::Graft => Self::Graft,
            Move::Instantiate(rule) => Self::Instantiate { rule: rule.index() },
            Move::Null => Self::Null,
            Move::Reduce => Self::Reduce,
            Move::Extend => Self::Extend,
            Move::GraftList => Self::GraftList,
            Move::Steal => Self::Steal,
            Move::GraftError => Self::GraftError,
            Move::Probe => Self::Probe,
            Move::Consistent => Self::Consistent,
            Move::BackUp => Self::BackUp,
            Move::Suspend => Self::Suspend,
        }
    }
}

same_variants!(
    cursor::Role => Role:
    LeftBoundary, RightBoundary, CommonAncestor, Royal, Decision, List, Nullable
);
same_variants!(scene::Shape => CursorShape: Token, Open, Nulled, Branch, Folded);

//! The scenes of a top-down parse and of a derivation. `parsescope_core::scene` says what each
//! part means.

use parsescope_core::parser::top_down::{self, Move};
use parsescope_core::scene::stack;
use parsescope_core::scene::{derivation, top_down as scene};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::{Phrase, symbols};
use crate::offsets::Offsets;

/// How the LL(1) parser gets past an error.
#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Recovery {
    Repair,
    Panic,
}

/// A trace, and the tree as it grew. Steps and nodes refer to each other by index.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TopDownScene {
    steps: Vec<TopDownStep>,
    nodes: Vec<TopDownNode>,
    /// How many steps were taken before the first.
    steps_before: usize,
    /// The parse goes on after the last step.
    cut_short: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TopDownStep {
    /// Before the move, from the top down and without `$`.
    stack: Vec<usize>,
    is_deeper: bool,
    /// A token that a repair inserted is empty.
    lookahead: Phrase,
    action: TopDownMove,
    /// The node of the top symbol; none for `$`.
    node: Option<usize>,
    /// The step that took this one back.
    undone: Option<usize>,
}

/// `undoes` counts the predictions that are taken back.
#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum TopDownMove {
    Predict { rule: usize },
    Match,
    Accept,
    Reject,
    DeadEnd { undoes: usize },
    Error { undoes: usize },
    Stumble { undoes: usize },
    Insert { token: usize },
    Delete,
    Replace { token: usize },
    Skip,
    Pop,
    Resume,
}

#[derive(Serialize, Tsify)]
pub struct TopDownNode {
    symbol: usize,
    /// None for a root.
    origin: Option<Origin>,
    /// The step that took its prediction back.
    undone: Option<usize>,
}

/// The prediction that put a node on the stack, and the node's place in its right side.
#[derive(Serialize, Tsify)]
pub struct Origin {
    step: usize,
    parent: usize,
    rule: usize,
    position: usize,
}

/// The start symbol, and then the form after each of the first steps of a derivation.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct DerivationScene {
    forms: Vec<SententialForm>,
    step_count: usize,
}

#[derive(Serialize, Tsify)]
pub struct SententialForm {
    /// The rule that gave it.
    rule: Option<usize>,
    symbols: Vec<usize>,
    /// The first of the symbols that the rule put in, and the one after the last.
    added: (usize, usize),
    /// The symbol that the next step replaces.
    next: Option<usize>,
    /// Whether symbols are left out before these, and after them.
    cut: (bool, bool),
}

impl TopDownScene {
    pub fn new(scene: scene::TopDownScene, offsets: Offsets) -> Self {
        let steps = scene.steps.into_iter().map(|step| {
            let (symbol, span) = (step.lookahead.terminal, step.lookahead.span());
            TopDownStep {
                stack: symbols(&step.stack),
                is_deeper: step.is_deeper,
                lookahead: offsets.phrase(stack::Phrase { symbol, span }),
                action: step.action.into(),
                node: step.node,
                undone: step.undone,
            }
        });
        let nodes = scene.nodes.into_iter().map(|node| TopDownNode {
            symbol: node.symbol.index(),
            origin: node.origin.map(|scene::Origin { step, parent, rule, position }| Origin {
                step,
                parent,
                rule: rule.index(),
                position,
            }),
            undone: node.undone,
        });
        let scene::TopDownScene { steps_before, cut_short, .. } = scene;
        Self { steps: steps.collect(), nodes: nodes.collect(), steps_before, cut_short }
    }
}

impl From<Move> for TopDownMove {
    fn from(action: Move) -> Self {
        match action {
            Move::Predict(rule) => Self::Predict { rule: rule.index() },
            Move::Match => Self::Match,
            Move::Accept => Self::Accept,
            Move::Reject => Self::Reject,
            Move::DeadEnd(undoes) => Self::DeadEnd { undoes },
            Move::Error(undoes) => Self::Error { undoes },
            Move::Stumble(undoes) => Self::Stumble { undoes },
            Move::Insert(token) => Self::Insert { token: token.index() },
            Move::Delete => Self::Delete,
            Move::Replace(token) => Self::Replace { token: token.index() },
            Move::Skip => Self::Skip,
            Move::Pop => Self::Pop,
            Move::Resume => Self::Resume,
        }
    }
}

impl From<derivation::DerivationScene> for DerivationScene {
    fn from(scene: derivation::DerivationScene) -> Self {
        let forms = scene.forms.into_iter().map(|form| SententialForm {
            rule: form.rule.map(|it| it.index()),
            symbols: symbols(&form.symbols),
            added: (form.new.start, form.new.end),
            next: form.next,
            cut: form.cut.into(),
        });
        Self { forms: forms.collect(), step_count: scene.step_count }
    }
}

same_variants!(Recovery => top_down::Recovery: Repair, Panic);

//! The stack scene. `parsescope_core::scene::stack` says what each part means.

use parsescope_core::scene::stack as scene;
use serde::Serialize;
use tsify::Tsify;

use super::Phrase;
use crate::offsets::Offsets;

/// A run of the GLR parser. Its parts refer to each other by index.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct StackScene {
    columns: Vec<Column>,
    nodes: Vec<StackNode>,
    edges: Vec<StackEdge>,
    /// Empty unless the scene replays an edit.
    stream: Vec<StreamItem>,
    steps: Vec<Step>,
    /// The parse goes on after the last step.
    cut_short: bool,
}

#[derive(Serialize, Tsify)]
pub struct Column {
    shifted: Option<Phrase>,
}

#[derive(Serialize, Tsify)]
pub struct StackNode {
    state: usize,
    /// None for a node made before the window.
    column: Option<usize>,
    life: Life,
}

#[derive(Serialize, Tsify)]
pub struct StackEdge {
    top: usize,
    bottom: usize,
    label: Phrase,
    life: Life,
}

/// The steps that made a node or an edge, that popped it, and that ended its reading.
#[derive(Serialize, Tsify)]
pub struct Life {
    born: usize,
    gone: Option<usize>,
    died: Option<usize>,
}

#[derive(Serialize, Tsify)]
pub struct Step {
    column: usize,
    lookahead: Phrase,
    action: Action,
}

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Action {
    Start,
    Fork { node: usize, shift: bool, reductions: Vec<usize> },
    Reduce { rule: usize, node: usize, path: Vec<usize>, edge: usize, outcome: Outcome },
    RunOff { rule: usize, node: usize, path: Vec<usize>, edges: Vec<usize> },
    Shift { edges: Vec<usize> },
    Reuse { item: usize, edge: usize },
    BreakDown { item: usize, reason: Refusal },
    Die { node: usize },
    Accept { node: usize },
    Reject,
}

/// What a reduction added: a node, an edge that merges two stacks, or one more reading.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Outcome {
    Pushed,
    Merged,
    Reading,
}

/// Why an old subtree cannot be shifted whole.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Refusal {
    Changed,
    OtherState,
    RightContext,
    NonDeterministic,
    SeveralParsers,
}

/// An old subtree or a new token in the parser's input.
#[derive(Serialize, Tsify)]
pub struct StreamItem {
    phrase: Phrase,
    parent: Option<usize>,
    relexed: bool,
    step: Option<usize>,
}

impl StackScene {
    pub fn new(scene: scene::StackScene, offsets: Offsets) -> Self {
        let columns = scene
            .columns
            .into_iter()
            .map(|column| Column { shifted: column.shifted.map(|phrase| offsets.phrase(phrase)) });
        let nodes = scene.nodes.into_iter().map(|node| StackNode {
            state: node.state.index(),
            column: node.column,
            life: node.life.into(),
        });
        let edges = scene.edges.into_iter().map(|edge| StackEdge {
            top: edge.top,
            bottom: edge.bottom,
            label: offsets.phrase(edge.label),
            life: edge.life.into(),
        });
        let stream = scene.stream.into_iter().map(|item| StreamItem {
            phrase: offsets.phrase(item.phrase),
            parent: item.parent,
            relexed: item.relexed,
            step: item.step,
        });
        let steps = scene.steps.into_iter().map(|step| Step {
            column: step.column,
            lookahead: offsets.phrase(step.lookahead),
            action: step.action.into(),
        });
        Self {
            columns: columns.collect(),
            nodes: nodes.collect(),
            edges: edges.collect(),
            stream: stream.collect(),
            steps: steps.collect(),
            cut_short: scene.cut_short,
        }
    }
}

impl From<scene::Life> for Life {
    fn from(scene::Life { born, gone, died }: scene::Life) -> Self {
        Self { born, gone, died }
    }
}

impl From<scene::Action> for Action {
    fn from(action: scene::Action) -> Self {
        match action {
            scene::Action::Start => Self::Start,
            scene::Action::Fork { node, shift, reductions } => {
                let reductions = reductions.iter().map(|rule| rule.index()).collect();
                Self::Fork { node, shift, reductions }
            }
            scene::Action::Reduce { rule, node, path, edge, outcome } => {
                Self::Reduce { rule: rule.index(), node, path, edge, outcome: outcome.into() }
            }
            scene::Action::RunOff { rule, node, path, edges } => {
                Self::RunOff { rule: rule.index(), node, path, edges }
            }
            scene::Action::Shift { edges } => Self::Shift { edges },
            scene::Action::Reuse { item, edge } => Self::Reuse { item, edge },
            scene::Action::BreakDown { item, reason } => {
                Self::BreakDown { item, reason: reason.into() }
            }
            scene::Action::Die { node } => Self::Die { node },
            scene::Action::Accept { node } => Self::Accept { node },
            scene::Action::Reject => Self::Reject,
        }
    }
}

same_variants!(scene::Outcome => Outcome: Pushed, Merged, Reading);
same_variants!(
    scene::Refusal => Refusal: Changed, OtherState, RightContext, NonDeterministic, SeveralParsers
);

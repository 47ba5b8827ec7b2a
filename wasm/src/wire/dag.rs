//! The dag scene. `parsescope_core::scene::dag` says what each part means.

use parsescope_core::scene::dag as scene;
use parsescope_core::scene::stack;
use serde::Serialize;
use tsify::Tsify;

use super::Phrase;
use super::filters::Reason;
use crate::offsets::Offsets;

/// A window on the dag. `kids` and `roots` are indices into `nodes`.
#[derive(Serialize, Tsify)]
pub struct DagScene {
    nodes: Vec<DagNode>,
    roots: Vec<usize>,
}

#[derive(Serialize, Tsify)]
pub struct DagNode {
    /// Names the node across edits.
    id: String,
    shape: Shape,
    phrase: Phrase,
    kids: Vec<usize>,
    /// It has kids that the scene leaves out.
    folded: bool,
    /// It is part of the requested tree.
    lit: bool,
    age: Age,
    /// It is a reading that a semantic filter has ruled out.
    filtered: Option<Reason>,
}

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Shape {
    Token,
    Production { rule: usize },
    Choice { chosen: Vec<usize> },
    Part { rule: usize },
    Gap,
    Isolated,
    Unparsed,
    Invented,
}

/// What the last edit did to a node.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Age {
    Reused,
    Rebuilt,
    New,
}

impl DagScene {
    pub fn new(scene::DagScene { nodes, roots }: scene::DagScene, offsets: Offsets) -> Self {
        let nodes = nodes.into_iter().map(|node| DagNode {
            id: node.id.to_string(),
            shape: node.shape.into(),
            phrase: offsets.phrase(stack::Phrase { symbol: node.symbol, span: node.span }),
            kids: node.kids,
            folded: node.folded,
            lit: node.lit,
            age: node.age.into(),
            filtered: node.filtered.map(|reason| Reason::new(reason, offsets)),
        });
        Self { nodes: nodes.collect(), roots }
    }
}

impl From<scene::Shape> for Shape {
    fn from(shape: scene::Shape) -> Self {
        match shape {
            scene::Shape::Token => Self::Token,
            scene::Shape::Production(rule) => Self::Production { rule: rule.index() },
            scene::Shape::Choice { chosen } => Self::Choice { chosen },
            scene::Shape::Part(rule) => Self::Part { rule: rule.index() },
            scene::Shape::Gap => Self::Gap,
            scene::Shape::Isolated => Self::Isolated,
            scene::Shape::Unparsed => Self::Unparsed,
            scene::Shape::Invented => Self::Invented,
        }
    }
}

same_variants!(scene::Age => Age: Reused, Rebuilt, New);

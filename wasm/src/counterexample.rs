//! Counterexamples for the conflicts of LR tables.

use parsescope_core::language::Language;
use parsescope_core::table::counterexample::{self as core, Explainer, UNIFY_STEPS};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::Failure;
use crate::grammar::GrammarHandle;
use crate::sentences::{Sentence, Speller};
use crate::sets::Item;
use crate::tables::{ConflictKind, state_of};
use crate::wire::grammar::LrKind;

/// Two derivations, one for each of two actions of a cell.
#[derive(Serialize, Tsify)]
pub struct Counterexample {
    cause: Cause,
    /// A reduction, and then a shift or a later reduction.
    sides: (Side, Side),
}

/// With `ambiguity` both sides derive one form. With `lookahead` they agree up to the token, and no
/// ambiguity was found. `merging`: canonical LR(1) has no such conflict. `approximation`: nor has
/// LALR(1), since a reduction is never right with this token next.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Cause {
    Ambiguity,
    Lookahead,
    Merging,
    Approximation,
}

/// One action, and where it is right.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Side {
    item: Item,
    /// Whether the conflict's token comes next. Only in an `approximation` may it not.
    has_token: bool,
    /// A tree in preorder. A node with a rule has a child for each symbol of its right side.
    nodes: Vec<SideNode>,
    /// How many of the nodes come before the point of the conflict.
    point: usize,
    /// A whole sentence that the tree is part of.
    sentence: Sentence,
    /// Where in its text the token after that point starts.
    offset: Option<usize>,
}

#[derive(Serialize, Tsify)]
pub struct SideNode {
    symbol: usize,
    rule: Option<usize>,
}

#[wasm_bindgen]
impl GrammarHandle {
    pub fn counterexample(
        &self,
        table: Ts<LrKind>,
        kind: Ts<ConflictKind>,
        row: usize,
        column: usize,
        steps: Option<usize>,
    ) -> Result<Ts<Counterexample>, Failure> {
        let language @ Language { grammar, analysis, .. } = &self.parser.language;
        let (table, kind) = (self.lr_table(table)?, kind.to_rust()?);
        let mut conflicts = table.conflicts_in(state_of(table, row)?).into_iter();
        let conflict = conflicts
            .find(|it| it.token.index() == column && kind == it.kind.into())
            .ok_or_else(|| Failure::misuse("The table has no such conflict."))?;
        let mut explainer = Explainer::new(grammar, analysis, table);
        let example = explainer.explain(conflict, steps.unwrap_or(UNIFY_STEPS))?;
        let speller = Speller::new(language);
        let sides = example.sides.map(|side| Side::new(&speller, side)).into();
        Ok(Counterexample { cause: example.cause.into(), sides }.into_ts()?)
    }
}

impl Side {
    fn new(speller: &Speller, side: core::Side) -> Self {
        let spelled = speller.samples.spell(&side.sentence);
        let nodes = side.derivation.nodes.iter().map(|node| SideNode {
            symbol: node.symbol.index(),
            rule: node.rule.map(|it| it.index()),
        });
        Self {
            item: side.item.into(),
            has_token: side.has_token,
            nodes: nodes.collect(),
            point: side.derivation.point,
            sentence: speller.sentence(&side.sentence),
            offset: spelled.map(|(text, starts)| text[..starts[side.fork]].encode_utf16().count()),
        }
    }
}

same_variants!(core::Cause => Cause: Ambiguity, Lookahead, Merging, Approximation);

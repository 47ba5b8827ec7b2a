//! The Earley scene. `parsescope_core::scene::earley` says what each part means.

use parsescope_core::scene::earley as scene;
use serde::Serialize;
use tsify::Tsify;

use super::{Phrase, Span, symbols};
use crate::offsets::Offsets;

/// A window on Earley's lists. Items refer to each other by index.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct EarleyScene {
    lists: Vec<ItemList>,
    /// Those of the lists in the order that they were made, then earlier ones that they point to.
    items: Vec<EarleyItem>,
    /// The parser got to the end of the text or to an error. Else the counts are of the lists so far.
    is_whole: bool,
    list_count: usize,
    item_count: usize,
    unpruned_item_count: usize,
    total_item_count: usize,
    accepting: Option<usize>,
    /// If the text is no sentence, the terminals that could have come after the last list.
    expected: Option<Vec<usize>>,
}

/// A list, which holds the items from `first` up to `end`.
#[derive(Serialize, Tsify)]
pub struct ItemList {
    number: usize,
    scanned: Option<Phrase>,
    lookahead: Phrase,
    first: usize,
    end: usize,
    omitted: usize,
}

#[derive(Serialize, Tsify)]
pub struct EarleyItem {
    rule: usize,
    dot: usize,
    origin: usize,
    list: usize,
    span: Span,
    step: EarleyStep,
    cause: Option<usize>,
    /// One entry for each way to derive what stands before the dot.
    pointers: Vec<Pointers>,
    /// For a prediction that was kept out, its director set.
    pruned: Option<Vec<usize>>,
    /// Precedence rules it out before the lookahead, so nothing comes of it.
    barred: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum EarleyStep {
    Start,
    Scanner,
    Predictor,
    Completer,
    Leo,
}

#[derive(Serialize, Tsify)]
pub struct Pointers {
    left: usize,
    sub: Option<usize>,
    skipped: usize,
}

impl EarleyScene {
    pub fn new(scene: scene::EarleyScene, offsets: Offsets) -> Self {
        let lists = scene.lists.into_iter().map(|list| ItemList {
            number: list.number,
            scanned: list.scanned.map(|phrase| offsets.phrase(phrase)),
            lookahead: offsets.phrase(list.lookahead),
            first: list.items.start,
            end: list.items.end,
            omitted: list.omitted,
        });
        let items = scene.items.into_iter().map(|item| EarleyItem {
            rule: item.rule.index(),
            dot: item.dot,
            origin: item.origin,
            list: item.list,
            span: offsets.span(item.span),
            step: item.step.into(),
            cause: item.cause,
            pointers: item.pointers.into_iter().map(Pointers::from).collect(),
            pruned: item.pruned.as_deref().map(symbols),
            barred: item.barred,
        });
        Self {
            lists: lists.collect(),
            items: items.collect(),
            is_whole: scene.is_whole,
            list_count: scene.list_count,
            item_count: scene.item_count,
            unpruned_item_count: scene.unpruned_item_count,
            total_item_count: scene.total_item_count,
            accepting: scene.accepting,
            expected: scene.expected.as_deref().map(symbols),
        }
    }
}

impl From<scene::Pointers> for Pointers {
    fn from(scene::Pointers { left, sub, skipped }: scene::Pointers) -> Self {
        Self { left, sub, skipped }
    }
}

same_variants!(scene::EarleyStep => EarleyStep: Start, Scanner, Predictor, Completer, Leo);

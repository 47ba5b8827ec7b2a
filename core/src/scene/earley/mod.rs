//! Earley's lists for a window of the input: each item, the step that made it, and its pointers.
//!
//! Lists are numbered from the start of the text: list `n` follows the `n`th token. Items refer
//! to each other by index into [`EarleyScene::items`].

mod recorder;

use alloc::vec::Vec;
use core::ops::Range;

use super::stack::Phrase;
use crate::id::{RuleId, SymbolId};
pub use crate::parser::earley::EarleyStep;
use crate::text::Span;

/// An item with more ways to derive it shows only this many.
pub const MOST_POINTERS: usize = 32;

/// Which lists to show.
#[derive(Clone, Copy, Debug)]
pub struct EarleyRequest {
    /// The window lies around this offset, or around the last list if the parser stopped earlier.
    pub focus: usize,
    /// The most lists that the window may hold.
    pub lists: usize,
    /// About how many items the scene may hold. The window shrinks to fit.
    pub budget: usize,
}

/// A window on Earley's lists.
#[derive(Clone, Debug, Default)]
pub struct EarleyScene {
    /// Consecutive lists.
    pub lists: Vec<ItemList>,
    /// The items of those lists in the order that they were made, which is the timeline. After
    /// them come the items outside the window that they point to, without pointers of their own.
    pub items: Vec<SceneItem>,
    /// The parser got to the end of the text or to an error. Else the counts are of the lists so far.
    pub is_whole: bool,
    /// How many lists the text has. After an error, the last is where the parser stopped.
    pub list_count: usize,
    /// The items in the window's lists. Pruned predictions are not items.
    pub item_count: usize,
    /// The items that the same lists hold without director sets.
    pub unpruned_item_count: usize,
    /// The items in all lists of the text.
    pub total_item_count: usize,
    /// The item `S' → S •` over the whole text, if it is a sentence and the window shows its end.
    pub accepting: Option<usize>,
    /// If the text is no sentence, the terminals that could have come after the last list.
    pub expected: Option<Vec<SymbolId>>,
}

/// The items that end between two tokens.
#[derive(Clone, Debug)]
pub struct ItemList {
    /// The number of tokens before it.
    pub number: usize,
    /// The token that was scanned to get here; nothing for list 0.
    pub scanned: Option<Phrase>,
    /// The next token, which director sets are tested against. `$` at the end.
    pub lookahead: Phrase,
    /// Its part of [`EarleyScene::items`], pruned predictions included.
    pub items: Range<usize>,
    /// How many more entries it has than the budget let in.
    pub omitted: usize,
}

/// An item `A → α • β` with its origin, or a prediction that was kept out.
#[derive(Clone, Debug)]
pub struct SceneItem {
    /// The rule.
    pub rule: RuleId,
    /// The length of `α`.
    pub dot: usize,
    /// The number of the list where the rule was predicted.
    pub origin: usize,
    /// The number of the list that holds it.
    pub list: usize,
    /// The text that `α` derives.
    pub span: Span,
    /// The step that first made it.
    pub step: EarleyStep,
    /// The item that this step was working on; nothing for the start item.
    pub cause: Option<usize>,
    /// One entry for each way to derive `α`; with several, the ambiguity arises here.
    pub pointers: Vec<Pointers>,
    /// For a prediction that was kept out, the director set that lacks the lookahead.
    pub pruned: Option<Vec<SymbolId>>,
    /// Precedence rules it out before the lookahead, so nothing comes of it.
    pub barred: bool,
}

/// One way in which an item's dot came to where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pointers {
    /// The left-pointer: the same rule and origin, with the dot one symbol earlier.
    pub left: usize,
    /// The sub-pointer: the complete item for that symbol; nothing if it is a token. After a Leo
    /// step, the complete item at the bottom of the chain.
    pub sub: Option<usize>,
    /// How many complete items between `sub` and this one Leo's optimisation left out.
    pub skipped: usize,
}

//! What the parser tells whoever watches it. With nobody watching, none of it is compiled.

use super::chart::ItemId;
use crate::grammar::DottedRule;
use crate::id::RuleId;

/// Watches an [`Earley`](super::Earley) parser.
pub trait Observer {
    /// Whether events are wanted.
    const WATCHING: bool = true;

    /// Something has happened in the list with the number `list`.
    fn see(&mut self, list: usize, event: Event);
}

/// Nobody watches.
#[derive(Clone, Copy, Debug)]
pub struct Unobserved;

impl Observer for Unobserved {
    const WATCHING: bool = false;

    #[inline]
    fn see(&mut self, _: usize, _: Event) {}
}

/// One thing that the parser did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// An item was added.
    Made {
        /// The new item.
        item: ItemId,
        /// Its rule and dot.
        rule: DottedRule,
        /// The number of the list where the rule was predicted.
        origin: usize,
        /// The step that made it.
        step: EarleyStep,
        /// The item that the step was working on; nothing for the start item.
        cause: Option<ItemId>,
    },
    /// A rule was not predicted, since its director set lacks the lookahead.
    Pruned {
        /// The rule.
        rule: RuleId,
        /// The item that has the rule's left side after its dot.
        cause: ItemId,
    },
    /// A step came to an item that is there already, by other pointers: an ambiguity.
    MadeAgain {
        /// The item.
        item: ItemId,
    },
    /// A second item is complete for one nonterminal over one stretch of text: an ambiguity.
    CompletedAgain {
        /// The item that was complete first, which sub-pointers refer to.
        first: ItemId,
        /// Its rival.
        item: ItemId,
    },
}

/// The steps that make items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EarleyStep {
    /// `S' → • S`, in list 0.
    Start,
    /// The dot moved over a token.
    Scanner,
    /// The cause has this rule's left side after its dot.
    Predictor,
    /// The dot moved over a nonterminal that is complete.
    Completer,
    /// The top of a chain of completions, reached in one step by Leo's optimisation.
    Leo,
}

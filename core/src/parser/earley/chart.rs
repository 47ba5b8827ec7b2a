//! Earley's lists, back to back in one arena, with ENTIRE's "structure information" on the items.
//!
//! Where the textbook's item has the number of its origin, ours has a [`Goal`]: the prediction of
//! its left side in that list. A goal holds the items that wait for it, so the completer searches
//! nothing. This is ENTIRE's back-pointer.

use alloc::vec::Vec;
use core::iter::successors;
use core::num::NonZeroU32;
use core::ops::{Index, IndexMut};

use super::dots::DotId;
use super::precedence::CurbId;
use crate::id::{SymbolId, define_id};
use crate::lex::Lexeme;
use crate::limit::{Limit, LimitExceeded};

/// About 800 MB. JSON takes three items a token.
const ITEMS: Limit = Limit { unit: "Earley items", max: 32_000_000 };
/// `S → S S | a` reaches this at about 450 tokens.
const POINTERS: Limit = Limit { unit: "derivations of Earley items", max: 16_000_000 };

/// An item. Items are numbered in the order that they are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(NonZeroU32);

define_id! {
    /// A [`Goal`]. The first is that of `S'`, which nothing waits for.
    pub(super) GoalId
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    pub(super) dot: DotId,
    pub(super) goal: GoalId,
    /// The first way in which the dot got here; nothing if it is at the start.
    pub(super) pointers: Option<Pointers>,
    /// The number, from 1, of the latest of its other ways in [`Chart::more_pointers`].
    more: Option<NonZeroU32>,
    /// Before a nonterminal, the next item that waits for the same goal. At the end of the rule,
    /// the next item of this list that completes the same goal.
    pub(super) sibling: Option<ItemId>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pointers {
    /// The item with the dot one symbol earlier.
    pub left: ItemId,
    /// The first item that completed that symbol, which stands for its siblings too; nothing for a
    /// token. After a Leo step, the item at the bottom of the chain.
    pub sub: Option<ItemId>,
}

/// A nonterminal that was predicted in one list.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    pub list: u32,
    /// The item that predicted it. The others that wait for it are that item's siblings.
    pub waiter: Option<ItemId>,
    /// The first item that completed it, in the latest list where any did.
    pub completed: Option<ItemId>,
    /// Leo's transitive item: the waiter at the top of the chain of completions that starts here.
    pub leo_top: Option<ItemId>,
    /// How many complete items lie between the two ends of that chain.
    pub leo_skips: u32,
    /// What precedence forbids here. One nonterminal may be predicted under several curbs.
    pub curb: Option<CurbId>,
}

/// Where a list's part of each arena ends, and the token after the list.
#[derive(Clone, Copy, Debug, Default)]
struct List {
    items_end: u32,
    goals_end: u32,
    more_pointers_end: u32,
    terminal: u32,
    start: u32,
    end: u32,
    reach: u32,
    /// The furthest reach of this token and of all before it.
    furthest_reach: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Chart {
    items: Vec<Item>,
    goals: Vec<Goal>,
    more_pointers: Vec<(Pointers, Option<NonZeroU32>)>,
    /// The closed lists. Items past the last belong to the list that is being made.
    lists: Vec<List>,
    /// The first list in which anything was derived in two ways.
    first_ambiguous_list: Option<usize>,
}

impl ItemId {
    /// The item at `index`. Counting from 1 inside lets an `Option` of it fit in four bytes.
    #[inline]
    pub const fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    /// How many items were made before it.
    #[inline]
    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl Chart {
    pub fn list_count(&self) -> usize {
        self.lists.len()
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub(super) fn goal_count(&self) -> usize {
        self.goals.len()
    }

    /// The number of the first item of a list.
    #[inline]
    pub fn list_start(&self, list: usize) -> usize {
        list.checked_sub(1).map_or(0, |before| self.lists[before].items_end as usize)
    }

    #[inline]
    pub fn items_of(&self, list: usize) -> impl ExactSizeIterator<Item = ItemId> + use<> {
        (self.list_start(list)..self.lists[list].items_end as usize).map(ItemId::new)
    }

    /// The number of the list that holds `item`.
    pub fn list_of(&self, item: ItemId) -> usize {
        self.lists.partition_point(|list| list.items_end as usize <= item.index())
    }

    /// The number of the list where the rule of `item` was predicted.
    #[inline]
    pub fn origin(&self, item: ItemId) -> usize {
        self[self[item].goal].list as usize
    }

    /// The token after a list.
    #[inline]
    pub fn lookahead(&self, list: usize) -> Lexeme {
        let List { terminal, start, end, reach, .. } = self.lists[list];
        let [terminal, start, end, reach] = [terminal, start, end, reach].map(|it| it as usize);
        Lexeme { terminal: SymbolId::new(terminal), start, end, reach }
    }

    /// The end of the token before a list.
    #[inline]
    pub fn offset(&self, list: usize) -> usize {
        list.checked_sub(1).map_or(0, |before| self.lists[before].end as usize)
    }

    /// The number of tokens that end at or before `offset`.
    pub fn tokens_before(&self, offset: usize) -> usize {
        self.lists.partition_point(|list| list.end as usize <= offset)
    }

    /// How many lists were made without a look at any byte from `offset` on.
    pub(super) fn lists_unaffected_by(&self, offset: usize) -> usize {
        self.lists.partition_point(|list| list.furthest_reach as usize <= offset)
    }

    /// Every way in which the dot of `item` got to where it is.
    #[inline]
    pub fn pointers(&self, item: ItemId) -> impl Iterator<Item = Pointers> {
        let first = self[item].pointers.map(|pointers| (pointers, self[item].more));
        successors(first, |(_, more)| more.map(|it| self.more_pointers[it.get() as usize - 1]))
            .map(|(pointers, _)| pointers)
    }

    /// `item` and the siblings after it.
    #[inline]
    pub fn with_siblings(&self, item: ItemId) -> impl Iterator<Item = ItemId> {
        successors(Some(item), |&item| self[item].sibling)
    }

    /// The waiters that the completion of `bottom` leads up through, as long as each is alone.
    pub(super) fn chain(&self, bottom: ItemId) -> impl Iterator<Item = ItemId> {
        let waiter = |item: &ItemId| self[self[*item].goal].waiter;
        successors(waiter(&bottom), waiter)
    }

    /// Whether anything was derived in two ways, even something that led nowhere.
    pub(super) fn is_ambiguous(&self) -> bool {
        self.first_ambiguous_list.is_some()
    }

    /// How many complete items a Leo step left out above the sub-pointer; 0 for any other step.
    #[inline]
    pub fn skipped(&self, pointers: Pointers) -> usize {
        let goal = pointers.sub.map(|sub| &self[self[sub].goal]);
        goal.filter(|goal| goal.leo_top == Some(pointers.left))
            .map_or(0, |goal| goal.leo_skips as usize)
    }

    #[inline]
    pub(super) fn add_item(
        &mut self,
        dot: DotId,
        goal: GoalId,
        pointers: Option<Pointers>,
    ) -> ItemId {
        self.items.push(Item { dot, goal, pointers, more: None, sibling: None });
        ItemId::new(self.items.len() - 1)
    }

    #[inline]
    pub(super) fn add_pointers(&mut self, item: ItemId, pointers: Pointers) {
        self.more_pointers.push((pointers, self[item].more));
        self[item].more = NonZeroU32::new(self.more_pointers.len() as u32);
        self.first_ambiguous_list.get_or_insert(self.lists.len());
    }

    /// Records that `rival` completes the same goal as `first`, in the same list.
    #[inline]
    pub(super) fn add_rival(&mut self, first: ItemId, rival: ItemId) {
        self[rival].sibling = self[first].sibling.replace(rival);
        self.first_ambiguous_list.get_or_insert(self.lists.len());
    }

    #[inline]
    pub(super) fn add_goal(
        &mut self,
        list: usize,
        waiter: Option<ItemId>,
        curb: Option<CurbId>,
    ) -> GoalId {
        self.goals.push(Goal {
            list: list as u32,
            waiter,
            completed: None,
            leo_top: None,
            leo_skips: 0,
            curb,
        });
        GoalId::new(self.goals.len() - 1)
    }

    #[inline]
    pub(super) fn end_list(&mut self, lookahead: Lexeme) {
        let reach = lookahead.reach as u32;
        self.lists.push(List {
            items_end: self.items.len() as u32,
            goals_end: self.goals.len() as u32,
            more_pointers_end: self.more_pointers.len() as u32,
            terminal: lookahead.terminal.index() as u32,
            start: lookahead.start as u32,
            end: lookahead.end as u32,
            reach,
            furthest_reach: self.lists.last().map_or(reach, |list| list.furthest_reach.max(reach)),
        });
    }

    /// Keeps only the first `count` lists.
    pub(super) fn truncate(&mut self, count: usize) {
        self.lists.truncate(count);
        self.first_ambiguous_list.take_if(|list| *list >= count);
        let last = self.lists.last().copied().unwrap_or_default();
        self.goals.truncate(last.goals_end as usize);
        self.more_pointers.truncate(last.more_pointers_end as usize);
        // New items will take these numbers, and must not seem to have completed anything.
        for item in self.items.drain(last.items_end as usize..) {
            if let Some(goal) = self.goals.get_mut(item.goal.index()) {
                goal.completed = None;
            }
        }
    }

    #[inline]
    pub(super) fn check_size(&self) -> Result<(), LimitExceeded> {
        ITEMS.track(self.items.len())?;
        POINTERS.track(self.more_pointers.len())
    }
}

impl Index<ItemId> for Chart {
    type Output = Item;

    #[inline]
    fn index(&self, item: ItemId) -> &Item {
        &self.items[item.index()]
    }
}

impl IndexMut<ItemId> for Chart {
    #[inline]
    fn index_mut(&mut self, item: ItemId) -> &mut Item {
        &mut self.items[item.index()]
    }
}

impl Index<GoalId> for Chart {
    type Output = Goal;

    #[inline]
    fn index(&self, goal: GoalId) -> &Goal {
        &self.goals[goal.index()]
    }
}

impl IndexMut<GoalId> for Chart {
    #[inline]
    fn index_mut(&mut self, goal: GoalId) -> &mut Goal {
        &mut self.goals[goal.index()]
    }
}

//! Makes one list: the scanner, the predictor and the completer (ENTIRE, "Exhaustive Parsing" and
//! "Combined Parsing"), and Leo's step ("A General Context-Free Parsing Algorithm Running in Linear
//! Time on Every LR(k) Grammar Without Using Lookahead", 1991).
//!
//! Each item is worked on once, in the order of the list. A goal is predicted once and completed
//! once per list, which also ends cycles. An empty phrase may be complete before all who wait for
//! it are known, so the predictor moves a latecomer's dot at once.

use alloc::vec::Vec;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use super::Options;
use super::chart::{Chart, GoalId, ItemId, Pointers};
use super::dots::{DotId, Dots, Next};
use super::observer::{EarleyStep, Event, Observer};
use super::precedence::CurbId;
use crate::id::SymbolId;
use crate::language::Language;
use crate::limit::{Limit, LimitExceeded};

/// All other work leaves an item or a pointer behind, and is bounded by the chart's size.
const RULES_TRIED: Limit = Limit { unit: "rules tried by Earley's predictor", max: 2_000_000_000 };

/// Memory that is needed only while a list is open.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    /// By nonterminal, its latest goal and the last item that waits for that.
    predicted: Vec<Option<(GoalId, ItemId)>>,
    /// The same for the goals of the open list that have a curb.
    curbed: HashMap<(SymbolId, CurbId), Option<(GoalId, ItemId)>>,
    /// The items of the open list that the completer could come to a second time.
    advanced: HashMap<(DotId, GoalId), ItemId>,
}

pub(super) struct Steps<'a, O> {
    pub chart: &'a mut Chart,
    language: &'a Language,
    dots: &'a Dots,
    scratch: &'a mut Scratch,
    options: Options,
    observer: &'a mut O,
    /// The open list's number, first item and first goal.
    list: usize,
    first_item: ItemId,
    first_goal: GoalId,
    rules_tried: usize,
}

impl<'a, O: Observer> Steps<'a, O> {
    pub fn new(
        language: &'a Language,
        dots: &'a Dots,
        chart: &'a mut Chart,
        scratch: &'a mut Scratch,
        options: Options,
        observer: &'a mut O,
    ) -> Self {
        scratch.predicted.clear();
        scratch.predicted.resize(language.grammar.symbol_count(), None);
        let (first_item, first_goal) = (ItemId::new(0), GoalId::new(0));
        Self {
            chart,
            language,
            dots,
            scratch,
            options,
            observer,
            list: 0,
            first_item,
            first_goal,
            rules_tried: 0,
        }
    }

    /// The scanner. Opens list `number`, and says whether any item got into it.
    #[inline]
    pub fn make_kernel(&mut self, number: usize) -> bool {
        self.list = number;
        self.first_item = ItemId::new(self.chart.item_count());
        self.first_goal = GoalId::new(self.chart.goal_count());
        let Some(previous) = number.checked_sub(1) else {
            let goal = self.chart.add_goal(0, None, None);
            self.add(DotId::START, goal, None, EarleyStep::Start, None);
            return true;
        };
        let token = self.chart.lookahead(previous).terminal;
        for left in self.chart.items_of(previous) {
            let (dot, goal) = (self.chart[left].dot, self.chart[left].goal);
            if self.can_scan(left, token) {
                let pointers = Some(Pointers { left, sub: None });
                self.add(dot.advanced(), goal, pointers, EarleyStep::Scanner, Some(left));
            }
        }
        self.chart.item_count() > self.first_item.index()
    }

    #[inline]
    pub fn can_scan(&self, item: ItemId, token: SymbolId) -> bool {
        self.dots[self.chart[item].dot].next == Next::Terminal(token)
            && !self.dots.bars(self.language, self.chart, item, token)
    }

    /// Applies the predictor and the completer until no new item can be added.
    #[inline]
    pub fn close(&mut self, lookahead: SymbolId) -> Result<(), LimitExceeded> {
        // Clearing takes time in the capacity, which one long list must not raise for all others.
        let last_size = self.scratch.advanced.len();
        if last_size > 0 {
            self.scratch.advanced.clear();
            if self.scratch.advanced.capacity() > 8 * last_size + 64 {
                self.scratch.advanced.shrink_to(last_size);
            }
        }
        self.scratch.curbed.clear();
        let mut next = self.first_item.index();
        while next < self.chart.item_count() {
            let item = ItemId::new(next);
            match self.dots[self.chart[item].dot].next {
                Next::Terminal(_) => {}
                _ if self.dots.bars(self.language, self.chart, item, lookahead) => {}
                Next::Nonterminal(symbol) => self.predict(item, symbol, lookahead),
                Next::End => self.complete(item),
            }
            self.chart.check_size()?;
            next += 1;
        }
        if self.options.leo {
            self.find_leo_tops();
        }
        RULES_TRIED.check(self.rules_tried)
    }

    #[inline]
    fn predict(&mut self, item: ItemId, symbol: SymbolId, lookahead: SymbolId) {
        let curb = self.dots.precedence.as_ref().and_then(|precedence| {
            let (dot, goal) = (self.chart[item].dot, self.chart[item].goal);
            precedence.curb(self.dots[dot].rule, symbol, self.chart[goal].curb)
        });
        let predicted = match curb {
            None => &mut self.scratch.predicted[symbol.index()],
            Some(curb) => self.scratch.curbed.entry((symbol, curb)).or_default(),
        };
        if let Some((goal, last_waiter)) = predicted.filter(|&(goal, _)| goal >= self.first_goal) {
            *predicted = Some((goal, item));
            self.chart[last_waiter].sibling = Some(item);
            if let Some(empty) = self.chart[goal].completed {
                self.advance(item, empty, EarleyStep::Completer);
            }
            return;
        }
        let goal = self.chart.add_goal(self.list, Some(item), curb);
        *predicted = Some((goal, item));
        let predictions = self.dots.predictions(symbol);
        self.rules_tried += predictions.len();
        for &(rule, dot) in predictions {
            if !self.options.director_sets
                || self.language.analysis.director(rule).contains(lookahead.index())
            {
                self.add(dot, goal, None, EarleyStep::Predictor, Some(item));
            } else {
                self.observer.see(self.list, Event::Pruned { rule, cause: item });
            }
        }
    }

    #[inline]
    fn complete(&mut self, item: ItemId) {
        let id = self.chart[item].goal;
        let goal = self.chart[id];
        if let Some(first) = goal.completed.filter(|&first| first >= self.first_item) {
            // The waiters have moved on already, and their sub-pointers stand for this item too.
            self.chart.add_rival(first, item);
            self.observer.see(self.list, Event::CompletedAgain { first, item });
            return;
        }
        self.chart[id].completed = Some(item);
        if let Some(top) = goal.leo_top.filter(|_| goal.leo_skips > 0) {
            return self.advance(top, item, EarleyStep::Leo);
        }
        let mut next = goal.waiter;
        while let Some(waiter) = next {
            self.advance(waiter, item, EarleyStep::Completer);
            next = self.chart[waiter].sibling;
        }
    }

    /// Moves the dot of `left` over the nonterminal that `sub` completes.
    #[inline]
    fn advance(&mut self, left: ItemId, sub: ItemId, step: EarleyStep) {
        let (dot, goal) = (self.chart[left].dot, self.chart[left].goal);
        let pointers = Pointers { left, sub: Some(sub) };
        // A rule's first symbol starts at the origin, so only Leo's step can move over it twice.
        if self.dots[dot].rule.dot > 0 || self.dots[dot].recurs_on_right {
            match self.scratch.advanced.entry((dot, goal)) {
                Entry::Vacant(entry) => entry.insert(ItemId::new(self.chart.item_count())),
                Entry::Occupied(entry) => {
                    let item = *entry.get();
                    self.chart.add_pointers(item, pointers);
                    return self.observer.see(self.list, Event::MadeAgain { item });
                }
            };
        }
        self.add(dot.advanced(), goal, Some(pointers), step, Some(sub));
    }

    /// If the only waiter for a goal is `B → α • A`, to complete `A` is to complete `B` and nothing
    /// else. Each new goal notes where that chain ends. Only right recursion makes a chain long, so
    /// other rules are left to the completer, and their items stay in the lists.
    #[inline]
    fn find_leo_tops(&mut self) {
        for goal in (self.first_goal.index()..self.chart.goal_count()).map(GoalId::new) {
            let Some(waiter) = self.chart[goal].waiter else { continue };
            let item = self.chart[waiter];
            if item.sibling.is_none() && self.dots[item.dot].recurs_on_right {
                // The waiter's own goal is older, so its chain is known.
                let above = self.chart[item.goal];
                let goal = &mut self.chart[goal];
                goal.leo_top = above.leo_top.or(Some(waiter));
                goal.leo_skips = above.leo_top.map_or(0, |_| above.leo_skips + 1);
            }
        }
    }

    #[inline]
    fn add(
        &mut self,
        dot: DotId,
        goal: GoalId,
        pointers: Option<Pointers>,
        step: EarleyStep,
        cause: Option<ItemId>,
    ) {
        let item = self.chart.add_item(dot, goal, pointers);
        if O::WATCHING {
            let (rule, origin) = (self.dots[dot].rule, self.chart.origin(item));
            self.observer.see(self.list, Event::Made { item, rule, origin, step, cause });
        }
    }
}

//! Watches the parser make the lists of a window, and turns what it did into an [`EarleyScene`].

use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

use super::{EarleyRequest, EarleyScene, ItemList, MOST_POINTERS, Pointers, SceneItem};
use crate::grammar::DottedRule;
use crate::id::SymbolId;
use crate::language::Language;
use crate::limit::LimitExceeded;
use crate::parser::earley::{Chart, Earley, EarleyStep, Event, ItemId, Observer, Verdict};
use crate::scene::stack::Phrase;
use crate::text::Span;

impl Earley {
    /// The lists around `request.focus`, as the parser makes them once more under observation.
    pub fn scene(
        &mut self,
        language: &Language,
        request: EarleyRequest,
    ) -> Result<EarleyScene, LimitExceeded> {
        let mut scene = EarleyScene {
            is_whole: self.verdict().is_some(),
            list_count: self.list_count(),
            total_item_count: self.item_count(),
            expected: match self.verdict() {
                Some(Verdict::Rejected { expected, .. }) => Some(expected.clone()),
                _ => None,
            },
            ..EarleyScene::default()
        };
        let window = window(self.chart(), request);
        let mut logs = Vec::new();
        for number in window.clone() {
            let (mut log, mut unpruned) = (Log::new(request.budget), Log::new(0));
            self.replay(language, number, self.options().director_sets, &mut log)?;
            self.replay(language, number, false, &mut unpruned)?;
            scene.item_count += self.chart().items_of(number).len();
            scene.unpruned_item_count += unpruned.count;
            logs.push(log);
        }

        // Pruned predictions can overfill the budget. The longest lists then give way.
        let total = |most: usize| logs.iter().map(|log| log.events.len().min(most)).sum::<usize>();
        let mut most = logs.iter().map(|log| log.events.len()).max().unwrap_or(0);
        while total(most) > request.budget.saturating_mul(2) {
            most /= 2;
        }
        let mut builder =
            Builder { earley: self, language, scene, places: HashMap::new(), shown: Vec::new() };
        for (number, log) in window.zip(&logs) {
            builder.add_list(number, &log.events[..most.min(log.events.len())], log.count);
        }
        Ok(builder.link())
    }
}

/// The lists nearest to the focus that fit the request. There is at least one, if there are any.
fn window(chart: &Chart, request: EarleyRequest) -> Range<usize> {
    let Some(last) = chart.list_count().checked_sub(1) else { return 0..0 };
    let centre = chart.tokens_before(request.focus).min(last);
    let fits = |it: &Range<usize>| {
        it.end <= last + 1
            && it.len() <= request.lists
            && chart.list_start(it.end) - chart.list_start(it.start) <= request.budget
    };
    let mut window = centre..centre + 1;
    loop {
        let before = window.len();
        window = Some(window.start.saturating_sub(1)..window.end).filter(fits).unwrap_or(window);
        window = Some(window.start..window.end + 1).filter(fits).unwrap_or(window);
        if window.len() == before {
            return window;
        }
    }
}

/// The items and pruned predictions of one list: the first so many, and how many there are.
struct Log {
    events: Vec<Event>,
    room: usize,
    count: usize,
}

impl Log {
    fn new(room: usize) -> Self {
        Self { events: Vec::new(), room, count: 0 }
    }
}

impl Observer for Log {
    fn see(&mut self, _: usize, event: Event) {
        if matches!(event, Event::Made { .. } | Event::Pruned { .. }) {
            self.count += 1;
            self.events.extend((self.count <= self.room).then_some(event));
        }
    }
}

struct Builder<'a> {
    earley: &'a Earley,
    language: &'a Language,
    scene: EarleyScene,
    /// Where each item is in the scene.
    places: HashMap<ItemId, usize>,
    /// For each entry of the window, its item unless it was pruned, and its cause.
    shown: Vec<(Option<ItemId>, Option<ItemId>)>,
}

impl Builder<'_> {
    fn add_list(&mut self, number: usize, events: &[Event], count: usize) {
        let chart = self.earley.chart();
        // The replay numbered its copies of the list's items from the end of the chart.
        let original = |item: ItemId| match item.index().checked_sub(chart.item_count()) {
            Some(nth) => ItemId::new(chart.list_start(number) + nth),
            None => item,
        };
        let first = self.scene.items.len();
        for &event in events {
            match event {
                Event::Made { item, step, cause, .. } => {
                    self.add_item(original(item), step);
                    self.shown.push((Some(original(item)), cause.map(original)));
                }
                Event::Pruned { rule, cause } => {
                    let director = self.language.analysis.director(rule).ones().map(SymbolId::new);
                    let item = self.entry(
                        DottedRule { rule, dot: 0 },
                        number,
                        number,
                        EarleyStep::Predictor,
                    );
                    self.scene.items.push(SceneItem { pruned: Some(director.collect()), ..item });
                    self.shown.push((None, Some(original(cause))));
                }
                _ => {}
            }
        }
        let token = |list| {
            let lexeme = chart.lookahead(list);
            Phrase { symbol: lexeme.terminal, span: lexeme.span() }
        };
        self.scene.lists.push(ItemList {
            number,
            scanned: number.checked_sub(1).map(token),
            lookahead: token(number),
            items: first..self.scene.items.len(),
            omitted: count - events.len(),
        });
    }

    /// Fills in causes and pointers, which may lead to later items and out of the window.
    fn link(mut self) -> EarleyScene {
        let chart = self.earley.chart();
        self.scene.accepting =
            self.earley.accepting_item().and_then(|it| self.places.get(&it).copied());
        for (place, (item, cause)) in core::mem::take(&mut self.shown).into_iter().enumerate() {
            self.scene.items[place].cause = cause.map(|it| self.place(it));
            // In the chart, one sub-pointer stands for all the items that complete its phrase.
            let ways = item.into_iter().flat_map(|it| chart.pointers(it)).flat_map(|way| {
                let subs = way.sub.into_iter().flat_map(|sub| chart.with_siblings(sub).map(Some));
                subs.chain(way.sub.is_none().then_some(None)).map(move |sub| (way, sub))
            });
            for (way, sub) in ways.take(MOST_POINTERS) {
                let (left, sub) = (self.place(way.left), sub.map(|it| self.place(it)));
                self.scene.items[place].pointers.push(Pointers {
                    left,
                    sub,
                    skipped: chart.skipped(way),
                });
            }
        }
        self.scene
    }

    /// Where `item` is in the scene. One from outside the window is added.
    fn place(&mut self, item: ItemId) -> usize {
        if let Some(&place) = self.places.get(&item) {
            return place;
        }
        let chart = self.earley.chart();
        let step = match chart.pointers(item).next() {
            None if item.index() == 0 => EarleyStep::Start,
            None => EarleyStep::Predictor,
            Some(way) if way.sub.is_none() => EarleyStep::Scanner,
            Some(way) if chart.skipped(way) > 0 => EarleyStep::Leo,
            Some(_) => EarleyStep::Completer,
        };
        self.add_item(item, step)
    }

    fn add_item(&mut self, item: ItemId, step: EarleyStep) -> usize {
        let chart = self.earley.chart();
        let entry = self.entry(
            self.earley.dotted_rule(item),
            chart.origin(item),
            chart.list_of(item),
            step,
        );
        self.places.insert(item, self.scene.items.len());
        let barred = self.earley.is_barred(self.language, item);
        self.scene.items.push(SceneItem { barred, ..entry });
        self.scene.items.len() - 1
    }

    fn entry(&self, dotted: DottedRule, origin: usize, list: usize, step: EarleyStep) -> SceneItem {
        let chart = self.earley.chart();
        let end = chart.offset(list);
        let span = Span::new(chart.lookahead(origin).start.min(end), end);
        let (rule, dot) = (dotted.rule, dotted.dot as usize);
        SceneItem {
            rule,
            dot,
            origin,
            list,
            span,
            step,
            cause: None,
            pointers: Vec::new(),
            pruned: None,
            barred: false,
        }
    }
}

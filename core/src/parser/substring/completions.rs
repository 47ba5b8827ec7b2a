//! The most general completions of a fragment, simplest first, one at a time (Rekers and Koorn,
//! section 5.2).
//!
//! A completion is a tree of cut phrases. Three rules leave finitely many:
//! 1. No symbol derives itself around one part of the fragment.
//! 2. No cycles, which is the first rule with nothing invented.
//! 3. Of two rules that go on from the same members, only the shorter is finished ([`Simplest`]).
//!
//! The search is A*, from the root down. Its estimate is the exact cost without the first rule.
//! Trees that invent the same symbols are one completion.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use hashbrown::{HashMap, HashSet};

use crate::analysis::shortest::Shortest;
use crate::grammar::{DottedRule, Grammar};
use crate::id::SymbolId;
use crate::language::Language;
use crate::limit::{Limit, LimitExceeded};
use crate::parser::glr::{Cut, CutId, CutPhrase, Cuts};

const STEPS: Limit = Limit { unit: "steps in the search for completions", max: 5_000_000 };

/// What is invented counts for this many nodes, so that the size of a tree only breaks ties.
const INVENTED: u64 = 1 << 24;

/// A sentential form around the fragment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// What it invents before the fragment.
    pub before: Vec<SymbolId>,
    /// And after it.
    pub after: Vec<SymbolId>,
    /// Its cut phrases, parents first and left to right, without the tokens.
    pub steps: Vec<Step>,
}

/// A phrase, and which of its cuts is taken.
pub type Step = (CutId, usize);

/// What makes one completion simpler than another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// It invents fewer symbols.
    Symbols,
    /// Fewer tokens would have to be typed after the fragment.
    TokensAfter,
}

/// The third rule.
pub struct Simplest<'a> {
    language: &'a Language,
    known: HashMap<DottedRule, bool>,
}

impl<'a> Simplest<'a> {
    /// For the rules of `language`.
    pub fn new(language: &'a Language) -> Self {
        Self { language, known: HashMap::new() }
    }

    /// Whether no shorter rule has the same left side, and the same members before the dot.
    pub fn admits(&mut self, item: DottedRule) -> bool {
        let Language { grammar, analysis, .. } = self.language;
        let rule = grammar.rule(item.rule);
        *self.known.entry(item).or_insert_with(|| {
            let rivals = analysis.useful_rules_of(grammar, rule.lhs);
            !rivals.map(|it| &grammar.rule(it).rhs).any(|rival| {
                rival.len() < rule.rhs.len() && rival.starts_with(&rule.rhs[..item.dot as usize])
            })
        })
    }
}

/// A search that can be resumed.
#[derive(Debug)]
pub struct Completions {
    /// What it searches.
    pub cuts: Cuts,
    shortest: Shortest,
    measure: Measure,
    /// By phrase, the cost of its cheapest tree.
    least: Vec<u64>,
    partials: Vec<Partial>,
    /// By the least cost of the whole, and then nearest to done.
    queue: BinaryHeap<Reverse<(u64, u64, usize)>>,
    expanded: HashSet<Outlook>,
    strings: Strings,
    steps: usize,
}

/// A tree with at most two phrases that have no cut yet.
#[derive(Clone, Copy, Debug)]
struct Partial {
    outlook: Outlook,
    cost: u64,
    came_from: Option<(usize, Step)>,
}

/// All that decides which completions can come of a partial tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Outlook {
    open: [Option<CutId>; 2],
    /// The symbols above the first open phrase that hold the same part of the fragment.
    chain: u32,
    before: u32,
    /// From its end backwards.
    after: u32,
}

/// Strings that grow at one end, and are equal if their numbers are. The empty one is 0.
#[derive(Debug, Default)]
struct Strings {
    links: Vec<(u32, SymbolId)>,
    numbers: HashMap<(u32, SymbolId), u32>,
}

impl Strings {
    fn push(&mut self, string: u32, symbol: SymbolId) -> u32 {
        *self.numbers.entry((string, symbol)).or_insert_with(|| {
            self.links.push((string, symbol));
            self.links.len() as u32
        })
    }

    fn backwards(&self, string: u32) -> impl Iterator<Item = SymbolId> {
        let link = |string: u32| string.checked_sub(1).map(|it| self.links[it as usize]);
        core::iter::successors(link(string), move |it| link(it.0)).map(|it| it.1)
    }
}

impl Completions {
    /// Prepares to search `cuts`.
    pub fn new(grammar: &Grammar, cuts: Cuts, measure: Measure) -> Self {
        let (least, partials, queue, expanded, strings) = Default::default();
        let shortest = Shortest::new(grammar);
        let mut this =
            Self { cuts, shortest, measure, least, partials, queue, expanded, strings, steps: 0 };
        this.least = this.least_costs(grammar);
        if let root @ Some(_) = this.cuts.root {
            let outlook = Outlook { open: [root, None], ..Outlook::default() };
            this.propose(Partial { outlook, cost: 0, came_from: None });
        }
        this
    }

    /// The next simplest, if there is one more.
    pub fn next(&mut self, grammar: &Grammar) -> Result<Option<Completion>, LimitExceeded> {
        while let Some(&Reverse((_, _, index))) = self.queue.peek() {
            STEPS.check(self.steps)?;
            self.queue.pop();
            let outlook = self.partials[index].outlook;
            if !self.expanded.insert(outlook) {
                continue;
            }
            match outlook.open[0] {
                None => return Ok(Some(self.completion(index))),
                Some(phrase) => self.expand(grammar, index, phrase),
            }
        }
        Ok(None)
    }

    /// What a cut invents before and after its members. A helper gives way to its shortest rule.
    pub fn invented(&self, grammar: &Grammar, cut: &Cut) -> [Vec<SymbolId>; 2] {
        let rhs = &grammar.rule(cut.rule).rhs;
        [&rhs[..cut.seen.start as usize], &rhs[cut.seen.end as usize..]].map(|members| {
            let (mut written, mut pending) = (Vec::new(), Vec::from_iter(members.iter().rev()));
            while let Some(&symbol) = pending.pop() {
                match self.shortest.rule(symbol).filter(|_| grammar.is_helper(symbol)) {
                    Some(rule) => pending.extend(grammar.rule(rule).rhs.iter().rev()),
                    None => written.push(symbol),
                }
            }
            written
        })
    }

    fn cost(&self, [before, after]: &[Vec<SymbolId>; 2]) -> u64 {
        1 + INVENTED
            * match self.measure {
                Measure::Symbols => (before.len() + after.len()) as u64,
                Measure::TokensAfter => self.shortest.length(after).into(),
            }
    }

    /// Knuth's generalisation of Dijkstra's algorithm.
    fn least_costs(&self, grammar: &Grammar) -> Vec<u64> {
        let phrases = &self.cuts.phrases;
        let mut users = vec![Vec::new(); phrases.len()];
        let mut ready = BinaryHeap::new();
        for (index, phrase) in phrases.iter().enumerate() {
            ready.extend(phrase.cuts.is_empty().then_some(Reverse((0, 0, index))));
            for cut in &phrase.cuts {
                cut.ends.iter().flatten().for_each(|end| users[end.index()].push((index, cut)));
            }
        }
        let mut least = vec![u64::MAX; phrases.len()];
        while let Some(Reverse((cost, _, index))) = ready.pop() {
            if least[index] != u64::MAX {
                continue;
            }
            least[index] = cost;
            for &(user, cut) in &users[index] {
                let own = self.cost(&self.invented(grammar, cut));
                let cost = own.saturating_add(total(&least, cut.ends));
                ready.extend((cost != u64::MAX).then_some(Reverse((cost, 0_u64, user))));
            }
        }
        least
    }

    fn expand(&mut self, grammar: &Grammar, index: usize, id: CutId) {
        let Partial { outlook, cost, .. } = self.partials[index];
        let (symbol, span) = (self.phrase(id).symbol, self.phrase(id).span);
        let chain = self.strings.push(outlook.chain, symbol);
        let above: HashSet<_> = self.strings.backwards(chain).collect();
        self.steps += above.len();
        if !self.has_way_out(id, above.clone()) {
            return;
        }
        for way in 0..self.phrase(id).cuts.len() {
            let cut = &self.phrase(id).cuts[way];
            let inside = cut.ends.into_iter().flatten().find(|&it| self.phrase(it).span == span);
            if inside.is_some_and(|it| above.contains(&self.phrase(it).symbol)) {
                continue;
            }
            let is_open = |end: &CutId| !self.phrase(*end).cuts.is_empty();
            let mut open = cut.ends.into_iter().chain([outlook.open[1]]).flatten().filter(is_open);
            let open = [open.next(), open.next()];
            let invented = self.invented(grammar, cut);
            let cost = cost.saturating_add(self.cost(&invented));
            let [before, after] = invented;
            self.steps += 1 + before.len() + after.len();
            let mut push = |string, symbol| self.strings.push(string, symbol);
            let outlook = Outlook {
                open,
                chain: if inside.is_some() && inside == open[0] { chain } else { 0 },
                before: before.into_iter().fold(outlook.before, &mut push),
                after: after.into_iter().rev().fold(outlook.after, &mut push),
            };
            self.propose(Partial { outlook, cost, came_from: Some((index, (id, way))) });
        }
    }

    /// Whether a chain from `id` gets to a smaller part of the fragment, or to its only token, past
    /// no symbol of `above`. Without this, a recursive grammar's dead ends would be tried one by one.
    fn has_way_out(&mut self, id: CutId, mut above: HashSet<SymbolId>) -> bool {
        let span = self.phrase(id).span;
        let mut stack = vec![id];
        while let Some(id) = stack.pop() {
            self.steps += 1;
            for cut in &self.phrase(id).cuts {
                let inside =
                    cut.ends.into_iter().flatten().find(|&it| self.phrase(it).span == span);
                let Some(end) = inside.filter(|&it| !self.phrase(it).cuts.is_empty()) else {
                    return true;
                };
                stack.extend(above.insert(self.phrase(end).symbol).then_some(end));
            }
        }
        false
    }

    fn propose(&mut self, partial: Partial) {
        let left = total(&self.least, partial.outlook.open);
        if left != u64::MAX {
            self.queue.push(Reverse((
                partial.cost.saturating_add(left),
                left,
                self.partials.len(),
            )));
            self.partials.push(partial);
        }
    }

    fn completion(&self, index: usize) -> Completion {
        let Partial { outlook, came_from, .. } = self.partials[index];
        let steps = core::iter::successors(came_from, |it| self.partials[it.0].came_from);
        let mut steps: Vec<_> = steps.map(|it| it.1).collect();
        let mut before: Vec<_> = self.strings.backwards(outlook.before).collect();
        steps.reverse();
        before.reverse();
        Completion { before, after: self.strings.backwards(outlook.after).collect(), steps }
    }

    fn phrase(&self, id: CutId) -> &CutPhrase {
        &self.cuts.phrases[id.index()]
    }
}

fn total(least: &[u64], phrases: [Option<CutId>; 2]) -> u64 {
    phrases.iter().flatten().fold(0, |sum: u64, it| sum.saturating_add(least[it.index()]))
}

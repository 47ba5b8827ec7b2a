//! Earley's parser as Schröer's ENTIRE has it, for every context-free grammar.
//!
//! There is a list of items before each token. The scanner makes its kernel, and the predictor and
//! the completer close it (`steps`). Director sets keep out the predictions that the next token
//! rules out, and Leo's optimisation makes right recursion linear. With both off, the lists are
//! exactly the textbook's. Items carry left- and sub-pointers (`chart`), from which a second,
//! top-down pass builds the same dag as GLR does (`descent` for a tree, else `derivation`).
//!
//! Invariants:
//! - Useless rules are never predicted, so every item leads to a sentence, and the first error is
//!   at the first token that the scanner cannot move a dot over.
//! - A list depends only on the tokens before it and on its lookahead, and never changes once it is
//!   closed. After an edit, the lists whose tokens were lexed from untouched text are kept.

mod chart;
mod derivation;
mod descent;
mod dots;
mod expected;
mod observer;
mod precedence;
mod steps;

use alloc::vec::Vec;

pub(crate) use chart::Chart;
pub use chart::ItemId;
pub use observer::{EarleyStep, Event, Observer, Unobserved};

use crate::dag::{Dag, NodeId, Piece};
use crate::grammar::DottedRule;
use crate::id::SymbolId;
use crate::language::Language;
use crate::lex::{Lexeme, Scanner};
use crate::limit::LimitExceeded;
use crate::text::Text;
use derivation::Derivations;
use dots::Dots;
use steps::{Scratch, Steps};

/// The two optimisations. Neither changes a verdict or a dag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// Predict only the rules whose director set holds the next token.
    pub director_sets: bool,
    /// Complete a chain of right-recursive rules in one step.
    pub leo: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { director_sets: true, leo: true }
    }
}

/// Whether a text is a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is.
    Accepted,
    /// It is not.
    Rejected {
        /// The first token that no sentence goes on with.
        found: Lexeme,
        /// Exactly the terminals that some sentence has in its place, in order.
        expected: Vec<SymbolId>,
    },
}

/// A parser, with its lists for the text that it parsed last.
#[derive(Debug, Default)]
pub struct Earley {
    options: Options,
    dots: Dots,
    chart: Chart,
    scratch: Scratch,
    verdict: Option<Verdict>,
    lists_kept: usize,
}

impl Earley {
    /// A parser that has seen no text.
    pub fn new(options: Options) -> Self {
        Self { options, ..Self::default() }
    }

    /// Parses `text`, which up to `first_changed_byte` is the text of the last call. Unless that is
    /// 0, `language` must be the same too.
    pub fn parse(
        &mut self,
        language: &Language,
        text: &Text,
        first_changed_byte: usize,
    ) -> Result<&Verdict, LimitExceeded> {
        self.parse_observed(language, text, first_changed_byte, &mut Unobserved)
    }

    /// Like [`Earley::parse`], and tells `observer` of each step.
    pub fn parse_observed(
        &mut self,
        language: &Language,
        text: &Text,
        first_changed_byte: usize,
        observer: &mut impl Observer,
    ) -> Result<&Verdict, LimitExceeded> {
        self.make_lists(language, text, first_changed_byte, observer, |_| false)?;
        self.judge(language)
    }

    /// Like [`Earley::parse`], but stops with no verdict once there are `lists` past `offset`.
    pub fn parse_until(
        &mut self,
        language: &Language,
        text: &Text,
        first_changed_byte: usize,
        offset: usize,
        lists: usize,
    ) -> Result<(), LimitExceeded> {
        let suffices = |chart: &Chart| {
            let last = chart.list_count().checked_sub(1);
            let goes_on = last.is_some_and(|it| chart.lookahead(it).terminal != SymbolId::END);
            let back = chart.list_count().checked_sub(lists.max(1));
            goes_on && back.is_some_and(|list| chart.offset(list) > offset)
        };
        if self.make_lists(language, text, first_changed_byte, &mut Unobserved, suffices)? {
            self.judge(language)?;
        }
        Ok(())
    }

    /// Goes on from the lists that can be kept, and tells whether it made the last one.
    fn make_lists(
        &mut self,
        language: &Language,
        text: &Text,
        first_changed_byte: usize,
        observer: &mut impl Observer,
        suffices: impl Fn(&Chart) -> bool,
    ) -> Result<bool, LimitExceeded> {
        self.verdict = None;
        self.lists_kept = self.chart.lists_unaffected_by(first_changed_byte);
        if self.lists_kept == 0 {
            self.dots = Dots::new(language);
        }
        self.chart.truncate(self.lists_kept);

        let mut scanner = Scanner::new(&language.lexer, text);
        let mut steps = Steps::new(
            language,
            &self.dots,
            &mut self.chart,
            &mut self.scratch,
            self.options,
            observer,
        );
        while !suffices(steps.chart) {
            let number = steps.chart.list_count();
            if !steps.make_kernel(number) {
                return Ok(true);
            }
            let lookahead = scanner.token_at(steps.chart.offset(number));
            steps.close(lookahead.terminal)?;
            steps.chart.end_list(lookahead);
        }
        Ok(false)
    }

    fn judge(&mut self, language: &Language) -> Result<&Verdict, LimitExceeded> {
        let last = self.chart.list_count() - 1;
        let found = self.chart.lookahead(last);
        let verdict = match self.accepting_item() {
            Some(_) => Verdict::Accepted,
            None => Verdict::Rejected { found, expected: self.expected(language, last)? },
        };
        Ok(self.verdict.insert(verdict))
    }

    /// The terminals that can come after the last list.
    fn expected(
        &mut self,
        language: &Language,
        last: usize,
    ) -> Result<Vec<SymbolId>, LimitExceeded> {
        if self.dots.precedence.is_none() {
            return Ok(expected::after(language, &self.dots, &self.chart, last));
        }
        // What is barred depends on the lookahead, so the list is made again for each terminal.
        let mut expected = Vec::new();
        for terminal in language.grammar.terminals() {
            let (first, Self { dots, chart, scratch, options, .. }) =
                (self.item_count(), &mut *self);
            chart.truncate(last + 1);
            let mut observer = Unobserved;
            let mut steps = Steps::new(language, dots, chart, scratch, *options, &mut observer);
            steps.make_kernel(last);
            let closed = steps.close(terminal);
            let goes_on =
                (first..steps.chart.item_count()).map(ItemId::new).any(|item| match terminal {
                    SymbolId::END => dots.accepts(steps.chart[item].dot),
                    _ => steps.can_scan(item, terminal),
                });
            chart.truncate(last + 1);
            closed?;
            expected.extend(goes_on.then_some(terminal));
        }
        Ok(expected)
    }

    /// Whether a static filter kept every step away from an item of a closed list.
    pub(crate) fn is_barred(&self, language: &Language, item: ItemId) -> bool {
        let lookahead = self.chart.lookahead(self.chart.list_of(item)).terminal;
        self.dots.bars(language, &self.chart, item, lookahead)
    }

    /// The verdict of the last parse; nothing if there was none, or if it stopped early.
    pub fn verdict(&self) -> Option<&Verdict> {
        self.verdict.as_ref()
    }

    /// Builds the dag of the last text and gives its root; nothing if the text is no sentence.
    pub fn build_dag(
        &self,
        language: &Language,
        dag: &mut Dag,
    ) -> Result<Option<NodeId>, LimitExceeded> {
        let Some(accepting) = self.accepting_item() else { return Ok(None) };
        if !self.chart.is_ambiguous()
            && let Some(root) =
                descent::descend(&language.grammar, &self.dots, &self.chart, dag, accepting)?
        {
            return Ok(Some(root));
        }
        let pieces =
            Derivations::new(&language.grammar, &self.dots, &self.chart, dag).build(accepting)?;
        Ok(Some(pieces[0].node))
    }

    /// Builds what did parse of a text that is no sentence: phrases and tokens that, side by side,
    /// cover the text before the error.
    pub fn build_pieces(
        &self,
        language: &Language,
        dag: &mut Dag,
    ) -> Result<Vec<Piece>, LimitExceeded> {
        let Some(last) = self.chart.list_count().checked_sub(1) else { return Ok(Vec::new()) };
        // The item that began earliest has the most of the text gathered into phrases.
        let items = self.chart.items_of(last).filter(|&it| {
            !self.dots[self.chart[it].dot].is_end() || self.dots.accepts(self.chart[it].dot)
        });
        let Some(item) = items.min_by_key(|&it| self.chart.origin(it)) else {
            return Ok(Vec::new());
        };
        let mut pieces =
            Derivations::new(&language.grammar, &self.dots, &self.chart, dag).build(item)?;
        pieces.retain(|piece| !dag[piece.node].is_empty());
        Ok(pieces)
    }

    /// The options that it was made with.
    pub fn options(&self) -> Options {
        self.options
    }

    /// The number of lists: one for each token up to the error, and one for `$`.
    pub fn list_count(&self) -> usize {
        self.chart.list_count()
    }

    /// How many of them the last parse took over from the one before.
    pub fn lists_kept(&self) -> usize {
        self.lists_kept
    }

    /// The number of items in all lists.
    pub fn item_count(&self) -> usize {
        self.chart.item_count()
    }

    /// How many of them the last parse made.
    pub fn items_made(&self) -> usize {
        self.item_count() - self.chart.list_start(self.lists_kept)
    }

    pub(crate) fn chart(&self) -> &Chart {
        &self.chart
    }

    /// The rule and the dot of an item.
    pub(crate) fn dotted_rule(&self, item: ItemId) -> DottedRule {
        self.dots[self.chart[item].dot].rule
    }

    /// `S' → S •` in the last list, if `$` comes next.
    pub(crate) fn accepting_item(&self) -> Option<ItemId> {
        let last = self.chart.list_count().checked_sub(1)?;
        let at_end = self.chart.lookahead(last).terminal == SymbolId::END;
        self.chart.items_of(last).find(|&item| at_end && self.dots.accepts(self.chart[item].dot))
    }

    /// Makes list `number` once more, for `observer` to watch, and then drops the copy. Its items
    /// are numbered from [`Earley::item_count`] on.
    ///
    /// Director sets may be switched here without remaking earlier lists: what they kept out of
    /// those could not have got past the token that followed.
    pub(crate) fn replay(
        &mut self,
        language: &Language,
        number: usize,
        director_sets: bool,
        observer: &mut impl Observer,
    ) -> Result<(), LimitExceeded> {
        let options = Options { director_sets, ..self.options };
        let (list_count, lookahead) = (self.chart.list_count(), self.chart.lookahead(number));
        self.chart.truncate(list_count);
        let mut steps =
            Steps::new(language, &self.dots, &mut self.chart, &mut self.scratch, options, observer);
        steps.make_kernel(number);
        let outcome = steps.close(lookahead.terminal);
        self.chart.truncate(list_count);
        outcome
    }
}

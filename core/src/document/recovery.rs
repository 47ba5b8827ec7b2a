//! History-based, non-correcting error recovery (Wagner and Graham, section 4.3).
//!
//! The text as a whole is no sentence, so the history takes in those pending sites that leave it
//! one. Taking in a site is an ordinary incremental parse of the history's text with that site
//! changed: the dag is always the true dag of some sentence, and has no error nodes. Sites in one
//! non-deterministic region go in together or not at all.
//!
//! Only the sites that an edit touched and their nearest neighbours are tried, so the errors that
//! stand elsewhere cost a keystroke nothing.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::Store;
use super::incremental::{History, Incremental, succeed};
use crate::dag::Piece;
use crate::lex::Scanner;
use crate::limit::LimitExceeded;
use crate::parser::glr::{Allowance, Ending};
use crate::site::Sites;
use crate::text::Span;

/// How many older sites on either side may be what a touched one mends, or is mended by.
const NEIGHBOURS: usize = 2;
/// An older site may be huge. Trying it again gets this many steps, and some for each new byte.
const RETRY_STEPS: usize = 4000;
const RETRY_STEPS_PER_BYTE: usize = 32;

/// Pending sites that go in together, named by their place in the text as it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Unit {
    span: Span,
    touched: bool,
}

impl Incremental {
    /// Takes in what it can of the pending sites in and around `edited`.
    pub fn incorporate_some(
        &mut self,
        store: &mut Store,
        edited: &Sites,
    ) -> Result<(), LimitExceeded> {
        let Some(history) = self.history.as_ref().filter(|it| it.pending.len() > 1) else {
            return Ok(());
        };
        let mut left = units(store, history, edited);
        let touched =
            |units: &[Unit]| units.iter().copied().filter(|it| it.touched).collect::<Vec<_>>();
        let bytes: usize = touched(&left).iter().map(|unit| unit.span.len()).sum();

        let tried = touched(&left);
        self.incorporate_most(store, tried.clone(), &mut left, usize::MAX)?;
        if tried.len() > 1 {
            for unit in touched(&left) {
                self.incorporate_most(store, vec![unit], &mut left, usize::MAX)?;
            }
        }
        let allowance = RETRY_STEPS + RETRY_STEPS_PER_BYTE * bytes;
        if left.iter().any(|unit| !unit.touched) {
            self.incorporate_most(store, left.clone(), &mut left, allowance)?;
        }
        // Two sites that mend each other are most often next to each other.
        for pair in left.clone().windows(2).filter(|pair| pair[0].touched || pair[1].touched) {
            if pair.iter().all(|unit| left.contains(unit)) {
                self.incorporate(store, pair, &mut left, allowance)?;
            }
        }
        Ok(())
    }

    /// Tries `units` together, and each time that fails leaves out the last one before the error.
    fn incorporate_most(
        &mut self,
        store: &mut Store,
        mut units: Vec<Unit>,
        left: &mut Vec<Unit>,
        allowance: usize,
    ) -> Result<(), LimitExceeded> {
        while !units.is_empty()
            && let Some(error) = self.incorporate(store, &units, left, allowance)?
        {
            units.remove(units.partition_point(|unit| unit.span.from <= error).saturating_sub(1));
        }
        Ok(())
    }

    /// Takes in `units` and removes them from `left`, or says where in the text that fails.
    fn incorporate(
        &mut self,
        store: &mut Store,
        units: &[Unit],
        left: &mut Vec<Unit>,
        allowance: usize,
    ) -> Result<Option<usize>, LimitExceeded> {
        let history = self.history.as_ref().expect("recovery is based on a history");
        let ranges: Vec<_> = units.iter().map(|unit| history.pending.touching(unit.span)).collect();
        let (sites, pending) = history.pending.split(|i| contains(&ranges, i));
        let parser = store.parser.clone();
        let token_end =
            |text, position| Scanner::new(&parser.language.lexer, text).token_at(position).end;
        // With every site in, it is the text as it stands, whose error is known.
        if pending.is_empty() {
            let stopped_at = self.draft.as_ref().and_then(|draft| draft.stopped_at);
            return Ok(stopped_at.map(|position| token_end(&store.text, position)));
        }
        let (old, mut text) = (history.version.clone(), history.text(store).clone());
        let sources = ranges.into_iter().flatten().map(|i| history.pending[i].new);
        for (site, source) in sites.iter().zip(sources) {
            let insert: String = store.text.byte_slice(source.range()).chunks().collect();
            text.replace(site.new.from..site.new.from + site.old.len(), insert);
        }

        let stream = self.split(store, &old, &sites);
        let allowance = &mut Allowance(allowance);
        let ran =
            self.run(store, &text, stream, allowance, |glr, ending| Ok((ending, glr.position())));
        let (Ending::Accepted(node), _) = ran? else {
            let stop = token_end(&text, ran?.1);
            return Ok(Some(pending.image(stop).from));
        };
        let (version, heirs) = succeed(store, &old, &sites, vec![Piece { node, start: 0 }]);
        self.commit(History { version, text: Some(text), pending }, heirs);
        left.retain(|unit| !units.contains(unit));
        Ok(None)
    }
}

fn contains(ranges: &[Range<usize>], index: usize) -> bool {
    ranges
        .get(ranges.partition_point(|range| range.end <= index))
        .is_some_and(|it| it.contains(&index))
}

/// The units that `edited` touched, and their neighbours, in text order.
fn units(store: &Store, history: &History, edited: &Sites) -> Vec<Unit> {
    let pending = &history.pending;
    let mut ranges: Vec<Range<usize>> = Vec::new();
    let mut next = 0;
    for touched in edited.iter().map(|site| pending.touching(site.new)) {
        let near = touched.start.saturating_sub(NEIGHBOURS).max(next)
            ..pending.len().min(touched.end + NEIGHBOURS);
        next = near.end;
        for i in near {
            let subtree = history.isolate(store, pending[i]);
            let mut range = i..i + 1;
            if store.dag[subtree.node].context().is_none() {
                let region = store.dag.span(subtree);
                range.start = pending.partition_point(|site| site.old.from < region.from).min(i);
                range.end = pending.partition_point(|site| site.old.to <= region.to).max(i + 1);
            }
            while let Some(earlier) = ranges.pop_if(|earlier| earlier.end > range.start) {
                range = range.start.min(earlier.start)..range.end.max(earlier.end);
            }
            ranges.push(range);
        }
    }
    let unit = |range: Range<usize>| {
        let span = Span::new(pending[range.start].new.from, pending[range.end - 1].new.to);
        Unit { span, touched: !edited.touching(span).is_empty() }
    };
    ranges.into_iter().map(unit).collect()
}

//! Every error of a text, found by substring parsing when someone asks (Rekers and Koorn,
//! section 2.1).
//!
//! What parses between the errors joins the draft. So the views show it, and after the next edit
//! it is reused like the rest.

use alloc::vec::Vec;

use super::incremental::{Incremental, succeed};
use super::syntax_error::SyntaxError;
use super::{Document, EngineState, Options, Store};
use crate::id::SymbolId;
use crate::limit::LimitExceeded;
use crate::parser::substring::{Recovery, Stop, Stretch, recover};
use crate::site::Sites;
use crate::text::{Diagnostic, Span};

/// No more errors than this are listed.
pub const MOST_ERRORS: usize = 100_000;
/// So many are looked for on behalf of views, and say what was expected.
pub(super) const FIRST_ERRORS: usize = 200;
/// The steps that narrowing down all stretches may take.
const STRETCH_STEPS: usize = 20_000_000;

/// An error in the input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// What was found, and where.
    pub diagnostic: Diagnostic,
    /// The text that proves it. None for a limit, and from a top-down engine.
    pub stretch: Option<Stretch>,
}

/// How far the substring parser has looked through the draft.
#[derive(Debug, Default)]
pub(super) struct Errors {
    pub stops: Vec<Stop>,
    asked_for: usize,
    limit: Option<LimitExceeded>,
    /// Of the first stops.
    reports: Vec<Report>,
    stretch_steps: usize,
}

impl Document {
    /// Why the text is no sentence. The first error is at the first token that no sentence can
    /// continue with. Each later one would be an error however the earlier ones were mended.
    pub fn errors(&mut self) -> Vec<Diagnostic> {
        self.reports(MOST_ERRORS).into_iter().map(|report| report.diagnostic).collect()
    }

    /// The first `most` errors, with their stretches.
    pub fn reports(&mut self, most: usize) -> Vec<Report> {
        let most = most.min(MOST_ERRORS);
        let reports = self.limit.map_or_else(|| self.engine_reports(most), Err);
        let mut reports = reports.unwrap_or_else(|limit| alloc::vec![Report::of_limit(limit, 0)]);
        reports.truncate(most);
        reports
    }

    fn engine_reports(&mut self, most: usize) -> Result<Vec<Report>, LimitExceeded> {
        if let EngineState::Glr(glr) = &mut self.engine {
            return glr.reports(&mut self.store, most);
        }
        self.syntax_error()?;
        let Store { parser, text, .. } = &self.store;
        let errors = match &self.engine {
            EngineState::TopDown(top_down) => &top_down.errors,
            _ => self.error.as_slice(),
        };
        let diagnostics = errors.iter().map(|it| it.diagnostic(&parser.language, text));
        let mut own: Vec<_> =
            diagnostics.map(|diagnostic| Report { diagnostic, stretch: None }).collect();
        // Earley's parser has no substring parser of its own, and borrows GLR's if a table fits.
        if let (EngineState::Earley(_), [first]) = (&self.engine, &own[..])
            && let Ok(mut glr) = Self::parse(parser.clone(), text.clone(), Options::default())
            && let all = glr.reports(most)
            && all.first().is_some_and(|it| it.diagnostic.span.from == first.diagnostic.span.from)
        {
            own = all;
        }
        Ok(own)
    }
}

impl Report {
    fn of_limit(limit: LimitExceeded, at: usize) -> Self {
        Self { diagnostic: limit.at(Span::new(at, at)), stretch: None }
    }
}

impl Incremental {
    /// Has the substring parser look for `most` errors, unless it has.
    pub fn find_errors(&mut self, store: &mut Store, most: usize) -> Result<(), LimitExceeded> {
        let Some(draft) = &mut self.draft else { return Ok(()) };
        let Some(position) = draft.stopped_at else { return Ok(()) };
        let Errors { stops, asked_for, .. } = &draft.errors;
        if most <= *asked_for || stops.len() < *asked_for {
            return Ok(());
        }
        let Store { parser, table, text, dag, .. } = store;
        let (old, first_identity) = (&draft.version.pieces, dag.made());
        let (reached, rest) = old.split_at(old.partition_point(|&it| dag.span(it).to <= position));
        let Recovery { stops, pieces, limit } = recover(
            &parser.language,
            parser.actions(*table)?,
            dag,
            text,
            rest.into(),
            position,
            most,
        );
        let pieces = [reached, &pieces].concat();
        let (version, heirs) = succeed(store, &draft.version, &Sites::default(), pieces);
        draft.version = version;
        draft.identities.push(first_identity..store.dag.made());
        draft.errors =
            Errors { stops, asked_for: most, limit, ..core::mem::take(&mut draft.errors) };
        self.credit_more(heirs);
        self.collect(store);
        Ok(())
    }

    fn reports(&mut self, store: &mut Store, most: usize) -> Result<Vec<Report>, LimitExceeded> {
        self.find_errors(store, most.max(FIRST_ERRORS))?;
        while let Some(errors) = self.draft.as_ref().map(|draft| &draft.errors)
            && let index = errors.reports.len()
            && let Some(&stop) = errors.stops.get(index).filter(|_| index < most)
        {
            let mut allowance = STRETCH_STEPS - errors.stretch_steps;
            let expected: Option<Vec<SymbolId>> = match index < FIRST_ERRORS {
                true => Some(self.resumed(store, stop.start, stop.position)?.expected()?),
                false => None,
            };
            let Store { parser, table, text, dag, .. } = store;
            let (language, actions) = (&parser.language, parser.actions(*table)?);
            let stretch = stop.stretch(language, actions, dag, text, self.pieces(), &mut allowance);
            let diagnostic = match expected {
                Some(expected) => {
                    SyntaxError { found: stop.found, expected }.diagnostic(language, text)
                }
                None => SyntaxError::unexpected(language, text, stop.found),
            };
            let errors = &mut self.draft.as_mut().expect("it has a stop").errors;
            errors.stretch_steps = STRETCH_STEPS - allowance;
            errors.reports.push(Report { diagnostic, stretch: Some(stretch) });
            self.collect(store);
        }
        let Some(errors) = self.draft.as_ref().map(|draft| &draft.errors) else {
            return Ok(Vec::new());
        };
        let limit = errors.limit.zip(errors.stops.last());
        let limit = limit.map(|(limit, stop)| Report::of_limit(limit, stop.found.end));
        Ok(errors.reports.iter().cloned().chain(limit).take(most).collect())
    }
}

//! Edits to a text. They are checked as a whole before any is made.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;

use super::INPUT_BYTES;
use crate::limit::LimitExceeded;
use crate::site::{Site, Sites};
use crate::text::{Span, Text};

/// Replaces a span by a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edit<'a> {
    /// What goes.
    pub span: Span,
    /// What comes.
    pub insert: &'a str,
}

/// Why edits were refused, or could not be parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditError {
    /// A span runs backwards, leaves the text or cuts a character.
    BadSpan(Span),
    /// Two spans overlap.
    Overlap(Span, Span),
    /// The text would be too long, and is unchanged.
    TooLong(LimitExceeded),
    /// The text has changed, but its parse passed a limit.
    Limit(LimitExceeded),
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadSpan(span) => {
                write!(f, "Bytes {:?} are not whole characters of the text.", span.range())
            }
            Self::Overlap(a, b) => {
                write!(f, "The edits of bytes {:?} and {:?} overlap.", a.range(), b.range())
            }
            Self::TooLong(limit) | Self::Limit(limit) => limit.fmt(f),
        }
    }
}

impl core::error::Error for EditError {}

/// What some edits did to a text.
#[derive(Default)]
pub(super) struct Change {
    pub sites: Sites,
    /// The old text of all the sites, in their order.
    removed: String,
}

impl Change {
    /// The text as it was before the change.
    pub fn undo(&self, mut text: Text) -> Text {
        let mut removed = self.removed.as_str();
        for Site { old, new } in self.sites.iter() {
            let (own, rest) = removed.split_at(old.len());
            text.replace(old.from..old.from + new.len(), own);
            removed = rest;
        }
        text
    }
}

pub(super) fn apply(text: &mut Text, edits: &[Edit<'_>]) -> Result<Change, EditError> {
    let mut edits = Cow::from(edits);
    if edits.len() > 1 {
        edits.to_mut().sort_by_key(|edit| edit.span);
    }
    let is_boundary = |offset| offset <= text.byte_len() && text.is_char_boundary(offset);
    let is_bad = |&Span { from, to }: &Span| {
        from > to || !is_boundary(from) || (from < to && !is_boundary(to))
    };
    if let Some(span) = edits.iter().map(|edit| edit.span).find(is_bad) {
        return Err(EditError::BadSpan(span));
    }
    if let Some(pair) = edits.windows(2).find(|pair| pair[0].span.to > pair[1].span.from) {
        return Err(EditError::Overlap(pair[0].span, pair[1].span));
    }
    let len =
        edits.iter().fold(text.byte_len(), |len, edit| len - edit.span.len() + edit.insert.len());
    INPUT_BYTES.check(len).map_err(EditError::TooLong)?;

    let (mut change, mut inserted) = (Change::default(), 0);
    for edit in edits.iter().filter(|edit| edit.span.len() + edit.insert.len() > 0) {
        let from = edit.span.from + inserted - change.removed.len();
        let span = Span::new(from, from + edit.span.len());
        if !span.is_empty() {
            change.removed.extend(text.byte_slice(span.range()).chunks());
        }
        text.replace(span.range(), edit.insert);
        change.sites.record(span, edit.insert.len());
        inserted += edit.insert.len();
    }
    Ok(change)
}

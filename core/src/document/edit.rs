//! Edits to a text. They are checked as a whole before any is made.

use alloc::vec::Vec;
use core::fmt;

use super::INPUT_BYTES;
use crate::limit::LimitExceeded;
use crate::site::Sites;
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

pub(super) fn apply(text: &mut Text, edits: &[Edit<'_>]) -> Result<Sites, EditError> {
    let mut edits: Vec<_> = edits.to_vec();
    edits.sort_by_key(|edit| edit.span);
    let is_boundary = |offset| offset <= text.byte_len() && text.is_char_boundary(offset);
    let is_bad =
        |span: &Span| span.from > span.to || !is_boundary(span.from) || !is_boundary(span.to);
    if let Some(span) = edits.iter().map(|edit| edit.span).find(is_bad) {
        return Err(EditError::BadSpan(span));
    }
    if let Some(pair) = edits.windows(2).find(|pair| pair[0].span.to > pair[1].span.from) {
        return Err(EditError::Overlap(pair[0].span, pair[1].span));
    }
    let len =
        edits.iter().fold(text.byte_len(), |len, edit| len - edit.span.len() + edit.insert.len());
    INPUT_BYTES.check(len).map_err(EditError::TooLong)?;

    let mut sites = Sites::default();
    let (mut removed, mut inserted) = (0, 0);
    for edit in edits.iter().filter(|edit| edit.span.len() + edit.insert.len() > 0) {
        let from = edit.span.from + inserted - removed;
        let span = Span::new(from, from + edit.span.len());
        text.replace(span.range(), edit.insert);
        sites.record(span, edit.insert.len());
        removed += span.len();
        inserted += edit.insert.len();
    }
    Ok(sites)
}

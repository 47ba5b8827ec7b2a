//! Text, places in it, and messages about those places.
//!
//! The core counts in UTF-8 bytes. [`Text`] is a rope, so an edit, a copy and a conversion to
//! lines or UTF-16 units each take logarithmic time.

use alloc::string::String;
use core::ops::Range;

/// An editable text. Clones share their storage.
pub type Text = crop::Rope;

/// A stretch of text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first byte.
    pub from: usize,
    /// The byte after the last.
    pub to: usize,
}

/// An error or a warning about a grammar or an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The cause, in whole sentences.
    pub message: String,
    /// The place.
    pub span: Span,
}

impl Span {
    /// The bytes `from..to`.
    pub const fn new(from: usize, to: usize) -> Self {
        Self { from, to }
    }

    /// The number of bytes.
    pub const fn len(self) -> usize {
        self.to - self.from
    }

    /// Whether the span is a point between bytes.
    pub const fn is_empty(self) -> bool {
        self.from == self.to
    }

    /// Whether every byte of `inner` lies in this span.
    pub const fn encloses(self, inner: Self) -> bool {
        self.from <= inner.from && inner.to <= self.to
    }

    /// Whether the spans overlap or meet.
    pub const fn touches(self, other: Self) -> bool {
        self.from <= other.to && other.from <= self.to
    }

    /// The span as a range, for slicing.
    pub const fn range(self) -> Range<usize> {
        self.from..self.to
    }
}

//! Converts between the core's bytes and JavaScript's UTF-16 units, each in logarithmic time.

use parsescope_core::document::Edit;
use parsescope_core::scene::stack::Phrase;
use parsescope_core::text::{Diagnostic, Span, Text};

use crate::wire;

/// A phrase carries this many characters of its text: more than any label shows.
const EXCERPT_CHARS: usize = 48;

/// The offsets of one text.
#[derive(Clone, Copy)]
pub struct Offsets<'a>(pub &'a Text);

impl Offsets<'_> {
    /// The byte at a UTF-16 offset. The middle of a surrogate pair counts as its start.
    pub fn byte(self, offset: usize) -> usize {
        if self.is_ascii() { offset } else { self.0.byte_of_utf16_code_unit(offset) }
    }

    pub fn bytes(self, from: usize, to: usize) -> Span {
        let start = self.byte(from);
        Span::new(start, if to == from { start } else { self.byte(to) })
    }

    /// `ends` holds the start and the end of each edit.
    pub fn edits<'e>(self, ends: &[usize], inserts: &'e [String]) -> Vec<Edit<'e>> {
        let spans = ends.chunks_exact(2).map(|it| self.bytes(it[0], it[1]));
        spans.zip(inserts).map(|(span, insert)| Edit { span, insert }).collect()
    }

    /// The UTF-16 unit at `offset`; none at the end of the text.
    pub fn unit_at(self, offset: usize) -> Option<u16> {
        let byte = self.byte(offset);
        let character = self.0.byte_slice(byte..).chars().next()?;
        character.encode_utf16(&mut [0; 2]).get(offset - self.offset(byte)).copied()
    }

    pub fn offset(self, byte: usize) -> usize {
        if self.is_ascii() { byte } else { self.0.utf16_code_unit_of_byte(byte) }
    }

    pub fn span(self, span: Span) -> wire::Span {
        wire::Span { from: self.offset(span.from), to: self.offset(span.to) }
    }

    pub fn phrase(self, Phrase { symbol, span }: Phrase) -> wire::Phrase {
        let text = self.0.byte_slice(span.range()).chars().take(EXCERPT_CHARS).collect();
        wire::Phrase { symbol: symbol.index(), span: self.span(span), text }
    }

    pub fn diagnostics(self, diagnostics: &[Diagnostic]) -> Vec<wire::Diagnostic> {
        diagnostics.iter().map(|it| self.diagnostic(&it.message, it.span)).collect()
    }

    pub fn diagnostic(self, message: &str, span: Span) -> wire::Diagnostic {
        let wire::Span { from, to } = self.span(span);
        let line = self.0.line_of_byte(span.from);
        let column = from - self.offset(self.0.byte_of_line(line)) + 1;
        wire::Diagnostic { message: message.into(), from, to, line: line + 1, column }
    }

    fn is_ascii(self) -> bool {
        self.0.byte_len() == self.0.utf16_len()
    }
}

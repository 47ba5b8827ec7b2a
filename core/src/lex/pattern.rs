//! Parses a token's regular expression, and refuses what a longest-match lexer cannot honour.

use alloc::format;
use alloc::string::String;
use alloc::vec;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use regex_syntax::{Error, ast};

use crate::grammar::written::Spanned;
use crate::text::{Diagnostic, Span};

const NO_CONTEXT: &str = "A token cannot depend on the text around it, so a pattern cannot use \
    `^`, `$`, `\\b` or look-around. The longest match already keeps `if` out of `iffy`.";
const NO_LAZINESS: &str = "A token is always the longest match, so a lazy repetition such as `*?` \
    would not stop early. Say what the text cannot hold instead: `\"[^\"]*\"` for a string, \
    `\\/\\*([^*]|\\*+[^*\\/])*\\*+\\/` for a comment.";
const NOT_EMPTY: &str = "This pattern matches the empty text, but a token needs at least one \
    character. Use `+` in place of `*`.";

pub(super) fn parse(pattern: &Spanned) -> Result<Hir, Diagnostic> {
    let hir = regex_syntax::parse(&pattern.text).map_err(|error| explain(pattern, &error))?;
    let message = if !hir.properties().look_set().is_empty() {
        NO_CONTEXT
    } else if is_lazy(&hir) {
        NO_LAZINESS
    } else if hir.properties().minimum_len() == Some(0) {
        NOT_EMPTY
    } else {
        return Ok(hir);
    };
    Err(Diagnostic { message: message.into(), span: pattern.span })
}

/// What is skipped without a `%skip`. It is one character and not a run, so that a token such as
/// `'\n'` is not swallowed by the spaces before it.
pub(super) fn white_space() -> Hir {
    // This is `\s`. Built so, a grammar without patterns needs no parser for them.
    let spaces = ('\0'..='\u{3000}').filter(|it| it.is_whitespace());
    Hir::class(Class::Unicode(ClassUnicode::new(spaces.map(|it| ClassUnicodeRange::new(it, it)))))
}

/// Where to point when the automaton is too large. Counted repetitions are the usual cause.
pub(super) fn likeliest_to_explode<'a>(patterns: impl Iterator<Item = &'a Spanned>) -> Span {
    let suspect = patterns.max_by_key(|it| (it.text.contains('{'), it.text.len()));
    suspect.map_or(Span::default(), |pattern| pattern.span)
}

fn is_lazy(hir: &Hir) -> bool {
    let mut pending = vec![hir];
    while let Some(hir) = pending.pop() {
        if matches!(hir.kind(), HirKind::Repetition(it) if !it.greedy && it.max != Some(it.min)) {
            return true;
        }
        pending.extend(hir.kind().subs());
    }
    false
}

fn explain(pattern: &Spanned, error: &Error) -> Diagnostic {
    let invalid = |cause: &dyn core::fmt::Display| format!("This pattern is not valid: {cause}.");
    let (message, place): (String, _) = match error {
        Error::Parse(it) if *it.kind() == ast::ErrorKind::UnsupportedLookAround => {
            (NO_CONTEXT.into(), Some(it.span()))
        }
        Error::Parse(it) => (invalid(it.kind()), Some(it.span())),
        Error::Translate(it) => (invalid(it.kind()), Some(it.span())),
        _ => (invalid(error), None),
    };
    // Offsets carry over only if the text is the source between two slashes.
    let text_start = pattern.span.from + 1;
    let span =
        place.filter(|_| pattern.span.len() == pattern.text.len() + 2).map_or(pattern.span, |it| {
            Span::new(text_start + it.start.offset, text_start + it.end.offset)
        });
    Diagnostic { message, span }
}

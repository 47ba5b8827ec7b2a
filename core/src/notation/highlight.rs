//! Colours a grammar's text with the reader's own tokens, so the editor shows how it is read.

use alloc::vec::Vec;

use super::token::{Kind, Tokens};
use super::{Notation, SOURCE_BYTES, guess, tokenize, yacc};
use crate::text::Span;

/// What a piece of a grammar's text is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// A name that has a rule.
    Nonterminal,
    /// A literal, or a name that has no rule.
    Terminal,
    /// An arrow, a bar, an empty string or an operator of EBNF.
    Operator,
    /// `%start` and the like.
    Directive,
    /// A regular expression.
    Pattern,
    /// A comment, or other text that is passed over.
    Comment,
    /// Text that cannot be read.
    Error,
}

/// The pieces of `source`, in order, none empty and none overlapping. The grammar may be broken.
pub fn highlight(source: &str, notation: Option<Notation>) -> Vec<(Span, Class)> {
    if SOURCE_BYTES.check(source.len()).is_err() {
        return Vec::new();
    }
    let mut pieces = match notation.unwrap_or_else(|| guess::guess(source).0) {
        Notation::Yacc => yacc::highlight(source),
        notation => classify(&tokenize(source, notation)),
    };
    pieces.sort_by_key(|(span, _)| span.from);
    let mut end = 0;
    pieces.retain(|(span, _)| {
        let is_kept = span.from >= end && !span.is_empty();
        end = if is_kept { span.to } else { end };
        is_kept
    });
    pieces
}

fn classify(tokens: &Tokens) -> Vec<(Span, Class)> {
    let heads = tokens.heads();
    let classes = tokens.rules.iter().chain(tokens.directives.iter().flatten()).map(|token| {
        let class = match token.kind {
            Kind::Head | Kind::Name | Kind::Angled if heads.contains(&token.text) => {
                Class::Nonterminal
            }
            Kind::Head | Kind::Name | Kind::Angled | Kind::Literal => Class::Terminal,
            Kind::Mark | Kind::Arrow | Kind::Bar | Kind::Empty | Kind::Silent => Class::Operator,
            Kind::Directive => Class::Directive,
            Kind::Pattern | Kind::Class => Class::Pattern,
            Kind::Error => Class::Error,
        };
        (token.span, class)
    });
    classes.chain(tokens.comments.iter().map(|&it| (it, Class::Comment))).collect()
}

//! Reads `%start`, `%token` and `%skip`, which are the same in every notation. Each takes a line.

use alloc::format;

use super::token::{Kind, Token};
use crate::grammar::written::{Matcher, TokenDefinition, Written};
use crate::text::Diagnostic;

pub(super) fn read(
    written: &mut Written,
    directive: &Token,
    arguments: &[Token],
) -> Result<(), Diagnostic> {
    if let Some(fault) = arguments.iter().find(|it| it.kind == Kind::Error) {
        return Err(fault.error(""));
    }
    // People write `%token NUM = /[0-9]+/ ;` to match their rules.
    let arguments = match arguments {
        [before @ .., end] if end.is_mark(";") => before,
        _ => arguments,
    };
    let message = match (&*directive.text, arguments) {
        ("%start", _) if written.start.is_some() => "The start symbol is already given.".into(),
        ("%start", [name]) if name.is_name() => {
            written.start = Some(name.spanned());
            return Ok(());
        }
        ("%start", _) => "Write `%start NAME`.".into(),
        ("%skip", [_, ..]) if arguments.iter().all(|it| it.kind == Kind::Pattern) => {
            written.skips.extend(arguments.iter().map(Token::spanned));
            return Ok(());
        }
        ("%skip", _) => "Write `%skip /pattern/`.".into(),
        ("%token", _) if read_tokens(written, arguments).is_some() => return Ok(()),
        ("%token", _) => {
            "Write `%token NAME /pattern/`, `%token NAME 'text'` or `%token NAME`.".into()
        }
        (name @ ("%left" | "%right" | "%nonassoc" | "%precedence" | "%prec"), _) => format!(
            "Precedence declarations such as `{name}` are not supported. Without them the grammar \
             still works, and every reading is kept."
        ),
        (name, _) => {
            format!("`{name}` is not a directive. There are `%start`, `%token` and `%skip`.")
        }
    };
    Err(directive.error(message))
}

fn read_tokens(written: &mut Written, mut arguments: &[Token]) -> Option<()> {
    loop {
        let (name, rest) = arguments.split_first().filter(|(name, _)| name.is_name())?;
        let rest = &rest[usize::from(rest.first().is_some_and(|it| it.kind == Kind::Arrow))..];
        let (matcher, rest) = match rest.split_first() {
            Some((it, rest)) if it.kind == Kind::Pattern => (Matcher::Pattern(it.spanned()), rest),
            Some((it, rest)) if it.kind == Kind::Literal => {
                (Matcher::Spelling(it.text.clone()), rest)
            }
            _ => (Matcher::Spelling(name.text.clone()), rest),
        };
        written.tokens.push(TokenDefinition { name: name.spanned(), matcher });
        if rest.is_empty() {
            return Some(());
        }
        arguments = rest;
    }
}

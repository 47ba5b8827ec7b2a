//! Reads directives, which are the same in every notation. Most take a line. An *annotation* stands
//! within an alternative, and takes one argument at most.

use alloc::format;
use alloc::vec::Vec;

use super::token::{Kind, Token};
use crate::grammar::written::{
    Annotation, Associativity, Level, Matcher, Names, TokenDefinition, Written, is_punctuation,
};
use crate::text::Diagnostic;

pub(super) const LEVELS: [(&str, Associativity); 4] = [
    ("%left", Associativity::Left),
    ("%right", Associativity::Right),
    ("%nonassoc", Associativity::Nonassoc),
    ("%precedence", Associativity::Unspecified),
];

/// How many arguments an annotation takes; nothing for any other directive.
pub(super) fn annotation_arity(directive: &str) -> Option<usize> {
    match directive {
        "%prefer" | "%avoid" | "%scope" => Some(0),
        "%prec" | "%dprec" | "%resume" | "%declare" | "%need" => Some(1),
        _ => None,
    }
}

pub(super) fn lists_terminals(directive: &str) -> bool {
    directive == "%shift" || LEVELS.iter().any(|level| level.0 == directive)
}

/// Adds the annotation `directive` to those of one alternative.
pub(super) fn annotate(
    annotations: &mut Vec<Annotation>,
    directive: &Token,
    argument: Option<&Token>,
) -> Result<(), Diagnostic> {
    if let Some(fault) = argument.filter(|it| it.kind == Kind::Error) {
        return Err(fault.error(""));
    }
    let name = argument.filter(|it| it.is_name()).map(Token::spanned);
    let (annotation, form) = match &*directive.text {
        "%prefer" => (Some(Annotation::Prefer), ""),
        "%avoid" => (Some(Annotation::Avoid), ""),
        "%scope" => (Some(Annotation::Scope), ""),
        "%prec" => (argument.map(Token::spanned).map(Annotation::Prec), "TERMINAL"),
        "%dprec" => (
            argument
                .and_then(|it| it.text.parse().ok())
                .filter(|&it| it > 0)
                .map(Annotation::Dprec),
            "NUMBER",
        ),
        "%resume" => (name.map(Annotation::Resume), "NONTERMINAL"),
        "%declare" => (name.map(Annotation::Declare), "NAMESPACE"),
        _ => (name.map(Annotation::Need), "NAMESPACE"),
    };
    let annotation =
        annotation.ok_or_else(|| directive.error(format!("Write `{} {form}`.", directive.text)))?;
    let sort = |it: &Annotation| match it {
        Annotation::Avoid => core::mem::discriminant(&Annotation::Prefer),
        _ => core::mem::discriminant(it),
    };
    if annotations.iter().any(|other| sort(other) == sort(&annotation)) {
        return Err(directive.error("This alternative already has an annotation of this kind."));
    }
    annotations.push(annotation);
    Ok(())
}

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
        [before @ .., end] if end.is_mark(";") && !before.is_empty() => before,
        _ => arguments,
    };
    let terminals = || arguments.iter().map(Token::spanned).collect();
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
        ("%no-default-prec", []) => {
            written.no_default_precedence = true;
            return Ok(());
        }
        ("%shift", _) => {
            written.shifts.push(terminals());
            return Ok(());
        }
        ("%names", [token, namespaces @ ..])
            if !namespaces.is_empty() && arguments.iter().all(Token::is_name) =>
        {
            let namespaces = namespaces.iter().map(Token::spanned).collect();
            written.names.push(Names { token: token.spanned(), namespaces });
            return Ok(());
        }
        ("%names", _) => {
            "Write `%names TOKEN NAMESPACE…`, as in `%names identifier type variable`.".into()
        }
        (name @ ("%unstructured" | "%preferred"), _) => {
            if !arguments.is_empty() && arguments.iter().all(Token::is_name) {
                let names = if name == "%preferred" {
                    &mut written.preferred
                } else {
                    &mut written.unstructured
                };
                names.extend(arguments.iter().map(Token::spanned));
                return Ok(());
            }
            format!("Write `{name}` and then the names of nonterminals.")
        }
        (name, _) => match LEVELS.iter().find(|level| level.0 == name) {
            Some(_) if arguments.is_empty() => {
                format!("Write `{name}` and then terminals, as in `{name} '+' '-'`.")
            }
            Some(&(_, associativity)) => {
                written.levels.push(Level { associativity, terminals: terminals() });
                return Ok(());
            }
            None => format!(
                "`{name}` is not a directive. There are `%start`, `%token`, `%skip`, `%left`, \
                 `%right`, `%nonassoc`, `%precedence`, `%shift`, `%names`, `%unstructured` and \
                 `%preferred`, and within an alternative `%prec`, `%prefer`, `%avoid`, `%scope`, \
                 `%resume`, `%declare` and `%need`."
            ),
        },
    };
    Err(directive.error(message))
}

fn read_tokens(written: &mut Written, mut arguments: &[Token]) -> Option<()> {
    loop {
        let (name, rest) = arguments.split_first()?;
        let is_respelled = name.kind == Kind::Literal
            && is_punctuation(&name.text)
            && rest.first().is_some_and(|it| it.kind == Kind::Pattern);
        (name.is_name() || is_respelled).then_some(())?;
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

//! Reads a grammar's text. Symbols are separated by white space, and each rule has its own line.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::grammar::Grammar;
use crate::grammar::written::*;
use crate::text::{Diagnostic, Span};

/// A way to write grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `E -> E + T | T`.
    Textbook,
    /// `S → aSb | ε`.
    Letters,
    /// `list = '[' item (',' item)* ']' ;`.
    Ebnf,
}

/// A grammar, and how it was read.
#[derive(Clone, Debug)]
pub struct Reading {
    /// The lowered grammar.
    pub grammar: Grammar,
    /// The notation, given or guessed.
    pub notation: Notation,
    /// Guesses and likely slips.
    pub warnings: Vec<Diagnostic>,
}

impl Notation {
    /// The name in links and in the JavaScript API.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Textbook => "textbook",
            Self::Letters => "letters",
            Self::Ebnf => "ebnf",
        }
    }

    /// The notation with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::Textbook, Self::Letters, Self::Ebnf].into_iter().find(|it| it.name() == name)
    }
}

/// Reads `source`, and guesses its notation if none is given.
pub fn read(source: &str, notation: Option<Notation>) -> Result<Reading, Vec<Diagnostic>> {
    let arrows = source.contains("->") || source.contains('→');
    let notation = notation.unwrap_or(if arrows { Notation::Textbook } else { Notation::Ebnf });
    let ebnf = notation == Notation::Ebnf;
    let mut written = Written::default();
    let place = |part: &str| {
        let from = part.as_ptr() as usize - source.as_ptr() as usize;
        Span::new(from, from + part.len())
    };
    let spanned = |part: &str| Spanned { text: part.into(), span: place(part) };
    for line in source.lines() {
        let error =
            |message: &str| vec![Diagnostic { message: String::from(message), span: place(line) }];
        let pattern = || {
            let ends = line.find('/').zip(line.rfind('/')).filter(|(from, to)| from < to);
            let (from, to) = ends.ok_or_else(|| error("A pattern stands between slashes."))?;
            Ok::<_, Vec<_>>(Spanned {
                text: line[from + 1..to].into(),
                span: place(&line[from..=to]),
            })
        };
        match words(line, ebnf)[..] {
            [] => {}
            ["%start", name] => written.start = Some(spanned(name)),
            ["%skip", ..] => written.skips.push(pattern()?),
            ["%token", name, ..] => written.tokens.push(TokenDefinition {
                name: spanned(name),
                matcher: Matcher::Pattern(pattern()?),
            }),
            [lhs, "->" | "→" | "=" | "::=", ref rest @ ..] => {
                let fresh = || Alternative { terms: Vec::new(), span: place(line) };
                let mut open = vec![vec![fresh()]];
                let mut separated = None;
                for &word in rest {
                    let depth = open.len();
                    let group = &mut open[depth - 1];
                    let mut operand = || {
                        group
                            .last_mut()
                            .and_then(|it| it.terms.pop())
                            .ok_or_else(|| error("An operator lacks its operand."))
                    };
                    let kind = match word {
                        "ε" => continue,
                        ";" if ebnf => continue,
                        "|" => {
                            group.push(fresh());
                            continue;
                        }
                        "(" if ebnf => {
                            open.push(vec![fresh()]);
                            continue;
                        }
                        "++" | "**" if ebnf => {
                            separated = Some((operand()?, word == "**"));
                            continue;
                        }
                        ")" if ebnf && depth > 1 => TermKind::Group(open.remove(depth - 1)),
                        "?" if ebnf => TermKind::Option(operand()?),
                        "*" | "+" if ebnf => TermKind::Sequence {
                            item: operand()?,
                            separator: None,
                            optional: word == "*",
                        },
                        _ if word.len() > 2 && word.starts_with('\'') && word.ends_with('\'') => {
                            TermKind::Literal(word[1..word.len() - 1].into())
                        }
                        _ => TermKind::Name(word.into()),
                    };
                    let mut term = written.add(kind, place(word));
                    if let Some((item, optional)) = separated.take() {
                        term = written.add(
                            TermKind::Sequence { item, separator: Some(term), optional },
                            place(word),
                        );
                    }
                    if let Some(alternative) = open.last_mut().and_then(|it| it.last_mut()) {
                        alternative.terms.push(term);
                    }
                }
                if open.len() > 1 {
                    return Err(error("A group is not closed."));
                }
                written
                    .definitions
                    .push(Definition { lhs: spanned(lhs), alternatives: open.remove(0) });
            }
            _ => return Err(error("This line is not a rule.")),
        }
    }
    let mut warnings = Vec::new();
    let grammar = Grammar::lower(written, &mut warnings).map_err(|error| vec![error])?;
    Ok(Reading { grammar, notation, warnings })
}

fn words(line: &str, ebnf: bool) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = line.trim();
    let is_operator = |c| ebnf && "()|?*+;".contains(c);
    while let Some(first) = rest.chars().next() {
        let len = match first {
            '\'' => rest[1..].find('\'').map_or(rest.len(), |it| it + 2),
            _ if rest.starts_with("++") || rest.starts_with("**") => 2,
            _ if is_operator(first) => 1,
            _ => rest.find(|c: char| c.is_whitespace() || is_operator(c)).unwrap_or(rest.len()),
        };
        words.push(&rest[..len]);
        rest = rest[len..].trim_start();
    }
    words
}

//! The notation of Grammophone's links: `S -> a S "+" | .` or `S : a S | ;`.
//!
//! Every symbol is a name, quoted or not, and a name is a terminal only by having no rule. No word
//! stands for the empty string. Older links have bare punctuation, which is read as names too.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::characters::{is_blank, is_line_break, run};
use super::export::{Exported, definitions};
use super::quoted;
use super::token::{Kind, Token, Tokens};
use crate::grammar::Grammar;
use crate::grammar::filters::Stages;
use crate::grammar::written::Matcher;
use crate::id::{RuleId, SymbolId};
use crate::text::Span;

pub(super) fn tokenize(source: &str) -> Tokens {
    let mut tokens = Tokens::default();
    // The arrow of the rule that is open, and what will end it.
    let mut open: Option<(usize, char)> = None;
    let mut at = 0;
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let end = open.map(|it| it.1);
        let cut = |kind, len: usize| (kind, String::from(&rest[..len]), len);
        let (kind, text, len) = match first {
            _ if is_blank(first) || is_line_break(first) => {
                at += first.len_utf8();
                continue;
            }
            '#' => {
                let len = run(rest, |c| c != '\n' && c != '\r');
                tokens.comments.push(Span::new(at, at + len));
                at += len;
                continue;
            }
            '"' | '\'' => quoted_name(rest, first),
            '|' => cut(Kind::Bar, 1),
            _ if Some(first) == end => cut(Kind::Silent, 1),
            _ if rest.starts_with("->") => cut(Kind::Arrow, 2),
            ':' if end != Some('.') => cut(Kind::Arrow, 1),
            _ => {
                let delimiters = if end == Some('.') { "|.#" } else { "|.#:;" };
                let ends = |&(at, c): &(usize, char)| {
                    is_blank(c)
                        || is_line_break(c)
                        || delimiters.contains(c)
                        || rest[at..].starts_with("->")
                };
                cut(
                    Kind::Name,
                    rest.char_indices().skip(1).find(ends).map_or(rest.len(), |it| it.0),
                )
            }
        };
        let mut token = Token { kind, text, span: Span::new(at, at + len), indent: None };
        at += len;
        let rules = &mut tokens.rules;
        let follows_head = matches!(&rules[..], [.., before, name] if before.kind == Kind::Silent && name.is_name())
            || matches!(&rules[..], [name] if name.is_name());
        match (kind, open) {
            (Kind::Arrow, None) if follows_head => {
                open = Some((rules.len(), if len == 2 { '.' } else { ';' }));
                rules.last_mut().into_iter().for_each(|it| it.kind = Kind::Head);
            }
            (Kind::Arrow, Some((_, end))) => {
                token = token.recast(
                    Kind::Error,
                    format!("The rule before this one needs a `{end}` at its end."),
                )
            }
            (Kind::Silent, _) => open = None,
            (Kind::Error, _) | (_, Some(_)) => {}
            (Kind::Name, None) if rules.last().is_none_or(|it| it.kind == Kind::Silent) => {}
            _ => token = token.recast(Kind::Error, NOT_A_RULE),
        }
        rules.push(token);
    }
    let last = tokens.rules.last().filter(|it| it.kind != Kind::Silent);
    let message =
        open.map_or(NOT_A_RULE.into(), |it| format!("This rule needs a `{}` at its end.", it.1));
    tokens.rules.extend(last.map(|it| it.recast(Kind::Error, message)));
    tokens
}

const NOT_A_RULE: &str = "In Grammophone's notation a rule looks like `S -> a S b | .`";

/// A name in quotes, with the escapes of JavaScript.
fn quoted_name(text: &str, quote: char) -> quoted::Scanned {
    let (mut name, mut rest) = (String::new(), &text[1..]);
    while let Some(c) = rest.chars().next().filter(|&c| c != '\n') {
        rest = &rest[c.len_utf8()..];
        let len = text.len() - rest.len();
        match (c, rest.chars().next()) {
            _ if c == quote && name.is_empty() => {
                return (Kind::Error, "A symbol cannot be empty.".into(), len);
            }
            _ if c == quote => return (Kind::Name, name, len),
            ('\\', Some(next)) => {
                let control = [('0', '\0'), ('b', '\u{8}'), ('v', '\u{B}'), ('f', '\u{C}')]
                    .into_iter()
                    .find(|it| it.0 == next);
                let (meant, len) = quoted::escape(rest)
                    .unwrap_or((control.map_or(next, |it| it.1), next.len_utf8()));
                name.push(meant);
                rest = &rest[len..];
            }
            _ => name.push(c),
        }
    }
    (Kind::Error, "This quote is not closed on its line.".into(), text.len() - rest.len())
}

pub(super) fn print(grammar: &Grammar) -> Exported {
    let name = |symbol: SymbolId| {
        let name = match grammar.matcher(symbol) {
            Some(Matcher::Spelling(text)) => text,
            _ => grammar.name(symbol),
        };
        let is_bare = !name.starts_with(|c: char| c.is_ascii_digit())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if is_bare { name.into() } else { crate::grammar::quote(name) }
    };
    let mut definitions = definitions(grammar);
    // The first rule gives the start symbol.
    definitions.sort_by_key(|rules| grammar.rule(rules[0]).lhs != grammar.start());
    let lines = definitions.iter().map(|rules| {
        let side = |&it: &RuleId| {
            grammar.rule(it).rhs.iter().map(|&it| name(it) + " ").collect::<String>()
        };
        let sides: Vec<_> = rules.iter().map(side).collect();
        format!("{} -> {}.\n", name(grammar.rule(rules[0]).lhs), sides.join("| "))
    });
    let written = grammar.written();
    let has_patterns = written.tokens.iter().any(|it| matches!(it.matcher, Matcher::Pattern(_)));
    let has_more =
        has_patterns || !written.skips.is_empty() || grammar.filters().stages() != Stages::NONE;
    let note = "Grammophone has no patterns and no filters, so they are left out.";
    Exported { source: lines.collect(), notes: has_more.then(|| note.into()).into_iter().collect() }
}

//! Questions what `textbook` and `letters` read in the plainest way, where more may have been meant.

use alloc::format;
use alloc::string::String;

use hashbrown::HashSet;

use super::token::{Kind, Token, Tokens};
use super::warning::Fix;
use super::{Notation, glued};
use crate::text::Span;

/// Warns of a comment that looks like the rest of a rule, as in `E -> E // T | T`.
pub(super) fn question_comments(source: &str, tokens: &mut Tokens, heads: &HashSet<String>) {
    for &span in &tokens.comments {
        let Some(text) = source[span.range()].strip_prefix("//") else { continue };
        let before = source[..span.from].trim_end_matches([' ', '\t']);
        let mut words = text.split_whitespace();
        let is_operand = words.next().is_some_and(|word| {
            word == "|" || (heads.contains(word) && words.next().is_none_or(|it| it == "|"))
        });
        if is_operand && !before.is_empty() && !before.ends_with(['\n', '\r']) {
            let quoted = (Span::new(span.from, span.from + 2), " '//'");
            tokens.warnings.offer(span, "`//` starts a comment.", "Make it a terminal", quoted);
        }
    }
}

/// Warns of terminals that may have been meant as something else.
pub(super) fn question_terminals(
    tokens: &mut Tokens,
    heads: &HashSet<String>,
    defined: &HashSet<String>,
    letters: bool,
) {
    let is_capital = |name: &str| glued::is_letter(name) && name.starts_with(char::is_uppercase);
    let heads_are_capitals = heads.iter().all(|head| is_capital(head));
    let has = |text: &str| tokens.rules.iter().any(|it| it.text == text);
    let (has_bars, has_products) = (has("|"), has("*"));
    for (at, token) in tokens.rules.iter().enumerate().skip(1) {
        let (before, after) = (&tokens.rules[at - 1], tokens.rules.get(at + 1));
        let text = &*token.text;
        let is_alone = before.kind == Kind::Bar && after.is_none_or(|it| !it.is_symbol());
        let is_infix = |it: &Token| {
            before.is_name() && before.touches(token) && token.touches(it) && it.is_name()
        };
        let (advice, other) = match token.kind {
            Kind::Mark => match text {
                "#" if !is_alone => {
                    ("A comment starts with `//`.", Some(("Make it a comment", "//".into())))
                }
                "||" => ("It holds no empty alternative.", Some(("Make it one", "| ε |".into()))),
                "$" => (
                    "It marks the end of the input only at the end of a start symbol that no rule uses.",
                    None,
                ),
                "..." | "…" => ("It stands for a range only as in `0 | 1 | ... | 9`.", None),
                "/" if !has_bars && !has_products => {
                    ("Alternatives are separated by `|`.", Some(("Make it `|`", "|".into())))
                }
                "+-" | "-+" | "*-" | "/-" | "*+" | "=-" | "=*" if after.is_some_and(is_infix) => (
                    "Two operators need a space.",
                    Some(("Split it", format!("{} {}", &text[..1], &text[1..]))),
                ),
                _ => continue,
            },
            Kind::Literal if text.starts_with(' ') && !text.trim().is_empty() => {
                ("To use a quote as a terminal, put it in quotes of the other kind.", None)
            }
            _ if !token.is_name() || defined.contains(text) => continue,
            Kind::Angled => ("It has no rule.", None),
            _ if heads_are_capitals && is_capital(text) => ("It has no rule.", None),
            _ if text.starts_with('\\') => ("It is not a LaTeX command that is known here.", None),
            _ if text == "or" && !has_bars && !has("and") => {
                ("Alternatives are separated by `|`.", Some(("Make it `|`", "|".into())))
            }
            _ if text
                .strip_suffix("opt")
                .is_some_and(|it| heads.contains(it.trim_end_matches('_'))) =>
            {
                ("For an option, write `?` in the ebnf notation.", None)
            }
            _ if !letters
                && (glued::looks_like_letters(text, heads)
                    || (heads_are_capitals && glued::is_over_small_alphabet(text))) =>
            {
                let message = format!("`{text}` is read as one terminal, not as several letters.");
                tokens.warnings.add(token.span, message).fix =
                    Some(Fix::read_as(Notation::Letters));
                continue;
            }
            _ => continue,
        };
        let message = format!("`{text}` is read as one terminal. {advice}");
        match other {
            Some((title, other)) => tokens.warnings.offer_text(token, message, title, &other),
            None => _ = tokens.warnings.add(token.span, message),
        }
    }
}

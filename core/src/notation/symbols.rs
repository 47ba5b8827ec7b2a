//! Decides what each word and mark on a right side is, in the `textbook` and `letters` notations.
//!
//! Afterwards a right side holds only names, literals, bars, empty strings and silent marks.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use hashbrown::HashSet;

use super::characters::{is_empty_alone, is_epsilon};
use super::glued;
use super::token::{Kind, Token, Tokens};
use crate::text::Span;

pub(super) fn assign_roles(source: &str, tokens: &mut Tokens, letters: bool) {
    let heads = tokens.heads();
    let defined = heads.iter().cloned().chain(tokens.token_names()).collect();
    split_words(source, tokens, &defined, letters);
    fill_ranges(tokens);
    find_end_marker(tokens);
    find_empty_strings(tokens, &defined);
    question_comments(source, tokens, &heads);
    question_terminals(tokens, &heads, &defined);
    keep_words_apart_from_angled_names(tokens);
    for token in tokens.rules.iter_mut().filter(|it| it.kind == Kind::Mark) {
        token.kind = Kind::Literal;
    }
}

/// Splits `aSb` in `letters`, and `E-T` in `textbook`, where `if-stmt` stays whole.
fn split_words(source: &str, tokens: &mut Tokens, defined: &HashSet<String>, letters: bool) {
    let all = take(&mut tokens.rules);
    for (index, token) in all.iter().enumerate() {
        let text = &token.text;
        if letters && token.kind == Kind::Head && !glued::is_letter(text) {
            let message = format!("`{text}` is read as one nonterminal, not as several letters.");
            tokens.warnings.add(token.span, message);
        }
        let pieces = match token.kind {
            Kind::Name | Kind::Mark if letters => glued::split(text, defined),
            Kind::Name
                if !defined.contains(text) && text.split('-').any(|it| defined.contains(it)) =>
            {
                text.split('-').flat_map(|part| ["-", part]).skip(1).collect()
            }
            _ => Vec::new(),
        };
        if pieces.len() < 2 {
            tokens.rules.push(token.clone());
            continue;
        }
        let is_apart =
            |pair: &[Token]| pair.iter().all(Token::is_name) && !pair[0].touches(&pair[1]);
        let among_words = all[index.saturating_sub(1)..].windows(2).take(2).any(is_apart);
        let is_doubtful = if letters {
            let is_lower = |it: &&str| it.starts_with(char::is_lowercase);
            pieces.iter().all(is_lower)
                && (among_words || pieces.iter().collect::<HashSet<_>>().len() > 3)
        } else {
            pieces.iter().any(|&it| it != "-" && !defined.contains(it))
        };
        if is_doubtful {
            let message =
                format!("`{text}` is read as `{}`. Quote it for one terminal.", pieces.join(" "));
            tokens.warnings.add(token.span, message);
        }
        // A token's text has one character for each in the source, though of another width.
        let mut from = token.span.from;
        for piece in pieces {
            let width: usize =
                source[from..].chars().take(piece.chars().count()).map(char::len_utf8).sum();
            tokens.rules.push(Token {
                span: Span::new(from, from + width),
                ..token.recast(token.kind, piece)
            });
            from += width;
        }
    }
}

/// Spells out `0 | 1 | … | 9`.
fn fill_ranges(tokens: &mut Tokens) {
    let all = take(&mut tokens.rules);
    let character = |token: &Token| match (token.kind, token.text.as_bytes()) {
        (Kind::Name | Kind::Literal, &[only]) => Some(only),
        _ => None,
    };
    for (index, token) in all.iter().enumerate() {
        let is_ellipsis = token.is_mark("...") || token.is_mark("…");
        let range = match &all[index.saturating_sub(2)..] {
            [low, a, _, b, high, ..]
                if is_ellipsis && a.kind == Kind::Bar && b.kind == Kind::Bar =>
            {
                character(low)
                    .zip(character(high))
                    .map(|(low, high)| (low + 1..high, all[index - 2].kind))
            }
            _ => None,
        };
        match range
            .filter(|(it, _)| !it.is_empty() && it.clone().all(|c| c.is_ascii_alphanumeric()))
        {
            Some((range, kind)) => {
                let filled = range.flat_map(|c| {
                    [token.recast(Kind::Bar, "|"), token.recast(kind, char::from(c))]
                });
                tokens.rules.extend(filled.skip(1));
            }
            None => tokens.rules.push(token.clone()),
        }
    }
}

/// Drops a `$` that ends every alternative of a start symbol which no rule uses.
fn find_end_marker(tokens: &mut Tokens) {
    let first_head = tokens.rules.iter().find(|it| it.kind == Kind::Head).map(|it| &it.text);
    let Some(start) = tokens.declared_by("%start").next().or(first_head).cloned() else { return };
    let is_marker = |token: &Token| token.is_mark("$");
    let fits = tokens.rules.chunk_by(|_, next| next.kind != Kind::Head).all(|rule| {
        let mut alternatives = rule.split(|it| it.kind == Kind::Bar);
        let uses_start = rule.iter().any(|it| it.is_name() && it.text == start);
        !uses_start
            && alternatives.all(|alternative| {
                let mut symbols = alternative.iter().rev().filter(|it| it.kind != Kind::Silent);
                (rule[0].text != start || symbols.next().is_some_and(is_marker))
                    && !symbols.any(is_marker)
            })
    });
    for token in tokens.rules.iter_mut().filter(|it| fits && is_marker(it)) {
        token.kind = Kind::Silent;
        let message = "`$` is read as the end of the input, so do not type it there. Write `'$'` for a terminal.";
        tokens.warnings.add(token.span, message);
    }
}

/// `ε` is always the empty string. `λ` and `eps` are so only alone, since `λ x . E` is a term.
pub(super) fn find_empty_strings(tokens: &mut Tokens, defined: &HashSet<String>) {
    let is_border = |token: Option<&Token>| {
        token
            .is_none_or(|it| matches!(it.kind, Kind::Arrow | Kind::Bar | Kind::Silent | Kind::Head))
    };
    for index in 1..tokens.rules.len() {
        let is_alone =
            is_border(tokens.rules.get(index - 1)) && is_border(tokens.rules.get(index + 1));
        let token = &mut tokens.rules[index];
        let text = &token.text;
        if !(token.is_name() || token.kind == Kind::Mark) || defined.contains(text) {
            continue;
        }
        if is_epsilon(text) || (is_alone && is_empty_alone(text)) {
            token.kind = Kind::Empty;
        } else if is_alone && ["empty", "lambda"].iter().any(|it| text.eq_ignore_ascii_case(it)) {
            let message = format!("`{text}` is read as the empty string. Quote it for a terminal.");
            tokens.warnings.add(token.span, message);
            token.kind = Kind::Empty;
        } else if is_empty_alone(text) {
            let message = format!("`{text}` is read as a terminal, since it does not stand alone.");
            tokens.warnings.add(token.span, message);
        }
    }
}

/// Warns of a comment that looks like the rest of a rule, as in `E -> E // T | T`.
fn question_comments(source: &str, tokens: &mut Tokens, heads: &HashSet<String>) {
    for &span in &tokens.comments {
        let Some(text) = source[span.range()].strip_prefix("//") else { continue };
        let before = source[..span.from].trim_end_matches([' ', '\t']);
        let mut words = text.split_whitespace();
        let is_operand = words.next().is_some_and(|word| {
            word == "|" || (heads.contains(word) && words.next().is_none_or(|it| it == "|"))
        });
        if is_operand && !before.is_empty() && !before.ends_with(['\n', '\r']) {
            tokens.warnings.add(span, "`//` starts a comment. Write `'//'` for a terminal.");
        }
    }
}

/// Warns of terminals that may have been meant as something else.
fn question_terminals(tokens: &mut Tokens, heads: &HashSet<String>, defined: &HashSet<String>) {
    let is_capital = |name: &str| glued::is_letter(name) && name.starts_with(char::is_uppercase);
    let heads_are_capitals = heads.iter().all(|head| is_capital(head));
    let count = |text: &str| tokens.rules.iter().filter(|it| it.text == text).count();
    let slash_may_be_bar = count("|") + count("*") == 0;
    let starts_alternative = |it: &[Token]| it[0].kind == Kind::Bar && it[1].text == "e";
    let e_may_be_empty = count("d") == 0
        && tokens.rules.windows(2).filter(|it| starts_alternative(it)).count() == count("e");
    for token in &tokens.rules {
        let text = &*token.text;
        let advice = match token.kind {
            Kind::Mark => match text {
                "#" => "Start a comment with `//`, and write the empty string as `ε`.",
                "||" => "Write `| ε |` for an empty alternative.",
                "$" => {
                    "It marks the end of the input only at the end of a start symbol that no rule uses."
                }
                "..." | "…" => "It stands for a range only as in `0 | 1 | ... | 9`.",
                "∅" => "Write the empty string as `ε`.",
                "/" if slash_may_be_bar => "Alternatives are separated by `|`.",
                _ => continue,
            },
            Kind::Literal if text.starts_with(' ') && !text.trim().is_empty() => {
                "To use a quote as a terminal, put it in quotes of the other kind."
            }
            _ if !token.is_name() || defined.contains(text) => continue,
            Kind::Angled => "It has no rule.",
            _ if text == "e" && e_may_be_empty => "Write the empty string as `ε`.",
            _ if heads_are_capitals && is_capital(text) => "It has no rule.",
            _ if text.starts_with('\\') => "It is not a LaTeX command that is known here.",
            _ if glued::looks_glued(text, heads, true)
                && glued::split(text, heads)
                    .iter()
                    .all(|it| glued::is_letter(it) || it.len() == 1) =>
            {
                "If it is several symbols, put spaces between them or choose the letters notation."
            }
            _ => continue,
        };
        tokens.warnings.add(token.span, format!("`{text}` is read as one terminal. {advice}"));
    }
}

/// In `<if> ::= if <test>`, the bare `if` is a terminal.
pub(super) fn keep_words_apart_from_angled_names(tokens: &mut Tokens) {
    if !tokens.angled_heads {
        return;
    }
    let declared: HashSet<String> =
        tokens.declared_by("%unstructured").cloned().chain(tokens.token_names()).collect();
    for token in tokens.rules.iter_mut().filter(|it| it.kind == Kind::Name) {
        if !tokens.bare_heads.contains(&token.text) && !declared.contains(&token.text) {
            token.kind = Kind::Literal;
        }
    }
}

//! Decides what each word and mark on a right side is, in the `textbook` and `letters` notations.
//!
//! Afterwards a right side has no bare punctuation, but for the operator in `[0-9]+`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use hashbrown::HashSet;

use super::token::{Kind, Token, Tokens, each_rule, is_border};
use super::{class, doubts, empty, glued};
use crate::text::Span;

pub(super) fn assign_roles(source: &str, tokens: &mut Tokens, letters: bool) {
    let heads = tokens.heads();
    let defined = heads.iter().cloned().chain(tokens.token_names()).collect();
    split_words(source, tokens, &defined, letters);
    find_slashes_for_bars(tokens);
    fill_ranges(tokens);
    find_end_marker(tokens);
    empty::find(tokens, &defined);
    doubts::question_comments(source, tokens, &heads);
    doubts::question_terminals(tokens, &heads, &defined, letters);
    keep_words_apart_from_angled_names(tokens);
    for at in 0..tokens.rules.len() {
        let token = &tokens.rules[at];
        let before = tokens.rules[..at].last().filter(|it| it.kind == Kind::Class);
        let repeats_class =
            token.is_any_mark(&["*", "+", "?"]) && before.is_some_and(|it| it.touches(token));
        if token.kind == Kind::Mark && !repeats_class {
            tokens.rules[at].kind = Kind::Literal;
        }
    }
}

/// Splits `aSb` in `letters`. In `textbook` it splits `E-T`, though not `if-stmt`, and among longer
/// names a word that is plainly made of them.
fn split_words(source: &str, tokens: &mut Tokens, defined: &HashSet<String>, letters: bool) {
    let heads = tokens.heads();
    let has_long_heads = !tokens.angled_heads && !heads.iter().all(|it| glued::is_letter(it));
    let all = take(&mut tokens.rules);
    let mentioned: HashSet<&str> =
        all.iter().filter(|it| it.is_name()).map(|it| &*it.text).collect();
    for (index, token) in all.iter().enumerate() {
        let text = &token.text;
        if letters && token.kind == Kind::Head && !glued::is_letter(text) {
            let message = format!("`{text}` is read as one nonterminal, not as several letters.");
            tokens.warnings.add(token.span, message);
        }
        let pieces = match token.kind {
            Kind::Name if empty::is_word_for_it(text) => Vec::new(),
            Kind::Name | Kind::Mark if letters => glued::split(text, defined),
            Kind::Name
                if !defined.contains(text) && text.split('-').any(|it| defined.contains(it)) =>
            {
                text.split('-').flat_map(|part| ["-", part]).skip(1).collect()
            }
            Kind::Name if has_long_heads && !defined.contains(text) => {
                glued::split_among_words(text, &heads, &mentioned)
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
            !text.contains('-') || pieces.iter().any(|&it| it != "-" && !defined.contains(it))
        };
        if is_doubtful {
            let message = format!("`{text}` is read as `{}`.", pieces.join(" "));
            tokens.warnings.offer_terminal(token, message);
        }
        // A token's text mostly has one character for each in the source, though of another width.
        let mut rest = &source[token.span.range()];
        let is_aligned = rest.chars().count() == text.chars().count();
        for piece in pieces {
            let width = rest.chars().take(piece.chars().count()).map(char::len_utf8).sum();
            let from = token.span.to - rest.len();
            let span = if is_aligned { Span::new(from, from + width) } else { token.span };
            let indent = token.indent.filter(|_| from == token.span.from);
            tokens.rules.push(Token { span, indent, ..token.recast(token.kind, piece) });
            rest = &rest[width..];
        }
    }
}

/// Reads `S → aSb / ε` with a bar, if there is no other and the rule makes no sense without one.
fn find_slashes_for_bars(tokens: &mut Tokens) {
    let rules = || each_rule(&tokens.rules);
    let has_one_rule_each = rules().count() == tokens.heads().len();
    let needs_bar = |rule: &[Token]| {
        let never_ends = has_one_rule_each && rule[1..].iter().any(|it| it.text == rule[0].text);
        rule.iter().any(|it| it.is_mark("/"))
            && (never_ends || rule.iter().any(|it| it.text == "ε"))
    };
    if rules().any(needs_bar) && !tokens.rules.iter().any(|it| it.kind == Kind::Bar) {
        for slash in tokens.rules.iter_mut().filter(|it| it.is_mark("/")) {
            tokens.warnings.offer_terminal(slash, "`/` is read as `|`, between alternatives.");
            slash.kind = Kind::Bar;
        }
    }
}

/// Spells out `0 | 1 | … | 9`, and an alternative that is `0..9` or `a … z`.
pub(super) fn fill_ranges(tokens: &mut Tokens) {
    let all = take(&mut tokens.rules);
    let character = |token: &Token| match (token.kind, token.text.as_bytes()) {
        (Kind::Name | Kind::Literal, &[only]) => Some(char::from(only)),
        _ => None,
    };
    let range =
        |low, high| character(low).zip(character(high)).filter(|it| class::is_range(it.0, it.1));
    for (index, token) in all.iter().enumerate() {
        let bar = token.recast(Kind::Bar, "|");
        let around = |width: usize| all.get(index.checked_sub(width)?..=index + width);
        let (between_bars, ends) = match (around(2), around(1)) {
            _ if !token.is_any_mark(&["..", "...", "....", "…", "⋯"]) => (false, None),
            (Some([low, a, _, b, high]), _) if a.kind == Kind::Bar && b.kind == Kind::Bar => {
                (true, range(low, high).map(|it| (it, low.kind)))
            }
            (_, Some([low, _, high]))
                if is_border(all[..index - 1].last()) && is_border(all.get(index + 2)) =>
            {
                (false, range(low, high).map(|it| (it, low.kind)))
            }
            _ => (false, None),
        };
        let Some(((low, high), kind)) =
            ends.filter(|it| !between_bars || (it.0.0..it.0.1).count() > 1)
        else {
            tokens.rules.push(token.clone());
            continue;
        };
        let filled = (low..high).skip(1).flat_map(|c| [bar.clone(), token.recast(kind, c)]);
        tokens.rules.extend(filled.skip(usize::from(between_bars)));
        tokens.rules.extend((!between_bars).then_some(bar));
    }
}

/// Drops a `$` that ends every alternative of a start symbol which no rule uses.
fn find_end_marker(tokens: &mut Tokens) {
    let first_head = tokens.rules.iter().find(|it| it.kind == Kind::Head).map(|it| &it.text);
    let Some(start) = tokens.declared_by("%start").next().or(first_head).cloned() else { return };
    let is_marker = |token: &Token| token.is_mark("$");
    let fits = each_rule(&tokens.rules).all(|rule| {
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
        let message = "`$` is read as the end of the input, so do not type it there.";
        tokens.warnings.offer_terminal(token, message);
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

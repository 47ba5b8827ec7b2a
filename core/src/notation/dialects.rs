//! Rewrites what only one dialect of EBNF has into tokens that all of them share.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use hashbrown::HashSet;

use super::class;
use super::token::{Kind, Token, Tokens, extent, merge, rewrite};
use crate::limit::Limit;

const COPIES: Limit = Limit { unit: "symbols copied for counted repetitions", max: 100_000 };

fn ends_operand(token: &Token) -> bool {
    token.is_symbol() || token.is_any_mark(&[")", "]", "}", "*", "+", "?"])
}

/// ISO's `(/ /)`, `(: :)` and `? words ?`, and the range `"a" … "z"`. This comes before rules are
/// found, since the `:` is no arrow here.
pub(super) fn merge_signs(source: &str, tokens: &mut Tokens) {
    let has_quotes = tokens.rules.iter().any(|it| it.kind == Kind::Literal);
    let is_iso =
        tokens.rules.iter().find(|it| it.kind == Kind::Arrow).is_some_and(|it| it.text == "=");
    rewrite(&mut tokens.rules, |done, rest| {
        let pairs = [("(", "/", "["), ("/", ")", "]"), ("(", ":", "{"), (":", ")", "}")];
        if let [a, b, ..] = rest
            && let Some(pair) = pairs.iter().find(|it| (it.0, it.1) == (&*a.text, &*b.text))
            && has_quotes
            && a.touches(b)
            && !a.is_symbol()
            && !b.is_symbol()
        {
            return Some((merge(&rest[..2], Kind::Mark, pair.2), 2));
        }
        if let [low, dots, high, ..] = rest
            && dots.is_any_mark(&["..", "...", "…"])
            && let Some((low, high)) = character(low).zip(character(high))
        {
            let text = format!("[{}-{}]", in_class(low), in_class(high));
            return Some((merge(&rest[..3], Kind::Class, text), 3));
        }
        if is_iso && rest[0].is_mark("?") && !done.last().is_some_and(ends_operand) {
            let mut line = rest[1..].iter().take_while(|it| it.indent.is_none());
            let len = line.position(|it| it.is_mark("?")).filter(|&it| it > 0)? + 2;
            let words = &source[extent(&rest[1..len - 1]).range()];
            return Some((merge(&rest[..len], Kind::Angled, words), len));
        }
        None
    });
}

fn character(token: &Token) -> Option<char> {
    let mut chars = token.text.chars();
    chars.next().filter(|_| token.kind == Kind::Literal && chars.next().is_none())
}

fn in_class(c: char) -> String {
    if class::escape(c).len() == c.len_utf8() { c.into() } else { format!("#x{:X}", c as u32) }
}

/// The W3C has no `[ ]` for options, so there `[eE]` is a class, unless `eE` has a rule.
pub(super) fn find_classes(tokens: &mut Tokens, defined: &HashSet<String>) {
    let is_w3c = !tokens.angled_heads
        && tokens.rules.iter().any(|it| it.kind == Kind::Arrow && it.text == "::=")
        && tokens.rules.iter().any(|it| matches!(it.kind, Kind::Literal | Kind::Class));
    let warnings = &mut tokens.warnings;
    rewrite(&mut tokens.rules, |_, rest| match rest {
        [open, word, close, ..]
            if is_w3c
                && open.is_mark("[")
                && close.is_mark("]")
                && open.touches(word)
                && word.touches(close)
                && word.kind == Kind::Name
                && !defined.contains(&word.text) =>
        {
            let class = merge(&rest[..3], Kind::Class, format!("[{}]", word.text));
            let message = format!("`{}` is read as any one of its characters.", class.text);
            warnings.offer_text(&class, message, "Make it an option", &format!(" {}?", word.text));
            Some((class, 3))
        }
        _ => None,
    });
}

/// Where nothing is quoted, as in `<sum> → <term> { (+ | -) <term> }`, a sign is a terminal unless
/// it has work to do as an operator.
pub(super) fn find_bare_terminals(tokens: &mut Tokens) {
    if tokens.rules.iter().any(|it| it.kind == Kind::Literal) {
        return;
    }
    let rules = &mut tokens.rules;
    let joins_with_commas =
        rules.iter().find(|it| it.kind == Kind::Arrow).is_some_and(|it| it.text == "=");
    let is_postfix = |rules: &[Token], at: usize| {
        let Some([before, sign]) = at.checked_sub(1).and_then(|it| rules.get(it..=at)) else {
            return false;
        };
        let is_infix = rules.get(at + 1).is_some_and(|it| sign.touches(it) && it.is_name());
        sign.is_any_mark(&["*", "+", "?"])
            && before.touches(sign)
            && ends_operand(before)
            && !is_infix
    };
    let mut terminals = Vec::new();
    // Each open bracket, and whether there is a bar in it.
    let mut open: Vec<(usize, bool)> = Vec::new();
    for (at, token) in rules.iter().enumerate().skip(1) {
        let before = &rules[at - 1];
        match (token.kind, &*token.text) {
            (Kind::Head, _) => open.clear(),
            (Kind::Bar, _) => open.last_mut().into_iter().for_each(|it| it.1 = true),
            (Kind::Mark, "(" | "[" | "{") => open.push((at, false)),
            (Kind::Mark, ")" | "]" | "}") => {
                if let Some((start, false)) = open.pop()
                    && rules[start].is_mark("(")
                    && token.is_mark(")")
                    && !is_postfix(rules, at + 1)
                {
                    terminals.extend([start, at]);
                }
            }
            (Kind::Mark, ",") if joins_with_commas && ends_operand(before) => {}
            (Kind::Mark, "++" | "**") => {}
            (Kind::Mark, "*") if before.text.parse::<usize>().is_ok() && joins_with_commas => {}
            (Kind::Mark, "-")
                if before.kind == Kind::Class || (before.is_mark("}") && before.touches(token)) => {
            }
            (Kind::Mark, _) if !is_postfix(rules, at) => terminals.push(at),
            (Kind::Arrow, _) if before.kind != Kind::Head => terminals.push(at),
            _ => {}
        }
    }
    for at in terminals {
        rules[at].kind = Kind::Literal;
        tokens.warnings.add(
            rules[at].span,
            "Nothing is quoted, so a sign that can be no operator here is read as a terminal.",
        );
    }
    // `<=` is one terminal.
    let is_sign = |it: &Token| it.kind == Kind::Literal && !"()[]{},;".contains(&*it.text);
    rewrite(rules, |_, rest| {
        let len = rest.chunk_by(|a, b| is_sign(a) && is_sign(b) && a.touches(b)).next()?.len();
        let text: String = rest[..len].iter().map(|it| &*it.text).collect();
        Some((merge(&rest[..len], rest[0].kind, text), len))
    });
}

/// Writes ISO's `3 * x` out. It goes backwards, so that `x` has been written out already.
pub(super) fn repeat_counted(tokens: &mut Tokens) {
    let has_commas = tokens.rules.iter().any(|it| it.is_mark(","));
    let mut left = take(&mut tokens.rules);
    let done = &mut tokens.rules;
    let mut copies = 0usize;
    while let Some(token) = left.pop() {
        let count = left.last().filter(|it| it.kind == Kind::Name && token.is_mark("*"));
        let count = count.and_then(|it| it.text.parse::<usize>().ok()).filter(|&it| it > 0);
        let mut depth = 0;
        let mut ends_term = |it: &Token| {
            depth += i32::from(it.is_any_mark(&["(", "[", "{"]))
                - i32::from(it.is_any_mark(&[")", "]", "}"]));
            depth <= 0
        };
        let term = count.and_then(|_| done.iter().rposition(&mut ends_term));
        let Some((count, start)) = count.zip(term) else {
            // An open bracket that nothing closes has been looked through once, and is an error anyway.
            copies += count.map_or(0, |_| done.len());
            done.push(token);
            if copies > COPIES.max {
                done.extend(left.drain(..).rev())
            }
            continue;
        };
        copies = copies.saturating_add(count.saturating_mul(done.len() - start));
        if let Err(limit) = COPIES.check(copies) {
            done.extend(left.pop().map(|it| it.recast(Kind::Error, format!("{limit}"))));
            done.extend(left.drain(..).rev());
            continue;
        }
        let end = done.len();
        for _ in 1..count {
            done.extend(has_commas.then(|| token.recast(Kind::Mark, ",")));
            done.extend_from_within(start..end);
        }
        tokens.comments.extend(left.pop().map(|it| extent(&[it, token])));
    }
    done.reverse();
}

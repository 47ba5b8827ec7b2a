//! Finds the rules of the `ebnf` notation, which takes in Wirth's, ISO's and the W3C's dialects.
//!
//! Terminals are quoted there, so lines do not matter: a rule begins at each name that an arrow
//! follows, and a `;` or a `.` after it is optional.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use hashbrown::HashSet;

use super::symbols;
use super::token::{Kind, Token, Tokens};
use crate::text::Span;

pub(super) fn assign_roles(tokens: &mut Tokens) {
    let mut rules = join_iso_names(take(&mut tokens.rules));
    for index in (0..rules.len()).rev() {
        let next = rules.get(index + 1).map(|it| it.kind);
        let token = &mut rules[index];
        if token.is_name() && next == Some(Kind::Arrow) {
            tokens.define(token);
        } else if (token.is_mark(";") || token.is_mark("."))
            && next.is_none_or(|it| it == Kind::Head)
        {
            token.kind = Kind::Silent;
        }
    }
    let first_rule = rules.iter().position(|it| it.kind == Kind::Head).unwrap_or(0);
    let is_heading = first_rule > 0
        && rules[first_rule].indent.is_some()
        && rules[..first_rule].iter().all(|it| it.kind == Kind::Name);
    if is_heading {
        let span = Span::new(rules[0].span.from, rules[first_rule - 1].span.to);
        tokens.warnings.add(span, "What stands before the first rule is passed over.");
        tokens.comments.push(span);
        rules.drain(..first_rule);
    }
    tokens.rules = rules;

    let mut defined: HashSet<String> = tokens.heads();
    defined.extend(tokens.token_names());
    symbols::find_empty_strings(tokens, &defined);
    symbols::keep_words_apart_from_angled_names(tokens);
    for token in tokens.rules.iter_mut().filter(|it| it.is_name() && !defined.contains(&it.text)) {
        let name = &token.text;
        if name.starts_with(|c: char| c.is_ascii_digit()) {
            let message =
                format!("Write `'{name}'` for a terminal. Repetitions cannot be counted.");
            *token = token.recast(Kind::Error, message);
        } else {
            let message =
                format!("`{name}` has no rule and no `%token`, so it matches its own spelling.");
            tokens.warnings.add(token.span, message);
        }
    }
}

/// ISO EBNF puts commas between terms, and so allows `digit excluding zero` as one name.
fn join_iso_names(tokens: Vec<Token>) -> Vec<Token> {
    let adjoin =
        |a: &Token, b: &Token| a.kind == Kind::Name && b.kind == Kind::Name && b.indent.is_none();
    let runs: Vec<&[Token]> = tokens.chunk_by(adjoin).collect();
    let has_long_head = runs.windows(2).any(|pair| {
        pair[0].len() > 1 && pair[0][0].indent.is_some() && pair[1][0].kind == Kind::Arrow
    });
    if !has_long_head || !tokens.iter().any(|it| it.is_mark(",")) {
        return tokens;
    }
    let joined = runs.iter().map(|run| {
        let words: Vec<&str> = run.iter().map(|it| &*it.text).collect();
        let span = Span::new(run[0].span.from, run[run.len() - 1].span.to);
        Token { span, ..run[0].recast(run[0].kind, words.join(" ")) }
    });
    joined.collect()
}

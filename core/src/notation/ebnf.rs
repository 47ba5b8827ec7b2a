//! Finds the rules of the `ebnf` notation, which takes in Wirth's, ISO's and the W3C's dialects.
//!
//! Terminals are quoted there, so lines do not matter: a rule begins at each name that an arrow
//! follows, and a `;` or a `.` after it is optional.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use hashbrown::HashSet;

use super::token::{Kind, Token, Tokens, each_rule, merge};
use super::{dialects, empty, margin, prose, symbols};

pub(super) fn assign_roles(source: &str, tokens: &mut Tokens) {
    margin::clear(source, tokens, true);
    prose::pass_over(tokens, true);
    dialects::merge_signs(source, tokens);
    let mut rules = join_iso_names(take(&mut tokens.rules));
    // Where nothing is quoted, the `:=` in `<id> := <sum>` and the `;` of a statement are terminals.
    let has_quotes = rules.iter().any(|it| it.kind == Kind::Literal);
    let first_arrow = rules.iter().find(|it| it.kind == Kind::Arrow).map(|it| it.text.clone());
    for index in (0..rules.len()).rev() {
        let next = rules.get(index + 1);
        let is_first = rules[index].indent.is_some()
            || rules[..index].last().is_some_and(|it| it.is_any_mark(&[";", "."]));
        let has_arrow = next.is_some_and(|it| {
            it.kind == Kind::Arrow
                && (has_quotes
                    || (is_first
                        && (Some(&it.text) == first_arrow.as_ref()
                            || rules[index].indent == Some(0))))
        });
        let is_last = next.is_none_or(|it| it.kind == Kind::Head);
        let token = &mut rules[index];
        if token.is_name() && has_arrow {
            tokens.define(token);
        } else if token.is_any_mark(&[";", "."]) && is_last {
            token.kind = Kind::Silent;
        }
    }
    tokens.rules = rules;
    if !has_quotes {
        keep_stray_terminators(tokens);
    }
    symbols::fill_ranges(tokens);
    dialects::find_bare_terminals(tokens);
    dialects::repeat_counted(tokens);

    let mut defined: HashSet<String> = tokens.heads();
    defined.extend(tokens.token_names());
    empty::find(tokens, &defined);
    dialects::find_classes(tokens, &defined);
    symbols::keep_words_apart_from_angled_names(tokens);
    let is_undefined = |it: &&mut Token| it.is_name() && !defined.contains(&it.text);
    for token in tokens.rules.iter_mut().filter(is_undefined) {
        let name = &token.text;
        if has_quotes && name.starts_with(|c: char| c.is_ascii_digit()) {
            let message =
                format!("Write `'{name}'` for a terminal. A counted repetition is `3 * item`.");
            *token = token.recast(Kind::Error, message);
        } else if has_quotes || token.kind == Kind::Angled {
            let message =
                format!("`{name}` has no rule and no `%token`, so it matches its own spelling.");
            tokens.warnings.add(token.span, message);
        }
    }
}

/// A `;` or a `.` that does not end every rule is a terminal.
fn keep_stray_terminators(tokens: &mut Tokens) {
    if !each_rule(&tokens.rules).all(|rule| rule[rule.len() - 1].kind == Kind::Silent) {
        tokens
            .rules
            .iter_mut()
            .filter(|it| it.kind == Kind::Silent)
            .for_each(|it| it.kind = Kind::Mark);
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
        merge(run, run[0].kind, words.join(" "))
    });
    joined.collect()
}

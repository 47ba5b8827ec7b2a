//! Guesses a grammar's notation from how it looks when read as `textbook`.
//!
//! Two questions decide. Is bare punctuation a terminal or an operator? Is `aSb` one symbol or
//! three? Where neither arises the notations agree, and the answer is `textbook` (or `ebnf`, for
//! `name = 'literal'`).

use alloc::format;
use alloc::vec::Vec;

use super::token::{Kind, Token, Tokens};
use super::{Notation, glued, layout, scan};
use crate::text::Diagnostic;

/// The notation, and a warning if another is nearly as likely.
pub(super) fn guess(source: &str) -> (Notation, Option<Diagnostic>) {
    let mut tokens = scan::scan(source, false);
    let has_quotes = tokens.rules.iter().any(|it| it.kind == Kind::Literal);
    let arrow = tokens.rules.iter().find(|it| it.kind == Kind::Arrow || it.is_mark("="));
    if has_quotes && arrow.is_some_and(|it| it.text == "=") && !has_infix_operator(&tokens.rules) {
        return (Notation::Ebnf, None);
    }
    layout::find_rules(&mut tokens);
    if has_glued_letters(&tokens) {
        return (Notation::Letters, None);
    }
    operators_or_terminals(&tokens, has_quotes)
}

fn operators_or_terminals(tokens: &Tokens, has_quotes: bool) -> (Notation, Option<Diagnostic>) {
    let rules = &tokens.rules;
    let postfix = postfix_operator(rules);
    if has_quotes && postfix.is_some() {
        return (Notation::Ebnf, None);
    }
    let marks = || rules.iter().filter(|it| it.kind == Kind::Mark);
    let Some(operator) = marks().find(|it| it.text.contains(['*', '+', '?', '(', '[', '{'])) else {
        return (Notation::Textbook, None);
    };
    let doubt = |token: &Token, read_as: &str, other: &str| {
        let message = format!(
            "`{}` is read as {read_as}. If that is wrong, choose the {other} notation.",
            token.text
        );
        Diagnostic { message, span: token.span }
    };
    let hint = postfix.or_else(|| bracket_around_bar(rules));
    let could_be_ebnf = marks().all(|it| it.text.chars().all(|c| "*+?()[]{},;.".contains(c)))
        && !has_infix_operator(rules)
        && !has_idle_parentheses(rules);
    if could_be_ebnf && quotes_punctuation(rules) {
        return (Notation::Ebnf, None);
    }
    if let Some(hint) = hint.filter(|_| could_be_ebnf && !marks().any(|it| it.text == ",")) {
        return (Notation::Ebnf, Some(doubt(hint, "an operator", "textbook")));
    }
    // BNF often borrows `{ }` and `[ ]` without quoting anything.
    let is_bnf = tokens.angled_heads
        || rules.iter().any(|it| it.kind == Kind::Arrow && it.text.ends_with('='));
    let borrowed = marks().find(|it| is_bnf && it.text.contains(['[', '{']));
    let suspect = hint.or(borrowed).or(has_quotes.then_some(operator));
    (Notation::Textbook, suspect.map(|it| doubt(it, "a terminal", "ebnf")))
}

fn is_symbol(token: &Token) -> bool {
    token.is_name() || token.kind == Kind::Literal
}

/// An author who quotes punctuation means something else by leaving it bare. A bar proves nothing,
/// since every notation must quote it.
fn quotes_punctuation(tokens: &[Token]) -> bool {
    let mut literals = tokens.iter().filter(|it| it.kind == Kind::Literal);
    literals.any(|it| it.text != "|" && !it.text.contains(char::is_alphanumeric))
}

/// Whether there is an `E + T` or an `E+T`, with the same spacing on both sides of the sign.
fn has_infix_operator(tokens: &[Token]) -> bool {
    tokens.windows(3).any(|it| {
        (it[1].is_mark("+") || it[1].is_mark("*"))
            && it[0].is_name()
            && it[2].is_name()
            && it[2].indent.is_none()
            && it[0].touches(&it[1]) == it[1].touches(&it[2])
    })
}

/// Whether there is a `( E )` with no operator after it, which in EBNF would be plain `E`.
fn has_idle_parentheses(tokens: &[Token]) -> bool {
    (2..tokens.len()).any(|at| {
        let is_operand = tokens
            .get(at + 1)
            .is_some_and(|it| it.kind == Kind::Mark && it.text.starts_with(['*', '+', '?']));
        tokens[at - 2].is_mark("(")
            && tokens[at - 1].is_name()
            && tokens[at].is_mark(")")
            && !is_operand
    })
}

/// The bracket of the first `(a | b)`. As terminals, brackets pair up within an alternative.
fn bracket_around_bar(tokens: &[Token]) -> Option<&Token> {
    let is_one_of = |token: &Token, marks: [&str; 3]| marks.iter().any(|it| token.is_mark(it));
    let mut open: Vec<(&Token, bool)> = Vec::new();
    for pair in tokens.windows(2) {
        let (token, next) = (&pair[0], &pair[1]);
        match token.kind {
            Kind::Head => open.clear(),
            Kind::Bar => open.last_mut().into_iter().for_each(|(_, holds_bar)| *holds_bar = true),
            _ if is_one_of(token, ["(", "[", "{"]) && next.kind != Kind::Bar => {
                open.push((token, false))
            }
            _ => {}
        }
        if is_one_of(next, [")", "]", "}"])
            && let Some((bracket, true)) = open.pop()
        {
            return Some(bracket);
        }
    }
    None
}

/// The first `item+`, `(a b)*` or `item ++ ','`. `R -> R*` is none: that describes a star.
fn postfix_operator(tokens: &[Token]) -> Option<&Token> {
    tokens.chunk_by(|_, next| next.kind != Kind::Head).find_map(|rule| {
        (1..rule.len()).find_map(|at| {
            let (operand, operator, next) = (&rule[at - 1], &rule[at], rule.get(at + 1));
            let closes = [")", "]", "}"].iter().any(|it| operand.is_mark(it));
            let has_operand = closes || (is_symbol(operand) && operand.text != rule[0].text);
            let is_suffix = ["*", "+", "?"].iter().any(|it| operator.is_mark(it))
                && operand.touches(operator)
                && !next
                    .is_some_and(|it| operator.touches(it) && (is_symbol(it) || it.is_mark("(")));
            let is_list = (operator.is_mark("++") || operator.is_mark("**"))
                && next.is_some_and(|it| it.kind == Kind::Literal);
            (has_operand && (is_suffix || is_list)).then_some(operator)
        })
    })
}

fn has_glued_letters(tokens: &Tokens) -> bool {
    let heads = tokens.heads();
    let declared: hashbrown::HashSet<_> = tokens.declared_by("%token").collect();
    let is_spaced = tokens
        .rules
        .windows(2)
        .any(|it| it[0].is_name() && it[1].is_name() && !it[0].touches(&it[1]));
    let mut words =
        tokens.rules.iter().filter(|it| it.kind == Kind::Name && !declared.contains(&it.text));
    !tokens.angled_heads
        && heads.iter().all(|head| glued::is_letter(head))
        && words.any(|word| glued::looks_glued(&word.text, &heads, is_spaced))
}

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

    let marks: Vec<&Token> = tokens.rules.iter().filter(|it| it.kind == Kind::Mark).collect();
    let operator = marks.iter().find(|it| it.text.contains(['*', '+', '?', '(', '[', '{']));
    let all_are_operators =
        marks.iter().all(|it| it.text.chars().all(|c| "*+?()[]{},;.".contains(c)));
    let postfix = postfix_operator(&tokens.rules);
    let doubt = |token: &Token, read_as: &str, other: &str| {
        let message = format!(
            "`{}` is read as {read_as}. If that is wrong, choose the {other} notation.",
            token.text
        );
        Some(Diagnostic { message, span: token.span })
    };
    if has_quotes && postfix.is_some() {
        return (Notation::Ebnf, None);
    }
    if let Some(operator) =
        operator.filter(|_| all_are_operators && quotes_punctuation(&tokens.rules))
    {
        let is_doubtful = has_infix_operator(&tokens.rules);
        return (
            Notation::Ebnf,
            doubt(operator, "an operator", "textbook").filter(|_| is_doubtful),
        );
    }
    let has_comma = marks.iter().any(|it| it.text == ",");
    if let Some(postfix) =
        postfix.filter(|_| all_are_operators && !has_comma && !has_infix_operator(&tokens.rules))
    {
        return (Notation::Ebnf, doubt(postfix, "an operator", "textbook"));
    }
    // BNF in angle brackets often borrows `{ }` and `[ ]` without quoting anything.
    let borrowed = marks.iter().find(|it| tokens.angled_heads && it.text.contains(['[', '{']));
    let suspect = postfix.or(borrowed.or(operator.filter(|_| has_quotes)).copied());
    (Notation::Textbook, suspect.and_then(|it| doubt(it, "a terminal", "ebnf")))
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

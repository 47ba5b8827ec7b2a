//! Guesses a grammar's notation from how it looks when read as `textbook`.
//!
//! Two questions decide. Is bare punctuation a terminal or an operator? Is `aSb` one symbol or
//! three? Where neither arises the notations agree, and the answer is `textbook` (or `ebnf`, for
//! `name = 'literal'`).

use alloc::format;
use alloc::vec::Vec;

use super::characters::sure_arrow;
use super::token::{Kind, Token, Tokens, each_rule};
use super::warning::{Fix, Warning};
use super::{Notation, glued, layout, prose, scan, yacc};

/// The notation, and a warning if another is nearly as likely.
pub(super) fn guess(source: &str) -> (Notation, Option<Warning>) {
    if yacc::is_yacc(source) {
        return (Notation::Yacc, None);
    }
    let mut tokens = scan::scan(source, false);
    let has_literal = |tokens: &Tokens| tokens.rules.iter().any(|it| it.kind == Kind::Literal);
    // A colon may belong to a heading.
    let mut after_names = prose::lines(&tokens.rules)
        .into_iter()
        .filter_map(|line| line.iter().find(|it| !it.is_name()));
    let arrow =
        after_names.find(|it| (it.kind == Kind::Arrow && it.text != ":") || it.is_mark("="));
    let has_sure_arrow =
        tokens.rules.iter().any(|it| it.kind == Kind::Arrow && sure_arrow(&it.text).is_some());
    let uses_equals = arrow.is_some_and(|it| it.text == "=") && !has_sure_arrow;
    if (uses_equals && has_literal(&tokens) && !has_infix_operator(&tokens.rules))
        || has_w3c_signs(&tokens.rules)
    {
        return (Notation::Ebnf, None);
    }
    layout::find_rules(source, &mut tokens);
    if let Some(bracket) =
        telling_bracket(&tokens.rules, uses_equals).filter(|_| !has_literal(&tokens))
    {
        return (Notation::Ebnf, Some(doubt(bracket, "an operator", Notation::Textbook)));
    }
    if has_glued_letters(&tokens) {
        return (Notation::Letters, None);
    }
    if let Some(word) = string_of_letters(&tokens) {
        return (Notation::Letters, Some(doubt(word, "several terminals", Notation::Textbook)));
    }
    operators_or_terminals(&tokens, has_literal(&tokens))
}

fn doubt(token: &Token, read_as: &str, other: Notation) -> Warning {
    let message = format!("`{}` is read as {read_as}.", token.text);
    Warning { message, span: token.span, fix: Some(Fix::read_as(other)) }
}

/// Whether there is a `#x20` or a `[^"]`.
fn has_w3c_signs(tokens: &[Token]) -> bool {
    tokens.windows(2).any(|it| {
        let is_code =
            it[1].text.strip_prefix('x').is_some_and(|it| u32::from_str_radix(it, 16).is_ok());
        it[0].touches(&it[1])
            && ((it[0].is_mark("#") && is_code)
                || (it[0].is_mark("[") && it[1].text.starts_with('^')))
    }) && tokens.iter().any(|it| it.kind == Kind::Arrow && it.text == "::=")
}

/// A bracket that shows EBNF though nothing is quoted: that of `item { , item }` or `[ else s ]`,
/// or any in rules that have Wirth's `=` and full stop.
fn telling_bracket(tokens: &[Token], uses_equals: bool) -> Option<&Token> {
    each_rule(tokens).find_map(|rule| {
        let is_wirths =
            uses_equals && rule.last().is_some_and(|it| it.kind == Kind::Silent && it.text == ".");
        (2..rule.len())
            .find(|&at| {
                let (before, open, rest) = (&rule[at - 1], &rule[at], &rule[at + 1..]);
                let repeats = || {
                    let close = rest.iter().position(|it| it.is_any_mark(&["{", "}"]));
                    let last =
                        close.filter(|&it| rest[it].is_mark("}")).and_then(|it| rest[..it].last());
                    before.is_name()
                        && before.text != rule[0].text
                        && last.is_some_and(|it| it.text == before.text)
                };
                let has_else =
                    || rest.first().is_some_and(|it| it.text.eq_ignore_ascii_case("else"));
                (open.is_mark("{") && (is_wirths || repeats()))
                    || (open.is_mark("[") && (is_wirths || has_else()))
            })
            .map(|at| &rule[at])
    })
}

fn operators_or_terminals(tokens: &Tokens, has_quotes: bool) -> (Notation, Option<Warning>) {
    let rules = &tokens.rules;
    let postfix = postfix_operator(rules);
    let takes_from_class =
        rules.windows(2).any(|it| it[0].kind == Kind::Class && it[1].is_mark("-"));
    if has_quotes && (postfix.is_some() || takes_from_class) {
        return (Notation::Ebnf, None);
    }
    let marks = || rules.iter().filter(|it| it.kind == Kind::Mark);
    // In `[0-9]+` the sign is an operator in every notation.
    let free = rules.windows(2).filter(|it| it[0].kind != Kind::Class).map(|it| &it[1]);
    let mut free = free.filter(|it| it.kind == Kind::Mark);
    let Some(operator) = free.find(|it| it.text.contains(['*', '+', '?', '(', '[', '{'])) else {
        return (Notation::Textbook, None);
    };
    let hint = postfix.or_else(|| bracket_around_bar(rules));
    let is_w3c = has_quotes && !tokens.angled_heads && rules.iter().any(|it| it.text == "::=");
    let signs = if is_w3c { "*+?()[]{},;.-" } else { "*+?()[]{},;." };
    let could_be_ebnf = marks().all(|it| it.text.chars().all(|c| signs.contains(c)))
        && !has_infix_operator(rules)
        && !has_idle_parentheses(rules);
    if could_be_ebnf && quotes_punctuation(rules) {
        return (Notation::Ebnf, None);
    }
    if could_be_ebnf && is_w3c {
        return (Notation::Ebnf, Some(doubt(operator, "an operator", Notation::Textbook)));
    }
    if let Some(hint) = hint.filter(|_| could_be_ebnf && !marks().any(|it| it.text == ",")) {
        return (Notation::Ebnf, Some(doubt(hint, "an operator", Notation::Textbook)));
    }
    // BNF often borrows `{ }` and `[ ]` without quoting anything.
    let is_bnf = tokens.angled_heads
        || rules.iter().any(|it| it.kind == Kind::Arrow && it.text.ends_with('='));
    let borrowed = marks().find(|it| is_bnf && it.text.contains(['[', '{']));
    let suspect = hint.or(borrowed).or(has_quotes.then_some(operator));
    (Notation::Textbook, suspect.map(|it| doubt(it, "a terminal", Notation::Ebnf)))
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
        it[1].is_any_mark(&["+", "*"])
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
    let mut open: Vec<(&Token, bool)> = Vec::new();
    for pair in tokens.windows(2) {
        let (token, next) = (&pair[0], &pair[1]);
        match token.kind {
            Kind::Head => open.clear(),
            Kind::Bar => open.last_mut().into_iter().for_each(|(_, holds_bar)| *holds_bar = true),
            _ if token.is_any_mark(&["(", "[", "{"]) && next.kind != Kind::Bar => {
                open.push((token, false))
            }
            _ => {}
        }
        if next.is_any_mark(&[")", "]", "}"])
            && let Some((bracket, true)) = open.pop()
        {
            return Some(bracket);
        }
    }
    None
}

/// The first `item+`, `(a b)*` or `item ++ ','`. `R -> R*` is none: that describes a star.
fn postfix_operator(tokens: &[Token]) -> Option<&Token> {
    each_rule(tokens).find_map(|rule| {
        (1..rule.len()).find_map(|at| {
            let (operand, operator, next) = (&rule[at - 1], &rule[at], rule.get(at + 1));
            let closes = operand.is_any_mark(&[")", "]", "}"]);
            let has_operand = closes
                || (operand.is_symbol()
                    && operand.kind != Kind::Class
                    && operand.text != rule[0].text);
            let is_suffix = operator.is_any_mark(&["*", "+", "?"])
                && operand.touches(operator)
                && !next
                    .is_some_and(|it| operator.touches(it) && (it.is_symbol() || it.is_mark("(")));
            let is_list = operator.is_any_mark(&["++", "**"])
                && next.is_some_and(|it| it.kind == Kind::Literal);
            (has_operand && (is_suffix || is_list)).then_some(operator)
        })
    })
}

fn has_glued_letters(tokens: &Tokens) -> bool {
    let heads = tokens.heads();
    let declared: hashbrown::HashSet<_> = tokens.declared_by("%token").collect();
    let is_spaced = is_spaced(&tokens.rules);
    let mut words =
        tokens.rules.iter().filter(|it| it.kind == Kind::Name && !declared.contains(&it.text));
    !tokens.angled_heads
        && heads.iter().all(|head| glued::is_letter(head))
        && words.any(|word| glued::looks_glued(&word.text, &heads, is_spaced))
}

fn is_spaced(tokens: &[Token]) -> bool {
    tokens.windows(2).any(|it| it[0].is_name() && it[1].is_name() && !it[0].touches(&it[1]))
}

/// The first word of a grammar like `S → ab | ba`, where no word shows a nonterminal.
fn string_of_letters(tokens: &Tokens) -> Option<&Token> {
    let words =
        || tokens.rules.iter().filter(|it| it.is_name() && it.text.chars().nth(1).is_some());
    let fits = !tokens.angled_heads
        && tokens.directives.is_empty()
        && !tokens.rules.iter().any(|it| it.kind == Kind::Literal)
        && !is_spaced(&tokens.rules)
        && tokens.heads().iter().all(|it| glued::is_letter(it))
        && words().all(|it| glued::is_over_small_alphabet(&it.text));
    words().next().filter(|_| fits)
}

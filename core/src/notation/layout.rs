//! Finds where rules begin and end in the `textbook` and `letters` notations.
//!
//! Any punctuation can be a terminal there, so this goes by lines, and by what all rules have in
//! common. Afterwards each rule is a head, an arrow and a right side with no arrow in it.

use alloc::format;
use alloc::vec::Vec;
use core::mem::take;

use super::characters::sure_arrow;
use super::token::{Kind, Token, Tokens, Warnings};
use crate::text::Span;

const NOT_A_RULE: &str = "This line is not a rule. A rule looks like `S -> a S b | ε`, and a line \
    that continues one is indented or starts with `|`.";
const LONG_LEFT_SIDE: &str = "The left side of a context-free rule is a single name. Write a name \
    of several words as `<list item>`.";

/// A rule's tokens, from its head on.
type Rule = Vec<Token>;

pub(super) fn find_rules(tokens: &mut Tokens) {
    let mut rules = group_lines(tokens);
    drop_trailing_numbers(&mut rules, tokens);
    let mut rules: Vec<Rule> = rules.into_iter().flat_map(split_line).collect();
    let terminated = find_terminators(&mut rules, &mut tokens.warnings);
    for mut rule in rules {
        tokens.define(&mut rule[0]);
        let body = rule.split_off(2);
        tokens.rules.append(&mut rule);
        join_lines(body, terminated, tokens);
    }
    // Error tokens that belong to no rule were put in first.
    tokens.rules.sort_by_key(|token| token.span.from);
}

fn is_head(tokens: &[Token]) -> bool {
    matches!(tokens, [name, arrow, ..] if name.is_name() && arrow.kind == Kind::Arrow)
}

fn is_sure_arrow(token: &Token) -> bool {
    token.kind == Kind::Arrow && sure_arrow(&token.text).is_some()
}

fn extent(tokens: &[Token]) -> Span {
    Span::new(tokens[0].span.from, tokens[tokens.len() - 1].span.to)
}

/// Gathers each line that begins a rule with the lines that continue it.
fn group_lines(tokens: &mut Tokens) -> Vec<Rule> {
    let all = take(&mut tokens.rules);
    // A name alone on its line belongs with an arrow that starts the next.
    let lines: Vec<&[Token]> = all
        .chunk_by(|a, b| {
            b.indent.is_none() || (a.indent.is_some() && a.is_name() && b.kind == Kind::Arrow)
        })
        .collect();
    let has_sure_arrows = lines.iter().any(|line| is_head(line) && is_sure_arrow(&line[1]));
    let has_rules = lines.iter().any(|line| is_head(line));
    let mut rules: Vec<Rule> = Vec::new();
    for line in lines {
        let (first, span) = (&line[0], extent(line));
        let odd_arrow = is_head(line) && has_sure_arrows && !is_sure_arrow(&line[1]);
        let is_indented = rules.last().is_some_and(|rule| first.indent > rule[0].indent);
        // `Grammar:` and `G = ({S}, {a}, P, S)` introduce the rules.
        let is_heading = rules.is_empty()
            && (line.len() == 2 || line.iter().any(|it| it.text == ":" || it.is_mark(",")));
        if is_head(line) && !(odd_arrow && (is_indented || is_heading)) {
            if odd_arrow {
                let arrow = &line[1].text;
                tokens.warnings.add(line[1].span, format!("`{arrow}` is read as an arrow here."));
            }
            rules.push(line.to_vec());
            continue;
        }
        let leads_on = matches!(first.kind, Kind::Bar | Kind::Arrow)
            || (line.len() == 1 && (first.is_mark(";") || first.is_mark(".")));
        let has_arrow = line.iter().any(is_sure_arrow);
        let is_awaited = |rule: &Rule| rule.len() == 2 || rule[rule.len() - 1].kind == Kind::Bar;
        match rules.last_mut() {
            Some(rule) if leads_on || (!has_arrow && (is_indented || is_awaited(rule))) => {
                rule.extend_from_slice(line);
            }
            None if has_rules && !has_arrow && !line.iter().any(|it| it.kind == Kind::Bar) => {
                tokens.warnings.add(span, "What stands before the first rule is passed over.");
                tokens.comments.push(span);
            }
            _ => {
                let message = if has_arrow { LONG_LEFT_SIDE } else { NOT_A_RULE };
                let fault = line.iter().find(|it| it.kind == Kind::Error).cloned();
                tokens
                    .rules
                    .push(fault.unwrap_or(Token { span, ..first.recast(Kind::Error, message) }));
            }
        }
    }
    rules
}

/// Drops the `(1)`, `(2)`, … that number rules in the right margin.
fn drop_trailing_numbers(rules: &mut [Rule], tokens: &mut Tokens) {
    let number = |rule: &Rule| match &rule[1..] {
        [.., before, open, number, close]
            if open.is_mark("(") && close.is_mark(")") && !before.touches(open) =>
        {
            number.text.parse::<usize>().ok()
        }
        _ => None,
    };
    let counts_up = |pair: &[Rule]| {
        number(&pair[0]).zip(number(&pair[1])).is_some_and(|(a, b)| b.checked_sub(a) == Some(1))
    };
    if rules.len() > 1 && rules.windows(2).all(counts_up) {
        tokens
            .comments
            .extend(rules.iter_mut().map(|rule| extent(&rule.split_off(rule.len() - 3))));
    }
}

/// Splits `S → a T; T → b` at each separator that a head follows.
fn split_line(mut rule: Rule) -> Vec<Rule> {
    let mut rules = Vec::new();
    for at in (2..rule.len()).rev() {
        let separates = [";", ".", ","].iter().any(|mark| rule[at].is_mark(mark));
        if separates && is_head(&rule[at + 1..]) && rule[at + 2].text == rule[1].text {
            rule[at].kind = Kind::Silent;
            rules.push(rule.split_off(at + 1));
        }
    }
    rules.push(rule);
    rules.reverse();
    rules
}

/// A `;` or a `.` ends rules if it ends them all. Returns whether one does.
fn find_terminators(rules: &mut [Rule], warnings: &mut Warnings) -> bool {
    let last = |rule: &Rule| rule[rule.len() - 1].clone();
    if let [listed @ .., _] = rules
        && listed.iter().all(|rule| last(rule).is_mark(","))
    {
        for comma in listed.iter_mut().filter_map(|rule| rule.last_mut()) {
            comma.kind = Kind::Silent;
            warnings.add(
                comma.span,
                "The `,` between rules is not read as a terminal. Write `','` for one.",
            );
        }
    }
    let open: Vec<Token> = rules.iter().map(last).filter(|it| it.kind != Kind::Silent).collect();
    for mark in [";", "."] {
        let Some(example) = open.iter().find(|it| it.is_mark(mark)) else { continue };
        let count = open.iter().filter(|it| it.is_mark(mark)).count();
        let inner =
            || rules.iter().flat_map(|rule| rule.windows(2)).filter(|it| it[0].is_mark(mark));
        if count < open.len() || inner().any(|pair| pair[1].kind == Kind::Bar) {
            if 2 * count > open.len() || (mark == "." && 2 * count == open.len()) {
                let message = format!(
                    "`{mark}` is read as a terminal. To end rules with it, put it once at the end of every rule."
                );
                warnings.add(example.span, message);
            }
            continue;
        }
        let is_usual = mark == "." || matches!(&*rules[0][1].text, ":" | "=");
        if !is_usual || inner().next().is_some() {
            let message = format!(
                "This `{mark}` is read as the end of the rule. Write `'{mark}'` for a terminal."
            );
            warnings.add(example.span, message);
        }
        rules.iter_mut().filter_map(|rule| rule.last_mut()).for_each(|it| it.kind = Kind::Silent);
        return true;
    }
    false
}

/// Adds a right side to `tokens`, having decided what its line breaks and arrows mean.
fn join_lines(body: Vec<Token>, terminated: bool, tokens: &mut Tokens) {
    // Language standards put the head on one line and each alternative on another, with no bars.
    let line_per_alternative = !terminated
        && body.first().is_some_and(|it| it.indent.is_some())
        && !body.iter().any(|it| it.kind == Kind::Bar);
    let mut previous = Kind::Bar;
    for mut token in body {
        match (token.kind, token.indent) {
            (Kind::Arrow, Some(_)) => token.kind = Kind::Bar,
            (Kind::Arrow, None) => {
                if is_sure_arrow(&token) {
                    let message = format!("This `{}` is read as a terminal. A new rule needs a new line.", token.text);
                    tokens.warnings.add(token.span, message);
                }
                token.kind = Kind::Mark;
            }
            (Kind::Bar, _) | (_, None) => {}
            _ if previous == Kind::Bar || terminated => {}
            _ if line_per_alternative => {
                tokens.warnings.add(token.span, "Each line under a rule's name is read as one alternative.");
                let span = Span::new(token.span.from, token.span.from);
                tokens.rules.push(Token { span, ..token.recast(Kind::Bar, "|") });
            }
            _ => tokens.warnings.add(token.span, "This line is read as more of the alternative above it. Start it with `|` for a new one."),
        }
        previous = token.kind;
        tokens.rules.push(token);
    }
}

//! Finds where rules begin and end in the `textbook` and `letters` notations.
//!
//! Any punctuation can be a terminal there, so this goes by lines, and by what all rules have in
//! common. Afterwards each rule is a head, an arrow and a right side with no arrow in it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use hashbrown::HashSet;

use super::characters::{is_garbled, sure_arrow};
use super::token::{Kind, Token, Tokens, extent, merge, stands_apart};
use super::warning::Warnings;
use super::{margin, prose};
use crate::text::Span;

const NOT_A_RULE: &str = "This line is not a rule. A rule looks like `S -> a S b | ε`, and a line \
    that continues one is indented or starts with `|`.";
const LONG_LEFT_SIDE: &str = "The left side of a context-free rule is a single name. Write a name \
    of several words as `<list item>`.";

/// A rule's tokens, from its head on.
type Rule = Vec<Token>;

pub(super) fn find_rules(source: &str, tokens: &mut Tokens) {
    margin::clear(source, tokens, false);
    prose::pass_over(tokens, false);
    let lines = group_lines(tokens);
    let heads = lines.iter().map(|rule| rule[0].text.clone()).collect();
    let warnings = &mut tokens.warnings;
    let mut rules: Vec<Rule> =
        lines.into_iter().flat_map(|it| split_line(source, it, &heads, warnings)).collect();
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

/// Gathers each line that begins a rule with the lines that continue it.
fn group_lines(tokens: &mut Tokens) -> Vec<Rule> {
    let all = take(&mut tokens.rules);
    let lines = prose::lines(&all);
    let has_sure_arrows = lines.iter().any(|line| is_head(line) && is_sure_arrow(&line[1]));
    let mut rules: Vec<Rule> = Vec::new();
    for line in lines {
        let (first, span) = (&line[0], extent(line));
        let odd_arrow = is_head(line) && has_sure_arrows && !is_sure_arrow(&line[1]);
        let is_indented = rules.last().is_some_and(|rule| first.indent > rule[0].indent);
        if is_head(line) && !(odd_arrow && is_indented) {
            let message = format!("`{}` is read as an arrow here.", line[1].text);
            if odd_arrow && !rules.is_empty() {
                let indented = (first.start(), "\t");
                tokens.warnings.offer(line[1].span, message, "Join it to the rule above", indented);
            } else if odd_arrow || is_garbled(&line[1].text) {
                tokens.warnings.add(line[1].span, message);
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

/// Splits `S → a T; T → b` at each separator that a head follows. Without one, a rule begins where
/// a gap sets it apart, or where a capital name gets the only rule that it has.
fn split_line(
    source: &str,
    mut rule: Rule,
    heads: &HashSet<String>,
    warnings: &mut Warnings,
) -> Vec<Rule> {
    let mut rules = Vec::new();
    for at in (2..rule.len()).rev() {
        if !is_head(&rule[at + 1..]) || rule[at + 2].text != rule[1].text {
            continue;
        }
        let (before, name, arrow) = (&rule[at], &rule[at + 1], &rule[at + 2]);
        let is_capital = name.kind == Kind::Angled || name.text.starts_with(char::is_uppercase);
        let is_new = is_capital
            && !heads.contains(&name.text)
            && before.kind != Kind::Bar
            && !before.is_mark("(");
        if before.is_any_mark(&[";", ".", ","]) {
            rule[at].kind = Kind::Silent;
        } else if is_sure_arrow(arrow)
            && (is_new || (before.kind != Kind::Bar && stands_apart(source, before, name)))
        {
            let message = format!("This `{}` is read as the arrow of a new rule.", arrow.text);
            warnings.offer_terminal(arrow, message);
        } else {
            continue;
        }
        rules.push(rule.split_off(at + 1));
    }
    rules.push(rule);
    rules.reverse();
    rules
}

/// A `;` or a `.` ends rules if it ends them all. Returns whether one does.
fn find_terminators(rules: &mut [Rule], warnings: &mut Warnings) -> bool {
    let last = |rule: &Rule| rule[rule.len() - 1].clone();
    // Rules may be listed like the clauses of a sentence.
    if let [listed @ .., end] = rules {
        let all_end_in = |mark| listed.iter().all(|rule| last(rule).is_mark(mark));
        if all_end_in(",") || (all_end_in(";") && last(end).is_mark(".")) {
            for mark in listed.iter_mut().filter_map(|rule| rule.last_mut()) {
                mark.kind = Kind::Silent;
                let message =
                    format!("The `{}` between rules is not read as a terminal.", mark.text);
                warnings.offer_terminal(mark, message);
            }
        }
    }
    let open: Vec<Token> = rules.iter().map(last).filter(|it| it.kind != Kind::Silent).collect();
    for mark in [";", "."] {
        let ends = || open.iter().filter(|it| it.is_mark(mark));
        let count = ends().count();
        if count == 0 {
            continue;
        }
        let inner =
            || rules.iter().flat_map(|rule| rule.windows(2)).filter(|it| it[0].is_mark(mark));
        if count < open.len() || inner().any(|pair| pair[1].kind == Kind::Bar) {
            if 2 * count > open.len() || (mark == "." && 2 * count == open.len()) {
                let message = format!(
                    "`{mark}` is read as a terminal, since it is not just once at the end of every rule."
                );
                let before_bars = inner().filter(|it| it[1].kind == Kind::Bar).map(|it| &it[0]);
                for end in ends().chain(before_bars) {
                    warnings.offer_text(end, &*message, "Take it out", "");
                }
            }
            continue;
        }
        let is_usual = mark == "." || matches!(&*rules[0][1].text, ":" | "=");
        if !is_usual || inner().next().is_some() {
            let message = format!("This `{mark}` is read as the end of the rule.");
            ends().for_each(|end| warnings.offer_terminal(end, &*message));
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
    if let [one, of, symbols @ ..] = &body[..]
        && [one, of].map(|it| (it.kind, &*it.text)) == [(Kind::Name, "one"), (Kind::Name, "of")]
        && symbols.len() > 1
    {
        return list_one_of(&body, tokens);
    }
    let mut previous = (Kind::Bar, 0);
    for mut token in body {
        let warnings = &mut tokens.warnings;
        match (token.kind, token.indent) {
            (Kind::Arrow, Some(_)) => token.kind = Kind::Bar,
            (Kind::Arrow, None) => {
                let message = format!(
                    "This `{}` is read as a terminal. A new rule needs a new line.",
                    token.text
                );
                if let Some(name) =
                    tokens.rules.last().filter(|it| it.is_name() && is_sure_arrow(&token))
                {
                    warnings.offer(token.span, message, "Start a rule here", (name.start(), "\n"));
                }
                token.kind = Kind::Mark;
            }
            (Kind::Bar, _) | (_, None) => {}
            _ if previous.0 == Kind::Bar || terminated => {}
            _ if line_per_alternative => {
                let message = "Each line under a rule's name is read as one alternative.";
                let line_break = Span::new(previous.1, token.span.from);
                warnings.offer(token.span, message, "Join the lines", (line_break, " "));
                tokens.rules.push(Token { span: token.start(), ..token.recast(Kind::Bar, "|") });
            }
            _ => {
                let message = "This line is read as more of the alternative above it.";
                warnings.offer(
                    token.span,
                    message,
                    "Make it an alternative",
                    (token.start(), "| "),
                );
            }
        }
        previous = (token.kind, token.span.to);
        tokens.rules.push(token);
    }
}

/// Reads `one of + - *`, as the standards of C and Java write it.
fn list_one_of(body: &[Token], tokens: &mut Tokens) {
    tokens
        .warnings
        .offer_terminal(&body[0], "After `one of`, each symbol is read as an alternative.");
    tokens.comments.push(extent(&body[..2]));
    let symbols =
        body[2..].chunk_by(|a, b| a.touches(b) && !(a.is_name() && b.is_name())).flat_map(|run| {
            let text: String = run.iter().map(|it| &*it.text).collect();
            let is_whole = run.len() == 1 && !matches!(run[0].kind, Kind::Bar | Kind::Arrow);
            let symbol = merge(run, if is_whole { run[0].kind } else { Kind::Literal }, text);
            [Token { span: symbol.start(), ..symbol.recast(Kind::Bar, "|") }, symbol]
        });
    tokens.rules.extend(symbols.skip(1));
}

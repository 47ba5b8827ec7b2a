//! The many ways to write the empty string, and the ways that may only look like it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::token::{Kind, Tokens, each_rule_mut, is_border, merge, rewrite};
use crate::text::Span;

/// How surely a word or a sign is the empty string, unless a rule or a `%token` defines it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sureness {
    /// It is a terminal, but alone in an alternative it may be meant as ε.
    Possible,
    /// It is ε when it is a whole alternative, which is a guess.
    Likely,
    /// It is ε when it is a whole alternative. `λ x . E` is a term.
    Alone,
    Always,
}

fn sureness(word: &str) -> Option<Sureness> {
    let is = |words: &[&str]| words.iter().any(|it| word.eq_ignore_ascii_case(it));
    Some(match word {
        "ε" | "\\epsilon" | "\\varepsilon" | "\\eps" => Sureness::Always,
        "λ" | "Λ" | "є" | "∈" | "∊" | "\\lambda" | "\\Lambda" => Sureness::Alone,
        _ if is(&["eps", "epsilon"]) => Sureness::Alone,
        "€" | "Є" | "ℰ" | "Ԑ" | "э" => Sureness::Likely,
        _ if is(&["empty", "lambda"]) => Sureness::Likely,
        "e" | "∅" | "Ø" | "ø" | "Φ" | "φ" | "ξ" | "^" | "_" | "#" | "@" => {
            Sureness::Possible
        }
        _ if is(&["null", "nil", "nothing"]) => Sureness::Possible,
        _ => return None,
    })
}

/// Whether `word` is a whole word that may stand for the empty string.
pub(super) fn is_word_for_it(word: &str) -> bool {
    (word.len() > 1 && word.starts_with(char::is_alphabetic)) && sureness(word).is_some()
}

pub(super) fn find(tokens: &mut Tokens, defined: &HashSet<String>) {
    drop_parentheses(tokens, defined);
    drop_leading_bars(tokens);
    let rules = &mut tokens.rules;
    let alone: Vec<bool> = (0..rules.len())
        .map(|at| at > 0 && is_border(rules.get(at - 1)) && is_border(rules.get(at + 1)))
        .collect();
    // `e` beside `d`, `null` beside `true` and a sign that is also an operator are plain terminals.
    let mut plain: HashSet<String> = HashSet::new();
    for (token, &is_alone) in rules.iter().zip(&alone) {
        plain.extend((!is_alone && sureness(&token.text).is_some()).then(|| token.text.clone()));
        plain.extend(
            [("d", "e"), ("true", "null"), ("true", "nil"), ("cons", "nil")]
                .iter()
                .filter(|it| token.text == it.0)
                .map(|it| String::from(it.1)),
        );
    }
    let mut is_alone = alone.into_iter();
    for rule in each_rule_mut(rules) {
        let lists_terminals =
            rule.windows(2).all(|it| is_border(it.first()) || is_border(it.last()));
        for (token, is_alone) in rule.iter_mut().zip(&mut is_alone) {
            let text = &token.text;
            if !(token.is_name() || token.kind == Kind::Mark) || defined.contains(text) {
                continue;
            }
            match (sureness(text), is_alone) {
                (Some(Sureness::Always), _) | (Some(Sureness::Alone), true) => {
                    token.kind = Kind::Empty
                }
                (Some(Sureness::Likely), true) => {
                    if token.kind != Kind::Angled {
                        tokens.warnings.offer_terminal(
                            token,
                            format!("`{text}` is read as the empty string."),
                        );
                    }
                    token.kind = Kind::Empty;
                }
                (Some(Sureness::Alone), false) => {
                    let message =
                        format!("`{text}` is read as a terminal, since it does not stand alone.");
                    tokens.warnings.offer_text(token, message, "Make it ε", " ε ");
                }
                (Some(Sureness::Possible), true) if !lists_terminals && !plain.contains(text) => {
                    let message =
                        format!("`{text}` is read as a terminal, not as the empty string.");
                    tokens.warnings.offer_text(token, message, "Make it ε", "ε");
                }
                _ => {}
            }
        }
    }
}

/// Makes `(empty)`, as a whole alternative, one token.
fn drop_parentheses(tokens: &mut Tokens, defined: &HashSet<String>) {
    rewrite(&mut tokens.rules, |done, rest| match rest {
        [open, word, close, after @ ..]
            if open.is_mark("(")
                && close.is_mark(")")
                && is_border(done.last())
                && is_border(after.first())
                && word.is_name()
                && sureness(&word.text) >= Some(Sureness::Likely)
                && word.text.is_ascii()
                && open.touches(word)
                && !defined.contains(&word.text) =>
        {
            Some((merge(&rest[..3], Kind::Empty, "ε"), 3))
        }
        _ => None,
    });
}

/// A bar that starts the line under an arrow follows an empty alternative in yacc, and only lines
/// up with the other bars in ML and Python. The second is taken if the rule can do without ε.
fn drop_leading_bars(tokens: &mut Tokens) {
    let mut comments: Vec<usize> = tokens.comments.iter().map(|it| it.from).collect();
    comments.sort_unstable();
    for rule in each_rule_mut(&mut tokens.rules) {
        let [head, arrow, bar, body @ ..] = rule else { continue };
        let next_comment = comments.get(comments.partition_point(|&it| it < arrow.span.to));
        let is_explained = next_comment.is_some_and(|&it| it < bar.span.from);
        if bar.kind != Kind::Bar
            || bar.indent.is_none()
            || arrow.kind != Kind::Arrow
            || is_explained
        {
            continue;
        }
        let alternatives = || body.split(|it| it.kind == Kind::Bar);
        let can_end = alternatives().any(|it| !it.iter().any(|it| it.text == head.text));
        let is_terminated = body.last().is_some_and(|it| it.kind == Kind::Silent);
        if alternatives().count() > 1 && can_end && !is_terminated {
            let message = "A `|` before the first alternative is read as layout.";
            let after_arrow = Span::new(arrow.span.to, arrow.span.to);
            tokens.warnings.offer(
                bar.span,
                message,
                "Add an empty alternative",
                (after_arrow, " ε"),
            );
            bar.kind = Kind::Silent;
        } else {
            let message = "There is an empty alternative before this `|`.";
            tokens.warnings.offer_text(bar, message, "Take it out", "");
        }
    }
}

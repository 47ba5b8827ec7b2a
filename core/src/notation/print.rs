//! Prints lowered rules in the `textbook` notation, which reads them back as the same rules.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::characters::{is_word, plain_text};
use super::directive::LEVELS;
use crate::grammar::written::{Annotation, Matcher, Spanned, Written};
use crate::grammar::{Grammar, quote};
use crate::id::{RuleId, SymbolId};

/// The directives and then the lowered rules, one to a line, without `S' → S`.
pub fn print_grammar(grammar: &Grammar) -> String {
    let annotations = grammar.annotations();
    let rules = grammar.rules().skip(1).map(|(id, _)| {
        let own = annotations[id.index()].iter().map(print_annotation);
        print_rule(grammar, id) + &own.collect::<String>() + "\n"
    });
    print_directives(grammar.written()) + &rules.collect::<String>()
}

/// The directives that take a line each.
pub(crate) fn print_directives(written: &Written) -> String {
    let mut directives = Vec::new();
    for token in &written.tokens {
        let matcher = match &token.matcher {
            Matcher::Spelling(text) => quote(text),
            Matcher::Pattern(pattern) => format!("/{}/", pattern.text),
        };
        directives.push((
            token.name.span,
            format!("%token {} {matcher}\n", print_name(&token.name.text)),
        ));
    }
    directives.extend(written.skips.iter().map(|it| (it.span, format!("%skip /{}/\n", it.text))));
    directives.extend(
        written.start.iter().map(|it| (it.span, format!("%start {}\n", print_name(&it.text)))),
    );
    // Their order settles ties between patterns.
    directives.sort_by_key(|&(span, _)| span.from);
    directives.into_iter().map(|(_, line)| line).chain(print_filters(written)).collect()
}

/// The lines that declare precedence and namespaces.
fn print_filters(written: &Written) -> impl Iterator<Item = String> {
    let list = |names: &[Spanned], show: fn(&str) -> String| {
        names.iter().map(|it| format!(" {}", show(&it.text))).collect::<String>()
    };
    let levels = written.levels.iter().filter(|it| !it.terminals.is_empty()).map(move |level| {
        let directive =
            LEVELS.iter().find(|it| it.1 == level.associativity).expect("all four are listed");
        format!("{}{}\n", directive.0, list(&level.terminals, terminal))
    });
    let shifts = written.shifts.iter().map(move |line| format!("%shift{}\n", list(line, terminal)));
    let names = written.names.iter().map(move |it| {
        format!("%names {}{}\n", print_name(&it.token.text), list(&it.namespaces, print_name))
    });
    let default = written.no_default_precedence.then(|| "%no-default-prec\n".into());
    levels.chain(default).chain(shifts).chain(names)
}

/// An annotation, with a space before it.
pub(crate) fn print_annotation(annotation: &Annotation) -> String {
    match annotation {
        Annotation::Prec(it) => format!(" %prec {}", terminal(&it.text)),
        Annotation::Dprec(rank) => format!(" %dprec {rank}"),
        Annotation::Prefer => " %prefer".into(),
        Annotation::Avoid => " %avoid".into(),
        Annotation::Scope => " %scope".into(),
        Annotation::Resume(it) => format!(" %resume {}", print_name(&it.text)),
        Annotation::Declare(it) => format!(" %declare {}", print_name(&it.text)),
        Annotation::Need(it) => format!(" %need {}", print_name(&it.text)),
    }
}

/// In a filter, a terminal's name and its spelling mean the same.
fn terminal(text: &str) -> String {
    if text.chars().all(is_word) { text.into() } else { quote(text) }
}

/// One rule, as in `list → '[' ⟨item+⟩ ']'`.
pub fn print_rule(grammar: &Grammar, rule: RuleId) -> String {
    let rule = grammar.rule(rule);
    let rhs: Vec<_> = rule.rhs.iter().map(|&it| print_symbol(grammar, it)).collect();
    let rhs = if rhs.is_empty() { "ε".into() } else { rhs.join(" ") };
    format!("{} → {rhs}", print_symbol(grammar, rule.lhs))
}

/// A terminal that is its own spelling is quoted.
pub(crate) fn print_symbol(grammar: &Grammar, symbol: SymbolId) -> String {
    match grammar.matcher(symbol) {
        Some(Matcher::Spelling(text)) if text == grammar.name(symbol) => quote(text),
        _ => print_name(grammar.name(symbol)),
    }
}

/// Bare if it can be, and otherwise in angle brackets.
pub(crate) fn print_name(name: &str) -> String {
    let is_bare = name.starts_with(is_word)
        && name.trim_end_matches('\'').chars().all(is_word)
        && plain_text(name) == name
        && !name.starts_with(|c: char| c.is_ascii_digit());
    if is_bare {
        name.into()
    } else {
        format!("⟨{}⟩", name.replace('⟨', "<").replace('⟩', ">"))
    }
}

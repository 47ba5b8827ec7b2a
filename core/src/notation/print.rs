//! Prints lowered rules in the `textbook` notation, which reads them back as the same rules.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::characters::is_word;
use crate::grammar::written::Matcher;
use crate::grammar::{Grammar, quote};
use crate::id::{RuleId, SymbolId};

/// The directives and then the lowered rules, one to a line, without `S' → S`.
pub fn print_grammar(grammar: &Grammar) -> String {
    let written = grammar.written();
    let mut directives = Vec::new();
    for token in &written.tokens {
        let matcher = match &token.matcher {
            Matcher::Spelling(text) => quote(text),
            Matcher::Pattern(pattern) => format!("/{}/", pattern.text),
        };
        directives
            .push((token.name.span, format!("%token {} {matcher}\n", name(&token.name.text))));
    }
    directives.extend(written.skips.iter().map(|it| (it.span, format!("%skip /{}/\n", it.text))));
    directives
        .extend(written.start.iter().map(|it| (it.span, format!("%start {}\n", name(&it.text)))));
    // Their order settles ties between patterns.
    directives.sort_by_key(|&(span, _)| span.from);
    let rules = grammar.rules().skip(1).map(|(id, _)| print_rule(grammar, id) + "\n");
    directives.into_iter().map(|(_, line)| line).chain(rules).collect()
}

/// One rule, as in `list → '[' ⟨item+⟩ ']'`.
pub fn print_rule(grammar: &Grammar, rule: RuleId) -> String {
    let rule = grammar.rule(rule);
    let rhs: Vec<_> = rule.rhs.iter().map(|&it| symbol(grammar, it)).collect();
    let rhs = if rhs.is_empty() { "ε".into() } else { rhs.join(" ") };
    format!("{} → {rhs}", symbol(grammar, rule.lhs))
}

fn symbol(grammar: &Grammar, symbol: SymbolId) -> String {
    match grammar.matcher(symbol) {
        Some(Matcher::Spelling(text)) if text == grammar.name(symbol) => quote(text),
        _ => name(grammar.name(symbol)),
    }
}

fn name(name: &str) -> String {
    let is_bare = name.starts_with(is_word) && name.trim_end_matches('\'').chars().all(is_word);
    if is_bare {
        name.into()
    } else {
        format!("⟨{}⟩", name.replace('⟨', "<").replace('⟩', ">"))
    }
}

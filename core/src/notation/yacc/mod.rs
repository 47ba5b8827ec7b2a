//! Reads and writes the files of yacc and Bison, after the manual of Bison 3.8.
//!
//! A file gives the rules, the tokens and the precedence that Bison would take from it, so its
//! LALR(1) automaton is Bison's. All code is skipped.

mod file;
mod print;
mod scan;
mod symbols;

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::Class;
use super::characters::{is_blank, is_word, run};
use super::latex::is_latex;
use super::parse::{MAX_ERRORS, RULES};
use super::warning::Warnings;
use crate::grammar::written::Written;
use crate::text::{Diagnostic, Span};
pub(super) use print::print;
use scan::Kind;

/// Whether `source` has yacc's sections, or is an excerpt with its rules and their actions.
pub(super) fn is_yacc(source: &str) -> bool {
    let lines = || source.split(['\n', '\r']).map(|line| line.trim_start_matches(is_blank));
    let begins_rule = |line: &str| {
        let rest = line[run(line, is_word)..].trim_start();
        rest.starts_with(':') && !rest.starts_with("::") && !rest.starts_with(":=")
    };
    let has_section = |line: &str| {
        let mut words = line.split_whitespace();
        match words.next() {
            Some("%%") => {
                words.next().is_none_or(|it| it.starts_with('/'))
                    || begins_rule(line[2..].trim_start())
            }
            Some(first) => {
                first.starts_with("%{")
                    || first == "%union"
                    || (first.starts_with('%') && first.len() > 1 && words.any(|it| it == "%%"))
            }
            None => false,
        }
    };
    let has_action = |line: &str| {
        let code = line.split_once('{').map_or("", |it| it.1);
        code.contains("$$") || code.contains("$1")
    };
    let looks_so =
        lines().any(has_section) || (lines().any(begins_rule) && lines().any(has_action));
    // LaTeX has `%%` and `$$` too, but yacc has no rule with its arrows.
    looks_so && !lines().any(|it| !it.starts_with(['/', '*']) && !it.contains(':') && is_latex(it))
}

pub(super) fn read(source: &str) -> Result<(Written, Warnings), Vec<Diagnostic>> {
    let mut tokens = scan::scan(source);
    tokens.retain(|it| it.kind != Kind::Skipped);
    let mut warnings = Warnings::default();
    let file = file::read(source, &tokens, &mut warnings).map_err(|mut errors| {
        errors.truncate(MAX_ERRORS);
        errors
    })?;
    if let Err(limit) = RULES.check(file.rules.len()) {
        return Err(vec![limit.at(file.rules[RULES.max].span)]);
    }
    Ok((symbols::resolve(&file, &mut warnings), warnings))
}

pub(super) fn highlight(source: &str) -> Vec<(Span, Class)> {
    let all = scan::scan(source);
    let tokens: Vec<_> = all.iter().filter(|it| it.kind != Kind::Skipped).cloned().collect();
    let starts = (0..tokens.len()).filter(|&at| file::begins_rule(&tokens[at..]));
    let heads: HashSet<&str> = starts.map(|at| &*tokens[at].text).collect();
    let class = |token: &scan::Token| match token.kind {
        Kind::Name if heads.contains(&*token.text) => Class::Nonterminal,
        Kind::Name | Kind::Character | Kind::String => Class::Terminal,
        Kind::Directive | Kind::Section => Class::Directive,
        Kind::Pattern => Class::Pattern,
        Kind::Mark | Kind::Number => Class::Operator,
        Kind::Code | Kind::Tag | Kind::Reference | Kind::Skipped => Class::Comment,
        Kind::Error => Class::Error,
    };
    all.iter().map(|it| (it.span, class(it))).collect()
}

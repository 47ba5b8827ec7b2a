//! Recognises the grammar files of other tools, which would otherwise be misread in silence.
//!
//! A *sure* sign refuses a text whose notation is to be guessed. A weaker one only explains why a
//! text could not be read.

use alloc::format;

use super::characters::{is_blank, is_word, run};
use crate::text::{Diagnostic, Span};

const ANTLR: &str = "an ANTLR grammar";
const LARK: &str = "a Lark grammar";
const NEARLEY: &str = "a nearley grammar";
const ABNF: &str = "ABNF";
const PEG: &str = "a parsing expression grammar (PEG)";
const TREE_SITTER: &str = "a tree-sitter grammar";

/// An error that names the tool, at the first line that surely gives it away.
pub(super) fn recognise(source: &str) -> Option<Diagnostic> {
    find(source, sure_sign)
}

/// The same for a text that has errors, where any sign will do.
pub(super) fn suspect(source: &str) -> Option<Diagnostic> {
    recognise(source).or_else(|| find(source, weak_sign))
}

fn find(source: &str, sign: fn(&Line) -> Option<&'static str>) -> Option<Diagnostic> {
    let mut from = 0;
    for whole in source.split_inclusive(['\n', '\r']) {
        let text = whole.trim_start_matches(is_blank).trim_end();
        let (name, rest) = text.split_at(run(text, |c| is_word(c) || c == '-'));
        let is_comment =
            text.starts_with(['#', '*', ';']) || text.starts_with("//") || text.starts_with("/*");
        if let Some(tool) =
            sign(&Line { text, name, rest: rest.trim_start() }).filter(|_| !is_comment)
        {
            let message = format!(
                "This looks like {tool}, which cannot be read yet. Write its rules in textbook, ebnf or yacc notation."
            );
            return Some(Diagnostic {
                message,
                span: Span::new(from, from + whole.trim_end().len()),
            });
        }
        from += whole.len();
    }
    None
}

struct Line<'a> {
    text: &'a str,
    /// Its first word, and what follows that.
    name: &'a str,
    rest: &'a str,
}

impl Line<'_> {
    fn starts(&self, openers: &[&str]) -> bool {
        openers.iter().any(|it| self.text.starts_with(it))
    }

    /// What follows `arrow`, if the line is a rule with that arrow.
    fn body(&self, arrow: &str) -> Option<&str> {
        self.rest.strip_prefix(arrow).filter(|_| !self.name.is_empty()).map(str::trim_start)
    }

    fn body_has(&self, arrow: &str, signs: &[&str]) -> bool {
        self.body(arrow).is_some_and(|body| signs.iter().any(|it| body.contains(it)))
    }

    fn is_shouted(&self) -> bool {
        self.name.len() > 1 && self.name.chars().all(|c| c.is_ascii_uppercase() || c == '_')
    }
}

fn sure_sign(line: &Line) -> Option<&'static str> {
    let Line { text, name, rest } = *line;
    let is_one_name = |text: &str| !text.is_empty() && text.trim().chars().all(is_word);
    let is_pattern = |it: &str| {
        it.len() > 3 && it.starts_with('/') && it.ends_with('/') && !it.contains([' ', '|'])
    };
    let has_lark_prefix = text
        .strip_prefix(['?', '!'])
        .and_then(|it| it.split_once(':'))
        .is_some_and(|it| is_one_name(it.0));
    let has_command =
        ["-> skip", "->skip", "-> channel(", "->channel("].iter().any(|it| text.contains(it));
    Some(
        if line.starts(&["lexer grammar ", "parser grammar "])
            || (name == "grammar" && rest.strip_suffix(';').is_some_and(is_one_name))
            || (name == "fragment" && rest.split_once(':').is_some_and(|it| is_one_name(it.0)))
            || (line.body(":").is_some() && line.is_shouted() && has_command)
        {
            ANTLR
        } else if line.starts(&["module.exports = grammar(", "export default grammar("])
            || line.body(":").is_some_and(|it| it.starts_with("$ =>") || it.starts_with("($) =>"))
        {
            TREE_SITTER
        } else if line.starts(&["%import ", "%ignore "])
            || has_lark_prefix
            || (line.is_shouted() && line.body(":").is_some_and(is_pattern))
        {
            LARK
        } else if line.starts(&["@builtin", "@{%", "@lexer ", "@preprocessor "])
            || (text.contains(" {%") && (text.ends_with("{%") || text.contains("%}")))
            || line.body_has("->", &[":+ ", ":* ", ":? "])
            || (line.body("->").is_some() && [":+", ":*", ":?"].iter().any(|it| text.ends_with(it)))
        {
            NEARLEY
        } else if line.starts(&["@top "]) {
            "a Lezer grammar"
        } else if line.body("<- ").or(line.body("←")).is_some() {
            PEG
        } else if line.body("=/ ").is_some()
            || line.body_has("=", &[" %x", " %d1"])
            || line.body("= %x").is_some()
        {
            ABNF
        } else {
            return None;
        },
    )
}

fn weak_sign(line: &Line) -> Option<&'static str> {
    let is_counted = |word: &str| {
        let rest = word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '*');
        rest.len() < word.len() && rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == '(')
    };
    let body = line.body("=").or(line.text.strip_prefix(['=', '/'])).unwrap_or_default();
    let has = |signs: &[&str]| signs.iter().any(|it| body.contains(it));
    Some(if has(&[" ~ ", "{ return ", " !\"", " &\""]) {
        PEG
    } else if body.split(' ').any(is_counted) || (has(&[" / "]) && has(&["DIGIT", "ALPHA", "CRLF"]))
    {
        ABNF
    } else if has(&[" / "]) && !body.ends_with([';', '.']) {
        "ABNF or a parsing expression grammar (PEG)"
    } else if line.is_shouted() && line.body_has(":", &["~[", "~(", ".*?"]) {
        ANTLR
    } else {
        return None;
    })
}

//! Recognises the grammar files of other tools, which would otherwise be misread in silence.

use alloc::format;

use super::characters::{is_blank, is_word, run};
use crate::text::{Diagnostic, Span};

/// An error that names the tool, at the first line that gives it away.
pub(super) fn recognise(source: &str) -> Option<Diagnostic> {
    let mut from = 0;
    for line in source.split_inclusive(['\n', '\r']) {
        if let Some(tool) = tool(line.trim_start_matches(is_blank).trim_end()) {
            let message = format!(
                "This looks like {tool}, which cannot be read. The notations are textbook, letters and ebnf."
            );
            return Some(Diagnostic {
                message,
                span: Span::new(from, from + line.trim_end().len()),
            });
        }
        from += line.len();
    }
    None
}

fn tool(line: &str) -> Option<&'static str> {
    let (name, rest) = line.split_at(run(line, |c| is_word(c) || c == '-'));
    let rest = rest.trim_start();
    let starts = |openers: &[&str]| openers.iter().any(|opener| line.starts_with(opener));
    let is_one_name = |text: &str| !text.is_empty() && text.chars().all(is_word);
    if line == "%%" || starts(&["%{", "%union"]) {
        Some("a yacc or Bison file")
    } else if starts(&["lexer grammar ", "parser grammar "])
        || (name == "grammar" && rest.strip_suffix(';').is_some_and(is_one_name))
    {
        Some("an ANTLR grammar")
    } else if starts(&["module.exports = grammar(", "export default grammar("]) {
        Some("a tree-sitter grammar")
    } else if starts(&["%import ", "%ignore "]) {
        Some("a Lark grammar")
    } else if starts(&["@builtin", "@{%", "@lexer "])
        || (line.contains(" {% ") && line.ends_with(" %}"))
    {
        Some("a nearley grammar")
    } else if !name.is_empty() && (rest.starts_with("<- ") || rest.starts_with('←')) {
        Some("a parsing expression grammar (PEG)")
    } else if !name.is_empty() && (rest.starts_with("=/ ") || rest.starts_with("= %x")) {
        Some("ABNF")
    } else {
        None
    }
}

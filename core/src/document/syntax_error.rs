//! Says what is wrong with a text, in its grammar's words.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::grammar::Grammar;
use crate::grammar::written::{Matcher, is_punctuation};
use crate::id::SymbolId;
use crate::language::Language;
use crate::lex::Lexeme;
use crate::parser::top_down;
use crate::text::{Diagnostic, Span, Text};

/// Longer lists of terminals and longer tokens are cut short.
const MOST_LISTED: usize = 12;
const MOST_QUOTED: usize = 24;

/// The first token that no sentence can continue with.
#[derive(Clone, Debug)]
pub(super) struct SyntaxError {
    pub found: Lexeme,
    pub expected: Vec<SymbolId>,
}

impl From<top_down::Error> for SyntaxError {
    fn from(top_down::Error { found, expected }: top_down::Error) -> Self {
        Self { found, expected }
    }
}

impl SyntaxError {
    pub fn diagnostic(&self, Language { grammar, .. }: &Language, text: &Text) -> Diagnostic {
        let found = describe(grammar, text, self.found);
        let mut names: Vec<_> = self.expected.iter().map(|&it| grammar.describe(it)).collect();
        // `$` is numbered first, and reads best last.
        names.rotate_left(usize::from(self.expected.first() == Some(&SymbolId::END)));
        if names.len() > MOST_LISTED {
            let others = names.split_off(MOST_LISTED - 2).len();
            names.push(format!("one of {others} others"));
        }
        let message = match names.split_last() {
            None => {
                "Nothing can come here: the grammar has no sentence that begins this way.".into()
            }
            Some((only, [])) => format!("{found}: expected {only}."),
            Some((last, others)) => format!("{found}: expected {} or {last}.", others.join(", ")),
        };
        Diagnostic { message, span: self.found.span() }
    }

    /// The same, without what was expected.
    pub fn unexpected(language: &Language, text: &Text, found: Lexeme) -> Diagnostic {
        Diagnostic { message: describe(&language.grammar, text, found) + ".", span: found.span() }
    }
}

fn describe(grammar: &Grammar, text: &Text, found: Lexeme) -> String {
    let (terminal, span) = (found.terminal, found.span());
    match grammar.matcher(terminal) {
        _ if terminal == SymbolId::END => "The input ends too early".into(),
        None => format!("No token matches {}", quoted(text, span)),
        Some(Matcher::Spelling(_)) => format!("Unexpected {}", grammar.describe(terminal)),
        Some(_) if is_punctuation(grammar.name(terminal)) => {
            format!("Unexpected {}", quoted(text, span))
        }
        Some(_) => format!("Unexpected {} {}", grammar.name(terminal), quoted(text, span)),
    }
}

fn quoted(text: &Text, span: Span) -> String {
    let mut shown = String::new();
    for (i, c) in text.byte_slice(span.range()).chars().take(MOST_QUOTED + 1).enumerate() {
        // A letter and a combining accent look just like the accented letter that is expected.
        let is_invisible = c.is_control()
            || matches!(c, '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{feff}');
        match c {
            _ if i == MOST_QUOTED => shown.push('…'),
            _ if is_invisible || (c.is_whitespace() && c != ' ') => {
                shown.extend(c.escape_default())
            }
            _ => shown.push(c),
        }
    }
    format!("`{shown}`")
}

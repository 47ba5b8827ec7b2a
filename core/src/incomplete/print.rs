//! Writes a completed grammar in EBNF, to stand beside the one that its author wrote.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use crate::grammar::written::{Alternative, TermId, TermKind};
use crate::grammar::{Grammar, quote};
use crate::notation::{print_directives, print_name};

/// A directive or a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// Without a line break.
    pub text: String,
    /// The transformation added it.
    pub is_new: bool,
}

/// The lines of a grammar that [`complete`](super::complete) gave. They read back as that grammar.
pub fn print(grammar: &Grammar) -> Vec<Line> {
    let written = grammar.written();
    let error = written.tokens.last().map(|it| format!("%token {} ", print_name(&it.name.text)));
    let directives = print_directives(written);
    let directives = directives.lines().map(|text| Line {
        text: text.into(),
        is_new: error.as_ref().is_some_and(|it| text.starts_with(it)),
    });

    let mut texts: Vec<String> = Vec::new();
    let choices = |texts: &mut [String], alternatives: &[Alternative]| {
        let side = |it: &Alternative| {
            let words: Vec<_> =
                it.terms.iter().map(|term| take(&mut texts[term.index()])).collect();
            if words.is_empty() { "ε".into() } else { words.join(" ") }
        };
        alternatives.iter().map(side).collect::<Vec<_>>().join(" | ")
    };
    for term in &written.terms {
        let mut operand = |id: TermId| match written.term(id).kind {
            TermKind::Option(_) | TermKind::Sequence { .. } => {
                format!("({})", take(&mut texts[id.index()]))
            }
            _ => take(&mut texts[id.index()]),
        };
        let text = match term.kind {
            TermKind::Name(ref name) => print_name(name),
            TermKind::Literal(ref text) => quote(text),
            TermKind::Option(inner) => operand(inner) + "?",
            TermKind::Sequence { item, separator, optional } => {
                let mark = if optional { "*" } else { "+" };
                match separator {
                    Some(separator) => {
                        format!("{} {mark}{mark} {}", operand(item), operand(separator))
                    }
                    None => operand(item) + mark,
                }
            }
            TermKind::Group(ref alternatives) => format!("({})", choices(&mut texts, alternatives)),
        };
        texts.push(text);
    }
    // Each element has one definition, and two helpers.
    let own_count = written.definitions.len() - written.helpers.len() / 2 * 3;
    let element_count = written.helpers.len() / 2;
    let parts =
        |nth| [nth, element_count + 2 * nth, element_count + 2 * nth + 1].map(|it| own_count + it);
    let definitions = (0..own_count).chain((0..element_count).flat_map(parts)).map(|index| {
        let definition = &written.definitions[index];
        let (name, sides) =
            (print_name(&definition.lhs.text), choices(&mut texts, &definition.alternatives));
        Line { text: format!("{name} = {sides} ;"), is_new: index >= own_count }
    });
    directives.chain(definitions).collect()
}

//! Writes a grammar in another notation, with its EBNF lowered. The result is read back before it
//! is given out.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::print::{print_annotation, print_directives, print_symbol};
use super::{Notation, grammophone, read, yacc};
use crate::grammar::{Grammar, Rule};
use crate::id::RuleId;

/// A grammar's text in another notation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exported {
    /// The text.
    pub source: String,
    /// What that notation cannot say, in whole sentences.
    pub notes: Vec<String>,
}

/// The same rules in `notation`, or why they cannot be written in it.
pub fn export(grammar: &Grammar, notation: Notation) -> Result<Exported, String> {
    let exported = match notation {
        Notation::Yacc => yacc::print(grammar),
        Notation::Grammophone => grammophone::print(grammar),
        Notation::Ebnf => print(grammar, "=", " ;"),
        Notation::Textbook | Notation::Letters => print(grammar, "->", ""),
    };
    let cause = match read(&exported.source, Some(notation)) {
        Ok(reading) if shape(&reading.grammar) == shape(grammar) => return Ok(exported),
        Ok(_) => "It would be read as another grammar.".into(),
        Err(mut errors) => errors.swap_remove(0).message,
    };
    Err(format!("This grammar cannot be written as {}. {cause}", notation.name()))
}

/// What neither renaming symbols nor moving rules changes: each rule's length and its terminals' places.
fn shape(grammar: &Grammar) -> Vec<Vec<bool>> {
    let places =
        |(_, rule): (_, &Rule)| rule.rhs.iter().map(|&it| grammar.is_terminal(it)).collect();
    let mut shape: Vec<_> = grammar.rules().map(places).collect();
    shape.sort_unstable();
    shape
}

/// The runs of rules that have one left side, without `S' → S`.
pub(super) fn definitions(grammar: &Grammar) -> Vec<Vec<RuleId>> {
    let rules: Vec<RuleId> = grammar.rules().skip(1).map(|it| it.0).collect();
    rules.chunk_by(|&a, &b| grammar.rule(a).lhs == grammar.rule(b).lhs).map(Vec::from).collect()
}

fn print(grammar: &Grammar, arrow: &str, end: &str) -> Exported {
    let annotations = grammar.annotations();
    let is_taken = grammar.symbols().any(|it| grammar.name(it) == "ε");
    let empty = if is_taken { "%empty" } else { "ε" };
    let side = |&rule: &RuleId| {
        let symbols: Vec<_> =
            grammar.rule(rule).rhs.iter().map(|&it| print_symbol(grammar, it)).collect();
        let text = if symbols.is_empty() { empty.into() } else { symbols.join(" ") };
        text + &annotations[rule.index()].iter().map(print_annotation).collect::<String>()
    };
    let lines = definitions(grammar).into_iter().map(|rules| {
        let sides: Vec<_> = rules.iter().map(side).collect();
        format!(
            "{} {arrow} {}{end}\n",
            print_symbol(grammar, grammar.rule(rules[0]).lhs),
            sides.join("\n  | ")
        )
    });
    Exported {
        source: print_directives(grammar.written()) + &lines.collect::<String>(),
        notes: Vec::new(),
    }
}

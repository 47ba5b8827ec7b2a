//! From a grammar's text to its rules, sets, tokens and tables.

mod as_typed;
mod lexer;
mod lowering;
mod notations;
mod tables;

use parsescope_core::grammar::Grammar;
use parsescope_core::language::Language;
use serde_json::Value;

fn read(source: &str) -> Language {
    Language::read(source, None).unwrap_or_else(|errors| panic!("{source:?}: {errors:?}"))
}

/// The cases in a file of `tests/cases`.
fn cases(file: &str) -> Vec<Value> {
    let path = format!("{}/../tests/cases/{file}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The lowered rules, as in `S: a S b / S:`.
fn rules(grammar: &Grammar) -> String {
    let rules = grammar.rules().skip(1).map(|(_, rule)| {
        let rhs = rule.rhs.iter().map(|&symbol| format!(" {}", grammar.name(symbol)));
        format!("{}:{}", grammar.name(rule.lhs), rhs.collect::<String>())
    });
    rules.collect::<Vec<_>>().join(" / ")
}

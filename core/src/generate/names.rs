//! Identifiers for a grammar's symbols, which are valid and distinct in all three languages.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashSet;

use crate::grammar::Grammar;
use crate::id::SymbolId;

const MARKS: &str = "+*-/%()[]{}<>=!?,;:.&|^~#@$'\"\\` \n\t";
const WORDS: &str = "plus star minus slash percent lparen rparen lbracket rbracket lbrace rbrace less \
    greater equals bang question comma semicolon colon dot and bar caret tilde hash at dollar prime \
    quote backslash backtick space newline tab";
const MOST_CHARS: usize = 40;

/// By symbol: `T_PLUS` for a terminal, `parse_E_prime` for a nonterminal.
pub(super) fn identifiers(grammar: &Grammar) -> Vec<String> {
    let mut taken = HashSet::new();
    let mut names = Vec::new();
    for symbol in grammar.symbols() {
        let base = match grammar.is_terminal(symbol) {
            _ if symbol == SymbolId::END => "T_END".into(),
            true => format!("T_{}", words(grammar.name(symbol), false).to_ascii_uppercase()),
            false if grammar.is_helper(symbol) => format!("parse_{}", helper(grammar, symbol)),
            false => format!("parse_{}", words(grammar.name(symbol), true)),
        };
        // The augmented start symbol has no function, and must not take a name from one that has.
        let is_free = symbol.index() == grammar.terminal_count() || taken.insert(base.clone());
        let mut name = base;
        while !is_free && !taken.insert(name.clone()) {
            name = format!("{name}_{}", symbol.index());
        }
        names.push(name);
    }
    names
}

/// A helper is named after its first named member, and after what it does.
fn helper(grammar: &Grammar, symbol: SymbolId) -> String {
    let name = grammar.name(symbol);
    if name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        return words(name, true);
    }
    let sides = || grammar.rules_of(symbol).iter().map(|&rule| &grammar.rule(rule).rhs);
    let named = || sides().flatten().filter(|&&it| !grammar.is_helper(it));
    let member =
        named().find(|&&it| grammar.name(it).starts_with(char::is_alphabetic)).or(named().next());
    let kind = match grammar.repeated(symbol) {
        Some(_) => "list",
        None if sides().any(Vec::is_empty) => "option",
        None => "choice",
    };
    member.map_or(kind.into(), |&it| format!("{}_{kind}", words(grammar.name(it), true)))
}

/// In the name of a nonterminal, spaces and hyphens only join words.
fn words(name: &str, is_nonterminal: bool) -> String {
    let mut words = String::new();
    for c in name.chars().take(MOST_CHARS) {
        match MARKS.find(c).and_then(|index| WORDS.split(' ').nth(index)) {
            _ if c.is_ascii_alphanumeric() => words.push(c),
            _ if c == '_' || (is_nonterminal && " -".contains(c)) => words.push('_'),
            _ if ('₀'..='₉').contains(&c) => {
                words += &format!("{}", u32::from(c) - u32::from('₀'))
            }
            Some(word) => words += &format!("_{word}_"),
            None => words += &format!("_u{:x}_", u32::from(c)),
        }
    }
    words.split('_').filter(|it| !it.is_empty()).collect::<Vec<_>>().join("_")
}

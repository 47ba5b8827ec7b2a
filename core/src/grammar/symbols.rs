//! Decides what each written name refers to, and numbers the symbols. Every lowering starts here.
//!
//! A name is a nonterminal if it has a rule, a token if it is declared, and otherwise the same
//! terminal as the literal of that spelling.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::written::{Matcher, TermKind, Written, is_punctuation};
use super::{Symbol, SymbolKind};
use crate::id::SymbolId;
use crate::text::{Diagnostic, Span};

/// The symbols that the author wrote, with `$` and `S'`.
pub(super) struct SymbolTable<'a> {
    pub symbols: Vec<Symbol>,
    pub terminal_count: usize,
    pub start: SymbolId,
    ids: HashMap<Key<'a>, SymbolId>,
    declared: HashMap<&'a str, Key<'a>>,
}

/// What makes two mentions the same symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key<'a> {
    Spelling(&'a str),
    Pattern(&'a str),
    Nonterminal(&'a str),
}

impl<'a> SymbolTable<'a> {
    pub fn new(written: &'a Written) -> Result<Self, Diagnostic> {
        let Some(first) = written.definitions.first() else {
            let message = "The grammar has no rule. A rule looks like `S -> a S b | ε`.".into();
            return Err(Diagnostic { message, span: Span::default() });
        };
        let end = Symbol { name: "$".into(), span: Span::default(), kind: SymbolKind::End };
        let mut table = Self {
            symbols: alloc::vec![end],
            terminal_count: 0,
            start: SymbolId::END,
            ids: HashMap::new(),
            declared: declarations(written)?,
        };
        table.number_terminals(written);

        let start = written.start.as_ref().unwrap_or(&first.lhs);
        if table.key(&start.text) != Key::Nonterminal(&start.text) {
            let message = format!("The start symbol `{}` has no rule.", start.text);
            return Err(Diagnostic { message, span: start.span });
        }
        let mut name = format!("{}'", start.text);
        while table.declared.contains_key(&*name) || table.ids.contains_key(&Key::Spelling(&name)) {
            name.push('\'');
        }
        table.symbols.push(Symbol { name, span: start.span, kind: SymbolKind::Nonterminal });
        for definition in &written.definitions {
            table.number(table.key(&definition.lhs.text), definition.lhs.span);
        }
        for name in &written.helpers {
            let helper = table.named(name);
            table.symbols[helper.index()].kind = SymbolKind::Helper;
        }
        table.start = table.named(&start.text);
        Ok(table)
    }

    /// The symbol that a bare name refers to.
    pub fn named(&self, name: &'a str) -> SymbolId {
        self.ids[&self.key(name)]
    }

    /// The terminal that a literal refers to.
    pub fn spelled(&self, text: &'a str) -> SymbolId {
        self.ids[&self.literal_key(text)]
    }

    fn literal_key(&self, text: &'a str) -> Key<'a> {
        match self.key(text) {
            key @ Key::Pattern(_) if is_punctuation(text) => key,
            _ => Key::Spelling(text),
        }
    }

    fn key(&self, name: &'a str) -> Key<'a> {
        self.declared.get(name).copied().unwrap_or(Key::Spelling(name))
    }

    fn number_terminals(&mut self, written: &'a Written) {
        for term in &written.terms {
            let key = match &term.kind {
                TermKind::Name(name) => self.key(name),
                TermKind::Literal(text) => self.literal_key(text),
                _ => continue,
            };
            if !matches!(key, Key::Nonterminal(_)) {
                self.number(key, term.span);
            }
        }
        for token in &written.tokens {
            let id = self.number(self.key(&token.name.text), token.name.span);
            self.symbols[id.index()] = Symbol {
                name: token.name.text.clone(),
                span: token.name.span,
                kind: SymbolKind::Terminal(token.matcher.clone()),
            };
        }
        self.terminal_count = self.symbols.len();
    }

    fn number(&mut self, key: Key<'a>, span: Span) -> SymbolId {
        *self.ids.entry(key).or_insert_with(|| {
            let (name, kind) = match key {
                Key::Nonterminal(name) => (name, SymbolKind::Nonterminal),
                Key::Spelling(name) | Key::Pattern(name) => {
                    (name, SymbolKind::Terminal(Matcher::Spelling(name.into())))
                }
            };
            self.symbols.push(Symbol { name: String::from(name), span, kind });
            SymbolId::new(self.symbols.len() - 1)
        })
    }
}

/// The names that have a rule or a `%token`.
fn declarations(written: &Written) -> Result<HashMap<&str, Key<'_>>, Diagnostic> {
    let lhs_names = written.definitions.iter().map(|definition| &*definition.lhs.text);
    let mut declared: HashMap<_, _> = lhs_names.map(|it| (it, Key::Nonterminal(it))).collect();
    for token in &written.tokens {
        let name = &*token.name.text;
        let key = match &token.matcher {
            Matcher::Spelling(text) => Key::Spelling(text),
            Matcher::Pattern(_) => Key::Pattern(name),
        };
        let message = match declared.insert(name, key) {
            None => continue,
            Some(Key::Nonterminal(_)) => format!("`{name}` is declared a token, but has a rule."),
            Some(_) => format!("The token `{name}` is declared twice."),
        };
        return Err(Diagnostic { message, span: token.name.span });
    }
    Ok(declared)
}

//! The grammar in which each unstructured element is "a unique, distinguished terminal".
//!
//! An element is a nonterminal `U → marker INSIDE`. `INSIDE` derives each preferred nonterminal,
//! followed by the marker `RESUME`, which stands for whatever the element goes on with.
//!
//! The sketch and the completed grammar add to the same [`Base`], so they number alike the tokens,
//! the author's nonterminals, the elements, and the helpers that the author's EBNF gives.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use hashbrown::{HashMap, HashSet};

use super::unplaced;
use crate::analysis::Analysis;
use crate::grammar::Grammar;
use crate::grammar::written::{
    Alternative, Definition, Matcher, Spanned, TermKind, TokenDefinition, Written, is_punctuation,
};
use crate::id::SymbolId;
use crate::text::{Diagnostic, Span};

/// The author's grammar, with a name for each element and with the token `ERROR`.
#[derive(Clone)]
pub(super) struct Base {
    pub written: Written,
    /// In text order.
    pub elements: Vec<Spanned>,
    error: String,
    taken: HashSet<String>,
}

pub(super) struct Sketch {
    /// Lowered for top-down parsers.
    pub grammar: Grammar,
    pub analysis: Analysis,
    /// The terminals from here on are the elements' markers, in order, and then `RESUME`.
    pub token_count: usize,
    pub elements: Vec<SymbolId>,
    pub preferred: Vec<SymbolId>,
    pub error: SymbolId,
    pub inside: SymbolId,
}

impl Base {
    pub fn new(written: &Written) -> Result<Self, Diagnostic> {
        let heads: HashSet<_> = written.definitions.iter().map(|it| &it.lhs.text).collect();
        let is_token = |name: &str| written.tokens.iter().any(|it| it.name.text == name);
        let mut uses: HashMap<&String, Vec<usize>> = HashMap::new();
        for (index, term) in written.terms.iter().enumerate() {
            if let TermKind::Name(name) = &term.kind {
                uses.entry(name).or_default().push(index);
            }
        }
        for name in &written.unstructured {
            let cause = match () {
                _ if heads.contains(&name.text) => "is unstructured, so it cannot have a rule.",
                _ if is_token(&name.text) => "is declared both a token and unstructured.",
                _ if !uses.contains_key(&name.text) => "is unstructured, but no rule uses it.",
                _ => continue,
            };
            return Err(name.fault(cause));
        }
        for name in &written.preferred {
            let cause = match () {
                _ if !heads.contains(&name.text) => "is preferred, but has no rule.",
                _ if written.unstructured.is_empty() => {
                    "is preferred, but there is no `%unstructured` nonterminal to find it in."
                }
                _ => continue,
            };
            return Err(name.fault(cause));
        }

        let tokens = written.tokens.iter().map(|it| &it.name.text);
        let mut taken: HashSet<_> = heads.into_iter().chain(tokens).cloned().collect();
        taken.extend(written.unstructured.iter().map(|it| it.text.clone()));
        let mut base =
            Self { written: written.clone(), elements: Vec::new(), error: String::new(), taken };
        // Rules may mention `ERROR`, unless the author has given that name another meaning.
        base.error = base.fresh("ERROR");
        base.taken.extend(uses.keys().map(|&it| it.clone()));
        for name in &written.unstructured {
            let places = uses.remove(&name.text).unwrap_or_default();
            for (nth, &place) in places.iter().enumerate() {
                let text = match places.len() {
                    1 => name.text.clone(),
                    _ => base.fresh(&format!("{}{}", name.text, subscript(nth + 1))),
                };
                base.written.terms[place].kind = TermKind::Name(text.clone());
                base.elements.push(spanned(text, written.terms[place].span));
            }
        }
        base.elements.sort_by_key(|it| it.span);
        base.declare_error();
        Ok(base)
    }

    /// One character of text that nothing else matches. The last pattern loses every tie.
    fn declare_error(&mut self) {
        let written = &mut self.written;
        let patterns = written.tokens.iter().filter_map(|it| match &it.matcher {
            Matcher::Pattern(pattern) => Some(pattern),
            Matcher::Spelling(_) => None,
        });
        let end = patterns.chain(&written.skips).map(|it| it.span.to).max();
        let span = end.map_or(written.unstructured[0].span, |end| Span::new(end, end));
        let pattern = if written.skips.is_empty() { r"\S" } else { r"[\s\S]" };
        let matcher = Matcher::Pattern(spanned(pattern.into(), span));
        written.tokens.push(TokenDefinition { name: spanned(self.error.clone(), span), matcher });
        // Terminals are numbered by first use, so this puts every token before the markers.
        for name in written.tokens.iter().map(|it| it.name.clone()).collect::<Vec<_>>() {
            written.add(TermKind::Name(name.text), name.span);
        }
    }

    /// `name`, with primes if it is taken.
    pub fn fresh(&mut self, name: &str) -> String {
        let mut name = String::from(name);
        while !self.taken.insert(name.clone()) {
            name.push('\'');
        }
        name
    }

    pub fn define(&mut self, lhs: &Spanned, sides: Vec<Vec<TermKind>>) {
        let alternatives = sides.into_iter().map(|side| {
            let terms = side.into_iter().map(|it| self.written.add(it, lhs.span)).collect();
            Alternative { terms, span: lhs.span, annotations: Vec::new() }
        });
        let definition = Definition { lhs: lhs.clone(), alternatives: alternatives.collect() };
        self.written.definitions.push(definition);
    }
}

impl Sketch {
    pub fn new(base: &Base) -> Result<Self, Diagnostic> {
        let mut draft = base.clone();
        let inside = spanned(draft.fresh("INSIDE"), base.written.unstructured[0].span);
        for element in &base.elements {
            let marker = TermKind::Name(draft.fresh(&format!("{} marker", element.text)));
            draft.define(element, vec![vec![marker, TermKind::Name(inside.text.clone())]]);
        }
        let resume = TermKind::Name(draft.fresh("RESUME"));
        let mut sides = vec![vec![resume.clone()]];
        let preferred = base.written.preferred.iter();
        sides.extend(preferred.map(|it| vec![TermKind::Name(it.text.clone()), resume.clone()]));
        draft.define(&inside, sides);

        let plain = Grammar::lower(draft.written, &mut Vec::new())?;
        let grammar = plain.for_top_down().map_err(unplaced)?.unwrap_or(plain);
        Analysis::check_size(&grammar).map_err(unplaced)?;
        let named: HashMap<_, _> =
            grammar.nonterminals().map(|it| (grammar.name(it), it)).collect();
        let symbols =
            |names: &[Spanned]| -> Vec<_> { names.iter().map(|it| named[&*it.text]).collect() };
        let (elements, mut preferred) = (symbols(&base.elements), symbols(&base.written.preferred));
        let inside = named[&*inside.text];
        drop(named);
        preferred.sort();
        preferred.dedup();
        let is_error = |&it: &SymbolId| {
            grammar.name(it) == base.error
                && matches!(grammar.matcher(it), Some(Matcher::Pattern(_)))
        };
        Ok(Self {
            analysis: Analysis::new(&grammar),
            token_count: grammar.terminal_count() - elements.len() - 1,
            error: grammar.terminals().find(is_error).expect("it was declared"),
            inside,
            elements,
            preferred,
            grammar,
        })
    }

    /// All real terminals, `$` among them.
    pub fn tokens(&self) -> FixedBitSet {
        let mut tokens = FixedBitSet::with_capacity(self.grammar.terminal_count());
        tokens.insert_range(..self.token_count);
        tokens
    }

    /// The elements whose markers are in `set`.
    pub fn elements_in(&self, set: &FixedBitSet) -> Vec<SymbolId> {
        let marked = self.elements.iter().enumerate();
        marked.filter(|(nth, _)| set.contains(self.token_count + nth)).map(|it| *it.1).collect()
    }

    pub fn resumes(&self, set: &FixedBitSet) -> bool {
        set.contains(self.grammar.terminal_count() - 1)
    }

    /// Whether the author wrote `symbol`, or the EBNF that it stands for.
    pub fn is_written(&self, symbol: SymbolId) -> bool {
        let first_element = self.inside.index() - self.elements.len();
        symbol.index() > self.grammar.terminal_count()
            && !(first_element..=self.inside.index()).contains(&symbol.index())
    }

    /// The sketch's symbol for a nonterminal of the `completed` grammar, if the author wrote it.
    pub fn twin_of(&self, completed: &Grammar, symbol: SymbolId) -> Option<SymbolId> {
        let mut index = symbol.index() - completed.terminal_count() + self.grammar.terminal_count();
        // There, two parts of each element stand where `INSIDE` stands here.
        if index >= self.inside.index() {
            index = (index + 1)
                .checked_sub(2 * self.elements.len())
                .filter(|&it| it > self.inside.index())?;
        }
        Some(SymbolId::new(index))
            .filter(|&it| index < self.grammar.symbol_count() && self.is_written(it))
    }
}

/// A term that means `symbol`.
pub(super) fn mention(grammar: &Grammar, symbol: SymbolId) -> TermKind {
    let name = grammar.name(symbol);
    match grammar.matcher(symbol) {
        Some(Matcher::Spelling(text)) if text == name => TermKind::Literal(text.clone()),
        Some(Matcher::Pattern(_)) if is_punctuation(name) => TermKind::Literal(name.into()),
        _ => TermKind::Name(name.into()),
    }
}

pub(super) fn spanned(text: String, span: Span) -> Spanned {
    Spanned { text, span }
}

fn subscript(number: usize) -> String {
    let digit = |c: char| char::from_u32(u32::from('₀') + c.to_digit(10)?);
    format!("{number}").chars().filter_map(digit).collect()
}

//! Makes tokens of the rules that are written in characters, such as `name ::= [a-z] [a-z0-9]*`.
//!
//! A regular rule is a token if it has a class of its own, or repeats a set of characters. The rules
//! that only such tokens mention are written into their patterns, and dropped. In any other rule,
//! each run of classes is a token named after its text. Exceptions are worked out here too.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};

use super::regular::{Regular, Regulars};
use super::warning::Warnings;
use crate::grammar::written::{
    Alternative, Definition, Matcher, Spanned, TermId, TermKind, TokenDefinition, Written,
};
use crate::text::{Diagnostic, Span};

/// The terms that are not what their kind says.
#[derive(Default)]
pub(super) struct Spelled {
    /// Names that are classes.
    pub classes: HashSet<TermId>,
    /// Groups that are their first alternative without their second, each with the place of its `-`.
    pub exceptions: HashMap<TermId, Span>,
}

/// What becomes of a term.
#[derive(Clone)]
enum Fate {
    Dropped,
    Kept,
    /// It ends a run of terms, which this token replaces.
    Token {
        name: String,
        optional: bool,
        span: Span,
    },
    /// It is an exception that leaves these literals.
    Literals(Vec<String>),
}

struct Conversion<'a> {
    source: &'a str,
    written: &'a Written,
    spelled: &'a Spelled,
    regulars: Regulars<'a>,
    fates: Vec<Fate>,
    /// By term: it is made of classes only.
    is_pure: Vec<bool>,
    tokens: Vec<TokenDefinition>,
    by_pattern: HashMap<String, String>,
}

pub(super) fn make_tokens(
    source: &str,
    written: Written,
    spelled: &Spelled,
    warnings: &mut Warnings,
) -> Result<Written, Diagnostic> {
    if spelled.classes.is_empty() && spelled.exceptions.is_empty() {
        return Ok(written);
    }
    let regulars = Regulars::new(&written, spelled).map_err(|limit| limit.at(Span::default()))?;
    let failed = spelled.exceptions.iter().filter(|it| regulars.terms[it.0.index()].is_none());
    if let Some(span) = failed.map(|it| *it.1).min() {
        let message = "`-` takes characters from characters, or literals from a longer list of them. \
            A context-free grammar cannot take one language from another.";
        return Err(Diagnostic { message: message.into(), span });
    }
    let (fates, is_pure) = (vec![Fate::Dropped; written.terms.len()], Vec::new());
    let (tokens, by_pattern) = Default::default();
    let mut conversion = Conversion {
        source,
        written: &written,
        spelled,
        regulars,
        fates,
        is_pure,
        tokens,
        by_pattern,
    };
    let kept = conversion.name_tokens(warnings);
    conversion.find_runs(&kept);
    if let Some(first) = conversion.tokens.iter().map(|it| &it.name).min_by_key(|it| it.span) {
        let message = format!(
            "What is written in characters, like `{}`, is read as one token. No white space is skipped \
             inside it, and where tokens overlap the longest wins, and then the first.",
            first.text
        );
        warnings.add(first.span, message);
    }
    Ok(conversion.rebuild(&kept))
}

impl<'a> Conversion<'a> {
    fn is_token(&self, name: &str) -> bool {
        let Some(regular) = self.regulars.names.get(name).filter(|it| it.has_class && !it.nullable)
        else {
            return false;
        };
        let is_set = |term: &TermId| {
            self.regulars.terms[term.index()].as_ref().is_some_and(|it| it.is_set && it.has_class)
        };
        let spells = |term: usize| match &self.written.terms[term].kind {
            TermKind::Sequence { item, .. } => is_set(item),
            _ => self.spelled.classes.contains(&TermId::new(term)),
        };
        regular.is_set || self.regulars.terms_of(name).any(spells)
    }

    /// Declares the rules that are tokens, and gives the definitions that stay rules.
    fn name_tokens(&mut self, warnings: &mut Warnings) -> Vec<&'a Definition> {
        let written = self.written;
        let start = &*written.start.as_ref().unwrap_or(&written.definitions[0].lhs).text;
        let names = || self.regulars.ranges.keys().copied();
        let tokens: HashSet<&str> =
            names().filter(|&it| it != start && self.is_token(it)).collect();
        let closure = |roots: Vec<&'a str>, enters: &dyn Fn(&str) -> bool| {
            let (mut seen, mut pending) = (HashSet::new(), roots);
            while let Some(name) = pending.pop() {
                if seen.insert(name) && enters(name) && self.regulars.ranges.contains_key(name) {
                    pending.extend(self.regulars.mentions(written, name));
                }
            }
            seen
        };
        let parts = closure(
            tokens.iter().flat_map(|it| self.regulars.mentions(written, it)).collect(),
            &|_| true,
        );
        let roots = names().filter(|it| !parts.contains(it) && !tokens.contains(it));
        let used = closure(roots.chain([start]).collect(), &|it| !tokens.contains(it));

        let mut kept = Vec::new();
        let mut declared = HashSet::new();
        for definition in &written.definitions {
            let (name, span) = (&*definition.lhs.text, definition.lhs.span);
            match (used.contains(name), tokens.contains(name)) {
                (true, false) => kept.push(definition),
                (true, true) if declared.insert(name) => {
                    let pattern = self.regulars.names[name].pattern.clone();
                    self.declare(definition.lhs.clone(), pattern);
                }
                (false, _) if !parts.contains(name) => {
                    warnings.add(span, format!("No rule uses `{name}`, so it is passed over. Text to skip needs a `%skip`."));
                }
                _ => {}
            }
        }
        kept
    }

    fn declare(&mut self, name: Spanned, pattern: String) {
        self.by_pattern.entry(pattern.clone()).or_insert_with(|| name.text.clone());
        let matcher = Matcher::Pattern(Spanned { text: pattern, span: name.span });
        self.tokens.push(TokenDefinition { name, matcher });
    }

    /// Decides the fate of each term, from the outside in.
    fn find_runs(&mut self, kept: &[&Definition]) {
        let written = self.written;
        for (index, term) in written.terms.iter().enumerate() {
            let is_pure = |it: &TermId| self.is_pure[it.index()];
            let regular = self.regulars.terms[index].as_ref().filter(|it| it.has_class);
            self.is_pure.push(
                regular.is_some()
                    && match &term.kind {
                        TermKind::Group(_)
                            if self.spelled.exceptions.contains_key(&TermId::new(index)) =>
                        {
                            true
                        }
                        TermKind::Group(sides) => {
                            sides.iter().flat_map(|it| &it.terms).all(is_pure)
                        }
                        TermKind::Option(item) | TermKind::Sequence { item, .. } => is_pure(item),
                        _ => self.spelled.classes.contains(&TermId::new(index)),
                    },
            );
        }
        kept.iter().flat_map(|it| &it.alternatives).for_each(|it| self.visit(&it.terms));
        for (index, term) in written.terms.iter().enumerate().rev() {
            if !matches!(self.fates[index], Fate::Kept) {
                continue;
            }
            match &term.kind {
                TermKind::Group(_) if self.spelled.exceptions.contains_key(&TermId::new(index)) => {
                    let literals =
                        self.regulars.terms[index].as_ref().and_then(|it| it.literals.clone());
                    self.fates[index] = Fate::Literals(literals.unwrap_or_default());
                }
                TermKind::Group(sides) => sides.iter().for_each(|it| self.visit(&it.terms)),
                TermKind::Option(item) => self.visit(&[*item]),
                TermKind::Sequence { item, separator, .. } => {
                    separator.iter().chain([item]).for_each(|it| self.visit(&[*it]))
                }
                TermKind::Name(_) | TermKind::Literal(_) => {}
            }
        }
    }

    fn visit(&mut self, terms: &[TermId]) {
        let is_pure = |it: &TermId| self.is_pure[it.index()];
        // In `'"' [^"]* '"'` the quotes belong to the token.
        let is_quoted = matches!(terms, [open, inner @ .., close]
            if !inner.is_empty() && inner.iter().all(is_pure)
                && [open, close].iter().all(|it| matches!(&self.written.term(**it).kind, TermKind::Literal(it) if it == "\"" || it == "'")));
        let runs: Vec<_> = terms.chunk_by(|a, b| is_quoted || (is_pure(a) && is_pure(b))).collect();
        for run in runs {
            let whole =
                self.regulars.sequence(run).filter(|_| is_quoted || self.is_pure[run[0].index()]);
            match whole {
                Some(regular) => self.make_token(run, regular),
                None if run.len() > 1 => run.iter().for_each(|it| self.visit(&[*it])),
                None => self.fates[run[0].index()] = Fate::Kept,
            }
        }
    }

    fn make_token(&mut self, run: &[TermId], Regular { pattern, nullable, .. }: Regular) {
        let (first, last) = (self.written.term(run[0]).span, run[run.len() - 1]);
        let span = Span::new(first.from, self.written.term(last).span.to.max(first.to));
        if !self.by_pattern.contains_key(&pattern) {
            let text: Vec<_> = self.source[span.range()].split_whitespace().collect();
            let is_plain = !nullable
                && !self.source[span.range()].contains(['\'', '"'])
                && run
                    .windows(2)
                    .all(|it| self.written.term(it[0]).span < self.written.term(it[1]).span);
            self.declare(
                Spanned { text: if is_plain { text.join(" ") } else { pattern.clone() }, span },
                pattern.clone(),
            );
        }
        let name = self.by_pattern[&pattern].clone();
        self.fates[last.index()] = Fate::Token { name, optional: nullable, span };
    }

    fn rebuild(self, kept: &[&Definition]) -> Written {
        let mut result =
            Written { definitions: Vec::new(), terms: Vec::new(), ..self.written.clone() };
        result.tokens.extend(self.tokens);
        let mut ids: Vec<Option<TermId>> = Vec::new();
        let copy = |ids: &[Option<TermId>], alternatives: &[Alternative]| {
            let terms =
                |it: &Alternative| it.terms.iter().filter_map(|it| ids[it.index()]).collect();
            alternatives.iter().map(|it| Alternative { terms: terms(it), ..it.clone() }).collect()
        };
        for (term, fate) in self.written.terms.iter().zip(self.fates) {
            let id = |term: &TermId| ids[term.index()].expect("the parts of a kept term are kept");
            let kind = match (fate, &term.kind) {
                (Fate::Dropped, _) => None,
                (Fate::Token { name, optional: true, span }, _) => {
                    Some(TermKind::Option(result.add(TermKind::Name(name), span)))
                }
                (Fate::Token { name, .. }, _) => Some(TermKind::Name(name)),
                (Fate::Literals(literals), _) => {
                    let side = |text| {
                        let terms = vec![result.add(TermKind::Literal(text), term.span)];
                        Alternative { terms, span: term.span, annotations: Vec::new() }
                    };
                    Some(TermKind::Group(literals.into_iter().map(side).collect()))
                }
                (_, TermKind::Group(sides)) => Some(TermKind::Group(copy(&ids, sides))),
                (_, TermKind::Option(item)) => Some(TermKind::Option(id(item))),
                (_, &TermKind::Sequence { item, separator, optional }) => {
                    Some(TermKind::Sequence {
                        item: id(&item),
                        separator: separator.as_ref().map(id),
                        optional,
                    })
                }
                (_, leaf) => Some(leaf.clone()),
            };
            ids.push(kind.map(|kind| result.add(kind, term.span)));
        }
        let definition = |it: &&Definition| Definition {
            lhs: it.lhs.clone(),
            alternatives: copy(&ids, &it.alternatives),
        };
        result.definitions = kept.iter().map(definition).collect();
        result
    }
}

//! The terms and names of a grammar that are regular, each as a pattern.
//!
//! A name is regular if it does not depend on itself and all that it mentions is regular.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

use super::class;
use super::lexical::Spelled;
use crate::grammar::written::{Alternative, TermId, TermKind, Written};
use crate::limit::{Limit, LimitExceeded};

const BYTES: Limit = Limit { unit: "bytes of patterns made from rules", max: 16_000_000 };
/// A term with a longer pattern is taken for structure, and not for the spelling of a token.
const MAX_PATTERN_BYTES: usize = 8_000;

#[derive(Clone, Debug, Default)]
pub(super) struct Regular {
    /// Matches all its texts but the empty one. Empty if there is no other.
    pub pattern: String,
    pub nullable: bool,
    /// Each of its texts is one character, and `pattern` is a class.
    pub is_set: bool,
    /// Its texts, if it is a choice of literals.
    pub literals: Option<Vec<String>>,
    /// There is a class in it, or in a rule that it mentions.
    pub has_class: bool,
}

pub(super) struct Regulars<'a> {
    /// By term.
    pub terms: Vec<Option<Regular>>,
    pub names: HashMap<&'a str, Regular>,
    /// By name, the terms of each of its definitions.
    pub ranges: HashMap<&'a str, Vec<(usize, Range<usize>)>>,
}

impl Regular {
    /// The pattern with the empty text, if that is one of its texts.
    fn whole(&self) -> String {
        if self.nullable { format!("(?:{})?", self.pattern) } else { self.pattern.clone() }
    }

    fn literal(text: &str) -> Self {
        let (pattern, is_set) =
            (text.chars().map(class::escape).collect(), text.chars().count() == 1);
        let pattern = if is_set { format!("[{pattern}]") } else { pattern };
        Self { pattern, is_set, literals: Some(vec![text.into()]), ..Self::default() }
    }

    fn then(self, next: &Self) -> Self {
        let mut pattern = self.pattern.clone() + &next.whole();
        if self.pattern.is_empty() {
            return next.clone();
        } else if self.nullable && !next.pattern.is_empty() {
            pattern = format!("(?:{pattern}|{})", next.pattern);
        }
        let (nullable, has_class) =
            (self.nullable && next.nullable, self.has_class || next.has_class);
        Self { pattern, nullable, has_class, ..Self::default() }
    }

    fn any_of(sides: Vec<Self>) -> Self {
        let is_set = sides.iter().all(|it| it.is_set);
        let patterns: Vec<&str> =
            sides.iter().map(|it| &*it.pattern).filter(|it| !it.is_empty()).collect();
        let literals: Option<Vec<_>> = sides.iter().map(|it| it.literals.clone()).collect();
        Self {
            pattern: match patterns[..] {
                [] | [_] => patterns.concat(),
                _ if is_set => format!("[{}]", patterns.concat()),
                _ => format!("(?:{})", patterns.join("|")),
            },
            nullable: sides.iter().any(|it| it.nullable),
            is_set,
            literals: literals.map(|it| it.concat()),
            has_class: sides.iter().any(|it| it.has_class),
        }
    }

    fn without(&self, other: &Self) -> Option<Self> {
        if let Some((all, some)) = self.literals.as_ref().zip(other.literals.as_ref()) {
            let left: Vec<_> =
                all.iter().filter(|it| !some.contains(it)).map(|it| Self::literal(it)).collect();
            return (!left.is_empty()).then(|| Self::any_of(left));
        }
        let pattern = format!("[{}--{}]", self.pattern, other.pattern);
        (self.is_set && other.is_set).then(|| Self {
            pattern,
            is_set: true,
            has_class: true,
            ..Self::default()
        })
    }
}

impl<'a> Regulars<'a> {
    pub fn new(written: &'a Written, spelled: &Spelled) -> Result<Self, LimitExceeded> {
        let mut this = Self {
            terms: vec![None; written.terms.len()],
            names: HashMap::new(),
            ranges: HashMap::new(),
        };
        let mut start = 0;
        for (index, definition) in written.definitions.iter().enumerate() {
            let last = definition.alternatives.iter().flat_map(|it| &it.terms).last();
            let end = last.map_or(start, |it| it.index() + 1);
            this.ranges.entry(&definition.lhs.text).or_default().push((index, start..end));
            start = end;
        }
        // Names are taken once all that they mention have been. Those on a cycle never are.
        let mut waits_for: HashMap<&str, usize> = HashMap::new();
        let mut users: HashMap<&str, Vec<&str>> = HashMap::new();
        let mut ready = Vec::new();
        let names =
            written.definitions.iter().enumerate().map(|(index, it)| (index, &*it.lhs.text));
        for (_, name) in names.filter(|(index, name)| this.ranges[name][0].0 == *index) {
            let mentions: Vec<_> = this.mentions(written, name).collect();
            mentions.iter().for_each(|it| users.entry(it).or_default().push(name));
            waits_for.insert(name, mentions.len());
            ready.extend(mentions.is_empty().then_some(name));
        }
        let mut bytes = 0;
        while let Some(name) = ready.pop() {
            let ranges = this.ranges[name].clone();
            this.fill(written, spelled, ranges.iter().flat_map(|it| it.1.clone()), &mut bytes)?;
            let alternatives = ranges.iter().flat_map(|it| &written.definitions[it.0].alternatives);
            this.names.extend(this.choice(alternatives).map(|it| (name, it)));
            for user in users.remove(name).unwrap_or_default() {
                let count = waits_for.entry(user).and_modify(|it| *it -= 1).or_default();
                ready.extend((*count == 0).then_some(user));
            }
        }
        this.fill(written, spelled, 0..written.terms.len(), &mut bytes)?;
        Ok(this)
    }

    /// The terms in the definitions of `name`.
    pub fn terms_of(&self, name: &str) -> impl Iterator<Item = usize> {
        self.ranges[name].iter().flat_map(|it| it.1.clone())
    }

    /// The nonterminals that the definitions of `name` mention, each as often as they do.
    pub fn mentions(&self, written: &'a Written, name: &str) -> impl Iterator<Item = &'a str> {
        self.terms_of(name).filter_map(|term| match &written.terms[term].kind {
            TermKind::Name(name) if self.ranges.contains_key(&**name) => Some(&**name),
            _ => None,
        })
    }

    /// `terms` one after the other.
    pub fn sequence(&self, terms: &[TermId]) -> Option<Regular> {
        terms.iter().try_fold(Regular { nullable: true, ..Regular::default() }, |all, term| {
            Some(all.then(self.terms[term.index()].as_ref()?)).filter(fits)
        })
    }

    fn choice<'b>(&self, alternatives: impl Iterator<Item = &'b Alternative>) -> Option<Regular> {
        let sides: Option<Vec<_>> = alternatives.map(|it| self.sequence(&it.terms)).collect();
        sides.map(Regular::any_of).filter(fits)
    }

    fn fill(
        &mut self,
        written: &Written,
        spelled: &Spelled,
        terms: impl Iterator<Item = usize>,
        bytes: &mut usize,
    ) -> Result<(), LimitExceeded> {
        for term in terms {
            self.terms[term] = self.of_term(written, spelled, TermId::new(term)).filter(fits);
            *bytes += self.terms[term].as_ref().map_or(0, |it| it.pattern.len());
            BYTES.check(*bytes)?;
        }
        Ok(())
    }

    fn of_term(&self, written: &Written, spelled: &Spelled, term: TermId) -> Option<Regular> {
        let of = |term: &TermId| self.terms[term.index()].as_ref();
        Some(match &written.term(term).kind {
            TermKind::Name(text) if spelled.classes.contains(&term) => Regular {
                pattern: class::pattern(text),
                is_set: true,
                has_class: true,
                ..Regular::default()
            },
            TermKind::Name(name) => self.names.get(&**name)?.clone(),
            TermKind::Literal(text) => Regular::literal(text),
            TermKind::Group(sides) if spelled.exceptions.contains_key(&term) => {
                of(&sides[0].terms[0])?.without(of(&sides[1].terms[0])?)?
            }
            TermKind::Group(alternatives) => self.choice(alternatives.iter())?,
            TermKind::Option(inner) => {
                Regular { nullable: true, is_set: false, literals: None, ..of(inner)?.clone() }
            }
            TermKind::Sequence { separator: Some(_), .. } => return None,
            TermKind::Sequence { item, optional, .. } => {
                let item = of(item).filter(|it| !it.pattern.is_empty())?;
                let pattern = if item.is_set {
                    format!("{}+", item.pattern)
                } else {
                    format!("(?:{})+", item.pattern)
                };
                Regular {
                    pattern,
                    nullable: *optional || item.nullable,
                    has_class: item.has_class,
                    ..Regular::default()
                }
            }
        })
    }
}

fn fits(regular: &Regular) -> bool {
    regular.pattern.len() <= MAX_PATTERN_BYTES
}

//! What a grammar says about its own ambiguity (Wagner and Graham, section 4), with names resolved.
//!
//! There are three stages. *Static* filters settle conflicts before parsing, *dynamic* ones drop
//! readings as choice points are built, and *semantic* ones mark readings once names are bound.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use hashbrown::{HashMap, HashSet};

use super::Grammar;
use super::written::{Annotation, Associativity, Matcher, Spanned};
use crate::id::{RuleId, SymbolId, define_id};
use crate::text::Diagnostic;

define_id! {
    /// A place in [`Filters::namespaces`].
    pub NamespaceId
}

/// A set of the three stages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stages {
    /// Precedence, and the preference for shifting.
    pub precedence: bool,
    /// `%prefer`, `%avoid` and `%dprec`.
    pub preference: bool,
    /// Scopes, declarations and needs.
    pub names: bool,
}

/// The filters of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Filters {
    /// By terminal.
    precedence: Vec<Option<Precedence>>,
    prefers_shift: Vec<bool>,
    /// By rule.
    marks: Vec<Marks>,
    namespaces: Vec<Namespace>,
}

/// How tightly a terminal or a rule binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// Its line among the declarations. Later lines bind tighter.
    pub level: usize,
    /// What happens on a tie.
    pub associativity: Associativity,
}

/// What the filters say of one rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    /// That of its `%prec`, or else of its last terminal.
    pub precedence: Option<Precedence>,
    /// 1 for `%prefer`, -1 for `%avoid`.
    pub preference: i8,
    /// Its `%dprec`, or 0. It loses to a higher one, but a rule without one neither wins nor loses.
    pub rank: u16,
    /// What is declared in it is unknown after it.
    pub scope: bool,
    /// Its last member sees what the first scope of this symbol, in the member before, declared.
    pub resume: Option<SymbolId>,
    /// From its end on, its name is in this namespace.
    pub declare: Option<NamespaceId>,
    /// It is a wrong reading if its name is in a rival of this namespace.
    pub need: Option<NamespaceId>,
}

/// A kind of thing that a name can stand for.
#[derive(Clone, Debug)]
pub struct Namespace {
    /// What the grammar calls it.
    pub name: String,
    /// The terminal that names are. A phrase's name is its first such token.
    pub token: SymbolId,
    /// Its `%names` line. Namespaces of one line are rivals: a name in one hides it in the others.
    pub family: usize,
}

/// How a conflict between a reduction and a shift is settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    /// The reduction goes.
    Shift,
    /// The shift goes.
    Reduce,
    /// Both go, as `%nonassoc` asks.
    Neither,
}

impl Stages {
    /// Every stage.
    pub const ALL: Self = Self { precedence: true, preference: true, names: true };
    /// No stage.
    pub const NONE: Self = Self { precedence: false, preference: false, names: false };
}

impl Marks {
    /// Whether the dynamic filter has anything to say of it.
    pub fn has_preference(&self) -> bool {
        self.preference != 0 || self.rank != 0
    }
}

impl Filters {
    /// Resolves the names in the filters that `grammar` was written with.
    pub(super) fn new(
        grammar: &Grammar,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let names = Names::new(grammar);
        let mut filters = Self {
            precedence: vec![None; grammar.terminal_count()],
            prefers_shift: vec![false; grammar.terminal_count()],
            ..Self::default()
        };
        let mut unused = filters.read_precedence(&names)?;
        let levels = unused.clone();
        filters.read_namespaces(&names)?;

        for ((_, rule), annotations) in grammar.rules().zip(grammar.annotations()) {
            let last = rule.rhs.iter().rfind(|&&symbol| grammar.is_terminal(symbol));
            let last = last.filter(|_| !grammar.written.no_default_precedence);
            let precedence = last.and_then(|last| filters.precedence[last.index()]);
            let mut marks = Marks { precedence, ..Marks::default() };
            for annotation in annotations {
                match annotation {
                    Annotation::Prec(name) => {
                        let of_terminal =
                            names.terminal(name).ok().and_then(|it| filters.precedence[it.index()]);
                        let precedence = of_terminal.or(levels.get(&*name.text).map(|it| it.0));
                        let cause = "has no precedence. Give it one with `%left`, `%right`, `%nonassoc` or `%precedence`.";
                        if precedence.is_none() {
                            // Yacc lets a terminal without one take a rule's precedence away.
                            names.terminal(name).map_err(|_| name.fault(cause))?;
                            warnings.push(name.fault(cause));
                        }
                        marks.precedence = precedence;
                        unused.remove(&*name.text);
                    }
                    Annotation::Dprec(rank) => marks.rank = *rank,
                    Annotation::Prefer => marks.preference = 1,
                    Annotation::Avoid => marks.preference = -1,
                    Annotation::Scope => marks.scope = true,
                    Annotation::Resume(name) => marks.resume = Some(names.scope(name)?),
                    Annotation::Declare(name) => {
                        marks.declare = Some(filters.namespace_named(name)?)
                    }
                    Annotation::Need(name) => marks.need = Some(filters.namespace_named(name)?),
                }
            }
            filters.marks.push(marks);
        }
        let mut unused: Vec<_> = unused.into_values().map(|it| it.1).collect();
        unused.sort_by_key(|name| name.span);
        warnings.extend(
            unused.into_iter().map(|name| name.fault("has a precedence, but no rule uses it.")),
        );
        Ok(filters)
    }

    /// The stages that have anything to do.
    pub fn stages(&self) -> Stages {
        Stages {
            precedence: self.marks.iter().any(|it| it.precedence.is_some())
                || self.prefers_shift.contains(&true),
            preference: self.marks.iter().any(Marks::has_preference),
            names: self.marks.iter().any(|it| it.need.is_some()),
        }
    }

    /// What they say of `rule`.
    #[inline]
    pub fn marks(&self, rule: RuleId) -> &Marks {
        &self.marks[rule.index()]
    }

    /// The namespaces, in the order written.
    pub fn namespaces(&self) -> &[Namespace] {
        &self.namespaces
    }

    /// Settles a reduction by `rule` against a shift of `terminal`, as yacc does; what that leaves
    /// open, `%shift` may settle.
    pub fn winner(&self, rule: RuleId, terminal: SymbolId) -> Option<Winner> {
        let both = self.marks(rule).precedence.zip(self.precedence[terminal.index()]);
        let by_precedence = both.and_then(|(rule, terminal)| {
            match (rule.level.cmp(&terminal.level), terminal.associativity) {
                (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => {
                    Some(Winner::Reduce)
                }
                (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => {
                    Some(Winner::Shift)
                }
                (Ordering::Equal, Associativity::Nonassoc) => Some(Winner::Neither),
                (Ordering::Equal, Associativity::Unspecified) => None,
            }
        });
        by_precedence.or(self.prefers_shift[terminal.index()].then_some(Winner::Shift))
    }

    /// Switches off the stages that are not in `stages`.
    pub fn keep(&mut self, stages: Stages) {
        self.prefers_shift.iter_mut().for_each(|it| *it &= stages.precedence);
        for marks in &mut self.marks {
            marks.precedence = marks.precedence.filter(|_| stages.precedence);
            marks.preference *= i8::from(stages.preference);
            marks.rank *= u16::from(stages.preference);
            marks.need = marks.need.filter(|_| stages.names);
        }
    }

    /// Takes `%prefer`, `%avoid` and `%dprec` off a rule.
    pub(crate) fn drop_preference(&mut self, rule: RuleId) {
        let marks = &mut self.marks[rule.index()];
        (marks.preference, marks.rank) = (0, 0);
    }

    /// Gives terminals their precedence, and returns the names that are only for `%prec`.
    fn read_precedence<'a>(
        &mut self,
        names: &Names<'a>,
    ) -> Result<HashMap<&'a str, (Precedence, &'a Spanned)>, Diagnostic> {
        let written = &names.grammar.written;
        let mut others = HashMap::new();
        for (level, line) in written.levels.iter().enumerate() {
            let precedence = Precedence { level, associativity: line.associativity };
            for name in &line.terminals {
                let had_one = match names.terminal(name) {
                    Ok(terminal) => self.precedence[terminal.index()].replace(precedence).is_some(),
                    Err(error) if names.nonterminals.contains_key(&*name.text) => {
                        return Err(error);
                    }
                    Err(_) => others.insert(&*name.text, (precedence, name)).is_some(),
                };
                if had_one {
                    return Err(name.fault("already has a precedence."));
                }
            }
        }
        for line in &written.shifts {
            if line.is_empty() {
                self.prefers_shift.fill(true);
            }
            for name in line {
                self.prefers_shift[names.terminal(name)?.index()] = true;
            }
        }
        Ok(others)
    }

    fn read_namespaces(&mut self, names: &Names<'_>) -> Result<(), Diagnostic> {
        let mut seen = HashSet::new();
        for (family, line) in names.grammar.written.names.iter().enumerate() {
            let token = names.terminal(&line.token)?;
            for name in &line.namespaces {
                if !seen.insert(&name.text) {
                    return Err(name.fault("is a namespace already."));
                }
                self.namespaces.push(Namespace { name: name.text.clone(), token, family });
            }
        }
        Ok(())
    }

    fn namespace_named(&self, name: &Spanned) -> Result<NamespaceId, Diagnostic> {
        let found = self.namespaces.iter().position(|it| it.name == name.text);
        let cause = "is not a namespace. List it in a line like `%names identifier type variable`.";
        found.map(NamespaceId::new).ok_or_else(|| name.fault(cause))
    }
}

/// The symbols of a grammar, by what a directive may call them.
struct Names<'a> {
    grammar: &'a Grammar,
    terminals: HashMap<&'a str, SymbolId>,
    nonterminals: HashMap<&'a str, SymbolId>,
}

impl<'a> Names<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let spellings = grammar.terminals().filter_map(|id| match grammar.matcher(id)? {
            Matcher::Spelling(text) => Some((&**text, id)),
            Matcher::Pattern(_) => None,
        });
        let named = |id| (grammar.name(id), id);
        let terminals = spellings.chain(grammar.terminals().skip(1).map(named)).collect();
        Self { grammar, terminals, nonterminals: grammar.nonterminals().map(named).collect() }
    }

    fn terminal(&self, name: &Spanned) -> Result<SymbolId, Diagnostic> {
        let found = self.terminals.get(&*name.text).copied();
        found.ok_or_else(|| name.fault("is not a terminal of this grammar."))
    }

    fn scope(&self, name: &Spanned) -> Result<SymbolId, Diagnostic> {
        let definitions =
            self.grammar.written.definitions.iter().filter(|it| it.lhs.text == name.text);
        let mut annotations =
            definitions.flat_map(|it| &it.alternatives).flat_map(|it| &it.annotations);
        match annotations.any(|it| *it == Annotation::Scope) {
            true => Ok(self.nonterminals[&*name.text]),
            false => {
                Err(name.fault("has no alternative with `%scope`, so there is nothing to resume."))
            }
        }
    }
}

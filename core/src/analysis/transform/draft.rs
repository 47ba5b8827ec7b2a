//! Rules that can be changed, and the questions that transformations ask of them.
//!
//! Symbols keep the numbers that they have in the grammar, and new ones follow. A nonterminal with
//! no rule is gone, and no rule may mention it once a transformation is done.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use hashbrown::{HashMap, HashSet};

use crate::analysis::useful::deriving;
use crate::grammar::{Grammar, Rule, RuleKind, distinct};
use crate::id::SymbolId;
use crate::limit::{Limit, LimitExceeded};
use crate::notation::Notation;
use crate::text::Span;

/// Substitution can make a grammar exponentially larger.
const WRITTEN: Limit = Limit { unit: "symbols written to transform a grammar", max: 2_000_000 };

/// The right sides of one nonterminal.
pub(super) type Sides = Vec<Vec<SymbolId>>;

#[derive(Clone)]
pub(super) struct Draft<'a> {
    pub grammar: &'a Grammar,
    pub notation: Notation,
    pub start: SymbolId,
    pub notes: Vec<String>,
    /// By symbol.
    pub entries: Vec<Entry>,
    taken: HashSet<String>,
    /// By stem, the last number that was put after it.
    numbers: HashMap<String, usize>,
    written: usize,
}

#[derive(Clone)]
pub(super) struct Entry {
    /// None for a helper that still stands for its EBNF.
    pub name: Option<String>,
    pub sides: Sides,
    /// The user's nonterminal that it is written next to.
    pub home: SymbolId,
}

/// How a new symbol is named after its home.
pub(super) enum Naming {
    /// `A'`, or in EBNF and yacc `list_rest`.
    Primed,
    /// `A1`.
    Numbered,
    /// This name if it is free.
    Like(String),
}

impl<'a> Draft<'a> {
    pub fn new(grammar: &'a Grammar, notation: Notation) -> Self {
        let definitions = &grammar.written().definitions;
        let by_name: HashMap<_, _> =
            grammar.nonterminals().map(|it| (grammar.name(it), it)).collect();
        let entries = grammar.symbols().map(|symbol| {
            let is_augmented = symbol.index() == grammar.terminal_count();
            let rules = if is_augmented { &[] } else { grammar.rules_of(symbol) };
            let sides = rules.iter().map(|&it| grammar.rule(it).rhs.clone()).collect();
            if !grammar.is_helper(symbol) {
                return Entry { name: Some(grammar.name(symbol).into()), sides, home: symbol };
            }
            let at = grammar.symbol_span(symbol).from;
            let owner = &definitions[definitions.partition_point(|it| it.lhs.span.from < at) - 1];
            Entry { name: None, sides, home: by_name[&*owner.lhs.text] }
        });
        let own = grammar.terminals().chain(grammar.nonterminals().skip(1));
        let ranked = grammar.written().levels.iter().flat_map(|it| &it.terminals);
        let taken = own.map(|it| grammar.name(it)).chain(ranked.map(|it| &*it.text));
        Self {
            grammar,
            notation,
            start: grammar.start(),
            notes: Vec::new(),
            entries: entries.collect(),
            taken: taken.map(String::from).collect(),
            numbers: HashMap::new(),
            written: 0,
        }
    }

    /// The nonterminals so far, without `S'`.
    pub fn symbols(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (self.grammar.terminal_count() + 1..self.entries.len()).map(SymbolId::new)
    }

    pub fn sides(&self, symbol: SymbolId) -> &Sides {
        &self.entries[symbol.index()].sides
    }

    /// Gives `symbol` these right sides, each once.
    pub fn set(&mut self, symbol: SymbolId, sides: Sides) -> Result<(), LimitExceeded> {
        self.charge(sides.iter().map(|side| side.len() + 1).sum())?;
        self.entries[symbol.index()].sides = distinct(sides);
        Ok(())
    }

    pub fn charge(&mut self, symbols: usize) -> Result<(), LimitExceeded> {
        self.written = self.written.saturating_add(symbols);
        WRITTEN.check(self.written)
    }

    /// A new nonterminal, with no rule yet, to be written near `parent`.
    pub fn add(&mut self, parent: SymbolId, naming: Naming) -> SymbolId {
        let home = self.entries[parent.index()].home;
        let name = Some(self.fresh_name(home, naming));
        self.entries.push(Entry { name, sides: Vec::new(), home });
        SymbolId::new(self.entries.len() - 1)
    }

    pub fn fresh_name(&mut self, home: SymbolId, naming: Naming) -> String {
        let base = self.grammar.name(home);
        let wishes = match naming {
            Naming::Primed if matches!(self.notation, Notation::Ebnf | Notation::Yacc) => {
                vec![format!("{base}_rest")]
            }
            Naming::Primed => vec![format!("{base}'"), format!("{base}''")],
            Naming::Numbered => Vec::new(),
            Naming::Like(name) => vec![name],
        };
        if let Some(name) = wishes.into_iter().find(|it| self.taken.insert(it.clone())) {
            return name;
        }
        let stem = base.trim_end_matches('\'');
        let joint = if stem.chars().count() > 1 { "_" } else { "" };
        let number = self.numbers.entry_ref(stem).or_insert(0);
        loop {
            *number += 1;
            let name = format!("{stem}{joint}{number}");
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }

    /// Whether `symbol` is new, or has other rules than it had.
    pub fn is_changed(&self, symbol: SymbolId) -> bool {
        let old = || self.grammar.rules_of(symbol).iter().map(|&it| &self.grammar.rule(it).rhs);
        symbol.index() >= self.grammar.symbol_count() || !old().eq(self.sides(symbol))
    }

    pub fn is_mentioned(&self, symbol: SymbolId) -> bool {
        self.entries.iter().flat_map(|it| &it.sides).any(|side| side.contains(&symbol))
    }

    /// The symbols that derive ε.
    pub fn nullable(&self) -> FixedBitSet {
        self.deriving(0)
    }

    /// The symbols that derive a string of the first `count` terminals.
    fn deriving(&self, count: usize) -> FixedBitSet {
        let (span, kind) = (Span::default(), RuleKind::Plain);
        let rules = self.symbols().flat_map(|lhs| {
            self.sides(lhs).iter().map(move |rhs| Rule { lhs, rhs: rhs.clone(), span, kind })
        });
        let mut symbols = FixedBitSet::with_capacity(self.entries.len());
        symbols.insert_range(..count);
        deriving(&rules.collect::<Vec<_>>().iter().collect::<Vec<_>>(), symbols)
    }

    /// Unproductive symbols go first, or one that only they reach would stay.
    pub fn remove_useless(&mut self) {
        let productive = self.deriving(self.grammar.terminal_count());
        for entry in &mut self.entries {
            entry.sides.retain(|side| side.iter().all(|it| productive.contains(it.index())));
        }
        self.keep_reachable(vec![self.start]);
    }

    /// Removes the rules that mention a nonterminal which has lost all of its own, and then the
    /// symbols that have gone out of use. Those that were never in use are the author's affair.
    pub fn remove_orphans(&mut self) {
        let mut users = vec![Vec::new(); self.entries.len()];
        for user in self.symbols() {
            self.sides(user).iter().flatten().for_each(|it| users[it.index()].push(user));
        }
        let mut gone: Vec<_> = self.symbols().filter(|&it| self.sides(it).is_empty()).collect();
        while let Some(symbol) = gone.pop() {
            users[symbol.index()].dedup();
            for &user in &users[symbol.index()] {
                let sides = &mut self.entries[user.index()].sides;
                let had_some = !sides.is_empty();
                sides.retain(|side| !side.contains(&symbol));
                gone.extend((had_some && sides.is_empty()).then_some(user));
            }
        }

        let in_use = Self::new(self.grammar, self.notation).reachable(vec![self.grammar.start()]);
        let written = self.grammar.nonterminals().filter(|&it| !self.grammar.is_helper(it));
        let idle = written.filter(|it| !in_use.contains(it.index()));
        self.keep_reachable(idle.chain([self.start]).collect());
    }

    fn keep_reachable(&mut self, roots: Vec<SymbolId>) {
        let reachable = self.reachable(roots);
        reachable.zeroes().for_each(|symbol| self.entries[symbol].sides.clear());
    }

    pub fn reachable(&self, mut pending: Vec<SymbolId>) -> FixedBitSet {
        let mut reachable = FixedBitSet::with_capacity(self.entries.len());
        while let Some(symbol) = pending.pop() {
            if !reachable.put(symbol.index()) {
                pending.extend(self.sides(symbol).iter().flatten());
            }
        }
        reachable
    }

    /// Each way to write `side` with one of `choices(symbol)` in the place of each symbol.
    pub fn multiply(
        &mut self,
        side: &[SymbolId],
        choices: &dyn Fn(SymbolId) -> Option<Sides>,
    ) -> Result<Sides, LimitExceeded> {
        let mut product = vec![Vec::new()];
        for &symbol in side {
            let Some(tails) = choices(symbol) else {
                self.charge(product.len())?;
                product.iter_mut().for_each(|head| head.push(symbol));
                continue;
            };
            let (mut longer, mut seen) = (Vec::new(), HashSet::new());
            for (head, tail) in product.iter().flat_map(|it| tails.iter().map(move |to| (it, to))) {
                self.charge(head.len() + tail.len() + 1)?;
                let string = [&head[..], tail].concat();
                longer.extend(seen.insert(string.clone()).then_some(string));
            }
            product = longer;
        }
        Ok(product)
    }
}

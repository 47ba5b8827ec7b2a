//! The LL(1) table ("Constructing The Parse Table" in the handout).
//!
//! `M[A, a]` holds each rule of `A` whose director set has `a`. A cell may hold several rules; the
//! grammar is LL(1) if none does.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::analysis::Analysis;
use crate::grammar::Grammar;
use crate::id::{RuleId, SymbolId};
use crate::incomplete::Resolution;
use crate::limit::{Limit, LimitExceeded};

const ENTRIES: Limit = Limit { unit: "entries in the LL(1) table", max: 8_000_000 };

/// The table `M`, in its sparse form.
#[derive(Clone, Debug)]
pub struct Ll1Table {
    /// By symbol, sorted by terminal and then by rule.
    rows: Vec<Vec<Entry>>,
}

/// A rule in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The cell's column.
    pub token: SymbolId,
    /// The rule to predict.
    pub rule: RuleId,
    /// The token is in FIRST of the right side. If not, the rule is here to derive ε, and the
    /// token is in FOLLOW of the left side.
    pub by_first: bool,
}

/// A cell with more than one rule. A cell may have one conflict of each kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ll1Conflict {
    /// The cell's row.
    pub symbol: SymbolId,
    /// Two of the cell's rules that show the kind. One that is there by FIRST comes first.
    pub entries: [Entry; 2],
    /// Why they compete.
    pub kind: Ll1ConflictKind,
}

/// The kinds of [`Ll1Conflict`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ll1ConflictKind {
    /// Two right sides can begin with the token, or both have ε in FIRST.
    FirstFirst,
    /// One right side can begin with the token, and another can vanish before it.
    FirstFollow,
}

impl Ll1Table {
    /// Fills in the table.
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> Result<Self, LimitExceeded> {
        let mut rows = alloc::vec![Vec::new(); grammar.symbol_count()];
        let mut count = 0;
        for (rule, production) in grammar.rules().skip(1) {
            let row = &mut rows[production.lhs.index()];
            for token in analysis.director(rule).ones().map(SymbolId::new) {
                row.push(Entry { token, rule, by_first: analysis.begins(&production.rhs, token) });
                count += 1;
            }
            ENTRIES.check(count)?;
        }
        rows.iter_mut().for_each(|row| row.sort_unstable_by_key(|it| (it.token, it.rule)));
        Ok(Self { rows })
    }

    /// Takes out the entries that lose. `resolutions` are sorted by rule and token.
    pub fn resolve(&mut self, resolutions: &[Resolution]) {
        let key = |it: &Resolution| (it.struck, it.token);
        for row in &mut self.rows {
            row.retain(|it| resolutions.binary_search_by_key(&(it.rule, it.token), key).is_err());
        }
    }

    /// The entries of a nonterminal, by token.
    pub fn row(&self, symbol: SymbolId) -> &[Entry] {
        &self.rows[symbol.index()]
    }

    /// The first rule in `M[symbol, token]`.
    #[inline]
    pub fn predict(&self, symbol: SymbolId, token: SymbolId) -> Option<RuleId> {
        let row = self.row(symbol);
        let entry = row.get(row.partition_point(|it| it.token < token))?;
        (entry.token == token).then_some(entry.rule)
    }

    /// The conflicts, by row and then by column.
    pub fn conflicts(&self) -> Vec<Ll1Conflict> {
        (0..self.rows.len()).flat_map(|symbol| self.conflicts_of(SymbolId::new(symbol))).collect()
    }

    /// The conflicts in one row.
    pub fn conflicts_of(&self, symbol: SymbolId) -> impl Iterator<Item = Ll1Conflict> {
        let cells = self.row(symbol).chunk_by(|a, b| a.token == b.token);
        cells.filter(|cell| cell.len() > 1).flat_map(move |cell| {
            let nth = |by_first, n| cell.iter().filter(|it| it.by_first == by_first).nth(n);
            let alike = |by_first| nth(by_first, 0).zip(nth(by_first, 1));
            let pairs = [
                (Ll1ConflictKind::FirstFirst, alike(true).or(alike(false))),
                (Ll1ConflictKind::FirstFollow, nth(true, 0).zip(nth(false, 0))),
            ];
            pairs.into_iter().filter_map(move |(kind, pair)| {
                pair.map(|(&a, &b)| Ll1Conflict { symbol, entries: [a, b], kind })
            })
        })
    }
}

impl Ll1Conflict {
    /// Why one token of lookahead cannot choose, in whole sentences.
    pub fn explain(&self, grammar: &Grammar) -> String {
        let [a, b] = self.entries.map(|entry| grammar.show_rule(entry.rule));
        let (token, name) = (grammar.describe(self.entries[0].token), grammar.name(self.symbol));
        match self.entries.map(|entry| entry.by_first) {
            [true, true] => format!("Both `{a}` and `{b}` can begin with {token}."),
            [true, false] => format!(
                "`{a}` can begin with {token}. But {token} can also follow `{name}`, and then \
                 `{b}` would be right, since it can derive nothing."
            ),
            _ => {
                format!("Both `{a}` and `{b}` can derive nothing, and {token} can follow `{name}`.")
            }
        }
    }
}

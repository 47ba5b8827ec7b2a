//! A grammar's sets with their reasons, and its faults. Symbols and rules are the outline's.

use parsescope_core::analysis::{self, Claim};
use parsescope_core::grammar::DottedRule;
use parsescope_core::id::{RuleId, SymbolId};
use parsescope_core::language::Language;
use parsescope_core::limit::Limit;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::grammar::GrammarHandle;
use crate::{Failure, wire};

const MEMBERS: Limit = Limit { unit: "members of sets to list", max: 8_000_000 };

/// Each list has an entry for each symbol, or for each rule.
#[derive(Serialize, Tsify)]
pub struct NumberedSets {
    nullable: Vec<bool>,
    /// Empty for terminals, as is `follow`.
    first: Vec<Vec<usize>>,
    follow: Vec<Vec<usize>>,
    director: Vec<Vec<usize>>,
}

/// The four kinds of set.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum SetKind {
    Nullable,
    First,
    Follow,
    Director,
}

/// A rule, and a place in its right side.
#[derive(Serialize, Tsify)]
pub struct Item {
    rule: usize,
    dot: u32,
}

/// How a rule adds to a set.
#[derive(Serialize, Tsify)]
pub struct SetReason {
    kind: ReasonKind,
    rule: usize,
    /// The place of the symbol that it is about.
    dot: u32,
    /// For `precedes`, the place of the symbol that comes after that.
    next: Option<u32>,
}

/// The right side `vanishes`, or `begins` with the symbol. The symbol `precedes` another, or `ends`
/// the rule.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum ReasonKind {
    Vanishes,
    Begins,
    Precedes,
    Ends,
}

/// What one rule adds to one set of `symbol` in one round.
#[derive(Serialize, Tsify)]
pub struct Gain {
    round: usize,
    reason: SetReason,
    symbol: usize,
    tokens: Vec<usize>,
}

/// Something about a nonterminal that gets in a parser's way, and the rules that show it.
#[derive(Serialize, Tsify)]
pub struct Fault {
    symbol: usize,
    kind: FaultKind,
    witness: Vec<Item>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum FaultKind {
    Unproductive,
    Unreachable,
    Cycle,
    NullAmbiguity,
    DirectLeftRecursion,
    IndirectLeftRecursion,
    HiddenLeftRecursion,
}

#[wasm_bindgen]
impl GrammarHandle {
    pub fn sets(&self) -> Result<Ts<NumberedSets>, Failure> {
        let Language { grammar, analysis, .. } = &self.parser.language;
        let firsts = || grammar.nonterminals().map(|it| analysis.first(it));
        let follows = || grammar.nonterminals().map(|it| analysis.follow(it));
        let directors = || grammar.rules().map(|(it, _)| analysis.director(it));
        MEMBERS.check(
            firsts().chain(follows()).chain(directors()).map(|it| it.count_ones(..)).sum(),
        )?;
        let blanks = || grammar.terminals().map(|_| Vec::new());
        let symbols = grammar.terminals().chain(grammar.nonterminals());
        let sets = NumberedSets {
            nullable: symbols.map(|it| analysis.nullable(it)).collect(),
            first: blanks().chain(firsts().map(|it| it.ones().collect())).collect(),
            follow: blanks().chain(follows().map(|it| it.ones().collect())).collect(),
            director: directors().map(|it| it.ones().collect()).collect(),
        };
        Ok(sets.into_ts()?)
    }

    /// `owner` is a rule for a director set, and else a symbol.
    pub fn reasons(
        &self,
        set: Ts<SetKind>,
        owner: usize,
        token: usize,
    ) -> Result<Option<Vec<Ts<SetReason>>>, Failure> {
        let Language { grammar, analysis, .. } = &self.parser.language;
        let (symbol, token) = (SymbolId::new(owner), SymbolId::new(token));
        let (claim, owners) = match set.to_rust()? {
            SetKind::Nullable => (Claim::Nullable(symbol), grammar.symbol_count()),
            SetKind::First => (Claim::First(symbol, token), grammar.symbol_count()),
            SetKind::Follow => (Claim::Follow(symbol, token), grammar.symbol_count()),
            SetKind::Director => (Claim::Director(RuleId::new(owner), token), grammar.rule_count()),
        };
        if owner >= owners || !grammar.is_terminal(token) {
            return Ok(None);
        }
        let reasons = analysis.reasons(grammar, claim);
        reasons.map(|it| wire::list(it.into_iter().map(SetReason::from))).transpose()
    }

    pub fn rounds(&self) -> Result<Vec<Ts<Gain>>, Failure> {
        let Language { grammar, analysis, .. } = &self.parser.language;
        wire::list(analysis.rounds(grammar)?.into_iter().map(|gain| Gain {
            round: gain.round,
            reason: gain.reason.into(),
            symbol: gain.symbol.index(),
            tokens: wire::symbols(&gain.tokens),
        }))
    }

    pub fn faults(&self, most: usize) -> Result<Vec<Ts<Fault>>, Failure> {
        let Language { grammar, analysis, .. } = &self.parser.language;
        wire::list(analysis.faults(grammar, most).into_iter().map(|fault| Fault {
            symbol: fault.symbol.index(),
            kind: fault.kind.into(),
            witness: fault.witness.into_iter().map(Item::from).collect(),
        }))
    }
}

impl From<DottedRule> for Item {
    fn from(DottedRule { rule, dot }: DottedRule) -> Self {
        Self { rule: rule.index(), dot }
    }
}

impl From<analysis::Reason> for SetReason {
    fn from(reason: analysis::Reason) -> Self {
        let (kind, DottedRule { rule, dot }, next) = match reason {
            analysis::Reason::Vanishes(rule) => {
                (ReasonKind::Vanishes, DottedRule { rule, dot: 0 }, None)
            }
            analysis::Reason::Begins(item) => (ReasonKind::Begins, item, None),
            analysis::Reason::Precedes(item, next) => (ReasonKind::Precedes, item, Some(next)),
            analysis::Reason::Ends(item) => (ReasonKind::Ends, item, None),
        };
        Self { kind, rule: rule.index(), dot, next }
    }
}

same_variants!(
    analysis::FaultKind => FaultKind: Unproductive, Unreachable, Cycle, NullAmbiguity,
    DirectLeftRecursion, IndirectLeftRecursion, HiddenLeftRecursion
);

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

/// All that could have put a member in its set.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Absence {
    /// Whole right sides: those of the symbol, or for a director set that of the rule.
    sides: Vec<Front>,
    /// What stands after each use of the symbol whose FOLLOW set counts, if one does.
    uses: Vec<Front>,
    /// For FOLLOW, the token is in FIRST. For FIRST and director sets, it is in FOLLOW.
    is_in_other_set: bool,
}

/// What can come first in a right side, from some place on.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Front {
    rule: usize,
    /// Some sentence uses the rule. If not, it adds nothing to any set.
    is_useful: bool,
    from: usize,
    /// The place after the first symbol that is not nullable, or else the end.
    to: usize,
    /// There is no such symbol.
    vanishes: bool,
    /// A symbol from `to` on can begin with the token.
    hides_token: bool,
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
        let sets = NumberedSets {
            nullable: grammar.symbols().map(|it| analysis.nullable(it)).collect(),
            first: blanks().chain(firsts().map(|it| it.ones().collect())).collect(),
            follow: blanks().chain(follows().map(|it| it.ones().collect())).collect(),
            director: directors().map(|it| it.ones().collect()).collect(),
        };
        Ok(sets.into_ts()?)
    }

    pub fn reasons(
        &self,
        set: Ts<SetKind>,
        owner: usize,
        token: usize,
    ) -> Result<Option<Vec<Ts<SetReason>>>, Failure> {
        let Language { grammar, analysis, .. } = &self.parser.language;
        let reasons = self.claim(set, owner, token)?.and_then(|it| analysis.reasons(grammar, it));
        reasons.map(|it| wire::list(it.into_iter().map(SetReason::from))).transpose()
    }

    pub fn absence(
        &self,
        set: Ts<SetKind>,
        owner: usize,
        token: usize,
    ) -> Result<Option<Ts<Absence>>, Failure> {
        let Language { grammar, analysis, .. } = &self.parser.language;
        let absence = self.claim(set, owner, token)?.and_then(|it| analysis.absence(grammar, it));
        Ok(absence.map(|it| Absence::from(it).into_ts()).transpose()?)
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

impl GrammarHandle {
    /// `owner` is a rule for a director set, and else a symbol. None if the grammar lacks either.
    fn claim(
        &self,
        set: Ts<SetKind>,
        owner: usize,
        token: usize,
    ) -> Result<Option<Claim>, Failure> {
        let grammar = &self.parser.language.grammar;
        let (symbol, token) = (SymbolId::new(owner), SymbolId::new(token));
        let (claim, owners) = match set.to_rust()? {
            SetKind::Nullable => (Claim::Nullable(symbol), grammar.symbol_count()),
            SetKind::First => (Claim::First(symbol, token), grammar.symbol_count()),
            SetKind::Follow => (Claim::Follow(symbol, token), grammar.symbol_count()),
            SetKind::Director => (Claim::Director(RuleId::new(owner), token), grammar.rule_count()),
        };
        Ok((owner < owners && grammar.is_terminal(token)).then_some(claim))
    }
}

impl From<analysis::Absence> for Absence {
    fn from(analysis::Absence { sides, uses, is_in_other_set }: analysis::Absence) -> Self {
        let [sides, uses] = [sides, uses].map(|it| it.into_iter().map(Front::from).collect());
        Self { sides, uses, is_in_other_set }
    }
}

impl From<analysis::Front> for Front {
    fn from(front: analysis::Front) -> Self {
        let analysis::Front { rule, is_useful, places, vanishes, hides_token } = front;
        let (rule, from, to) = (rule.index(), places.start, places.end);
        Self { rule, is_useful, from, to, vanishes, hides_token }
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

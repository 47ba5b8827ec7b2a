//! Parse tables: their conflicts, and the states of LR automata a few at a time.

use parsescope_core::grammar::filters;
use parsescope_core::id::StateId;
use parsescope_core::language::Language;
use parsescope_core::limit::Limit;
use parsescope_core::table::{self, Ll1ConflictKind, LrTable};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::grammar::GrammarHandle;
use crate::wire::grammar::LrKind;
use crate::{Failure, wire};

const LISTED: Limit = Limit { unit: "conflicts to list at once", max: 2_000_000 };

/// A table's size, and a stretch of its conflicts.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Table {
    /// For LL(1), the number of rows.
    state_count: usize,
    conflict_count: usize,
    /// How many conflicts precedence took out of it.
    settled_count: usize,
    /// By row and then by column.
    conflicts: Vec<Conflict>,
}

/// A cell with more than one entry. A cell may have one conflict of each kind.
#[derive(Serialize, Tsify)]
pub struct Conflict {
    kind: ConflictKind,
    /// The name of the cell's terminal.
    token: String,
    /// A state, or for LL(1) a nonterminal's number.
    row: usize,
    /// The terminal's number.
    column: usize,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
pub enum ConflictKind {
    #[serde(rename = "shift/reduce")]
    ShiftReduce,
    #[serde(rename = "reduce/reduce")]
    ReduceReduce,
    #[serde(rename = "first/first")]
    FirstFirst,
    #[serde(rename = "first/follow")]
    FirstFollow,
}

/// A state of an LR automaton, and its row of the table.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct LrState {
    number: usize,
    /// States with the same items have the same core, in every kind of table.
    core: usize,
    /// The kernel, and then what it predicts, as far as they were asked for.
    items: Vec<LrItem>,
    item_count: usize,
    kernel_count: usize,
    /// Shifts and gotos, as a symbol and a state.
    transitions: Vec<(usize, usize)>,
    /// A rule and the terminals to reduce it on. To reduce by rule 0 is to accept.
    reductions: Vec<(usize, Vec<usize>)>,
    /// The terminals on which it has a conflict.
    conflicts: Vec<usize>,
    settled: Vec<Settled>,
}

#[derive(Serialize, Tsify)]
pub struct LrItem {
    rule: usize,
    dot: u32,
    /// Items of LR(0) and SLR(1) tables have none.
    lookaheads: Option<Vec<usize>>,
}

/// A conflict that precedence settled, between a reduction by `rule` and a shift to `target`.
#[derive(Serialize, Tsify)]
pub struct Settled {
    token: usize,
    rule: usize,
    target: usize,
    winner: Winner,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Winner {
    Shift,
    Reduce,
    Neither,
}

#[wasm_bindgen]
impl GrammarHandle {
    /// Without a kind, the LL(1) table.
    pub fn table(
        &self,
        kind: Option<Ts<LrKind>>,
        from: usize,
        count: usize,
    ) -> Result<Ts<Table>, Failure> {
        let grammar = &self.parser.language.grammar;
        let (mut conflicts, mut conflict_count) = (Vec::new(), 0usize);
        let mut note = |kind, row, token| {
            if conflict_count >= from && conflicts.len() < count.min(LISTED.max + 1) {
                let name = grammar.name(token).into();
                conflicts.push(Conflict { kind, token: name, row, column: token.index() });
            }
            conflict_count += 1;
        };
        let (state_count, settled_count) = if let Some(kind) = kind {
            let table = self.lr_table(kind)?;
            table.conflicts().for_each(|it| note(it.kind.into(), it.state.index(), it.token));
            (table.state_count(), table.resolutions().len())
        } else {
            let parser = self.parser.top_down()?;
            for it in parser.ll1()?.conflicts() {
                note(it.kind.into(), it.symbol.index(), it.entries[0].token);
            }
            (parser.language.grammar.nonterminals().count() - 1, 0)
        };
        LISTED.check(conflicts.len())?;
        Ok(Table { state_count, conflict_count, settled_count, conflicts }.into_ts()?)
    }

    pub fn states(
        &self,
        kind: Ts<LrKind>,
        numbers: &[usize],
        most_items: usize,
    ) -> Result<Vec<Ts<LrState>>, Failure> {
        let table = self.lr_table(kind)?;
        let states = numbers.iter().map(|&number| {
            let state = state_of(table, number)?;
            Ok(LrState::new(&self.parser.language, table, state, most_items).into_ts()?)
        });
        states.collect()
    }

    pub fn sources(&self, kind: Ts<LrKind>, state: usize) -> Result<Vec<usize>, Failure> {
        let table = self.lr_table(kind)?;
        Ok(table.sources(state_of(table, state)?).map(StateId::index).collect())
    }

    /// The states of a table that have this core.
    pub fn sharing(&self, kind: Ts<LrKind>, core: usize) -> Result<Vec<usize>, Failure> {
        Ok(self.lr_table(kind)?.sharing(StateId::new(core)).map(StateId::index).collect())
    }
}

impl GrammarHandle {
    pub(crate) fn lr_table(&self, kind: Ts<LrKind>) -> Result<&LrTable, Failure> {
        Ok(self.parser.table(kind.to_rust()?.into())?)
    }
}

pub fn state_of(table: &LrTable, number: usize) -> Result<StateId, Failure> {
    let last = table.state_count() - 1;
    let message = || format!("The table has no state {number}: its last is {last}.");
    (number <= last).then(|| StateId::new(number)).ok_or_else(|| Failure::misuse(&message()))
}

impl LrState {
    fn new(language: &Language, table: &LrTable, state: StateId, most_items: usize) -> Self {
        let Language { grammar, analysis, .. } = language;
        let all = table.items(grammar, analysis, state);
        let sets =
            (most_items > 0).then(|| table.item_lookaheads(grammar, analysis, state)).flatten();
        let items = all.iter().take(most_items).enumerate().map(|(index, item)| LrItem {
            rule: item.rule.index(),
            dot: item.dot,
            lookaheads: sets.as_ref().map(|sets| sets[index].ones().collect()),
        });
        let settled = table.resolutions_in(state).iter().map(|it| Settled {
            token: it.token.index(),
            rule: it.rule.index(),
            target: it.target.index(),
            winner: it.winner.into(),
        });
        let mut conflicts: Vec<_> = table.conflicts_in(state).iter().map(|it| it.token).collect();
        conflicts.dedup();
        let transitions = table.transitions(state).iter();
        let reductions = table.reductions(state);
        Self {
            number: state.index(),
            core: table.core(state).index(),
            items: items.collect(),
            item_count: all.len(),
            kernel_count: table.kernel(state).len(),
            transitions: transitions.map(|(symbol, to)| (symbol.index(), to.index())).collect(),
            reductions: reductions.map(|(rule, on)| (rule.index(), on.ones().collect())).collect(),
            conflicts: wire::symbols(&conflicts),
            settled: settled.collect(),
        }
    }
}

same_variants!(table::ConflictKind => ConflictKind: ShiftReduce, ReduceReduce);
same_variants!(Ll1ConflictKind => ConflictKind: FirstFirst, FirstFollow);
same_variants!(filters::Winner => Winner: Shift, Reduce, Neither);

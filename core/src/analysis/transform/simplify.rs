//! Removes empty rules and unit rules, and makes Chomsky normal form from them.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;
use hashbrown::{HashMap, HashSet};

use super::draft::{Draft, Naming, Sides};
use crate::id::SymbolId;
use crate::limit::LimitExceeded;

impl Draft<'_> {
    /// Makes the symbols of `vanishing` derive all that they did but ε. With each symbol, the set
    /// must hold the symbols of its rules that derive ε.
    pub fn remove_empty(&mut self, vanishing: &FixedBitSet) -> Result<(), LimitExceeded> {
        let choices =
            |it: SymbolId| vanishing.contains(it.index()).then(|| vec![vec![it], Vec::new()]);
        let start_keeps_empty = !self.is_mentioned(self.start);
        for symbol in self.symbols() {
            let keeps_empty =
                !vanishing.contains(symbol.index()) || (symbol == self.start && start_keeps_empty);
            let mut sides = Vec::new();
            for side in self.sides(symbol).clone() {
                let variants = self.multiply(&side, &choices)?.into_iter();
                let is_idle = |it: &[SymbolId]| it == [symbol] && it != side;
                sides.extend(variants.filter(|it| !is_idle(it) && (keeps_empty || !it.is_empty())));
            }
            self.set(symbol, sides)?;
        }
        if vanishing.contains(self.start.index()) && !start_keeps_empty {
            let name = format!("{}0", self.grammar.name(self.start).trim_end_matches('\''));
            let start = self.add(self.start, Naming::Like(name));
            self.set(start, vec![vec![self.start], Vec::new()])?;
            self.start = start;
            self.notes.push("The empty text is a sentence, so a new start symbol keeps it.".into());
        }
        Ok(())
    }

    /// Puts the rules of `B` in the place of each `A → B` that `chosen(A, B)` admits.
    pub fn remove_units(
        &mut self,
        chosen: &dyn Fn(SymbolId, SymbolId) -> bool,
    ) -> Result<(), LimitExceeded> {
        let old: Vec<Sides> = self.entries.iter().map(|it| it.sides.clone()).collect();
        for symbol in self.symbols() {
            let mut seen: HashSet<_> = HashSet::from([symbol]);
            let mut pending: Vec<_> = old[symbol.index()].iter().rev().collect();
            let mut sides = Vec::new();
            while let Some(side) = pending.pop() {
                self.charge(1)?;
                match side[..] {
                    [unit] if !self.grammar.is_terminal(unit) && chosen(symbol, unit) => {
                        if seen.insert(unit) {
                            pending.extend(old[unit.index()].iter().rev());
                        }
                    }
                    _ => sides.push(side.clone()),
                }
            }
            self.set(symbol, sides)?;
        }
        Ok(())
    }

    /// Long rules are cut before empty ones go, which keeps the result of polynomial size.
    pub fn chomsky_normal_form(&mut self) -> Result<(), LimitExceeded> {
        self.remove_useless();
        self.cut_into_pairs()?;
        self.remove_empty(&self.nullable())?;
        self.remove_units(&|_, _| true)?;
        self.remove_useless();
        self.wrap_terminals()
    }

    /// `A → X Y Z` becomes `A → X A1` and `A1 → Y Z`. Equal endings share a symbol.
    fn cut_into_pairs(&mut self) -> Result<(), LimitExceeded> {
        let mut pairs = HashMap::new();
        for symbol in self.symbols() {
            let mut sides = self.sides(symbol).clone();
            for side in &mut sides {
                while side.len() > 2 {
                    let pair = side.split_off(side.len() - 2);
                    let ending = *pairs
                        .entry(pair.clone())
                        .or_insert_with(|| self.add(symbol, Naming::Numbered));
                    self.set(ending, vec![pair])?;
                    side.push(ending);
                }
            }
            self.set(symbol, sides)?;
        }
        Ok(())
    }

    /// `A → a B` becomes `A → X_a B` and `X_a → a`.
    fn wrap_terminals(&mut self) -> Result<(), LimitExceeded> {
        let grammar = self.grammar;
        let mut wrappers = HashMap::new();
        for symbol in self.symbols() {
            if let [only] = &self.sides(symbol)[..]
                && let [terminal] = only[..]
            {
                wrappers.entry(terminal).or_insert(symbol);
            }
        }
        for symbol in self.symbols() {
            let mut sides = self.sides(symbol).clone();
            let paired = sides.iter_mut().filter(|side| side.len() == 2).flatten();
            for place in paired.filter(|it| grammar.is_terminal(**it)) {
                let (terminal, name) = (*place, grammar.name(*place));
                let naming = match name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
                    true => Naming::Like(format!("X_{name}")),
                    false => Naming::Like(format!("X{}", terminal.index())),
                };
                *place = *wrappers.entry(terminal).or_insert_with(|| self.add(symbol, naming));
                self.set(*place, vec![vec![terminal]])?;
            }
            self.set(symbol, sides)?;
        }
        Ok(())
    }
}

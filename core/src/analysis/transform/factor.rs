//! Left factoring, and the two substitutions that prepare for it: inlining and separating ε.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::draft::{Draft, Naming, Sides};
use crate::id::SymbolId;
use crate::limit::LimitExceeded;

impl Draft<'_> {
    /// `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`, with `α` as long as can be.
    pub fn left_factor(&mut self, only: Option<SymbolId>) -> Result<(), LimitExceeded> {
        let chosen = |it: &SymbolId| only.is_none_or(|only| self.entries[it.index()].home == only);
        let mut pending: VecDeque<_> = self.symbols().filter(chosen).collect();
        while let Some(symbol) = pending.pop_front() {
            let mut groups: Vec<Sides> = Vec::new();
            let mut places = HashMap::new();
            for side in self.sides(symbol) {
                let place = *places.entry(side.first()).or_insert(groups.len());
                groups.resize(groups.len().max(place + 1), Vec::new());
                groups[place].push(side.clone());
            }
            drop(places);
            let mut sides = Vec::new();
            for mut group in groups {
                if group.len() > 1 {
                    let is_shared =
                        |&at: &usize| group.iter().all(|it| it.get(at) == group[0].get(at));
                    let shared = (0..group[0].len()).take_while(is_shared).count();
                    let mut tails: Sides =
                        group.iter_mut().map(|it| it.split_off(shared)).collect();
                    if let Some(empty) = tails.iter().position(Vec::is_empty) {
                        tails[empty..].rotate_left(1);
                    }
                    let rest = self.add(symbol, Naming::Primed);
                    self.set(rest, tails)?;
                    pending.push_back(rest);
                    group[0].push(rest);
                }
                sides.push(group.swap_remove(0));
            }
            self.set(symbol, sides)?;
        }
        Ok(())
    }

    pub fn inline(
        &mut self,
        symbol: SymbolId,
        into: Option<SymbolId>,
    ) -> Result<(), LimitExceeded> {
        let own = self.sides(symbol).clone();
        for user in self.symbols() {
            let home = self.entries[user.index()].home;
            if into.map_or(home == symbol, |into| home != into) {
                continue;
            }
            let mut sides = Vec::new();
            for side in self.sides(user).clone() {
                sides.append(&mut self.multiply(&side, &|it| (it == symbol).then(|| own.clone()))?);
            }
            self.set(user, sides)?;
        }
        Ok(())
    }

    pub fn separate_empty(&mut self, symbol: SymbolId) -> Result<(), LimitExceeded> {
        let mut sides = self.sides(symbol).clone();
        sides.retain(|side| !side.is_empty());
        let is_separate = match &sides[..] {
            [only] => only.len() == 1,
            _ => sides.is_empty(),
        };
        if is_separate || sides.len() == self.sides(symbol).len() {
            return Ok(());
        }
        let rest = self.add(symbol, Naming::Primed);
        self.set(rest, sides)?;
        self.set(symbol, vec![vec![rest], vec![]])
    }
}

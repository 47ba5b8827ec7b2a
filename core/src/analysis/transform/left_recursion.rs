//! Removes left recursion by Paull's method, within each group of mutually left-recursive symbols.
//!
//! The method is sure to work only without empty rules and cycles, though it often does with them.
//! So it is tried first on the rules as they are, which gives what a textbook gives.

use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use super::draft::{Draft, Naming, Sides};
use crate::analysis::Relation;
use crate::id::SymbolId;
use crate::limit::LimitExceeded;

impl Draft<'_> {
    pub fn remove_left_recursion(&mut self, only: Option<SymbolId>) -> Result<(), LimitExceeded> {
        let mut groups = self.left_recursive_groups();
        groups.retain(|group| only.is_none_or(|it| group.contains(&it)));
        let mut members = FixedBitSet::with_capacity(self.entries.len());
        members.extend(groups.iter().flatten().map(|it| it.index()));
        let is_ours = |it: &SymbolId| it.index() >= members.len() || members.contains(it.index());

        let mut attempt = self.clone();
        groups.iter().try_for_each(|group| attempt.paull(group))?;
        if !attempt.left_recursive_groups().iter().flatten().any(is_ours) {
            *self = attempt;
            return Ok(());
        }

        let note = "Empty rules or cycles were in the way, so they were removed first.";
        self.notes.push(note.into());
        self.remove_empty(&self.vanishing_in(&members))?;
        let mut units = Relation::new(self.entries.len());
        for symbol in members.ones() {
            let sides = self.entries[symbol].sides.iter().filter(|side| side.len() == 1);
            sides.for_each(|side| units.add(symbol, side[0].index()));
        }
        let cycle = units.components().of;
        self.remove_units(&|a, b| {
            members.contains(a.index()) && cycle[a.index()] == cycle[b.index()]
        })?;
        let groups = self.left_recursive_groups();
        groups.iter().filter(|it| it.iter().any(is_ours)).try_for_each(|group| self.paull(group))
    }

    /// The cycles of "can begin with", each in order of definition.
    fn left_recursive_groups(&self) -> Vec<Vec<SymbolId>> {
        let nullable = self.nullable();
        let mut corners = Relation::new(self.entries.len());
        for symbol in self.symbols() {
            for side in self.sides(symbol) {
                let hidden = side.iter().take_while(|it| nullable.contains(it.index())).count();
                side.iter().take(hidden + 1).for_each(|it| corners.add(symbol.index(), it.index()));
            }
        }
        let component = corners.components().of;
        let mut groups = vec![Vec::new(); self.entries.len()];
        for symbol in self.symbols() {
            let own = component[symbol.index()];
            if corners.successors(symbol.index()).any(|it| component[it] == own) {
                groups[own as usize].push(symbol);
            }
        }
        groups.retain(|group| !group.is_empty());
        groups
    }

    /// The nullable symbols among `members` and in their rules, and those that make them nullable.
    fn vanishing_in(&self, members: &FixedBitSet) -> FixedBitSet {
        let nullable = self.nullable();
        let mut pending: Vec<_> = members.ones().map(SymbolId::new).collect();
        pending.extend(members.ones().flat_map(|it| self.entries[it].sides.iter().flatten()));
        let mut vanishing = FixedBitSet::with_capacity(self.entries.len());
        let is_nullable = |it: &SymbolId| nullable.contains(it.index());
        while let Some(symbol) = pending.pop() {
            if is_nullable(&symbol) && !vanishing.put(symbol.index()) {
                let sides = self.sides(symbol).iter();
                pending.extend(sides.filter(|side| side.iter().all(is_nullable)).flatten());
            }
        }
        vanishing
    }

    /// Afterwards no rule of a member begins with that member or an earlier one.
    fn paull(&mut self, group: &[SymbolId]) -> Result<(), LimitExceeded> {
        for (rank, &symbol) in group.iter().enumerate() {
            let mut done = Vec::new();
            // Each side comes with the least rank that may still be put in its front, or an empty
            // rule could keep this going for ever.
            let mut pending: Vec<_> = self.sides(symbol).iter().map(|it| (it.clone(), 0)).collect();
            pending.reverse();
            while let Some((side, least)) = pending.pop() {
                self.charge(side.len() + 1)?;
                let earlier = side.first().and_then(|it| group[..rank].binary_search(it).ok());
                match earlier.filter(|&it| it >= least) {
                    Some(earlier) => {
                        let fronts = self.sides(group[earlier]).iter().rev();
                        pending.extend(fronts.map(|it| ([it, &side[1..]].concat(), earlier + 1)));
                    }
                    None => done.push(side),
                }
            }
            self.remove_direct(symbol, done)?;
        }
        Ok(())
    }

    /// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
    fn remove_direct(&mut self, symbol: SymbolId, sides: Sides) -> Result<(), LimitExceeded> {
        let (mut tails, mut bases): (Sides, Sides) =
            sides.into_iter().partition(|side| side.first() == Some(&symbol));
        tails.iter_mut().for_each(|tail| _ = tail.remove(0));
        tails.retain(|tail| !tail.is_empty());
        if !tails.is_empty() && !bases.is_empty() {
            let rest = self.add(symbol, Naming::Primed);
            tails.iter_mut().chain(&mut bases).for_each(|side| side.push(rest));
            tails.push(Vec::new());
            self.set(rest, tails)?;
        }
        self.set(symbol, bases)
    }
}

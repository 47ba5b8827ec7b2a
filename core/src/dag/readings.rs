//! Undoes the forest's binarisation: lists the readings of a vertex, each with its whole right side.
//!
//! Readings come in the order of their rules, and within a rule the longest first member first,
//! whichever engine filled the forest.
//!
//! This is also where `%prefer`, `%avoid` and `%dprec` work (Wagner and Graham, section 4.1). So
//! they see only what a parse has just built, and their losers never become nodes.
//!
//! A rule of `k` members can divide `n` tokens in about `nᵏ⁻¹` ways. Where the ways outgrow the
//! phrase's length, they stay packed as parts, so that the dag is cubic for every grammar.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::iter::successors;

use super::forest::{Forest, NONE, Pack};
use crate::grammar::filters::Filters;
use crate::id::RuleId;

/// How many more readings than bytes one rule may give a phrase before they stay packed.
const SPARE_READINGS: usize = 64;

/// One derivation of a vertex.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    pub rule: RuleId,
    from: u32,
    to: u32,
}

/// A stack of lists of readings, one list for each vertex that is being built.
#[derive(Debug, Default)]
pub(super) struct Readings {
    pub list: Vec<Reading>,
    /// The vertices of all right sides, back to back.
    pub members: Vec<u32>,
    packs: Vec<Pack>,
    /// The pack that is taken at each part on the way, like the wheels of an odometer.
    wheels: Vec<u32>,
    trailing: Vec<u32>,
}

impl Readings {
    #[inline(always)]
    pub fn members_of(&self, reading: Reading) -> &[u32] {
        &self.members[reading.from as usize..reading.to as usize]
    }

    /// Pushes the readings of `vertex`, but for those that the dynamic filter drops.
    pub fn push(&mut self, forest: &mut Forest, filters: &Filters, vertex: u32) {
        let first = self.list.len();
        let mut pack = self.tidy(forest, vertex);
        let packs =
            successors(forest.packs.get(pack as usize), |it| forest.packs.get(it.next as usize));
        let standing = |rule| (filters.marks(rule).preference, filters.marks(rule).rank);
        let best = packs.map(|it| standing(it.rule)).max().unwrap_or_default();
        let vertex = forest.vertices[vertex as usize];
        let most = SPARE_READINGS + (vertex.to - vertex.from) as usize;
        while pack != NONE {
            let (rule, first_of_rule) = (forest.packs[pack as usize].rule, pack);
            if standing(rule) != best && standing(rule) != (best.0, 0) {
                pack = forest.packs[pack as usize].next;
                continue;
            }
            let of_rule =
                |forest: &Forest, pack| pack != NONE && forest.packs[pack as usize].rule == rule;
            let (listed, members) = (self.list.len(), self.members.len());
            while of_rule(forest, pack) && self.list.len() - listed <= most {
                self.unpack(forest, pack, listed + most);
                pack = forest.packs[pack as usize].next;
            }
            if self.list.len() - listed > most {
                self.list.truncate(listed);
                self.members.truncate(members);
                pack = first_of_rule;
                while of_rule(forest, pack) {
                    let Pack { sides, next, .. } = forest.packs[pack as usize];
                    let from = self.members.len();
                    self.members.extend(sides.into_iter().filter(|&side| side != NONE));
                    self.close(rule, from);
                    pack = next;
                }
            }
        }
        if self.list.len() - first > 1 {
            let members = &self.members;
            let ends = |reading: &Reading| {
                let members = &members[reading.from as usize..reading.to as usize];
                members.iter().map(|&member| Reverse(forest.vertices[member as usize].to))
            };
            self.list[first..]
                .sort_by(|a, b| a.rule.cmp(&b.rule).then_with(|| ends(a).cmp(ends(b))));
        }
    }

    /// Lists the right sides that one pack stands for, until the list is longer than `most`.
    fn unpack(&mut self, forest: &mut Forest, top: u32, most: usize) {
        self.wheels.clear();
        loop {
            let from = self.members.len();
            let (mut pack, mut depth) = (top, 0);
            while pack != NONE {
                let sides = forest.packs[pack as usize].sides;
                pack = NONE;
                for side in sides.into_iter().filter(|&side| side != NONE) {
                    if forest.vertices[side as usize].is_part {
                        if depth == self.wheels.len() {
                            let first = self.tidy(forest, side);
                            self.wheels.push(first);
                        }
                        pack = self.wheels[depth];
                        depth += 1;
                    } else if pack == NONE {
                        self.members.push(side);
                    } else {
                        self.trailing.push(side);
                    }
                }
            }
            self.members.extend(self.trailing.drain(..).rev());
            self.close(forest.packs[top as usize].rule, from);
            if self.list.len() > most || !self.turn_wheels(forest) {
                return;
            }
        }
    }

    fn turn_wheels(&mut self, forest: &Forest) -> bool {
        while let Some(pack) = self.wheels.pop() {
            let next = forest.packs[pack as usize].next;
            if next != NONE {
                self.wheels.push(next);
                return true;
            }
        }
        false
    }

    #[inline(always)]
    fn close(&mut self, rule: RuleId, from: usize) {
        self.list.push(Reading { rule, from: from as u32, to: self.members.len() as u32 });
    }

    /// Sorts the packs of a vertex, drops those that several stacks found, and returns the first.
    fn tidy(&mut self, forest: &mut Forest, vertex: u32) -> u32 {
        let vertex = vertex as usize;
        if !forest.vertices[vertex].tidy {
            self.packs.clear();
            let mut at = forest.vertices[vertex].packs;
            while at != NONE {
                let pack = forest.packs[at as usize];
                // The copy's link is put to use for the place that it came from.
                self.packs.push(Pack { next: at, ..pack });
                at = pack.next;
            }
            let key = |pack: &Pack| {
                (
                    pack.rule,
                    Reverse(forest.vertices.get(pack.sides[0] as usize).map(|left| left.to)),
                )
            };
            self.packs.sort_by_key(key);
            self.packs.dedup_by_key(|pack| key(pack));
            for pack in self.packs.iter().rev() {
                forest.packs[pack.next as usize].next = at;
                at = pack.next;
            }
            forest.vertices[vertex].packs = at;
            forest.vertices[vertex].tidy = true;
        }
        forest.vertices[vertex].packs
    }
}

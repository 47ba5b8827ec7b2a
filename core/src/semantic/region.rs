//! Judges an ambiguous region: a choice point and all that lies under it.
//!
//! Each reading inherits the same contour (Wagner and Graham, figure 8). Readings may declare
//! different things, so a subtree that they share can be right in one contour and wrong in another.
//! Visits are therefore recorded by node and contour, and nothing is marked until the region is
//! done. Then only the visits that surviving readings made have a say.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::Loss;
use super::contour::ContourId;
use super::filter::ChoicePoint;
use super::pass::{Frame, Outcome, Pass};
use crate::dag::NodeId;
use crate::limit::{Limit, LimitExceeded};

const VISITS: Limit =
    Limit { unit: "visits to bind the names in one ambiguous phrase", max: 4_000_000 };

#[derive(Default)]
pub(super) struct Region {
    visits: Vec<Visit>,
    known: HashMap<(NodeId, ContourId), usize>,
}

struct Visit {
    node: NodeId,
    outcome: Outcome,
    /// The visits to its kids that are not tokens. A choice point has one for each reading.
    kids: Vec<usize>,
    /// For a choice point, why each reading loses.
    verdict: Vec<Option<Loss>>,
}

impl Region {
    pub fn is_open(&self) -> bool {
        !self.visits.is_empty()
    }

    /// Opens a visit, unless there has been one. Round a cycle, nothing has changed yet.
    pub fn visit(
        &mut self,
        node: NodeId,
        contour: ContourId,
    ) -> Result<usize, (Outcome, Option<usize>)> {
        let new = self.visits.len();
        let visit = *self.known.entry((node, contour)).or_insert(new);
        if visit != new {
            return Err((self.visits[visit].outcome.clone(), Some(visit)));
        }
        let outcome = Outcome::unchanged(contour);
        self.visits.push(Visit { node, outcome, kids: Vec::new(), verdict: Vec::new() });
        Ok(new)
    }

    pub fn add_kid(&mut self, parent: Option<usize>, kid: Option<usize>) {
        if let Some(parent) = parent {
            self.visits[parent].kids.extend(kid);
        }
    }

    pub fn close(&mut self, visit: usize, outcome: Outcome) {
        self.visits[visit].outcome = outcome;
    }

    pub fn check_size(&self) -> Result<(), LimitExceeded> {
        VISITS.check(self.visits.len())
    }
}

impl Pass<'_> {
    pub fn leave_choice(&mut self, frame: &Frame) -> (Outcome, Option<usize>) {
        let visit = frame.visit.expect("a choice point is in a region");
        let visits = &self.region.visits;
        let readings: Vec<_> =
            visits[visit].kids.iter().map(|&kid| visits[kid].outcome.clone()).collect();
        let mut verdict: Vec<_> = readings.iter().map(|reading| reading.loss.clone()).collect();
        if let Some(mut filter) = self.semantics.filter.take() {
            for (reading, loss) in verdict.iter_mut().enumerate().filter(|it| it.1.is_none()) {
                let mut choice = ChoicePoint::new(self, frame.piece, frame.outside);
                *loss =
                    filter.reject(&mut choice, reading).map(|reason| Loss::Custom(reason.into()));
            }
            self.semantics.filter = Some(filter);
        }

        let loss = verdict[0].clone().filter(|_| verdict.iter().all(Option::is_some));
        let symbol = self.dag[frame.piece.node].symbol(&self.language.grammar);
        // On a cycle, the reading that loses could be the only one that ends.
        if loss.is_some() || self.language.analysis.is_cyclic(symbol) {
            verdict.fill(None);
        }
        let survivors = readings.iter().zip(&verdict).filter(|it| it.1.is_none()).map(|it| it.0);
        let survivors: Vec<_> = survivors.collect();
        let contour = self.merge(frame.outside, &survivors);
        let outcome = Outcome { contour, loss, scope: survivors[0].scope };
        self.region.visits[visit].verdict = verdict;
        if visit > 0 {
            self.region.close(visit, outcome.clone());
            return (outcome, Some(visit));
        }
        self.mark_region();
        (Outcome { loss: None, ..outcome }, None)
    }

    /// The contour after readings that all survive. A name that they disagree on means nothing.
    fn merge(&mut self, outside: ContourId, survivors: &[&Outcome]) -> ContourId {
        let mut contours: Vec<_> = survivors.iter().map(|it| it.contour).collect();
        contours.dedup();
        if let [only] = contours[..] {
            return only;
        }
        let added =
            contours.iter().flat_map(|&inner| self.semantics.contours.added(outside, inner));
        let mut names: Vec<_> = added.map(|binding| binding.name).collect();
        names.sort();
        names.dedup();
        names.into_iter().fold(outside, |merged, name| {
            let meanings: Vec<_> =
                contours.iter().map(|&inner| self.look_up(inner, name)).collect();
            let namespace = |i: usize| meanings[i].map(|meaning| meaning.namespace);
            let agree = (1..meanings.len()).all(|i| namespace(i) == namespace(0));
            self.semantics.contours.bind(merged, name, meanings[0].filter(|_| agree))
        })
    }

    fn mark_region(&mut self) {
        let visits = &self.region.visits;
        let mut verdicts: HashMap<NodeId, Vec<Option<Loss>>> = HashMap::new();
        let mut survives = vec![false; visits.len()];
        let mut stack = vec![0];
        while let Some(at) = stack.pop() {
            if core::mem::replace(&mut survives[at], true) {
                continue;
            }
            let Visit { node, kids, verdict, .. } = &visits[at];
            let lost = |slot: usize| verdict.get(slot).is_some_and(Option::is_some);
            stack.extend(kids.iter().enumerate().filter(|kid| !lost(kid.0)).map(|kid| *kid.1));
            if !verdict.is_empty() {
                let agreed = verdicts.entry(*node).or_insert_with(|| verdict.clone());
                agreed.iter_mut().enumerate().filter(|it| !lost(it.0)).for_each(|it| *it.1 = None);
            }
        }
        for visit in visits.iter().filter(|visit| !visit.verdict.is_empty()) {
            let verdict = verdicts.entry(visit.node).or_insert_with(|| visit.verdict.clone());
            for (&reading, loss) in self.dag.kids(visit.node).iter().zip(verdict) {
                self.counts.set_filtered(reading, loss.is_some());
                match loss {
                    Some(loss) => self.semantics.losses.insert(reading, loss.clone()),
                    None => self.semantics.losses.remove(&reading),
                };
            }
        }
        self.region = Region::default();
    }
}

//! Looks for transformations that make a grammar LL(1), or bring it closer.
//!
//! The handout's two come first: removing left recursion, and left-factoring. A common beginning
//! may be hidden in a nonterminal, so then the symbols of a conflict are inlined, and factored.
//! No method can always succeed, so the search is short, and says how many conflicts it leaves.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::analysis::transform::{Transformation, transform};
use crate::id::SymbolId;
use crate::language::Language;
use crate::table::{Ll1Conflict, Ll1ConflictKind};

/// How many bytes of grammar the search may transform in all, and in how many attempts.
const MOST_BYTES: usize = 120_000;
const MOST_ATTEMPTS: usize = 40;
/// How many times in a row it inlines with no gain.
const PATIENCE: usize = 2;

/// A grammar with the same language and fewer obstacles.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remedy {
    /// Its text.
    pub source: String,
    /// What was done, each as a phrase such as "left-factor".
    pub steps: Vec<String>,
    /// What the transformations have to say.
    pub notes: Vec<String>,
    /// How many conflicts its LL(1) table has.
    pub conflict_count: usize,
}

/// A grammar on the way.
struct Candidate {
    remedy: Remedy,
    language: Language,
    /// The lowering that `conflicts` are about, if it is another.
    top_down: Option<Language>,
    conflicts: Vec<Ll1Conflict>,
    is_left_recursive: bool,
}

/// Nothing if the grammar is LL(1) already, or if no transformation that was tried helps.
pub fn remedy(source: &str, language: &Language) -> Option<Remedy> {
    let remedy =
        Remedy { source: source.into(), steps: Vec::new(), notes: Vec::new(), conflict_count: 0 };
    let mut best = Candidate::new(remedy, language.clone())?;
    if best.is_left_recursive {
        best = best.then(Transformation::RemoveLeftRecursion(None), "remove left recursion")?;
    }
    if !best.conflicts.is_empty() {
        best =
            best.factored().filter(|it| it.conflicts.len() < best.conflicts.len()).unwrap_or(best);
    }

    let mut attempts = MOST_ATTEMPTS.min(MOST_BYTES / (best.remedy.source.len() + 1));
    while let Some(better) = best.improved(PATIENCE, &mut attempts) {
        best = better;
    }
    Some(best.remedy).filter(|it| !it.steps.is_empty())
}

impl Candidate {
    fn new(remedy: Remedy, language: Language) -> Option<Self> {
        let top_down = language.for_top_down().ok()?;
        let lowered = top_down.as_ref().unwrap_or(&language);
        let conflicts = lowered.ll1_table().ok()?.conflicts();
        let is_left_recursive = !lowered.analysis.left_recursions(&lowered.grammar, 1).is_empty();
        let remedy = Remedy { conflict_count: conflicts.len(), ..remedy };
        Some(Self { remedy, language, top_down, conflicts, is_left_recursive })
    }

    fn then(&self, transformation: Transformation, step: &str) -> Option<Self> {
        let Language { grammar, analysis, notation, .. } = &self.language;
        let result = transform(&self.remedy.source, *notation, grammar, analysis, transformation);
        let result = result.ok().filter(|it| it.changed)?;
        let language = Language::read(&result.source, Some(*notation)).ok()?;
        let mut remedy = Remedy { source: result.source, ..self.remedy.clone() };
        remedy.steps.push(step.into());
        remedy.notes.extend(result.notes.into_iter().filter(|it| !self.remedy.notes.contains(it)));
        Self::new(remedy, language)
    }

    fn factored(&self) -> Option<Self> {
        self.then(Transformation::LeftFactor(None), "left-factor")
    }

    /// A grammar with fewer conflicts, at most `depth` inlinings away.
    fn improved(&self, depth: usize, attempts: &mut usize) -> Option<Self> {
        self.search(self.conflicts.len(), depth, attempts)
    }

    fn search(&self, to_beat: usize, depth: usize, attempts: &mut usize) -> Option<Self> {
        let grammar = &self.language.grammar;
        let mut level = Vec::new();
        for (symbol, into) in self.inlinings() {
            *attempts = attempts.checked_sub(1)?;
            let step = format!("inline `{}`", grammar.name(symbol));
            let Some(inlined) = self.then(Transformation::Inline { symbol, into }, &step) else {
                continue;
            };
            let next = inlined.factored().unwrap_or(inlined);
            if next.conflicts.len() < to_beat && !next.is_left_recursive {
                return Some(next);
            }
            level.push(next);
        }
        level.iter().filter(|_| depth > 0).find_map(|it| it.search(to_beat, depth - 1, attempts))
    }

    /// The nonterminals that hide the common beginning of a conflict, and where.
    fn inlinings(&self) -> Vec<(SymbolId, Option<SymbolId>)> {
        let grammar = &self.top_down.as_ref().unwrap_or(&self.language).grammar;
        let is_named = |it: &SymbolId| !grammar.is_terminal(*it) && !grammar.is_helper(*it);
        let mut inlinings = Vec::new();
        for conflict in self.conflicts.iter().take(MOST_ATTEMPTS) {
            let into = Some(conflict.symbol).filter(is_named);
            let corners =
                conflict.entries.iter().filter_map(|it| grammar.rule(it.rule).rhs.first());
            let hiding = match conflict.kind {
                Ll1ConflictKind::FirstFirst => corners.map(|&it| (it, into)).collect(),
                Ll1ConflictKind::FirstFollow => vec![(conflict.symbol, None)],
            };
            for inlining in hiding {
                if is_named(&inlining.0) && !inlinings.contains(&inlining) {
                    inlinings.push(inlining);
                }
            }
        }
        inlinings
    }
}

//! What can be said of a grammar's ambiguity, from its tables and from two bounded searches.
//!
//! The question is undecidable, so the answer may be only how far the search looked. A sentence
//! counts only if it still has several trees once the grammar's filters have been applied.

use alloc::rc::Rc;
use alloc::vec::Vec;

use super::{Document, Options, Parser};
use crate::analysis::sentences::{Bounds, Search, ambiguous_sentence};
use crate::grammar::filters::Stages;
use crate::id::SymbolId;
use crate::language::Language;
use crate::lex::Samples;
use crate::table::counterexample::{Cause, Explainer};
use crate::table::{ConflictKind, TableKind};

/// How many conflicts are searched for an ambiguity, and the share of the steps that each gets.
const CONFLICTS: usize = 40;
const SHARE: usize = 200;

/// What is known of a grammar's ambiguity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// No text has two trees, because this table has no conflict.
    Deterministic {
        /// The table.
        table: TableKind,
        /// That is so only thanks to precedence.
        by_precedence: bool,
    },
    /// No text has two trees: the search came to an end.
    Exhausted,
    /// This sentence has more than one tree.
    Found {
        /// The sentence.
        tokens: Vec<SymbolId>,
        /// No shorter sentence has.
        is_shortest: bool,
    },
    /// No sentence of at most this many tokens has two trees. Of longer ones nothing is known.
    NoneUpTo(usize),
}

impl Parser {
    /// Looks for an ambiguous sentence, unless a table shows that there is none.
    pub fn ambiguity(self: &Rc<Self>, bounds: Bounds) -> Ambiguity {
        let Language { grammar, analysis, lexer, .. } = &self.language;
        let lalr = self.table(TableKind::Lalr1).ok();
        // Splitting states can take away only reduce/reduce conflicts.
        let may_be_lr1 =
            lalr.is_some_and(|it| it.conflicts().all(|it| it.kind == ConflictKind::ReduceReduce));
        for table in [TableKind::Lalr1, TableKind::Lr1].into_iter().filter(|_| may_be_lr1) {
            if let Some(clean) = self.table(table).ok().filter(|it| it.conflicts().next().is_none())
            {
                let by_precedence = !clean.resolutions().is_empty();
                return Ambiguity::Deterministic { table, by_precedence };
            }
        }

        let samples =
            (grammar.filters().stages() != Stages::NONE).then(|| Samples::new(grammar, lexer));
        let survives = |tokens: &[SymbolId]| {
            let Some(samples) = &samples else { return true };
            samples.spell(tokens).is_some_and(|(text, _)| self.has_several_trees(&text))
        };
        let clear = match ambiguous_sentence(grammar, analysis, bounds) {
            Search::None => return Ambiguity::Exhausted,
            Search::Found(tokens) if survives(&tokens) => {
                return Ambiguity::Found { tokens, is_shortest: true };
            }
            Search::Found(tokens) => tokens.len().saturating_sub(1),
            Search::NoneUpTo(length) => length,
        };
        let Some(lalr) = lalr else { return Ambiguity::NoneUpTo(clear) };
        let mut explainer = Explainer::new(grammar, analysis, lalr);
        let examples = lalr.conflicts().take(CONFLICTS).filter_map(|conflict| {
            let example = explainer.explain(conflict, bounds.steps / SHARE).ok()?;
            let [side, _] = example.sides;
            (example.cause == Cause::Ambiguity && survives(&side.sentence)).then_some(side.sentence)
        });
        match examples.filter(|it| it.len() <= bounds.length).min_by_key(Vec::len) {
            Some(tokens) => Ambiguity::Found { is_shortest: tokens.len() <= clear + 1, tokens },
            None => Ambiguity::NoneUpTo(clear),
        }
    }

    fn has_several_trees(self: &Rc<Self>, text: &str) -> bool {
        let Ok(mut document) = Document::new(self.clone(), text, Options::default()) else {
            return false;
        };
        document.count_trees().is_ok_and(|count| count.includes(&1u8.into()))
    }
}

//! Incomplete grammars (Shilling, "Incomplete Grammars" and "Transformations").
//!
//! Each occurrence of an `%unstructured` name is an *element*, which takes any token that nothing
//! else wants. Within it, a `%preferred` nonterminal is parsed wherever its first token turns up.
//! [`complete`] gives each element the rules `U → U_first U_body*`, in four steps:
//!
//! 1. The `sketch` is the grammar with a terminal of its own for each element.
//! 2. The paper's `restrictions` are checked on that.
//! 3. Its sets say which rule each token would select at run time (`choices`).
//! 4. The rules are written, and any conflict that is left is resolved by those choices.

mod choices;
mod print;
mod restrictions;
mod sketch;

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use crate::analysis::Analysis;
use crate::grammar::Grammar;
use crate::grammar::written::TermKind;
use crate::id::{RuleId, SymbolId};
use crate::limit::{Limit, LimitExceeded};
use crate::text::{Diagnostic, Span};
use choices::Choices;
pub use print::{Line, print};
use sketch::{Base, Sketch};

const TOKENS: Limit = Limit { unit: "tokens in the rules of unstructured elements", max: 60_000 };

/// What it takes to parse with a completed grammar, beyond its rules.
#[derive(Clone, Debug, Default)]
pub struct Completion {
    /// By rule and token. Rules are those of the top-down lowering.
    pub resolutions: Vec<Resolution>,
    /// Why only a parser that obeys the LL(1) table can take the grammar, if that is so.
    pub obstacle: Option<String>,
}

/// A conflict of the LL(1) table that is resolved against an unstructured element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resolution {
    /// The rule that is taken out of the cell.
    pub struck: RuleId,
    /// The cell's column.
    pub token: SymbolId,
    /// A rule that stays.
    pub kept: RuleId,
}

/// Transforms a grammar that has `%unstructured` or `%preferred` into a complete one.
pub fn complete(grammar: &Grammar) -> Result<(Grammar, Completion), Diagnostic> {
    let base = Base::new(grammar.written())?;
    let sketch = Sketch::new(&base)?;
    restrictions::check(&sketch)?;
    let choices = Choices::new(&sketch).map_err(unplaced)?;
    let completed = write_rules(&base, &sketch, &choices)?;
    let top_down = completed.for_top_down().map_err(unplaced)?.expect("a body is a sequence");
    let completion = resolve(&top_down, &sketch, &choices);
    Ok((completed, completion))
}

fn write_rules(base: &Base, sketch: &Sketch, choices: &Choices) -> Result<Grammar, Diagnostic> {
    let mut base = base.clone();
    let elements = base.elements.clone();
    TOKENS.check(2 * elements.len() * sketch.token_count).map_err(unplaced)?;
    let mut parts = Vec::new();
    for element in &elements {
        let [first, body] =
            ["first", "body"].map(|part| base.fresh(&format!("{}_{part}", element.text)));
        let item = base.written.add(TermKind::Name(body.clone()), element.span);
        let rest = TermKind::Sequence { item, separator: None, optional: true };
        base.define(element, vec![vec![TermKind::Name(first.clone()), rest]]);
        parts.push([first, body]);
    }
    for ((element, names), &symbol) in elements.iter().zip(parts).zip(&sketch.elements) {
        let mut inside = sketch.tokens();
        inside.difference_with(sketch.analysis.follow(symbol));
        for (name, tokens) in names.into_iter().zip([choices.arrivals(symbol), &inside]) {
            base.written.helpers.push(name.clone());
            let sides = members(sketch, tokens).into_iter().map(|it| vec![it]).collect();
            base.define(&sketch::spanned(name, element.span), sides);
        }
    }
    Grammar::lower(base.written, &mut Vec::new())
}

/// The tokens among `tokens` that begin no preferred production, and the productions that the
/// others begin.
fn members(sketch: &Sketch, tokens: &FixedBitSet) -> Vec<TermKind> {
    let Sketch { grammar, analysis, preferred, .. } = sketch;
    let is_plain = |&token: &usize| {
        token > 0 && !preferred.iter().any(|&it| analysis.first(it).contains(token))
    };
    let plain = tokens.ones().filter(is_plain).map(SymbolId::new);
    let found = preferred.iter().copied().filter(|&it| !analysis.first(it).is_disjoint(tokens));
    let mut members: Vec<_> = plain.chain(found).collect();
    // A nonterminal needs a rule, even one that no token will ever select.
    members.extend(members.is_empty().then_some(sketch.error));
    members.into_iter().map(|it| sketch::mention(grammar, it)).collect()
}

/// Finds the cells that hold several rules, and keeps those that the token selects at run time.
fn resolve(grammar: &Grammar, sketch: &Sketch, choices: &Choices) -> Completion {
    let analysis = Analysis::new(grammar);
    let mut completion = Completion::default();
    let mut is_ll1 = true;
    for symbol in grammar.nonterminals() {
        let rules = grammar.rules_of(symbol);
        let (mut seen, mut contested) = (FixedBitSet::new(), FixedBitSet::new());
        for &rule in rules {
            contested.union_with(&(&seen & analysis.director(rule)));
            seen.union_with(analysis.director(rule));
        }
        let twin = sketch.twin_of(grammar, symbol);
        for token in contested.ones() {
            let rivals =
                (0..rules.len()).filter(|&nth| analysis.director(rules[nth]).contains(token));
            // In a body, a token that can follow the element ends it.
            let (kept, struck): (Vec<_>, Vec<_>) = rivals.partition(|&nth| match twin {
                Some(twin) => choices.selects(sketch.grammar.rules_of(twin)[nth], token),
                None => grammar.rule(rules[nth]).rhs.is_empty(),
            });
            is_ll1 &= kept.len() == 1;
            let Some(kept) = kept.first().map(|&nth| rules[nth]) else { continue };
            let token = SymbolId::new(token);
            completion.resolutions.extend(struck.iter().map(|&it| Resolution {
                struck: rules[it],
                token,
                kept,
            }));
        }
    }
    completion.obstacle = match completion.resolutions.first() {
        _ if !is_ll1 => Some(
            "What an unstructured element takes is decided by the LL(1) table, and this grammar is \
             not LL(1)."
                .into(),
        ),
        Some(&Resolution { struck, token, kept }) => Some(format!(
            "Only an LL(1) parser can take this incomplete grammar: on {}, its table must choose \
             `{}` over `{}`.",
            grammar.describe(token),
            grammar.show_rule(kept),
            grammar.show_rule(struck),
        )),
        None => None,
    };
    completion.resolutions.sort_by_key(|it| (it.struck, it.token));
    completion
}

fn unplaced(limit: LimitExceeded) -> Diagnostic {
    limit.at(Span::default())
}

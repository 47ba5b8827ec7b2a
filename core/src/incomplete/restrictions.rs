//! The restrictions under which only one unstructured element is ever in question.
//!
//! The last two are not in the paper, whose transformation would be ambiguous without them.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use fixedbitset::FixedBitSet;

use super::sketch::Sketch;
use crate::id::{RuleId, SymbolId};
use crate::text::Diagnostic;

type Check = Result<(), Diagnostic>;

/// Fails with the first restriction that is broken, at the rule that breaks it.
pub(super) fn check(sketch: &Sketch) -> Check {
    sketch.no_element_follows_another()?;
    sketch.no_element_bounds_a_preferred_production()?;
    sketch.one_element_in_each_first_set()?;
    sketch.one_element_in_each_follow_set()?;
    sketch.preferred_productions_begin_apart()?;
    sketch.no_element_competes_with_its_absence()
}

impl Sketch {
    fn no_element_follows_another(&self) -> Check {
        for &element in &self.elements {
            let Some(&next) = self.elements_in(self.analysis.follow(element)).first() else {
                continue;
            };
            let rule = self.rule_that_follows(element, next);
            let (a, b) = (self.name(element), self.name(next));
            let cause = format!(
                "the unstructured {b} can come right after the unstructured {a}, so nothing would \
                 say where the first ends. Put a token between them."
            );
            return self.fault(rule, &cause);
        }
        Ok(())
    }

    fn no_element_bounds_a_preferred_production(&self) -> Check {
        let mut seen = FixedBitSet::with_capacity(self.grammar.symbol_count());
        for rule in self.preferred_rules() {
            let rhs = &self.grammar.rule(rule).rhs;
            let begun = self.elements_in(&self.first_of(rhs)).pop().map(|it| ("begin", it));
            let Some((side, element)) =
                begun.or_else(|| Some(("end", self.last_element(rhs, &mut seen)?)))
            else {
                continue;
            };
            let cause = format!(
                "a preferred production can {side} with the unstructured {}, so it could not be told \
                 from the text around it. Make it {side} with a token.",
                self.name(element)
            );
            return self.fault(rule, &cause);
        }
        Ok(())
    }

    fn one_element_in_each_first_set(&self) -> Check {
        let is_sound = |symbol| self.elements_in(self.analysis.first(symbol)).len() < 2;
        let mut faulty: Vec<_> = self.written().filter(|&it| !is_sound(it)).collect();
        // The cause is where the two meet, not in every rule above that.
        let corners = |rule| self.analysis.left_corners(&self.grammar.rule(rule).rhs);
        faulty.sort_by_key(|&it| !self.useful_rules(it).flat_map(corners).all(|&it| is_sound(it)));
        let Some(&symbol) = faulty.first() else { return Ok(()) };
        let mut first = FixedBitSet::new();
        for rule in self.useful_rules(symbol) {
            first.union_with(&self.first_of(&self.grammar.rule(rule).rhs));
            if let [a, b, ..] = self.elements_in(&first)[..] {
                let (name, a, b) = (self.name(symbol), self.name(a), self.name(b));
                let cause = format!(
                    "{name} can begin with two unstructured elements, {a} and {b}, and no token \
                     could choose between them."
                );
                return self.fault(rule, &cause);
            }
        }
        Ok(())
    }

    fn one_element_in_each_follow_set(&self) -> Check {
        for symbol in self.written() {
            let [a, b, ..] = self.elements_in(self.analysis.follow(symbol))[..] else { continue };
            let other = self.grammar.show_rule(self.rule_that_follows(symbol, a));
            let (name, a, second) = (self.name(symbol), self.name(a), self.name(b));
            let cause = format!(
                "{name} is followed by the unstructured {second}, and in `{other}` by {a}. Only one \
                 element may follow a nonterminal. Give the element a rule of its own, and use \
                 that in both places."
            );
            return self.fault(self.rule_that_follows(symbol, b), &cause);
        }
        Ok(())
    }

    fn preferred_productions_begin_apart(&self) -> Check {
        let mut owners = vec![None; self.grammar.terminal_count()];
        for rule in self.preferred_rules() {
            let rhs = &self.grammar.rule(rule).rhs;
            if self.analysis.vanishes(rhs) {
                return self.fault(
                    rule,
                    "a preferred production can derive nothing, so no token announces it.",
                );
            }
            for token in self.first_of(rhs).ones() {
                let Some(other) = owners[token].replace(rule) else { continue };
                let cause = format!(
                    "a preferred production begins with {}, and so does the preferred `{}`.",
                    self.grammar.describe(SymbolId::new(token)),
                    self.grammar.show_rule(other)
                );
                return self.fault(rule, &cause);
            }
        }
        Ok(())
    }

    fn no_element_competes_with_its_absence(&self) -> Check {
        for symbol in self.written().filter(|&it| self.analysis.nullable(it)) {
            let follow = self.analysis.follow(symbol);
            let Some(&element) = self.elements_in(self.analysis.first(symbol)).first() else {
                continue;
            };
            let rival = match self.elements_in(follow).first() {
                Some(&other) => format!("the unstructured {}", self.name(other)),
                None if self.resumes(follow) => "the text around a preferred production".into(),
                None => continue,
            };
            let begins = |&rule: &RuleId| {
                !self.elements_in(&self.first_of(&self.grammar.rule(rule).rhs)).is_empty()
            };
            let cause = format!(
                "{} can begin with the unstructured {}, or vanish before {rival}, and no token \
                 could choose between them.",
                self.name(symbol),
                self.name(element)
            );
            return self
                .fault(self.useful_rules(symbol).find(begins).expect("it is in FIRST"), &cause);
        }
        Ok(())
    }

    /// The rule that puts `element` in FOLLOW of `symbol`.
    fn rule_that_follows(&self, symbol: SymbolId, element: SymbolId) -> RuleId {
        let mut places = vec![Vec::new(); self.grammar.symbol_count()];
        for (id, rule) in self.analysis.useful_rules(&self.grammar) {
            rule.rhs
                .iter()
                .enumerate()
                .for_each(|(dot, it)| places[it.index()].push((id, dot + 1)));
        }
        let mut pending = vec![symbol];
        while let Some(symbol) = pending.pop() {
            for (id, dot) in core::mem::take(&mut places[symbol.index()]) {
                let rule = self.grammar.rule(id);
                if self.elements_in(&self.first_of(&rule.rhs[dot..])).contains(&element) {
                    return id;
                }
                pending.extend(self.analysis.vanishes(&rule.rhs[dot..]).then_some(rule.lhs));
            }
        }
        unreachable!("some rule put it there")
    }

    /// An element that `string` can end with. The symbols in `seen` are known to have none.
    fn last_element(&self, string: &[SymbolId], seen: &mut FixedBitSet) -> Option<SymbolId> {
        let mut pending = vec![string];
        while let Some(string) = pending.pop() {
            let last_solid = string.iter().rposition(|&it| !self.analysis.nullable(it));
            for &symbol in
                string[last_solid.unwrap_or(0)..].iter().filter(|it| !seen.put(it.index()))
            {
                if self.elements.contains(&symbol) {
                    return Some(symbol);
                }
                pending.extend(self.useful_rules(symbol).map(|it| &self.grammar.rule(it).rhs[..]));
            }
        }
        None
    }

    fn first_of(&self, string: &[SymbolId]) -> FixedBitSet {
        let mut first = FixedBitSet::new();
        self.analysis
            .left_corners(string)
            .iter()
            .for_each(|&it| first.union_with(self.analysis.first(it)));
        first
    }

    fn written(&self) -> impl Iterator<Item = SymbolId> {
        self.grammar.nonterminals().filter(|&it| self.is_written(it))
    }

    fn useful_rules(&self, symbol: SymbolId) -> impl Iterator<Item = RuleId> {
        self.analysis.useful_rules_of(&self.grammar, symbol)
    }

    fn preferred_rules(&self) -> impl Iterator<Item = RuleId> {
        self.preferred.iter().flat_map(|&it| self.useful_rules(it))
    }

    fn name(&self, symbol: SymbolId) -> String {
        format!("`{}`", self.grammar.name(symbol))
    }

    fn fault(&self, rule: RuleId, cause: &str) -> Check {
        let message = format!("In `{}`, {cause}", self.grammar.show_rule(rule));
        Err(Diagnostic { message, span: self.grammar.rule(rule).span })
    }
}

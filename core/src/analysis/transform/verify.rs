//! Checks that a text reads back as a draft: the same rules in the same order, and the same tokens.

use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::draft::Draft;
use crate::grammar::Grammar;
use crate::grammar::written::{Matcher, Written};
use crate::id::SymbolId;
use crate::notation::{self, Notation};

/// If the text `must_be_guessed`, it has to read right without being told its notation too.
pub(super) fn reads_as(text: &str, draft: &Draft, must_be_guessed: bool) -> Result<(), String> {
    if must_be_guessed {
        reads_in(text, draft, None)?;
    }
    reads_in(text, draft, Some(draft.notation))
}

fn reads_in(text: &str, draft: &Draft, notation: Option<Notation>) -> Result<(), String> {
    let read = notation::read(text, notation).map_err(|mut it| it.swap_remove(0).message)?.grammar;
    let read = read.for_top_down().map_err(|it| alloc::format!("{it}"))?.unwrap_or(read);
    let sizes = |it: &Written| (it.tokens.len(), it.skips.len(), it.levels.len());
    match sizes(read.written()) == sizes(draft.grammar.written()) && same_rules(draft, &read) {
        true => Ok(()),
        false => Err("It would be read as another grammar.".into()),
    }
}

/// Named symbols are matched by their names, and helpers by where they stand.
fn same_rules(draft: &Draft, read: &Grammar) -> bool {
    let is_alike = |ours: SymbolId, theirs: SymbolId| match &draft.entries[ours.index()].name {
        None => read.is_helper(theirs),
        Some(name) => {
            name == read.name(theirs) && token(draft.grammar, ours) == token(read, theirs)
        }
    };
    let is_named =
        |it: &SymbolId| draft.entries[it.index()].name.is_some() && !draft.sides(*it).is_empty();
    let by_name: hashbrown::HashMap<_, _> =
        read.nonterminals().skip(1).map(|it| (read.name(it), it)).collect();
    let mut pending = Vec::new();
    for ours in draft.symbols().filter(is_named) {
        let name = draft.entries[ours.index()].name.as_deref().unwrap_or_default();
        let Some(&theirs) = by_name.get(name) else { return false };
        pending.push((ours, theirs));
    }
    let mut seen = HashSet::new();
    while let Some((ours, theirs)) = pending.pop() {
        if !seen.insert((ours, theirs)) {
            continue;
        }
        let mut our_sides: Vec<_> = draft.sides(ours).iter().collect();
        let mut their_sides: Vec<_> =
            read.rules_of(theirs).iter().map(|&it| &read.rule(it).rhs).collect();
        // `(ε | a)` is written back as `a?`.
        for sides in [&mut our_sides, &mut their_sides] {
            if let Some(empty) = sides.iter().position(|it| it.is_empty()) {
                sides[empty..].rotate_left(1);
            }
        }
        if !our_sides.iter().map(|it| it.len()).eq(their_sides.iter().map(|it| it.len())) {
            return false;
        }
        for (&a, &b) in our_sides.into_iter().flatten().zip(their_sides.into_iter().flatten()) {
            if !is_alike(a, b) {
                return false;
            }
            pending.extend(read.is_helper(b).then_some((a, b)));
        }
    }
    is_alike(draft.start, read.start())
}

/// For a terminal, whether it has a pattern, and its pattern or spelling.
fn token(grammar: &Grammar, symbol: SymbolId) -> Option<(bool, &str)> {
    grammar.matcher(symbol).map(|matcher| match matcher {
        Matcher::Spelling(text) => (false, &**text),
        Matcher::Pattern(pattern) => (true, &*pattern.text),
    })
}

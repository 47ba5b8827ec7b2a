//! Finds names that have no definition, but are one slip of the hand away from a name that has.
//!
//! Two names are close if they are equal once each has lost at most one character. That covers a
//! character too many, too few, wrong or out of order, and takes a look-up for each character.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};

use super::warning::Warnings;
use crate::grammar::written::{Spanned, TermKind, Written};

/// Shorter names are close to too many others, and longer ones are not typed by hand.
const LENGTHS: core::ops::RangeInclusive<usize> = 4..=40;
/// Greek and Cyrillic letters, and the Latin ones that they look like.
const LOOKALIKES: (&str, &str) =
    ("АВЕКМНОРСТХЅΑΒΕΖΗΙΚΜΝΟΡΤΥΧаеорсхο", "ABEKMHOPCTXSABEZHIKMNOPTYXaeopcxo");

pub(super) fn find(source: &str, written: &Written, warnings: &mut Warnings) {
    let heads = written.definitions.iter().map(|it| &it.lhs);
    let defined: Vec<&Spanned> = heads
        .chain(&written.unstructured)
        .chain(written.tokens.iter().map(|it| &it.name))
        .collect();
    let names: HashSet<&str> = defined.iter().map(|it| &*it.text).collect();
    let undefined = written.terms.iter().filter_map(|term| match &term.kind {
        TermKind::Name(name) if !names.contains(&**name) => Some((&**name, term.span)),
        _ => None,
    });
    let undefined: Vec<_> = undefined.collect();
    if undefined.is_empty() {
        return;
    }
    let mut by_key: HashMap<String, &Spanned> = HashMap::new();
    for name in defined {
        keys(&name.text).for_each(|key| _ = by_key.entry(key).or_insert(name));
    }
    let owner = |from| {
        let index = written.definitions.partition_point(|it| it.lhs.span.from <= from);
        written.definitions.get(index.saturating_sub(1)).map_or("", |it| &it.lhs.text)
    };
    // `If → if E S` and `ids → id ids` use the word that their name is made from.
    let meant: HashSet<&str> = undefined
        .iter()
        .filter(|(name, span)| {
            let head = owner(span.from);
            head.eq_ignore_ascii_case(name)
                || head.strip_suffix('s').is_some_and(|it| it.eq_ignore_ascii_case(name))
        })
        .map(|it| it.0)
        .collect();
    let mut found: HashMap<&str, Option<&Spanned>> = HashMap::new();
    let slips: Vec<_> = undefined
        .iter()
        .filter(|it| !meant.contains(it.0))
        .filter_map(|&(name, span)| {
            let look = || {
                keys(name)
                    .filter_map(|key| by_key.get(&key).copied())
                    .find(|it| is_slip(name, &it.text))
            };
            Some((name, span, (*found.entry(name).or_insert_with(look))?))
        })
        .collect();
    let places: HashSet<_> = slips.iter().map(|it| it.1).collect();
    warnings.retract(|span| places.contains(&span));
    for (name, span, close) in slips {
        let message = format!(
            "`{name}` has no rule, so it is read as a terminal. It is close to `{}`.",
            close.text
        );
        warnings.offer(
            span,
            message,
            &format!("Change it to `{}`", close.text),
            (span, &source[close.span.range()]),
        );
    }
}

/// `name` without what the eye passes over: lookalikes and, in a word, case and joining signs.
fn folded(name: &str) -> Vec<char> {
    let latin = |c| {
        LOOKALIKES.0.chars().zip(LOOKALIKES.1.chars()).find(|it| it.0 == c).map_or(c, |it| it.1)
    };
    let chars = name.chars().map(|c| if c.is_ascii() { c } else { latin(c) });
    if name.trim_end_matches('\'').chars().count() < 3 {
        return chars.collect();
    }
    chars.filter(|c| !" -_".contains(*c)).flat_map(char::to_lowercase).collect()
}

fn keys(name: &str) -> impl Iterator<Item = String> {
    let chars = folded(name);
    let drops = if LENGTHS.contains(&chars.len()) { chars.len() } else { 0 };
    let without =
        move |drop| chars.iter().enumerate().filter(|it| it.0 != drop).map(|it| it.1).collect();
    core::iter::once(usize::MAX).chain(0..drops).map(without)
}

/// Whether names that share a key differ by a slip, and not by design like `NAME` and `name`, or
/// `expr1` and `expr2`. A slip seldom hits the first letter.
fn is_slip(name: &str, close: &str) -> bool {
    let is_shouted = |it: &str| it.len() > 2 && it.is_ascii() && !it.contains(char::is_lowercase);
    let (a, b) = (folded(name), folded(close));
    let letters = |it: &[char]| it.iter().filter(|it| !it.is_numeric()).collect::<String>();
    let start = a.iter().zip(&b).take_while(|it| it.0 == it.1).count();
    let end =
        a[start..].iter().rev().zip(b[start..].iter().rev()).take_while(|it| it.0 == it.1).count();
    let is_one_edit = match (&a[start..a.len() - end], &b[start..b.len() - end]) {
        ([] | [_], [] | [_]) => true,
        ([p, q], [r, s]) => (p, q) == (s, r),
        _ => false,
    };
    is_shouted(name) == is_shouted(close)
        && (a == b || (is_one_edit && start > 0 && letters(&a) != letters(&b)))
}

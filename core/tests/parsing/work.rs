//! An edit costs what it changes. These tests count steps.

use parsescope_core::document::{Document, Edit};
use parsescope_core::text::Span;

use crate::{ITEMS, JSON, edit, invariants, parse, parser};

/// The steps of each kind of edit, at the start, in the middle and at the end of `items` items
/// that are `width` bytes apart.
fn costs(document: &mut Document, items: usize, width: usize, item: &str) -> Vec<usize> {
    let mut costs = Vec::new();
    for index in [1, items / 2, items - 2] {
        let at = 1 + index * width;
        for (to, insert) in [(at + 1, &item[..1]), (at, item), (at + item.len(), "")] {
            edit(document, at, to, insert);
            costs.push(document.work().steps);
        }
    }
    costs
}

fn assert_logarithmic(costs: impl Fn(usize) -> Vec<usize>, many: usize) {
    let (small, large) = (costs(1000), costs(many));
    let within = small.iter().zip(&large).all(|(small, large)| *large <= 2 * small);
    assert!(within, "1,000 items: {small:?}\n{many} items: {large:?}");
}

fn numbers(items: usize) -> Document {
    parse(&parser(JSON), &format!("[{}1]", "1,".repeat(items - 1)))
}

#[test]
fn a_list_of_a_million_costs_at_most_twice_a_list_of_a_thousand() {
    assert_logarithmic(|items| costs(&mut numbers(items), items, 2, "7,"), 1_000_000);
}

#[test]
fn so_it_does_with_an_error_standing_elsewhere() {
    for (place, error) in [(0, ":"), (1, ":"), (4, ":"), (1, "["), (1, "\"")] {
        let with_error = |items: usize| {
            let mut document = numbers(items);
            let at = (items / 2 * place).min(2 * items - 2) | 1;
            // Taking the place of a digit leaves the other items where they are.
            edit(&mut document, at, at + 1, error);
            if error == "[" {
                edit(&mut document, at + 1, at + 2, " ");
            }
            let costs = costs(&mut document, items, 2, "7,");
            assert!(!document.accepted() && document.unincorporated().len() == 1);
            costs
        };
        assert_logarithmic(with_error, 1_000_000);
    }
}

#[test]
fn so_it_does_in_a_text_that_was_never_valid() {
    let unclosed = |items: usize| {
        let mut document = parse(&parser(JSON), &format!("[{}", "1,".repeat(items)));
        costs(&mut document, items, 2, "7,")
    };
    assert_logarithmic(unclosed, 1_000_000);
}

#[test]
fn so_it_does_when_every_item_is_ambiguous() {
    let ambiguous = |items: usize| {
        let mut document = parse(&parser(ITEMS), &format!(" {}", "a(b);".repeat(items)));
        costs(&mut document, items, 5, "c(d);")
    };
    assert_logarithmic(ambiguous, 100_000);
}

#[test]
fn an_opening_brace_moves_a_list_into_a_block_without_reading_it() {
    let nested = |items: usize| {
        let mut document = parse(&parser(ITEMS), &"a;".repeat(items));
        edit(&mut document, 4, 4, "{");
        let opening = document.work().steps;
        edit(&mut document, 2 * items + 1, 2 * items + 1, "}");
        assert!(document.accepted());
        vec![opening, document.work().steps]
    };
    assert_logarithmic(nested, 100_000);
}

#[test]
fn several_sites_cost_no_more_together_than_apart() {
    let mut document = numbers(100_000);
    let edits = [11, 100_001, 199_001].map(|at| Edit { span: Span::new(at, at + 1), insert: "2" });
    let mut apart = 0;
    for edit in edits {
        document.edit(&[edit]).unwrap();
        apart += document.work().steps;
    }
    document.edit(&edits).unwrap();
    assert!(document.work().steps <= apart);
    assert_eq!(document.work().tokens_relexed, 3);
}

#[test]
fn memory_and_balance_hold_over_a_hundred_thousand_edits() {
    let mut document = numbers(5000);
    let mut rng = fastrand::Rng::with_seed(1);
    let (fresh, mut warm, mut most_steps) = (document.dag().bytes(), 0, 0);
    for round in 0..25_000 {
        // Items come near the start and go anywhere, which would wear down an unbalanced tree.
        let (comes, goes) = (1 + 2 * rng.usize(..50), 1 + 2 * rng.usize(..4999));
        for (from, to, insert) in
            [(comes, comes, ","), (comes, comes, "3"), (goes, goes + 1, ""), (goes, goes + 1, "")]
        {
            edit(&mut document, from, to, insert);
            most_steps = most_steps.max(document.work().steps);
        }
        assert!(document.accepted());
        if round == 2500 {
            warm = document.dag().bytes();
        }
    }
    invariants::check(&document);
    let bytes = document.dag().bytes();
    assert!(bytes <= warm + warm / 20 && bytes <= 2 * fresh, "{fresh}, then {warm}, then {bytes}");
    assert!(most_steps < 400, "{most_steps}");
}

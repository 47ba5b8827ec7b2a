//! Edits that break the syntax are isolated, and the others are taken in.

use parsescope_core::document::{Document, Edit};
use parsescope_core::text::Span;

use crate::{ITEMS, JSON, parse, parser, replace};

/// Each unincorporated edit, with the symbol and the text of its subtree.
fn isolated(document: &Document) -> Vec<String> {
    let (text, grammar) = (document.text().to_string(), &document.parser().language.grammar);
    let all = document.unincorporated().into_iter();
    all.map(|it| {
        format!(
            "{:?} in {} {}",
            &text[it.span.range()],
            grammar.name(it.symbol),
            &text[it.subtree.range()]
        )
    })
    .collect()
}

#[test]
fn a_bad_edit_is_isolated_and_good_ones_are_taken_in() {
    let mut document = parse(&parser(ITEMS), "a; { b = c; d e; } f;");
    replace(&mut document, "= c", "= = c");
    assert_eq!(isolated(&document), ["\"= \" in expression b = = c"]);
    replace(&mut document, "a;", "a; z;");
    replace(&mut document, "f;", "{ f;");
    assert_eq!(isolated(&document).len(), 2);
    // The two braces are valid only together.
    replace(&mut document, "f;", "f; }");
    assert_eq!(isolated(&document), ["\"= \" in expression b = = c"]);
    replace(&mut document, "= = c", "= c");
    assert!(document.accepted() && isolated(&document).is_empty());
}

#[test]
fn good_and_bad_edits_of_one_batch_are_told_apart() {
    let mut document = parse(&parser(JSON), "[[1], [2], [3], [4], [5]]");
    let insert = |at, insert| Edit { span: Span::new(at, at), insert };
    let edits = [
        insert(3, "0"),
        insert(7, "["),
        insert(12, "["),
        insert(13, "]"),
        insert(17, ":"),
        insert(23, ",6"),
    ];
    document.edit(&edits).unwrap();
    let text = document.text().to_string();
    assert_eq!(text, "[[10], [[2], [[3]], [:4], [5,6]]");
    let left: Vec<_> = document.unincorporated().iter().map(|it| &text[it.span.range()]).collect();
    assert_eq!(left, ["[", ":"]);
}

#[test]
fn a_non_deterministic_region_is_isolated_whole() {
    let mut document = parse(&parser(ITEMS), "x; a (b); y;");
    replace(&mut document, "(b)", "(b=)");
    assert_eq!(isolated(&document), ["\"=\" in item a (b=);"]);
    // By itself this edit would be valid, but it lies in the same region.
    replace(&mut document, "a (", "aa (");
    assert_eq!(isolated(&document).len(), 2);
    replace(&mut document, "y", "yy");
    assert_eq!(isolated(&document).len(), 2);
}

#[test]
fn a_deletion_is_flagged_too() {
    let mut document = parse(&parser(ITEMS), "x; a (b); y;");
    replace(&mut document, ");", ")");
    assert_eq!(isolated(&document), ["\"\" in item a (b)"]);
}

//! After any edits, a document is what a fresh parse would give.

use std::collections::HashSet;

use fastrand::Rng;
use parsescope_core::dag::size_of;
use parsescope_core::document::{Document, Edit, EditError};
use parsescope_core::text::Span;

use crate::{ITEMS, JSON, edit, invariants, parse, parser, random, replace, scenes, seeds, tree};

pub fn assert_fresh(document: &mut Document) {
    let mut fresh = parse(document.parser(), &document.text().to_string());
    let count = fresh.count_trees().unwrap();
    assert_eq!(document.count_trees().unwrap(), count);
    assert_eq!(document.errors(), fresh.errors());
    assert_eq!(invariants::outline(document), invariants::outline(&fresh));
    invariants::check(document);
    if count != parsescope_core::dag::Count::Infinite {
        for index in [0, 1, 5] {
            assert_eq!(tree(document, index), tree(&mut fresh, index));
        }
    }
    let all = Span::new(0, document.text().byte_len());
    let tokens =
        |it: &Document| Vec::from_iter(it.tokens(all).iter().map(|it| (it.terminal, it.span)));
    assert_eq!(tokens(document), tokens(&fresh));

    let work = document.work();
    if let Some(node) = document.root() {
        let root = [parsescope_core::dag::Piece { node, start: 0 }];
        let size = size_of(document.dag(), &document.parser().language.grammar, &root);
        assert_eq!(work.reused + work.rebuilt + work.new, size);
        assert_eq!(document.unincorporated(), []);
    }
}

/// Edits at random, and often undoes, so that the text keeps coming back to being a sentence.
pub fn edit_at_random(rng: &mut Rng, document: &mut Document, inserts: &[&str], rounds: usize) {
    let mut text = document.text().to_string();
    let mut undo: Vec<Vec<(Span, String)>> = Vec::new();
    for _ in 0..rounds {
        let undoes = !undo.is_empty() && rng.usize(..8) < undo.len() + 2;
        let changes =
            if undoes { undo.pop().unwrap() } else { random_changes(rng, &text, inserts) };
        let mut inverse = Vec::new();
        let before = text.clone();
        for (span, insert) in &changes {
            let from = span.from + text.len() - before.len();
            inverse.push((Span::new(from, from + insert.len()), before[span.range()].to_string()));
            text.replace_range(from..from + span.len(), insert);
        }
        println!("{before:?} becomes {text:?} by {changes:?}");
        let edits = changes.iter().map(|(span, insert)| Edit { span: *span, insert });
        document.edit(&edits.collect::<Vec<_>>()).unwrap();
        assert_eq!(document.text().to_string(), text);
        if !undoes {
            undo.push(inverse);
        }
        if document.accepted() && rng.bool() {
            undo.clear();
        }
        assert_fresh(document);
        if rng.u8(..4) == 0 {
            scenes::check(rng, document);
        }
    }
}

fn random_changes(rng: &mut Rng, text: &str, inserts: &[&str]) -> Vec<(Span, String)> {
    let places: Vec<_> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
    let mut starts: Vec<_> =
        (0..[1, 1, 1, 2, 3][rng.usize(..5)]).map(|_| rng.usize(..places.len())).collect();
    starts.sort();
    starts.dedup();
    let change = |(i, &start): (usize, &usize)| {
        let most = starts.get(i + 1).map_or(places.len() - 1, |next| next - 1);
        let end = most.min(start + [0, 0, 0, 1, 1, 2, 6][rng.usize(..7)]);
        let insert =
            if end > start && rng.bool() { "" } else { inserts[rng.usize(..inserts.len())] };
        (Span::new(places[start], places[end]), insert.to_string())
    };
    starts.iter().enumerate().map(change).collect()
}

#[test]
fn random_grammars() {
    for seed in seeds(500) {
        let (source, mut rng) = random::grammar(seed);
        println!("{source}");
        let parser = parser(&source);
        let tokens = random::input(&mut rng, &parser.language, 14);
        let mut document = parse(&parser, &random::spell(&parser.language, &tokens));
        edit_at_random(
            &mut rng,
            &mut document,
            &["a", "b", "c", "d", " ", "a a", "b a", "d c"],
            25,
        );
    }
}

#[test]
fn json() {
    let parser = parser(JSON);
    let text = "{\"a😀\": [1, 2.5e3, -0, true,\r\n null, \"x\\\"y\", [[], {}], 7, 8, 9, 10],\r\n\"b\": {\"c\": \"é\"}}";
    let inserts = [
        "\"", "1", ",", ",1", "[", "]", "{", "}", ":", "\r\n", " ", "😀", "\\", "e", ".",
        "[1,2,3],",
    ];
    for seed in seeds(40) {
        edit_at_random(&mut Rng::with_seed(seed), &mut parse(&parser, text), &inserts, 100);
    }
}

#[test]
fn ambiguous_items_with_comments() {
    let parser = parser(ITEMS);
    let text = "a (b); c d; /* é😀 */ { e = f(g); h (i);\r\n j; { k (l); } } m(n(o)); p; q; r (s);";
    let inserts =
        ["/*", "*/", "*", "/", "x", " ", ";", "(", ")", "{", "}", "\r\n", "t (u);", "v;", "="];
    for seed in seeds(40) {
        edit_at_random(&mut Rng::with_seed(seed), &mut parse(&parser, text), &inserts, 100);
    }
}

#[test]
fn every_bundled_example() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../grammars");
    for file in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if file.extension().is_none_or(|extension| extension != "grammar") {
            continue;
        }
        let source = std::fs::read_to_string(&file).unwrap();
        let parser = parser(&source);
        let header = source.split_once("// input: ").expect("an example has an input").1;
        let line: &String =
            &serde_json::Deserializer::from_str(header).into_iter().next().unwrap().unwrap();
        let mut inserts: Vec<_> = line.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        inserts.extend(["\r\n", "😀", "\"", "/*"]);
        for seed in seeds(4) {
            edit_at_random(&mut Rng::with_seed(seed), &mut parse(&parser, line), &inserts, 50);
        }
    }
}

#[test]
fn a_parser_that_died_beneath_a_subtree_may_live_in_a_new_left_context() {
    // `N` is built by one parser on one state in both texts. But on the way, another reduced `A`,
    // and whether that one survives depends on the first token.
    let source =
        "S -> p X e | q X e | q A y z e | p A y w\nX -> x N | A k\nA -> x B\nB -> b\nN -> b y z";
    let mut document = parse(&parser(source), "p x b y z e");
    assert_eq!(document.count_trees().unwrap(), 1.into());
    replace(&mut document, "p", "q");
    assert_eq!(document.count_trees().unwrap(), 2.into());
}

#[test]
fn changing_a_token_keeps_every_identity() {
    let identities = |document: &Document| -> HashSet<_> {
        let grammar = &document.parser().language.grammar;
        let nodes = invariants::pieces(document).into_iter().map(|it| it.node);
        let dag = document.dag();
        nodes.filter(|&node| !dag[node].is_hidden(grammar)).map(|node| dag.identity(node)).collect()
    };
    let cases =
        [(JSON, "[1, [2, {\"a\": 3}], 4]", "3", "35"), (ITEMS, "x; { a (b); c; }", "b", "bb")];
    for (source, text, old, new) in cases {
        let mut document = parse(&parser(source), text);
        let before = identities(&document);
        replace(&mut document, old, new);
        assert_eq!(identities(&document), before);
        assert_eq!((document.work().new, document.work().tokens_relexed), (0, 1));

        replace(&mut document, new, &format!("{new}?"));
        replace(&mut document, "?", "");
        assert_eq!(identities(&document), before, "an error in between loses identities");
    }
}

#[test]
fn the_lexer_redoes_only_what_looked_at_the_edit() {
    let mut document = parse(&parser(ITEMS), "a; b c; d; e; f; /* x */ g;");
    let mut relexed = |old, new| {
        replace(&mut document, old, new);
        assert!(document.accepted());
        document.work().tokens_relexed
    };
    assert_eq!(relexed("b c", "bc"), 1);
    assert_eq!(relexed("x", "x y"), 1);
    assert_eq!(relexed("d;", "/* d;"), 1);
    assert_eq!(relexed("/* d;", "d;"), 7);
}

#[test]
fn bad_edits_change_nothing() {
    let mut document = parse(&parser(JSON), "[\"é\"]");
    let at = |from, to| Edit { span: Span::new(from, to), insert: "x" };
    for (from, to) in [(3, 3), (2, 1), (6, 7)] {
        assert_eq!(
            document.edit(&[at(0, 0), at(from, to)]),
            Err(EditError::BadSpan(Span::new(from, to)))
        );
    }
    assert!(matches!(document.edit(&[at(0, 2), at(1, 4)]), Err(EditError::Overlap(..))));
    let huge = Edit { span: Span::new(0, 0), insert: &" ".repeat(16 << 20) };
    assert!(matches!(document.edit(&[huge]), Err(EditError::TooLong(_))));
    assert_eq!((document.text().to_string().as_str(), document.accepted()), ("[\"é\"]", true));
}

#[test]
fn a_document_outlives_a_limit() {
    let mut document = parse(&parser("S -> S S S | x | ε"), "x");
    let many = Edit { span: Span::new(0, 0), insert: &"x".repeat(2000) };
    assert!(matches!(document.edit(&[many]), Err(EditError::Limit(_))));
    assert!(!document.accepted() && document.errors()[0].message.contains("limit"));
    edit(&mut document, 0, 1999, "");
    assert_eq!(document.text().to_string(), "xx");
    assert_fresh(&mut document);
}

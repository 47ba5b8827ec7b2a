//! What documents get from the substring parser: every error, what can come next, and a second way
//! to reparse.

use parsescope_core::dag::{Dag, Kind, NodeId};
use parsescope_core::document::{Document, Engine, Options};
use parsescope_core::grammar::Grammar;
use parsescope_core::id::SymbolId;
use parsescope_core::parser::substring::Finding;
use parsescope_core::scene::dag::{DagRequest, Shape};

use crate::brute_force::BruteForce;
use crate::{C, ITEMS, JSON, edit, parse, parser, random, replace, seeds};

/// The text of each error's token and stretch. `^` is the start of the text.
fn stretches(document: &mut Document) -> Vec<(String, String)> {
    let text = document.text().to_string();
    let reports = document.reports(usize::MAX).into_iter().map(|report| {
        let stretch = report.stretch.unwrap();
        let anchor = if stretch.at_start { "^" } else { "" };
        (
            text[report.diagnostic.span.range()].into(),
            format!("{anchor}{}", &text[stretch.span.range()]),
        )
    });
    reports.collect()
}

#[test]
fn a_file_gets_all_its_errors_each_with_its_smallest_stretch() {
    let text = r#"} {"a": [1, 2,, 3], "b": [4, 5}, "c" @@ 6, "d": [7"#;
    let expected = [("}", "^}"), (",", ",,"), ("}", ", 5}"), ("@@", "@@"), ("", "[7")];
    let expected = expected.map(|(found, stretch)| (found.into(), stretch.into()));
    let parser = parser(JSON);
    let mut document = parse(&parser, text);
    assert_eq!(stretches(&mut document), expected);
    assert_eq!(document.errors()[3].message, "No token matches `@@`: expected `,`, `:` or `]`.");

    let options = Options { engine: Engine::Earley(Default::default()), ..Options::default() };
    assert_eq!(Document::new(parser, text, options).unwrap().reports(9), document.reports(9));
}

#[test]
fn the_dag_shows_what_parses_between_the_errors() {
    let parser = parser(C);
    let mut document =
        parse(&parser, "int a = ; ; int f(void) { return 1; } int b) ; int g(void) { }");
    let request = DagRequest { focus: 0, budget: 1000, tree: 0_u8.into() };
    let nodes = document.dag_scene(&request).unwrap().nodes;
    let named =
        |name| nodes.iter().filter(|it| parser.language.grammar.name(it.symbol) == name).count();
    assert_eq!(named("function_definition"), 2);
    assert_eq!(nodes.iter().filter(|it| it.shape == Shape::Unparsed).count(), 2);
}

#[test]
fn errors_are_real_and_smallest_and_no_more_than_were_planted() {
    let mut later = 0;
    for seed in seeds(2000) {
        let (source, mut rng) = random::grammar(seed);
        let parser = parser(&source);
        let (language, grammar) = (&parser.language, &parser.language.grammar);
        let Some(mut tokens) = random::sentence(&mut rng, language, 12) else { continue };
        let planted = rng.usize(1..=4);
        for _ in 0..planted {
            let at = rng.usize(..=tokens.len());
            let insert = rng.choice(Vec::from_iter(grammar.terminals().skip(1)));
            tokens.splice(
                at..rng.usize(at..=tokens.len().min(at + 1)),
                insert.filter(|_| rng.bool()),
            );
        }
        let text = random::spell(language, &tokens);
        let reports = parse(&parser, &text).reports(usize::MAX);
        println!("{source}{text}\n{reports:?}");
        assert!(reports.len() <= planted);
        later += reports.len().saturating_sub(1);

        let mut start = 0;
        for report in &reports {
            let (found, stretch) = (report.diagnostic.span, report.stretch.unwrap());
            let (from, to) = (stretch.span.from / 2, stretch.span.to.div_ceil(2));
            let is_part = |from, to, open| BruteForce::is_part(grammar, &tokens[from..to], open);
            let open = [!stretch.at_start, !found.is_empty()];
            assert!(start <= from && (from == to || !is_part(from, to, open)), "it is no error");
            let shorter = from + usize::from(!stretch.at_start);
            assert!(shorter >= to || is_part(shorter, to, [true, open[1]]), "it is not smallest");
            let before = to - usize::from(open[1]);
            assert!(start == before || is_part(start, before, [start > 0, true]), "it is late");
            start = to;
        }
        let rest = &tokens[start..];
        assert!(rest.is_empty() || BruteForce::is_part(grammar, rest, [start > 0, false]));
    }
    assert!(later > 100, "{later}");
}

#[test]
fn listing_the_errors_after_a_key_costs_the_logarithm_of_the_text() {
    let json = |items: usize| format!("[1 1,{0}2 2,{0}3]", "[7],".repeat(items));
    let list = |items: usize| format!("a = ;{0} b = ; {0}", "x = y;".repeat(items));
    let cases: [(_, &dyn Fn(usize) -> String, _); 2] = [(JSON, &json, '7'), (ITEMS, &list, 'y')];
    for (source, text, key) in cases {
        let made = |items| {
            let (text, parser) = (text(items), parser(source));
            let mut document = parse(&parser, &text);
            assert_eq!(document.errors().len(), 2);
            let before = document.dag().made();
            for at in [text.find(key), text.rfind(key)].map(Option::unwrap) {
                edit(&mut document, at, at + 1, &key.to_string());
                assert_eq!(document.errors().len(), 2);
            }
            document.dag().made() - before
        };
        let (small, large) = (made(300), made(30_000));
        assert!(large <= 2 * small, "{small} and {large} nodes");
    }
}

fn offer(document: &mut Document, offset: usize) -> (String, Option<String>) {
    let continuation = document.continuation(offset).unwrap().unwrap();
    let next = Vec::from_iter(continuation.next.into_iter().map(|it| it.1));
    (next.join(" "), continuation.finish.map(|it| it.1))
}

#[test]
fn the_next_tokens_and_the_shortest_end_are_offered() {
    let parser = parser("S -> if E then S | if E then S else S | go\nE -> E + E | ( E ) | n");
    let at_end = |text: &str| offer(&mut parse(&parser, text), text.len());
    assert_eq!(at_end(""), ("if go".into(), Some("go".into())));
    assert_eq!(at_end("if ( n"), ("+ )".into(), Some(") then go".into())));
    assert_eq!(at_end("if n then go "), ("else".into(), None));
    assert_eq!(at_end("if n th"), ("then +".into(), Some("then go".into())));
    assert_eq!(at_end("go go if n +"), ("( n".into(), Some("n then go".into())));
    assert_eq!(offer(&mut parse(&parser, "if n then go"), 3), ("( n".into(), None));
    assert_eq!(parse(&parser, "if n th").continuation(7).unwrap().unwrap().span.range(), 5..7);
}

#[test]
fn the_offered_end_makes_a_sentence() {
    let mut finished = 0;
    for seed in seeds(500) {
        let (source, mut rng) = random::grammar(seed);
        let parser = parser(&source);
        let Some(sentence) = random::sentence(&mut rng, &parser.language, 10) else { continue };
        let typed = rng.usize(..=sentence.len());
        let text = random::spell(&parser.language, &sentence[..typed]) + " ";
        let mut document = parse(&parser, &text);
        let (_, finish) = offer(&mut document, text.len());
        assert_eq!(finish.is_none(), document.accepted(), "{source}{text}");
        let Some(finish) = finish else { continue };
        assert!(parse(&parser, &format!("{text}{finish}")).accepted(), "{source}{text}{finish}");
        assert!(finish.split(' ').count() <= sentence.len() - typed, "{source}{text}{finish}");
        finished += 1;
    }
    assert!(finished > 100);
}

#[test]
fn the_substring_test_tells_a_wrong_edit_from_a_small_subtree() {
    let parser = parser("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | n | m");
    let findings = |old, new| {
        let mut document = parse(&parser, "n + ( n * m ) + n");
        replace(&mut document, old, new);
        let reparse = document.reparse_by_substring().unwrap().unwrap();
        assert_eq!(reparse.root.is_some(), document.accepted());
        let name = |symbol| parser.language.grammar.name(symbol);
        Vec::from_iter(reparse.attempts.iter().map(|it| (name(it.symbol), it.finding)))
    };
    assert_eq!(findings("m", "n"), [("F", Finding::Fits)]);
    assert_eq!(findings("*", "+"), [("T", Finding::TooSmall), ("E", Finding::Fits)]);
    assert_eq!(findings("m", "m m"), [("F", Finding::Wrong)]);
    assert!(findings("m", "m )").iter().all(|it| it.1 == Finding::TooSmall));
}

#[test]
fn reparsing_by_substring_gives_the_verdict_and_a_tree_of_the_new_text() {
    let mut verdicts = [0, 0];
    for seed in seeds(1500) {
        let (source, mut rng) = random::grammar(seed);
        let parser = parser(&source);
        let language = &parser.language;
        let Some(sentence) = random::sentence(&mut rng, language, 10) else { continue };
        let text = random::spell(language, &sentence) + ["", " "][rng.usize(..2)];
        let mut document = parse(&parser, &text);
        let from = rng.usize(..=text.len());
        let insert = ["", "a", " b ", "c a", " ", "d"][rng.usize(..6)];
        edit(&mut document, from, rng.usize(from..=text.len().min(from + 3)), insert);
        println!("{source}{text:?} becomes {:?}", document.text().to_string());
        let Some(reparse) = document.reparse_by_substring().unwrap() else { continue };
        assert_eq!(reparse.root.is_some(), document.accepted());
        verdicts[usize::from(document.accepted())] += 1;
        if let Some(root) = reparse.root {
            let text = document.text().to_string();
            let leaves = leaves(&language.grammar, document.dag(), root);
            assert_eq!(random::spell(language, &leaves).replace(' ', ""), text.replace(' ', ""));
            assert_eq!(document.dag()[root].len(), text.trim_end().len());
        }
    }
    assert!(verdicts.iter().all(|&count| count > 200), "{verdicts:?}");
}

fn leaves(grammar: &Grammar, dag: &Dag, node: NodeId) -> Vec<SymbolId> {
    let kids = dag.kids(node);
    match dag[node].kind() {
        Kind::Token => return vec![dag[node].first()],
        Kind::Choice => return leaves(grammar, dag, kids[0]),
        Kind::Production if kids.iter().all(|&kid| dag[kid].kind() != Kind::Part) => {
            let symbols = Vec::from_iter(kids.iter().map(|&kid| dag[kid].symbol(grammar)));
            assert_eq!(symbols, grammar.rule(dag[node].rule().unwrap()).rhs);
        }
        _ => {}
    }
    kids.iter().flat_map(|&kid| leaves(grammar, dag, kid)).collect()
}

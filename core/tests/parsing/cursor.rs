//! The parser that follows the cursor: its templates, its moves, its invariants and its cost.

use std::rc::Rc;

use fastrand::Rng;
use parsescope_core::document::{Document, Engine, Parser};
use parsescope_core::id::SymbolId;
use parsescope_core::lex::Scanner;
use parsescope_core::parser::cursor::{Move, Role};
use parsescope_core::parser::top_down::Recovery;
use parsescope_core::text::Span;

use crate::top_down::open;
use crate::{edit, parser, random, replace, seeds, tree};

const PASCAL: &str = include_str!("../../../grammars/pascal.grammar");
const RECORDED: Engine = Engine::Cursor { is_recorded: true };

fn pascal(text: &str) -> Document {
    open(&parser(PASCAL), text, RECORDED).unwrap()
}

fn type_at(document: &mut Document, at: usize, keys: &str) {
    keys.char_indices().for_each(|(i, key)| edit(document, at + i, at + i, &key.to_string()));
}

/// The text with its templates in ⟦ ⟧, its errors in « », and displaced text in “ ”.
fn shown(document: &Document) -> String {
    let mut text = document.text().to_string();
    let marks = document.cursor_marks(Span::new(0, text.len())).unwrap();
    let grammar = &document.parser().language.grammar;
    let mut inserts = Vec::new();
    for error in &marks.errors {
        let [open, close] = if error.is_displaced { ["“", "”"] } else { ["«", "»"] };
        inserts.extend([(error.span.to, 0, close.into()), (error.span.from, 2, open.into())]);
    }
    inserts.extend(
        marks.templates.iter().map(|it| (it.gap.from, 1, format!("⟦{}⟧", it.text(grammar)))),
    );
    inserts.sort_by_key(|it| (it.0, it.1));
    inserts.iter().rev().for_each(|(at, _, mark)| text.insert_str(*at, mark));
    text
}

/// The names of the nodes that the last turn's first such step names.
fn named(document: &Document, action: impl Fn(Move) -> bool) -> Vec<(Role, &str)> {
    let step = document.cursor_scene().unwrap().steps.iter().find(|it| action(it.action)).unwrap();
    let name =
        |node: usize| document.parser().language.grammar.name(step.nodes[node].symbol.unwrap());
    step.named.iter().map(|&(role, node)| (role, name(node))).collect()
}

fn took(document: &Document, action: Move) -> bool {
    document.cursor_scene().unwrap().steps.iter().any(|it| it.action == action)
}

#[test]
fn a_template_melts_as_it_is_filled_in() {
    let mut document = pascal("");
    for (keys, expected) in [
        ("i", "i⟦:= ‹expr› ;⟧"),
        ("f", "if⟦‹expr› then ‹stmt› end⟧"),
        (" (a", "if (a⟦) then ‹stmt› end⟧"),
        (") the", "if (a) «the»⟦then ‹stmt› end⟧"),
        ("n", "if (a) then⟦‹stmt› end⟧"),
        (" b := 1 +", "if (a) then b := 1 +⟦‹term› ; end⟧"),
        (" 2; else", "if (a) then b := 1 + 2; else⟦‹stmt› end⟧"),
        (" begin end end", "if (a) then b := 1 + 2; else begin end end"),
    ] {
        let end = document.text().byte_len();
        type_at(&mut document, end, keys);
        assert_eq!(shown(&document), expected);
    }
    assert!(document.accepted());
}

#[test]
fn parsing_stops_at_the_cursor_and_goes_on_when_it_moves() {
    let mut document = pascal("a := 1;\n\nb := 2;\nc := 3;");
    type_at(&mut document, 8, "begin");
    assert_eq!(shown(&document), "a := 1;\nbegin⟦end⟧\nb := 2;\nc := 3;");
    assert_eq!(document.errors()[0].span.from, document.text().byte_len());
    document.move_cursor(15).unwrap();
    assert_eq!(shown(&document), "a := 1;\nbegin\nb⟦:= ‹expr› ; end⟧ ⟦‹id›⟧:= 2;\nc := 3;");
    document.move_cursor(21).unwrap();
    assert_eq!(shown(&document), "a := 1;\nbegin\nb := 2;⟦end⟧\nc := 3;");
    type_at(&mut document, 21, " end");
    assert!(document.cursor_frontier().unwrap().1);
}

#[test]
fn sweep_names_its_boundaries_their_ancestor_and_the_royal_node() {
    let mut document = pascal("x := 1 + (22);");
    edit(&mut document, 5, 12, "3");
    let expected = [
        (Role::LeftBoundary, "num"),
        (Role::RightBoundary, "num"),
        (Role::CommonAncestor, "sum"),
        (Role::Royal, "expr"),
    ];
    assert_eq!(named(&document, |it| matches!(it, Move::Retokenise(_))), expected);
    assert_eq!(shown(&document), "x := 3⟦‹'+' | '-'› ( ‹expr›⟧);");
}

#[test]
fn a_list_takes_a_new_element_without_displacing_any() {
    for (text, at) in [("a := 1;  b := 2;", 8), ("while a do  b := 2; end", 11)] {
        let mut document = pascal(text);
        edit(&mut document, at, at, "c");
        let expected = [(Role::List, "stmt*"), (Role::Decision, "id")];
        assert!(
            expected.iter().all(|it| named(&document, |it| it == Move::GraftList).contains(it))
        );
        assert_eq!(shown(&document), format!("{}c⟦:= ‹expr› ;⟧{}", &text[..at], &text[at..]));
    }
}

#[test]
fn a_decision_node_is_stolen_and_the_probe_puts_its_text_back() {
    let mut document = pascal("x :=  a + b;");
    edit(&mut document, 5, 5, "(");
    assert_eq!(
        named(&document, |it| it == Move::Steal),
        [(Role::Decision, "term"), (Role::Royal, "expr")]
    );
    assert!(took(&document, Move::Consistent));
    assert_eq!(shown(&document), "x := ( a⟦)⟧ + b;");
}

#[test]
fn a_nullable_node_is_stolen_and_what_fits_nowhere_stays_displaced() {
    let mut document = pascal("x := a  + b;");
    edit(&mut document, 7, 7, ";");
    assert_eq!(named(&document, |it| it == Move::Steal)[0].0, Role::Nullable);
    assert_eq!(shown(&document), "x := a ; “+ b;”");
    edit(&mut document, 7, 8, "");
    assert!(took(&document, Move::Probe) && document.cursor_frontier().unwrap().1);
}

#[test]
fn the_probe_backs_up_to_the_last_completed_production() {
    let mut document = pascal("x := 1 write ( + ");
    assert_eq!(shown(&document), "x := 1 «write (» +⟦‹term› ;⟧ ");
    edit(&mut document, 6, 6, ";");
    assert!(took(&document, Move::BackUp));
    assert_eq!(shown(&document), "x := 1; “write ( +” ");
}

#[test]
fn a_subtree_in_the_queue_is_grafted_whole_or_else_reduced() {
    let mut document = pascal("x := 1; y := 2;");
    edit(&mut document, 0, 0, "write ( ");
    document.move_cursor(document.text().byte_len()).unwrap();
    assert!(took(&document, Move::Reduce) && took(&document, Move::GraftError));

    let mut document = pascal("x := 1; y := (2 + 3) - 4;");
    edit(&mut document, 0, 0, "begin ");
    document.move_cursor(document.text().byte_len()).unwrap();
    let moves = document.cursor_scene().unwrap().steps.iter().map(|it| it.action);
    // Only the statement next to the edit is taken apart. The second joins the list in one move.
    let moves: Vec<_> = moves.collect();
    assert_eq!(moves.iter().filter(|it| matches!(it, Move::Instantiate(_))).count(), 1);
    assert!(moves.ends_with(&[Move::Graft, Move::Extend, Move::Suspend]));
    assert_eq!(shown(&document), "begin x := 1; y := (2 + 3) - 4;⟦end⟧");
}

/// Makes random edits and moves, and checks the document against a fresh parse after each.
pub fn check_edits(parser: &Rc<Parser>, rng: &mut Rng, texts: &[String], context: &str) {
    let mut document =
        open(parser, &texts[0], Engine::Cursor { is_recorded: rng.u8(..4) == 0 }).unwrap();
    let mut log = format!("{context}\n{:?}", texts[0]);
    for _ in 0..24 {
        let old = document.text().to_string();
        let (from, other) = (rng.usize(..=old.len()), &texts[rng.usize(..texts.len())]);
        let to = rng.usize(from..=old.len().min(from + 4));
        let piece = rng.usize(..=other.len());
        match rng.u8(..8) {
            0 | 1 => document.move_cursor(from).unwrap(),
            2 => document.move_cursor(old.len()).unwrap(),
            3 | 4 => replace(&mut document, &old, other),
            5 => edit(&mut document, from, to, ""),
            _ => edit(
                &mut document,
                from,
                [from, to][rng.usize(..2)],
                &other[piece..other.len().min(piece + 5)],
            ),
        }
        let text = document.text().clone();
        log += &format!(" {from}:{:?}", text.to_string());

        let mut scanner = Scanner::new(&parser.language.lexer, &text);
        let lexemes =
            std::iter::successors(Some(scanner.token_at(0)), |it| Some(scanner.token_at(it.end)));
        let tokens: Vec<_> = lexemes
            .take_while(|it| it.terminal != SymbolId::END)
            .map(|it| (it.terminal, it.span()))
            .collect();
        assert_eq!(document.cursor_frontier().unwrap().0, tokens, "text was lost\n{log}");

        let mut batch = open(parser, &text.to_string(), Engine::Ll1(Recovery::Panic)).unwrap();
        let first_error = |it: &mut Document| it.errors().first().map(|it| it.span);
        assert_eq!(first_error(&mut document), first_error(&mut batch), "{log}");
        assert_eq!(tree(&mut document, 0), tree(&mut batch, 0), "{log}");
        assert!(batch.accepted() || !document.cursor_frontier().unwrap().1, "{log}");
        if rng.u8(..4) == 0 {
            log += " end";
            document.move_cursor(text.byte_len()).unwrap();
            assert_eq!(document.cursor_frontier().unwrap(), (tokens, batch.accepted()), "{log}");
            let fresh =
                open(parser, &text.to_string(), Engine::Cursor { is_recorded: false }).unwrap();
            assert_eq!(shown(&document), shown(&fresh), "{log}");
            // The dag of a complete tree is built from that tree, once an edit has dropped the last.
            edit(&mut document, text.byte_len(), text.byte_len(), " ");
            assert_eq!(tree(&mut document, 0), tree(&mut batch, 0), "{log}");
        }
    }
}

#[test]
fn no_text_is_lost_and_at_the_end_the_tree_is_the_batch_parsers() {
    let mut taken = 0;
    for seed in seeds(4000) {
        let (source, mut rng) = random::grammar(seed);
        let parser = parser(&source);
        if open(&parser, "", RECORDED).is_ok() {
            let language = &parser.language;
            let texts: Vec<_> = (0..4)
                .map(|_| random::spell(language, &random::input(&mut rng, language, 14)))
                .collect();
            check_edits(&parser, &mut rng, &texts, &source);
            taken += 1;
        }
    }
    assert!(taken > 500, "{taken}");
}

#[test]
fn so_it_is_with_keywords_comments_and_nested_lists() {
    let parser = parser(PASCAL);
    let texts = [
        "a := 1; b := (a + 2) - c; write(a, b); {note} if a < b then c := 1; else d := 2; end",
        "a := 1; while a do b := (a + 2); write(a, b); end if a < b then c := 1; end e := 5;",
        "begin a := 1; begin b := a - 2; end write(a); end {if a} c := 1; d := 2; e := 5;",
        "a := 1; a := 2; a := 3; a := 4; a := 5; a := 6; a := 7; a := 8; a := 9; iffy := ends;",
    ];
    for seed in seeds(400) {
        check_edits(&parser, &mut Rng::with_seed(seed), &texts.map(String::from), "");
    }
}

#[test]
fn a_keystroke_among_10_000_statements_costs_about_what_it_does_among_100() {
    let cost = |count: usize, keys: &str, column: usize| {
        let line = "total := total + 1;\n";
        let text = format!("while a do\n{}end", line.repeat(count));
        let mut document =
            open(&parser(PASCAL), &text, Engine::Cursor { is_recorded: false }).unwrap();
        let start = 11 + line.len() * (count / 2) + column;
        let mut works = Vec::new();
        for (i, key) in keys.char_indices() {
            edit(&mut document, start + i, start + i, &key.to_string());
            works.push(document.work());
        }
        // Splitting the loop in two leaves half of the text to be taken in.
        document.move_cursor(document.text().byte_len()).unwrap();
        works.push(document.work());
        let sum = works.iter().fold([0; 3], |sum, it| {
            [sum[0] + it.steps, sum[1] + it.tokens_relexed, sum[2] + it.new]
        });
        assert!(document.cursor_frontier().unwrap().1, "{keys}");
        sum
    };
    for (keys, column) in
        [("s", 14), (" - (n + 2)", 14), (" if a then b := 1; end", 19), (" end while b do", 19)]
    {
        let (small, large) = (cost(100, keys, column), cost(10_000, keys, column));
        println!("{keys:?}: {small:?} among 100, {large:?} among 10,000");
        assert!(large[0] < 2 * small[0] && large[1..] == small[1..], "{keys}: {small:?} {large:?}");
    }
}

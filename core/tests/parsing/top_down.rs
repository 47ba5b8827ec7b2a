//! Every worked example of the handout, with its values, and both top-down parsers against GLR.

use std::rc::Rc;

use num_bigint::BigUint;
use parsescope_core::analysis::transform::{Transformation, transform};
use parsescope_core::document::{Document, Engine, Options, ParseError, Parser};
use parsescope_core::generate::{Target, generate};
use parsescope_core::id::SymbolId;
use parsescope_core::language::Language;
use parsescope_core::parser::top_down::{Move, Recovery};
use parsescope_core::remedy::remedy;
use parsescope_core::scene::derivation::DerivationScene;
use parsescope_core::table::Ll1ConflictKind;
use parsescope_core::text::Span;

use crate::{parse, parser, random, seeds, tree};

const LL1: Engine = Engine::Ll1(Recovery::Repair);
const EXPRESSIONS: &str =
    "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | int";
const DECLARATIONS: &str = "%token id /[a-z]+/
    S -> D ; S | ε\nD -> double id | int id | let id = V\nV -> id | ( V , V )";

pub fn open(parser: &Rc<Parser>, text: &str, engine: Engine) -> Result<Document, ParseError> {
    Document::new(parser.clone(), text, Options { engine, ..Options::default() })
}

/// Rows of stack, remaining input and action.
fn trace(source: &str, text: &str, engine: Engine) -> Vec<String> {
    let document = open(&parser(source), text, engine).unwrap();
    let grammar = &document.parser().language.grammar;
    let steps = document.top_down_scene(Span::new(0, text.len()), 1000).unwrap().unwrap().steps;
    let rows = steps.iter().map(|step| {
        let stack: String = step.stack.iter().map(|&it| grammar.name(it)).collect();
        let action = match step.action {
            Move::Predict(rule) => grammar.show_rule(rule),
            Move::Insert(token) => format!("Insert {}", grammar.name(token)),
            Move::Replace(token) => format!("Replace by {}", grammar.name(token)),
            Move::DeadEnd(_) => "DeadEnd".into(),
            Move::Error(_) => "Error".into(),
            other => format!("{other:?}"),
        };
        format!("{stack}$ | {}$ | {action}", &text[step.lookahead.start..])
    });
    rows.collect()
}

/// The moves that get past errors, each with the text that is left.
fn recoveries(source: &str, text: &str, recovery: Recovery) -> Vec<String> {
    let rows = trace(source, text, Engine::Ll1(recovery)).into_iter();
    let rows = rows
        .filter(|row| !row.contains('→') && !row.ends_with("Match") && !row.ends_with("Reject"));
    rows.map(|row| row.split_once(" | ").unwrap().1.into()).collect()
}

fn sets(language: &Language, name: &str) -> [String; 2] {
    let Language { grammar, analysis, .. } = language;
    let symbol = grammar.nonterminals().find(|&it| grammar.name(it) == name).unwrap();
    let show = |set: Vec<usize>, nullable: bool| {
        let mut names: Vec<_> = set.into_iter().map(|it| grammar.name(SymbolId::new(it))).collect();
        names.sort_unstable();
        names.extend(nullable.then_some("ε"));
        names.join(" ")
    };
    let (first, follow) = (analysis.first(symbol).ones(), analysis.follow(symbol).ones());
    [show(first.collect(), analysis.nullable(symbol)), show(follow.collect(), false)]
}

fn rules(source: &str) -> Vec<String> {
    let grammar = &parser(source).language.grammar;
    grammar.rules().skip(1).map(|(rule, _)| grammar.show_rule(rule)).collect()
}

fn remedied(source: &str) -> (Vec<String>, Vec<String>, usize) {
    let remedy = remedy(source, &parser(source).language).unwrap();
    (rules(&remedy.source), remedy.steps, remedy.conflict_count)
}

#[test]
fn both_derivations_of_aaab_are_the_handouts_whichever_engine_parses() {
    let parser = parser("S → AB\nA → aA | ε\nB → b | bB");
    for engine in [Engine::Glr, Engine::Earley(Default::default()), Engine::Backtrack] {
        let mut document = open(&parser, "aaab", engine).unwrap();
        let tree = document.tree(&BigUint::ZERO).unwrap().unwrap();
        let forms = |rightmost| {
            let forms = DerivationScene::new(&tree, rightmost, 100).unwrap().forms;
            let name = |&it: &SymbolId| parser.language.grammar.name(it);
            forms.iter().map(|it| it.symbols.iter().map(name).collect()).collect::<Vec<String>>()
        };
        assert_eq!(forms(false), ["S", "AB", "aAB", "aaAB", "aaaAB", "aaaB", "aaab"]);
        assert_eq!(forms(true), ["S", "AB", "Ab", "aAb", "aaAb", "aaaAb", "aaab"]);
    }
    let declined = open(&parser, "b", LL1).unwrap_err().to_string();
    assert_eq!(
        declined,
        "The grammar is not LL(1). Both `B → b` and `B → b B` can begin with `b`."
    );
}

#[test]
fn backtracking_on_bcd_meets_the_handouts_dead_ends() {
    let expected = [
        "S$ | bcd$ | S → b a b",
        "bab$ | bcd$ | Match",
        "ab$ | cd$ | DeadEnd",
        "S$ | bcd$ | S → b A",
        "bA$ | bcd$ | Match",
        "A$ | cd$ | A → d",
        "d$ | cd$ | DeadEnd",
        "A$ | cd$ | A → c A",
        "cA$ | cd$ | Match",
        "A$ | d$ | A → d",
        "d$ | d$ | Match",
        "$ | $ | Accept",
    ];
    assert_eq!(trace("S → bab | bA\nA → d | cA", "bcd", Engine::Backtrack), expected);
}

#[test]
fn the_first_and_follow_example_has_the_handouts_sets() {
    let source = "S → AB\nA → Ca | ε\nB → BaAC | c\nC → b | ε";
    let Language { grammar, analysis, notation, .. } = &parser(source).language;
    let removal = Transformation::RemoveLeftRecursion(None);
    let source = transform(source, *notation, grammar, analysis, removal).unwrap().source;
    assert_eq!(rules(&source)[3..6], ["B → c B'", "B' → a A C B'", "B' → ε"]);
    let language = &parser(&source).language;
    assert_eq!(sets(language, "S"), ["a b c", "$"]);
    assert_eq!(sets(language, "A"), ["a b ε", "$ a b c"]);
    assert_eq!(sets(language, "B"), ["c", "$"]);
    assert_eq!(sets(language, "B'"), ["a ε", "$"]);
    assert_eq!(sets(language, "C"), ["b ε", "$ a"]);
}

#[test]
fn the_expression_grammar_has_the_handouts_rules_sets_and_table() {
    let recursive = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | int";
    assert_eq!(remedied(recursive), (rules(EXPRESSIONS), vec!["remove left recursion".into()], 0));

    let parser = parser(EXPRESSIONS);
    let (language, grammar) = (&parser.language, &parser.language.grammar);
    assert_eq!(sets(language, "E"), ["( int", "$ )"]);
    assert_eq!(sets(language, "E'"), ["+ ε", "$ )"]);
    assert_eq!(sets(language, "T"), ["( int", "$ ) +"]);
    assert_eq!(sets(language, "T'"), ["* ε", "$ ) +"]);
    assert_eq!(sets(language, "F"), ["( int", "$ ) * +"]);

    let row = |symbol| {
        ["int", "+", "*", "(", ")", "$"].map(|name| {
            let token = grammar.terminals().find(|&it| grammar.name(it) == name).unwrap();
            let rule = parser.ll1().unwrap().predict(symbol, token);
            rule.map_or(String::new(), |it| grammar.show_rule(it).replace(' ', ""))
        })
    };
    let table: Vec<_> = grammar.nonterminals().skip(1).map(row).collect();
    let expected = [
        ["E→TE'", "", "", "E→TE'", "", ""],
        ["", "E'→+TE'", "", "", "E'→ε", "E'→ε"],
        ["T→FT'", "", "", "T→FT'", "", ""],
        ["", "T'→ε", "T'→*FT'", "", "T'→ε", "T'→ε"],
        ["F→int", "", "", "F→(E)", "", ""],
    ];
    assert_eq!(table, expected);
}

#[test]
fn the_expression_trace_is_the_handouts() {
    let expected = [
        "E$ | int + int * int$ | E → T E'",
        "TE'$ | int + int * int$ | T → F T'",
        "FT'E'$ | int + int * int$ | F → int",
        "intT'E'$ | int + int * int$ | Match",
        "T'E'$ | + int * int$ | T' → ε",
        "E'$ | + int * int$ | E' → + T E'",
        "+TE'$ | + int * int$ | Match",
        "TE'$ | int * int$ | T → F T'",
        "FT'E'$ | int * int$ | F → int",
        "intT'E'$ | int * int$ | Match",
        "T'E'$ | * int$ | T' → * F T'",
        "*FT'E'$ | * int$ | Match",
        "FT'E'$ | int$ | F → int",
        "intT'E'$ | int$ | Match",
        "T'E'$ | $ | T' → ε",
        "E'$ | $ | E' → ε",
        "$ | $ | Accept",
    ];
    assert_eq!(trace(EXPRESSIONS, "int + int * int", LL1), expected);
    assert_eq!(trace(EXPRESSIONS, "+", LL1)[0], "E$ | +$ | Error");
}

#[test]
fn the_function_list_is_explained_and_then_made_a_loop_free_of_left_recursion() {
    let source = "function_list -> function_list function | function
function -> FUNC identifier ( parameter_list ) statements";
    for engine in [LL1, Engine::Backtrack] {
        let reason = open(&parser(source), "", engine).unwrap_err().to_string();
        assert!(
            reason.contains("by `function_list → function_list function`, the parser comes back"),
            "{reason}"
        );
    }
    let expected = [
        "function_list → function function_list'",
        "function_list' → function function_list'",
        "function_list' → ε",
    ];
    assert_eq!(remedied(source).0[..3], expected);

    let parser = parser(&remedy(source, &parser(source).language).unwrap().source);
    let program = generate(&parser.language, parser.ll1().unwrap(), Target::C).unwrap();
    let lines = program.rules.last().unwrap()[1..].iter().map(|&it| program.lines[it].trim());
    let matches = ["FUNC", "IDENTIFIER", "LPAREN", "PARAMETER_LIST", "RPAREN", "STATEMENTS"];
    assert_eq!(lines.collect::<Vec<_>>(), matches.map(|it| format!("match(T_{it});")));
}

#[test]
fn the_if_statement_is_left_factored_as_in_the_handout() {
    let source = "if -> IF expression THEN statement ENDIF | IF expression THEN statement ELSE statement ENDIF";
    let expected =
        ["if → IF expression THEN statement if'", "if' → ENDIF", "if' → ELSE statement ENDIF"];
    assert_eq!(
        remedied(source),
        (expected.map(String::from).to_vec(), vec!["left-factor".into()], 0)
    );
}

#[test]
fn conflicts_are_named_and_a_remedy_is_offered_only_where_it_helps() {
    let kinds =
        |source| Vec::from_iter(parser(source).ll1().unwrap().conflicts().iter().map(|it| it.kind));
    let (hidden, optional) = ("S -> A x | B y\nA -> a b\nB -> a c", "S -> A a b\nA -> a | ε");
    assert_eq!(kinds(hidden), [Ll1ConflictKind::FirstFirst]);
    assert_eq!(kinds(optional), [Ll1ConflictKind::FirstFollow]);
    assert_eq!((remedied(hidden).2, remedied(optional).2), (0, 0));
    let dangling = "S -> if c S E | x\nE -> else S | ε";
    assert_eq!(kinds(dangling), [Ll1ConflictKind::FirstFollow]);
    for source in [dangling, EXPRESSIONS] {
        assert_eq!(remedy(source, &parser(source).language), None);
    }
}

#[test]
fn one_token_is_inserted_deleted_or_replaced() {
    let repairs = |text| recoveries(DECLARATIONS, text, Recovery::Repair);
    assert_eq!(repairs("int a int b;"), ["int b;$ | Error", "int b;$ | Insert ;"]);
    assert_eq!(repairs("int a b; int c;"), ["b; int c;$ | Error", "b; int c;$ | Delete"]);
    assert_eq!(repairs("let a , b;"), [", b;$ | Error", ", b;$ | Replace by ="]);
}

#[test]
fn panic_mode_synchronises_on_first_and_on_follow() {
    let panics = |source, text| recoveries(source, text, Recovery::Panic);
    let junk = ["junk double d;$ | Error", "junk double d;$ | Skip", "double d;$ | Resume"];
    assert_eq!(panics(DECLARATIONS, "junk double d;"), junk);
    let garbled = ["duoble d;$ | Error", "duoble d;$ | Skip", "d;$ | Skip", ";$ | Pop"];
    assert_eq!(panics("%token id /[a-z]+/\nS -> { D ;\nD -> double id", "{duoble d;"), garbled);
}

#[test]
fn each_slip_is_reported_once() {
    let text = "int a int b;\nlet c = (a, , b);\nlet d = = = = a; int e;\ndouble;\nint f;";
    for recovery in [Recovery::Repair, Recovery::Panic] {
        let mut document = open(&parser(DECLARATIONS), text, Engine::Ll1(recovery)).unwrap();
        let lines =
            document.errors().into_iter().map(|it| text[..it.span.from].matches('\n').count());
        assert_eq!(lines.collect::<Vec<_>>(), [0, 1, 2, 3], "{recovery:?}");
    }
}

#[test]
fn both_parsers_agree_with_glr_on_every_grammar_that_they_take() {
    let mut taken = [0, 0];
    for seed in seeds(1500) {
        let (source, mut rng) = random::grammar(seed);
        let parser = parser(&source);
        for _ in 0..6 {
            let text =
                random::spell(&parser.language, &random::input(&mut rng, &parser.language, 7));
            let mut glr = parse(&parser, &text);
            for (nth, engine) in [LL1, Engine::Backtrack].into_iter().enumerate() {
                let Ok(mut document) = open(&parser, &text, engine) else { continue };
                taken[nth] += 1;
                assert_eq!(
                    document.errors().first(),
                    glr.errors().first(),
                    "{engine:?}\n{source}\n{text}"
                );
                if glr.count_trees().unwrap() == 1.into() {
                    assert_eq!(
                        tree(&mut document, 0),
                        tree(&mut glr, 0),
                        "{engine:?}\n{source}\n{text}"
                    );
                }
            }
        }
    }
    assert!(taken[0] > 1000 && taken[1] > taken[0], "{taken:?}");
}

#[test]
fn a_remedy_keeps_the_language_and_counts_what_it_leaves() {
    let mut cured = 0;
    for seed in seeds(150) {
        let (source, mut rng) = random::grammar(seed);
        let before = parser(&source);
        let Some(remedy) = remedy(&source, &before.language) else { continue };
        let after =
            Parser::new(Language::read(&remedy.source, Some(before.language.notation)).unwrap());
        assert_eq!(
            after.top_down().unwrap().ll1().unwrap().conflicts().len(),
            remedy.conflict_count
        );
        cured += usize::from(remedy.conflict_count == 0);
        for language in [&before.language, &after.language].repeat(4) {
            let text = random::spell(language, &random::input(&mut rng, language, 6));
            assert_eq!(
                parse(&before, &text).accepted(),
                parse(&after, &text).accepted(),
                "{source}\n{text}"
            );
        }
    }
    assert!(cured > 5, "{cured}");
}

#[test]
fn nesting_is_limited_only_by_the_input() {
    let text = format!("{}int{}", "(".repeat(100_000), ")".repeat(100_000));
    for engine in [LL1, Engine::Backtrack, Engine::Cursor { is_recorded: true }] {
        assert!(tree(&mut open(&parser(EXPRESSIONS), &text, engine).unwrap(), 0).is_some());
    }
}

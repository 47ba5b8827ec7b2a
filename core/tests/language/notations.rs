//! Grammars as people write them: what each is read as, and what is said about it.

use parsescope_core::language::Language;
use parsescope_core::notation::Notation::{self, Ebnf, Letters, Textbook};
use parsescope_core::notation::{Class, Warning, highlight, print_grammar};
use serde_json::json;

use crate::{cases, read, rules};

#[test]
fn conformance_cases_give_their_rules_or_their_error() {
    for case in cases("notations.jsonl") {
        let (name, source) = (&case["name"], case["source"].as_str().unwrap());
        if let Some(line) = case["errorLine"].as_u64() {
            let errors = Language::read(source, None).expect_err(source);
            let found = source[..errors[0].span.from].matches('\n').count() + 1;
            assert_eq!(found as u64, line, "{name}: {errors:?}");
            continue;
        }
        let grammar = read(source).grammar;
        let found = grammar.rules().skip(1).map(|(_, rule)| {
            let rhs: Vec<_> = rule.rhs.iter().map(|&it| grammar.name(it)).collect();
            json!([grammar.name(rule.lhs), rhs])
        });
        if let Some(expected) = case["rules"].as_array() {
            assert_eq!(&found.collect::<Vec<_>>(), expected, "{name}");
        }
    }
}

/// The source, its notation, its rules, and a part of the warning that it must get, if any.
#[rustfmt::skip]
const READINGS: &[(&str, Notation, &str, &str)] = &[
    ("E->E-E|-E|n", Textbook, "E: E - E / E: - E / E: n", ""),
    ("E –> E − n ∣ n", Textbook, "E: E - n / E: n", ""),
    ("Ｓ －＞ ａ Ｓ ｜ ｂ", Textbook, "S: a S / S: b", ""),
    ("𝑆 → 𝑎𝑆ℎ | 𝜀", Letters, "S: a S h / S:", ""),
    ("S -> id := E | E == E | E <= E\nE -> n", Textbook, "S: id := E / S: E == E / S: E <= E / E: n", ""),
    ("Op -> +|-|*|/", Textbook, "Op: + / Op: - / Op: * / Op: /", ""),
    ("s -> if-stmt\nif-stmt -> int-literal", Textbook, "s: if-stmt / if-stmt: int-literal", ""),
    ("E -> E-id | id", Textbook, "E: E - id / E: id", "`E - id`"),
    ("E -> E || E | b", Textbook, "E: E || E / E: b", "empty alternative"),
    ("T -> T -> T | int", Textbook, "T: T -> T / T: int", "read as a terminal"),
    ("E -> λ x . E | x", Textbook, "E: λ x . E / E: x", "stand alone"),
    ("S -> eps\neps -> a", Textbook, "S: eps / eps: a", ""),
    ("S -> a S | empty", Textbook, "S: a S / S:", "empty string"),
    ("S -> a # S | b", Textbook, "S: a # S / S: b", "comment"),
    ("E -> E // E | n\nE -> n", Textbook, "E: E / E: n", "starts a comment"),
    ("D -> 0 | 1 | ... | 4", Textbook, "D: 0 / D: 1 / D: 2 / D: 3 / D: 4", ""),
    ("A -> a | ... | xy", Textbook, "A: a / A: ... / A: xy", "range"),
    ("S -> a | a", Textbook, "S: a", "kept once"),
    ("S -> a B", Textbook, "S: a B", "no rule"),
    ("S -> 'S' S | a", Textbook, "S: S S / S: a", ""),
    ("S -> S $ | a", Textbook, "S: S $ / S: a", "end of the input only"),
    ("Z -> S $\nS -> a", Textbook, "Z: S / S: a", "do not type"),
    ("type -> id<type> | id", Textbook, "type: id < type > / type: id", ""),
    ("<if> ::= if <e>\n<e> ::= <e>+<e> | x", Textbook, "if: if e / e: e + e / e: x", ""),
    ("⟨a b⟩ → x ⟨a b⟩ | ⟨c⟩", Textbook, "a b: x a b / a b: c", "no rule"),
    ("<l> ::= x { y }", Textbook, "l: x { y }", "ebnf"),
    ("S -> a S | e", Textbook, "S: a S / S: e", "empty string"),
    ("S -> a / b", Textbook, "S: a / b", "separated by"),
    // Layout.
    ("G = ({S}, {a}, P, S)\nS -> a", Textbook, "S: a", "passed over"),
    ("Grammar:\n```\nS -> a\n```", Textbook, "S: a", "passed over"),
    ("1. S -> a A\n2) A -> b\n• A -> c", Textbook, "S: a A / A: b / A: c", ""),
    ("S -> a S (1)\nS -> b (2)", Textbook, "S: a S / S: b", ""),
    ("S -> a\n  -> b", Textbook, "S: a / S: b", ""),
    ("S -> a |\nb", Textbook, "S: a / S: b", ""),
    ("S -> a\n   b", Textbook, "S: a b", "more of the alternative"),
    ("list:\n  x\n  list , x", Textbook, "list: x / list: list , x", "Each line"),
    ("s\n  : a s\n  | b\n  ;\r", Textbook, "s: a s / s: b", ""),
    ("s : a t ; t : b ;", Textbook, "s: a t / t: b", ""),
    ("s -> a ; x = y", Textbook, "s: a ; x = y", ""),
    ("S -> id = id ;", Textbook, "S: id = id", "end of the rule"),
    ("S -> a ; | b ;", Textbook, "S: a ; / S: b ;", "read as a terminal"),
    ("S -> A .\nA -> b", Textbook, "S: A . / A: b", "read as a terminal"),
    ("S → aA, A → b", Letters, "S: a A / A: b", ""),
    ("$S \\to a\\,S \\mid \\texttt{id}$ \\\\\nS &\\to \\{ S \\}", Textbook, "S: a S / S: id / S: { S }", ""),
    // Letters.
    ("S → SS+ | SS* | a", Letters, "S: S S + / S: S S * / S: a", ""),
    ("S → iEtSS' | a\nS' → eS | ε\nE → b", Letters, "S: i E t S S' / S: a / S': e S / S': / E: b", ""),
    ("S → 0S₁1\nS₁ → A1A1\nA1 → 01", Letters, "S: 0 S₁ 1 / S₁: A1 A1 / A1: 0 1", ""),
    ("S → ifEthenS | id:=E\nE → num", Letters, "S: if E then S / S: id := E / E: num", ""),
    ("S → aSb | a S | skip S", Letters, "S: a S b / S: a S / S: s k i p S", "`s k i p`"),
    ("S → AB\nA → a", Letters, "S: A B / A: a", "`B`"),
    ("S -> IF E S ELSE S | Stop\nE -> x", Textbook, "S: IF E S ELSE S / S: Stop / E: x", ""),
    ("Start -> A\nA -> aAb | c", Textbook, "Start: A / A: a A b / A: c", "`a A b`"),
    // Operators or terminals.
    ("R -> R* | R + R | (R) | a", Textbook, "R: R * / R: R + R / R: ( R ) / R: a", ""),
    ("E -> E '+' n | ( E ) | n", Textbook, "E: E + n / E: ( E ) / E: n", "ebnf"),
    ("s = a (b | c) ;", Ebnf, "s: a b / s: a c", "textbook"),
    ("s = a [b] ;", Textbook, "s: a [ b ]", "ebnf"),
    ("P -> ( | ) | [ P ]", Textbook, "P: ( / P: ) / P: [ P ]", ""),
    ("E = E + E | n", Textbook, "E: E + E / E: n", ""),
    ("E ::= E + E | 'n'", Textbook, "E: E + E / E: n", "ebnf"),
    ("s -> item? item\nitem -> 'x'", Ebnf, "s: item item / s: item / item: x", ""),
    ("s -> item? item\nitem -> s", Ebnf, "s: item item / s: item / item: s", "textbook"),
    ("s : '(' [ s ] ')' ;", Ebnf, "s: ( s ) / s: ( )", ""),
    ("s = t','t ; t = 'x' t' ; t' = ;", Ebnf, "s: t , t / t: x t' / t':", ""),
    ("s = { 'a' }- ;", Ebnf, "s: 'a'+ / 'a'+: a / 'a'+: 'a'+ a", ""),
    ("two bits = one bit, one bit;\none bit = '0';", Ebnf, "two bits: one bit one bit / one bit: 0", ""),
    ("[1] s ::= 'a' t?\n[2a] t ::= '\\' | '\\u{41}'", Ebnf, "s: a t / s: a / t: \\ / t: A", ""),
    ("s = 'a' itme ;", Ebnf, "s: a itme", "own spelling"),
    ("%token PLUS '+'\ns = PLUS '+' ;", Ebnf, "s: PLUS PLUS", ""),
    // What the grammar means.
    ("S -> a | U\nU -> U b", Textbook, "S: a / S: U / U: U b", "derives no string"),
    ("S -> a\nU -> b", Textbook, "S: a / U: b", "in no derivation"),
    ("S -> S a", Textbook, "S: S a", "language is empty"),
    ("%token A /[a-z]+/\n%token B /b+/\ns = A B ;", Textbook, "s: A B", "`B` can never match"),
];

#[test]
fn each_kind_of_text_is_read_as_meant_and_guesses_are_flagged() {
    let mut faults = Vec::new();
    for &(source, notation, expected, warning) in READINGS {
        let found =
            Language::read(source, None).map(|it| (it.notation, rules(&it.grammar), it.warnings));
        let is_right = found.as_ref().is_ok_and(|(read_as, rules, warnings)| {
            let says = |it: &Warning| format!("{} {:?}", it.message, it.fix).contains(warning);
            let is_flagged = warnings.iter().any(says);
            (*read_as, &**rules, is_flagged) == (notation, expected, !warning.is_empty())
        });
        faults.extend((!is_right).then(|| format!("{source:?}: {found:?}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The source, the text that its first error points at, and a part of the message.
#[rustfmt::skip]
const ERRORS: &[(&str, &str, &str)] = &[
    ("", "", "no rule"),
    ("S -> a\nb c", "b c", "not a rule"),
    ("S -> a B\na B -> c", "a B -> c", "single name"),
    ("S -> 'a", "'a", "not closed"),
    ("S -> a /* b", "/* b", "not closed"),
    ("s = ('a' | 'b' ;", "(", "not closed"),
    ("s = ('a'] ;", "]", "cannot close"),
    ("s = 'a') ;", ")", "closes nothing"),
    ("s = * 'a' ;", "*", "needs a term"),
    ("s = 'a' ++ ;", "++", "separator"),
    ("s = 'a' ++ ','? ;", "?", "parentheses"),
    ("s = 'a' 'b', 'c' ;", ",", "bare comma"),
    ("s = 'a' ; 'b' ;", ";", "no new rule"),
    ("s = 'a'+ - 'b' ;", "-", "one language from another"),
    ("s = 'a' / 'b' ;", "/", "separated by"),
    ("s = 'a'{2} ;", "2", "counted"),
    ("s ::= 'a'+ [z-#x30]", "[z-#x30]", "not valid"),
    ("%start T\nS -> a", "T", "has no rule"),
    ("%token S /s/\nS -> a", "S", "has a rule"),
    ("%token a\n%token a /b/\nS -> a", "a", "twice"),
    ("%tokn a\nS -> a", "%tokn", "not a directive"),
    ("%left\nS -> a", "%left", "and then terminals"),
    ("%left a\n%right 'a'\nS -> a", "'a'", "already has a precedence"),
    ("%left S\nS -> a", "S", "not a terminal"),
    ("%shift b\nS -> a", "b", "not a terminal"),
    ("S -> - S %prec U | a", "U", "has no precedence"),
    ("S -> a %prec\nS -> b", "%prec", "Write `%prec TERMINAL`"),
    ("%prefer\nS -> a", "%prefer", "belongs in an alternative"),
    ("S -> a %prefer %avoid", "%avoid", "already has an annotation"),
    ("s = ('a' %prefer | 'b')+ ;", "%prefer", "cannot stand in brackets"),
    ("S -> a %need type", "type", "not a namespace"),
    ("%names a\nS -> a", "%names", "Write `%names TOKEN"),
    ("%names a t t\nS -> a", "t", "a namespace already"),
    ("S -> T a %resume T\nT -> b", "T", "nothing to resume"),
    ("%token a /x(y/\nS -> a", "(", "unclosed group"),
    ("%token a /^x/\nS -> a", "/^x/", "text around it"),
    ("%token a /x\\b/\nS -> a", "/x\\b/", "text around it"),
    ("%token a /x(?=y)/\nS -> a", "(?=", "text around it"),
    ("%skip /<.*?>/\nS -> a", "/<.*?>/", "lazy"),
    ("%skip /\\s*/\nS -> a", "/\\s*/", "empty text"),
    ("%token a /[ab]*a[ab]{30}/\nS -> a", "/[ab]*a[ab]{30}/", "limit"),
    ("grammar Expr;\ne : 'n' ;", "grammar Expr;", "ANTLR"),
    ("e : ID ;\nWS : [ \\t]+ -> skip ;", "WS : [ \\t]+ -> skip ;", "ANTLR"),
    ("start: sum\n?sum: NUMBER", "?sum: NUMBER", "Lark"),
    ("start: WORD+\nWORD: /\\w+/", "WORD: /\\w+/", "Lark"),
    ("main -> \"a\" main {% id %} | null", "main -> \"a\" main {% id %} | null", "nearley"),
    ("list -> item:+", "list -> item:+", "nearley"),
    ("date = 4DIGIT \"-\" 2DIGIT", "date = 4DIGIT \"-\" 2DIGIT", "ABNF"),
    ("sp = %x20", "sp = %x20", "ABNF"),
    ("sum = { n ~ (\"+\" ~ n)* }", "sum = { n ~ (\"+\" ~ n)* }", "PEG"),
    ("file: $ => repeat($.item),", "file: $ => repeat($.item),", "tree-sitter"),
    ("s = 999 * (999 * 'a') ;", "999", "limit"),
    ("E <- 'a' / 'b'", "E <- 'a' / 'b'", "PEG"),
];

#[test]
fn errors_give_their_place_and_cause() {
    let mut faults = Vec::new();
    for &(source, place, cause) in ERRORS {
        let error = Language::read(source, None).err().map(|errors| errors[0].clone());
        let is_right = error
            .as_ref()
            .is_some_and(|it| &source[it.span.range()] == place && it.message.contains(cause));
        faults.extend((!is_right).then(|| format!("{source:?}: {error:?}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_given_notation_overrides_the_guess() {
    let read_as =
        |source, notation| rules(&Language::read(source, Some(notation)).unwrap().grammar);
    assert_eq!(read_as("S -> aS | b", Textbook), "S: aS / S: b");
    assert_eq!(read_as("S -> ab", Letters), "S: a b");
    assert_eq!(read_as("S -> [ a ]", Ebnf), "S: a / S:");
}

#[test]
fn printed_rules_read_back_the_same() {
    let ebnf = "%skip / +/\n%token N /n\\/+/i\n%start t\ns = N ** ',' ; t = (s | \"'\" | '\\n')+ ;";
    for source in READINGS.iter().map(|it| it.0).chain([ebnf]) {
        let grammar = read(source).grammar;
        let printed = print_grammar(&grammar);
        let again = Language::read(&printed, Some(Textbook)).expect(&printed).grammar;
        assert_eq!(rules(&again), rules(&grammar), "{printed}");
        assert_eq!(again.terminal_count(), grammar.terminal_count(), "{printed}");
    }
}

#[test]
fn highlighting_shows_the_reading_of_a_broken_grammar() {
    use Class::*;
    let source = "%skip / /\nS → aS' // x\nS' → ε | 'b";
    let pieces: Vec<_> = highlight(source, None)
        .iter()
        .map(|&(span, class)| (&source[span.range()], class))
        .collect();
    #[rustfmt::skip]
    assert_eq!(pieces, [
        ("%skip", Directive), ("/ /", Pattern),
        ("S", Nonterminal), ("→", Operator), ("a", Terminal), ("S'", Nonterminal), ("// x", Comment),
        ("S'", Nonterminal), ("→", Operator), ("ε", Operator), ("|", Operator), ("'b", Error),
    ]);
}

#[test]
fn damaged_texts_give_places_on_character_boundaries() {
    let mut rng = fastrand::Rng::with_seed(1);
    let sources: Vec<&str> =
        READINGS.iter().map(|it| it.0).chain(ERRORS.iter().map(|it| it.0)).collect();
    for _ in 0..10_000 {
        let mut chars: Vec<char> = rng.choice(&sources).unwrap().chars().collect();
        for _ in 0..rng.usize(1..4) {
            let donor =
                rng.choice(&sources).unwrap().chars().skip(rng.usize(..12)).take(rng.usize(..8));
            let from = rng.usize(..=chars.len());
            chars.splice(from..chars.len().min(from + rng.usize(..3)), donor);
        }
        let source: String = chars.into_iter().collect();
        let notation = rng.choice([None, Some(Textbook), Some(Letters), Some(Ebnf)]).unwrap();
        let places: Vec<_> = match parsescope_core::notation::read(&source, notation) {
            Ok(reading) => reading.warnings.iter().map(|it| it.span).collect(),
            Err(errors) => errors.iter().map(|it| it.span).collect(),
        };
        let pieces = highlight(&source, notation);
        for span in places.into_iter().chain(pieces.iter().map(|it| it.0)) {
            assert!(source.get(span.range()).is_some(), "{source:?} as {notation:?}: {span:?}");
        }
    }
}

#[test]
fn limits_are_named() {
    let refusal = |source: String| Language::read(&source, None).unwrap_err().remove(0).message;
    assert!(refusal(" ".repeat(3_000_000)).contains("2,097,152 bytes"));
    assert!(
        refusal((0..20_001).map(|n| format!("n{n} -> a\n")).collect()).contains("20,000 rules")
    );
    let optional = "'a'? 'b'? 'c'? 'd'? 'e'?";
    assert!(
        refusal((0..3000).map(|n| format!("n{n} = {optional} ;\n")).collect()).contains("expanded")
    );
}

#[test]
fn groups_nest_to_any_depth() {
    let source = format!("s = {}'a'{} ;", "(".repeat(100_000), ")?".repeat(100_000));
    assert_eq!(rules(&read(&source).grammar), "s: a / s:");
}

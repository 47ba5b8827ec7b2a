//! Static and dynamic filters, on both engines.

use fastrand::Rng;
use parsescope_core::dag::Count;
use parsescope_core::document::Parser;
use parsescope_core::grammar::filters::Stages;
use parsescope_core::language::Language;
use parsescope_core::notation::print_grammar;
use parsescope_core::parser::earley;

use crate::earley::earley;
use crate::{edits, invariants, parse, parser, random, replace, seeds, tree};

const ARITHMETIC: &str = "
    %nonassoc <
    %left + -
    %left * /
    %precedence NEG
    %right ^
    E -> E < E | E + E | E - E | E * E | E / E | - E %prec NEG | E ^ E | n
";

/// The one tree, in plain brackets, after checking that both engines give it.
fn bracketed(source: &str, text: &str) -> String {
    let parser = parser(source);
    let mut documents = [parse(&parser, text), earley(&parser, text, Default::default())];
    let [glr, earley] = documents.each_mut().map(|document| {
        assert_eq!(document.count_trees().unwrap(), 1.into(), "{text}");
        tree(document, 0).unwrap()
    });
    assert_eq!(glr, earley);
    glr.replace(char::is_uppercase, "").replace("( ", "(").replace("(n)", "n")
}

#[test]
fn precedence_has_yaccs_meaning() {
    assert_eq!(bracketed(ARITHMETIC, "n - n - n * n"), "((n - n) - (n * n))");
    assert_eq!(bracketed(ARITHMETIC, "n ^ n ^ n / n"), "((n ^ (n ^ n)) / n)");
    assert_eq!(bracketed(ARITHMETIC, "- n ^ n * - n"), "((- (n ^ n)) * (- n))");
    let parser = parser(ARITHMETIC);
    assert_eq!(parser.lalr().unwrap().table().conflicts().count(), 0);
    for mut document in
        [parse(&parser, "n < n < n"), earley(&parser, "n < n < n", Default::default())]
    {
        let error = document.errors().remove(0);
        assert_eq!(error.span.from, 6);
        assert_eq!(
            error.message,
            "Unexpected `<`: expected `+`, `-`, `*`, `/`, `^` or the end of the input."
        );
    }
}

#[test]
fn loose_prefix_and_postfix_operators_reach_through_tight_ones() {
    let source = "%right not\n%left !\n%left +\n%left *\nE -> not E | E ! | E + E | E * E | n";
    assert_eq!(bracketed(source, "n * not n + n"), "(n * (not (n + n)))");
    assert_eq!(bracketed(source, "n + n ! * n"), "(((n + n) !) * n)");
}

#[test]
fn an_else_goes_with_the_nearest_if_however_that_is_asked_for() {
    for source in [
        "%shift else\nS -> if S | if S else S | n",
        "%shift\nS -> if S | if S else S | n",
        "%precedence if\n%precedence else\nS -> if S | if S else S | n",
        "%shift 'else'\nS = 'if' S ('else' S)? | 'n' ;",
        "S -> if S %prefer | if S else S | n",
        "S -> if S | if S else S %avoid | n",
    ] {
        assert_eq!(bracketed(source, "if if n else n"), "(if (if n else n))", "{source}");
    }
    let apart = "%shift else\nS -> A | B | n\nA -> if S\nB -> if S else S";
    assert_eq!(bracketed(apart, "if if n else n"), "((if ((if n else n))))");
    let optional = "%shift else\nS -> if S R | n\nR -> else S | ε";
    assert_eq!(bracketed(optional, "if if n else n"), "(if (if n (else n)) ())");
}

/// Infix, prefix and postfix operators and a dangling part, with levels dealt at random. Some
/// get none, and so stay ambiguous.
fn operator_grammar(rng: &mut Rng) -> String {
    let mut levels = vec![String::new(); 4];
    let mut rules = String::from("E -> n | l E r");
    let forms =
        ["E a E", "E b E", "E c E", "d E", "e E", "a E %prec U", "E f", "E g", "i E", "i E j E"];
    for form in forms.into_iter().filter(|_| rng.u8(..3) > 0) {
        rules += &format!(" | {form}");
    }
    for name in ["a", "b", "c", "d", "e", "U", "f", "g", "i", "j"] {
        if rules.contains(&format!(" {name}")) && (name == "U" || rng.u8(..12) > 0) {
            levels[rng.usize(..4)] += &format!(" {name}");
        }
    }
    let kinds = ["%left", "%left", "%right", "%right", "%nonassoc", "%precedence"];
    let lines = levels
        .iter()
        .filter(|it| !it.is_empty())
        .map(|it| format!("{}{it}\n", kinds[rng.usize(..6)]));
    lines.collect::<String>() + &rules
}

#[test]
fn earley_agrees_with_the_table_on_operator_grammars() {
    let mut filtered = 0;
    for seed in seeds(400) {
        let mut rng = Rng::with_seed(seed);
        let source = operator_grammar(&mut rng);
        let parser = parser(&source);
        let unfiltered = Parser::new(
            parser.language.clone().with_stages(Stages { precedence: false, ..Stages::ALL }),
        );
        for _ in 0..12 {
            let text =
                random::spell(&parser.language, &random::input(&mut rng, &parser.language, 12));
            println!("{source}\non {text}");
            let mut glr = parse(&parser, &text);
            let options = earley::Options { director_sets: rng.bool(), leo: rng.bool() };
            let mut earley = earley(&parser, &text, options);
            assert_eq!(earley.count_trees(), glr.count_trees());
            assert_eq!(invariants::outline(&earley), invariants::outline(&glr));
            assert_eq!(earley.errors(), glr.errors());
            invariants::check(&earley);
            filtered += usize::from(parse(&unfiltered, &text).count_trees() != glr.count_trees());
        }
    }
    assert!(filtered > 500, "only {filtered} cases had anything to filter");
}

#[test]
fn edits_under_filters_give_what_a_fresh_parse_gives() {
    for seed in seeds(100) {
        let mut rng = Rng::with_seed(seed);
        let source = operator_grammar(&mut rng)
            .replace("E b E", "E b E %prefer")
            .replace("E f", "E f %avoid");
        println!("{source}");
        let parser = parser(&source);
        let text = random::spell(&parser.language, &random::input(&mut rng, &parser.language, 16));
        let inserts = ["a n", "b n", "c", "d", "f", "i", "j n", "l", "r", "n"];
        edits::edit_at_random(&mut rng, &mut parse(&parser, &text), &inserts, 20);
    }
}

#[test]
fn a_preference_drops_its_losers_and_costs_only_what_is_rebuilt() {
    let source = crate::ITEMS.replace("item = declaration", "item = declaration %prefer");
    let parser = parser(&source);
    let mut document = parse(&parser, &"a (b); ".repeat(10_000));
    assert!(!document.dag()[document.root().unwrap()].is_ambiguous());
    replace(&mut document, "a (b)", "c (d)");
    assert!(document.work().steps < 200);
    assert!(tree(&mut document, 0).unwrap().starts_with("(program (item (declaration c"));

    let off = Parser::new(
        parser.language.clone().with_stages(Stages { preference: false, ..Stages::ALL }),
    );
    assert_eq!(parse(&off, "a (b); c (d);").count_trees().unwrap(), 4.into());
}

#[test]
fn a_preference_on_a_cycle_is_ignored_with_a_warning() {
    let parser = parser("S -> S %prefer | a");
    assert!(parser.language.warnings[0].message.contains("derives itself"));
    assert_eq!(parse(&parser, "a").count_trees().unwrap(), Count::Infinite);
}

#[test]
fn printed_grammars_keep_their_filters() {
    for source in [ARITHMETIC, crate::C] {
        let grammar = &parser(source).language.grammar;
        let again = Language::read(&print_grammar(grammar), None).unwrap().grammar;
        for (id, _) in grammar.rules() {
            let (a, b) = (grammar.filters().marks(id), again.filters().marks(id));
            assert_eq!(
                (a.precedence, a.scope, a.declare, a.need),
                (b.precedence, b.scope, b.declare, b.need)
            );
        }
    }
}

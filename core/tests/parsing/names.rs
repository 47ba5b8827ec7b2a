//! The semantic filter, on C.

use std::rc::Rc;

use fastrand::Rng;
use num_bigint::BigUint;
use parsescope_core::document::{Document, Engine, Options, Parser};
use parsescope_core::scene::dag::DagRequest;

use crate::{C, edit, edits, parse, parser, replace, seeds, tree};

/// How the one `T * x` or the like in a program is read.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Reading {
    Type,
    Value,
    Both,
}

/// `@` stands for a statement, `T * x;`, and `$` for an expression, `(T) - 1`.
fn reading(parser: &Rc<Parser>, program: &str) -> Reading {
    let text = program.replace('@', "T * x;").replace('$', "(T) - 1");
    let earley = Options { engine: Engine::Earley(Default::default()), ..Options::default() };
    let [a, b] = [Options::default(), earley].map(|options| {
        let mut document = Document::new(parser.clone(), &text, options).unwrap();
        assert_eq!(document.errors(), [], "{program}");
        let first = tree(&mut document, 0).unwrap();
        let is_type =
            first.contains("(pointer *) (direct_declarator x)") || first.contains("(cast \"(\"");
        match document.count_trees().unwrap().to_string().as_str() {
            "1" if is_type => Reading::Type,
            "1" => Reading::Value,
            "2" => Reading::Both,
            count => panic!("{program} has {count} trees"),
        }
    });
    assert_eq!(a, b, "{program}");
    a
}

#[test]
fn scopes_are_those_of_c() {
    use Reading::{Type, Value};
    let parser = parser(C);
    assert_eq!(parser.language.warnings, []);
    for (expected, program) in [
        (Type, "void f(void) { @ }"),
        // Shadowing.
        (Value, "void f(void) { int T; @ }"),
        (Value, "void f(void) { unsigned T; @ }"),
        (Value, "void f(void) { T T; @ }"),
        (Value, "void f(void) { T (T); @ }"),
        (Type, "void f(void) { { int T; } @ }"),
        (Type, "void f(void) { @ int T; }"),
        (Type, "void f(void) { int T; { typedef char T; @ } }"),
        (Type, "void f(void) { int T; { long typedef unsigned (*a), T[2]; @ } }"),
        (Type, "void f(void) { int T[$]; }"),
        (Value, "void f(void) { int T = $; }"),
        (Value, "void f(void) { int T, a[$]; }"),
        (Value, "void f(void) { T (T), a[$]; }"),
        (Value, "void f(void) { int T(T); @ }"),
        // Parameters.
        (Value, "void f(int T) { @ }"),
        (Value, "void f(T a, T T) { @ }"),
        (Value, "void f(int (*T)(void)) { @ }"),
        (Value, "void f(int T, int a[$]);"),
        (Type, "void g(int T); void f(void) { @ }"),
        (Type, "void g(int T) { } void f(void) { @ }"),
        (Type, "void f(int g(int T)) { @ }"),
        (Type, "int (*f(int a))(int T) { @ }"),
        (Value, "int (*f(int T))(int a) { @ }"),
        (Type, "struct { int (*g)(int T); } f(int a) { @ }"),
        (Type, "void g(int (T)); void f(void) { @ }"),
        (Type, "void f(int g(int (T), int a[$])) { }"),
        (Type, "int g(a, b) int a, b; { } void f(void) { @ }"),
        (Type, "void f(void) { typedef int F(int a); @ }"),
        // Enumerators.
        (Value, "void f(void) { enum { T }; @ }"),
        (Value, "void f(void) { struct { enum { A, T, } e; } s; @ }"),
        (Type, "void f(void) { enum { T = $ }; }"),
        (Value, "void f(void) { enum { T, U = $ }; }"),
        (Value, "void f(enum { T } e) { @ }"),
        (Value, "void f(void) { if (sizeof(enum { T })) { @ } }"),
        (Type, "void f(void) { if (sizeof(enum { T })) ; @ }"),
        (Type, "void f(void) { if (1) sizeof(enum { T }); else { @ } }"),
        // Members, tags and labels.
        (Type, "void f(void) { struct T { int T; T a : 1; } s; s.T = 0; @ }"),
        (Type, "void f(void) { T: goto T; @ }"),
        (Type, "void f(void) { struct s v = { .T = 1 }; @ }"),
        // `for`.
        (Value, "void f(void) { for (int T = 0; $; ) ; }"),
        (Value, "void f(void) { for (int T;;) { @ } }"),
        (Type, "void f(void) { for (int T;;) ; @ }"),
    ] {
        assert_eq!(reading(&parser, &format!("typedef int T; {program}")), expected, "{program}");
    }
    assert_eq!(reading(&parser, "void f(void) { @ }"), Reading::Both);
    assert_eq!(reading(&parser, "int T(void) { @ }"), Value);
    assert_eq!(reading(&parser, "int f(T) int T; { @ }"), Value);
    assert_eq!(
        reading(&parser, "void g(void) { typedef int T; } void f(void) { @ }"),
        Reading::Both
    );
}

#[test]
fn the_corners_of_c11_have_one_tree() {
    let text = r#"
        # 1 "corners.c"
        typedef unsigned long size; _Static_assert(sizeof(size) >= 4, "too " u8"small");
        static _Thread_local _Alignas(size) _Alignas(16) _Atomic(int) a; _Atomic int b; double _Complex z;
        struct s { int : 0, c : 3; union { float f; }; _Static_assert(1, ""); int rest[]; };
        _Noreturn inline void g(int n, int v[static restrict n], int w[*], int (*)[3], ...);
        int h<:2:> = <% [0] = 0x1Fu, [1] = 'a' + L'\'' %>; int \u00e9t\u00e9, été2;
        int f(int p) {
            float q = 1.e+3f + .5 + 0x1.8p-2L + 077ull; // a comment
            p = _Generic(q, float: 1, size *: 2, default: 3) + _Alignof(size) + sizeof p;
            p += (struct s){ .c = 1, }.c ? p++, --p : (size)-p << 2;
            switch (p) { case 1 + 1: default: do continue; while (0); break; }
            if (p) if (!p) return 1; else return ~p;
        }"#;
    let mut document = parse(&parser(C), text);
    assert_eq!(document.errors(), []);
    assert_eq!(document.count_trees().unwrap(), 1.into());
}

#[test]
fn a_declaration_flips_a_use_that_the_parser_does_not_touch() {
    let mut document = parse(&parser(C), "\nvoid f(void) { T * x; }");
    let choice = document.open_choices(10).unwrap().remove(0);
    assert_eq!(document.count_trees().unwrap(), 2.into());
    let readings = [0, 1].map(|reading| document.reading_scene(&choice, reading, 50).unwrap());
    let grammar = &document.parser().clone().language.grammar;
    assert_eq!(readings.map(|it| grammar.name(it.nodes[1].symbol)), ["declaration", "statement"]);

    let mut verdict = |from, to, insert| {
        edit(&mut document, from, to, insert);
        assert_eq!(document.count_trees().unwrap(), 1.into());
        assert_eq!(document.open_choices(10).unwrap(), []);
        assert!(document.work().tokens_relexed <= 4);
        let scene = document
            .dag_scene(&DagRequest { focus: 0, budget: 1000, tree: BigUint::ZERO })
            .unwrap();
        let same = scene.nodes.iter().find(|node| node.id == choice.id).unwrap();
        assert_eq!(same.age, parsescope_core::scene::dag::Age::Reused);
        let loser = same.kids.iter().position(|&kid| scene.nodes[kid].filtered.is_some()).unwrap();
        let reason = scene.nodes[same.kids[loser]].filtered.clone().unwrap();
        (loser, reason.message, reason.declaration.unwrap().from)
    };
    assert_eq!(
        verdict(0, 0, "\ntypedef int T;"),
        (1, "`T` is a type, declared on line 2".into(), 13)
    );
    assert_eq!(verdict(0, 9, ""), (0, "`T` is a value, declared on line 1".into(), 4));
}

/// A typedef, and then functions of which only the last uses it.
fn program(functions: usize) -> Document {
    let function = |i| format!("int f{i}(int a) {{ a * a; return (a) + 1; }}\n");
    let text = "typedef int T;\n".to_string() + &(0..functions).map(function).collect::<String>();
    let mut document = parse(&parser(C), &(text + "void g(void) { T * x; }"));
    assert_eq!(document.count_trees().unwrap(), 1.into());
    document
}

#[test]
fn an_edit_in_a_function_revisits_that_function() {
    let visits = [100, 10_000].map(|functions| {
        let mut document = program(functions);
        replace(&mut document, "f50(int a) { a", "f50(int a) { typedef int a; a");
        assert_eq!(document.count_trees().unwrap(), 1.into());
        document.judge().unwrap()
    });
    assert!(visits[0] < 200 && visits[1] < visits[0] + 40, "{visits:?}");
}

#[test]
fn a_changed_declaration_revisits_only_the_bodies_that_use_it() {
    let mut document = program(1000);
    let whole = document.judge().unwrap();
    replace(&mut document, "typedef int", "int");
    assert!(document.work().steps < 100);
    assert!(document.judge().unwrap() < whole / 2);
    assert!(tree(&mut document, 0).unwrap().contains("(postfix T)"));
}

#[test]
fn marks_after_edits_are_those_of_a_fresh_pass() {
    let parser = parser(C);
    let text = "typedef int a; int b;\n\
        int f(a c, int d) { a * b; b (c); { typedef a c; c (d); (d) - 1; } return sizeof (b) * (c) + d; }\n\
        void g(int a) { a (b); for (b * c;;) { c * d; enum { b }; if ((b) & a) { d (a), c[sizeof (a)]; } } }\n";
    let inserts = [
        "a",
        "b",
        "c",
        "d",
        "typedef ",
        "int a;",
        "typedef int b;",
        "typedef int d;",
        "c * a;",
        "{",
        "}",
    ];
    for seed in seeds(6) {
        let mut rng = Rng::with_seed(seed);
        let mut document = parse(&parser, text);
        for _ in 0..15 {
            // Changes that keep the syntax are the ones that move bindings.
            let text = document.text().to_string();
            let names = text.match_indices([' ', '(']).filter(|(at, _)| {
                let rest = &text.as_bytes()[at + 1..];
                matches!(rest, [b'a'..=b'd', next, ..] if !next.is_ascii_alphabetic())
            });
            let (at, _) = rng.choice(names.collect::<Vec<_>>()).unwrap();
            edit(&mut document, at + 1, at + 2, inserts[rng.usize(..4)]);
            edits::assert_fresh(&mut document);
        }
        edits::edit_at_random(&mut rng, &mut document, &inserts, 30);
    }
}

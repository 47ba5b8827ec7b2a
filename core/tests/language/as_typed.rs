//! Each kind of thing that slides, papers and standards do to a grammar, and each other reading.

use parsescope_core::document::{Document, Options, Parser};
use parsescope_core::language::Language;

use crate::{read, rules};

/// `S → a S | b` with other arrows, bars, labels, comments and markup. None is a guess.
#[rustfmt::skip]
const PLAIN: &[&str] = &[
    "S ‐> a S | b", "S - > a S | b", "S ─→ a S | b", "S ──> a S | b", "S ----> a S | b",
    "S ➡ a S | b", "S ➡\u{FE0F} a S | b", "S ⇨ a S | b", "S ⟼ a S | b", "S -› a S | b",
    "S -&gt; a S | b", "S ::== a S | b", "S :: = a S | b", "S : : = a S | b", "S :- a S | b",
    "S :: a S | b", "S ≔ a S | b", "S \\mapsto a S | b", "S \\longmapsto a S | b",
    "\\begin{align*} S &\\to a S \\\\ S &\\to b \\end{align*}", "S \\to \\emph{a} S \\| b",
    "\\item $S \\to aS$\n\\item $S \\to b$", "S \\rightarrow aS \\mid b % comment",
    "1 S → a S\n2 S → b", "1: S → a S\n2: S → b", "1 S → a S\n2 | b", "(1) S → a S\n(2)   | b",
    "R1: S → a S\nR2: S → b", "r1. S → a S\nr2. S → b", "P1: S → a S\nP2: S → b",
    "Rule 1: S → a S\nRule 2: S → b", "(a) S → a S\n(b) S → b", "a) S → a S\nb) S → b",
    "i. S → a S\nii. S → b", "① S → a S\n② S → b", "1.1 S → a S\n1.2 S → b", "1.S→aS\n2.S→b",
    "1、S→aS\n2、S→b", "S → a S   [1]\nS → b   [2]", "S → a S   (1)\n  | b   (2)",
    "S → aS (r1)\nS → b (r2)", "> S → a S\n> S → b", "– S → a S\n– S → b", "● S → a S\n● S → b",
    "- `S -> a S`\n- `S -> b`", "`S -> a S | b`", "**S** → a **S** | b", "S → a S.\nS → b.",
    "S → aS; S → b.", "S → aS, S → b.", "S → a S | b。", "; comment\nS → a S | b",
    "<!-- comment -->\nS → a S | b", "S → a S | b (* comment *)", "S →\n  a S\n| b",
    "S\n → a S\n | b", "S → a S\n\n | b", "S → a S ｜ b", "S → a S ǀ b", "S → a S ⎮ b",
    "S → a S ┃ b", "S → \"a\" S | \"b\"", "S → «a» S | b", "S → 「a」 S | b", "S → ``a'' S | b",
];

/// The same, where something is guessed or passed over.
#[rustfmt::skip]
const REPORTED: &[&str] = &[
    "Rules:\n$$S \\to \\texttt{a} S \\mid b$$",
    "S > a S | b", "P = { S → aS, S → b }", "G: S → aS | b", "G[S]: S→aS|b",
    "P: S → a S\n   S → b", "P = {\n  S → aS,\n  S → b\n}", "Consider the grammar: S → aS | b",
    "Grammar 4.1\nS → a S | b",
    "Exercise 3 (10 points)\nConsider the following grammar, where | separates alternatives:\nS → a S | b",
    "Here's the grammar:\nS → a S | b", "Grammar\n=======\nS → a S | b",
    "Grammar\n-------\nS → a S | b", "S → a S | b\nwhere S is the start symbol.",
    "S → a S | b\n\nFigure 4.2: A grammar",
    "Terminals: a, b\nNonterminals: S\nStart: S\nS → a S | b", "S → a S | b\nStart: S",
    "V = {S}\nΣ = {a, b}\nS → a S | b", "S → a S | b   -- recursion", "S → a S | b   # recursion",
    "S → a S | b   % recursion", "S → a S | b   ; recursion", "S →\n  | a S\n  | b", "S → a S / b",
    "S→aS/b", "S → a S | b\nS → a S",
];

/// `S → a S b | ε`.
#[rustfmt::skip]
const EMPTY: &[&str] = &[
    "S —> a S b | ε", "S −→ a S b | ε", "S $\\rightarrow$ a S b $|$ $\\epsilon$",
    "S $\\to$ aSb $\\mid$ $\\varepsilon$", "$S \\to aSb \\mid \\epsilon$",
    "\\(S \\to aSb \\mid \\epsilon\\)", "S \\to a S b \\ | \\ \\epsilon",
    "S \\to a~S~b ~|~ \\epsilon", "S → a S b | 𝜺", "S → a S b | Ɛ", "S → a S b | ∊",
    "S → a S b | EPSILON", "S → a S b | <empty>", "S → a S b | <epsilon>", "S → a S b | (empty)",
    "S → a S b | /* empty */", "S → a S b | \"\"", "S → a S b | “”", "S → a S b | \\eps",
    "S → a S b | ⲉ", "S → aSb | eps", "S → aSb | epsilon", "S → aSb | Epsilon", "S → aSb|ε",
    "S → a Sb | ε", "S → aS b | ε", "S -> 'a' S 'b' | ε",
];

#[rustfmt::skip]
const EMPTY_REPORTED: &[&str] = &[
    "S à a S b | ε", "S ® a S b | ε", "S ! a S b | ε", "S → a S b | €", "S → a S b | Є",
    "S → aSb | empty", "S → aSb | lambda", "P = {S → aSb | ε}", "S→aSb/ε",
];

/// The source, its rules, and how many warnings it gets.
#[rustfmt::skip]
const OTHERS: &[(&str, &str, usize)] = &[
    ("S &rarr; a S | &epsilon;", "S: a S / S:", 0),
    ("$$S \\rightarrow aS \\;|\\; \\lambda$$", "S: a S / S:", 0),
    ("S \\to aS \\,|\\, b \\\\ A \\to a", "S: a S / S: b / A: a", 1),
    ("\\begin{align*}\nS &\\to A B \\\\\nA &\\to aA \\\\\n &\\mid \\varepsilon \\\\\nB &\\to b\n\\end{align*}", "S: A B / A: a A / A: / B: b", 0),
    ("E \\to E + T \\mid E \\times T \\mid E^{\\prime} \\mid T\nE^\\prime \\to x\nT \\to \\mathbf{id}", "E: E + T / E: E × T / E: E' / E: T / E': x / T: id", 0),
    ("E \\to T E^{'}\nE^{'} \\to + T E^{'} \\mid \\epsilon\nT \\to \\text{ id }", "E: T E' / E': + T E' / E': / T: id", 0),
    ("\\langle expr \\rangle \\to \\langle expr \\rangle + \\langle term \\rangle \\mid \\langle term \\rangle\n\\langle term \\rangle \\to x", "expr: expr + term / expr: term / term: x", 0),
    ("\\langle expr \\rangle ::= \\langle expr \\rangle + x \\mid x", "expr: expr + x / expr: x", 0),
    ("\\mathit{Expr} \\to \\mathit{Expr} + \\mathtt{n} \\mid \\mathtt{n}", "Expr: Expr + n / Expr: n", 0),
    ("S \\to \\left( S \\right) S \\mid \\epsilon", "S: ( S ) S / S:", 0),
    ("S \\to A_1 A_{2}\nA_1 \\to a\nA_2 \\to b", "S: A_1 A_2 / A_1: a / A_2: b", 0),
    ("S ::= a S \\mid \\epsilon", "S: a S / S:", 0),
    ("S → a S b | ξ", "S: a S b / S: ξ", 1),
    ("S → a S b | ^", "S: a S b / S: ^", 1),
    ("S → a S b | #", "S: a S b / S: #", 1),
    ("S → a S b | _", "S: a S b / S: _", 1),
    ("S → a S b | null", "S: a S b / S: null", 1),
    ("S → a S b | nil", "S: a S b / S: nil", 1),
    ("S → a S b | NULL", "S: a S b / S: NULL", 1),
    ("<s> ::= a <s> b | <empty>", "s: a s b / s:", 0),
    ("<s> ::= a <s> b | <ε>", "s: a s b / s:", 0),
    ("S → a S b | 'ε'", "S: a S b / S: ε", 0),
    ("S → a S b | \\varnothing", "S: a S b / S: ∅", 1),
    ("S → a S b | ∅", "S: a S b / S: ∅", 1),
    ("S → aSb | null", "S: a S b / S: null", 1),
    ("S→aSb|bSa|SS|λ", "S: a S b / S: b S a / S: S S / S:", 0),
    ("S → ab | ba", "S: a b / S: b a", 1),
    ("S → 0 | 1 | 01", "S: 0 / S: 1 / S: 0 1", 1),
    ("S → 0S1 | 01", "S: 0 S 1 / S: 0 1", 0),
    ("S → (S)S | ε", "S: ( S ) S / S:", 0),
    ("S → SS | (S) | ()", "S: S S / S: ( S ) / S: ( )", 0),
    ("S → [S] | {S} | ε", "S: [ S ] / S: { S } / S:", 0),
    ("E → E+T | T\nT → T*F | F\nF → (E) | id", "E: E + T / E: T / T: T * F / T: F / F: ( E ) / F: id", 0),
    ("E → E+E | E*E | (E) | id", "E: E + E / E: E * E / E: ( E ) / E: id", 0),
    ("E → E+E | -E | E++ | id", "E: E + E / E: - E / E: E ++ / E: id", 0),
    ("E → E*(E) | E+-E | a", "E: E * ( E ) / E: E +- E / E: a", 1),
    ("E → T E'\nE' → +TE' | ε\nT → id", "E: T E' / E': + T E' / E': / T: id", 0),
    ("E → TE'\nE' → +T E' | ε\nT → id", "E: T E' / E': + T E' / E': / T: id", 0),
    ("Expr → Expr+Term | Term\nTerm → (Expr) | num", "Expr: Expr + Term / Expr: Term / Term: ( Expr ) / Term: num", 0),
    ("Expr → TermExpr'\nExpr' → +TermExpr' | ε\nTerm → num", "Expr: Term Expr' / Expr': + Term Expr' / Expr': / Term: num", 1),
    ("S → if E then S else S | aS | b\nE → c", "S: if E then S else S / S: a S / S: b / E: c", 0),
    ("S → iCtS | iCtSeS | a\nC → b", "S: i C t S / S: i C t S e S / S: a / C: b", 0),
    ("S → L=R | R\nL → *R | id\nR → L", "S: L = R / S: R / L: * R / L: id / R: L", 0),
    ("S → Aa | bAc | Bc | bBa\nA → d\nB → d", "S: A a / S: b A c / S: B c / S: b B a / A: d / B: d", 0),
    ("S → ABC\nA → a\nB → b\nC → c", "S: A B C / A: a / B: b / C: c", 0),
    ("S → aXYb\nX → x\nY → y", "S: a X Y b / X: x / Y: y", 0),
    ("S → A B\nA → aa | ab\nB → b", "S: A B / A: aa / A: ab / B: b", 2),
    ("S' → S\nS → CC\nC → cC | d", "S': S / S: C C / C: c C / C: d", 0),
    ("S″ → a S″ | b", "S'': a S'' / S'': b", 0),
    ("S'' → a S″ | b", "S'': a S'' / S'': b", 0),
    ("S` → a S` | b", "S': a S' / S': b", 0),
    ("E → T E‘\nE‘ → + T E‘ | ε\nT → x", "E: T E' / E': + T E' / E': / T: x", 0),
    ("E → T E ′\nE ′ → + T E ′ | ε\nT → x", "E: T E' / E': + T E' / E': / T: x", 0),
    ("E → T E”\nE’’ → + T E” | ε\nT → x", "E: T E'' / E'': + T E'' / E'': / T: x", 0),
    ("E → T E\"\nE\" → + T E\" | ε\nT → x", "E: T E'' / E'': + T E'' / E'': / T: x", 0),
    ("S₀ → S₁ a\nS₁ → b", "S₀: S₁ a / S₁: b", 0),
    ("S0 → S1S1\nS1 → b", "S0: S1 S1 / S1: b", 0),
    ("<expr> ::= <expr>\"+\"<term> | <term>\n<term> ::= \"x\"", "expr: expr + term / expr: term / term: x", 0),
    ("<expr> → <expr>+<term> | <term>\n<term> → x", "expr: expr + term / expr: term / term: x", 0),
    ("< expr > ::= < expr > + x | x", "expr: expr + x / expr: x", 0),
    ("<a> ::= <a><b> | <b>\n<b> ::= 0|1", "a: a b / a: b / b: 0 / b: 1", 0),
    ("<S> -> a<S>b | ab", "S: a S b / S: ab", 1),
    ("<expr'> ::= + <expr'> | ε", "expr': + expr' / expr':", 0),
    ("<stmt_list> ::= <stmt> ; <stmt_list> | <stmt>\n<stmt> ::= x", "stmt_list: stmt ; stmt_list / stmt_list: stmt / stmt: x", 0),
    ("<cond> ::= <e> < <e> | <e> <= <e> | <e> <> <e>\n<e> ::= x", "cond: e < e / cond: e <= e / cond: e <> e / e: x", 0),
    ("<cond> ::= <e><<e> | <e>><e>\n<e> ::= x", "cond: e < e / cond: e > e / e: x", 0),
    ("‹a› ::= x ‹a› | y", "a: x a / a: y", 0),
    ("«a» ::= x «a» | y", "a: x a / a: y", 0),
    ("<表达式> ::= <表达式>＋<项> | <项>\n<项> ::= i", "表达式: 表达式 + 项 / 表达式: 项 / 项: i", 0),
    ("S -> <NP> <VP>\n<NP> -> n\n<VP> -> v", "S: NP VP / NP: n / VP: v", 0),
    ("<digit> ::= 0|1|2|...|9", "digit: 0 / digit: 1 / digit: 2 / digit: 3 / digit: 4 / digit: 5 / digit: 6 / digit: 7 / digit: 8 / digit: 9", 0),
    ("<d> ::= 0 | ... | 9", "d: 0 / d: 1 / d: 2 / d: 3 / d: 4 / d: 5 / d: 6 / d: 7 / d: 8 / d: 9", 0),
    ("<d> ::= 0..9", "d: 0 / d: 1 / d: 2 / d: 3 / d: 4 / d: 5 / d: 6 / d: 7 / d: 8 / d: 9", 0),
    ("<d> ::= [0-9]", "d: [0-9]", 1),
    ("digit -> [0-9]", "digit: [0-9]", 1),
    ("<num> ::= <d> {<d>}\n<d> ::= 0 | 1", "num: d d+ / num: d / d: 0 / d: 1 / d+: d / d+: d+ d", 1),
    ("<if> ::= if <c> then <s> [ else <s> ]\n<c> ::= c\n<s> ::= s", "if: if c then s else s / if: if c then s / c: c / s: s", 1),
    ("0. S' → S\n1. S → a S\n2. | b", "S': S / S: a S / S: b", 0),
    ("S → aS | b;\nA → a.", "S: a S / S: b / A: a", 2),
    ("S→aS；A→b。", "S: a S / A: b", 1),
    ("S → aA A → b", "S: a A / A: b", 1),
    ("S → a A   A → b", "S: a A / A: b", 1),
    ("S → AB\tA → a\tB → b", "S: A B / A: a / B: b", 1),
    ("G[E]:\nE→E+T|T\nT→i", "E: E + T / E: T / T: i", 1),
    ("## Grammar\n```bnf\n<s> ::= a <s> | b\n```\nThis generates strings.", "s: a s / s: b", 1),
    ("S → a S | b\n-----\nA → a", "S: a S / S: b / A: a", 1),
    ("Start symbol: B\nA → a\nB → A b", "A: a / B: A b", 2),
    ("Expression grammar:\nexpr = term { \"+\" term } ;\nterm = \"x\" ;", "expr: term ('+' term)+ / expr: term / term: x / ('+' term)+: + term / ('+' term)+: ('+' term)+ + term", 1),
    ("Grammar 2.1: Expressions\nexpr ::= term ('+' term)*\nterm ::= 'x'", "expr: term ('+' term)+ / expr: term / term: x / ('+' term)+: + term / ('+' term)+: ('+' term)+ + term", 1),
    ("Grammar:\nexpr = \"x\" { \"+\" \"x\" } .", "expr: x ('+' 'x')+ / expr: x / ('+' 'x')+: + x / ('+' 'x')+: ('+' 'x')+ + x", 1),
    ("S → a S \\\n b | c", "S: a S b / S: c", 0),
    ("S ::= | a S | b", "S: / S: a S / S: b", 0),
    ("expr:\n  | expr '+' term\n  | term\nterm: 'x'", "expr: expr + term / expr: term / term: x", 1),
    ("S → a S or b", "S: a S or b", 2),
    ("E → E × E | E ÷ E | E − E | n", "E: E × E / E: E ÷ E / E: E - E / E: n", 0),
    ("E → E ∗ E | （ E ） | ｉｄ", "E: E * E / E: ( E ) / E: id", 0),
    ("S → \u{200E}a S | c", "S: a S / S: c", 0),
    ("S\u{202F}→\u{2009}a S | c", "S: a S / S: c", 0),
    ("Größe → groß Größe | ε", "Größe: groß Größe / Größe:", 0),
    ("句子 → 主语 谓语\n主语 → 我\n谓语 → 跑", "句子: 主语 谓语 / 主语: 我 / 谓语: 跑", 0),
    ("句子→主语谓语\n主语→我\n谓语→跑", "句子: 主语 谓语 / 主语: 我 / 谓语: 跑", 1),
    ("جملة → فعل جملة | ε", "جملة: فعل جملة / جملة:", 0),
    ("Σ → αΣβ | ε", "Σ: α Σ β / Σ:", 0),
    ("S → αSβ | γ", "S: α S β / S: γ", 0),
    ("А → аАб | ε", "А: а А б / А:", 0),
    ("S → a Ѕ | b", "S: a Ѕ / S: b", 1),
    ("S → 😀 S | 👍🏽", "S: 😀 S / S: 👍🏽", 0),
    ("S → deﬁne S | x", "S: define S / S: x", 0),
    ("expr → expr + trem | term\nterm → x", "expr: expr + trem / expr: term / term: x", 1),
    ("stmt → Expr ;\nstmt → x\nexpr → y", "stmt: Expr ; / stmt: x / expr: y", 2),
    ("[1] doc ::= item+ [ wfc: Unique ]\n[2] item ::= 'a' [ VC: Foo ]", "doc: item+ / item: a / item+: item / item+: item+ item", 0),
    ("num ::= [0-9]+", "num: [0-9]+", 1),
    ("expr ::= num ('+' num)*\nnum ::= [0-9]+", "expr: num ('+' num)+ / expr: num / ('+' num)+: + num / ('+' num)+: ('+' num)+ + num", 1),
    ("expr ::= name '=' name\nname ::= [a-zA-Z_] [a-zA-Z0-9_]*", "expr: name = name", 1),
    ("s ::= str+\nstr ::= '\"' [^\"]* '\"'", "s: str+ / str+: str / str+: str+ str", 1),
    ("s ::= 'a' ws 'b'\nws ::= (#x20 | #x9)+", "s: a ws b", 1),
    ("s ::= 'a' [+-] 'b'", "s: a [+-] b", 2),
    ("s ::= c+\nc ::= [a-z] - 'q'", "s: c+ / c+: c / c+: c+ c", 1),
    ("s = 3 * \"a\", \"b\";", "s: a a a b", 0),
    ("s = letter - \"b\";\nletter = \"a\" | \"b\" | \"c\";", "s: a / s: c / letter: a / letter: b / letter: c", 1),
    ("s = ? any character ?, \"b\";", "s: any character b", 1),
    ("s = (/ \"a\" /), (: \"b\" :);", "s: a 'b'+ / s: a / s: 'b'+ / s: / 'b'+: b / 'b'+: 'b'+ b", 0),
    ("s = digit { digit } .\ndigit = \"0\" … \"9\" .", "s: digit digit+ / s: digit / digit+: digit / digit+: digit+ digit", 1),
    ("s = digit+ ;\ndigit = '0'..'9' ;", "s: digit+ / digit+: digit / digit+: digit+ digit", 1),
    ("s = \"a\" | ;", "s: a / s:", 0),
    ("stmt = IF expr THEN stmt [ELSE stmt] END | x.\nexpr = y.", "stmt: IF expr THEN stmt ELSE stmt END / stmt: IF expr THEN stmt END / stmt: x / expr: y", 1),
    ("A = B {B}.\nB = b.", "A: B B+ / A: B / B: b / B+: B / B+: B+ B", 1),
    ("S → a* b+", "S: 'a'+ 'b'+ / S: 'b'+ / 'a'+: a / 'a'+: 'a'+ a / 'b'+: b / 'b'+: 'b'+ b", 1),
    ("expr: term ('+' term)*\nterm: NAME", "expr: term ('+' term)+ / expr: term / term: NAME / ('+' term)+: + term / ('+' term)+: ('+' term)+ + term", 1),
    ("list:\n  ( items_opt )\nitems:\n  x", "list: ( items_opt ) / items: x", 2),
    ("digit: one of\n  0 1 2 3", "digit: 0 / digit: 1 / digit: 2 / digit: 3", 1),
    ("digit: one of 0 1 2 3", "digit: 0 / digit: 1 / digit: 2 / digit: 3", 1),
    ("S -> NP VP [1.0]\nNP -> 'a' [0.5] | 'b' [0.5]\nVP -> 'v' [1.0]", "S: NP VP / NP: a / NP: b / VP: v", 1),
];

#[test]
fn spellings_of_one_grammar_agree_and_only_guesses_are_reported() {
    let (list, nested) = ("S: a S / S: b", "S: a S b / S:");
    let kinds = [
        (PLAIN, list, false),
        (REPORTED, list, true),
        (EMPTY, nested, false),
        (EMPTY_REPORTED, nested, true),
    ];
    for (sources, expected, is_reported) in kinds {
        for source in sources {
            let Language { grammar, warnings, .. } = read(source);
            assert_eq!(
                (&*rules(&grammar), !warnings.is_empty()),
                (expected, is_reported),
                "{source}"
            );
        }
    }
}

#[test]
fn other_grammars_are_read_as_meant() {
    for &(source, expected, count) in OTHERS {
        let Language { grammar, warnings, .. } = read(source);
        assert_eq!(
            (&*rules(&grammar), warnings.len()),
            (expected, count),
            "{source}: {warnings:?}"
        );
    }
}

/// The source, the title of a fix, and the rules after it.
#[rustfmt::skip]
const FIXES: &[(&str, &str, &str)] = &[
    ("S -> a S | e", "Make it ε", "S: a S / S:"),
    ("S -> a S | empty", "Make it a terminal", "S: a S / S: empty"),
    ("S -> a T;\nT -> b;", "Make it a terminal", "S: a T ; / T: b ;"),
    ("S -> a ; | b ;", "Take it out", "S: a / S: b"),
    ("Z → S$\nS → aS | b", "Make it a terminal", "Z: S $ / S: a S / S: b"),
    ("S → aS | skip S", "Make it a terminal", "S: a S / S: skip S"),
    ("S -> a\n   b", "Make it an alternative", "S: a / S: b"),
    ("s:\n  a\n  b", "Join the lines", "s: a b"),
    ("s -> a t t -> b", "Start a rule here", "s: a t / t: b"),
    ("S → a A → b", "Make it a terminal", "S: a A → b"),
    ("S → aS / b", "Make it a terminal", "S: a S / b"),
    ("S -> a / b", "Make it `|`", "S: a / S: b"),
    ("S -> a || b", "Make it one", "S: a / S: / S: b"),
    ("E -> E // E | n", "Make it a terminal", "E: E // E / E: n"),
    ("S -> a   # mod", "Make it a terminal", "S: a # mod"),
    ("S ->\n | a S\n | b", "Add an empty alternative", "S: / S: a S / S: b"),
    ("S -> a\nthen some words", "Join it to the rule above", "S: a then some words"),
    ("l -> x { , x }", "Read as textbook", "l: x { , x }"),
    ("<s> ::= a [ b ] ; (c)", "Read as ebnf", "s: a b ; ( c ) / s: a ; ( c )"),
    ("S -> A B\nA -> aa\nB -> b", "Read as letters", "S: A B / A: a a / B: b"),
    ("s ::= 'a'? [bc]", "Make it an option", "s: a bc / s: a / s: bc / s:"),
    ("sum -> trem + trem\nterm -> x", "Change it to `term`", "sum: term + term / term: x"),
    ("<a> ::= <list-item>\n<list item> ::= x", "Change it to `list item`", "a: list item / list item: x"),
];

#[test]
fn the_other_reading_is_one_fix_away() {
    for &(source, title, expected) in FIXES {
        let Language { warnings, notation, .. } = read(source);
        let fix = warnings.iter().filter_map(|it| it.fix.as_ref()).find(|it| it.title == title);
        let fix = fix.unwrap_or_else(|| panic!("{source}: {warnings:?}"));
        let mut text = String::from(source);
        fix.edits.iter().rev().for_each(|(span, insert)| text.replace_range(span.range(), insert));
        let fixed = Language::read(&text, fix.notation.or(Some(notation))).expect(&text);
        assert_eq!(rules(&fixed.grammar), expected, "{text}");
    }
}

#[test]
fn names_that_differ_by_design_are_no_slips() {
    for source in [
        "If -> if x",
        "s -> ids\nids -> id ids | id",
        "number -> x\nnumber -> NUMBER",
        "expr1 -> expr2",
        "list -> last0 | fist",
    ] {
        assert_eq!(read(source).warnings, [], "{source}");
    }
}

/// The source, texts that it accepts, and texts that it rejects.
#[rustfmt::skip]
const CHARACTERS: &[(&str, &[&str], &[&str])] = &[
    ("sum ::= num ('+' num)*\nnum ::= [0-9]+", &["1 + 23"], &["1 2", "a"]),
    ("E -> E + num | num\nnum -> [1-9][0-9]*", &["10 + 2"], &["01"]),
    ("s ::= 'if' Name\nName ::= Letter (Letter | Digit)*\nLetter ::= [a-z]\nDigit ::= [0-9]", &["if iffy2"], &["if 2", "if a b"]),
    ("v ::= '[' v* ']' | '\"' [^\"#xA]* '\"'", &["[\"a ]\" \"\"]"], &["\"a\nb\""]),
    ("s ::= n+\nn ::= sign? [0-9]+ ([eE] sign? [0-9]+)?\nsign ::= '+' | '-'", &["-1e+5 2E3"], &["1e", "- 1"]),
    ("s ::= 'x' [0-9]* [a-c]? s?", &["x", "x12 x b", "x1a"], &["x ab"]),
    ("s ::= c+\nc ::= [a-z] - ('q' | [x-z]) | #x21", &["ab!"], &["q", "y"]),
    ("s = word .\nword = letter { letter } .\nletter = \"a\" … \"z\" | \"/\" .", &["a/z"], &["a z"]),
    ("s = 2 * (2 * \"a\", \"b\"), d - \"0\";\nd = \"0\" | \"1\";", &["aabaab1"], &["aabaab0", "aab1"]),
    ("<n> ::= [+|-] <d> {<d>}\n<d> ::= 0 | 1", &["-10", "1"], &["+"]),
    ("<e> → <t> {(+ | -) <t>}\n<t> → id | ( <e> ) | id := id", &["id + (id - id)", "id := id"], &["id id"]),
];

#[test]
fn characters_counts_and_bare_signs_mean_what_their_dialects_say() {
    for &(source, good, bad) in CHARACTERS {
        let parser = Parser::new(read(source));
        for text in good.iter().chain(bad) {
            let document = Document::new(parser.clone(), text, Options::default()).unwrap();
            assert_eq!(document.accepted(), good.contains(text), "{source} on {text}");
        }
    }
}

/** Yacc files, read and written, against the real Bison. */

import { readdirSync } from "node:fs";
import { Grammar, NOTATIONS } from "parsescope";
import { expect, test } from "vitest";
import { bisonSummary, ourSummary } from "../bison";
import { random, readFile } from "./support";

const FEATURES = readFile("tests/cases/features.y");

const show = (grammar: Grammar) =>
  grammar.rules().map(({ lhs, rhs }) => [`${lhs}:`, ...rhs].join(" "));
const trees = (source: string, text: string) => Grammar.read(source).parse(text).countTrees();

test("a file with every feature has Bison's rules, states and conflicts", () => {
  const grammar = Grammar.read(FEATURES);
  expect(grammar.notation).toBe("yacc");
  expect(show(grammar).slice(0, 5)).toEqual([
    "line.item: exp \n",
    "$@1:",
    "@2:",
    "$@3:",
    "line.item: ID $@1 ASSIGN @2 exp $@3",
  ]);
  for (const kind of ["lalr1", "lr1"] as const) {
    expect(ourSummary(grammar, kind)).toEqual(bisonSummary(FEATURES, kind));
  }
});

/** Rules over three nonterminals and four tokens, with any precedence and with actions. */
function randomFile(seed: number): string {
  const next = random(seed);
  const pick = (words: string[]) => words[next(words.length)] ?? "";
  const tokens = ["'a'", "B", '"c"', "'+'"];
  const levels = tokens
    .filter(() => next(4) > 0)
    .map((it) => `%${pick(["left", "right", "nonassoc", "precedence"])} ${it}`);
  const rules = ["s", "x", "y"].map((lhs) => {
    const symbols = () =>
      Array.from({ length: next(5) }, () => pick([...tokens, "s", "x", "y", lhs, "{}"]));
    // We keep a rule once that is given twice, where Bison has a conflict.
    const sides = new Set([pick(tokens), ...[0, 1, 2].map(() => symbols().join(" "))]);
    const annotated = [...sides].map((it) => `${it} {}${next(4) ? "" : ` %prec ${pick(tokens)}`}`);
    return `${lhs}: ${annotated.join(" | ")}${pick([";", ""])}`;
  });
  const habit = next(8) ? "" : "%no-default-prec";
  return [`%token B C "c" ${habit}`, ...levels, "%%", ...rules].join("\n");
}

/** In a cell that `%nonassoc` has made an error, Bison still counts the other reductions as rivals. */
function hasCrowdedError(grammar: Grammar, kind: "lalr1" | "lr1"): boolean {
  const states = grammar.automaton(kind).states([...Array(grammar.table(kind).stateCount).keys()]);
  return states.some(
    (it) => it.reductions.length > 2 && it.settled.some(({ winner }) => winner === "neither"),
  );
}

test("random files have Bison's states and conflicts, and keep them when exported", () => {
  for (let seed = 0; seed < 120; seed++) {
    const source = randomFile(seed * 7919);
    const grammar = Grammar.read(source);
    // Bison 3.8 builds a wrong LR(1) automaton for some grammars that have useless symbols.
    const isReduced = grammar.sets().director.every((tokens) => tokens.length > 0);
    const kind = isReduced && seed % 2 ? "lr1" : "lalr1";
    const summary = ourSummary(grammar, kind);
    const { conflicts, ...sizes } = bisonSummary(source, kind);
    expect(summary, source).toMatchObject(
      hasCrowdedError(grammar, kind) ? sizes : { ...sizes, conflicts },
    );
    const plain = Grammar.read(grammar.export("textbook").source, { notation: "textbook" });
    expect(ourSummary(Grammar.read(plain.export("yacc").source), kind), source).toEqual(summary);
    for (const conflict of grammar.table(kind, { count: 3 }).conflicts) {
      expect(grammar.automaton(kind).counterexample(conflict, { steps: 200 }).sides).toHaveLength(
        2,
      );
    }
  }
}, 300_000);

test("a token is typed by its name, its alias or a pattern", () => {
  const file = (line: string) => `%token NUM LE "<="\n${line}\n%%\ne: NUM "<=" NUM | error ;`;
  expect(["NUM <= NUM", "NUM LE NUM", "error"].map((it) => trees(file(""), it))).toEqual([
    1n,
    1n,
    1n,
  ]);
  expect(trees(file("%token NUM /[0-9]+/"), "1<=23")).toBe(1n);
  expect(trees(file("// %token NUM /[0-9]+/\n// %skip /_/"), "1_LE_2")).toBe(1n);
  expect(trees(file("// %token NUM /* old */"), "1 <= 2")).toBe(0n);
});

test("%dprec drops a reading only in favour of one with a higher number", () => {
  const file = (a: string, b: string) => `%%\ns: x ${a} | y ${b} ;\nx: 'a' ;\ny: 'a' ;`;
  for (const engine of ["glr", "earley"] as const) {
    expect(Grammar.read(file("%dprec 1", "%dprec 7")).parse("a", { engine }).tree(0)).toBe(
      "(s (y a))",
    );
  }
  expect(trees(file("%dprec 1", "%dprec 7"), "a")).toBe(1n);
  expect(trees(file("%dprec 2", "%dprec 2"), "a")).toBe(2n);
  expect(trees(file("%merge <f>", "%dprec 2"), "a")).toBe(2n);
});

test("an excerpt and the oldest syntax are read", () => {
  expect(show(Grammar.read("e : e '+' N { $$ = $1 + $3; }\n  | N"))).toEqual(["e: e + N", "e: N"]);
  const old = "%term A, B\n%< A\n%binary B\n%%\ns : A B %= A = { go(); } ;\n | B";
  expect(show(Grammar.read(old))).toEqual(["s: A B", "s: B"]);
});

test.each([
  ["%%\ns: a { if (x) { }", "2:6: This `{` is not closed"],
  ["%{\nint x;\n%%\ns: a", "1:1: This `%{` is not closed"],
  ["%%\ns: a %empty", "2:6: `%empty` stands"],
  ["%%\ns: a ; b", "2:8: The rule has ended"],
  ["%%\ns: a + b", "2:6: `+` means nothing in yacc"],
  ["%token s\n%%\ns: 'a'", "1:8: `s` is declared a token, but has a rule"],
])("%j is refused with its place and cause", (source, message) => {
  expect(() => Grammar.read(source)).toThrow(message);
});

test("a transformed file is a file that Bison takes", () => {
  const { source, notes } = Grammar.read(FEATURES).transform("remove-left-recursion");
  expect(notes).toContain("All code and types are left out.");
  expect(ourSummary(Grammar.read(source))).toEqual(bisonSummary(source));
});

const HOSTILE = `S -> '<img onerror="x">' __proto__ '=1+1' error 'S' | E' '\\\\' '%%' '*/' 'ε'\nE' -> "'" ⟨a b⟩\n⟨a b⟩ -> ε`;
const examples = readdirSync("grammars").map((name) => [name, readFile(`grammars/${name}`)]);

test.each(
  [...examples, ["hostile names", HOSTILE]].filter(([, it]) => !it?.includes("%unstructured")),
)(
  "%s is exported and read back",
  (_, source = "") => {
    const grammar = Grammar.read(source, { filters: { names: false } });
    const texts = grammar.sentences(12).sentences.flatMap(({ text }) => text ?? []);
    for (const notation of NOTATIONS.filter((it) => it !== "grammophone")) {
      const exported = grammar.export(notation);
      const again = Grammar.read(exported.source, { notation, filters: { names: false } });
      if (notation === "yacc") expect(ourSummary(again)).toEqual(bisonSummary(exported.source));
      else expect(again.rules(), notation).toEqual(grammar.rules());
      if (exported.notes.length === 0) expect(ourSummary(again)).toEqual(ourSummary(grammar));
      for (const text of texts) {
        expect(again.parse(text).accepted, `${notation}: ${text}`).toBe(
          grammar.parse(text).accepted,
        );
      }
    }
  },
  60_000,
);

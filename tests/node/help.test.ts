/** What the help says can be written is read that way. */

import { Grammar } from "parsescope";
import { expect, test } from "vitest";
import { FILTERS, OPERATORS, RULES, SAMPLES, TOKENS } from "../../web/src/help/samples";

test.each(SAMPLES)("the $notation sample is guessed, and takes its input", (sample) => {
  const grammar = Grammar.read(sample.grammar);
  expect([grammar.notation, grammar.warnings]).toEqual([sample.notation, []]);
  expect(grammar.parse(sample.input).countTrees()).toBe(1n);
});

test("each arrow and each spelling of the empty string is one", () => {
  const [[arrows], , [empties]] = RULES;
  for (const source of arrows.flatMap((to) => empties.map((it) => `S ${to} a | ${it}`))) {
    const sides = Grammar.read(source)
      .rules()
      .map(({ rhs }) => rhs);
    expect(sides, source).toEqual([["a"], []]);
  }
});

test("each operator of EBNF has the sentences that its meaning says", () => {
  const sentences = new Map([
    ["An option", ["", "a"]],
    ["Any number", ["", "a", "a a"]],
    ["At least one", ["a", "a a", "a a a"]],
    ["A group", ["a", "b"]],
    ["Any number, with a separator between them", ["", "a", "a , a"]],
    ["At least one, with a separator between them", ["a", "a , a", "a , a , a"]],
  ]);
  for (const [spellings, meaning] of OPERATORS) {
    for (const spelling of spellings) {
      const found = Grammar.read(`s = ${spelling} ;`, { notation: "ebnf" }).sentences(3).sentences;
      expect(
        found.map(({ text }) => text),
        spelling,
      ).toEqual(sentences.get(meaning));
    }
  }
});

test("the directives for tokens make a grammar together", () => {
  const rules = ["group -> ( text )", "S -> NUM group"];
  const grammar = Grammar.read([...TOKENS.flatMap(([it]) => it), ...rules].join("\n"));
  expect(grammar.parse("12 ( any ( thing ) )").accepted).toBe(true);
});

test("and so do those that settle ambiguity", () => {
  const all = FILTERS.flatMap(([spellings]) => spellings);
  const isAnnotation = (it: string) => /^%(prec|prefer|avoid)\b/.test(it);
  const source = [
    ...all.filter((it) => !isAnnotation(it)),
    "%left NAME",
    "%token ID /[a-z]+/",
    "S -> ID | S + S | S - S | S ^ S | S < S | else",
    ...all.filter(isAnnotation).map((it, index) => `  | ${"! ".repeat(index + 1)}${it}`),
  ].join("\n");
  expect(Grammar.read(source).parse("a + b ^ c ^ d").countTrees()).toBe(1n);
});

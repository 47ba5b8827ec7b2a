/** Filters through the package: their stages, their reasons, and the choice points that they leave. */

import { Grammar } from "parsescope";
import { expect, test } from "vitest";
import { readFile } from "./support";

const c = readFile("grammars/c.grammar");

test("a stage can be switched off", () => {
  const source = "%left +\nE -> E + E | n";
  const trees = (filters) => Grammar.read(source, { filters }).parse("n + n + n").countTrees();
  expect([trees({}), trees({ names: false }), trees({ precedence: false })]).toEqual([1n, 1n, 2n]);
  expect(() => trees({ semantic: false })).toThrow(/"semantic".*precedence, preference, names/);
  expect(Grammar.read(c).outline().filters).toEqual({
    precedence: true,
    preference: false,
    names: true,
  });
});

test("a declaration settles a choice point, and the reason points at it", () => {
  const doc = Grammar.read(c).parse("/* 😀 */\nvoid f(void) { T * x; }");
  const [open, ...others] = doc.openChoices();
  expect([open?.phrase.text, open?.line, open?.readings.length, others]).toEqual([
    "T * x;",
    2,
    2,
    [],
  ]);
  const leaves = (reading) =>
    doc
      .readingScene({ choice: 0, reading, budget: 99 })
      .nodes.filter((it) => it.shape.kind === "token");
  expect([leaves(0).length, leaves(1).length]).toEqual([4, 4]);
  expect(() => leaves(2)).toThrow(/no reading 2/);

  doc.edit(8, 8, "typedef int T;");
  expect([doc.countTrees(), doc.openChoices()]).toEqual([1n, []]);
  const { nodes } = doc.dagScene({ focus: doc.length, budget: 200 });
  expect(nodes.flatMap(({ filtered }) => filtered ?? [])).toEqual([
    { message: "`T` is a type, declared on line 1", declaration: { from: 20, to: 21 } },
  ]);
});

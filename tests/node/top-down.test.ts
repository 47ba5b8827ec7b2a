/** The top-down engines, the cursor and incomplete grammars, through the package. */

import { Grammar } from "parsescope";
import { describe, expect, test } from "vitest";
import { parse, random, readFile, SUMS } from "./support";

const PASCAL = readFile("grammars/pascal.grammar");
const DECLINED = expect.objectContaining({ name: "DeclinedError" });

describe("the LL(1) table", () => {
  test("is numbered by the outline of the top-down lowering", () => {
    const grammar = Grammar.read("list = '[' 'x'* ']' ;");
    const { symbols, rules } = grammar.topDown().outline();
    const name = (symbol: number) => symbols[symbol]?.name;
    const cells = grammar
      .ll1Rows()
      .flatMap(({ symbol, entries }) =>
        entries.map(({ token, rule, byFirst }) => [
          name(symbol),
          name(token),
          rules[rule]?.rhs.length,
          byFirst,
        ]),
      );
    expect(cells).toEqual([
      ["list", "[", 3, true],
      ["'x'*", "x", 2, true],
      ["'x'*", "]", 0, false],
    ]);
    expect(grammar.ll1Rows({ from: 1, count: 5 })).toHaveLength(1);
  });

  test("explains a conflict, and its remedy leaves none", () => {
    const grammar = Grammar.read("S -> A a\nA -> a | ε");
    const conflicts = grammar.table("ll1").conflicts.flatMap((it) => grammar.ll1Conflicts(it));
    expect(conflicts).toMatchObject([{ kind: "first/follow", rules: [2, 3] }]);
    expect(conflicts[0]?.explanation).toContain("`a` can also follow `A`");
    expect(grammar.ll1Conflicts({ row: 99, column: 99 })).toEqual([]);
    expect(() => grammar.generate("c")).toThrow(DECLINED);
    expect(Grammar.read(grammar.remedy()?.source ?? "").table("ll1").conflicts).toEqual([]);
  });
});

test.each(["ll1", "backtrack", "cursor"] as const)("%s explains left recursion", (engine) => {
  expect(() => parse(SUMS, "id", { engine })).toThrow(DECLINED);
  expect(() => parse(SUMS, "id", { engine })).toThrow(/`E` is left-recursive/);
});

test("a trace says which steps a dead end took back", () => {
  const { steps } = parse("S -> bab | bA\nA -> d | cA", "bcd", {
    engine: "backtrack",
  }).topDownScene();
  expect(steps.slice(0, 7).map(({ action, undone }) => [action.kind, undone])).toEqual([
    ["predict", 2],
    ["match", 2],
    ["deadEnd", undefined],
    ["predict", undefined],
    ["match", undefined],
    ["predict", 6],
    ["deadEnd", undefined],
  ]);
});

test("a trace covers only its window", () => {
  const doc = parse("S -> é S | ε", "é ".repeat(1000), { engine: "ll1" });
  const { steps, stepsBefore, cutShort } = doc.topDownScene({ from: 1000, to: 1005 });
  expect([stepsBefore, cutShort]).toEqual([1000, true]);
  expect(steps.map(({ lookahead }) => lookahead.span.from)).toEqual([
    1000, 1000, 1002, 1002, 1004, 1004,
  ]);
});

test("each tree of an ambiguous text has derivations of its own", () => {
  const grammar = Grammar.read("E -> E + E | x");
  const { symbols } = grammar.outline();
  const doc = grammar.parse("x + x + x");
  const third = (tree: number, rightmost: boolean) =>
    doc
      .derivation({ tree, rightmost })
      .forms[2]?.symbols.map((it) => symbols[it]?.name)
      .join("");
  expect([third(0, false), third(1, false)].sort()).toEqual(["E+E+E", "x+E"]);
  expect([third(0, true), third(1, true)].sort()).toEqual(["E+E+E", "E+x"]);
  expect(() => doc.derivation({ tree: 2 })).toThrow(/no tree 2/);
});

describe("the engine that follows the cursor", () => {
  test("places its templates and errors in UTF-16 units", () => {
    const doc = parse(PASCAL, "{😀} if ) a", { engine: "cursor" });
    expect(doc.cursorMarks()).toMatchObject({
      templates: [{ gap: { from: 11, to: 11 }, text: "then ‹stmt› end" }],
      errors: [{ span: { from: 8, to: 9 }, isDisplaced: false }],
    });
  });

  test("draws every step of any edit, and agrees with the batch parser", () => {
    const grammar = Grammar.read(PASCAL);
    const pieces = ["if ", "a", " then ", ":=", "1;", " end", "(", ")", "{é😀}", "é", "\n", "", ""];
    const doc = grammar.parse("a := 1; while a do b := 2; end", { engine: "cursor", record: true });
    const pick = random(7);
    for (let round = 0; round < 600; round++) {
      const from = pick(doc.length + 1);
      const to = Math.min(doc.length, from + pick(doc.length > 60 ? 12 : 3));
      if (round % 4 === 0) doc.moveCursor(from);
      else doc.edit(from, to, pieces[pick(pieces.length)] ?? "");
      const { steps } = doc.cursorScene();
      expect(steps.at(-1)?.action.kind).toBe("suspend");
      for (const { span, text, shape } of steps.flatMap(({ nodes, queue }) => [
        ...nodes,
        ...queue,
      ])) {
        if (span && shape === "token")
          expect(doc.text().slice(span.from, span.to).length).toBe(text.length);
      }
      const batch = grammar.parse(doc.text(), { engine: "ll1" });
      expect(doc.errors[0], doc.text()).toEqual(batch.errors[0]);
      batch.free();
    }
  });

  test("refuses misuse", () => {
    expect(() => parse(PASCAL, "", { engine: "cursor" }).moveCursor(1)).toThrow(RangeError);
    expect(() => parse(PASCAL, "", { engine: "cursor" }).cursorScene()).toThrow(/record/);
    expect(() => parse(PASCAL, "").cursorMarks()).toThrow(/"cursor"/);
    expect(() => parse(PASCAL, "").topDownScene()).toThrow(/"ll1"/);
  });
});

test("an incomplete grammar gives its completion, and another gives none", () => {
  const grammar = Grammar.read("%unstructured U\nA -> b B | c D\nB -> b | D\nD -> U");
  expect(grammar.completion()?.lines).toContainEqual({
    text: "U = U_first U_body* ;",
    isNew: true,
  });
  expect(grammar.completion()?.resolutions).toEqual([{ token: 1, kept: 3, struck: 4 }]);
  expect(grammar.parse("b ¿ b", { engine: "ll1" }).tree()).toBe("(A b (B (D (U ¿ b))))");
  expect(() => grammar.parse("b b")).toThrow(DECLINED);
  expect(() => grammar.substring("b b")).toThrow(DECLINED);
  expect(Grammar.read(SUMS).completion()).toBeUndefined();
});

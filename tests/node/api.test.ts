/** The boundary: what the package returns, how it counts offsets, and how it refuses misuse. */

import { execFileSync } from "node:child_process";
import { GENERAL_ENGINES, Grammar, GrammarError } from "parsescope";
import { describe, expect, test } from "vitest";
import { parse, random, readFile, SUMS } from "./support";

describe("a grammar", () => {
  test("gives its notation and its rules", () => {
    const grammar = Grammar.read("S → aSb | ε");
    expect(grammar.notation).toBe("letters");
    expect(grammar.rules()).toEqual([
      { lhs: "S", rhs: ["a", "S", "b"] },
      { lhs: "S", rhs: [] },
    ]);
    expect(Grammar.read("S → aSb | ε", { notation: "textbook" }).rules()[0]?.rhs).toEqual(["aSb"]);
  });

  test("that is broken throws its errors, placed in UTF-16 units", () => {
    const source = "s = '😀' ;\nt = '😀' ) ;";
    const read = () => Grammar.read(source, { notation: "ebnf" });
    const from = source.indexOf(")");
    const diagnostics = [expect.objectContaining({ from, to: from + 1, line: 2, column: 10 })];
    expect(read).toThrow(GrammarError);
    expect(read).toThrow(expect.objectContaining({ diagnostics }));
  });

  test("warns of a useless symbol, and still works", () => {
    const grammar = Grammar.read("S -> é\nU -> b");
    expect(grammar.warnings).toMatchObject([{ from: 7, to: 8, line: 2, column: 1 }]);
    expect(grammar.parse("é").accepted).toBe(true);
  });

  test("is highlighted even when it is broken", () => {
    const kinds = Grammar.highlight("s = 'é' s ) ;", { notation: "ebnf" }).map(({ kind }) => kind);
    expect(kinds.slice(0, 4)).toEqual(["nonterminal", "operator", "terminal", "nonterminal"]);
  });
});

describe.each(GENERAL_ENGINES)("a document of %s", (engine) => {
  test("lists its trees", () => {
    const doc = parse(SUMS, "id + id * id", { engine });
    expect([doc.tree(0), doc.tree(1n)].sort()).toEqual([
      "(E (E (E id) + (E id)) * (E id))",
      "(E (E id) + (E (E id) * (E id)))",
    ]);
  });

  test("places an error in UTF-16 units, across CRLF", () => {
    const doc = parse("S -> '😀' S | x", "😀\r\n😀 x x", { engine });
    expect(doc.errors).toMatchObject([{ from: 9, to: 10, line: 2, column: 6 }]);
  });

  test("takes several edits in the offsets of one text", () => {
    const doc = parse(SUMS, "id + id", { engine });
    doc.editAll([
      { from: 7, to: 7, insert: " + id" },
      { from: 0, to: 0, insert: "id * " },
    ]);
    expect([doc.text(), doc.countTrees()]).toEqual(["id * id + id + id", 5n]);
  });

  test("joins the halves of a surrogate pair that are typed apart", () => {
    const doc = parse("S -> '😀'", "", { engine });
    doc.edit(0, 0, "\ude00");
    expect(doc.accepted).toBe(false);
    doc.edit(0, 0, "\ud83d");
    expect(doc.accepted).toBe(true);
    doc.edit(1, 1, "x");
    expect([doc.accepted, doc.text()]).toEqual([false, "\ud83dx\ude00"]);
    doc.edit(1, 2, "");
    expect(doc.accepted).toBe(true);
  });

  test("loses nothing through random edits that split pairs", () => {
    const grammar = Grammar.read("S -> S T | ε\nT -> '😀' | '😁' | é | '\ufffd'");
    const units = ["😀", "😁", "\ud83d", "\ude00", "\ude01", "é", "\r\n", "\ufffd", "", ""];
    const pick = random(16);
    let text = "\ud83d😀";
    const doc = grammar.parse(text, { engine });
    for (let round = 0; round < 2000; round++) {
      const [a = 0, b = 0, c = 0, d = 0] = Array.from({ length: 4 }, () =>
        pick(text.length + 1),
      ).sort((x, y) => x - y);
      const [first = "", second = ""] = [units[pick(units.length)], units[pick(units.length)]];
      const [to, end] = [Math.min(b, a + 2), Math.min(d, c + 2)];
      doc.editAll([
        { from: a, to, insert: first },
        { from: c, to: end, insert: second },
      ]);
      text = text.slice(0, a) + first + text.slice(to, c) + second + text.slice(end);
      const fresh = grammar.parse(text, { engine });
      expect([doc.text(), doc.errors[0]], `round ${round}`).toEqual([text, fresh.errors[0]]);
      fresh.free();
    }
  });

  test("parses, counts, prints, draws and frees arrays nested 100,000 deep", () => {
    const depth = 100_000;
    const text = "[".repeat(depth) + "]".repeat(depth);
    const doc = parse(readFile("grammars/json.grammar"), text, { engine });
    expect(doc.countTrees()).toBe(1n);
    expect(doc.tree().match(/array/g)).toHaveLength(depth);
    expect(doc.dagScene({ focus: depth, budget: 50 }).nodes.length).toBeLessThan(200);
    doc.edit(depth, depth, "1");
    expect(doc.countTrees()).toBe(1n);
    doc.free();
  });
});

test("a window holds the asked number of tokens, around the offset", () => {
  const doc = parse("S -> S é | é", "é ".repeat(1000));
  const shifted = (offset: number) =>
    doc.stackScene(doc.around(offset, 12)).columns.flatMap((it) => it.shifted?.span.from ?? []);
  for (const offset of [0, 1000, 1998]) {
    expect(shifted(offset)).toContain(offset);
    expect(shifted(offset).length).toBeGreaterThanOrEqual(12);
    expect(shifted(offset).length).toBeLessThanOrEqual(14);
  }
  expect(parse(SUMS, " id ").around(1, 12)).toEqual({ from: 0, to: 4 });
});

test("a reading of a choice point leads to the tree that takes it", () => {
  const doc = parse(SUMS, "id + id * id");
  const scene = (tree: bigint) => doc.dagScene({ focus: 0, budget: 50, tree });
  const choice = (tree: bigint) => scene(tree).nodes.find(({ shape }) => shape.kind === "choice");
  const id = choice(0n)?.id ?? "";
  expect(choice(doc.treeChoosing(0, id, 1) ?? 0n)?.shape).toEqual({ kind: "choice", chosen: [1] });
  expect(doc.treeChoosing(0, id, 2)).toBeUndefined();
});

describe("misuse", () => {
  const doc = () => parse(SUMS, "id + id");
  const untyped = <Type>(value: unknown) => value as Type;

  test.each<[string, () => unknown, RegExp]>([
    ["a range past the end", () => doc().edit(0, 8, ""), /to must be .* 0 to 7, not 8/],
    ["a negative offset", () => doc().edit(-1, 0, ""), /from must be .* not -1/],
    ["a fraction", () => doc().edit(0.5, 1, ""), /whole number/],
    ["a backward range", () => doc().edit(3, 2, ""), /ends before it starts/],
    ["no text to insert", () => doc().edit(0, 0, untyped(undefined)), /must be a string/],
    ["a tree too many", () => doc().tree(1), /no tree 1: it has 1/],
    ["a negative tree", () => doc().tree(-1), /whole number/],
    ["a tree of a rejected text", () => parse(SUMS, "+").tree(), /rejected/],
    ["an unknown engine", () => parse(SUMS, "", { engine: untyped("cyk") }), /"cyk".*glr, earley/],
    ["an unknown notation", () => Grammar.read(SUMS, { notation: untyped("x") }), /textbook/],
    ["a grammar that is no string", () => Grammar.read(untyped(7)), /must be a string/],
    ["lists of GLR", () => doc().earleyScene({ focus: 0, lists: 1, budget: 1 }), /"earley"/],
  ])("%s is refused", (_name, misuse, message) => {
    expect(misuse).toThrow(message);
  });

  test("edits that are refused leave the text alone", () => {
    const kept = doc();
    const overlapping = [0, 1].map((from) => ({ from, to: 2, insert: "" }));
    expect(() => kept.editAll(overlapping)).toThrow(/overlap at offset 1/);
    const tooLong = () => kept.edit(0, 0, " ".repeat(2 ** 24));
    expect(tooLong).toThrow(expect.objectContaining({ name: "LimitError" }));
    expect([kept.text(), kept.accepted]).toEqual(["id + id", true]);
  });

  test("use after free is refused, and freeing twice is harmless", () => {
    const grammar = Grammar.read(SUMS);
    const freed = grammar.parse("id");
    for (const handle of [freed, freed, grammar, grammar]) handle.free();
    expect(() => freed.accepted).toThrow("This document has been freed.");
    expect(() => grammar.parse("id")).toThrow("This grammar has been freed.");
  });

  test("use before init is refused", () => {
    const script = 'import { Grammar } from "parsescope"; Grammar.read("S -> a");';
    const run = () =>
      execFileSync(process.execPath, ["--input-type=module", "-e", script], { stdio: "pipe" });
    expect(run).toThrow(/await init\(\)/);
  });
});

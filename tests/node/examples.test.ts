/** Every bundled example does what its header says, and the JSON grammar is RFC 8259. */

import { readdirSync } from "node:fs";
import { GENERAL_ENGINES, Grammar, LR_KINDS } from "parsescope";
import { describe, expect, test } from "vitest";
import { firstExample } from "../../web/src/examples";
import { catalogue } from "../../web/src/examples/catalogue";
import { readExample } from "../../web/src/examples/format";
import { search } from "../../web/src/examples/search";
import { random, readFile } from "./support";

describe.each(readdirSync("grammars"))("%s", (name) => {
  const file = readFile(`grammars/${name}`);
  const example = readExample(name, file);

  test("is the same grammar with and without its header, and has no warning", () => {
    const [whole, shown] = [Grammar.read(file), Grammar.read(example.grammar)];
    expect(shown.rules()).toEqual(whole.rules());
    expect([...whole.warnings, ...shown.warnings]).toEqual([]);
  });

  test("has buttons that tell its inputs apart", () => {
    const labels = example.inputs.map(({ label }) => label);
    expect(new Set(labels).size).toBe(labels.length);
    for (const [, start] of labels.flatMap((label) => [...label.matchAll(/^`(.*)…`$/g)])) {
      const alike = example.inputs.filter(({ text }) =>
        text.replace(/\s+/g, " ").startsWith(start),
      );
      expect(alike, start).toHaveLength(1);
    }
  });

  test.each(GENERAL_ENGINES)("gives its expected results with %s", (engine) => {
    const grammar = Grammar.read(example.grammar);
    expect(example.inputs.length).toBeGreaterThan(0);
    for (const { text, trees } of example.inputs) {
      expect(grammar.parse(text, { engine }).countTrees(), text).toBe(trees);
    }
  });

  test.each(["ll1", "cursor"] as const)("gives them with %s too, or is not LL(1)", (engine) => {
    const grammar = Grammar.read(example.grammar);
    for (const { text, trees } of example.inputs) {
      const count = () => grammar.parse(text, { engine }).countTrees();
      if (grammar.table("ll1").conflictCount > 0) expect(count).toThrow(/is not LL\(1\)/);
      else expect(count(), text).toBe(trees);
    }
  });
});

describe("the gallery", () => {
  const found = (query: string) => search(catalogue, query).map(({ title }) => title);
  const read = (title: string) => catalogue.find((it) => it.title === title).grammar;

  test("begins with the first view's example, and keeps each group together", () => {
    expect(catalogue[0]).toEqual(firstExample);
    expect(catalogue.length).toBeGreaterThanOrEqual(20);
    const firsts = catalogue.filter(({ group }, index) => group !== catalogue[index - 1]?.group);
    expect(firsts).toHaveLength(new Set(catalogue.map(({ group }) => group)).size);
  });

  // The page knows an open example by its grammar.
  test.each(["title", "order", "grammar"] as const)("has no %s twice", (field) => {
    expect(new Set(catalogue.map((it) => it[field])).size).toBe(catalogue.length);
  });

  test("opens every workspace and top-down parser, and covers five papers", () => {
    const views = catalogue.map(({ workspace = "parse", settings }) =>
      workspace === "top-down" ? (settings.topDown ?? "ll1") : workspace,
    );
    const parsers = ["parse", "ll1", "backtrack", "cursor", "bottom-up", "fragment"];
    expect(new Set(views)).toEqual(new Set([...parsers, "grammar", "tests"]));
    expect(new Set(catalogue.flatMap(({ paper }) => paper ?? [])).size).toBe(5);
  });

  test("is searched by every word, whatever its case and accents", () => {
    expect(found("  ")).toHaveLength(catalogue.length);
    expect(found("SCHROER")).toEqual(["Director sets"]);
    expect(found("leo earley")).toEqual(["Right recursion"]);
    expect(found("lr(0)")).toEqual(["Shift and reduce"]);
    expect(found("ll1")).toEqual(found("LL(1)"));
    expect(found("ll1")).toContain("Predictive parsing");
    expect(found("earley zebra")).toEqual([]);
  });

  test.each([
    ["Shift and reduce", "lr0"],
    ["SLR is not enough", "lalr1"],
    ["LALR is not enough", "lr1"],
  ])("%s needs just the %s table", (title, kind) => {
    const grammar = Grammar.read(read(title));
    expect(LR_KINDS.find((it) => grammar.table(it).conflictCount === 0)).toBe(kind);
  });

  test("the cures that its notes promise work", () => {
    const conflicts = (source: string, kind: "ll1" | "lalr1") =>
      Grammar.read(source).table(kind).conflictCount;
    for (const [title, kind, cure] of [
      ["A Bison file", "lalr1", (it: string) => it.replace("%left '*'", "%left '*' '/'")],
      ["A common prefix", "ll1", (it: string) => Grammar.read(it).remedy().source],
      [
        "Removing left recursion",
        "ll1",
        (it: string) => Grammar.read(it).transform("remove-left-recursion").source,
      ],
    ] as const) {
      expect(conflicts(read(title), kind), title).toBeGreaterThan(0);
      expect(conflicts(cure(read(title)), kind), title).toBe(0);
    }
  });
});

test("a faulty header is refused, with the file's name", () => {
  expect(() => readExample("a.grammar", "// title: A\n\nS -> a")).toThrow(/a\.grammar.*no order/);
  expect(() => readExample("a.grammar", '// input: "a" maybe\n\nS -> a')).toThrow(/cannot read/);
  const misfit = '// input: "a b" is rejected\n// edited: "b" to "c" after "a "\n\nS -> a';
  expect(() => readExample("a.grammar", misfit)).toThrow(/does not fit/);
});

test("json.grammar agrees with JSON.parse on valid texts and on mutations of them", () => {
  const grammar = Grammar.read(readFile("grammars/json.grammar"));
  const seeds = [
    '{"a": [1, -0.5e+10, true], "": {}}',
    ' [ "\\u00e9\\n\\/\\"", null ,false,[] ]\r\n',
    '"é😀\u007f"',
    "-0E-0",
  ];
  const pieces = [
    ..."{}[],:\"\\/ubx019.eE+- \t\n\r\f\v\0\u001f\u00a0\ufeff\u2028٣'",
    "",
    "",
    "true",
  ];
  const pick = random(8259);
  const verdicts = { true: 0, false: 0 };
  for (let round = 0; round < 6000; round++) {
    const seed = seeds[round % seeds.length] ?? "";
    const at = pick(seed.length + 1);
    const text = seed.slice(0, at) + pieces[pick(pieces.length)] + seed.slice(at + pick(2));
    const doc = grammar.parse(text);
    expect(doc.countTrees(), JSON.stringify(text)).toBe(isJson(text) ? 1n : 0n);
    verdicts[`${doc.accepted}`]++;
    doc.free();
  }
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(1000);
});

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

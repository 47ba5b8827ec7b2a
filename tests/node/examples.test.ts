/** Every bundled example does what its header says, and the JSON grammar is RFC 8259. */

import { readdirSync } from "node:fs";
import { GENERAL_ENGINES, Grammar } from "parsescope";
import { describe, expect, test } from "vitest";
import { readExample } from "../../web/src/examples/format";
import { random, readFile } from "./support";

describe.each(readdirSync("grammars"))("%s", (name) => {
  const file = readFile(`grammars/${name}`);
  const example = readExample(name, file);

  test("is the same grammar with and without its header, and has no warning", () => {
    const [whole, shown] = [Grammar.read(file), Grammar.read(example.grammar)];
    expect(shown.rules()).toEqual(whole.rules());
    expect([...whole.warnings, ...shown.warnings]).toEqual([]);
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

test("a faulty header is refused, with the file's name", () => {
  expect(() => readExample("a.grammar", "// title: A\n\nS -> a")).toThrow(/a\.grammar.*no order/);
  expect(() => readExample("a.grammar", '// input: "a" maybe\n\nS -> a')).toThrow(/cannot read/);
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

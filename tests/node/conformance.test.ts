/** Each engine against answers that were worked out by brute force, parsing afresh and by edits. */

import { type Document, ENGINES, GENERAL_ENGINES, Grammar } from "parsescope";
import { describe, expect, test } from "vitest";
import { readFile } from "./support";

interface Input {
  text: string;
  trees: string;
  errorAt?: number | "end";
  substring?: boolean;
}

interface Case {
  name: string;
  grammar: string;
  inputs: Input[];
  classes?: { ll1: boolean };
}

const cases = readFile("tests/cases/grammars.jsonl")
  .trim()
  .split("\n")
  .map((line): Case => JSON.parse(line));

function check(doc: Document, { text, trees, errorAt }: Input): void {
  expect(doc.accepted, text).toBe(trees !== "0");
  expect(doc.countTrees(), text).toBe(trees === "infinite" ? Infinity : BigInt(trees));
  if (errorAt === undefined) return;
  expect(doc.errors[0]?.from, text).toBe(errorAt === "end" ? text.length : errorAt);
}

/** Backspaces to where the texts part, and types the rest. */
function retype(doc: Document, text: string): void {
  const before = doc.text();
  let same = 0;
  while (same < before.length && before[same] === text[same]) same++;
  for (let end = before.length; end > same; end--) doc.edit(end - 1, end, "");
  for (const key of text.slice(same)) doc.edit(doc.length, doc.length, key);
}

describe.each(ENGINES)("%s", (engine) => {
  const isGeneral = GENERAL_ENGINES.some((it) => it === engine);
  test.each(cases.filter(({ classes }) => isGeneral || classes?.ll1))(
    "$name",
    ({ grammar: source, inputs }) => {
      const grammar = Grammar.read(source, { notation: "textbook" });
      const edited = grammar.parse("", { engine });
      for (const input of inputs) {
        const fresh = grammar.parse(input.text, { engine });
        check(fresh, input);
        retype(edited, input.text);
        check(edited, input);
        if (input.trees === "1") expect(edited.tree()).toBe(fresh.tree());
        fresh.free();
      }
      edited.free();
      grammar.free();
    },
  );
});

test.each(cases)("substrings of $name", ({ grammar: source, inputs }) => {
  const grammar = Grammar.read(source, { notation: "textbook" });
  for (const { text, substring } of inputs.filter((it) => it.text && it.substring !== undefined)) {
    const fragment = grammar.substring(text);
    expect(fragment.accepted, text).toBe(substring);
    expect(
      fragment.completions(1).some((form) => form.includes(text)),
      text,
    ).toBe(substring);
    fragment.free();
  }
  grammar.free();
});

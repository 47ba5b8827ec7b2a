/** The generated parsers are compiled and run, and print what the LL(1) engine finds. */

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Grammar, TARGETS, type Target } from "parsescope";
import { afterAll, describe, expect, test } from "vitest";
import { readExample } from "../../web/src/examples/format";
import { random, readFile } from "./support";

const folder = mkdtempSync(join(tmpdir(), "parsescope-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Writes the program, and gives the command that runs it. */
function install(target: Target, source: string): [string, ...string[]] {
  const file = join(
    folder,
    { c: "parser.c", python: "parser.py", javascript: "parser.mjs" }[target],
  );
  writeFileSync(file, source);
  if (target !== "c") return [target === "python" ? "python3" : process.execPath, file];
  const program = join(folder, "parser");
  execFileSync("cc", ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", file, "-o", program]);
  return [program];
}

function example(name: string) {
  const { grammar, inputs } = readExample(name, readFile(`grammars/${name}.grammar`));
  return { name, source: grammar, texts: inputs.map(({ text }) => text) };
}

const cases = [
  ...["predictive", "pascal", "unstructured", "latex"].map(example),
  {
    name: "awkward names and tokens",
    source: String.raw`
      main = ('??/' | '"' | '\\' | '*/' | '@' | 'é😀' | '\n' | 'end' | 'END' | <a b> | a_b | fail)* ;
      <a b> = '(' main ')' ;
      a_b = quoted ** ',' ';' ;
      fail = '%s' match? '.' ;
      %token quoted /«[^»]*»/
      %token match /[0-9]+/
      %skip / +/`,
    texts: [
      '??/ " \\ */ @ é😀 \n end END',
      "( «a\t\u0001 b» , «\u00a0» , «\u007f\u0085\b😀» , «\ufeff» ; ) %s 1 . ;",
      "é😀 \n é😀 é",
    ],
  },
  {
    name: "resolved conflicts",
    source: "%unstructured U\nA -> b B | c C\nB -> b | D\nC -> c | D\nD -> d | U",
    texts: ["b c d", "b b d", "c b ¿"],
  },
  { name: "an empty language", source: "S -> a S", texts: ["", "a"] },
];

describe.each(TARGETS)("in %s", (target) => {
  test.each(cases)("$name", { timeout: 120_000 }, ({ source, texts }) => {
    const grammar = Grammar.read(source);
    const [command, ...args] = install(target, grammar.generate(target).source);
    const pick = random(5);
    const mutants = texts.map((text) => [...text].toSpliced(pick(text.length + 1), 1).join(""));
    const sentences = grammar.randomSentences(3).flatMap(({ text }) => text ?? []);
    for (const input of [...texts, ...mutants, ...sentences]) {
      const doc = grammar.parse(input, { engine: "ll1" });
      const { status, stdout, stderr } = spawnSync(command, args, { input, encoding: "utf8" });
      const [error] = doc.errors;
      if (!error) {
        expect([status, stdout], input).toEqual([0, `${doc.tree()}\n`]);
        continue;
      }
      // The programs count columns in characters, and the package in UTF-16 units.
      const column = [...input.slice(error.from - error.column + 1, error.from)].length + 1;
      expect([status, stderr.split(" ")[0]], input).toEqual([1, `${error.line}:${column}:`]);
    }
  });

  test("each rule's lines predict it and call its members", () => {
    const { source, rules } = Grammar.read("S -> a S | ε").generate(target);
    const lines = rules[1]?.map((line) =>
      source
        .split("\n")
        [line]?.trim()
        .replace(/^(\/\/|#) |;$/g, ""),
    );
    expect(lines?.slice(1)).toEqual(["match(T_A)", "parse_S()"]);
    expect(lines?.[0]).toMatch(/^S .+ S/);
  });
});

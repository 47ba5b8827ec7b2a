/** Each limit ends its work with its name, in a process that has a cap on time and on memory. */

import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { explodingLr1 } from "../generated";

const MEGABYTES = 1024;

/** What `body` returns or throws. It has `Grammar` and `data`. */
function capped(body: string, data: unknown = null): string {
  const script = `
    import { readFileSync } from "node:fs";
    import { Grammar, init, onProgress } from "parsescope";
    await init();
    const data = JSON.parse(readFileSync(0, "utf8"));
    try { console.log((() => { ${body} })()); } catch (error) { console.log(String(error)); }`;
  const caps = [`--wasm-max-mem-pages=${16 * MEGABYTES}`, "--max-old-space-size=512"];
  const options = { input: JSON.stringify(data), encoding: "utf8", timeout: 50_000 } as const;
  return execFileSync(
    process.execPath,
    [...caps, "--input-type=module", "-e", script],
    options,
  ).trim();
}

test.each([
  ["2,097,152 bytes in a grammar", `S -> a${" ".repeat(2 ** 21)}`],
  ["20,000 rules", `S -> ${[...Array(20_001).keys()].join(" | ")}`],
  ["20,000 rules", `%%\ns: ${"{} ".repeat(20_002)};`],
  ["bytes for the automaton of the tokens", "%token a /[ab]*a[ab]{40}/\nS -> a"],
  ["bytes for the automaton of the tokens", "%token a /((a{999}){999}){999}/\nS -> a"],
])("a grammar is refused at %s", (limit, source) => {
  expect(capped("Grammar.read(data)", source)).toMatch(new RegExp(`^GrammarError.*${limit}`));
});

test("an exploding LR(1) automaton reports its progress, and then its limit", () => {
  const body = `
    const units = new Set();
    onProgress(({ unit }) => units.add(unit));
    const grammar = Grammar.read(data);
    try { grammar.table("lr1"); } catch (error) { return [...units, error, grammar.table("lalr1").stateCount].join(" | "); }`;
  expect(capped(body, explodingLr1(30))).toMatch(
    /^LR states \| LimitError.*64,999 LR states. \| \d+$/,
  );
});

test.each(["glr", "earley"])("%s gives up on a long input of S -> S S S | x | ε", (engine) => {
  const body = `Grammar.read("S -> S S S | x | ε").parse("x".repeat(100_000), { engine: data })`;
  expect(capped(body, engine)).toMatch(/^LimitError.*derivations/);
});

test("an input may have 16 MB, nested to any depth, and no more", () => {
  const parse = (text: string) => `return Grammar.read("S -> ( S ) | x").parse(${text}).accepted`;
  expect(
    capped(parse(`"(".repeat(2 ** 20) + "x" + ")".repeat(2 ** 20) + " ".repeat(14 * 2 ** 20 - 1)`)),
  ).toBe("true");
  expect(capped(parse(`"x" + " ".repeat(2 ** 24)`))).toMatch(
    /^LimitError.*16,777,216 bytes of input/,
  );
});

/** A start, and a piece that is repeated after it for half a million characters. */
const REPETITIVE: [string, string][] = [
  ["S -> ", "(* "],
  ["s = 'a' ", "[ "],
  ["s = 'a' ", "? "],
  ["s = 'a' ", "2 * ("],
  ["s = 'a' ", "(/ "],
  ["<s> ::= ", "< a "],
  ["S -> ", "a { "],
  ["S \\to ", "\\langle "],
  ["S \\to ", "\\\\ "],
  ["S \\to ", "$ "],
  ["S -> ", "aS"],
  ["S -> ", "A -> "],
  ["S -> a\n", "some other words\n"],
  ["S -> ", "⟨"],
  ["S -> ", "-"],
  ["", "1. "],
  ["", "\n"],
  ["```\n```\n", "x"],
  ["s ::= 'a' ", "[a-z] "],
  ["s ::= 'a' ", "[a-z]? "],
  ["S -> ", "a  ( "],
  ["%%\ns: {", '" \\" \''],
  ["%%\ns: ", "[a "],
  ["%%\n", "%left "],
  ["%%\ns: {", "$<"],
  ["S -> ", "«"],
];

test.each(REPETITIVE)("%j and then %j over and over is read or refused", (start, piece) => {
  const source = start + piece.repeat(Math.floor(500_000 / piece.length));
  expect(capped("return Grammar.read(data).notation", source)).toMatch(/^(GrammarError|[a-z]+$)/);
});

/** Sets, tables, sentences and transformations, as the package gives them. */

import { Grammar, LR_KINDS, TABLE_KINDS, TRANSFORMS } from "parsescope";
import { expect, test } from "vitest";
import { statements } from "../generated";
import { readFile, SUMS } from "./support";

const HANDOUT = "S → AB\nA → Ca | ε\nB → cB'\nB' → aACB' | ε\nC → b | ε";
const MERGED = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";

test("the handout's FIRST and FOLLOW sets", () => {
  const { nullable, first, follow, director } = Grammar.read(HANDOUT).sets();
  const show = (sets: Map<string, string[]>) =>
    [...sets].map(([name, members]) => `${name}:${members.toSorted().join("")}`).join(" ");
  expect(nullable).toEqual(["A", "B'", "C"]);
  expect(show(first)).toBe("S:abc A:ab B:c B':a C:b");
  expect(show(follow)).toBe("S:$ A:$abc B:$ B':$ C:$a");
  expect(director.at(-1)).toEqual(["$", "a"]);
});

test("a member has its reasons, and what is no member has none", () => {
  const grammar = Grammar.read(HANDOUT);
  const number = (name: string) => grammar.outline().symbols.findIndex((it) => it.name === name);
  const why = (owner: string, token: string) =>
    grammar.reasons({ set: "follow", owner: number(owner), token: number(token) });
  expect(why("A", "c")?.map(({ kind }) => kind)).toEqual(["precedes", "begins"]);
  expect(why("B", "c")).toBeUndefined();
  expect(grammar.reasons({ set: "director", owner: 999, token: 1 })).toBeUndefined();
  expect(grammar.rounds()[0]).toMatchObject({ round: 1, symbol: number("A"), tokens: [] });
});

test("tables agree with the conformance cases, and each LR kind drives GLR", () => {
  const cases = readFile("tests/cases/grammars.jsonl").trim().split("\n");
  for (const { grammar: source, classes, states, inputs } of cases.map((it) => JSON.parse(it))) {
    if (!classes) continue;
    const grammar = Grammar.read(source, { notation: "textbook" });
    for (const kind of TABLE_KINDS) {
      expect(grammar.table(kind).conflicts.length === 0, `${kind} ${source}`).toBe(classes[kind]);
    }
    for (const table of LR_KINDS) {
      expect(grammar.table(table).stateCount).toBe(table === "lr1" ? states.lr1 : states.lr0);
      const doc = grammar.parse(inputs[0].text, { table });
      expect(String(doc.countTrees())).toBe(inputs[0].trees.replace("infinite", "Infinity"));
      doc.free();
    }
    grammar.free();
  }
});

test("a conflict that merging causes names the merged states", () => {
  const grammar = Grammar.read(MERGED);
  const [conflict] = grammar.table("lalr1").conflicts;
  expect(conflict).toEqual({ kind: "reduce/reduce", token: "d", row: 6, column: 2 });
  const automaton = grammar.automaton("lalr1");
  const example = conflict && automaton.counterexample(conflict);
  expect(example?.cause).toBe("merging");
  expect(example?.sides.map(({ sentence, offset }) => [sentence.text, offset])).toEqual([
    ["a c d", 4],
    ["b c d", 4],
  ]);
  expect(automaton.merged(6)).toEqual([6, 9]);
  expect(automaton.sources(6)).toEqual([2, 3]);
  expect(automaton.states([6])[0]?.items[0]).toEqual({ rule: 5, dot: 1, lookaheads: [2, 4] });
});

test.each([
  ["C", readFile("grammars/c.grammar"), LR_KINDS],
  ["6,000 states", statements(500), ["lalr1"] as const],
])("the inputs for the conflicts of %s make the stack fork there", (_, source, kinds) => {
  const grammar = Grammar.read(source);
  for (const table of kinds) {
    for (const conflict of grammar.table(table, { count: 20 }).conflicts) {
      const { sides } = grammar.automaton(table).counterexample(conflict, { steps: 5000 });
      const { sentence, offset = 0 } = sides.find((side) => side.hasToken) ?? {};
      if (!sentence) continue;
      const doc = grammar.parse(sentence.text ?? "", { table });
      const { steps, nodes } = doc.stackScene(doc.around(offset, 32));
      const forks = steps.flatMap(({ action, lookahead }) =>
        action.kind === "fork" && lookahead.span.from === offset ? nodes[action.node]?.state : [],
      );
      expect(forks, `${table} ${sentence.text}`).toContain(conflict.row);
    }
  }
});

test("sentences, ambiguity and comparisons", () => {
  const sums = Grammar.read(SUMS);
  const texts = sums.sentences(3).sentences.map(({ text }) => text);
  expect(texts).toEqual(["id", "id + id", "id * id"]);
  expect(Grammar.read(MERGED).sentences().all).toBe(true);
  expect(sums.randomSentences(5, { seed: 7 })).toEqual(sums.randomSentences(5, { seed: 7 }));
  expect(sums.ambiguity()).toMatchObject({ shortest: true, sentence: { text: "id + id + id" } });
  expect(sums.ambiguity({ length: 4 })).toEqual({ verdict: "unknown", length: 4 });
  expect(Grammar.read(MERGED).ambiguity()).toMatchObject({ verdict: "unambiguous", table: "lr1" });

  const layered = Grammar.read("E -> E + T | T\nT -> T * id | id");
  expect(sums.compare(layered, { length: 9 })).toEqual({ verdict: "unknown", length: 9 });
  expect(layered.compare(layered)).toEqual({ verdict: "equal" });
  expect(layered.compare(Grammar.read("E -> E + id | E * id | id | - id"))).toEqual({
    verdict: "different",
    only: "other",
    sentence: { tokens: ["-", "id"], text: "- id" },
  });
});

test.each(TRANSFORMS)("%s keeps the language of JSON", (kind) => {
  const json = Grammar.read(readFile("grammars/json.grammar"));
  const { source } = json.transform(kind, { symbol: "value" });
  expect(json.compare(Grammar.read(source), { length: 7 })).not.toHaveProperty("sentence");
});

test("bad arguments are refused by name", () => {
  const grammar = Grammar.read(SUMS);
  const automaton = grammar.automaton();
  expect(() => grammar.table("lr2" as never)).toThrow(/Unknown table "lr2"/);
  expect(() => grammar.parse("", { table: "ll1" as never })).toThrow(/Unknown table/);
  expect(() => grammar.transform("inline")).toThrow(/needs a symbol/);
  expect(() => grammar.transform("inline", { symbol: "id" })).toThrow(/no nonterminal `id`/);
  expect(() => grammar.compare("S -> a" as never)).toThrow(TypeError);
  expect(() => automaton.states([7])).toThrow(/no state 7/);
  expect(() => automaton.counterexample({ kind: "shift/reduce", row: 0, column: 1 })).toThrow(
    /no such conflict/,
  );
  grammar.free();
  expect(() => automaton.states([0])).toThrow(/freed/);
});

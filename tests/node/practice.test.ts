/** Practice marks as the core does, and its reasons are true, for every conformance grammar. */

import { Text } from "@codemirror/state";
import { Grammar, LR_KINDS } from "parsescope";
import { describe, expect, test } from "vitest";
import { whyNot } from "../../web/src/practice/absence";
import { markRow, type Reason } from "../../web/src/practice/feedback";
import { ll1Quiz } from "../../web/src/practice/ll1-quiz";
import { lrQuiz } from "../../web/src/practice/lr-quiz";
import { CUT_SHORT, ENDINGS, type Quiz } from "../../web/src/practice/quiz";
import { type SheetKind, sheetOf } from "../../web/src/practice/sheet";
import { Language } from "../../web/src/state/language";
import { practiceLl1, practiceLr } from "../../web/src/worker/services/practice";
import { readFile, SUMS } from "./support";

const OPTIONAL = "S -> A B c\nA -> a | ( S ) | ε\nB -> b B | ε";
const cases: { name: string; grammar: string; inputs: { text: string }[] }[] = readFile(
  "tests/cases/grammars.jsonl",
)
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

function solve(source: string) {
  const grammar = Grammar.read(source);
  const language = new Language(source, grammar.outline());
  return { grammar, language, sets: grammar.numberedSets() };
}

/** All the words of a reason, with those for a member that is not in its set. */
function wordsOf({ text, member }: Reason) {
  const { grammar, language } = solve(OPTIONAL);
  const absence = member && grammar.absence(member);
  if (!absence) return [text];
  const why = whyNot(member, absence, language);
  return [text, why.text, ...why.lines.map((it) => it.text)];
}

/** The feedback on one row, in which the entries that are named are made. */
function mark(kind: SheetKind, symbol: string, names: string[]) {
  const { language, sets } = solve(OPTIONAL);
  const row = sheetOf(kind, language, sets).find(({ owner }) => language.name(owner) === symbol);
  const made = row.entries.filter(({ member }) => {
    const token = member?.token === undefined ? "ε" : language.name(member.token);
    const rule = member?.set === "director" ? `${language.ruleText(member.owner)} on ` : "";
    return names.includes(rule + token);
  });
  expect(made).toHaveLength(names.length);
  const said = markRow({ kind, language }, row, new Set(made.map(({ key }) => key)));
  const words = [said.title, ...wordsOf(said), said.footnote];
  return words.filter(Boolean).join(" ");
}

test.each<[SheetKind, string, string[], RegExp]>([
  ["first", "S", ["a", "(", "b", "c"], /^`FIRST\(S\)` is right\.$/],
  ["first", "S", ["a", "("], /^`c` is missing from `FIRST\(S\)`\. This row has 1 more mistake/],
  ["first", "A", ["a", "("], /^`ε` is missing/],
  ["first", "A", [")"], /^`\)` does not belong.*only later, behind `\(`.*3 more mistakes/],
  ["first", "B", ["b", "ε", "c"], /It can come after `B`: that is FOLLOW/],
  ["first", "S", ["ε"], /^`ε` does not belong.*`c` is a token, and never vanishes/],
  ["first", "S", ["$"], /never in a FIRST set/],
  ["follow", "B", ["c", "ε"], /holds only tokens/],
  ["follow", "A", ["b", "c", "$"], /`A` is followed only by what is in `FIRST\(B\)` or `c`/],
  ["ll1-table", "B", ["B → b B on b", "B → ε on c"], /^The row of `B` is right/],
  ["ll1-table", "B", ["B → ε on $"], /It can vanish, but `\$` is not in `FOLLOW\(B\)`/],
  ["ll1-table", "B", ["B → b B on c"], /cannot vanish, so it does not count that `c` is in/],
])("%s of %s with %j", (kind, symbol, names, words) => {
  expect(mark(kind, symbol, names)).toMatch(words);
});

test("an entry is right just if the core has a chain for it, and else it has an absence", () => {
  for (const { name, grammar: source } of cases) {
    const { grammar, language, sets } = solve(source);
    for (const kind of ["first", "follow", "ll1-table"] as const) {
      for (const { member, isRight } of sheetOf(kind, language, sets).flatMap((it) => it.entries)) {
        expect(Boolean(member && grammar.reasons(member)), name).toBe(isRight);
        if (member) expect(Boolean(grammar.absence(member)), name).toBe(!isRight);
      }
    }
  }
});

test("what a set is said to get, in the reason for a wrong member, is just what it has", () => {
  let count = 0;
  for (const { name, grammar: source } of cases) {
    const { grammar, language, sets } = solve(source);
    const named = grammar.sets();
    const meaning = (word: string) => {
      const [, set, symbol] = /^(FIRST|FOLLOW)\((.+)\)$/.exec(word) ?? [];
      return set ? named[set.toLowerCase()].get(symbol) : [word];
    };
    for (const set of ["first", "follow"] as const) {
      for (const { owner, entries } of sheetOf(set, language, sets)) {
        const wrong = entries.find(({ member, isRight }) => member?.token && !isRight)?.member;
        if (!wrong) continue;
        const { lines } = whyNot(wrong, grammar.absence(wrong), language);
        const sources = lines.flatMap(({ text }) => {
          const list = /only (?:with|by) (.*?`)\.(?: |$)/.exec(text)?.[1] ?? "";
          return [...list.matchAll(/`(.+?)`/g)].flatMap(([, word]) => meaning(word));
        });
        expect(new Set(sources), name).toEqual(new Set(named[set].get(language.name(owner))));
        count++;
      }
    }
  }
  expect(count).toBeGreaterThan(300);
});

describe("steps", () => {
  const opening = (source: string, text: string, options: object) => ({
    open: { grammar: { source }, options, text },
    edits: [],
  });
  const ll1 = (source: string, text: string) => {
    const found = practiceLl1(opening(source, text, { engine: "ll1", recovery: "panic" }));
    const language = new Language(source, Grammar.read(source).topDown().outline());
    return "refusal" in found ? undefined : ll1Quiz(language, found, Text.of(text.split("\n")));
  };
  const lr = (source: string, text: string, table: (typeof LR_KINDS)[number] = "lalr1") => {
    const found = practiceLr(opening(source, text, { table }), table);
    return lrQuiz(solve(source).language, found, Text.of(text.split("\n")));
  };
  const labels = ({ questions }: Quiz) => questions.map(({ right }) => right.label).join(", ");
  const reason = ({ questions, moves }: Quiz, step: number, label: string) =>
    wordsOf(questions.at(step).explain(moves.find((it) => it.label.endsWith(label)))).join(" ");

  test("the LL(1) parser's moves, and why it makes no other", () => {
    const quiz = ll1(OPTIONAL, "a c");
    expect(labels(quiz)).toBe(
      "Predict S → A B c, Predict A → a, Match, Predict B → ε, Match, Accept",
    );
    expect(reason(quiz, 0, "Match")).toMatch(/the nonterminal `S` is on top/);
    expect(reason(quiz, 0, "A → a")).toMatch(/is for `A`, but `S` is on top/);
    expect(reason(quiz, 1, "A → ε")).toMatch(/`a` is not in `FOLLOW\(A\)`/);
    expect(reason(quiz, 1, "Error")).toMatch(/the table has `A → a`/);
    expect(reason(quiz, 2, "Accept")).toMatch(/still has `a`/);
    expect(reason(ll1(OPTIONAL, "b a c"), -1, "Error")).toMatch(/no rule for `B` on `a`/);
    expect(reason(ll1(OPTIONAL, "a @"), -1, "Match")).toMatch(/`@` is no token/);
  });

  test("an LR parser's moves, and why it makes no other", () => {
    const quiz = lr(OPTIONAL, "a c");
    expect(labels(quiz)).toBe(
      "Shift, Reduce 2: A → a, Reduce 6: B → ε, Shift, Reduce 1: S → A B c, Accept",
    );
    expect(reason(quiz, 0, "A → ε")).toMatch(/has `A → •`, but reduces it only on `c b`/);
    expect(reason(quiz, 0, "Accept")).toMatch(/does not have the complete item `S' → S •`/);
    expect(reason(quiz, 1, "Shift")).toMatch(/no item with the dot before `c`.*`A → a •`/);
    expect(reason(quiz, 1, "Conflict")).toMatch(/no second action/);
    expect(reason(lr(SUMS, "id + id * id"), -1, "Shift")).toMatch(/^The cell has 2 actions/);
    const settled = lr("%left +\nE -> E + E | id", "id + id + id");
    expect(reason(settled, 5, "Shift")).toMatch(/declarations chose the reduction/);
  });

  const short = (inputs: { text: string }[]) =>
    inputs.filter((it) => it.text.length < 30).slice(0, 3);

  test("the LL(1) exercise ends with the verdict, and only a conflict refuses it", () => {
    for (const { name, grammar: source, inputs } of cases) {
      const grammar = Grammar.read(source);
      for (const { text } of short(inputs)) {
        const verdict = grammar.parse(text).accepted ? "accept" : "error";
        const ending = ll1(source, text)?.questions.at(-1)?.right.kind;
        expect(ending, name).toBe(grammar.table("ll1").conflictCount > 0 ? undefined : verdict);
      }
    }
  });

  test.each(LR_KINDS)("the %s exercise has the stacks and moves that its table gives", (kind) => {
    const endings = new Set<string>();
    for (const { name, grammar: source, inputs } of cases) {
      const { grammar, language } = solve(source);
      const row = (state: number) => grammar.automaton(kind).states([state])[0];
      const target = (state: number, on: number) => new Map(row(state).transitions).get(on);
      for (const { text } of short(inputs)) {
        const tokens = text.match(/\S+/g) ?? [];
        const { questions, ending } = lr(source, text, kind);
        const stack = [0];
        for (const { stack: shown, right } of questions) {
          const top = stack.at(-1);
          const next = language.terminals.findLast(
            (it) => language.name(it) === (tokens[0] ?? "$"),
          );
          const rules = row(top).reductions.filter(([, on]) => on.includes(next));
          const actions = rules.map(([rule]) => (rule === 0 ? "accept" : rule));
          if (target(top, next) !== undefined) actions.push("shift");
          const action = actions.length > 1 ? "conflict" : (actions[0] ?? "error");
          expect([shown.split(" ").at(-1), right.rule ?? right.kind], `${name}: ${text}`).toEqual([
            `${top}`,
            action,
          ]);
          if (action === "shift") {
            stack.push(target(top, next));
            tokens.shift();
          } else if (typeof action === "number") {
            stack.length -= language.rhs(action).length;
            stack.push(target(stack.at(-1), language.lhs(action)));
          }
        }
        expect(ending, `${name}: ${text}`).not.toBe(CUT_SHORT);
        endings.add(ending);
      }
    }
    expect([...endings]).toEqual(expect.arrayContaining([...ENDINGS.values()]));
  });
});

/** Tests of a grammar: an input and what is expected of it. The page and the command share them. */

import type { Grammar } from "parsescope";
import * as v from "valibot";
import { counted } from "../ui/format";
import { isRefused, orRefused } from "../worker/refusal";

export const EXPECTATIONS = ["accepted", "rejected", "unambiguous"] as const;

/** `expect` may also be an exact number of trees, in digits, or "infinite". */
export const caseSchema = v.object({
  input: v.string(),
  expect: v.union([v.picklist(EXPECTATIONS), v.pipe(v.string(), v.regex(/^(\d+|infinite)$/))]),
});

export type Case = v.InferOutput<typeof caseSchema>;

export interface Outcome {
  passed: boolean;
  /** What came of the input. Backticks mark the grammar's words. */
  found: string;
}

const LINE =
  /^("(?:[^"\\]|\\.)*")\s+(?:is (accepted|rejected|unambiguous)|has (\d+|infinitely many) trees?)$/;

/** A case from a line like `"a b" is accepted` or `"a + a" has 2 trees`, if the line is one. */
export function readCase(line: string): Case | undefined {
  const [, quoted, word, count = ""] = LINE.exec(line) ?? [];
  try {
    const expect = word ?? (count === "infinitely many" ? "infinite" : count);
    return quoted === undefined ? undefined : { input: String(JSON.parse(quoted)), expect };
  } catch {
    return undefined;
  }
}

export const writeCase = ({ input, expect }: Case): string =>
  `${JSON.stringify(input)} ${describeExpectation(expect)}`;

export function describeExpectation(expect: string): string {
  if (expect === "infinite") return "has infinitely many trees";
  return /^\d/.test(expect) ? `has ${expect} tree${expect === "1" ? "" : "s"}` : `is ${expect}`;
}

/** The number of trees that `expect` asks for, if it asks for one number. */
export function expectedTrees(expect: string): bigint | number | undefined {
  if (/^\d/.test(expect)) return BigInt(expect);
  return { rejected: 0n, unambiguous: 1n, infinite: Infinity }[expect];
}

/** An input that passes a limit fails. */
export function runCase(grammar: Grammar, each: Case): Outcome {
  const outcome = orRefused(() => judge(grammar, each));
  return isRefused(outcome) ? { passed: false, found: outcome.refusal } : outcome;
}

function judge(grammar: Grammar, { input, expect }: Case): Outcome {
  const doc = grammar.parse(input);
  try {
    const [trees, wanted] = [doc.countTrees(), expectedTrees(expect)];
    const [error] = doc.firstErrors(1);
    return {
      passed: wanted === undefined ? doc.accepted : trees === wanted,
      found: error
        ? `Rejected at ${error.line}:${error.column}. ${error.message}`
        : `Accepted, with ${counted(trees, "tree")}.`,
    };
  } finally {
    doc.free();
  }
}

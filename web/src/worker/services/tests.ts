/** The worker's side of the Tests workspace. */

import { Grammar, type Notation } from "parsescope";
import { type Case, type Outcome, runCase } from "../../cases/case";
import { type GrammarSource, openGrammar } from "../open";
import { orRefused } from "../refusal";
import { readGrammar } from "./parse";

export interface ComparisonRequest {
  source: string;
  notation: Notation | undefined;
  steps: number;
}

export function runCases(source: GrammarSource, cases: Case[]): Outcome[] {
  const grammar = openGrammar(source);
  return cases.map((each) => runCase(grammar, each));
}

export function compareGrammars(
  own: GrammarSource,
  { source, notation, steps }: ComparisonRequest,
) {
  const reading = readGrammar(source, notation);
  if (!reading.outline) return { reading, comparison: undefined };
  const other = Grammar.read(source, { notation });
  try {
    return { reading, comparison: orRefused(() => openGrammar(own).compare(other, { steps })) };
  } finally {
    other.free();
  }
}

/** The worker's side of the Grammar workspace, and of the verdict under the grammar's editor. */

import { type Member, type Notation, TABLE_KINDS, type TransformKind } from "parsescope";
import { needsNotation } from "../notation";
import { type GrammarSource, openGrammar } from "../open";
import { isRefused, orRefused } from "../refusal";

const MOST_FAULTS = 60;
/** The verdict is worked out after every key, so its search is short. */
const VERDICT_STEPS = 200_000;
const RANDOM_SENTENCES = 12;

export interface TransformRequest {
  kind: TransformKind;
  symbol: string | undefined;
  into: string | undefined;
}

export function grammarVerdict(source: GrammarSource) {
  const grammar = openGrammar(source);
  const isIn = (kind: "ll1" | "lalr1") => {
    const table = orRefused(() => grammar.table(kind, { count: 0 }));
    return isRefused(table) ? undefined : table.conflictCount === 0;
  };
  const { verdict } = grammar.ambiguity({ steps: VERDICT_STEPS });
  return { verdict, ll1: isIn("ll1"), lalr1: isIn("lalr1") };
}

export function grammarDiagnosis(source: GrammarSource, steps: number) {
  const grammar = openGrammar(source);
  const faults = grammar.faults(MOST_FAULTS + 1);
  return {
    tables: TABLE_KINDS.map((kind) => ({
      kind,
      table: orRefused(() => grammar.table(kind, { count: 0 })),
    })),
    faults: faults.slice(0, MOST_FAULTS),
    hasMoreFaults: faults.length > MOST_FAULTS,
    ambiguity: grammar.ambiguity({ steps }),
  };
}

export function grammarSets(source: GrammarSource) {
  const grammar = openGrammar(source);
  return { sets: grammar.numberedSets(), gains: orRefused(() => grammar.rounds()) };
}

export const grammarExported = (source: GrammarSource, notation: Notation) =>
  orRefused(() => openGrammar(source).export(notation));

export const grammarReasons = (source: GrammarSource, member: Member) =>
  openGrammar(source).reasons(member);

/** The first `count` sentences, or with a seed some random ones. */
export function grammarSentences(source: GrammarSource, count: number, seed: number | null) {
  const grammar = openGrammar(source);
  if (seed === null) return grammar.sentences(count);
  return orRefused(() => ({
    sentences: grammar.randomSentences(RANDOM_SENTENCES, { seed }),
    all: false,
  }));
}

export function grammarTransformed(source: GrammarSource, { kind, ...options }: TransformRequest) {
  return orRefused(() => {
    const result = openGrammar(source).transform(kind, options);
    return { ...result, needsNotation: needsNotation(result.source, source.notation) };
  });
}

/** `parsescope check`: what kind of grammar is this, and what is wrong with it? */

import { type Ambiguity, type Fault, Grammar, GrammarError, TABLE_KINDS } from "parsescope";
import { counted } from "../../../web/src/ui/format";
import { CLASS_NAMES } from "../../../web/src/views/grammar/classes";
import { isRefused, orRefused } from "../../../web/src/worker/refusal";
import { type Answer, type Command, Misuse, oneOf } from "../command";
import { placed } from "../print";
import { readGrammarSource } from "../sources";
import { spell } from "./compare";

export const PROPERTIES = [...TABLE_KINDS, "unambiguous"] as const;

const FAULTS: Record<Fault["kind"], string> = {
  unproductive: "is unproductive",
  unreachable: "is unreachable",
  cycle: "derives itself",
  nullAmbiguity: "derives ε in more than one way",
  directLeftRecursion: "is directly left-recursive",
  indirectLeftRecursion: "is indirectly left-recursive",
  hiddenLeftRecursion: "has hidden left recursion",
};

export const check: Command = {
  operands: ["GRAMMAR"],
  options: ["notation", "is"],
  summary: "Says how the grammar was read, its faults, its classes, and whether it is ambiguous.",
  async run([file = ""], options) {
    const property = oneOf("is", options.is, PROPERTIES);
    const source = await readGrammarSource(file, options);
    try {
      return diagnose(Grammar.read(source.text, source.options), source.name, property);
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      const errors = error.diagnostics;
      return { yes: false, lines: errors.map((it) => placed(source.name, it)), data: { errors } };
    }
  },
};

function diagnose(grammar: Grammar, file: string, property?: (typeof PROPERTIES)[number]): Answer {
  const { notation, warnings } = grammar;
  const { symbols, start: first, rules } = grammar.outline();
  const [start, ruleCount] = [symbols[first]?.name, rules.length - 1];
  const faults = grammar
    .faults()
    .map(({ kind, symbol }) => ({ kind, symbol: symbols[symbol]?.name }));
  const ambiguity = grammar.ambiguity();
  const tables = TABLE_KINDS.map((kind) => {
    const table = orRefused(() => grammar.table(kind, { count: 0 }));
    if (isRefused(table)) return { kind, refusal: table.refusal };
    return { kind, states: table.stateCount, conflicts: table.conflictCount };
  });

  const asked = tables.find(({ kind }) => kind === property);
  if (asked?.refusal) throw new Misuse(asked.refusal);
  const isOpen = property === "unambiguous" && ambiguity.verdict === "unknown";
  if (isOpen) throw new Misuse(describeAmbiguity(ambiguity));
  const lines = [
    ...warnings.map((warning) => placed(file, warning, "warning")),
    `Read as ${notation}: ${counted(ruleCount, "rule")}, start ${start}`,
    ...faults.map(({ kind, symbol }) => `\`${symbol}\` ${FAULTS[kind]}`),
    ...tables.map(({ kind, refusal, states = 0, conflicts = 0 }) => {
      const verdict = conflicts === 0 ? "yes" : `no, ${counted(conflicts, "conflict")}`;
      const size = kind === "ll1" ? "" : ` (${counted(states, "state")})`;
      return `${CLASS_NAMES[kind]}: ${refusal ?? verdict + size}`;
    }),
    describeAmbiguity(ambiguity),
  ];
  return {
    yes: property === "unambiguous" ? ambiguity.verdict === property : !asked?.conflicts,
    lines,
    data: { errors: [], warnings, notation, rules: ruleCount, start, faults, tables, ambiguity },
  };
}

function describeAmbiguity(ambiguity: Ambiguity): string {
  switch (ambiguity.verdict) {
    case "ambiguous":
      return `Ambiguous: ${spell(ambiguity.sentence)} has more than one tree`;
    case "unambiguous":
      return `Unambiguous${ambiguity.byPrecedence ? ", once precedence is applied" : ""}`;
    case "unknown":
      return `No sentence of up to ${counted(ambiguity.length, "token")} is ambiguous; a longer one may be`;
  }
}

/** A grammar, read from text and ready to parse with. */

import type * as wire from "../pkg/parsescope.js";
import type { Diagnostic, Highlight, Notation, Outline, Stages } from "../pkg/parsescope.js";
import { GrammarHandle } from "../pkg/parsescope.js";
import {
  bounds,
  claim,
  type Member,
  nameSets,
  type SearchOptions,
  type Sets,
  TABLE_KINDS,
  type TableKind,
} from "./analysis.js";
import { Automaton } from "./automaton.js";
import { alive, checkInteger, checkOneOf, checkString } from "./checks.js";
import { Document, LR_KINDS, type ParseOptions } from "./document.js";
import { Fragment } from "./fragment.js";
import { checkReady } from "./init.js";
import { EarleyLists, type EarleyOptions } from "./lists.js";
import { type TransformOptions, transform } from "./transform.js";

export const NOTATIONS = [
  "textbook",
  "letters",
  "ebnf",
  "yacc",
  "grammophone",
] as const satisfies Notation[];

export const STAGES = ["precedence", "preference", "names"] as const satisfies (keyof Stages)[];

export const TARGETS = ["c", "python", "javascript"] as const satisfies wire.Target[];

export interface ReadOptions {
  /** Without one, the notation is guessed. */
  notation?: Notation | undefined;
  /** `false` switches a stage of the grammar's filters off. */
  filters?: Partial<Stages> | undefined;
}

/** The text is not a grammar. */
export class GrammarError extends Error {
  override readonly name = "GrammarError";
  /** Every error, in text order. */
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(
      diagnostics.map(({ line, column, message }) => `${line}:${column}: ${message}`).join("\n"),
    );
    this.diagnostics = diagnostics;
  }
}

export class Grammar {
  /** The notation that it was read in, given or guessed. */
  readonly notation: Notation;
  /** Guesses and likely slips, in text order. */
  readonly warnings: readonly wire.Warning[];
  #handle: GrammarHandle | undefined;

  /** @throws {GrammarError} */
  static read(source: string, { notation, filters = {} }: ReadOptions = {}): Grammar {
    checkSource(source, notation);
    for (const stage of Object.keys(filters)) checkOneOf("stage of filtering", stage, STAGES);
    const isOn = (stage: keyof Stages) => filters[stage] !== false;
    const stages = {
      precedence: isOn("precedence"),
      preference: isOn("preference"),
      names: isOn("names"),
    };
    try {
      return new Grammar(new GrammarHandle(source, notation, stages));
    } catch (thrown) {
      throw Array.isArray(thrown) ? new GrammarError(thrown) : thrown;
    }
  }

  /** What each piece of `source` is read as. The grammar may be broken. */
  static highlight(source: string, { notation }: ReadOptions = {}): Highlight[] {
    checkSource(source, notation);
    return GrammarHandle.highlight(source, notation);
  }

  private constructor(handle: GrammarHandle) {
    this.#handle = handle;
    this.notation = handle.notation();
    this.warnings = handle.warnings();
  }

  get #live(): GrammarHandle {
    return alive(this.#handle, "grammar");
  }

  /** The rules once EBNF is lowered. A literal is named by its spelling. */
  rules(): { lhs: string; rhs: string[] }[] {
    const { symbols, rules } = this.outline();
    const name = (symbol: number) => symbols[symbol]?.name ?? "";
    return rules.slice(1).map(({ lhs, rhs }) => ({ lhs: name(lhs), rhs: rhs.map(name) }));
  }

  /** The numbered symbols and rules that tokens and scenes refer to. */
  outline(): Outline {
    return alive(this.#handle, "grammar").outline();
  }

  /** Nullable, FIRST, FOLLOW and director sets, of the grammar without its useless rules. */
  sets(): Sets {
    return nameSets(this.outline(), this.numberedSets());
  }

  /** The same by the outline's numbers. */
  numberedSets(): wire.NumberedSets {
    return this.#live.sets();
  }

  /** The shortest chain of rules that puts a member in its set; undefined if it is not there. */
  reasons(member: Member): wire.SetReason[] | undefined {
    return this.#live.reasons(...claim(member));
  }

  /** Each rule that could have put a member in its set; undefined if it is there. */
  absence(member: Member): wire.Absence | undefined {
    return this.#live.absence(...claim(member));
  }

  /** Each addition to nullable, FIRST and FOLLOW, as they are found by hand. */
  rounds(): wire.Gain[] {
    return this.#live.rounds();
  }

  /** Useless symbols, cycles, null ambiguity and left recursion. */
  faults(most = 100): wire.Fault[] {
    checkInteger("most", most);
    return this.#live.faults(most);
  }

  /** The size and the conflicts of a table. It lists all of them, or `count` from number `from`. */
  table(kind: TableKind, { from = 0, count = 2 ** 31 } = {}): wire.Table {
    checkOneOf("table", kind, TABLE_KINDS);
    checkInteger("from", from);
    checkInteger("count", count);
    return this.#live.table(kind === "ll1" ? undefined : kind, from, count);
  }

  /** The states of an LR table. It lives as long as this grammar. */
  automaton(kind: wire.LrKind = "lalr1"): Automaton {
    checkOneOf("table", kind, LR_KINDS);
    return new Automaton(() => this.#live, kind);
  }

  /**
   * The same grammar with its EBNF lowered for top-down parsers, to be freed like any other. Their
   * scenes and the LL(1) table use the numbers of its outline.
   */
  topDown(): Grammar {
    return new Grammar(this.#live.topDown());
  }

  /** The rows of the LL(1) table: all of them, or `count` from number `from`. */
  ll1Rows({ from = 0, count = 2 ** 31 } = {}): wire.Ll1Row[] {
    checkInteger("from", from);
    checkInteger("count", count);
    return this.#live.ll1Rows(from, count);
  }

  /** The conflicts in one cell of the LL(1) table, each explained. */
  ll1Conflicts({ row, column }: { row: number; column: number }): wire.Ll1Conflict[] {
    checkInteger("row", row);
    checkInteger("column", column);
    return this.#live.ll1Conflicts(row, column);
  }

  /** Transformations that make it LL(1) or bring it closer, if a short search finds any. */
  remedy(): wire.Remedy | undefined {
    return this.#live.remedy();
  }

  /** A recursive-descent parser for it, if it is LL(1). */
  generate(target: wire.Target): wire.Program {
    checkOneOf("target", target, TARGETS);
    return this.#live.generate(target);
  }

  /** The complete grammar that it stands for; undefined unless it has `%unstructured`. */
  completion(): wire.CompletedGrammar | undefined {
    return this.#live.completion();
  }

  /** The shortest sentences, by length and then in the order of the terminals. */
  sentences(count = 20): wire.Sentences {
    checkInteger("count", count, 10_000);
    return this.#live.sentences(count);
  }

  /** Up to `count` sentences, each at most `spare` tokens longer than the shortest. */
  randomSentences(count = 20, { spare = 12, seed = 0 } = {}): wire.Sentence[] {
    checkInteger("count", count, 1000);
    checkInteger("spare", spare, 2000);
    checkInteger("seed", seed, 2 ** 32 - 1);
    return this.#live.randomSentences(count, spare, seed);
  }

  /** An ambiguous sentence, a proof that there is none, or how far the search looked. */
  ambiguity(options: SearchOptions = {}): wire.Ambiguity {
    return this.#live.ambiguity(...bounds(options));
  }

  /** A shortest sentence that only one of two grammars has, or how far they agree. */
  compare(other: Grammar, options: SearchOptions = {}): wire.Comparison {
    if (!(other instanceof Grammar)) throw new TypeError("Compare a grammar with another Grammar.");
    return this.#live.compare(other.#live, ...bounds(options));
  }

  /** The text of a grammar for the same language. This one stays as it is. */
  transform(kind: wire.TransformKind, options: TransformOptions = {}): wire.Transformed {
    return transform(this.#live, kind, options);
  }

  /** Its text in `notation`. In another than its own, EBNF is lowered and comments are left out. */
  export(notation: Notation): wire.Exported {
    checkOneOf("notation", notation, NOTATIONS);
    return this.#live.export(notation);
  }

  parse(text: string, options: ParseOptions = {}): Document {
    return new Document(alive(this.#handle, "grammar"), text, options);
  }

  /** Earley's lists alone, for a view of a long text: they are made as far as they are looked at. */
  earleyLists(text: string, options: EarleyOptions = {}): EarleyLists {
    return new EarleyLists(alive(this.#handle, "grammar"), text, options);
  }

  /** Parses `text` as any part of a sentence. */
  substring(text: string): Fragment {
    return new Fragment(alive(this.#handle, "grammar"), text);
  }

  /** Gives back its memory. Documents that it has parsed go on working. */
  free(): void {
    this.#handle?.free();
    this.#handle = undefined;
  }
}

function checkSource(source: string, notation: Notation | undefined): void {
  checkReady();
  checkString("A grammar", source);
  if (notation !== undefined) checkOneOf("notation", notation, NOTATIONS);
}

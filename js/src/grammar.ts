/** A grammar, read from text and ready to parse with. */

import type * as wire from "../pkg/parsescope.js";
import type { Diagnostic, Highlight, Notation, Outline, Stages } from "../pkg/parsescope.js";
import { GrammarHandle } from "../pkg/parsescope.js";
import { alive, checkOneOf, checkString } from "./checks.js";
import { Document, type ParseOptions } from "./document.js";
import { checkReady } from "./init.js";
import { type TransformOptions, transform } from "./transform.js";

export const NOTATIONS = ["textbook", "letters", "ebnf"] as const satisfies Notation[];

export const STAGES = ["precedence", "preference", "names"] as const satisfies (keyof Stages)[];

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
  readonly warnings: readonly Diagnostic[];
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

  /** The text of a grammar for the same language. This one stays as it is. */
  transform(kind: wire.TransformKind, options: TransformOptions = {}): wire.Transformed {
    return transform(alive(this.#handle, "grammar"), kind, options);
  }

  parse(text: string, options: ParseOptions = {}): Document {
    return new Document(alive(this.#handle, "grammar"), text, options);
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

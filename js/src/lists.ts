/** Earley's lists of a text, made only as far as they are looked at. There is no verdict or dag. */

import type * as wire from "../pkg/parsescope.js";
import { alive, checkInteger, checkString } from "./checks.js";
import { applyEdits } from "./edits.js";
import { type Edit, LoneHalves } from "./surrogates.js";

export interface EarleyOptions {
  /** Whether Earley keeps out predictions that cannot start with the next token. On unless given. */
  directorSets?: boolean | undefined;
  /** Whether Earley uses Leo's optimisation of right recursion. On unless given. */
  leo?: boolean | undefined;
}

/** At most `lists` lists around `focus`, with about `budget` items in all. */
export interface EarleyRequest {
  focus: number;
  lists: number;
  budget: number;
}

export function checkEarleyRequest({ focus, lists, budget }: EarleyRequest, length: number): void {
  checkInteger("The focus", focus, length);
  checkInteger("The number of lists", lists);
  checkInteger("The budget", budget);
}

export class EarleyLists {
  #handle: wire.ListsHandle | undefined;
  readonly #halves: LoneHalves;

  /** Use `grammar.earleyLists`. */
  constructor(grammar: wire.GrammarHandle, text: string, options: EarleyOptions) {
    const { directorSets = true, leo = true } = options;
    checkString("The input", text);
    this.#handle = grammar.earleyLists(text, Boolean(directorSets), Boolean(leo));
    this.#halves = new LoneHalves(text, (offset) => this.#live.unitAt(offset));
  }

  get #live(): wire.ListsHandle {
    return alive(this.#handle, "set of lists");
  }

  get length(): number {
    return this.#live.length();
  }

  /** All are given in the offsets of the present text. */
  editAll(edits: readonly Edit[]): void {
    applyEdits(edits, this.length, this.#halves, (ends, inserts) => this.#live.edit(ends, inserts));
  }

  scene(request: EarleyRequest): wire.EarleyScene {
    checkEarleyRequest(request, this.length);
    return this.#live.scene(request.focus, request.lists, request.budget);
  }

  /** Gives back its memory now, and not when it is collected. */
  free(): void {
    this.#handle?.free();
    this.#handle = undefined;
  }
}

/** A text that may be any part of a sentence, of the grammar as written: no filter applies. */

import type * as wire from "../pkg/parsescope.js";
import { alive, checkInteger, checkString } from "./checks.js";

/** The state of a stack scene's node that stands for whatever came before the fragment. */
export const UNKNOWN_STATE = 65_000;

const MOST = 2 ** 31 - 1;

export class Fragment {
  /** Whether it is part of some sentence. */
  readonly accepted: boolean;
  /** What the recogniser cost, counted as `work.steps` is. */
  readonly steps: number;
  #handle: wire.FragmentHandle | undefined;

  /** Use `grammar.substring`. */
  constructor(grammar: wire.GrammarHandle, text: string) {
    checkString("A fragment", text);
    this.#handle = grammar.substring(text);
    this.accepted = this.#handle.accepted();
    this.steps = this.#handle.steps();
  }

  get #live(): wire.FragmentHandle {
    return alive(this.#handle, "fragment");
  }

  /** The first token with which it is part of no sentence, if there is one. */
  get errors(): wire.Diagnostic[] {
    return this.#live.errors();
  }

  /** The terminals that can follow it, or could have come at its error. */
  get expected(): number[] {
    return [...this.#live.expected()];
  }

  /** The `limit` simplest of the most general completions, as sentential forms. */
  completions(limit = 20): string[] {
    return this.completionParts(limit).map(({ form }) => form);
  }

  /** The same, each with the symbols that it invents. */
  completionParts(limit = 20): wire.Completion[] {
    const most = limit === Infinity ? MOST : limit;
    checkInteger("The limit", most);
    return this.#live.completions(most);
  }

  /** The tree of a completion, cut down to `budget` nodes. The first is number 0. */
  tree(index = 0, budget = MOST): wire.DagScene {
    checkInteger("A completion's index", index);
    checkInteger("The budget", budget);
    const tree = this.#live.tree(index, budget);
    if (tree) return tree;
    throw new RangeError(`The fragment has no completion ${index}.`);
  }

  /** The parse of its first `tokens` tokens. */
  stackScene(tokens: number): wire.StackScene {
    checkInteger("The number of tokens", tokens);
    return this.#live.stackScene(tokens);
  }

  /** Gives back its memory now, and not when it is collected. */
  free(): void {
    this.#handle?.free();
    this.#handle = undefined;
  }
}

/** One of a grammar's LR automata. It can be large, so its states are asked for a few at a time. */

import type * as wire from "../pkg/parsescope.js";
import { checkInteger, checkOneOf } from "./checks.js";
import { LR_KINDS } from "./document.js";

export class Automaton {
  readonly kind: wire.LrKind;
  readonly #grammar: () => wire.GrammarHandle;

  /** Use `grammar.automaton`. */
  constructor(grammar: () => wire.GrammarHandle, kind: wire.LrKind) {
    this.#grammar = grammar;
    this.kind = kind;
  }

  /** These states, each with its row of the table and with at most so many of its `items`. */
  states(numbers: readonly number[], { items = 2 ** 31 } = {}): wire.LrState[] {
    for (const number of numbers) checkInteger("A state", number);
    checkInteger("items", items);
    return this.#grammar().states(this.kind, Uint32Array.from(numbers), items);
  }

  /** The states that have a transition to `state`. */
  sources(state: number): number[] {
    checkInteger("A state", state);
    return [...this.#grammar().sources(this.kind, state)];
  }

  /** The canonical LR(1) states with the same items as `state`. LALR(1) merges them into one. */
  merged(state: number): number[] {
    return this.twins(state, "lr1");
  }

  /** The states of another kind of table that have the same items as `state`. */
  twins(state: number, kind: wire.LrKind): number[] {
    checkOneOf("table", kind, LR_KINDS);
    const cores = this.states([state], { items: 0 }).map(({ core }) => core);
    return cores.flatMap((core) => [...this.#grammar().sharing(kind, core)]);
  }

  /** Why the table has this conflict. `steps` bounds the search for an ambiguity. */
  counterexample(
    { kind, row, column }: Omit<wire.Conflict, "token">,
    { steps }: { steps?: number | undefined } = {},
  ): wire.Counterexample {
    checkOneOf("kind of conflict", kind, ["shift/reduce", "reduce/reduce"]);
    checkInteger("row", row);
    checkInteger("column", column);
    if (steps !== undefined) checkInteger("steps", steps);
    return this.#grammar().counterexample(this.kind, kind, row, column, steps);
  }
}

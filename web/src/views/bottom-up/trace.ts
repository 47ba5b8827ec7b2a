/** The classic shift/reduce trace, read off GLR's stack graph. Each line follows one stack. */

import type { Text } from "@codemirror/state";
import type { StackScene } from "parsescope";
import type { Language } from "../../state/language";
import { shorten } from "../../ui/format";

/** A longer stack is shown from the top down to this many symbols. */
const MOST_SYMBOLS = 12;

export interface TraceLine {
  step: number;
  /** From the bottom: a state, and then a symbol and a state in turn. */
  stack: { symbol: string | undefined; state: number }[];
  /** The stack goes on below that. */
  isCut: boolean;
  action: string;
  kind: string;
}

/** Gives the lines of a step: one for each stack that it moves. */
export function tracer(
  scene: StackScene,
  language: Language,
  mostSymbols = MOST_SYMBOLS,
): (step: number) => TraceLine[] {
  const { nodes, edges, steps } = scene;
  const below = nodes.map((): number[] => []);
  for (const [index, { top }] of edges.entries()) below[top]?.push(index);
  const stateOf = (node: number | undefined) => nodes[node ?? -1]?.state ?? 0;

  function stackOf(top: number, step: number, path: readonly number[]) {
    const stack: TraceLine["stack"] = [];
    const unused = new Set(path);
    let node = top;
    while (stack.length < mostSymbols) {
      const made = (below[node] ?? []).filter((it) => (edges[it]?.life.born ?? 0) < step);
      const taken = made.find((it) => unused.delete(it)) ?? made[0];
      const edge = edges[taken ?? -1];
      if (!edge) break;
      stack.unshift({ symbol: language.nameOf(edge.label), state: stateOf(node) });
      node = edge.bottom;
    }
    stack.unshift({ symbol: undefined, state: stateOf(node) });
    return { stack, isCut: stateOf(node) !== 0 };
  }

  return (step) => {
    const action = steps[step]?.action;
    const line = (node: number, words: string, path: readonly number[] = []): TraceLine[] => [
      { step, ...stackOf(node, step, path), action: words, kind: action?.kind ?? "" },
    ];
    const push = (verb: string) => (index: number) =>
      line(edges[index]?.bottom ?? 0, `${verb} ${stateOf(edges[index]?.top)}`);
    switch (action?.kind) {
      case "shift":
        return action.edges.flatMap(push("shift"));
      case "reuse":
        return push("reuse, go to")(action.edge);
      case "reduce":
        return line(action.node, `reduce ${language.ruleText(action.rule)}`, action.path);
      case "fork":
        return line(action.node, "conflict: fork");
      case "die":
        return line(action.node, "error");
      case "accept":
        return line(action.node, "accept");
      default:
        return [];
    }
  };
}

/** At most `most` characters of the input from an offset on, and `$` if that is all of it. */
export function remainingInput(text: Text, from: number, most: number): string {
  const rest = shorten(text.sliceString(from, from + most).trim(), most);
  return `${rest} ${from + most < text.length ? "…" : "$"}`.trim();
}

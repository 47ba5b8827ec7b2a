/** What the Bottom-up views share: the chosen state and conflict, and the cell that GLR is using. */

import { batch, computed } from "@preact/signals";
import type { StackScene } from "parsescope";
import * as v from "valibot";
import { glr } from "../../state/input";
import { index, setting } from "../../state/setting";
import type { Cell, ConflictRequest } from "../../worker/services/bottom-up";
import { glrEngine } from "../engines";

/** The state that the automaton is centred on, and the table scrolled to. */
export const chosenState = setting("state", index, 0);

export const chosenConflict = setting<ConflictRequest["chosen"]>(
  "conflict",
  v.nullable(v.object({ row: index, column: index, isShift: v.optional(v.boolean()) })),
  null,
);

export function chooseState(state: number): void {
  chosenState.value = state;
}

export function chooseConflict(conflict: NonNullable<ConflictRequest["chosen"]>): void {
  batch(() => {
    chosenConflict.value = conflict;
    chosenState.value = conflict.row;
  });
}

/** What a step looks up in the table, and the transitions that it takes. */
export interface Lookup {
  cells: Cell[];
  moves: { from: number; to: number }[];
}

export const lookup = computed((): Lookup => {
  const scene = glr.answer.value?.views.stack;
  return scene ? lookupAt(scene, glrEngine.step.value) : { cells: [], moves: [] };
});

function lookupAt(scene: StackScene, at: number): Lookup {
  const { steps, nodes, edges } = scene;
  const step = steps[at];
  if (!step) return { cells: [], moves: [] };
  const { action, lookahead } = step;
  const stateOf = (node: number) => nodes[node]?.state ?? 0;
  const made = "edges" in action ? action.edges : "edge" in action ? [action.edge] : [];
  const pushed = made.flatMap((edge) => edges[edge] ?? []);
  const cells = pushed.map(({ bottom, label }) => ({ row: stateOf(bottom), column: label.symbol }));
  if ("node" in action) cells.unshift({ row: stateOf(action.node), column: lookahead.symbol });
  if (action.kind === "start" && !scene.columns[0]?.shifted) cells.push({ row: 0, column: -1 });
  if (action.kind === "reject") return lookupAt(scene, at - 1);
  const moves = pushed.map(({ bottom, top }) => ({ from: stateOf(bottom), to: stateOf(top) }));
  return { cells, moves };
}

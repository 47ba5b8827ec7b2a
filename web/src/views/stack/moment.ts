/** How each state and edge of the stack graph stands after a given step. */

import type { Life, StackScene } from "parsescope";

export type Standing = "unborn" | "live" | "popped" | "dead";

export interface Moment {
  standing(life: Life): Standing;
  /** Nodes where the parser has forked, where a stack has ended, and where it has accepted. */
  forks: Set<number>;
  ends: Set<number>;
  accepting: Set<number>;
  /** What the step itself is about. */
  nodes: Set<number>;
  edges: Set<number>;
  /** The edges that the step pops. */
  path: Set<number>;
}

export function momentAt({ steps, edges }: StackScene, now: number): Moment {
  // When the whole parse fails every stack dies. They are shown as they stood, as the work so far.
  const failing = steps.at(-1)?.action.kind === "reject";
  const lastWork = steps.findLastIndex(({ action }) => !["die", "reject"].includes(action.kind));
  const until = failing ? Math.min(now, lastWork) : now;
  const moment: Moment = {
    standing({ born, gone = Infinity, died = Infinity }) {
      if (born > now) return "unborn";
      if (died <= until) return "dead";
      return gone <= until ? "popped" : "live";
    },
    forks: new Set(),
    ends: new Set(),
    accepting: new Set(),
    nodes: new Set(),
    edges: new Set(),
    path: new Set(),
  };
  for (const { action } of steps.slice(0, now + 1)) {
    if (action.kind === "fork") moment.forks.add(action.node);
    if (action.kind === "die") moment.ends.add(action.node);
    if (action.kind === "accept") moment.accepting.add(action.node);
  }
  const action = steps[now]?.action;
  if (!action) return moment;
  if (action.kind === "reduce") moment.path = new Set(action.path);
  else if ("node" in action) moment.nodes.add(action.node);
  moment.edges = new Set("edges" in action ? action.edges : "edge" in action ? [action.edge] : []);
  for (const edge of moment.edges) moment.nodes.add(edges[edge]?.top ?? -1);
  return moment;
}

/** By edge, the reductions that made it or gave it another reading. */
export function reductionsByEdge({ steps, edges }: StackScene) {
  const reductions = edges.map((): { step: number; rule: number; isReading: boolean }[] => []);
  steps.forEach(({ action }, step) => {
    if (action.kind !== "reduce") return;
    reductions[action.edge]?.push({
      step,
      rule: action.rule,
      isReading: action.outcome === "reading",
    });
  });
  return reductions;
}

/** Which states and edges of the stack graph to draw after a given step, and how each stands. */

import type { Life, StackScene } from "parsescope";
import type { Anchors } from "../../worker/anchors";

/** More edges than this are a blur, and take too long to draw between two keys. */
export const MOST_EDGES = 260;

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
  if ("path" in action) moment.path = new Set(action.path);
  else if ("node" in action) moment.nodes.add(action.node);
  moment.edges = new Set("edges" in action ? action.edges : "edge" in action ? [action.edge] : []);
  for (const edge of moment.edges) moment.nodes.add(edges[edge]?.top ?? -1);
  return moment;
}

/** By edge, the reductions that made it or gave it another reading. */
export function reductionsByEdge({ steps, edges }: StackScene) {
  const reductions = edges.map((): { step: number; rule: number; isReading: boolean }[] => []);
  steps.forEach(({ action }, step) => {
    if (action.kind === "runOff") {
      for (const edge of action.edges)
        reductions[edge]?.push({ step, rule: action.rule, isReading: false });
    }
    if (action.kind !== "reduce") return;
    reductions[action.edge]?.push({
      step,
      rule: action.rule,
      isReading: action.outcome === "reading",
    });
  });
  return reductions;
}

/** Everything; or the live stacks and what the step is about, with as much history as fits. */
export function select(
  scene: StackScene,
  moment: Moment,
  showsAll: boolean,
  wantsHistory: boolean,
) {
  if (showsAll) return { nodes: [...scene.nodes.keys()], edges: [...scene.edges.keys()] };
  const ranked = scene.edges.flatMap(({ life }, index) => {
    const standing = moment.standing(life);
    const isActive = moment.edges.has(index) || moment.path.has(index);
    const isWanted = isActive || standing === "live" || (wantsHistory && standing !== "unborn");
    return isWanted ? [{ index, rank: isActive ? 0 : standing === "live" ? 1 : 2 }] : [];
  });
  ranked.sort((a, b) => a.rank - b.rank || b.index - a.index);
  const edges = ranked.slice(0, MOST_EDGES).map(({ index }) => index);
  const nodes = new Set([
    ...edges.flatMap((index) => [scene.edges[index]?.top ?? 0, scene.edges[index]?.bottom ?? 0]),
    ...moment.nodes,
    0,
  ]);
  const ascending = (a: number, b: number) => a - b;
  return { nodes: [...nodes].sort(ascending), edges: edges.sort(ascending) };
}

/** Names that stay the same from one keystroke to the next, so that only the difference moves. */
export function nameParts({ nodes, edges, columns }: StackScene, anchors: Anchors) {
  const seen = new Map<string, number>();
  const unique = (name: string) => {
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return `${name}.${seen.get(name)}`;
  };
  const nodeNames = nodes.map(({ column, state }) => {
    const shifted = columns[column ?? -1]?.shifted;
    return unique(`${shifted ? anchors.at(shifted.span.from) : "start"} ${state}`);
  });
  const edgeNames = edges.map(({ top, bottom }) =>
    unique(`${nodeNames[top]}>${nodeNames[bottom]}`),
  );
  return { nodes: nodeNames, edges: edgeNames };
}

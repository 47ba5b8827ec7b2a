/**
 * Places the stack graph: a column for each shift, and a lane for each edge.
 *
 * An edge takes the first lane under everything that it spans. A reduction thus hangs under the
 * path that it pops, and a deterministic parse is drawn without a crossing.
 */

import type { StackEdge, StackScene } from "parsescope";
import type { Point, Size } from "../../ui/camera";
import { labelWidth } from "../../ui/format";

export const STATE_RADIUS = 13;
export const HEADER_HEIGHT = 30;
const LANE_PITCH = 33;
/** The room in which an edge changes lane. */
const BEND = 22;
/** Up to this many lanes a shift goes straight on, which reads best. Past it, lanes are reused. */
const STRAIGHT_LANES = 8;
const PADDING = 10;

export interface Route {
  path: string;
  label: Point;
}

export interface StackLayout extends Size {
  nodes: Map<number, Point>;
  edges: Map<number, Route>;
  /** Column -1 holds the nodes from before the window. */
  columns: { column: number; from: number; to: number; x: number }[];
}

/** The nodes and edges to draw, by index, and the width of each label. */
export interface Selection {
  nodes: readonly number[];
  edges: readonly number[];
  edgeWidth(edge: number): number;
  heading(column: number): string;
}

/** A column has a slot for each state that empty rules push on another in it. */
interface Slot {
  column: number;
  nodes: number[];
}

export function layOutStack(scene: StackScene, selection: Selection): StackLayout {
  const below = new Map(selection.nodes.map((node): [number, Indexed[]] => [node, []]));
  for (const index of selection.edges) {
    const edge = scene.edges[index];
    if (edge && below.has(edge.bottom)) below.get(edge.top)?.push({ ...edge, index });
  }
  const slots = fillSlots(scene, below);
  const slotOf = new Map(slots.flatMap(({ nodes }, slot) => nodes.map((node) => [node, slot])));
  const graph = { slots, below, slotOf: (node: number) => slotOf.get(node) ?? 0 };
  let lanes = assignLanes(graph, true);
  if (lanes.count > STRAIGHT_LANES) lanes = assignLanes(graph, false);

  const columns: StackLayout["columns"] = [];
  const xs: number[] = [];
  let right = PADDING / 2;
  for (const { column, nodes } of slots) {
    const labels = nodes.flatMap((node) => {
      const edges = below.get(node) ?? [];
      const merging = edges.length > 1 ? BEND / 2 : 0;
      return edges.map(({ index }) => selection.edgeWidth(index) + merging + BEND + 2);
    });
    const heading = labelWidth(selection.heading(column)) - STATE_RADIUS;
    const from = right;
    right += Math.max(PADDING, heading, ...labels) + 2 * STATE_RADIUS + 4;
    const x = right - STATE_RADIUS - 4;
    xs.push(x);
    const last = columns.at(-1);
    if (last?.column === column) last.to = right;
    else columns.push({ column, from, to: right, x });
  }

  const yOf = (lane: number) => HEADER_HEIGHT + PADDING + STATE_RADIUS + lane * LANE_PITCH;
  const place = (node: number) => {
    return { x: xs[graph.slotOf(node)] ?? 0, y: yOf(lanes.ofNode.get(node) ?? 0) };
  };
  const edges = new Map<number, Route>();
  for (const [node, all] of below) {
    for (const { index, bottom } of all) {
      const [from, to, y] = [place(bottom), place(node), yOf(lanes.ofEdge.get(index) ?? 0)];
      const width = selection.edgeWidth(index);
      edges.set(index, (from.x < to.x ? route : loop)(from, to, y, width, all.length > 1));
    }
  }
  return {
    nodes: new Map(selection.nodes.map((node) => [node, place(node)])),
    edges,
    columns,
    width: right + 2 * PADDING,
    height: yOf(lanes.count - 1) + STATE_RADIUS + PADDING,
  };
}

type Indexed = StackEdge & { index: number };

function fillSlots({ nodes }: StackScene, below: Map<number, Indexed[]>): Slot[] {
  const columnOf = (node: number) => nodes[node]?.column ?? -1;
  const places = [...below.keys()].map((node) => {
    // A node sits on the one that it was first pushed on. Later edges may form cycles.
    const chain = new Set([node]);
    for (let on = below.get(node)?.[0]?.bottom; on !== undefined; on = below.get(on)?.[0]?.bottom) {
      if (chain.has(on) || columnOf(on) !== columnOf(node)) break;
      chain.add(on);
    }
    return { node, column: columnOf(node), depth: chain.size };
  });
  places.sort((a, b) => a.column - b.column || a.depth - b.depth);
  const groups = new Map<string, Slot>();
  for (const { node, column, depth } of places) {
    const slot = groups.get(`${column} ${depth}`) ?? { column, nodes: [] };
    slot.nodes.push(node);
    groups.set(`${column} ${depth}`, slot);
  }
  return [...groups.values()];
}

interface Graph {
  slots: Slot[];
  below: Map<number, Indexed[]>;
  slotOf(node: number): number;
}

function assignLanes({ slots, below, slotOf }: Graph, straight: boolean) {
  const ofNode = new Map<number, number>();
  const ofEdge = new Map<number, number>();
  /** By slot, the lowest lane in use there or in the gap before it. */
  const lowest = slots.map(() => -1);
  const take = (first: number, last: number, least: number) => {
    const lane = Math.max(least, Math.max(...lowest.slice(first, last + 1)) + 1);
    lowest.fill(lane, first, last + 1);
    return lane;
  };
  const laneOf = ({ bottom }: Indexed) => ofNode.get(bottom) ?? 0;
  // Short edges go first, since a long one has to pass under them.
  const shortFirst = (a: Indexed | undefined, b: Indexed | undefined) =>
    a && b ? slotOf(b.bottom) - slotOf(a.bottom) || laneOf(a) - laneOf(b) : 0;
  const all = [...below.values()].flat();

  slots.forEach(({ nodes }, slot) => {
    const arrivals = nodes.map((node) => {
      const edges = (below.get(node) ?? []).filter(({ bottom }) => slotOf(bottom) < slot);
      return { node, edges: edges.sort(shortFirst) };
    });
    arrivals.sort((a, b) => shortFirst(a.edges.at(-1), b.edges.at(-1)));
    for (const { node, edges } of arrivals) {
      const lanes = edges.map((edge) => {
        const lane = take(slotOf(edge.bottom) + 1, slot, straight ? laneOf(edge) : 0);
        ofEdge.set(edge.index, lane);
        return lane;
      });
      if (lanes.length === 0) lanes.push(take(slot, slot, 0));
      ofNode.set(node, (Math.min(...lanes) + Math.max(...lanes)) / 2);
    }
    for (const { index, top, bottom } of all) {
      if (slotOf(bottom) === slot && slotOf(top) <= slot)
        ofEdge.set(index, take(slotOf(top), slot, 0));
    }
  });
  return { ofNode, ofEdge, count: Math.max(0, ...lowest) + 1 };
}

/** Out of the lower state, along the lane, and into the upper one. The label is at that end. */
function route(from: Point, to: Point, y: number, width: number, merging: boolean): Route {
  const [start, end] = [from.x + STATE_RADIUS, to.x - STATE_RADIUS];
  const turn = end - (merging ? BEND / 2 : 0) - 4;
  const out = `M${start} ${from.y}C${start + BEND * 0.7} ${from.y} ${start + BEND * 0.3} ${y} ${start + BEND} ${y}`;
  const into = `C${turn + 10} ${y} ${to.x - 6} ${to.y} ${to.x} ${to.y}`;
  return { path: `${out}H${turn}${into}`, label: { x: turn - width / 2, y } };
}

/** An edge that does not lead rightwards is part of a cycle of empty rules. It hangs underneath. */
function loop(from: Point, to: Point, y: number): Route {
  const [out, back, middle] = [from.x + 30, to.x - 30, (from.x + to.x) / 2];
  const path = `M${from.x} ${from.y}C${out} ${from.y} ${out} ${y} ${middle} ${y}H${middle}C${back} ${y} ${back} ${to.y} ${to.x} ${to.y}`;
  return { path, label: { x: middle, y } };
}

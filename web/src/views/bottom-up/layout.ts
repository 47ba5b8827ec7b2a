/** Places the states of an automaton from left to right, each a box of items. */

import { Graph, layout } from "@dagrejs/dagre";
import type { LrItem, LrState } from "parsescope";
import { END, type Language } from "../../state/language";
import { clamp, type Point, type Size } from "../../ui/camera";
import { labelWidth, shorten } from "../../ui/format";
import type { Drawn } from "../../worker/services/bottom-up";

export const BOX = { padding: 8, heading: 22, line: 18 };
const LABEL_CHARACTERS = 18;

/** How many items a box shows, and how many characters of each item and of its lookaheads. */
type Detail = typeof WHOLE;
const WHOLE = { items: 24, characters: 52, lookaheads: 24 };
const CENTRE = { items: Infinity, characters: 52, lookaheads: 18 };
const NEIGHBOUR = { items: 1, characters: 24, lookaheads: 0 };

/** Room in a heading for the state's number and a few words. */
const LEAST_WIDTH = { plain: 100, conflicted: 164 };
/** A transition of a state to itself arches over its box. Dagre misplaces those. */
const LOOP: Size = { width: 56, height: 16 };
const MORE: Size = { width: 96, height: 28 };

export interface ItemLine {
  item: LrItem;
  text: string;
  lookaheads: string;
  /** Both, with nothing left out. */
  title: string;
  isKernel: boolean;
  inConflict: boolean;
}

/** Its point is its top left corner. */
export interface Box extends Point, Size {
  key: string;
  state: LrState;
  lines: ItemLine[];
  /** How many items are not shown. */
  hidden: number;
}

/** Stands for the neighbours on one side that are not drawn. */
export interface More extends Point, Size {
  side: "sources" | "targets";
  count: number;
}

export interface Arrow {
  from: number;
  to: number;
  symbol: number;
  label: string;
  path: string;
  labelAt: Point;
}

export interface AutomatonLayout extends Size {
  boxes: Box[];
  mores: More[];
  arrows: Arrow[];
}

export function layOutAutomaton(
  { states, around }: Drawn,
  language: Language,
  showsClosure: boolean,
): AutomatonLayout {
  const graph = new Graph({ multigraph: true });
  graph.setGraph({
    rankdir: "LR",
    nodesep: 18,
    ranksep: 30,
    edgesep: 12,
    marginx: 14,
    marginy: 14,
  });
  // In a neighbourhood, a state that is both a source and a target is drawn on both sides.
  const places: [string, number][] = around
    ? [
        ...around.sources.map((it): [string, number] => [`from ${it}`, it]),
        [`state ${around.centre}`, around.centre],
        ...around.targets.map((it): [string, number] => [`state ${it}`, it]),
      ]
    : states.map(({ number }) => [`state ${number}`, number]);
  const boxes = places.flatMap(([key, number]) => {
    const state = states.find((it) => it.number === number);
    if (!state) return [];
    const detail = !around ? WHOLE : number === around.centre ? CENTRE : NEIGHBOUR;
    return [{ key, ...measure(state, language, detail, showsClosure && detail !== NEIGHBOUR) }];
  });

  const keys = new Set(boxes.map(({ key }) => key));
  const links = boxes.flatMap(({ key, state }) =>
    state.transitions.flatMap(([symbol, to]) => {
      const isShown =
        !around ||
        state.number === around.centre ||
        (key.startsWith("from") && to === around.centre);
      if (!isShown || !keys.has(`state ${to}`)) return [];
      const label = shorten(language.name(symbol), LABEL_CHARACTERS);
      return [{ key, from: state.number, to, symbol, label }];
    }),
  );
  // States are numbered breadth first, so laying every edge out from its lower end keeps the
  // drawing about as many columns wide as the automaton is deep.
  const edgeOf = ({ key, from, to }: (typeof links)[number]) => {
    const [isBack, other, name] = [!around && to < from, `state ${to}`, `${from} ${to}`];
    return { isBack, edge: isBack ? { v: other, w: key, name } : { v: key, w: other, name } };
  };
  const isLoop = ({ key, to }: (typeof links)[number]) => key === `state ${to}`;
  const looping = new Set(links.filter(isLoop).map(({ key }) => key));
  const headroom = (key: string) => (looping.has(key) ? LOOP.height + 4 : 0);
  for (const { key, width, height } of boxes) {
    graph.setNode(key, { width, height: height + headroom(key) });
  }
  for (const link of links.filter((it) => !isLoop(it))) {
    const room = { width: labelWidth(link.label) + 6, height: 16, labelpos: "c" };
    graph.setEdge(edgeOf(link).edge, room);
  }
  const sides = (["sources", "targets"] as const).flatMap((side, at) => {
    const count = around?.left[at] ?? 0;
    return count > 0 ? [{ side, count }] : [];
  });
  for (const { side } of sides) {
    graph.setNode(side, { ...MORE });
    const centre = `state ${around?.centre}`;
    if (side === "sources") graph.setEdge(side, centre, {});
    else graph.setEdge(centre, side, {});
  }

  layout(graph);
  const corner = (key: string): Point => {
    const { x = 0, y = 0, width, height } = graph.node(key);
    return { x: x - width / 2, y: y - height / 2 + headroom(key) };
  };
  // Dagre aims at the middle of a box, which takes steep edges through the boxes above and below.
  const port = (key: string, next: Point): Point => {
    const { x = 0, y = 0, width, height } = graph.node(key);
    const [top, bottom] = [corner(key).y + BOX.padding, y + height / 2 - BOX.padding];
    const side = x + (Math.sign(next.x - x) * width) / 2;
    return { x: side, y: clamp(y + (next.y - y) * 0.6, top, bottom) };
  };
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    boxes: boxes.map((box) => ({ ...box, ...corner(box.key) })),
    mores: sides.map((more) => ({ ...more, ...MORE, ...corner(more.side) })),
    arrows: links.map((link) => {
      if (isLoop(link)) return { ...link, ...loop(corner(link.key), labelWidth(link.label)) };
      const { isBack, edge } = edgeOf(link);
      const { points = [], x = 0, y = 0 } = graph.edge(edge);
      const inner = points.slice(1, -1);
      const [first = { x, y }, last = { x, y }] = [inner[0], inner.at(-1)];
      const course = [port(edge.v, first), ...inner, port(edge.w, last)];
      return { ...link, path: smooth(isBack ? course.toReversed() : course), labelAt: { x, y } };
    }),
  };
}

function measure(state: LrState, language: Language, detail: Detail, showsClosure: boolean) {
  const lines = state.items
    .map((item, place) => line(state, item, place < state.kernelCount, language, detail))
    // An item that takes part in a conflict, or reduces, says too much to be left out.
    .filter(({ item, isKernel, inConflict }) => {
      return showsClosure || isKernel || inConflict || language.rhs(item.rule).length === 0;
    })
    .slice(0, detail.items);
  const hidden = state.itemCount - lines.length;
  const widest = Math.max(0, ...lines.map(({ text, lookaheads }) => labelWidth(text + lookaheads)));
  const width = Math.max(
    LEAST_WIDTH[state.conflicts.length > 0 ? "conflicted" : "plain"],
    widest + 2 * BOX.padding,
  );
  const height = BOX.heading + (lines.length + Math.sign(hidden)) * BOX.line + BOX.padding;
  return { state, lines, hidden, width, height };
}

function line(
  state: LrState,
  item: LrItem,
  isKernel: boolean,
  language: Language,
  detail: Detail,
): ItemLine {
  const next = language.rhs(item.rule)[item.dot];
  const on =
    next === undefined ? state.reductions.find(([rule]) => rule === item.rule)?.[1] : [next];
  const inConflict = on?.some((token) => state.conflicts.includes(token)) ?? false;
  const set = item.lookaheads?.toSorted((a, b) => Number(a === END) - Number(b === END));
  const names = language.list(set ?? [], Infinity);
  const whole = language.ruleText(item.rule, item.dot);
  return {
    item,
    text: aroundDot(whole, detail.characters),
    lookaheads: names && detail.lookaheads > 0 ? `  ${shorten(names, detail.lookaheads)}` : "",
    title: names ? `${whole}\nLookaheads: ${names}` : whole,
    isKernel,
    inConflict,
  };
}

/** A long item loses its ends, and keeps its dot. */
function aroundDot(text: string, most: number): string {
  if (text.length <= most) return text;
  const [lhs = "", , ...rhs] = text.split(" ");
  const head = `${shorten(lhs, Math.floor(most / 2.4))} →`;
  const room = most - head.length - 1;
  const upToDot = (from: number) => rhs.slice(from, rhs.indexOf("•") + 1).join(" ");
  let from = 0;
  while (from < rhs.indexOf("•") && upToDot(from).length > room - 3) from++;
  return `${head} ${shorten([...(from > 0 ? ["…"] : []), ...rhs.slice(from)].join(" "), room)}`;
}

function loop({ x, y }: Point, room: number) {
  const [left, right, top] = [x + 16, x + 16 + Math.max(LOOP.width, room + 24), y - LOOP.height];
  const corners = [
    { x: left, y },
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y },
  ];
  return { path: smooth(corners), labelAt: { x: (left + right) / 2, y: top } };
}

/** A curve from the first point to the last, bent by those in between. */
function smooth(points: readonly Point[]): string {
  const steps = points.map(({ x, y }, at) => {
    const next = points[at + 1];
    if (at === 0) return `M${x} ${y}`;
    if (!next) return `L${x} ${y}`;
    const before = points[at - 1] ?? next;
    const toward = (other: Point) => {
      const share = Math.min(0.5, 24 / Math.max(1, Math.hypot(other.x - x, other.y - y)));
      return `${x + (other.x - x) * share} ${y + (other.y - y) * share}`;
    };
    return `L${toward(before)}Q${x} ${y} ${toward(next)}`;
  });
  return steps.join("");
}

/** Places the states of an automaton from left to right, each a box of items. */

import { Graph, layout } from "@dagrejs/dagre";
import type { LrItem, LrState } from "parsescope";
import { END, type Language } from "../../state/language";
import type { Point, Size } from "../../ui/camera";
import { labelWidth, shorten } from "../../ui/format";
import type { Drawn } from "../../worker/services/bottom-up";

export const BOX = { padding: 8, heading: 22, line: 18 };
const MOST = { characters: 52, lookaheads: 6, itemsInWhole: 24, label: 22 };
/** Room in a heading for the state's number and a few words. */
const LEAST_WIDTH = 112;
const MORE: Size = { width: 96, height: 28 };

export interface ItemLine {
  item: LrItem;
  text: string;
  lookaheads: string;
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
  const graph = new Graph();
  graph.setGraph({
    rankdir: "LR",
    nodesep: 18,
    ranksep: 26,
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
    const isOpen = showsClosure && (!around || number === around.centre);
    return [{ key, ...measure(state, language, isOpen, around ? Infinity : MOST.itemsInWhole) }];
  });
  for (const { key, width, height } of boxes) graph.setNode(key, { width, height });

  const links = boxes.flatMap(({ key, state }) =>
    state.transitions.flatMap(([symbol, to]) => {
      const isShown =
        !around ||
        state.number === around.centre ||
        (key.startsWith("from") && to === around.centre);
      if (!isShown || !graph.hasNode(`state ${to}`)) return [];
      const label = shorten(language.name(symbol), MOST.label);
      return [{ key, from: state.number, to, symbol, label }];
    }),
  );
  for (const { key, to, label } of links) {
    graph.setEdge(key, `state ${to}`, { width: labelWidth(label) + 6, height: 16, labelpos: "c" });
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
    return { x: x - width / 2, y: y - height / 2 };
  };
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    boxes: boxes.map((box) => ({ ...box, ...corner(box.key) })),
    mores: sides.map((more) => ({ ...more, ...MORE, ...corner(more.side) })),
    arrows: links.map(({ key, ...link }) => {
      const { points = [], x = 0, y = 0 } = graph.edge(key, `state ${link.to}`);
      return { ...link, path: smooth(points), labelAt: { x, y } };
    }),
  };
}

function measure(state: LrState, language: Language, showsClosure: boolean, most: number) {
  const lines = state.items
    .map((item, place) => line(state, item, place < state.kernelCount, language))
    // An item that takes part in a conflict, or reduces, says too much to be left out.
    .filter(({ item, isKernel, inConflict }) => {
      return showsClosure || isKernel || inConflict || language.rhs(item.rule).length === 0;
    })
    .slice(0, most);
  const hidden = state.itemCount - lines.length;
  const widest = Math.max(0, ...lines.map(({ text, lookaheads }) => labelWidth(text + lookaheads)));
  const width = Math.max(LEAST_WIDTH, widest + 2 * BOX.padding);
  const height = BOX.heading + (lines.length + Math.sign(hidden)) * BOX.line + BOX.padding;
  return { state, lines, hidden, width, height };
}

function line(state: LrState, item: LrItem, isKernel: boolean, language: Language): ItemLine {
  const next = language.rhs(item.rule)[item.dot];
  const on =
    next === undefined ? state.reductions.find(([rule]) => rule === item.rule)?.[1] : [next];
  const inConflict = on?.some((token) => state.conflicts.includes(token)) ?? false;
  const set = item.lookaheads?.toSorted((a, b) => Number(a === END) - Number(b === END));
  const lookaheads = set ? `  ${shorten(language.list(set, MOST.lookaheads), 30)}` : "";
  return {
    item,
    text: aroundDot(language.ruleText(item.rule, item.dot)),
    lookaheads,
    isKernel,
    inConflict,
  };
}

/** A long item loses its ends, and keeps its dot. */
function aroundDot(text: string): string {
  const excess = text.indexOf("•") - MOST.characters * 0.7;
  const arrow = text.indexOf("→") + 2;
  const cut = text.indexOf(" ", arrow + excess);
  const isCut = text.length > MOST.characters && excess > 0 && cut > 0 && cut < text.indexOf("•");
  const kept = isCut ? `${text.slice(0, arrow)}…${text.slice(cut)}` : text;
  return shorten(kept, Math.max(MOST.characters, kept.indexOf("•") + 12));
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

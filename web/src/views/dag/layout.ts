/** Turns a dag scene into shapes at places: the text along the bottom, and the dag above it. */

import type { DagNode, DagScene } from "parsescope";
import type { Language } from "../../state/language";
import type { Point, Size } from "../../ui/camera";
import { labelWidth, shorten } from "../../ui/format";
import { type Link, placeInLayers } from "./layers";

export const NODE_HEIGHT = 26;
export const CHOICE_HEIGHT = 34;
const LAYER_PITCH = 50;
/** A deep dag is drawn tighter, so that more of it is in sight. */
const DEEP = { layers: 5, pitch: 42 };
const PADDING = 16;
/** Room under the leaves for the names of their terminals. */
const CAPTION_HEIGHT = 14;
/** How far a link that closes a cycle swings out. */
const SWING = 46;
const FEW_READINGS = 4;

/** A node of the scene, or a leaf that stands for what has none. */
export interface Box extends Point {
  key: string;
  kind: DagNode["shape"]["kind"] | "empty" | "excerpt" | "expected";
  label: string;
  /** The terminal's name, where the text is not it. */
  caption?: string;
  width: number;
  /** The scene's node, or the one that this leaf hangs from. */
  node: number | undefined;
}

export interface Wire {
  key: string;
  parent: Box;
  kid: Box;
  slot: number;
  back: boolean;
  path: string;
}

export interface DagLayout extends Size {
  boxes: Box[];
  wires: Wire[];
}

/** Where the parser stopped, and what it could have taken there. */
export interface Stop {
  offset: number;
  expected: readonly number[];
}

type Draft = Omit<Box, "x" | "y" | "width"> & { kids: number[]; order: [number, number] };

export function layOutDag(scene: DagScene, language: Language, stop: Stop | undefined): DagLayout {
  const drafts = draftNodes(scene, language);
  const roots = [...scene.roots];
  if (stop && stop.expected.length > 0) {
    // Where an edit has emptied a subtree, what is expected is what belongs in it.
    const hasTextBefore = (from: number) =>
      drafts.some(
        ({ kind, order }) => kind === "token" && from <= order[0] && order[0] < stop.offset,
      );
    const emptied = drafts.find(
      ({ kind, kids, order: [from] }) =>
        kind === "isolated" && kids.length === 0 && from <= stop.offset && !hasTextBefore(from),
    );
    (emptied?.kids ?? roots).push(drafts.length);
    drafts.push({
      key: "expected",
      kind: "expected",
      label: language.listWithin(32, stop.expected, 3, " or "),
      caption: "expected",
      node: undefined,
      kids: [],
      order: [stop.offset, stop.offset],
    });
  }
  const widths = drafts.map(({ kind, label }) =>
    Math.max(kind === "choice" ? CHOICE_HEIGHT : NODE_HEIGHT, labelWidth(label) + 14),
  );
  const rooms = drafts.map(({ caption }, i) => Math.max(widths[i] ?? 0, captionWidth(caption)));
  const nodes = drafts.map(({ kids, order }, i) => ({ kids, order, width: rooms[i] ?? 0 }));
  const { x, layer, links } = placeInLayers(nodes, roots);

  const top = Math.max(0, ...layer);
  const pitch = top > DEEP.layers ? DEEP.pitch : LAYER_PITCH;
  const yOf = (level: number) => PADDING + CHOICE_HEIGHT / 2 + (top - level) * pitch;
  const edges = [
    ...x.flatMap((at, i) => [at - (rooms[i] ?? 0) / 2, at + (rooms[i] ?? 0) / 2]),
    ...links.flatMap(({ bends }) => bends),
  ];
  const swing = links.some(({ back }) => back) ? SWING : 0;
  const shift = PADDING + swing - Math.min(0, ...edges);
  const boxes = drafts.map((draft, i) => {
    return { ...draft, width: widths[i] ?? 0, x: (x[i] ?? 0) + shift, y: yOf(layer[i] ?? 0) };
  });
  const wires = links.flatMap((link): Wire[] => {
    const [parent, kid] = [boxes[link.parent], boxes[link.kid]];
    if (!parent || !kid) return [];
    const path = link.back ? loopPath(parent, kid) : linkPath(parent, kid, link, shift, pitch);
    const key = `${parent.key}>${kid.key}#${parent.kids.slice(0, link.slot).filter((it) => it === link.kid).length}`;
    return [{ key, parent, kid, slot: link.slot, back: link.back, path }];
  });
  const width = Math.max(0, ...edges) + shift + swing + PADDING;
  return { boxes, wires, width, height: yOf(0) + NODE_HEIGHT / 2 + CAPTION_HEIGHT + PADDING / 2 };
}

const captionWidth = (caption = "") => labelWidth(caption) * 0.8;

/** The scene's nodes in their order, then a leaf for each empty or folded one. */
function draftNodes({ nodes }: DagScene, language: Language): Draft[] {
  const readings = new Set(
    nodes.flatMap(({ shape, kids }) => (shape.kind === "choice" ? kids : [])),
  );
  // Readings share a symbol, so it takes the rule to tell them apart. Many get its right side only.
  const ruleLabel = (rule: number) => {
    const isBrief = readings.size > FEW_READINGS && language.rhs(rule).length > 1;
    return isBrief
      ? language
          .rhs(rule)
          .map((it) => language.name(it))
          .join(" ")
      : language.ruleText(rule);
  };
  const leaves: Draft[] = [];
  const drafts = nodes.map((node, index): Draft => {
    const { id, shape, phrase } = node;
    const { from, to } = phrase.span;
    const draft: Draft = {
      key: id,
      kind: shape.kind,
      ...(shape.kind === "production" && readings.has(index)
        ? { label: shorten(ruleLabel(shape.rule), 26) }
        : describe(node, language)),
      node: index,
      kids: [...node.kids],
      order: [from, to],
    };
    const isLeaf = ["token", "unparsed", "gap", "invented"].includes(shape.kind);
    const isEmptied = shape.kind === "isolated" && from === to;
    if (!isLeaf && !isEmptied && node.kids.length === 0) {
      const [kind, label] =
        from === to ? (["empty", "ε"] as const) : (["excerpt", shorten(phrase.text, 12)] as const);
      leaves.push({ key: `${id} ${kind}`, kind, label, node: index, kids: [], order: [from, to] });
      draft.kids.push(nodes.length + leaves.length - 1);
    }
    return draft;
  });
  return [...drafts, ...leaves];
}

function describe({ shape, phrase }: DagNode, language: Language) {
  const name = language.nameOf(phrase);
  switch (shape.kind) {
    case "token":
    case "unparsed": {
      const label = shorten(phrase.text, 14);
      return name === phrase.text ? { label } : { label, caption: shorten(name, 14) };
    }
    case "gap":
      return { label: "⋯" };
    case "part":
      return { label: `${shorten(name, 14)}…` };
    default:
      return { label: shorten(name, 26) };
  }
}

const halfHeight = ({ kind }: Box) => (kind === "choice" ? CHOICE_HEIGHT : NODE_HEIGHT) / 2;

function linkPath(parent: Box & Draft, kid: Box, link: Link, shift: number, pitch: number): string {
  const end = { x: kid.x, y: kid.y - halfHeight(kid) };
  const y = parent.y + halfHeight(parent);
  if (kid.kind === "excerpt") {
    const half = kid.width / 2;
    return `M${parent.x} ${y}L${end.x - half} ${end.y}H${end.x + half}Z`;
  }
  const bends = link.bends.toReversed().map((x) => x + shift);
  // Links leave a wide node spread out, each on the side that it is bound for.
  const reach = parent.kind === "choice" ? 0 : parent.width / 2 - 9;
  const lean = ((bends[0] ?? end.x) - parent.x) / 3;
  let from = { x: parent.x + Math.max(-reach, Math.min(reach, lean)), y };
  let path = `M${from.x} ${from.y}`;
  const curveTo = (to: Point) => {
    const middle = (from.y + to.y) / 2;
    path += `C${from.x} ${middle} ${to.x} ${middle} ${to.x} ${to.y}`;
  };
  bends.forEach((x, i) => {
    const level = parent.y + (i + 1) * pitch;
    curveTo({ x, y: level - NODE_HEIGHT / 4 });
    from = { x, y: level + NODE_HEIGHT / 4 };
    path += `V${from.y}`;
  });
  curveTo(end);
  return path;
}

/** From a node's side, out and up to its ancestor's, ending in an arrowhead. */
function loopPath(parent: Box, kid: Box): string {
  const side = parent.x < kid.x ? -1 : 1;
  const [from, to] = [parent.x + (side * parent.width) / 2, kid.x + (side * kid.width) / 2];
  const out = side * (Math.max(side * from, side * to) + SWING);
  const rise = parent === kid ? 7 : 0;
  const y = kid.y - rise;
  const head = `m${side * 8} -5l${-side * 8} 5l${side * 8} 5`;
  return `M${from} ${parent.y + rise}C${out} ${parent.y + rise} ${out} ${y} ${to} ${y}${head}`;
}

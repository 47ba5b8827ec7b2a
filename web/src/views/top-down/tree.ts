/** Places a tree that hangs from its root, each level on a line of its own. */

import { hierarchy, tree } from "d3-hierarchy";
import type { Target } from "../../state/pointer";
import type { Point, Size } from "../../ui/camera";
import { labelWidth } from "../../ui/format";

export const NODE_HEIGHT = 24;
const GAP = 10;
const PADDING = 14;
/** Captions and tags are in smaller type. */
const SMALL = 11 / 14;

export interface TreeNode {
  /** Names it from step to step. */
  key: string;
  kind: "token" | "rule" | "empty";
  label: string;
  /** The text of a folded subtree, which stands in its box after the label. */
  excerpt?: string | undefined;
  /** Words under a leaf, and over any node. */
  caption?: string | undefined;
  tag?: string | undefined;
  class: string;
  isCurrent?: boolean;
  /** What pointing at it lights. */
  target?: Target | undefined;
  kids: TreeNode[];
}

export interface Placed extends Point {
  key: string;
  node: TreeNode;
  width: number;
  parent: Placed | undefined;
}

export interface TreeLayout extends Size {
  /** Parents before their kids. */
  placed: Placed[];
}

const boxWidth = ({ label, excerpt }: TreeNode) =>
  Math.max(NODE_HEIGHT, labelWidth(label) + (excerpt ? labelWidth(` ${excerpt}`) * SMALL : 0) + 12);

const room = (node: TreeNode) =>
  Math.max(boxWidth(node), ...[node.caption, node.tag].map((it = "") => labelWidth(it) * SMALL));

/** `pitch` is the distance between two levels. */
export function layOutTree(roots: TreeNode[], pitch: number): TreeLayout {
  const above: TreeNode = { key: "", kind: "empty", label: "", class: "", kids: roots };
  const layOut = tree<TreeNode>()
    .nodeSize([1, pitch])
    .separation(
      (a, b) => (room(a.data) + room(b.data)) / 2 + GAP * (a.parent === b.parent ? 1 : 1.6),
    );
  const points = layOut(hierarchy(above, ({ kids }) => kids))
    .descendants()
    .slice(1);
  let [left, right, bottom] = [0, 0, 0];
  for (const { x, y, data } of points) {
    left = Math.min(left, x - room(data) / 2);
    right = Math.max(right, x + room(data) / 2);
    bottom = Math.max(bottom, y - pitch);
  }
  const top = PADDING + NODE_HEIGHT / 2;
  const placed = new Map<TreeNode, Placed>();
  for (const { x, y, data: node, parent } of points) {
    const place = { x: x - left + PADDING, y: y - pitch + top };
    const from = parent ? placed.get(parent.data) : undefined;
    placed.set(node, { ...place, key: node.key, node, width: boxWidth(node), parent: from });
  }
  const size = { width: right - left + 2 * PADDING, height: bottom + 2 * top + PADDING / 2 };
  return { ...size, placed: [...placed.values()] };
}

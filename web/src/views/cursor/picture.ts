/** A step's nodes as a tree to draw, and the outline of the wedge in it. */

import type { CursorNode, CursorStep, Role } from "parsescope";
import { classes, shorten } from "../../ui/format";
import type { Lowered } from "../top-down/lowered";
import type { Placed, TreeNode } from "../top-down/tree";
import { labelOf } from "./sentence";

const ROLES: Record<Role, string> = {
  leftBoundary: "left boundary",
  rightBoundary: "right boundary",
  commonAncestor: "common ancestor",
  royal: "royal",
  decision: "decision",
  list: "list",
  nullable: "nullable",
};

function drawnNode(node: CursorNode, lowered: Lowered): TreeNode {
  const { id, shape, symbol, rule, span, text, isError, isSwept, isAhead } = node;
  const isText =
    shape === "token" || symbol === undefined || (shape === "open" && lowered.isTerminal(symbol));
  const erring = isAhead ? "displaced" : "erring";
  return {
    key: id,
    kind: isText ? "token" : "rule",
    label: labelOf(node, lowered),
    excerpt: shape === "folded" && !isText ? shorten(text, 12) : undefined,
    caption: shape === "nulled" ? "ε" : undefined,
    class: classes(
      shape === "open" && "pending",
      shape === "nulled" && "nulled",
      shape === "folded" && "folded",
      isError && erring,
      isSwept && "swept",
    ),
    target: { symbol, span, rule: rule && lowered.pointedRule(rule) },
    kids: [],
  };
}

export function pictureOf(
  { nodes, named, position, isCut }: CursorStep,
  lowered: Lowered,
): TreeNode[] {
  const drawn = nodes.map((node, index): TreeNode => {
    const roles = named.filter(([, it]) => it === index).map(([role]) => ROLES[role]);
    const tag = roles.join(", ").replace("left boundary, right boundary", "both boundaries");
    return {
      ...drawnNode(node, lowered),
      isCurrent: index === position,
      tag: tag || (isCut && index === 0 ? "⋮" : ""),
    };
  });
  const roots: TreeNode[] = [];
  const stretches = new Set<TreeNode | undefined>();
  for (const [index, node] of drawn.entries()) {
    const { parent = -1, shape, symbol = 0, isError } = nodes[index] ?? {};
    const siblings = drawn[parent]?.kids ?? roots;
    const isAside = lowered.isHelper(symbol) && !node.tag && !node.isCurrent;
    // An option that was left out says nothing, and nor does how a long list is balanced.
    const isStretch = isAside && shape === "folded" && !isError && symbol === nodes[parent]?.symbol;
    if ((isAside && shape === "nulled") || (isStretch && stretches.has(siblings.at(-1)))) continue;
    if (isStretch) stretches.add(Object.assign(node, { target: undefined }));
    siblings.push(node);
  }
  return roots;
}

/** From the common ancestor down to one boundary, across to the other, and up again. */
export function wedgeOf(
  { action, nodes, named }: CursorStep,
  placed: Placed[],
): string | undefined {
  if (action.kind !== "retokenise") return undefined;
  const find = (role: Role) => {
    const id = nodes[named.find(([it]) => it === role)?.[1] ?? -1]?.id;
    return placed.find(({ key }) => key === id);
  };
  const ancestor = find("commonAncestor");
  const swept = placed.filter(({ node }) => node.class.includes("swept") && node.kids.length === 0);
  const leaves = swept.toSorted((a, b) => a.x - b.x);
  const above = (leaf: Placed | undefined) => {
    const path: Placed[] = [];
    for (let at = leaf; at && at !== ancestor; at = at.parent) path.push(at);
    return path.slice(1);
  };
  const corners = [
    ...(ancestor ? [ancestor] : []),
    ...above(leaves[0]).reverse(),
    ...leaves,
    ...above(leaves.at(-1)),
  ];
  return leaves.length > 0 ? `M${corners.map(({ x, y }) => `${x} ${y}`).join("L")}Z` : undefined;
}

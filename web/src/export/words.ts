/** Writes trees and graphs in plain words, for those who cannot see the picture. */

import type { Graph, GraphEdge, GraphNode, Tree } from "./subject";
import { printable } from "./text";

/** Past this depth a line is indented no further, or a deep tree's text would be quadratic. */
const MOST_INDENTS = 40;

const NOUNS: Record<GraphNode["shape"], string> = {
  token: "token",
  rule: "symbol",
  choice: "choice point",
  state: "state",
  final: "final state",
  box: "state",
  bare: "mark",
};

/** A line for each node, which begins with its level, since indentation is not read aloud. */
export function describeTrees(roots: Tree[]): string {
  const lines: string[] = [];
  const stack = roots.toReversed().map((tree) => ({ tree, level: 1 }));
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { tree, level } = next;
    const remarks = [tree.caption, tree.excerpt && `over ${tree.excerpt}`, tree.isError && "error"];
    const indent = "  ".repeat(Math.min(level - 1, MOST_INDENTS));
    lines.push(`${indent}Level ${level}: ${[tree.label, ...remarks].filter(Boolean).join(", ")}`);
    for (const kid of tree.kids.toReversed()) stack.push({ tree: kid, level: level + 1 });
  }
  return joined(lines);
}

/** A line for each node, with the nodes that it leads to. Labels repeat, so nodes are numbered. */
export function describeGraph({ nodes, edges }: Graph): string {
  const known = new Map(nodes.map((node, index) => [node.id, { node, number: index + 1 }]));
  const leaving = new Map(nodes.map(({ id }): [GraphNode["id"], string[]] => [id, []]));
  for (const edge of edges) {
    const [from, to] = edge.arrow === "back" ? [edge.to, edge.from] : [edge.from, edge.to];
    const end = known.get(to);
    if (end) leaving.get(from)?.push(`${by(edge)}node ${end.number} (${end.node.lines[0]})`);
  }
  return joined(
    nodes.map(({ id, shape, lines, tone }, index) => {
      const what = `${NOUNS[shape]} ${lines.join("; ")}${tone === "error" ? ", failed" : ""}`;
      const ends = leaving.get(id)?.join(", ");
      return `Node ${index + 1}: ${what}.${ends ? ` Leads ${ends}.` : ""}`;
    }),
  );
}

const by = ({ label }: GraphEdge) => (label ? `by ${label} to ` : "to ");
const joined = (lines: string[]) => lines.map((line) => `${printable(line)}\n`).join("");

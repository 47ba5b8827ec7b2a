/** Writes a graph in Graphviz's DOT. Users' text is only ever in quoted labels, never in a name. */

import type { Graph, GraphEdge, GraphNode, Tone, Tree } from "./subject";
import { printable } from "./text";

/** The line and the fill, as in the light theme. */
const COLOURS: Record<Tone, [string, string]> = {
  shift: ["#1b5fc4", "#e4eefd"],
  reduce: ["#136f48", "#e0f4e9"],
  choice: ["#955500", "#ffe5ab"],
  error: ["#c22b2b", "#fde8e6"],
  faint: ["#8a93a5", "#ffffff"],
};

const SHAPES: Record<GraphNode["shape"], string> = {
  token: "box",
  rule: "box",
  choice: "ellipse",
  state: "circle",
  final: "doublecircle",
  box: "box",
  bare: "plaintext",
};

export function writeDot({ flow, nodes, edges }: Graph): string {
  const names = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const statements = [
    // `ordering` keeps a rule's symbols in their order.
    flow === "down" ? "graph [ordering=out, ranksep=0.3]" : "graph [rankdir=LR]",
    'node [fontname="Courier", width=0.3, height=0.3]',
    'edge [fontname="Courier"]',
    ...nodes.map((node) => `${names.get(node.id)} [${nodeAttributes(node)}]`),
    ...edges
      .filter(({ from, to }) => names.has(from) && names.has(to))
      .map((edge) => `${names.get(edge.from)} -> ${names.get(edge.to)} [${edgeAttributes(edge)}]`),
  ];
  return `digraph {\n${statements.map((it) => `  ${it};\n`).join("")}}\n`;
}

function nodeAttributes({ lines, shape, tone, isDashed }: GraphNode): string {
  // Some versions of Graphviz refuse a long string, so each line of a box is one of its own.
  const label =
    shape === "box"
      ? lines.map((it) => `"${escaped(it)}\\l"`).join(" + ")
      : `"${lines.map(escaped).join("\\n")}"`;
  const styles = [tone && "filled", shape === "rule" && "rounded", isDashed && "dashed"];
  const style = styles.filter(Boolean).join(",");
  return listed([
    `label=${label}`,
    `shape=${SHAPES[shape]}`,
    style && `style="${style}"`,
    tone && `color="${COLOURS[tone][0]}", fillcolor="${COLOURS[tone][1]}"`,
  ]);
}

function edgeAttributes({ label, tone, isDashed, arrow }: GraphEdge): string {
  return listed([
    label && `label="${escaped(label)}"`,
    `dir=${arrow}`,
    isDashed && "style=dashed",
    tone && `color="${COLOURS[tone][0]}"`,
  ]);
}

const listed = (parts: (string | false | undefined)[]) => parts.filter(Boolean).join(", ");

/** Graphviz reads entities such as `&lt;` even in a plain label. */
const escaped = (text: string) =>
  printable(text).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");

export function graphOfTrees(roots: Tree[]): Graph {
  const graph: Graph = { flow: "down", nodes: [], edges: [] };
  const queue = [...roots];
  for (const [id, { label, kind, excerpt, caption, isDashed, isError, kids }] of queue.entries()) {
    const lines = [label, excerpt, caption].filter((it): it is string => Boolean(it));
    const tone = isError ? "error" : kind === "token" ? "shift" : "reduce";
    graph.nodes.push(
      kind === "empty" ? { id, lines, shape: "bare" } : { id, lines, shape: kind, tone, isDashed },
    );
    for (const kid of kids) graph.edges.push({ from: id, to: queue.push(kid) - 1, arrow: "none" });
  }
  return graph;
}

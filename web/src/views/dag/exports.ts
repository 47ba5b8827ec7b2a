/** The dag, its lit tree and the readings of a choice point, for export. */

import type { DagNode, DagScene } from "parsescope";
import { askOnce } from "../../export/ask";
import { CANVAS, type Graph, type GraphNode, type Subject, type Tree } from "../../export/subject";
import { glr, lrKind } from "../../state/input";
import type { Language } from "../../state/language";

export function dagExports(): Subject[] {
  const answer = glr.answer.peek();
  if (!answer) return [];
  const { views, language, text } = answer;
  const { dag } = views;
  // A scene says which readings a tree takes, but not how often it goes round a cycle.
  const litTrees = async () => {
    if (views.trees !== Infinity) return treesOf(dag, language);
    const { grammar } = language;
    return readTrees(
      await askOnce((it) => it.wholeTree(grammar, `${text}`, lrKind.peek(), views.tree)),
    );
  };
  const isFolded = dag.nodes.some(({ shape, folded }) => folded || shape.kind === "gap");
  return [
    {
      title: "Parse dag",
      remark: isFolded && "What is far from the cursor stays folded, as in the view.",
      picture: CANVAS,
      graph: () => graphOf(dag, language),
    },
    { title: views.trees > 1 ? "Lit tree" : "Parse tree", trees: litTrees },
  ];
}

export function readingExports(): Subject[] {
  const answer = glr.answer.peek();
  const readings = answer?.views.choices?.readings ?? [];
  if (!answer || readings.length === 0) return [];
  const trees = () => readings.flatMap(({ tree }) => treesOf(tree, answer.language));
  return [{ title: "Readings", picture: "svg.figure", trees }];
}

/** A node by itself, with an `ε` under it if it is empty. */
function bare({ shape, phrase, kids }: DagNode, language: Language): Tree {
  const name = language.nameOf(phrase);
  const isDashed = ["unparsed", "invented", "isolated"].includes(shape.kind);
  if (shape.kind === "gap") return { label: "⋯", kind: "empty", kids: [] };
  if (shape.kind === "token" || shape.kind === "unparsed") {
    const caption = name === phrase.text ? undefined : name;
    return { label: phrase.text, kind: "token", caption, isDashed, kids: [] };
  }
  const isLeaf = kids.length === 0 && shape.kind !== "invented";
  const isEmpty = phrase.span.from === phrase.span.to;
  return {
    label: shape.kind === "part" ? `${name}…` : name,
    kind: language.isTerminal(phrase.symbol) ? "token" : "rule",
    excerpt: isLeaf && !isEmpty ? phrase.text : undefined,
    isDashed,
    isError: shape.kind === "isolated",
    kids: isLeaf && isEmpty ? [{ label: "ε", kind: "empty", kids: [] }] : [],
  };
}

/** The trees that take the chosen reading at each choice point. */
export function treesOf({ nodes, roots }: DagScene, language: Language): Tree[] {
  const trees: Tree[] = [];
  const stack = roots.toReversed().map((index) => ({ index, among: trees, above: [] as number[] }));
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { index, among } = next;
    const node = nodes[index];
    if (!node) continue;
    const above = [...next.above, index];
    const isCycle = next.above.includes(index);
    const kids =
      node.shape.kind === "choice"
        ? node.kids.slice(node.shape.chosen[0] ?? 0).slice(0, 1)
        : node.kids;
    // A choice point and a packed part of a rule are no nodes of a tree.
    const isHidden = ["choice", "part"].includes(node.shape.kind) && kids.length > 0 && !isCycle;
    const tree = bare(isCycle ? { ...node, kids: [] } : node, language);
    if (!isHidden) among.push(tree);
    for (const kid of isCycle ? [] : kids.toReversed()) {
      stack.push({ index: kid, among: isHidden ? among : tree.kids, above });
    }
  }
  return trees;
}

function readTrees(expression: string): Tree[] {
  const trees: Tree[] = [];
  const open: Tree[] = [];
  for (const [piece, bracket, atom] of expression.matchAll(
    /(\(?)("(?:[^"\\]|\\.)*"|[^ ()]+)|\)/gs,
  )) {
    if (piece === ")") {
      const kids = open.pop()?.kids;
      if (kids?.length === 0) kids.push({ label: "ε", kind: "empty", kids: [] });
      continue;
    }
    const label = String(atom?.startsWith('"') ? JSON.parse(atom) : atom);
    const tree: Tree = { label, kind: bracket ? "rule" : "token", kids: [] };
    (open.at(-1)?.kids ?? trees).push(tree);
    if (bracket) open.push(tree);
  }
  return trees;
}

function graphOf({ nodes }: DagScene, language: Language): Graph {
  const graph: Graph = { flow: "down", nodes: [], edges: [] };
  const hasChoices = nodes.some(({ shape, lit }) => shape.kind === "choice" && lit);
  for (const [id, node] of nodes.entries()) {
    const { label, kind, caption, excerpt, isDashed, isError, kids } = bare(node, language);
    const { shape, lit, filtered } = node;
    const lines = [label, caption, excerpt, filtered && "filtered out"].flatMap((it) => it || []);
    const tone = isError ? "error" : kind === "token" ? "shift" : "reduce";
    const look: Pick<GraphNode, "shape" | "tone"> =
      shape.kind === "choice"
        ? { shape: "choice", tone: "choice" }
        : kind === "empty"
          ? { shape: "bare" }
          : { shape: kind, tone: hasChoices && !lit ? "faint" : tone };
    graph.nodes.push({ id, lines, isDashed, ...look });
    for (const [slot, to] of node.kids.entries()) {
      const isOff = !lit || (shape.kind === "choice" && !shape.chosen.includes(slot));
      const tone = shape.kind === "choice" ? "choice" : undefined;
      graph.edges.push({ from: id, to, tone, isDashed: hasChoices && isOff, arrow: "forward" });
    }
    if (kids.length > 0) {
      graph.nodes.push({ id: `ε${id}`, lines: ["ε"], shape: "bare" });
      graph.edges.push({ from: id, to: `ε${id}`, arrow: "forward" });
    }
  }
  return graph;
}

/** The LL(1) table, the trace, the trees, the diagrams and the derivation, for export. */

import type { DerivationScene } from "parsescope";
import { askOnce } from "../../export/ask";
import { CANVAS, type Graph, type Subject, type Tree, WINDOWED } from "../../export/subject";
import type { Language } from "../../state/language";
import { grownTree } from "./growth";
import type { Lowered } from "./lowered";
import { type Trace, traceEngine } from "./state";
import { actionText, inputText, stackText } from "./trace";
import type { TreeNode } from "./tree";

/** Of the input that remains, a line of a trace has at most so many characters. */
const INPUT_CHARACTERS = 200;

export function tableExports({ grammar }: Language, lowered: Lowered): Subject[] {
  async function table() {
    const rows = await askOnce((it) => it.allLl1Rows(grammar));
    const { terminals } = lowered;
    return {
      head: ["Nonterminal", ...terminals.map((it) => lowered.name(it))],
      rows: rows.map(({ symbol, entries }) => {
        const cells = new Map<number, string[]>(terminals.map((it) => [it, []]));
        for (const { token, rule } of entries) cells.get(token)?.push(lowered.ruleText(rule));
        return [lowered.name(symbol), ...[...cells.values()].map((it) => it.join(" / "))];
      }),
    };
  }
  return [{ title: "LL(1) table", table }];
}

const remarkOn = ({ scene }: Trace) => (scene.stepsBefore > 0 || scene.cutShort) && WINDOWED;

export function traceExports(trace: Trace): Subject[] {
  const { scene, lowered, backtracks } = trace;
  const table = () => ({
    head: ["Stack", "Input", "Action"],
    rows: scene.steps.map((step, index) => [
      stackText(step, (it) => lowered.name(it)),
      inputText(trace, index, INPUT_CHARACTERS),
      actionText(step, lowered, backtracks),
    ]),
  });
  return [{ title: "Top-down trace", remark: remarkOn(trace), table }];
}

export function treeExports(trace: Trace): Subject[] {
  const trees = () => plainTrees(grownTree(trace, traceEngine.step.peek()));
  return [{ title: "Parse tree", remark: remarkOn(trace), picture: CANVAS, trees }];
}

export function plainTrees(roots: TreeNode[]): Tree[] {
  const trees: Tree[] = [];
  const queue = roots.map((node) => ({ node, among: trees }));
  for (const { node, among } of queue) {
    const { label, kind, excerpt, caption, class: name } = node;
    const [isDashed, isError] = [/pending/.test(name), /dead|erring/.test(name)];
    const tree: Tree = { label, kind, excerpt, caption, isDashed, isError, kids: [] };
    among.push(tree);
    for (const kid of node.kids) queue.push({ node: kid, among: tree.kids });
  }
  return trees;
}

export function diagramExports(lowered: Lowered, isPaged: boolean): Subject[] {
  return [
    {
      title: "Transition diagrams",
      remark: isPaged && "The pictures have this page of diagrams, and DOT has them all.",
      picture: ".diagram svg",
      graph: () => diagramsOf(lowered),
    },
  ];
}

function diagramsOf(lowered: Lowered): Graph {
  const { nodes, edges }: Graph = { flow: "right", nodes: [], edges: [] };
  const add = (shape: "bare" | "state" | "final", label = "") =>
    nodes.push({ id: nodes.length, lines: [label], shape }) - 1;
  // Graphviz stacks separate graphs from the bottom up.
  for (const symbol of lowered.nonterminals.toReversed()) {
    const [name, start, final] = [add("bare", lowered.name(symbol)), add("state"), add("final")];
    edges.push({ from: name, to: start, arrow: "forward" });
    for (const rule of lowered.rulesOf(symbol)) {
      const rhs = lowered.rhs(rule);
      if (rhs.length === 0) edges.push({ from: start, to: final, arrow: "forward", label: "ε" });
      let from = start;
      for (const [place, it] of rhs.entries()) {
        const to = place === rhs.length - 1 ? final : add("state");
        const tone = lowered.isTerminal(it) ? "shift" : "reduce";
        edges.push({ from, to, arrow: "forward", label: lowered.name(it), tone });
        from = to;
      }
    }
  }
  return { flow: "right", nodes, edges };
}

export function derivationExports(
  { forms, stepCount }: DerivationScene,
  language: Language,
  rightmost: boolean,
): Subject[] {
  const table = () => ({
    head: ["Step", "Sentential form", "By the rule"],
    rows: forms.map(({ symbols, cut, rule }, step) => [
      `${step}`,
      [cut[0] && "…", language.list(symbols, Infinity) || "ε", cut[1] && "…"]
        .filter(Boolean)
        .join(" "),
      rule === undefined ? "" : language.ruleText(rule),
    ]),
  });
  const remark = forms.length <= stepCount && `These are the first ${forms.length - 1} steps.`;
  return [{ title: `${rightmost ? "Rightmost" : "Leftmost"} derivation`, remark, table }];
}

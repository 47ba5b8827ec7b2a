/** The stack graph as it stands at the timeline's step, for export. */

import { type StackScene, UNKNOWN_STATE } from "parsescope";
import { CANVAS, type Graph, type Subject, WINDOWED } from "../../export/subject";
import type { Language } from "../../state/language";
import { showPopped } from "../../state/layout";
import type { Engine } from "../../state/timeline";
import { momentAt, reductionsByEdge, select } from "./moment";

export function stackExports(scene: StackScene, language: Language, engine: Engine): Subject[] {
  const { moreBefore, moreAfter } = engine.track.peek();
  return [
    {
      title: "Graph-structured stack",
      remark: (moreBefore || moreAfter) && WINDOWED,
      picture: CANVAS,
      graph: () => graphOf(scene, language, engine.step.peek()),
    },
  ];
}

function graphOf(scene: StackScene, language: Language, now: number): Graph {
  const moment = momentAt(scene, now);
  const reductions = reductionsByEdge(scene);
  const { nodes, edges } = select(scene, moment, showPopped.peek(), false);
  const graph: Graph = { flow: "right", nodes: [], edges: [] };
  for (const id of nodes) {
    const node = scene.nodes[id];
    if (!node || node.life.born > now) continue;
    const standing = moment.standing(node.life);
    const tone = standing === "dead" ? "error" : standing === "live" ? "shift" : "faint";
    graph.nodes.push({
      id,
      lines: [node.state === UNKNOWN_STATE ? "?" : `${node.state}`],
      shape: moment.accepting.has(id) ? "final" : "state",
      tone: moment.forks.has(id) ? "choice" : tone,
      isDashed: standing === "dead",
    });
  }
  for (const index of edges) {
    const edge = scene.edges[index];
    if (!edge || edge.life.born > now) continue;
    const more = reductions[index]?.filter(({ step, isReading }) => isReading && step <= now);
    graph.edges.push({
      from: edge.bottom,
      to: edge.top,
      arrow: "back",
      label: language.nameOf(edge.label) + (more?.length ? ` ×${more.length + 1}` : ""),
      tone: language.isTerminal(edge.label.symbol) ? "shift" : "reduce",
      isDashed: moment.standing(edge.life) === "dead",
    });
  }
  return graph;
}

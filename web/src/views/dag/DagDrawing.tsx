/** Draws the parse dag as it stands at the timeline's step, with the chosen tree lit. */

import type { DagNode } from "parsescope";
import { useMemo } from "preact/hooks";
import { inputEditor } from "../../editors/input";
import { chooseReading, earley, focus, loadCount } from "../../state/input";
import { position } from "../../state/timeline";
import { Canvas, Curve, Key } from "../../ui/Canvas";
import { classes } from "../../ui/format";
import { usePresence } from "../../ui/presence";
import type { Answer } from "../../worker/mirror";
import type { GlrViews } from "../../worker/services/parse";
import { earleyEngine, glrEngine } from "../engines";
import { type Box, layOutDag, NODE_HEIGHT, type Wire } from "./layout";
import { type Action, NodeShape } from "./NodeShape";
import { builtAt, earleyHistory, glrHistory } from "./progress";
import { Reasons, ruledOut, showDeclaration } from "./Reasons";

export function DagDrawing({ answer }: { answer: Answer<GlrViews> }) {
  const { views, language } = answer;
  const { nodes } = views.dag;
  const layout = useMemo(() => {
    const error = views.errors[0];
    const stop = error && { offset: error.from, expected: views.expected };
    return layOutDag(views.dag, language, stop);
  }, [answer]);
  const progress = useProgress(answer);
  const boxes = usePresence(layout.boxes);
  const wires = usePresence(layout.wires);

  const nodeOf = (box: Box) => nodes[box.node ?? -1];
  const hasChoices = nodes.some(({ shape }) => shape.kind === "choice");
  const isOff = (box: Box) => hasChoices && views.accepted && nodeOf(box)?.lit === false;
  const losers = useMemo(() => ruledOut(views.dag), [views]);
  const isRuledOut = ({ node }: Box) => node !== undefined && losers.has(node);
  const isUnbuilt = ({ node }: Box) => node !== undefined && progress(node) === "unbuilt";
  // Until its second reading is built, a choice point only stands in for the first.
  const isReached = (box: Box) =>
    !isUnbuilt(box) ||
    (box.kind === "choice" && nodeOf(box)?.kids.some((kid) => progress(kid) !== "unbuilt"));
  const isCurrent = ({ node }: Box) => node !== undefined && progress(node) === "current";
  const actions = new Map(layout.wires.flatMap((wire) => actionsOf(wire, nodes)));

  function wireClass({ parent, slot, back, kid }: Wire) {
    const shape = nodeOf(parent)?.shape;
    const isChoice = shape?.kind === "choice" && kid.kind !== "excerpt";
    return classes(
      "wire",
      isChoice && "wire-choice",
      back && "wire-cycle",
      kid.kind === "excerpt" && "wire-fold",
      (isOff(parent) || (isChoice && views.accepted && !shape.chosen.includes(slot))) && "off",
      (isRuledOut(parent) || isRuledOut(kid)) && "ruled-out",
      !(isReached(parent) && isReached(kid)) && "unbuilt",
      isCurrent(parent) && "current",
    );
  }

  const offset = position.value?.offset ?? focus.peek();
  const leaves = layout.boxes.filter((box) => box.y > layout.height - 3 * NODE_HEIGHT);
  const distance = (box: Box) => {
    const span = nodeOf(box)?.phrase.span ?? views.errors[0];
    return span ? Math.max(span.from - offset, offset - span.to, 0) : Infinity;
  };
  const nearest = leaves.toSorted((a, b) => distance(a) - distance(b))[0];
  return (
    <Canvas
      label="The parse dag, with the input's tokens along the bottom"
      size={layout}
      focus={layout.boxes.find(isCurrent) ?? nearest ?? { x: 0, y: 0 }}
      subject={loadCount.value}
      remarks={<Reasons nodes={nodes} offset={offset} language={language} />}
      legend={<Legend views={views} hasChoices={hasChoices} />}
    >
      <g>
        {wires.map(({ item, leaving }) => (
          <Curve
            key={item.key}
            path={item.path}
            class={leaving ? "wire leaving" : wireClass(item)}
          />
        ))}
      </g>
      <g>
        {boxes.map(({ item: box, leaving }) => {
          const node = leaving ? undefined : nodeOf(box);
          const name = classes(
            leaving && "leaving",
            node && isOff(box) && "off",
            node && isUnbuilt(box) && "unbuilt",
            node && isCurrent(box) && "current",
            node && views.edited && box.kind !== "unparsed" && `age-${node.age}`,
            node && isRuledOut(box) && "ruled-out",
            node?.filtered && box.key === node.id && "filtered",
          );
          const action = leaving ? undefined : (actions.get(box.key) ?? unfolding(box, node));
          return <NodeShape key={box.key} box={box} name={name} action={action} node={node} />;
        })}
      </g>
    </Canvas>
  );
}

/** Whether each node is built yet, on the timeline of the engine that was stepped last. */
function useProgress({ views, language, text }: Answer<GlrViews>) {
  const other = earley.answer.value;
  const byEarley =
    position.value?.engine === "earley" && other?.text === text && other.language === language;
  const steps = useMemo(
    () =>
      builtAt(views.dag, byEarley ? earleyHistory(other.views, language) : glrHistory(views.stack)),
    [views, byEarley && other],
  );
  const now = position.value && (byEarley ? earleyEngine : glrEngine).step.value;
  return (node: number) => {
    const isOld = views.replaysEdit && !byEarley && views.dag.nodes[node]?.age === "reused";
    const step = steps[node] ?? 0;
    if (now === undefined || step < now) return "built";
    return step === now && now > 0 ? "current" : isOld || step === now ? "built" : "unbuilt";
  };
}

/** A click on a reading chooses it, and a click on a choice point chooses its next reading. */
function actionsOf({ parent, kid, slot }: Wire, nodes: DagNode[]): [string, Action][] {
  const node = nodes[parent.node ?? -1];
  if (node?.shape.kind !== "choice" || node.kids.length === 0) return [];
  const reason = nodes[kid.node ?? -1]?.filtered;
  if (reason) {
    const label = `Filtered out: ${reason.message.replaceAll("`", "")}`;
    return [[kid.key, { label, run: () => showDeclaration(reason) }]];
  }
  const chosen = node.shape.chosen[0] ?? -1;
  const left = [...node.kids.keys()].filter((it) => !nodes[node.kids[it] ?? -1]?.filtered);
  const next = left.find((it) => it > chosen) ?? left[0] ?? 0;
  const choose = (label: string, reading: number) => {
    return { label, run: () => chooseReading(node.id, reading) };
  };
  return [
    [kid.key, choose(`Choose reading ${slot + 1}: ${kid.label}`, slot)],
    [parent.key, choose(`Choice point ${parent.label}: choose its next reading`, next)],
  ];
}

/** What is folded away opens when the cursor goes there. */
function unfolding({ kind }: Box, node: DagNode | undefined): Action | undefined {
  if (!node || !(kind === "gap" || kind === "excerpt" || node.folded)) return undefined;
  const { from, to } = node.phrase.span;
  const anchor = to <= focus.peek() ? Math.max(from, to - 1) : Math.min(to, from + 1);
  return {
    label: "Unfold this part",
    run: () => inputEditor.dispatch({ selection: { anchor }, scrollIntoView: true }),
  };
}

function Legend({ views, hasChoices }: { views: GlrViews; hasChoices: boolean }) {
  const { nodes } = views.dag;
  return (
    <>
      {hasChoices && <Key kind="choice">choice point</Key>}
      {nodes.some(({ filtered }) => filtered) && <Key kind="filtered">filtered</Key>}
      {views.edited ? (
        <>
          <Key kind="reused">reused</Key>
          <Key kind="rebuilt">rebuilt</Key>
          <Key kind="new">new</Key>
        </>
      ) : (
        <>
          {hasChoices && views.trees > 1 && <Key kind="off">other trees</Key>}
          <Key kind="rule">rule</Key>
          <Key kind="token">token</Key>
        </>
      )}
      {nodes.some(({ shape }) => shape.kind === "isolated") && <Key kind="isolated">isolated</Key>}
    </>
  );
}

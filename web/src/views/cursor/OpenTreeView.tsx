/** The editor's tree at the present step, with its open nodes, and the parse queue under it. */

import type { CursorStep } from "parsescope";
import { useMemo } from "preact/hooks";
import { CANVAS } from "../../export/subject";
import { loadCount } from "../../state/input";
import { pointing } from "../../state/pointer";
import { Canvas, Key } from "../../ui/Canvas";
import { classes, formatCount, shorten } from "../../ui/format";
import { Panel } from "../Panel";
import { plainTrees } from "../top-down/exports";
import type { Lowered } from "../top-down/lowered";
import { TreeDrawing } from "../top-down/TreeDrawing";
import { layOutTree } from "../top-down/tree";
import { pictureOf, wedgeOf } from "./picture";
import { labelOf } from "./sentence";
import { cursorEngine, followed, turn } from "./state";
import "./cursor.css";

const PITCH = 46;

export function OpenTreeView() {
  const step = turn.value?.scene.steps[cursorEngine.step.value];
  const lowered = turn.value?.lowered;
  const trees = step && lowered && (() => plainTrees(pictureOf(step, lowered)));
  return (
    <Panel
      name="cursor-tree"
      title="Editor's tree"
      lane={followed.lane}
      exports={trees && (() => [{ title: "Editor's tree", picture: CANVAS, trees }])}
    >
      {turn.value && step && (
        <Tree step={step} lowered={turn.value.lowered} cursor={turn.value.marks.cursor} />
      )}
    </Panel>
  );
}

function Tree({ step, lowered, cursor }: { step: CursorStep; lowered: Lowered; cursor: number }) {
  const layout = useMemo(() => layOutTree(pictureOf(step, lowered), PITCH), [step]);
  const { placed } = layout;
  const wedge = wedgeOf(step, placed);
  const typed = step.nodes.findLast(
    ({ shape, span }) => shape === "token" && span && span.from < cursor,
  );
  const sought = step.nodes[step.position ?? step.named[0]?.[1] ?? -1] ?? typed;
  const focus = placed.find(({ key }) => key === sought?.id) ?? placed[0] ?? { x: 0, y: 0 };
  const legend = (
    <>
      <Key kind="pending">open</Key>
      <Key kind="position">parse position</Key>
      <Key kind="wedge">wedge</Key>
      <Key kind="folded">folded</Key>
      <Key kind="isolated">error</Key>
      <Key kind="displaced">displaced</Key>
    </>
  );
  return (
    <Canvas
      label="The tree around the cursor"
      size={layout}
      focus={focus}
      subject={loadCount.value}
      remarks={<Queue step={step} lowered={lowered} />}
      legend={legend}
    >
      {wedge && <path class="wedge" d={wedge} />}
      <TreeDrawing placed={placed} />
    </Canvas>
  );
}

function Queue({ step: { queue, queueLength }, lowered }: { step: CursorStep; lowered: Lowered }) {
  const firstAhead = queue.findIndex(({ isAhead }) => isAhead);
  return (
    <div class="parse-queue">
      <h3>Queue</h3>
      <ol aria-label="Parse queue">
        {queue.map((piece, place) => (
          <li
            key={place}
            class={classes(
              piece.shape !== "token" && "subtree",
              piece.isError && "erring",
              piece.isAhead && "ahead",
            )}
            {...pointing({ symbol: piece.symbol, span: piece.span })}
          >
            {place === firstAhead && <span class="unseen">past the cursor: </span>}
            {labelOf(piece, lowered)}
            {piece.shape !== "token" && piece.symbol !== undefined && (
              <small> {shorten(piece.text, 14)}</small>
            )}
          </li>
        ))}
      </ol>
      <span class="remark">
        {queueLength === 0 && "empty"}
        {queueLength > queue.length && `and ${formatCount(queueLength - queue.length)} more`}
      </span>
    </div>
  );
}

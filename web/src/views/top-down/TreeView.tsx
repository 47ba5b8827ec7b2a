/** The tree growing from the top, up to the present step. */

import { useMemo } from "preact/hooks";
import { loadCount } from "../../state/input";
import { Canvas, Key } from "../../ui/Canvas";
import { Panel } from "../Panel";
import { treeExports } from "./exports";
import { grownTree } from "./growth";
import { type Trace, trace, traced, traceEngine } from "./state";
import { TreeDrawing } from "./TreeDrawing";
import { layOutTree } from "./tree";

const PITCH = 42;

export function TreeView() {
  const shown = trace.value;
  return (
    <Panel
      name="top-down-tree"
      title="Parse tree"
      lane={traced.lane}
      exports={shown && (() => treeExports(shown))}
    >
      {shown && <Tree trace={shown} />}
    </Panel>
  );
}

function Tree({ trace }: { trace: Trace }) {
  const now = traceEngine.step.value;
  const layout = useMemo(() => layOutTree(grownTree(trace, now), PITCH), [trace, now]);
  const { placed } = layout;
  // A window that opens in mid-text has no one root to rest on.
  const resting =
    trace.scene.stepsBefore > 0 ? placed.findLast(({ parent }) => !parent) : placed[0];
  const focus = placed.find(({ node }) => node.isCurrent) ?? resting ?? { x: 0, y: 0 };
  const legend = (
    <>
      <Key kind="rule">expanded</Key>
      <Key kind="token">matched</Key>
      <Key kind="pending">on the stack</Key>
      {trace.backtracks && <Key kind="dead">dead end</Key>}
      {!trace.backtracks && !trace.accepted && <Key kind="isolated">recovery</Key>}
    </>
  );
  return (
    <Canvas
      label="The parse tree so far"
      size={layout}
      focus={focus}
      subject={loadCount.value}
      legend={legend}
    >
      <TreeDrawing placed={placed} />
    </Canvas>
  );
}

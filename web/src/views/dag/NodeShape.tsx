/** One node of a dag or a tree. */

import type { DagNode } from "parsescope";
import { useMemo } from "preact/hooks";
import { isTwin, pointed, pointing } from "../../state/pointer";
import { at } from "../../ui/Canvas";
import { classes } from "../../ui/format";
import { type Box, CHOICE_HEIGHT, NODE_HEIGHT } from "./layout";

/** What a click on a node does. */
export interface Action {
  label: string;
  run(): void;
}

interface ShapeProps {
  box: Box;
  name: string;
  node: DagNode | undefined;
  action?: Action | undefined;
}

export function NodeShape({ box, name, node, action }: ShapeProps) {
  const rule = node && "rule" in node.shape ? node.shape.rule : undefined;
  const twin = node && isTwin(pointed.value, node.phrase, rule === undefined ? [] : [rule]);
  const isNew = name.includes("age-new") && box.key === node?.id;
  // A key moves many nodes, but leaves most as they look.
  const face = useMemo(
    () => <Face box={box} isNew={isNew} />,
    [box.kind, box.width, box.label, box.caption, isNew],
  );
  const button = action && {
    role: "button" as const,
    tabindex: 0,
    onClick: action.run,
    onKeyDown: (event: KeyboardEvent) => event.key === "Enter" && action.run(),
  };
  return (
    <g
      class={classes(`node node-${box.kind}`, name, twin && "twin")}
      style={at(box)}
      {...button}
      {...(node && pointing({ ...node.phrase, rule }))}
    >
      {action && <title>{action.label}</title>}
      {face}
    </g>
  );
}

function Face({ box, isNew }: { box: Box; isNew: boolean }) {
  const height = box.kind === "choice" ? CHOICE_HEIGHT : NODE_HEIGHT;
  const frame = { x: -box.width / 2, y: -height / 2, width: box.width, height };
  return (
    <g class="grow">
      <rect {...frame} rx={box.kind === "choice" ? height / 2 : box.kind === "token" ? 2 : 7} />
      <text>{box.label}</text>
      {isNew && <circle class="spark" cx={box.width / 2 - 1} cy={1 - height / 2} r={3.5} />}
      {box.caption && (
        <text class="caption" y={height / 2 + 9}>
          {box.caption}
        </text>
      )}
    </g>
  );
}

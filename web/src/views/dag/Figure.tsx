/** A small tree that stands still and fits its box, for setting several side by side. */

import type { DagNode, DagScene } from "parsescope";
import { useMemo } from "preact/hooks";
import type { Language } from "../../state/language";
import { classes } from "../../ui/format";
import { shortenChains } from "./chains";
import { type DagLayout, layOutDag } from "./layout";
import { NodeShape } from "./NodeShape";

interface FigureProps {
  tree: DagScene;
  language: Language;
  label: string;
  /** Sets a node off from the others, by a class. */
  classOf?(node: DagNode): string | false;
  /** Whether the scene's spans are in the input, so that pointing can light them. */
  inInput: boolean;
}

export function Figure({ tree, language, label, classOf, inInput }: FigureProps) {
  const scene = useMemo(() => shortenChains(tree), [tree]);
  const layout = useMemo(() => layOutDag(scene, language, undefined), [scene, language]);
  const { width, height } = layout;
  const nameOf = (index = -1) => {
    const node = scene.nodes[index];
    return classes(node && classOf?.(node));
  };
  return (
    <svg
      class="figure world"
      aria-label={label}
      viewBox={`0 0 ${width} ${height}`}
      style={{ "--width": width, "--height": height }}
    >
      <TreeShapes layout={layout} nameOf={nameOf} nodes={inInput ? scene.nodes : undefined} />
    </svg>
  );
}

interface TreeShapesProps {
  layout: DagLayout;
  nameOf?(node: number | undefined): string;
  /** The scene's nodes, if they are to light their twins. */
  nodes?: readonly DagNode[] | undefined;
}

export function TreeShapes({ layout, nameOf = () => "", nodes = [] }: TreeShapesProps) {
  return (
    <>
      {layout.wires.map(({ key, path, kid }) => (
        <path
          key={key}
          d={path}
          class={classes(
            "wire",
            `wire-${kid.kind === "excerpt" ? "fold" : kid.kind}`,
            nameOf(kid.node),
          )}
        />
      ))}
      {layout.boxes.map((box) => (
        <NodeShape key={box.key} box={box} name={nameOf(box.node)} node={nodes[box.node ?? -1]} />
      ))}
    </>
  );
}

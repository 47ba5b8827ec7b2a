/** Draws the graph-structured stack as it stands at the timeline's step. */

import { type StackScene, UNKNOWN_STATE } from "parsescope";
import { useMemo } from "preact/hooks";
import { focus, loadCount } from "../../state/input";
import type { Language } from "../../state/language";
import { showPopped } from "../../state/layout";
import { isTwin, pointed, pointing } from "../../state/pointer";
import { type Engine, goToStep, position } from "../../state/timeline";
import { at, Canvas, Curve } from "../../ui/Canvas";
import { classes, labelWidth, shorten } from "../../ui/format";
import { usePresence } from "../../ui/presence";
import type { Anchors } from "../../worker/anchors";
import type { Answer } from "../../worker/mirror";
import type { GlrViews } from "../../worker/services/parse";
import { glrEngine } from "../engines";
import { layOutStack } from "./layout";
import { MOST_EDGES, momentAt, nameParts, reductionsByEdge, select } from "./moment";
import { Bands, Headings, Legend, Pill, pillWidth, State, Stop } from "./shapes";

export function StackDrawing({
  answer: { views, language, anchors },
}: {
  answer: Answer<GlrViews>;
}) {
  return (
    <StackGraph
      scene={views.stack}
      language={language}
      anchors={anchors}
      expected={views.expected}
      engine={glrEngine}
    />
  );
}

interface StackGraphProps {
  scene: StackScene;
  language: Language;
  anchors: Anchors;
  /** What could have come where the parser stopped. */
  expected: readonly number[];
  engine: Engine;
}

export function StackGraph({ scene, language, anchors, engine, ...props }: StackGraphProps) {
  const now = engine.step.value;
  const isStepping = position.value !== undefined;
  const moment = useMemo(() => momentAt(scene, now), [scene, now]);
  const reductions = useMemo(() => reductionsByEdge(scene), [scene]);
  const keys = useMemo(() => nameParts(scene, anchors), [scene, anchors]);

  const labelOf = (edge: number, until: number) => {
    const phrase = scene.edges[edge]?.label;
    const more = reductions[edge]?.filter(({ step, isReading }) => isReading && step <= until);
    const name = phrase ? shorten(language.nameOf(phrase), 16) : "";
    return more?.length ? `${name}×${more.length + 1}` : name;
  };
  const first = scene.nodes[0]?.state === UNKNOWN_STATE ? "…" : "start";
  const heading = (column: number) => {
    const shifted = scene.columns[column]?.shifted;
    return column < 0 ? "earlier" : shifted ? shorten(shifted.text, 12) || "ε" : first;
  };
  const showsAll = showPopped.value && scene.edges.length <= MOST_EDGES;
  const layout = useMemo(() => {
    const edgeWidth = (edge: number) => pillWidth(labelOf(edge, Infinity));
    return layOutStack(scene, {
      ...select(scene, moment, showsAll, showPopped.value),
      edgeWidth,
      heading,
    });
  }, [scene, showsAll || moment, showPopped.value]);

  const edges = usePresence(
    [...layout.edges].flatMap(([index, route]) => {
      const edge = scene.edges[index];
      if (!edge || edge.life.born > now) return [];
      const made = (reductions[index] ?? []).filter(({ step }) => step <= now);
      const rules = made.map(({ rule }) => rule);
      const name = classes(
        language.isTerminal(edge.label.symbol) ? "edge-shift" : "edge-reduce",
        made.some(({ isReading }) => isReading) && "edge-choice",
        scene.steps[edge.life.born]?.action.kind === "reuse" && "edge-reused",
        moment.standing(edge.life),
        isStepping && moment.edges.has(index) && "current",
        isStepping && moment.path.has(index) && "on-path",
        isTwin(pointed.value, edge.label, rules) && "twin",
      );
      const rule = rules.length === 1 ? rules[0] : undefined;
      const target = engine.hasOwnText ? { rule } : { ...edge.label, rule };
      const key = keys.edges[index] ?? "";
      return [{ key, route, name, target, label: labelOf(index, now), born: edge.life.born }];
    }),
  );
  const nodes = usePresence(
    [...layout.nodes].flatMap(([index, place]) => {
      const node = scene.nodes[index];
      if (!node || node.life.born > now) return [];
      const name = classes(
        moment.standing(node.life),
        isStepping && moment.nodes.has(index) && "current",
        pointed.value?.state === node.state && "twin",
        moment.forks.has(index) && "forks",
        moment.ends.has(index) && "ends",
        moment.accepting.has(index) && "accepts",
      );
      return [{ key: keys.nodes[index] ?? "", place, name, node }];
    }),
  );

  const stop = scene.steps.at(-1)?.action.kind === "reject" ? scene.steps.at(-1) : undefined;
  const expected = stop ? language.listWithin(32, props.expected, 3, " or ") : "";
  const stopWidth = stop ? Math.max(70, labelWidth(expected)) + 28 : 0;
  const column = isStepping
    ? scene.steps[now]?.column
    : scene.columns.findLastIndex(
        ({ shifted }) => engine.hasOwnText || (shifted?.span.from ?? 0) <= focus.peek(),
      );
  const inColumn = [...layout.nodes].findLast(([index]) => scene.nodes[index]?.column === column);
  const subject = (isStepping && layout.nodes.get([...moment.nodes][0] ?? -1)) || inColumn?.[1];
  const showsStop = stop && now === scene.steps.length - 1;
  const nearStop = showsStop && column === scene.columns.length - 1;
  return (
    <Canvas
      label="The stack graph, with a column for each token"
      size={{ width: layout.width + stopWidth, height: layout.height }}
      focus={{ x: nearStop ? layout.width + stopWidth : (subject?.x ?? 0), y: subject?.y ?? 0 }}
      headings={
        <>
          <Headings layout={layout} heading={heading} current={isStepping ? column : undefined} />
          {showsStop && (
            <Stop
              x={layout.width + stopWidth / 2 - 8}
              found={stop.lookahead.text}
              expected={expected}
            />
          )}
        </>
      }
      subject={`${loadCount.value} ${scene.stream.length > 0}`}
      legend={
        <Legend
          moment={moment}
          isCut={layout.edges.size < scene.edges.length && showPopped.value}
        />
      }
    >
      <Bands layout={layout} current={isStepping ? column : undefined} />
      <g>
        {edges.map(({ item: { key, route, name }, leaving }) => (
          <Curve key={key} path={route.path} class={classes("edge", name, leaving && "leaving")} />
        ))}
      </g>
      <g>
        {edges.map(({ item: { key, route, name, label, target, born }, leaving }) => (
          <g
            key={key}
            class={classes("pill", name, leaving && "leaving")}
            style={at(route.label)}
            onPointerUp={() => goToStep(born, engine.name)}
            {...pointing(target)}
          >
            <Pill label={label} />
          </g>
        ))}
      </g>
      <g>
        {nodes.map(({ item: { key, place, name, node }, leaving }) => (
          <g
            key={key}
            class={classes("state", name, leaving && "leaving")}
            style={at(place)}
            {...pointing({ state: node.state })}
          >
            <State state={node.state} name={name} />
          </g>
        ))}
      </g>
    </Canvas>
  );
}

/** Draws the graph-structured stack as it stands at the timeline's step. */

import type { StackScene } from "parsescope";
import { useMemo } from "preact/hooks";
import { focus, loadCount } from "../../state/input";
import { showPopped } from "../../state/layout";
import { isTwin, pointed, pointing } from "../../state/pointer";
import { goToStep, position, stepOf } from "../../state/timeline";
import { at, Canvas, Curve, Key } from "../../ui/Canvas";
import { classes, labelWidth, shorten } from "../../ui/format";
import { usePresence } from "../../ui/presence";
import type { Anchors } from "../../worker/anchors";
import type { Answer } from "../../worker/mirror";
import type { GlrViews } from "../../worker/service";
import { HEADER_HEIGHT, layOutStack, STATE_RADIUS, type StackLayout } from "./layout";
import { type Moment, momentAt, reductionsByEdge } from "./moment";

/** More edges than this are a blur, and take too long to draw between two keys. */
const MOST_EDGES = 260;

export function StackDrawing({ answer }: { answer: Answer<GlrViews> }) {
  const { views, language } = answer;
  const scene = views.stack;
  const now = stepOf.glr.value;
  const isStepping = position.value !== undefined;
  const moment = useMemo(() => momentAt(scene, now), [scene, now]);
  const reductions = useMemo(() => reductionsByEdge(scene), [scene]);
  const keys = useMemo(() => nameParts(scene, answer.anchors), [answer]);

  const labelOf = (edge: number, until: number) => {
    const phrase = scene.edges[edge]?.label;
    const more = reductions[edge]?.filter(({ step, isReading }) => isReading && step <= until);
    const name = phrase ? shorten(language.nameOf(phrase), 16) : "";
    return more?.length ? `${name}×${more.length + 1}` : name;
  };
  const heading = (column: number) => {
    const shifted = scene.columns[column]?.shifted;
    return column < 0 ? "earlier" : shifted ? shorten(shifted.text, 12) || "ε" : "start";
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
      const target = { ...edge.label, rule: rules.length === 1 ? rules[0] : undefined };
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
  const expected = stop ? shorten(language.list(views.expected, 4), 22) : "";
  const stopWidth = stop ? Math.max(70, labelWidth(expected)) + 28 : 0;
  const column = isStepping
    ? scene.steps[now]?.column
    : scene.columns.findLastIndex(({ shifted }) => (shifted?.span.from ?? 0) <= focus.value);
  const inColumn = [...layout.nodes].findLast(([index]) => scene.nodes[index]?.column === column);
  const subject = (isStepping && layout.nodes.get([...moment.nodes][0] ?? -1)) || inColumn?.[1];
  const showsStop = stop && now === scene.steps.length - 1;
  const nearStop = showsStop && column === scene.columns.length - 1;
  return (
    <Canvas
      label="The stack graph, with a column for each token"
      size={{ width: layout.width + stopWidth, height: layout.height }}
      focus={{ x: nearStop ? layout.width + stopWidth : (subject?.x ?? 0), y: subject?.y ?? 0 }}
      hasHeadings
      subject={`${loadCount.value} ${views.replaysEdit}`}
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
            onPointerUp={() => goToStep(born, "glr")}
            {...pointing(target)}
          >
            <g class="grow">
              <rect x={-pillWidth(label) / 2} y={-10} width={pillWidth(label)} height={20} rx={5} />
              <text>{label}</text>
            </g>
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
      <g class="headings">
        {layout.columns.map(({ column: index, from, to }) => (
          <g key={index} class={classes("heading", isStepping && index === column && "current")}>
            <rect x={from} width={to - from} height={HEADER_HEIGHT} />
            <text x={(from + to) / 2} y={HEADER_HEIGHT / 2}>
              {heading(index)}
            </text>
          </g>
        ))}
        {showsStop && (
          <g class="stop" style={at({ x: layout.width + stopWidth / 2 - 8, y: HEADER_HEIGHT / 2 })}>
            <text class="found">✕ {shorten(stop.lookahead.text, 7) || "end"}</text>
            {expected && (
              <>
                <text class="caption" y={30}>
                  expected
                </text>
                <text y={48}>{expected}</text>
              </>
            )}
          </g>
        )}
      </g>
    </Canvas>
  );
}

const pillWidth = (label: string) => Math.max(20, labelWidth(label) + 8);

/** Everything; or the live stacks and what the step is about, with as much history as fits. */
function select(scene: StackScene, moment: Moment, showsAll: boolean, wantsHistory: boolean) {
  if (showsAll) return { nodes: [...scene.nodes.keys()], edges: [...scene.edges.keys()] };
  const ranked = scene.edges.flatMap(({ life }, index) => {
    const standing = moment.standing(life);
    const isActive = moment.edges.has(index) || moment.path.has(index);
    const isWanted = isActive || standing === "live" || (wantsHistory && standing !== "unborn");
    return isWanted ? [{ index, rank: isActive ? 0 : standing === "live" ? 1 : 2 }] : [];
  });
  ranked.sort((a, b) => a.rank - b.rank || b.index - a.index);
  const edges = ranked.slice(0, MOST_EDGES).map(({ index }) => index);
  const nodes = new Set([
    ...edges.flatMap((index) => [scene.edges[index]?.top ?? 0, scene.edges[index]?.bottom ?? 0]),
    ...moment.nodes,
    0,
  ]);
  const ascending = (a: number, b: number) => a - b;
  return { nodes: [...nodes].sort(ascending), edges: edges.sort(ascending) };
}

/** Names that stay the same from one keystroke to the next, so that only the difference moves. */
function nameParts({ nodes, edges, columns }: StackScene, anchors: Anchors) {
  const seen = new Map<string, number>();
  const unique = (name: string) => {
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return `${name}.${seen.get(name)}`;
  };
  const nodeNames = nodes.map(({ column, state }) => {
    const shifted = columns[column ?? -1]?.shifted;
    return unique(`${shifted ? anchors.at(shifted.span.from) : "start"} ${state}`);
  });
  const edgeNames = edges.map(({ top, bottom }) =>
    unique(`${nodeNames[top]}>${nodeNames[bottom]}`),
  );
  return { nodes: nodeNames, edges: edgeNames };
}

function Bands({ layout, current }: { layout: StackLayout; current: number | undefined }) {
  return (
    <g>
      {layout.columns.map(({ column, from, to }, i) => (
        <rect
          key={column}
          class={classes("band", i % 2 === 1 && "odd", column === current && "current")}
          x={from}
          width={to - from}
          height={layout.height}
        />
      ))}
    </g>
  );
}

function State({ state, name }: { state: number; name: string }) {
  const corner = STATE_RADIUS - 2;
  return (
    <g class="grow">
      <title>State {state}</title>
      {name.includes("accepts") && <circle class="ring" r={STATE_RADIUS + 4} />}
      <circle class="disc" r={STATE_RADIUS} />
      <text class={state > 99 ? "small" : undefined}>{state}</text>
      {name.includes("forks") && <path class="fork" d={`M${corner} ${-corner - 6}l6 6-6 6-6-6z`} />}
      {name.includes("ends") && <path class="cross" d={`M${corner + 5} -5l10 10m0-10-10 10`} />}
    </g>
  );
}

function Legend({ moment, isCut }: { moment: Moment; isCut: boolean }) {
  return (
    <>
      <Key kind="live">on a stack</Key>
      <Key kind="shift">shift</Key>
      <Key kind="reduce">reduce</Key>
      {moment.forks.size > 0 && <Key kind="fork">fork</Key>}
      {moment.ends.size > 0 && <Key kind="dead">died</Key>}
      {isCut && <li>newest {MOST_EDGES} edges</li>}
    </>
  );
}

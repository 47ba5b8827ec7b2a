/** Each nonterminal's transition diagram: a path for each rule, from the start state to the final one. */

import { signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { pointed, pointing } from "../../state/pointer";
import { classes, counted, labelWidth } from "../../ui/format";
import { Pager } from "../../ui/Pager";
import { useReveal } from "../../ui/reveal";
import { Scrolling } from "../../ui/Scrolling";
import { cursorEngine, turn } from "../cursor/state";
import { diagramExports } from "./exports";
import { type Lowered, loweredQuery } from "./lowered";
import { mode, present, trace } from "./state";

const PAGE = 24;
const MOST_RULES = 100;
const RADIUS = 6;
const PITCH = 30;
/** The room in which a path bends away from the start state, or back to the final one. */
const BEND = 16;
const MARGIN = { x: 10, y: 21 };

const from = signal(0);

export const diagramsQuery = loweredQuery(
  () => true,
  async () => undefined,
);

/** Where the parser is: on one edge of a rule's path, or about to take the whole path. */
interface Place {
  rule: number;
  position?: number;
}

function presentPlace(lowered: Lowered): Place | undefined {
  const run = mode.value === "cursor" ? turn.value : trace.value;
  if (run?.lowered.grammar.source !== lowered.grammar.source) return undefined;
  const { action, node = -1 } = present.value ?? {};
  const move = action ?? turn.value?.scene.steps[cursorEngine.step.value]?.action;
  return move && "rule" in move ? move : trace.value?.scene.nodes[node]?.origin;
}

export function Diagrams() {
  const lowered = diagramsQuery.answer.value?.result.lowered;
  return lowered ? <Page lowered={lowered} /> : null;
}

export function exportDiagrams() {
  const lowered = diagramsQuery.answer.peek()?.result.lowered;
  return lowered ? diagramExports(lowered, lowered.nonterminals.length > PAGE) : [];
}

function Page({ lowered }: { lowered: Lowered }) {
  const symbols = lowered.nonterminals;
  const place = presentPlace(lowered);
  const current = place && lowered.lhs(place.rule);
  useLayoutEffect(() => {
    if (current !== undefined) from.value = Math.floor(symbols.indexOf(current) / PAGE) * PAGE;
  }, [current]);
  const first = from.value < symbols.length ? from.value : 0;
  const box = useReveal<HTMLDivElement>(".path.now", [place?.rule, first]);
  return (
    <div class="column">
      <Scrolling class="diagrams" ref={box}>
        {symbols.slice(first, first + PAGE).map((symbol) => (
          <Diagram key={symbol} lowered={lowered} symbol={symbol} place={place} />
        ))}
      </Scrolling>
      <Pager
        what="diagrams"
        from={first}
        size={PAGE}
        count={symbols.length}
        onChange={(first) => {
          from.value = first;
        }}
      />
    </div>
  );
}

function Diagram({
  lowered,
  symbol,
  place,
}: {
  lowered: Lowered;
  symbol: number;
  place: Place | undefined;
}) {
  const rules = lowered.rulesOf(symbol);
  const paths = rules.slice(0, MOST_RULES).map((rule) => {
    const labels = lowered.rhs(rule).map((it) => lowered.label(it));
    if (labels.length === 0) labels.push("ε");
    const lengths = labels.map((it) => labelWidth(it) + 4 * RADIUS + 6);
    return { rule, labels, lengths, length: lengths.reduce((a, b) => a + b) };
  });
  const bend = paths.length > 1 ? BEND : 0;
  const span = Math.max(...paths.map(({ length }) => length)) + 2 * bend;
  const [width, height] = [span + 2 * MARGIN.x, MARGIN.y + (paths.length - 1) * PITCH + 10];
  const name = lowered.name(symbol);
  return (
    <figure class="diagram">
      <figcaption title={name}>{lowered.label(symbol)}</figcaption>
      <svg
        class="world"
        aria-label={`Transition diagram of ${name}`}
        viewBox={`${-MARGIN.x} ${-MARGIN.y} ${width} ${height}`}
        style={{ "--width": width }}
      >
        {paths.map((path, row) => (
          <Path key={path.rule} {...path} {...{ lowered, span, bend, place }} y={row * PITCH} />
        ))}
        <circle class="start" r={RADIUS} />
        <circle cx={span} r={RADIUS + 1} />
        <circle cx={span} r={RADIUS - 2} />
      </svg>
      {rules.length > MOST_RULES && (
        <p class="remark">and {counted(rules.length - MOST_RULES, "more rule")}</p>
      )}
    </figure>
  );
}

interface PathProps {
  lowered: Lowered;
  rule: number;
  labels: string[];
  lengths: number[];
  length: number;
  /** From the start state to the final one. */
  span: number;
  bend: number;
  y: number;
  place: Place | undefined;
}

function Path({ lowered, rule, labels, lengths, length, span, bend, y, place }: PathProps) {
  const isNow = place?.rule === rule;
  const target = { rule: lowered.pointedRule(rule) };
  let x = bend;
  const edges = labels.map((label, position) => {
    const start = x;
    x += ((lengths[position] ?? 0) * (span - 2 * bend)) / length;
    const [isFirst, isLast] = [position === 0, position === labels.length - 1];
    const tip = (isLast ? span - 1 : x) - RADIUS;
    const leaves =
      isFirst && y > 0
        ? `M0 ${RADIUS}V${y - BEND}Q0 ${y} ${BEND} ${y}`
        : `M${(isFirst ? 0 : start) + RADIUS} ${y}`;
    const arrives =
      isLast && y > 0
        ? `H${span - BEND}Q${span} ${y} ${span} ${y - BEND}V${RADIUS + 1}m-3 5l3-5l3 5`
        : `H${tip}m-5-3l5 3l-5 3`;
    const symbol = lowered.rhs(rule)[position];
    const kind =
      symbol === undefined ? "" : lowered.isTerminal(symbol) ? "terminal" : "nonterminal";
    return (
      <g
        key={position}
        class={classes("transition", isNow && (place.position ?? position) === position && "now")}
      >
        <path d={leaves + arrives} />
        <text class={kind} x={(start + x) / 2} y={y - 10}>
          {label}
        </text>
        {!isLast && <circle cx={x} cy={y} r={RADIUS} />}
      </g>
    );
  });
  return (
    <g
      class={classes("path", isNow && "now", pointed.value?.rule === target.rule && "twin")}
      {...pointing(target)}
    >
      {edges}
    </g>
  );
}

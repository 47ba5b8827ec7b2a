/** The parts of the stack graph's drawing that need nothing but what they are given. */

import { UNKNOWN_STATE } from "parsescope";
import { useMemo } from "preact/hooks";
import { at, Key } from "../../ui/Canvas";
import { classes, labelWidth, shorten } from "../../ui/format";
import { HEADER_HEIGHT, STATE_RADIUS, type StackLayout } from "./layout";
import { MOST_EDGES, type Moment } from "./moment";

interface HeadingsProps {
  layout: StackLayout;
  heading(column: number): string;
  current: number | undefined;
}

export function Headings({ layout, heading, current }: HeadingsProps) {
  return (
    <g>
      {layout.columns.map(({ column, from, to }) => (
        <g key={column} class={classes("heading", column === current && "current")}>
          <rect x={from} width={to - from} height={HEADER_HEIGHT} />
          <text x={(from + to) / 2} y={HEADER_HEIGHT / 2}>
            {heading(column)}
          </text>
        </g>
      ))}
    </g>
  );
}

/** The column that the parser could not make: what it found, and what it could have taken. */
export function Stop({ x, found, expected }: { x: number; found: string; expected: string }) {
  return (
    <g class="stop" style={at({ x, y: HEADER_HEIGHT / 2 })}>
      <text class="found">✕ {shorten(found, 7) || "end"}</text>
      <text class="caption" y={30}>
        expected
      </text>
      <text y={48}>{expected || "nothing"}</text>
    </g>
  );
}

export function Bands({ layout, current }: { layout: StackLayout; current: number | undefined }) {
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

export const pillWidth = (label: string) => Math.max(20, labelWidth(label) + 8);

/** A key moves many pills and states, but leaves most as they look. */
export function Pill({ label }: { label: string }) {
  return useMemo(
    () => (
      <g class="grow">
        <rect x={-pillWidth(label) / 2} y={-10} width={pillWidth(label)} height={20} rx={5} />
        <text>{label}</text>
      </g>
    ),
    [label],
  );
}

export function State({ state, name }: { state: number; name: string }) {
  return useMemo(() => disc(state, name), [state, name]);
}

function disc(state: number, name: string) {
  const corner = STATE_RADIUS - 2;
  const isUnknown = state === UNKNOWN_STATE;
  return (
    <g class="grow">
      <title>
        {isUnknown ? "Any state: nothing is known of what came before" : `State ${state}`}
      </title>
      {name.includes("accepts") && <circle class="ring" r={STATE_RADIUS + 4} />}
      <circle class="disc" r={STATE_RADIUS} />
      <text class={state > 99 && !isUnknown ? "small" : undefined}>{isUnknown ? "?" : state}</text>
      {name.includes("forks") && <path class="fork" d={`M${corner} ${-corner - 6}l6 6-6 6-6-6z`} />}
      {name.includes("ends") && <path class="cross" d={`M${corner + 5} -5l10 10m0-10-10 10`} />}
    </g>
  );
}

export function Legend({ moment, isCut }: { moment: Moment; isCut: boolean }) {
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

/** The boxes and arrows of an automaton. */

import type { Language } from "../../state/language";
import { pointed, pointing } from "../../state/pointer";
import { at } from "../../ui/Canvas";
import { classes, counted, labelWidth, shorten } from "../../ui/format";
import { type AutomatonLayout, BOX, type Box, type More } from "./layout";
import { chooseConflict, chooseState, chosenState, lookup } from "./state";

interface DrawingProps {
  layout: AutomatonLayout;
  language: Language;
  /** By state, the LR(1) states that it merges. */
  merged: Map<number, number[]> | undefined;
  onMore(side: More["side"]): void;
}

export function AutomatonDrawing({ layout, language, merged, onMore }: DrawingProps) {
  const { moves } = lookup.value;
  return (
    <>
      <marker
        id="lr-head"
        viewBox="0 0 8 8"
        refX="7"
        refY="4"
        markerWidth="9"
        markerHeight="9"
        markerUnits="userSpaceOnUse"
        orient="auto"
      >
        <path d="M0 0.5 8 4 0 7.5z" />
      </marker>
      {layout.arrows.map(({ from, to, symbol, path }) => (
        <path
          key={`${from} ${to} ${path}`}
          class={classes(
            "lr-arrow",
            language.isTerminal(symbol) ? "lr-shift" : "lr-goto",
            moves.some((move) => move.from === from && move.to === to) && "now",
          )}
          d={path}
          marker-end="url(#lr-head)"
        />
      ))}
      {layout.arrows.map(({ symbol, label, labelAt, path }) => (
        <g
          key={path}
          class={classes("lr-label", language.isTerminal(symbol) && "lr-shift")}
          style={at(labelAt)}
        >
          <rect
            x={-labelWidth(label) / 2 - 2}
            y={-8}
            width={labelWidth(label) + 4}
            height={16}
            rx={4}
          />
          <text>{label}</text>
        </g>
      ))}
      {layout.boxes.map((box) => (
        <StateBox key={box.key} box={box} merged={merged?.get(box.state.number) ?? []} />
      ))}
      {layout.mores.map(({ side, count, width, height, ...corner }) => (
        <g
          key={side}
          class="lr-more"
          style={at(corner)}
          {...pressable(`Other ${side}`, () => onMore(side))}
        >
          <rect width={width} height={height} rx={height / 2} />
          <text x={width / 2} y={height / 2}>
            {count} more
          </text>
        </g>
      ))}
    </>
  );
}

function StateBox({ box, merged }: { box: Box; merged: readonly number[] }) {
  const { state, lines, hidden, width, height } = box;
  const { number, conflicts, reductions } = state;
  const middle = (line: number) => BOX.heading + BOX.padding / 2 + (line + 0.5) * BOX.line;
  const choose = () => {
    const [column] = conflicts;
    if (column === undefined) chooseState(number);
    else chooseConflict({ row: number, column });
  };
  const remarks = [
    conflicts.length > 0 && "conflict",
    reductions[0]?.[0] === 0 && "accepts",
    merged.length > 1 && `merges ${merged.length}`,
  ];
  const room = Math.floor((width - labelWidth(`${number}`) - 2 * BOX.padding - 4) / 6.6);
  return (
    <g
      class={classes(
        "lr-state",
        conflicts.length > 0 && "conflicted",
        number === chosenState.value && "chosen",
        number === pointed.value?.state && "pointed",
        lookup.value.cells[0]?.row === number && "now",
      )}
      style={at(box)}
      {...pressable(`State ${number}`, choose)}
    >
      <rect class="lr-body" width={width} height={height} rx={6} />
      <path
        class="lr-heading"
        d={`M0 ${BOX.heading}V6q0-6 6-6H${width - 6}q6 0 6 6V${BOX.heading}z`}
        {...pointing({ state: number })}
      />
      <text class="lr-number" x={BOX.padding} y={BOX.heading / 2}>
        {number}
      </text>
      <text class="caption lr-remark" x={width - BOX.padding} y={BOX.heading / 2}>
        {shorten(remarks.filter(Boolean).join(", "), room)}
      </text>
      {lines.map(({ item, text, lookaheads, title, isKernel, inConflict }, line) => (
        <text
          key={`${item.rule} ${item.dot}`}
          class={classes("lr-item", !isKernel && "predicted", inConflict && "rival")}
          x={BOX.padding}
          y={middle(line)}
          {...pointing({ rule: item.rule, state: number })}
        >
          {text}
          <tspan>{lookaheads}</tspan>
          <title>{title}</title>
        </text>
      ))}
      {hidden > 0 && (
        <text class="caption lr-item" x={BOX.padding} y={middle(lines.length)}>
          + {counted(hidden, "item")}
        </text>
      )}
      <rect class="lr-outline" width={width} height={height} rx={6} />
    </g>
  );
}

/** Makes a shape a button. */
function pressable(label: string, press: () => void) {
  const onKeyDown = ({ key }: KeyboardEvent) => key === "Enter" && press();
  return { role: "button", tabindex: 0, "aria-label": label, onClick: press, onKeyDown } as const;
}

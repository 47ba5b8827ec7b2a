/** The handout's trace: stack, remaining input and action. A click on a line goes to its step. */

import type { TopDownStep } from "parsescope";
import { goToStep } from "../../state/timeline";
import { classes, shorten } from "../../ui/format";
import { useReveal } from "../../ui/reveal";
import { Panel } from "../Panel";
import { type Trace, trace, traced, traceEngine } from "./state";
import { actionText, repairBefore } from "./trace";

/** The lines of so many steps before and after the present one exist. */
const REACH = 80;
const INPUT_CHARACTERS = 40;

export function TraceView() {
  return (
    <Panel name="top-down-trace" title="Trace" lane={traced.lane}>
      {trace.value && <Lines trace={trace.value} />}
    </Panel>
  );
}

function Lines({ trace }: { trace: Trace }) {
  const { scene, lowered, backtracks, text } = trace;
  const now = traceEngine.step.value;
  const box = useReveal<HTMLDivElement>(".now", [now, trace]);
  const first = Math.max(0, now - REACH);

  function remaining({ lookahead }: TopDownStep, index: number): string {
    const isRepaired = repairBefore(scene.steps, index);
    const from = isRepaired ? lookahead.span.to : lookahead.span.from;
    const rest = shorten(text.sliceString(from, from + INPUT_CHARACTERS).trim(), INPUT_CHARACTERS);
    const end = from + INPUT_CHARACTERS < text.length ? "…" : "$";
    return [isRepaired && lowered.name(lookahead.symbol), rest, end].filter(Boolean).join(" ");
  }

  return (
    <div class="scrolling" ref={box}>
      <table class="moves top-down-trace">
        <thead>
          <tr>
            <th>Stack</th>
            <th>Input</th>
            <th>Action</th>
          </tr>
        </thead>
        <tbody>
          {scene.steps.slice(first, now + REACH).map((step, place) => {
            const index = first + place;
            const names = step.stack.map((it) => lowered.label(it));
            const stack = [...names, step.isDeeper ? "…" : "$"].join(" ");
            const action = actionText(step, lowered, backtracks);
            const isUndone = step.undone !== undefined && step.undone <= now;
            return (
              <tr
                key={index}
                class={classes(
                  index === now && "now",
                  index > now && "to-come",
                  isUndone && "undone",
                )}
                onClick={() => goToStep(index, traceEngine.name)}
              >
                <td title={stack}>{stack}</td>
                <td>{remaining(step, index)}</td>
                <td class={`move-${step.action.kind}`} title={action}>
                  {action}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

/** The handout's trace: stack, remaining input and action. A click on a line goes to its step. */

import { goToStep } from "../../state/timeline";
import { classes } from "../../ui/format";
import { useReveal } from "../../ui/reveal";
import { TraceTable } from "../../ui/TraceTable";
import { Panel } from "../Panel";
import { traceExports } from "./exports";
import { type Trace, trace, traced, traceEngine } from "./state";
import { actionText, inputText, stackText } from "./trace";

/** The lines of so many steps before and after the present one exist. */
const REACH = 80;
const INPUT_CHARACTERS = 40;

export function TraceView() {
  const shown = trace.value;
  return (
    <Panel
      name="top-down-trace"
      title="Trace"
      lane={traced.lane}
      exports={shown && (() => traceExports(shown))}
    >
      {shown && <Lines trace={shown} />}
    </Panel>
  );
}

function Lines({ trace }: { trace: Trace }) {
  const { scene, lowered, backtracks } = trace;
  const now = traceEngine.step.value;
  const box = useReveal<HTMLDivElement>(".now", [now, trace]);
  const first = Math.max(0, now - REACH);

  return (
    <TraceTable class="top-down-trace" box={box}>
      {scene.steps.slice(first, now + REACH).map((step, place) => {
        const index = first + place;
        const stack = stackText(step, (it) => lowered.label(it));
        const action = actionText(step, lowered, backtracks);
        const isUndone = step.undone !== undefined && step.undone <= now;
        return (
          <tr
            key={index}
            class={classes(index === now && "now", index > now && "to-come", isUndone && "undone")}
            onClick={() => goToStep(index, traceEngine.name)}
          >
            <td title={stack}>{stack}</td>
            <td>{inputText(trace, index, INPUT_CHARACTERS)}</td>
            <td class={`move-${step.action.kind}`} title={action}>
              {action}
            </td>
          </tr>
        );
      })}
    </TraceTable>
  );
}

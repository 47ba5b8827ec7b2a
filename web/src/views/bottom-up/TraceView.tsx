/** Stack, remaining input and action, a line for each step. A click goes to that step. */

import { useMemo } from "preact/hooks";
import { glr } from "../../state/input";
import { goToStep } from "../../state/timeline";
import { classes, shorten } from "../../ui/format";
import { useReveal } from "../../ui/reveal";
import { TraceTable } from "../../ui/TraceTable";
import { glrEngine } from "../engines";
import { Panel } from "../Panel";
import { traceExports } from "./exports";
import { remainingInput, tracer } from "./trace";

/** The lines of so many steps before and after the present one exist. */
const REACH = 80;
const INPUT_CHARACTERS = 40;

export function TraceView() {
  const answer = glr.answer.value;
  return (
    <Panel name="lr-trace" title="Shift/reduce trace" lane={glr.lane} exports={traceExports}>
      {answer && <Trace answer={answer} />}
    </Panel>
  );
}

function Trace({ answer }: { answer: NonNullable<typeof glr.answer.value> }) {
  const { views, language, text } = answer;
  const { steps } = views.stack;
  const linesOf = useMemo(() => tracer(views.stack, language), [answer]);
  const now = glrEngine.step.value;
  const lines = [...steps.keys()].slice(Math.max(0, now - REACH), now + REACH).flatMap(linesOf);
  const current = lines.findLast(({ step }) => step <= now)?.step;
  const box = useReveal<HTMLDivElement>(current === undefined ? "tbody tr" : ".now", [now, answer]);
  return (
    <TraceTable class="lr-trace" box={box}>
      {lines.map(({ step, stack, isCut, action, kind }, place) => (
        <tr
          key={place}
          class={classes(step === current && "now", step > now && "to-come")}
          onClick={() => goToStep(step, glrEngine.name)}
        >
          <td>
            <div class="lr-stack">
              <span>
                {isCut && "… "}
                {stack.map(({ symbol, state }, depth) => (
                  <span key={depth}>
                    {symbol !== undefined && ` ${shorten(symbol, 16)} `}
                    <small>{state}</small>
                  </span>
                ))}
              </span>
            </div>
          </td>
          <td>{remainingInput(text, steps[step]?.lookahead.span.from ?? 0, INPUT_CHARACTERS)}</td>
          <td class={`does-${kind}`} title={action}>
            {action}
          </td>
        </tr>
      ))}
    </TraceTable>
  );
}

/** What the Top-down views share: the chosen parser and cell, the trace, and its present step. */

import { computed } from "@preact/signals";
import { RECOVERIES } from "parsescope";
import * as v from "valibot";
import { focus, viewport } from "../../state/input";
import { index, setting } from "../../state/setting";
import { addEngine } from "../../state/timeline";
import { isRefused } from "../../worker/refusal";
import type { Cell } from "../../worker/services/top-down";
import { loweredMirror } from "./lowered";
import { traceSentence } from "./sentence";
import { traceTrack } from "./trace";

export const mode = setting("topDown", v.picklist(["ll1", "backtrack", "cursor"]), "ll1");
export const recovery = setting("recovery", v.picklist(RECOVERIES), "repair");
export const chosenCell = setting<Cell | null>(
  "cell",
  v.nullable(v.object({ row: index, column: index })),
  null,
);

export const traced = loweredMirror(
  () => ({ engine: mode.value === "backtrack" ? "backtrack" : "ll1", recovery: recovery.value }),
  [focus, viewport],
  async (service, update) =>
    service.traceViews(update, { focus: focus.peek(), viewport: viewport.peek() }),
);

/** Undefined until the table-driven or the backtracking parser has run. */
export const trace = computed(() => {
  const answer = mode.value === "cursor" ? undefined : traced.answer.value;
  if (!answer || isRefused(answer.views.found)) return undefined;
  return { ...answer.views.found, lowered: answer.views.lowered, text: answer.text };
});

export type Trace = NonNullable<typeof trace.value>;

export const traceEngine = addEngine({
  name: "top-down",
  label: "Top-down",
  track: () => trace.value && traceTrack(trace.value.scene),
  sentence: (step) => (trace.value ? traceSentence(trace.value, step) : ""),
  offset(at) {
    const step = trace.value?.backtracks ? trace.value.scene.steps[at] : undefined;
    return step?.lookahead.span[step.action.kind === "match" ? "to" : "from"];
  },
  target(at) {
    const step = trace.value?.scene.steps[at];
    if (!trace.value || !step) return undefined;
    const { action, node = -1, lookahead } = step;
    const { scene, lowered } = trace.value;
    const rule = action.kind === "predict" ? action.rule : scene.nodes[node]?.origin?.rule;
    return { rule: rule && lowered.pointedRule(rule), span: lookahead.span };
  },
});

export const present = computed(() => trace.value?.scene.steps[traceEngine.step.value]);

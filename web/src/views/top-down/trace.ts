/** A top-down scene as the timeline and the trace have it. */

import type { Phrase, TopDownScene, TopDownStep } from "parsescope";
import { group, type Track } from "../../state/track";
import { remainingInput } from "../bottom-up/trace";
import type { Lowered } from "./lowered";
import type { Trace } from "./state";

/** Backtracking goes back in the input, so a stop lasts until the parser gets further than ever. */
export function traceTrack({ steps, stepsBefore, cutShort }: TopDownScene): Track {
  const first = stepsBefore > 0 ? steps[0]?.lookahead : undefined;
  let last: Phrase | undefined = first && {
    ...first,
    span: { from: first.span.from, to: first.span.from },
    text: "…",
  };
  const phrases = steps.map(({ action, lookahead }) => {
    if (["match", "skip", "delete"].includes(action.kind) && lookahead.text) last = lookahead;
    return last;
  });
  return group(phrases, cutShort);
}

/** The repair that made a step's lookahead, if one did. Only predictions lie between the two. */
export function repairBefore(
  steps: TopDownStep[],
  index: number,
): "insert" | "replace" | undefined {
  let at = index - 1;
  while (steps[at]?.action.kind === "predict") at--;
  const kind = steps[at]?.action.kind;
  return kind === "insert" || kind === "replace" ? kind : undefined;
}

/** The trace's first column. */
export const stackText = ({ stack, isDeeper }: TopDownStep, name: (symbol: number) => string) =>
  [...stack.map(name), isDeeper ? "…" : "$"].join(" ");

/** The trace's second column, with the token that a repair has made up. */
export function inputText(
  { scene: { steps }, lowered, text }: Trace,
  index: number,
  most: number,
): string {
  const lookahead = steps[index]?.lookahead;
  if (!lookahead) return "";
  if (!repairBefore(steps, index)) return remainingInput(text, lookahead.span.from, most);
  return `${lowered.name(lookahead.symbol)} ${remainingInput(text, lookahead.span.to, most)}`;
}

/** The trace's third column. */
export function actionText(
  { action, lookahead }: TopDownStep,
  lowered: Lowered,
  backtracks: boolean,
): string {
  const token = lowered.nameOf(lookahead);
  switch (action.kind) {
    case "predict":
      return `${backtracks ? "Try" : "Predict"} ${lowered.ruleText(action.rule)}`;
    case "match":
      return `Match ${token}`;
    case "accept":
      return "Accept";
    case "reject":
      return "Reject";
    case "deadEnd":
      return "Dead end, backtrack";
    case "error":
      return "Error";
    case "stumble":
      return "Error, not reported";
    case "insert":
      return `Repair: insert ${lowered.name(action.token)}`;
    case "delete":
      return `Repair: delete ${token}`;
    case "replace":
      return `Repair: ${lowered.name(action.token)} for ${token}`;
    case "skip":
      return `Panic: skip ${token}`;
    case "pop":
      return "Panic: pop";
    case "resume":
      return "Panic: resume";
  }
}

/** The parser that follows the cursor, and its last turn on the timeline. */

import { computed } from "@preact/signals";
import type { CursorScene } from "parsescope";
import { focus, viewport } from "../../state/input";
import { addEngine } from "../../state/timeline";
import { group, type Track } from "../../state/track";
import { isRefused } from "../../worker/refusal";
import { loweredMirror } from "../top-down/lowered";
import { cursorSentence } from "./sentence";

/** More tokens than this are not legible on the timeline. */
const MOST_LABELS = 36;

export const followed = loweredMirror(
  () => ({ engine: "cursor", record: true }),
  [focus, viewport],
  async (service, update) =>
    service.cursorViews(update, { focus: focus.peek(), viewport: viewport.peek() }),
);

/** What the last key or move of the cursor set off. */
export const turn = computed(() => {
  const views = followed.answer.value?.views;
  return views && !isRefused(views.found) ? { ...views.found, lowered: views.lowered } : undefined;
});

export type Turn = NonNullable<typeof turn.value>;

export const cursorEngine = addEngine({
  name: "cursor",
  label: "Follow the cursor",
  track: () => turn.value && turnTrack(turn.value.scene),
  sentence: (step) => (turn.value ? cursorSentence(turn.value, step) : ""),
  offset: (step) => turn.value?.scene.steps[step]?.offset,
  target(index) {
    const step = turn.value?.scene.steps[index];
    const rule = step?.action.kind === "instantiate" ? step.action.rule : undefined;
    return { rule: rule && turn.value?.lowered.pointedRule(rule), span: step?.queue[0]?.span };
  },
});

/** A turn begins in mid-text, but there is nothing before it to step back to. */
function turnTrack({ steps }: CursorScene): Track {
  const hasRoom = new Set(steps.map(({ offset }) => offset)).size <= MOST_LABELS;
  const phrases = steps.map(({ offset }, index) => ({
    symbol: 0,
    span: { from: offset, to: offset },
    text: (hasRoom && steps[index - 1]?.queue[0]?.text) || "",
  }));
  return { ...group(phrases, false), moreBefore: false, followsCursor: true };
}

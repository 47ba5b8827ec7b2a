/** The fragment, what the substring parser makes of it, and its steps on the timeline. */

import { computed, signal } from "@preact/signals";
import * as v from "valibot";
import { inputText, selection } from "../../state/input";
import { setting } from "../../state/setting";
import { addEngine, rest } from "../../state/timeline";
import { stackTrack } from "../../state/track";
import { Query } from "../../worker/query";
import { glrSentence, glrTarget } from "../stack/sentence";

/** How many completions are listed at first, and added by each click. */
export const PAGE = 12;
/** Until a fragment is typed or selected, it is this much of the input. */
const FIRST_CHARACTERS = 200;

const typed = setting<string | null>("fragment", v.string(), null);
export const chosen = setting("completion", v.pipe(v.number(), v.safeInteger(), v.minValue(0)), 0);
export const listed = signal(PAGE);

export const text = computed(() => {
  if (typed.value !== null) return typed.value;
  const start = inputText.value.sliceString(0, FIRST_CHARACTERS);
  return start.length < inputText.value.length ? start.replace(/\s\S*$/, "") : start;
});

export function setFragment(value: string): void {
  rest();
  typed.value = value;
  chosen.value = 0;
  listed.value = PAGE;
}

/** Makes each selection in the input the fragment, until the result is called. */
export function followSelection(): () => void {
  return selection.subscribe(({ from, to }) => {
    if (from < to) setFragment(inputText.peek().sliceString(from, to));
  });
}

export const fragment = new Query(
  () => ({
    text: text.value,
    count: Math.max(listed.value, chosen.value + 1),
    chosen: chosen.value,
  }),
  (service, grammar, request) => service.fragmentViews(grammar, request),
);

export const substringEngine = addEngine({
  name: "substring",
  label: "Substring",
  hasOwnText: true,
  track() {
    const stack = fragment.answer.value?.result.stack;
    return stack && { ...stackTrack(stack), moreAfter: false };
  },
  sentence(step) {
    const answer = fragment.answer.value;
    if (!answer) return "";
    const { stack, expected, accepted } = answer.result;
    const sentence = glrSentence(stack, step, answer.language, expected);
    const last = stack.columns.at(-1)?.shifted?.span.to ?? 0;
    if (step < stack.steps.length - 1 || !stack.cutShort) return sentence;
    return accepted && answer.request.text.slice(last).trim() === ""
      ? `${sentence} Parsers are left at the end, so the fragment is part of a sentence.`
      : `${sentence} The rest of the parse is not drawn.`;
  },
  target(step) {
    const stack = fragment.answer.value?.result.stack;
    return stack && { rule: glrTarget(stack, step)?.rule };
  },
});

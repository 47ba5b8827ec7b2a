/** How far the student has come in an exercise on a parser's steps. */

import { Text } from "@codemirror/state";
import { computed, signal } from "@preact/signals";
import * as v from "valibot";
import { count } from "../app/link";
import { fingerprint } from "../state/fingerprint";
import { language } from "../state/grammar";
import { inputText, lrKind } from "../state/input";
import { keep, recall } from "./answers";
import { exercise } from "./mode";
import { dropFeedback } from "./state";

/** How many steps are done, how many at the first try, and the wrong moves for the present one. */
const progressSchema = v.object({ done: count, unaided: count, tried: v.array(v.string()) });
type Progress = v.InferOutput<typeof progressSchema>;

const START: Progress = { done: 0, unaided: 0, tried: [] };

export const progress = signal(START);

/** It names all that the steps depend on. */
const task = computed(() => {
  const parser = exercise.value === "lr-steps" ? lrKind.value : exercise.value;
  const grammar = Text.of([JSON.stringify(language.value?.grammar ?? null)]);
  return `${parser} ${fingerprint(grammar, inputText.value)}`;
});

task.subscribe((name) => {
  progress.value = recall(name, progressSchema) ?? START;
  dropFeedback();
});

export function setProgress(reached: Progress): void {
  progress.value = reached;
  keep(task.peek(), reached);
}

export function restart(): void {
  setProgress(START);
  dropFeedback();
}

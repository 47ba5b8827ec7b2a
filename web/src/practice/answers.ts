/** The answers that this browser keeps, each under the name of its task. Links never hold them. */

import { signal } from "@preact/signals";
import * as v from "valibot";
import { isEmbedded } from "../app/mode";
import { load, store } from "../state/storage";

const KEY = "parsescope-answers";
const MOST_TASKS = 40;

/** The latest first. */
const answersSchema = v.array(v.object({ task: v.string(), answer: v.unknown() }));

/** Whether answers outlast the page, as far as is known. */
export const areKept = signal(!isEmbedded);

export function recall<Answer>(
  task: string,
  schema: v.GenericSchema<unknown, Answer>,
): Answer | undefined {
  const kept = load(KEY, answersSchema)?.find((it) => it.task === task);
  const result = v.safeParse(schema, kept?.answer);
  return result.success ? result.output : undefined;
}

export function keep(task: string, answer: unknown): void {
  const others = load(KEY, answersSchema)?.filter((it) => it.task !== task) ?? [];
  areKept.value = store(KEY, [{ task, answer }, ...others].slice(0, MOST_TASKS));
}

/** Calls `listener` whenever another tab has kept an answer. */
export function onKeptElsewhere(listener: () => void): void {
  addEventListener("storage", ({ key }) => key === KEY && listener());
}

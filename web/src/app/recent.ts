/** The pieces of work that this browser keeps. Each has a key of its own, so tabs never share one. */

import * as v from "valibot";
import { keysStartingWith, load, remove, store } from "../state/storage";
import { sceneSchema } from "./link";

const PREFIX = "parsescope-work-";
const MOST_WORKS = 40;
/** A longer input is left out if it does not fit, so that the grammar at least is kept. */
const SHORT_INPUT = 10_000;
/** No browser stores this many characters, so it is not worth the time to try. */
const MOST_CHARACTERS = 5_000_000;

export const workSchema = v.object({
  id: v.string(),
  savedAt: v.pipe(v.number(), v.minValue(0), v.maxValue(8e15)),
  scene: sceneSchema,
});
export type Work = v.InferOutput<typeof workSchema>;

export const newId = () => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

export const loadWork = (id: string) => load(PREFIX + id, workSchema);
export const removeWork = (id: string) => remove(PREFIX + id);

/** The latest first. */
export function recentWorks(): Work[] {
  const works = keysStartingWith(PREFIX).flatMap((key) => load(key, workSchema) ?? []);
  return works.sort((a, b) => b.savedAt - a.savedAt);
}

/** Tells how much of it will outlast the page. */
export function saveWork(work: Work): "all" | "grammar" | "nothing" {
  if (keysStartingWith(PREFIX).length > MOST_WORKS) {
    for (const { id } of recentWorks().slice(MOST_WORKS)) removeWork(id);
  }
  const { input } = work.scene;
  if (input.length < MOST_CHARACTERS && store(PREFIX + work.id, work)) return "all";
  const reduced = { ...work, scene: { ...work.scene, input: "", undo: [] } };
  return input.length > SHORT_INPUT && store(PREFIX + work.id, reduced) ? "grammar" : "nothing";
}

/**
 * Remembers the scenes whose work did not finish, so that they open paused and cannot hang the page
 * twice. A scene is marked beforehand, because a page that hangs cannot say so.
 */

import { effect, signal } from "@preact/signals";
import * as v from "valibot";
import { fingerprint } from "../state/fingerprint";
import { grammarText } from "../state/grammar";
import { inputText } from "../state/input";
import { load, remove, store } from "../state/storage";
import { paused, strained } from "../worker/strain";

const PREFIX = "parsescope-unfinished-";
/** A page that still runs timers after this long has survived opening its scene. */
const OPENING_MS = 1500;
/** Until a mark of opening is this old, another tab may just be opening the same scene. */
const GRACE_MS = 5000;

const opening = signal(false);
let openingTimer: number | undefined;
/** The key of the mark that this page has set. */
let marked: string | undefined;

const sceneKey = () => PREFIX + fingerprint(grammarText.value, inputText.value);

effect(() => {
  if (paused.value) return;
  const isStrained = strained.value.length > 0;
  const key = isStrained || opening.value ? sceneKey() : undefined;
  if (marked !== undefined && marked !== key) remove(marked);
  marked = key;
  if (key) store(key, isStrained ? 0 : Date.now() + GRACE_MS);
});

/** Call this in the batch that shows a new scene, once its texts are set. */
export function guardOpening(): void {
  // The scene that is left keeps its mark if it has earned it.
  if (strained.peek().length > 0) marked = undefined;
  strained.value = [];
  const hungFrom = load(sceneKey(), v.number());
  if (hungFrom !== undefined && hungFrom <= Date.now() && marked !== sceneKey()) {
    if (marked !== undefined) remove(marked);
    marked = undefined;
    paused.value = true;
  } else {
    resume();
  }
}

export function resume(): void {
  clearTimeout(openingTimer);
  openingTimer = window.setTimeout(endOpening, OPENING_MS);
  opening.value = true;
  paused.value = false;
}

function endOpening(): void {
  opening.value = false;
}

addEventListener("pagehide", endOpening);

/** What all lanes have in common: a pause, and whether any of them is in trouble. */

import { signal } from "@preact/signals";

/** While this is set, no lane works. */
export const paused = signal(false);

/** The lanes whose job is slow, was stopped or has crashed. */
export const strained = signal<readonly object[]>([]);

export function setStrained(lane: object, isStrained: boolean): void {
  const lanes = strained.peek();
  if (lanes.includes(lane) === isStrained) return;
  strained.value = isStrained ? [...lanes, lane] : lanes.filter((it) => it !== lane);
}

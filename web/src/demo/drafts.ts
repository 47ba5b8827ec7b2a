/** Keeps an author's demo among the recent work, in one entry through all its revisions. */

import type { Scene } from "../app/link";
import { newId, saveWork } from "../app/recent";
import { notice } from "../state/notice";

const ids = new WeakMap<Scene, string>();

/** Saves `scene` in place of `earlier`, if this page has saved that. Tells whether it will last. */
export function saveDraft(scene: Scene, earlier: Scene): boolean {
  const id = ids.get(earlier) ?? newId();
  ids.set(earlier, id).set(scene, id);
  const isSaved = saveWork({ id, savedAt: Date.now(), scene }) === "all";
  const text = "This browser's storage did not take the demo. Its link keeps it.";
  if (!isSaved) notice.value = { text, isError: true };
  return isSaved;
}

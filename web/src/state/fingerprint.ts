/** A short name for some texts, under which something about them can be stored. */

import type { Text } from "@codemirror/state";

/** So many characters from each end of a text tell it from others. */
const SAMPLE = 2000;

/** The 32-bit FNV-1a hash of their lengths and their ends. */
export function fingerprint(...texts: Text[]): string {
  let hash = 0x811c9dc5;
  for (const text of texts) {
    const ends = text.sliceString(0, SAMPLE) + text.sliceString(Math.max(0, text.length - SAMPLE));
    for (const character of `${text.length} ${ends}`) {
      hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
    }
  }
  return (hash >>> 0).toString(36);
}

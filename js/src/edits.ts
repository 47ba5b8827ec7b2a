/** Checks a batch of edits, and carries it across to a text in the core. */

import { checkRange, checkString } from "./checks.js";
import type { Edit, LoneHalves } from "./surrogates.js";

/** `ends` holds the start and the end of each edit. It throws if it leaves the text as it was. */
type Apply<Result> = (ends: Uint32Array, inserts: string[]) => Result;

export function applyEdits<Result>(
  edits: readonly Edit[],
  length: number,
  halves: LoneHalves,
  apply: Apply<Result>,
): Result {
  for (const { from, to, insert } of edits) {
    checkRange(from, to, length);
    checkString("The text to insert", insert);
  }
  const sorted = edits.toSorted((a, b) => a.from - b.from || a.to - b.to);
  const clash = sorted.find(({ from }, i) => from < (sorted[i - 1]?.to ?? 0));
  if (clash) throw new RangeError(`Two edits overlap at offset ${clash.from}.`);
  const whole = halves.widen(sorted);
  const result = apply(
    Uint32Array.from(whole.flatMap(({ from, to }) => [from, to])),
    whole.map(({ insert }) => insert),
  );
  halves.record(whole);
  return result;
}

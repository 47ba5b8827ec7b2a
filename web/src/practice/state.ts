/** What the student has entered, and the latest feedback. Links hold neither, so they open blank. */

import { batch, signal } from "@preact/signals";
import { language } from "../state/grammar";
import { loadCount } from "../state/input";
import type { Language } from "../state/language";
import type { Feedback } from "./feedback";
import { exercise } from "./mode";
import type { Entry, Row } from "./sheet";

/** The keys of the entries that have been made. */
export const made = signal<ReadonlySet<string>>(new Set());
/** The keys of the rows that have been checked, and not changed since. */
export const checked = signal<ReadonlySet<string>>(new Set());
/** `language` has the rules that it speaks of. */
export const feedback = signal<(Feedback & { language: Language }) | undefined>(undefined);

const without = (keys: ReadonlySet<string>, gone: { key: string }[]) => {
  const left = new Set(keys);
  for (const { key } of gone) left.delete(key);
  return left;
};

export function toggle(row: Row, entry: Entry): void {
  batch(() => {
    const keys = made.peek();
    made.value = keys.has(entry.key) ? without(keys, [entry]) : new Set(keys).add(entry.key);
    checked.value = without(checked.peek(), [row]);
  });
}

export function clear(rows: Row[]): void {
  batch(() => {
    const entries = rows.flatMap((row) => row.entries);
    made.value = without(made.peek(), entries);
    checked.value = without(checked.peek(), rows);
    dropFeedback();
  });
}

export function dropFeedback(): void {
  feedback.value = undefined;
}

loadCount.subscribe(() => {
  made.value = new Set();
});
// To mark the old entries against a new grammar would give its answers away.
language.subscribe(() => {
  checked.value = new Set();
  dropFeedback();
});
exercise.subscribe(dropFeedback);

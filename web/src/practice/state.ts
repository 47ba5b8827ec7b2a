/** What the student has entered in the sheets of this grammar, and the latest feedback. */

import { batch, signal } from "@preact/signals";
import * as v from "valibot";
import { fingerprint } from "../state/fingerprint";
import { grammarText, language } from "../state/grammar";
import { loadCount } from "../state/input";
import type { Language } from "../state/language";
import { keep, onKeptElsewhere, recall } from "./answers";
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

const task = () => `sheets ${fingerprint(grammarText.peek())}`;
const recallEntries = () => recall(task(), v.array(v.string()));

/** The task that the entries were last kept or found under. */
let keptTask: string | undefined;

function enter(keys: ReadonlySet<string>): void {
  made.value = keys;
  keptTask = task();
  keep(keptTask, [...keys]);
}

function takeUpKept(): void {
  const keys = recallEntries();
  if (!keys) return;
  keptTask = task();
  made.value = new Set(keys);
}

export function toggle(row: Row, entry: Entry): void {
  batch(() => {
    const keys = made.peek();
    enter(keys.has(entry.key) ? without(keys, [entry]) : new Set(keys).add(entry.key));
    checked.value = without(checked.peek(), [row]);
  });
}

export function clear(rows: Row[]): void {
  batch(() => {
    const entries = rows.flatMap((row) => row.entries);
    enter(without(made.peek(), entries));
    checked.value = without(checked.peek(), rows);
    dropFeedback();
  });
}

export function dropFeedback(): void {
  feedback.value = undefined;
}

loadCount.subscribe(() => {
  keptTask = task();
  made.value = new Set(recallEntries());
});

// Otherwise the next entry would undo those that were made in another tab, or on another day.
onKeptElsewhere(takeUpKept);
grammarText.subscribe(takeUpKept);

// Entries outlast edits of the grammar, but are not worth keeping under each text on the way.
addEventListener("pagehide", () => {
  if (keptTask !== task() && made.peek().size > 0) enter(made.peek());
});

// To mark the old entries against a new grammar would give its answers away.
language.subscribe(() => {
  checked.value = new Set();
  dropFeedback();
});
exercise.subscribe(dropFeedback);

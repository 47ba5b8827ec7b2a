/** The input's text, the user's settings for the parsers, and each engine's answer. */

import { type ChangeSet, Text } from "@codemirror/state";
import { batch, effect, signal, untracked } from "@preact/signals";
import type { Span } from "parsescope";
import { Mirror } from "../worker/mirror";
import type { GlrRequest } from "../worker/service";
import { language } from "./grammar";
import { maximised } from "./layout";

/** How many dag nodes stay legible in a panel, and in the whole window. */
const DAG_NODES = { panel: 70, maximised: 220 };
/** A link replays at most this many edits, each of at most this many characters. */
const HISTORY = { edits: 40, characters: 2000 };

export const inputText = signal(Text.empty);
/** The views show the neighbourhood of this offset: the cursor, or where the timeline has got to. */
export const focus = signal(0);
export const viewport = signal<Span>({ from: 0, to: 0 });
export const tree = signal(0n);
/** Whether the stack graph shows the last edit as it ran, and not the whole parse. */
export const replayEdit = signal(false);
export const earleyOptions = signal({ directorSets: true, leo: true });
/** Counts the times that a new scene was loaded. */
export const loadCount = signal(0);

/** What undoes each of the latest edits, oldest first. */
let undoEdits: ChangeSet[] = [];
let choice: GlrRequest["choice"];

export const glr = new Mirror(async (service, update) => {
  const request: GlrRequest = {
    focus: focus.peek(),
    viewport: viewport.peek(),
    dagNodes: maximised.peek() === "dag" ? DAG_NODES.maximised : DAG_NODES.panel,
    tree: tree.peek(),
    choice,
    replayEdit: replayEdit.peek(),
  };
  choice = undefined;
  const views = await service.glrViews(update, request);
  if (tree.peek() === request.tree) tree.value = views.tree;
  return views;
});

/** Earley has its own worker: it can be slow, or over budget, where GLR is not. */
export const earley = new Mirror((service, update) => service.earleyViews(update, focus.peek()));

effect(() => {
  const current = language.value;
  if (current) untracked(() => glr.configure(current, { engine: "glr" }));
});

effect(() => {
  const [current, options] = [language.value, earleyOptions.value];
  if (current) untracked(() => earley.configure(current, { engine: "earley", ...options }));
});

for (const setting of [focus, viewport, tree, replayEdit, maximised]) {
  setting.subscribe(() => glr.refresh());
}
focus.subscribe(() => earley.refresh());

export function editInput(changes: ChangeSet, after: Text): void {
  let size = 0;
  changes.iterChangedRanges((fromA, toA, fromB, toB) => {
    size += toA - fromA + toB - fromB;
  });
  undoEdits =
    size > HISTORY.characters
      ? []
      : [...undoEdits.slice(1 - HISTORY.edits), changes.invert(inputText.peek())];
  inputText.value = after;
  choice = undefined;
  glr.edit(changes, after);
  earley.edit(changes, after);
}

/**
 * Replaces the input by `text`, reached by the edits that `undo` would take back.
 * The parsers start on it when the next grammar has been read.
 */
export function loadInput(text: Text, undo: readonly ChangeSet[]): void {
  const edits: ChangeSet[] = [];
  let start = text;
  for (const step of undo.toReversed()) {
    edits.unshift(step.invert(start));
    start = step.apply(start);
  }
  undoEdits = [...undo];
  choice = undefined;
  glr.reset(start, edits, text);
  earley.reset(text, [], text);
  batch(() => {
    language.value = undefined;
    inputText.value = text;
    loadCount.value++;
  });
}

export const recentUndo = (): readonly ChangeSet[] => undoEdits;

/** Lights a tree that takes this reading of a choice point. */
export function chooseReading(id: string, reading: number): void {
  choice = { id, reading };
  glr.refresh();
}

/** The input's text, the user's settings for the parsers, and each engine's answer. */

import { type ChangeSet, Text } from "@codemirror/state";
import { batch, computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";
import type { Remote } from "comlink";
import type { CursorMarks, ParseOptions, Span } from "parsescope";
import * as v from "valibot";
import type { Lane } from "../worker/lane";
import { type Answer, Mirror } from "../worker/mirror";
import type { Update } from "../worker/open";
import type { Service } from "../worker/service";
import type { GlrRequest, GlrViews } from "../worker/services/parse";
import { language } from "./grammar";
import { maximised, workspace } from "./layout";
import { setting } from "./setting";

/** How many dag nodes stay legible in a panel, and in the whole window. */
const DAG_NODES = { panel: 70, maximised: 220 };
/** A link replays at most this many edits, each of at most this many characters. */
const HISTORY = { edits: 40, characters: 2000 };

export const inputText = signal(Text.empty);
/**
 * The views show the neighbourhood of this offset: the cursor, or where the timeline has got to.
 * They only peek at it, since each change brings a new answer, and one drawing for a key is enough.
 */
export const focus = signal(0);
export const selection = signal<Span>({ from: 0, to: 0 });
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

/** The LR table that drives GLR. */
export const lrKind = setting("table", v.picklist(["lr0", "slr1", "lalr1", "lr1"]), "lalr1");

/** Which of the open choice points is set out; null while they are not listed. */
export const openChoice = setting(
  "openChoice",
  v.nullable(v.pipe(v.number(), v.safeInteger())),
  null,
);

/** Whether the Fragment workspace sets the two ways to reparse an edit side by side. */
export const comparesReparsing = setting("reparse", v.boolean(), false);
export const bothWays = computed(() => comparesReparsing.value && workspace.value === "fragment");

const mirrors: Pick<Mirror<unknown>, "edit" | "reset">[] = [];

/**
 * Keeps a document of the input in a worker of its own. It is parsed afresh when the grammar or
 * `options` change, and `ask` is put again after each edit and when one of `settings` changes.
 */
export function mirrorInput<Views>(
  options: () => ParseOptions,
  settings: readonly ReadonlySignal<unknown>[],
  ask: (service: Remote<Service>, update: Update) => Promise<Views>,
): Mirror<Views> {
  const mirror = new Mirror(ask);
  mirror.reset(inputText.peek(), [], inputText.peek());
  mirrors.push(mirror);
  effect(() => {
    const [current, chosen] = [language.value, options()];
    if (current) untracked(() => mirror.configure(current, chosen));
  });
  for (const each of settings) each.subscribe(() => mirror.refresh());
  return mirror;
}

export const glr = mirrorInput(
  () => ({ engine: "glr", table: lrKind.value }),
  [focus, viewport, tree, replayEdit, maximised, openChoice, bothWays],
  async (service, update) => {
    const request: GlrRequest = {
      focus: focus.peek(),
      viewport: viewport.peek(),
      dagNodes: maximised.peek() === "dag" ? DAG_NODES.maximised : DAG_NODES.panel,
      tree: tree.peek(),
      choice,
      replayEdit: replayEdit.peek(),
      bothWays: bothWays.peek(),
      openChoice: openChoice.peek() ?? undefined,
    };
    const views = await service.glrViews(update, request);
    if (choice === request.choice) choice = undefined;
    if (tree.peek() === request.tree) tree.value = views.tree;
    return views;
  },
);

/** Earley has its own worker: it can be slow, or over budget, where GLR is not. */
export const earley = mirrorInput(
  () => ({ engine: "earley", ...earleyOptions.value }),
  [focus],
  (service, update) => service.earleyViews(update, focus.peek()),
);

/** What the input's editor and its pane show of a parse. */
export type InputViews = Pick<
  GlrViews,
  "accepted" | "errors" | "trees" | "work" | "edited" | "tokens" | "unincorporated"
> &
  Partial<GlrViews> & { marks?: CursorMarks & { cursor: number } };

interface Leader {
  answer: ReadonlySignal<Answer<InputViews> | undefined>;
  lane: Lane;
}

/** A workspace's own parser, whose verdict and errors are shown in place of GLR's. */
export const leader = signal<Leader | undefined>(undefined);
export const shownParser = computed((): Leader => leader.value ?? glr);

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
  for (const mirror of mirrors) mirror.edit(changes, after);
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
  for (const mirror of mirrors) mirror.reset(text, [], text);
  glr.reset(start, edits, text);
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

/**
 * Ties the scene to the tab's history and to the recent work.
 *
 * Each entry of the history holds a copy of its scene, so Back and Reload need no storage. A scene
 * becomes a piece of work at its first edit. A page writes only to the work that it began itself,
 * so two tabs that start from the same one each get their own.
 */

import { computed, effect, untracked } from "@preact/signals";
import * as v from "valibot";
import { firstExample } from "../examples";
import type { Example } from "../examples/format";
import { chosenNotation, grammarText } from "../state/grammar";
import { inputText, loadCount } from "../state/input";
import { workspace } from "../state/layout";
import { notice } from "../state/notice";
import { onReplacing } from "../state/replace";
import { captureSettings } from "../state/setting";
import {
  completeScene,
  LinkError,
  readFragment,
  readQuery,
  type Scene,
  writeFragment,
} from "./link";
import { isEmbedded } from "./mode";
import { loadWork, newId, recentWorks, saveWork, type Work, workSchema } from "./recent";
import { showScene } from "./scene";
import { beginStory, captureStory, followsDemo, takenOver } from "./story";

/** Typing is saved this often. A long text takes time to save, so that waits for a lull. */
const SAVE_MS = { short: 300, long: 1500 };
const LONG_TEXT = 100_000;
/** Browsers refuse larger entries in their history. */
const MOST_IN_HISTORY = 4_000_000;

const NOT_SAVED = {
  grammar: "The input is too large for this browser's storage, so only the grammar is saved.",
  nothing:
    "Your work is not being saved: this browser's storage is full or blocked. Share keeps it in a link.",
};

/** `isOwn` says that this tab was writing to the work when it made the entry. */
const entrySchema = v.object({ work: workSchema, isOwn: v.boolean() });

/** The work that this page has begun. */
const owned = new Set<string>();
/** The one of them that is shown, if any. */
let current: string | undefined;
let timer: number | undefined;
let complaint: string | undefined;
let isScripted = false;

function snapshot(): Work {
  const scene = captureStory();
  const notation = followsDemo() ? scene.notation : chosenNotation.peek();
  return { id: current ?? "", savedAt: Date.now(), scene: { ...scene, notation } };
}

/** The page's address with another scene in it, or with none. */
export function address(fragment = ""): string {
  const url = new URL(location.href);
  if (url.searchParams.has("s")) url.searchParams.delete("s");
  url.hash = fragment;
  return url.href;
}

/** A frame shares its history with the page around it, whose Back button is not ours to take. */
function addEntry(url: string): void {
  if (!isEmbedded) history.pushState(null, "", url);
}

function remember(work: Work, url?: string): void {
  if (isEmbedded) return;
  const { scene } = work;
  const fits = scene.grammar.length + scene.input.length < MOST_IN_HISTORY;
  const kept = fits ? work : { ...work, savedAt: 0, scene: { ...scene, input: "", undo: [] } };
  // A link is a better record than a copy that lacks its input.
  const state = fits || current !== undefined ? { work: kept, isOwn: current !== undefined } : null;
  try {
    history.replaceState(state, "", url);
  } catch {
    // Some browsers allow only so many of these a minute. The storage still has the work.
  }
}

/** Saves the work that is shown, and gives it. */
function save(): Work {
  clearTimeout(timer);
  timer = undefined;
  const work = snapshot();
  const saved = current === undefined || isEmbedded ? "all" : saveWork(work);
  const text = saved === "all" ? undefined : NOT_SAVED[saved];
  if (text && text !== complaint) notice.value = { text, isError: true };
  complaint = text;
  return work;
}

/** Makes edits that are not the user's work. */
export function scripted(action: () => void): void {
  isScripted = true;
  try {
    action();
  } finally {
    isScripted = false;
  }
}

export function noteEdit(): void {
  if (isScripted) return;
  if (followsDemo()) {
    // The demo keeps its entry of the history, so Back returns to it.
    addEntry(address());
    takenOver.value = true;
  }
  if (current === undefined) {
    current = newId();
    owned.add(current);
    // The link in the address bar is no longer what the page shows.
    queueMicrotask(() => remember(save(), address()));
    return;
  }
  if (timer !== undefined && !isLong()) return;
  clearTimeout(timer);
  timer = soon(() => remember(save(), address()));
}

const isLong = () => grammarText.peek().length + inputText.peek().length > LONG_TEXT;
const soon = (action: () => void) =>
  window.setTimeout(action, isLong() ? SAVE_MS.long : SAVE_MS.short);

/** Calls `action` whenever what `read` reads changes, unless that is because a scene is loaded. */
function onChange(read: () => unknown, action: () => void): void {
  let loads = -1;
  effect(() => {
    read();
    if (loadCount.value === loads) untracked(action);
    loads = loadCount.value;
  });
}

function show(scene: Scene, id?: string): void {
  showScene(scene);
  beginStory(scene);
  current = id !== undefined && owned.has(id) ? id : undefined;
}

/** Opens a scene as a new entry of the history, so that Back returns to what was shown. */
function push(scene: Scene, url: string, id?: string): void {
  remember(save());
  addEntry(url);
  show(scene, id);
}

function sceneOf({ grammar, inputs, undo, workspace, settings }: Example): Scene {
  const edits = undo.length > 0 ? [undo] : [];
  const view = { workspace, focus: undo[0]?.to };
  return completeScene({ grammar, input: inputs[0]?.text, undo: edits, view, settings });
}

export function openExample(example: Example): void {
  openScene(sceneOf(example));
}

export function openScene(scene: Scene): void {
  push(scene, address(writeFragment(scene)));
}

export function openWork(work: Work): void {
  if (work.id === current) return;
  push(work.scene, address(), work.id);
  remember(snapshot());
}

export const isShown = (work: Work) => work.id === current;

/** The recent work, with what has been typed up to now. */
export function listWorks(): Work[] {
  if (timer !== undefined) remember(save(), address());
  return recentWorks();
}

/** Shows what the present entry of the history holds, or its link. Tells whether there is either. */
function openEntry(): boolean {
  const entry = v.safeParse(entrySchema, history.state);
  try {
    if (entry.success) {
      const { work, isOwn } = entry.output;
      const stored = isOwn ? loadWork(work.id) : undefined;
      show((stored && stored.savedAt > work.savedAt ? stored : work).scene, work.id);
      return true;
    }
    const scene = readFragment(location.hash) ?? readQuery(location.search);
    if (scene) show(scene);
    return scene !== undefined;
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    notice.value = { text: error.message, isError: true };
    return false;
  }
}

/** Shows the page's first scene, and from then on follows the history and saves each edit. */
export function startWork(): void {
  // A tab that was duplicated has the same history, but is not the same tab.
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const entry = v.safeParse(entrySchema, history.state);
  if (entry.success && entry.output.isOwn && visit?.type === "reload")
    owned.add(entry.output.work.id);
  const isKnown = openEntry();
  const first = isKnown ? undefined : (recentWorks()[0]?.scene ?? sceneOf(firstExample));
  if (first) show(first);
  if (entry.success || (first && !notice.peek())) remember(snapshot());

  addEventListener("popstate", () => {
    save();
    openEntry();
  });
  addEventListener("pagehide", () => current !== undefined && remember(save()));
  document.addEventListener(
    "visibilitychange",
    () => timer !== undefined && remember(save(), address()),
  );

  onChange(() => [grammarText.value, inputText.value, chosenNotation.value], noteEdit);

  // Another workspace or setting makes no piece of work, but a reload should come back to it.
  const arrangement = computed(() => JSON.stringify([workspace.value, captureSettings()]));
  let arranging: number | undefined;
  loadCount.subscribe(() => clearTimeout(arranging));
  onChange(
    () => arrangement.value,
    () => {
      clearTimeout(arranging);
      arranging = soon(() => remember(snapshot()));
    },
  );
  onReplacing(() => {
    save();
    current = undefined;
  });
}

export async function share(): Promise<void> {
  try {
    const link = address(writeFragment(captureStory()));
    remember(save(), link);
    await navigator.clipboard.writeText(link);
    const opens = followsDemo() ? "this demo, at its start" : "this scene, at this step";
    notice.value = { text: `Link copied. It opens ${opens}.`, isError: false };
  } catch (error) {
    const byHand = "The browser would not copy the link. It is in the address bar.";
    notice.value = { text: error instanceof LinkError ? error.message : byHand, isError: true };
  }
}

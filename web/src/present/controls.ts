/** What a presenter can do, and the key for each. */

import { batch, signal } from "@preact/signals";
import { presenting } from "../app/mode";
import { WORKSPACES } from "../app/workspaces";
import { grammarEditor } from "../editors/grammar";
import { inputEditor } from "../editors/input";
import { glr, tree } from "../state/input";
import { chosenPanels, maximised, openPanels, openWorkspace } from "../state/layout";
import { notice } from "../state/notice";
import { moveBySteps, playing, stepped } from "../state/timeline";
import { clamp } from "../ui/camera";
import { hasModifier, isInField } from "../ui/keys";

const TYPE_SCALE = { least: 0.7, step: 0.1, most: 1.5 };

export const typeScale = signal(1);
export const showsEditors = signal(true);
/** Large type leaves room for one view, unless the presenter asks for all. */
export const showsAll = signal(false);

/** The name of the one view that is shown, if there is only one. */
export function shownPanel(): string | undefined {
  const names = [maximised.value, ...chosenPanels.value];
  return names.find((name) => openPanels.value.some((panel) => panel.name === name));
}

export function showPanel(name: string | undefined): void {
  const engine = openPanels.peek().find((panel) => panel.name === name)?.engine;
  batch(() => {
    showsAll.value = name === undefined;
    chosenPanels.value = name === undefined ? [] : [name];
    maximised.value = undefined;
    if (engine) stepped.value = engine;
  });
}

export function leave(): void {
  presenting.value = false;
}

function cyclePanels(by: number): void {
  const names = [...openPanels.peek().map(({ name }) => name), undefined];
  showPanel(names.at((names.indexOf(shownPanel()) + by) % names.length));
}

function cycleTrees(by: bigint): void {
  const trees = glr.answer.peek()?.views.trees ?? 0n;
  const next = tree.peek() + by;
  if (typeof trees !== "bigint") tree.value = next < 0n ? 0n : next;
  else if (trees > 0n) tree.value = (next + trees) % trees;
}

function resize(by: number): void {
  const { least, step, most } = TYPE_SCALE;
  typeScale.value = clamp(typeScale.peek() + by * step, least, most);
}

function typeIn(editor: { focus(): void }): void {
  showsEditors.value = true;
  editor.focus();
}

function backOut(): void {
  if (maximised.peek()) maximised.value = undefined;
  else leave();
}

function step(by: number): void {
  playing.value = false;
  moveBySteps(by);
}

export async function toggleFullScreen(): Promise<void> {
  try {
    if (document.fullscreenElement) await document.exitFullscreen();
    else await document.documentElement.requestFullscreen();
  } catch {
    notice.value = { text: "The browser would not fill the screen.", isError: true };
  }
}

function commandFor({ key, shiftKey }: KeyboardEvent): (() => void) | undefined {
  const by = shiftKey ? -1 : 1;
  const workspace = WORKSPACES[Number(key) - 1];
  if (workspace) return () => openWorkspace(workspace.name);
  return new Map<string, () => void>([
    ["v", () => cyclePanels(by)],
    ["t", () => cycleTrees(BigInt(by))],
    ["e", () => (showsEditors.value = !showsEditors.peek())],
    ["g", () => typeIn(grammarEditor)],
    ["i", () => typeIn(inputEditor)],
    ["+", () => resize(1)],
    ["=", () => resize(1)],
    ["-", () => resize(-1)],
    ["f", toggleFullScreen],
    ["pagedown", () => step(1)],
    ["pageup", () => step(-1)],
    ["escape", backOut],
  ]).get(key.toLowerCase());
}

/** Whether a key is free for the presenter: not text, and not taken by a demo or a menu. */
export const isFree = (event: KeyboardEvent) =>
  !event.defaultPrevented &&
  !hasModifier(event) &&
  !isInField(event) &&
  !document.querySelector(":popover-open");

export function driveByKey(event: KeyboardEvent): void {
  if (event.key === "Escape" && isInField(event) && event.target instanceof HTMLElement) {
    event.target.blur();
    event.preventDefault();
  }
  const command = isFree(event) && commandFor(event);
  if (!command) return;
  event.preventDefault();
  command();
}

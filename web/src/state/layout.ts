/** How the user has arranged the views. */

import { batch, signal } from "@preact/signals";

/** The name of the open workspace. */
export const workspace = signal("parse");
/** The name of the panel that fills it, if one does. */
export const maximised = signal<string | undefined>(undefined);
/** Whether the stack graph keeps the states that have been popped. */
export const showPopped = signal(true);

/** The panels that the open workspace has at present. */
export const openPanels = signal<{ name: string; title: string; engine: string | undefined }[]>([]);
/** The panels that an embedded page or a presenter shows. If none of them is open, all are shown. */
export const chosenPanels = signal<readonly string[]>([]);

/** Panels that answer the controls of another, which would be dead without them. */
const COMPANIONS: Record<string, string> = {
  choices: "dag",
  feedback: "exercise",
  given: "exercise",
};

export const comesAlong = (name: string, chosen: readonly string[]) =>
  chosen.some((it) => it === COMPANIONS[name]);

export function isLeftOut(name: string): boolean {
  const chosen = chosenPanels.value;
  if (chosen.length === 0 || chosen.includes(name) || comesAlong(name, chosen)) return false;
  if (maximised.value === name) return false;
  return openPanels.value.some((panel) => chosen.includes(panel.name));
}

export function openWorkspace(name: string): void {
  if (name === workspace.peek()) return;
  batch(() => {
    workspace.value = name;
    maximised.value = undefined;
  });
}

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

export function isLeftOut(name: string): boolean {
  const chosen = chosenPanels.value;
  // The choice points open from the dag, whose switch for them must not be a dead one.
  const isWanted = chosen.includes(name === "choices" && chosen.includes("dag") ? "dag" : name);
  if (chosen.length === 0 || isWanted || maximised.value === name) return false;
  return openPanels.value.some((panel) => chosen.includes(panel.name));
}

export function openWorkspace(name: string): void {
  if (name === workspace.peek()) return;
  batch(() => {
    workspace.value = name;
    maximised.value = undefined;
  });
}

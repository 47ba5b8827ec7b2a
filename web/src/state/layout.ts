/** How the user has arranged the views. */

import { batch, signal } from "@preact/signals";

/** The name of the open workspace. */
export const workspace = signal("parse");
/** The name of the panel that fills it, if one does. */
export const maximised = signal<string | undefined>(undefined);
/** Whether the stack graph keeps the states that have been popped. */
export const showPopped = signal(true);

export function openWorkspace(name: string): void {
  if (name === workspace.peek()) return;
  batch(() => {
    workspace.value = name;
    maximised.value = undefined;
  });
}

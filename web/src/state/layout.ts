/** How the user has arranged the views. */

import { signal } from "@preact/signals";

export const VIEW_NAMES = ["dag", "stack", "earley"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

export const maximised = signal<ViewName | undefined>(undefined);
/** Whether the stack graph keeps the states that have been popped. */
export const showPopped = signal(true);

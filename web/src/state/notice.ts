/** A message for the user about something that belongs to no view, such as a link or a file. */

import { signal } from "@preact/signals";

export const notice = signal<{ text: string; isError: boolean } | undefined>(undefined);

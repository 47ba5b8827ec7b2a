/** A message for the user about something that belongs to no view, such as a link or a file. */

import { signal } from "@preact/signals";

export const notice = signal<{ text: string; isError: boolean } | undefined>(undefined);

/** For a part of the page that is loaded on demand and does not come. */
export function reportNotLoaded(): void {
  const text = "That could not be loaded. Check the connection, and reload the page.";
  notice.value = { text, isError: true };
}

/** Whether the page is embedded in another, or is being presented. See docs/links.md. */

import { signal } from "@preact/signals";
import { readFields } from "./link";

const fields = () => readFields(location.hash);

export const isEmbedded = fields().has("embed");
export const presenting = signal(!isEmbedded && fields().has("present"));

addEventListener("hashchange", () => {
  // Embedding is settled before the first scene is opened, so that it never touches saved work.
  if (isEmbedded || fields().has("embed")) location.reload();
  else if (fields().has("present")) presenting.value = true;
});

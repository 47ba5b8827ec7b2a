/** Hands the user a file. */

export function download(name: string, content: string | Blob): void {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // The browser reads it after this task has ended.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

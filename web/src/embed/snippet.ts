/** The address of an embedded page, and the HTML that shows it. */

import { readFields, type Scene, writeFragment } from "../app/link";

/** What can be chosen besides panels. */
export const FIXTURES = [
  { name: "grammar", title: "Grammar" },
  { name: "input", title: "Input" },
  { name: "timeline", title: "Timeline" },
];

export interface Embedding {
  /** The names of fixtures and panels. None means all. */
  parts: string[];
  theme: "light" | "dark" | undefined;
}

export function writeEmbedding(scene: Scene, { parts, theme }: Embedding): string {
  // A view that is maximised would hide the others that were chosen.
  const fragment = writeFragment({ ...scene, view: { ...scene.view, maximised: undefined } });
  return `${fragment}&embed=${parts.join(",")}${theme ? `&theme=${theme}` : ""}`;
}

export function readEmbedding(fragment: string): Embedding {
  const fields = readFields(fragment);
  return {
    parts: (fields.get("embed") ?? "").split(/,|%2C/i).filter((name) => name !== ""),
    theme: (["light", "dark"] as const).find((theme) => theme === fields.get("theme")),
  };
}

export function writeSnippet(address: string, title: string, height: number): string {
  const quote = (text: string) => `"${text.replace(/[&"<>]/g, (it) => `&#${it.charCodeAt(0)};`)}"`;
  const size = `width="100%" height="${height}" style="border: 0"`;
  return `<iframe title=${quote(title)} ${size} loading="lazy" allow="clipboard-write" src=${quote(address)}></iframe>`;
}

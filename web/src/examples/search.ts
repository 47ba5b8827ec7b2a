/** Finds examples by the words that describe them. */

import type { Example } from "./format";

/** Without accents and brackets, so that "schroer" finds Schröer and "ll1" finds LL(1). */
const plain = (text: string) =>
  text
    .normalize("NFD")
    .replace(/[\p{M}()]/gu, "")
    .toLowerCase();

const wordsOf = (text: string) => plain(text).match(/[\p{L}\p{N}]+/gu) ?? [];

/** Those in which each word of the query begins a word, so that "LR" does not find SLR. */
export function search(examples: readonly Example[], query: string): Example[] {
  const sought = wordsOf(query);
  return examples.filter(({ title, group, topics, paper, summary }) => {
    const words = wordsOf([title, group, topics, paper, summary].join(" "));
    return sought.every((start) => words.some((word) => word.startsWith(start)));
  });
}

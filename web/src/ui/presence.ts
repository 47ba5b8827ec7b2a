/** Keeps what has just left a drawing for a moment longer, so that it can fade. */

import { useEffect, useRef, useState } from "preact/hooks";

/** A little longer than the `leave` animation. */
const LINGER_MS = 320;

export interface Present<Item> {
  item: Item;
  leaving: boolean;
}

/**
 * The items, and those lately removed. Items keep the order in which they first came, since an
 * element that moves in the DOM starts its animations again.
 */
export function usePresence<Item extends { key: string }>(items: readonly Item[]): Present<Item>[] {
  const known = useRef(new Map<string, { item: Item; leftAt?: number }>()).current;
  const [, redraw] = useState(0);
  const now = performance.now();
  const keys = new Set(items.map((item) => item.key));
  for (const item of items) known.set(item.key, { item });
  for (const [key, entry] of known) {
    if (keys.has(key)) continue;
    entry.leftAt ??= now;
    if (now - entry.leftAt >= LINGER_MS) known.delete(key);
  }
  useEffect(() => {
    if (known.size === keys.size) return;
    const timer = setTimeout(() => redraw(performance.now()), LINGER_MS);
    return () => clearTimeout(timer);
  });
  return [...known.values()].map(({ item, leftAt }) => ({ item, leaving: leftAt !== undefined }));
}

/** Keeps the present row of a list in sight, by scrolling the list and never the page. */

import { useLayoutEffect, useRef } from "preact/hooks";

/** A ref for a scrolling box. Whenever `changes` change, its `selector` is scrolled to. */
export function useReveal<Box extends HTMLElement>(selector: string, changes: readonly unknown[]) {
  const box = useRef<Box>(null);
  useLayoutEffect(() => {
    const row = box.current?.querySelector(selector)?.getBoundingClientRect();
    if (!box.current || !row) return;
    const { top, bottom, height } = box.current.getBoundingClientRect();
    const margin = Math.max(0, Math.min(height / 5, (height - row.height) / 2));
    box.current.scrollTop += Math.min(
      row.top - top - margin,
      Math.max(0, row.bottom - bottom + margin),
    );
  }, changes);
  return box;
}

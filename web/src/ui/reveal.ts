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

/** Like `scrollIntoView`, which would also scroll the page, and any page that it is embedded in. */
export function revealInPanel(element: Element | null | undefined): void {
  if (!element) return;
  const nearest = (before: number, after: number) => Math.min(before, Math.max(0, after));
  for (let box = element.parentElement; box && !box.matches(".panel"); box = box.parentElement) {
    const [inner, outer] = [element.getBoundingClientRect(), box.getBoundingClientRect()];
    const style = getComputedStyle(box);
    const padding = (side: string) =>
      Number.parseFloat(style.getPropertyValue(`scroll-padding-${side}`)) || 0;
    const [x, y] = [inner.left - outer.left, inner.top - outer.top];
    box.scrollBy(
      nearest(x - padding("left"), x + inner.width + padding("right") - box.clientWidth),
      nearest(y - padding("top"), y + inner.height + padding("bottom") - box.clientHeight),
    );
  }
}

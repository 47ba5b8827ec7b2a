/** A box that scrolls. Tab reaches it, so that it can be scrolled from the keyboard. */

import type { ComponentChildren, Ref } from "preact";
import { classes } from "./format";

interface ScrollingProps {
  class?: string;
  ref?: Ref<HTMLDivElement>;
  /** With a label, it is an article. */
  label?: string;
  children: ComponentChildren;
}

export function Scrolling({ class: name, ref, label, children }: ScrollingProps) {
  const article = label === undefined ? {} : { role: "article" as const, "aria-label": label };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: Safari gives a scrolling box no focus by itself.
    <div class={classes("scrolling", name)} ref={ref ?? null} tabIndex={0} {...article}>
      {children}
    </div>
  );
}

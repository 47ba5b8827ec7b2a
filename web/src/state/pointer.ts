/** What the user points at. Views know each other's things only by symbol, rule, text and state. */

import { signal } from "@preact/signals";
import type { Phrase, Span } from "parsescope";

export interface Target {
  symbol?: number | undefined;
  rule?: number | undefined;
  /** In the input. */
  span?: Span | undefined;
  state?: number | undefined;
}

export const pointed = signal<Target | undefined>(undefined);

/** The handlers that make an element point at `target`, by mouse or by keyboard. */
export function pointing(target: Target) {
  const enter = () => point(target);
  // Not `pointerenter`, which also fires when typing moves a shape under a mouse that lies still.
  return { onPointerMove: enter, onFocus: enter, onPointerLeave: unpoint, onBlur: unpoint };
}

export function point(target: Target): void {
  if (JSON.stringify(pointed.peek()) !== JSON.stringify(target)) pointed.value = target;
}

export function unpoint(): void {
  pointed.value = undefined;
}

/** Whether a phrase, made by one of `rules`, is what `target` means. */
export function isTwin(
  target: Target | undefined,
  { symbol, span }: Pick<Phrase, "symbol" | "span">,
  rules: readonly number[],
): boolean {
  if (!target) return false;
  if (!target.span) return target.rule !== undefined && rules.includes(target.rule);
  const sameRule = target.rule === undefined || rules.length === 0 || rules.includes(target.rule);
  return target.symbol === symbol && sameSpan(target.span, span) && sameRule;
}

export const sameSpan = (a: Span, b: Span) => a.from === b.from && a.to === b.to;

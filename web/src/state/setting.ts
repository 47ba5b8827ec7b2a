/**
 * Settings that travel in links. A workspace that loads on demand declares its own, so a link's
 * values wait here until they are asked for, and are shared again even if they never are.
 */

import { type Signal, signal } from "@preact/signals";
import * as v from "valibot";

interface Declared {
  restore(value: unknown): void;
  /** Undefined while it has its default. */
  capture(): unknown;
}

/** A signal, so that what follows the settings hears of those that are declared later. */
const declared = signal(new Map<string, Declared>());
let restored = new Map<string, unknown>();

/** The number of a symbol or a state, in a setting. */
export const index = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** 16));

/** A signal that links keep under `name`. A value that does not fit `schema` gives `initial`. */
export function setting<Value>(
  name: string,
  schema: v.GenericSchema<unknown, Value>,
  initial: Value,
): Signal<Value> {
  const read = (value: unknown) => {
    const result = v.safeParse(schema, value);
    return value !== undefined && result.success ? result.output : initial;
  };
  const current = signal(read(restored.get(name)));
  declared.value = new Map(declared.peek()).set(name, {
    restore(value) {
      current.value = read(value);
    },
    capture: () =>
      JSON.stringify(current.value) === JSON.stringify(initial) ? undefined : current.value,
  });
  return current;
}

export function captureSettings(): Record<string, unknown> {
  const values = new Map(restored);
  for (const [name, { capture }] of declared.value) values.set(name, capture());
  return Object.fromEntries([...values].filter(([, value]) => value !== undefined));
}

export function restoreSettings(values: Record<string, unknown>): void {
  restored = new Map(Object.entries(values));
  for (const [name, { restore }] of declared.peek()) restore(restored.get(name));
}

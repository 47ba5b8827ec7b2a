/** The browser's local storage, which may be blocked, full, or hold anything at all. */

import * as v from "valibot";

/** What the browser would not take. It lasts as long as the page. */
const unsaved = new Map<string, unknown>();

let isOff = false;

/** From now on, the browser's storage is neither read nor written. */
export function leaveStorageAlone(): void {
  isOff = true;
}

function attempt<Result>(action: () => Result): Result | undefined {
  if (isOff) return undefined;
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function load<Value>(
  key: string,
  schema: v.GenericSchema<unknown, Value>,
): Value | undefined {
  const value = unsaved.get(key) ?? attempt(() => JSON.parse(localStorage.getItem(key) ?? ""));
  const result = v.safeParse(schema, value);
  return result.success ? result.output : undefined;
}

/** Tells whether the value will outlast the page. If not, what was stored before stays stored. */
export function store(key: string, value: unknown): boolean {
  const isStored = attempt(() => {
    localStorage.setItem(key, JSON.stringify(value));
    return true;
  });
  if (isStored) unsaved.delete(key);
  else unsaved.set(key, value);
  return isStored === true;
}

export function remove(key: string): void {
  unsaved.delete(key);
  attempt(() => localStorage.removeItem(key));
}

export function keysStartingWith(prefix: string): string[] {
  const keys = new Set([...(attempt(() => Object.keys(localStorage)) ?? []), ...unsaved.keys()]);
  return [...keys].filter((key) => key.startsWith(prefix));
}

/** Checks of arguments. The wasm would wrap a bad number round, or trap, without a word of why. */

const show = (value: unknown) => (typeof value === "string" ? `"${value}"` : String(value));

export function checkString(name: string, value: unknown): void {
  if (typeof value !== "string")
    throw new TypeError(`${name} must be a string, not ${show(value)}.`);
}

export function checkOneOf(name: string, value: unknown, known: readonly string[]): void {
  if (known.some((it) => it === value)) return;
  throw new RangeError(`Unknown ${name} ${show(value)}. It must be one of: ${known.join(", ")}.`);
}

export function checkInteger(name: string, value: number, most = 2 ** 31): void {
  if (Number.isInteger(value) && value >= 0 && value <= most) return;
  throw new RangeError(`${name} must be a whole number from 0 to ${most}, not ${show(value)}.`);
}

export function checkRange(from: number, to: number, length: number): void {
  checkInteger("from", from, length);
  checkInteger("to", to, length);
  if (from > to) throw new RangeError(`The range ${from}..${to} ends before it starts.`);
}

/** The handle, unless its owner has been freed. */
export function alive<Handle>(handle: Handle | undefined, owner: string): Handle {
  if (!handle) throw new Error(`This ${owner} has been freed.`);
  return handle;
}

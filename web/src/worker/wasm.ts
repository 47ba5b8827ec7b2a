/**
 * The WebAssembly, in two sizes. The first holds only what the first view calls, and traps on all
 * else. Each is compiled once, so that starting a worker again takes a few milliseconds.
 */

import firstUrl from "parsescope/first-view.wasm?url";
import wholeUrl from "parsescope/parsescope.wasm?url";

export interface Wasm {
  module: Promise<WebAssembly.Module>;
  isWhole: boolean;
}

const first = load(firstUrl, false);
let whole: Wasm | undefined;
let best = first;

function load(url: string, isWhole: boolean): Wasm {
  const module = fetch(url).then(async (response) => {
    if (!response.ok) throw new Error(`The parser could not be loaded (HTTP ${response.status}).`);
    return WebAssembly.compile(await response.arrayBuffer());
  });
  return { module, isWhole };
}

/** The whole one if it has arrived. */
export const wasmAtHand = (): Wasm => best;

export function wholeWasm(): Wasm {
  if (whole) return whole;
  const loading = load(wholeUrl, true);
  whole = loading;
  loading.module.then(
    () => {
      best = loading;
    },
    // The connection may be back when it is next asked for.
    () => {
      whole = undefined;
    },
  );
  return loading;
}

// Whoever touches the page will soon want more than the first view.
for (const touch of ["pointermove", "pointerdown", "keydown"]) {
  addEventListener(touch, wholeWasm, { once: true, capture: true });
}

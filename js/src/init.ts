/** Loads the WebAssembly: from disk in Node, and over the network in a browser. */

import instantiate, { type InitInput } from "../pkg/parsescope.js";

let loading: Promise<void> | undefined;
let isReady = false;

/**
 * Makes the package ready for use. Calling it again does nothing.
 * `wasm` is for those who have fetched or compiled `parsescope/parsescope.wasm` themselves.
 */
export function init(wasm?: InitInput): Promise<void> {
  loading ??= load(wasm).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function load(wasm: InitInput | undefined): Promise<void> {
  const url = new URL("../pkg/parsescope_bg.wasm", import.meta.url);
  // Node cannot fetch a file. Asking it this way leaves nothing for a bundler to resolve.
  const files = url.protocol === "file:" && globalThis.process?.getBuiltinModule("node:fs");
  await instantiate({ module_or_path: wasm ?? (files ? files.readFileSync(url) : url) });
  isReady = true;
}

export function checkReady(): void {
  if (!isReady) throw new Error("Parsescope is not loaded yet: `await init()` first.");
}

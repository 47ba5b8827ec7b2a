/**
 * `footprint.mjs PARSER INPUT COPIES` prints how many bytes of WebAssembly memory one parse takes at
 * its peak. Such memory never shrinks, so each measurement needs a process of its own.
 */

import { inputs } from "./inputs.mjs";

const memories = new Set();
const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (module, imports = {}) => {
  const result = await instantiate(module, imports);
  const exported = Object.values((result.instance ?? result).exports);
  for (const value of [...exported, imports.env?.memory]) {
    if (value instanceof WebAssembly.Memory) memories.add(value);
  }
  return result;
};

/** A module may start with far more than it uses, so the end is where it last wrote. */
function used() {
  const ends = [...memories].map(({ buffer }) => new Uint8Array(buffer).findLastIndex(Boolean));
  return ends.reduce((sum, end) => sum + end);
}

const [who, name, copies] = process.argv.slice(2);
const { language, load, repeat } = inputs[name];
const adapter =
  who === "parsescope"
    ? await import("./parsescope.mjs").then((it) => it.parsescope(it.bundled(language)))
    : await import("./peers/incremental.mjs").then((it) =>
        it.treeSitter(`tree-sitter-${language}`),
      );
adapter.parse(language === "json" ? "1" : "int x;");
const before = used();
adapter.parse(repeat(load(), Number(copies)));
console.log(used() - before);

/**
 * Makes the wasm of the page's first view: the small build, with a trap in place of each function
 * that a rehearsal of that view never calls. A worker that meets one starts again on the whole.
 */

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import binaryen from "binaryen";
import { runnerImport } from "vite";
import { root, stop } from "./shell.mjs";

const [small, first] = process.argv.slice(2);
const called = await rehearse(rewrite(markCall));
writeFileSync(first, rewrite(trapUnlessCalled));

/** This build lacks Unicode's tables, so a grammar with a pattern has to meet a trap. */
function trapUnlessCalled(module, body, index, name) {
  if (!called[index]) return module.unreachable();
  if (name.includes("regex_syntax::ast")) stop(`The first view must read no pattern: ${name}`);
  return body;
}

/** Rust's stack lies first in memory and grows down, so the lowest bytes are free to hold marks. */
function markCall(module, body, index) {
  const mark = module.i32.store8(index, 1, module.i32.const(0), module.i32.const(1));
  return module.block(null, [mark, body], binaryen.auto);
}

function rewrite(newBody) {
  const module = binaryen.readBinary(readFileSync(small));
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const func = module.getFunctionByIndex(index);
    const { body, name } = binaryen.getFunctionInfo(func);
    if (body) binaryen.Function.setBody(func, newBody(module, body, index, name));
  }
  const bytes = module.emitBinary();
  module.dispose();
  return bytes;
}

/** The memory after the rehearsal. */
async function rehearse(bytes) {
  const { instantiate } = WebAssembly;
  let instance;
  WebAssembly.instantiate = async (...args) => {
    instance = await instantiate(...args);
    return instance;
  };
  const alias = { parsescope: join(root, "js/src/index.ts") };
  const script = join(root, "web/src/worker/rehearsal.ts");
  const { module } = await runnerImport(script, { root, resolve: { alias } });
  await module.rehearse(new WebAssembly.Module(bytes));
  return new Uint8Array(instance.exports.memory.buffer);
}

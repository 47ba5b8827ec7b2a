/** The stages of the build: Rust to wasm, the JavaScript package, the command and the static site. */

import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { WASM_TARGET, wasmBindgen, wasmCargo } from "./setup.mjs";
import { attempt, nodeTool, root, run, say, stop } from "./shell.mjs";

/** Builds `js/pkg`, and tells whether the Rust compiled. */
export function buildWasm({ release }) {
  const cargo = wasmCargo();
  const bindgen = wasmBindgen();
  say("Building the WebAssembly");
  // This may be another compiler than the native one, so it has a target folder of its own.
  const targets = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "wasm");
  const what = ["--locked", "--package", "parsescope-wasm", ...(release ? ["--release"] : [])];
  const where = ["--target", WASM_TARGET, "--target-dir", targets];
  if (!attempt(cargo.command, ["build", ...what, ...where, ...cargo.flags], cargo.env))
    return false;

  const built = join(targets, WASM_TARGET, release ? "release" : "debug", "parsescope_wasm.wasm");
  const pkg = join(root, "js", "pkg");
  const stamp = join(pkg, ".built-from");
  const digest = createHash("sha256").update(readFileSync(built)).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return true;
  rmSync(stamp, { force: true });
  run(bindgen, [built, "--target", "web", "--out-dir", pkg, "--out-name", "parsescope"]);
  const [whole, first] = [join(pkg, "parsescope_bg.wasm"), join(pkg, "first-view.wasm")];
  if (release) optimise(whole, first);
  else copyFileSync(whole, first);
  writeFileSync(stamp, digest);
  return true;
}

function optimise(whole, first) {
  say("Optimising the WebAssembly");
  // This goes before inlining, which would mix what the first view calls with what it does not.
  run(process.execPath, [join(root, "scripts", "first-view.mjs"), whole, first]);
  run(...nodeTool("binaryen/bin/wasm-opt", "-Os", first, "-o", first));
  run(...nodeTool("binaryen/bin/wasm-opt", "-O2", whole, "-o", whole));
}

/** Builds the package into `js/dist`, the command into `cli/dist` and the site into `web/dist`. */
export function buildAll({ release }) {
  if (!buildWasm({ release })) stop("The WebAssembly did not build.");
  say("Building the package");
  rmSync(join(root, "js", "dist"), { recursive: true, force: true });
  run(...nodeTool("typescript/bin/tsc", "--project", "js"));
  say("Building the command");
  run(...nodeTool("vite/bin/vite.js", "build", "cli"));
  say("Building the site");
  run(...nodeTool("vite/bin/vite.js", "build", "web"));
}

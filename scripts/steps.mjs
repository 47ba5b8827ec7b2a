/** The stages of the build: Rust to wasm, the JavaScript package, the command and the static site. */

import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { WASM_TARGET, wasmBindgen, wasmCargo } from "./setup.mjs";
import { attempt, nodeTool, root, run, say, stop } from "./shell.mjs";

const pkg = join(root, "js", "pkg");
const [whole, first] = [join(pkg, "parsescope_bg.wasm"), join(pkg, "first-view.wasm")];
/** The wasm may need another compiler than the native one, so it has a target folder of its own. */
const targets = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "wasm");

/** Builds `js/pkg`, and tells whether the Rust compiled. */
export function buildWasm({ release }) {
  const [cargo, bindgen] = [wasmCargo(), wasmBindgen()];
  say("Building the WebAssembly");
  const built = compile(cargo, release ? "release" : "dev");
  if (!built) return false;

  const stamp = join(pkg, ".built-from");
  const digest = createHash("sha256").update(readFileSync(built)).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return true;
  rmSync(stamp, { force: true });
  bind(bindgen, built, pkg);
  if (release) {
    buildFirstView(cargo, bindgen);
    say("Optimising the WebAssembly");
    run(...nodeTool("binaryen/bin/wasm-opt", "-Os", first, "-o", first));
    run(...nodeTool("binaryen/bin/wasm-opt", "-O2", whole, "-o", whole));
  } else copyFileSync(whole, first);
  writeFileSync(stamp, digest);
  return true;
}

/** The path of the module, if the Rust compiled. */
function compile(cargo, profile, ...flags) {
  const what = ["--locked", "--package", "parsescope-wasm", "--profile", profile, ...flags];
  const where = ["--target", WASM_TARGET, "--target-dir", targets];
  if (!attempt(cargo.command, ["build", ...what, ...where, ...cargo.flags], cargo.env)) return;
  return join(targets, WASM_TARGET, profile === "dev" ? "debug" : profile, "parsescope_wasm.wasm");
}

function bind(bindgen, module, folder) {
  run(bindgen, [module, "--target", "web", "--out-dir", folder, "--out-name", "parsescope"]);
}

/**
 * The same crate, built for size and without Unicode's tables. It runs on the whole one's glue,
 * and the rehearsal fails if that does not fit it.
 */
function buildFirstView(cargo, bindgen) {
  say("Building the WebAssembly of the first view");
  const small = compile(cargo, "first-view", "--no-default-features");
  if (!small) stop("The WebAssembly of the first view did not build.");
  const folder = join(targets, "first-view-bindings");
  bind(bindgen, small, folder);
  // This goes before inlining, which would mix what the first view calls with what it does not.
  const script = join(root, "scripts", "first-view.mjs");
  run(process.execPath, [script, join(folder, "parsescope_bg.wasm"), first]);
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

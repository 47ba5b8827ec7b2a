/** `npm test`: every check of the project. `npm test -- node browser` runs only those groups. */

import { join } from "node:path";
import { bison, chromium, nodePackages, rustLinters, WASM_TARGET, wasmCargo } from "./setup.mjs";
import { attempt, nodeTool, root, say, stop } from "./shell.mjs";
import { buildAll } from "./steps.mjs";

let built = false;
function build() {
  if (!built) buildAll({ release: true });
  built = true;
}

/** Each group gives its checks as [name, command, arguments, environment]. */
const groups = {
  rust() {
    rustLinters();
    const clippy = ["clippy", "--locked", "--workspace", "--all-targets", "--", "-D", "warnings"];
    return [
      ["rustfmt", "cargo", ["fmt", "--all", "--check"]],
      ["clippy", "cargo", clippy],
      ["Rust tests", "cargo", ["test", "--locked", "--workspace"]],
      ["rustdoc", "cargo", ["doc", "--locked", "--no-deps"], { RUSTDOCFLAGS: "-D warnings" }],
      ["no_std build of the core", ...noStdBuild()],
    ];
  },
  lint() {
    build();
    return [
      ["Biome", ...nodeTool("@biomejs/biome/bin/biome", "ci", "--error-on-warnings")],
      ["tsc", ...nodeTool("typescript/bin/tsc")],
    ];
  },
  node() {
    bison();
    build();
    return [["Node tests", ...vitest("tests/node")]];
  },
  package() {
    build();
    const crate = ["package", "--locked", "--allow-dirty", "--package", "parsescope-core"];
    return [
      ["Installing the package", ...vitest("tests/package")],
      ["Packaging the core", "cargo", crate],
    ];
  },
  // These come last, so that the end of a log names those that failed.
  async browser() {
    build();
    const playwright = nodeTool("@playwright/test/cli.js", "test", "--config", "tests");
    return [["Browser tests", ...playwright, { PARSESCOPE_CHROMIUM: await chromium() }]];
  },
};

const vitest = (folder) =>
  nodeTool("vitest/vitest.mjs", "run", "--config", "tests/vitest.config.ts", folder);

/** Builds the core alone. Where the standard library is built from source, `std` is left out. */
function noStdBuild() {
  const cargo = wasmCargo();
  const flags = cargo.flags.length > 0 ? ["-Zbuild-std=core,alloc"] : [];
  const where = ["--target", WASM_TARGET, "--target-dir", join(root, "target", "no-std")];
  const args = ["build", "--locked", "--package", "parsescope-core", ...where, ...flags];
  return [cargo.command, args, cargo.env];
}

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(groups);
const unknown = asked.find((name) => !Object.hasOwn(groups, name));
if (unknown) stop(`There is no group "${unknown}". The groups: ${Object.keys(groups).join(", ")}.`);

nodePackages();
const results = [];
for (const group of asked) {
  for (const [name, ...command] of await groups[group]()) {
    say(name);
    results.push({ name, passed: attempt(...command) });
  }
}
say("Summary");
for (const { name, passed } of results) console.log(`${passed ? "passed" : "FAILED"}  ${name}`);
process.exitCode = results.every(({ passed }) => passed) ? 0 : 1;

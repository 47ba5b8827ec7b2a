/** The conventions that a script can check. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const FOLDERS = ["core", "wasm/src", "js/src", "cli/src", "web/src", "scripts", "tests"];

const modules = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => join(folder, path)),
).filter((path) => /\.(rs|tsx?|mjs|css)$/.test(path) && !path.includes("node_modules"));

test("every module opens with a doc comment", () => {
  const opens = (path: string) =>
    readFileSync(path, "utf8").startsWith(path.endsWith(".rs") ? "//! " : "/**");
  expect(modules).toContain(join("core", "src", "lib.rs"));
  expect(modules.filter((path) => !opens(path))).toEqual([]);
});

test("the lock file names no registry, so it works with any", () => {
  expect(readFileSync("package-lock.json", "utf8")).not.toContain('"resolved"');
});

/** Running other programs from the project's root, and stopping with advice when that fails. */

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const exe = process.platform === "win32" ? ".exe" : "";

/** Runs a program with its output shown, and tells whether it succeeded. */
export function attempt(command, args, env = {}) {
  const options = { cwd: root, stdio: "inherit", env: { ...process.env, ...env } };
  return spawnSync(command, args, options).status === 0;
}

/** Runs a program, and ends this script if it fails. */
export function run(command, args, env) {
  if (!attempt(command, args, env)) stop(`Failed: ${[command, ...args].join(" ")}`);
}

/** What a program prints, or undefined if it is missing or fails. */
export function output(command, args) {
  const result = spawnSync(command, args, { cwd: root, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/** The command and arguments that run a Node script from `node_modules`, on any platform. */
export function nodeTool(path, ...args) {
  return [process.execPath, [join(root, "node_modules", path), ...args]];
}

/** The first of `names` that is on PATH, as a full path. */
export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name + exe)))
    .find(existsSync);
}

export function say(message) {
  console.log(`\n== ${message}`);
}

export function stop(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

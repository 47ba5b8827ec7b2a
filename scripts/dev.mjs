/** `npm run dev`: serves the page from source, and reloads it when TypeScript or Rust changes. */

import { join } from "node:path";
import { nodePackages } from "./setup.mjs";
import { root, say, stop } from "./shell.mjs";
import { buildWasm } from "./steps.mjs";

/** One save, or one checkout, can touch several files. */
const SETTLE_MS = 150;

nodePackages();
if (!buildWasm({ release: false })) stop("The WebAssembly did not build.");
const { createServer } = await import("vite");
const server = await (await createServer({ root: join(root, "web") })).listen();

let timer;
server.watcher.add(["core/src", "wasm/src"].map((folder) => join(root, folder)));
server.watcher.on("all", (_event, path) => {
  if (!path.endsWith(".rs")) return;
  clearTimeout(timer);
  timer = setTimeout(() => {
    if (buildWasm({ release: false })) server.ws.send({ type: "full-reload" });
  }, SETTLE_MS);
});
say(`Parsescope is at ${server.resolvedUrls.local[0]} (Ctrl+C stops it)`);

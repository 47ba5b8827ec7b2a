/** Build plugin that writes the service worker, with the list of the site's files in it. */

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Plugin, transformWithEsbuild } from "vite";

export function offline(): Plugin {
  return {
    name: "offline",
    async writeBundle({ dir = "" }) {
      const assets = readdirSync(join(dir, "assets")).map((name) => `assets/${name}`);
      const files = ["icon.svg", ...assets.sort()];
      const hash = createHash("sha256").update(readFileSync(join(dir, "index.html")));
      const site = { version: hash.update(files.join()).digest("hex").slice(0, 16), files };
      const source = readFileSync(
        new URL("src/offline/service-worker.ts", import.meta.url),
        "utf8",
      );
      const { code } = await transformWithEsbuild(source, "service-worker.ts", { format: "iife" });
      writeFileSync(
        join(dir, "service-worker.js"),
        `const SITE = ${JSON.stringify(site)};\n${code}`,
      );
    },
  };
}

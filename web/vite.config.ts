/** Builds the page as a static site that works from any folder and asks no other origin. */

import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const fromRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export default defineConfig({
  base: "./",
  resolve: {
    alias: [
      { find: /^parsescope$/, replacement: fromRoot("js/src/index.ts") },
      { find: /^parsescope\/parsescope\.wasm/, replacement: fromRoot("js/pkg/parsescope_bg.wasm") },
    ],
  },
  server: { fs: { allow: [fromRoot("")] } },
  worker: { format: "es" },
  // Inlined assets and scripts would each need a hole in a Content-Security-Policy.
  build: { target: "es2023", assetsInlineLimit: 0, modulePreload: { polyfill: false } },
});

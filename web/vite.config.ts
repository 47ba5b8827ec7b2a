/** Builds the page as a static site that works from any folder and asks no other origin. */

import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { fonts } from "./fonts";

const fromRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export default defineConfig({
  base: "./",
  resolve: {
    alias: [
      { find: /^parsescope$/, replacement: fromRoot("js/src/index.ts") },
      { find: /^parsescope\/parsescope\.wasm/, replacement: fromRoot("js/pkg/parsescope_bg.wasm") },
      { find: /^parsescope\/first-view\.wasm/, replacement: fromRoot("js/pkg/first-view.wasm") },
    ],
  },
  server: { fs: { allow: [fromRoot("")] } },
  worker: { format: "es" },
  build: {
    target: "es2023",
    // Inlined assets would need a hole in a Content-Security-Policy.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    license: { fileName: "licences.md" },
  },
  plugins: [fonts()],
});

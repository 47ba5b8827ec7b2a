/** Builds the page as a static site that works from any folder and asks no other origin. */

import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";
import { fonts } from "./fonts";
import { offline } from "./offline";

const fromRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Only the site's own files may run or style it. WebAssembly may be compiled, but no JavaScript. */
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // The browser itself writes style attributes when it replaces a selection in an editor.
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** A static host sends no headers of ours. The development server needs inline styles. */
function contentSecurityPolicy(): Plugin {
  const attrs = { "http-equiv": "Content-Security-Policy", content: POLICY };
  return {
    name: "content-security-policy",
    apply: "build",
    transformIndexHtml: () => [{ tag: "meta", attrs, injectTo: "head-prepend" }],
  };
}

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
    // Slower than the default, but the first view has a budget.
    minify: "terser",
    terserOptions: { ecma: 2020, compress: { passes: 2 } },
    // Inlined assets would need a hole in a Content-Security-Policy.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    license: { fileName: "licences.md" },
  },
  plugins: [fonts(), contentSecurityPolicy(), offline()],
});

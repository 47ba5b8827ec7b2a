/** Builds the command as one file, with what it shares with the page, on the package's own wasm. */

import { defineConfig } from "vite";
import { version } from "../package.json";

export default defineConfig({
  define: { VERSION: JSON.stringify(version) },
  ssr: { noExternal: true },
  build: {
    ssr: "src/main.ts",
    target: "node20",
    license: { fileName: "licences.md" },
    rollupOptions: { external: ["parsescope"], output: { banner: "#!/usr/bin/env node" } },
  },
});

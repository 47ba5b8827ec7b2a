/** The Node tests. They import the package as it is built, through its own name. */

import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  root: fileURLToPath(new URL("..", import.meta.url)),
  test: {
    include: ["tests/{node,package}/*.test.ts"],
    setupFiles: "tests/node/setup.ts",
    server: { deps: { external: [/\/js\/(dist|pkg)\//] } },
    // Tests count work and never time it. This only ends one that hangs.
    testTimeout: 120_000,
  },
});

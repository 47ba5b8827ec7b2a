/** The browser tests, in the Chromium that `scripts/setup.mjs` finds. */

import { defineConfig } from "@playwright/test";
import args from "./browser/chromium.json" with { type: "json" };

export default defineConfig({
  testDir: "browser",
  outputDir: "../test-results",
  reporter: "list",
  forbidOnly: true,
  workers: 1,
  // Tests never time the page. These only end one that waits in vain, even on a busy machine.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    // It would answer requests that tests watch or hold back. offline.spec.ts allows it.
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: { args, executablePath: process.env.PARSESCOPE_CHROMIUM },
  },
});

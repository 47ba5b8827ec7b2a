/** What the first view downloads, and that the rest arrives when it is needed. */

import { gzipSync } from "node:zlib";
import { expect, test } from "./playground";

const MOST_BYTES = 600_000;
const isWhole = (url: string) => /parsescope_bg.*\.wasm$/.test(url);

test("the first view takes at most 600 KB gzipped", async ({ app }) => {
  const sizes = new Map<string, Promise<number>>();
  app.page.context().on("request", (request) => {
    const size = async () => gzipSync(await (await fetch(request.url())).arrayBuffer()).length;
    sizes.set(request.url(), size());
  });
  await app.open();
  await expect(app.dag.locator(".node-choice")).toHaveCount(1);
  await expect(app.list(5).first()).toBeVisible();
  await expect(app.page.locator(".grammar-verdict")).toContainText("ambiguous");
  await app.page.evaluate(() => document.fonts.ready);
  const total = (await Promise.all(sizes.values())).reduce((sum, size) => sum + size);
  expect([...sizes.keys()].filter(isWhole)).toEqual([]);
  expect(total).toBeLessThanOrEqual(MOST_BYTES);
});

test("an edit that needs the rest of the wasm is still an edit", async ({ app }) => {
  await app.open();
  await expect(app.dag.locator(".node-choice")).toHaveCount(1);
  await app.input.press("End");
  await app.page.keyboard.insertText(" + id");
  await expect(app.status).toHaveText(/^Accepted · 5 trees.*% of nodes reused · 2 tokens relexed/);
});

/** The site after one visit, with its server gone; and a new version of it. */

import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "@playwright/test";
import sirv from "sirv";
import { expect, Playground } from "./playground";

test.use({ serviceWorkers: "allow" });

test("it works offline after one visit, and picks up a new version", async ({ page }, info) => {
  const folder = info.outputPath("host", "parsing");
  cpSync(new URL("../../web/dist", import.meta.url), folder, { recursive: true });
  const server = createServer(sirv(info.outputPath("host"), { dev: true }));
  const start = (port: number) => once(server.listen(port, "127.0.0.1"), "listening");
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  await start(0);
  const { port } = server.address();
  const app = new Playground(page, `http://127.0.0.1:${port}/parsing/`);
  const versions = () => page.evaluate(() => caches.keys());
  try {
    await app.open();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    stop();
    await page.goto("about:blank");
    await app.open("S -> S S | a", "a a a a");
    await expect(app.status).toHaveText(/^Accepted · 5 trees/);
    await app.button("Bottom-up").click();
    await expect(page.getByText("shift/reduce").first()).toBeVisible();

    const change = (name: string, old: RegExp, text: string) => {
      const path = join(folder, name);
      writeFileSync(path, readFileSync(path, "utf8").replace(old, text));
    };
    change("index.html", /<body>/, '<body class="newer">');
    change("service-worker.js", /"version":"\w+"/, '"version":"newer"');
    await start(port);
    const replaced = page.context().waitForEvent("serviceworker");
    await page.reload();
    await expect(page.locator("body")).toHaveClass("newer");
    await replaced;
    await expect.poll(versions).toHaveLength(2);
    const isSettled = async () => {
      const { installing, waiting, active } = await navigator.serviceWorker.ready;
      return !installing && !waiting && active.state === "activated";
    };
    await expect.poll(() => page.evaluate(isSettled)).toBe(true);
    stop();
    await page.reload();
    await expect(page.locator("body")).toHaveClass("newer");
    await expect(app.status).toHaveText(/^Accepted/);
  } finally {
    stop();
  }
});

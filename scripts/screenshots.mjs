/**
 * Photographs the built site. `npm run screenshots` makes the README's picture.
 * `npm run screenshots -- FOLDER` takes every example, at two sizes and in both themes, as it
 * opens, in mid-step and half typed, for a person to look through.
 */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { exampleTitles, openExample } from "./gallery.mjs";
import { chromium as findChromium } from "./setup.mjs";
import { root } from "./shell.mjs";

const SCREENS = [
  { width: 1366, height: 768 },
  { width: 1920, height: 1080 },
];
/** Long enough for the workers to answer and for the animations to end. */
const SETTLE_MS = 700;

const server = await preview({ root: join(root, "web"), preview: { port: 0 } });
const args = JSON.parse(readFileSync(join(root, "tests/browser/chromium.json"), "utf8"));
const browser = await chromium.launch({ executablePath: await findChromium(), args });

async function open(options) {
  const page = await browser.newPage(options);
  await page.goto(server.resolvedUrls.local[0]);
  await page.getByRole("status").getByText("Accepted").waitFor();
  return page;
}

async function shoot(page, path) {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(SETTLE_MS);
  await page.screenshot({ path });
}

async function shootExamples(folder, viewport, colorScheme) {
  const page = await open({ viewport, colorScheme });
  const slider = page.getByRole("slider", { name: "Step" });
  for (const [index, title] of (await exampleTitles(page)).entries()) {
    const path = (state) =>
      join(folder, `${index + 1}-${state}-${viewport.width}-${colorScheme}.png`);
    await openExample(page, title);
    await shoot(page, path("open"));
    if (await slider.isVisible()) {
      await slider.fill(String(Math.ceil(Number(await slider.getAttribute("max")) * 0.6)));
      await shoot(page, path("step"));
    }
    await page.getByRole("textbox", { name: "Input" }).focus();
    for (const key of ["Control+End", "Backspace", "Backspace"]) await page.keyboard.press(key);
    await shoot(page, path("half"));
  }
  await page.close();
}

const folder = process.argv[2];
if (folder) {
  for (const screen of SCREENS) {
    await Promise.all(["light", "dark"].map((theme) => shootExamples(folder, screen, theme)));
  }
} else {
  const page = await open({ viewport: SCREENS[0], deviceScaleFactor: 1.5 });
  await shoot(page, join(root, "docs/screenshot.png"));
}
await browser.close();
await server.close();

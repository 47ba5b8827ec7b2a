/** In Chromium: from a key to the painted views, and the frames of the animation that follows. */

import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { exampleTitles, openExample } from "../../../scripts/gallery.mjs";
import { chromium as findChromium } from "../../../scripts/setup.mjs";
import { here } from "../here.mjs";
import { median, quantile } from "../measure.mjs";
import { ms, table } from "../report.mjs";

const KEYS = 40;
/** The pace of a quick typist. */
const KEY_MS = 150;

/**
 * Runs in the page. A key's time ends with the last frame in which an answer of a worker is painted,
 * less the wait for that frame to begin, which no page can shorten.
 */
function instrument() {
  const keys = [];
  Object.assign(window, { keys, frames: [] });
  addEventListener("keydown", ({ timeStamp }) => keys.push({ start: timeStamp, idle: 0 }), true);
  const soon = (action) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = action;
    port2.postMessage(0);
  };
  const answered = () => {
    const key = keys.at(-1);
    if (!key) return;
    let ready;
    soon(() => {
      ready = performance.now();
    });
    requestAnimationFrame(() => {
      const idle = ready === undefined ? 0 : performance.now() - ready;
      soon(() => {
        key.painted = performance.now() - key.start;
        key.work = key.painted - idle;
      });
    });
  };
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", answered);
    }
  };
  const tick = (now) => {
    window.frames.push(now);
    requestAnimationFrame(tick);
  };
  requestAnimationFrame(tick);
}

async function type(page, presses) {
  await page.waitForTimeout(1500);
  for (let key = -6; key < KEYS; key++) {
    if (key === 0) await page.evaluate(() => [keys.splice(0), frames.splice(0)].length);
    await page.keyboard.press(presses.at(key % 2));
    await page.waitForTimeout(KEY_MS);
  }
  const [keys, frames] = await page.evaluate(() => [window.keys.splice(0), window.frames]);
  // A key that is never answered by itself waits for the answer to the next one.
  for (const [i, key] of [...keys.entries()].reverse()) {
    const next = keys[i + 1] ?? { start: key.start, painted: KEY_MS, work: KEY_MS };
    for (const time of ["painted", "work"]) key[time] ??= next.start - key.start + next[time];
  }
  const gaps = frames.slice(1).map((now, i) => now - frames[i]);
  const dropped = gaps.reduce(
    (sum, gap) => sum + Math.max(0, Math.round(gap / median(gaps)) - 1),
    0,
  );
  const [work, painted] = ["work", "painted"].map((time) => keys.map((key) => key[time]));
  const cells = [median(work), quantile(work, 0.95), quantile(painted, 0.95)].map(ms);
  return [...cells, `${dropped} of ${gaps.length + dropped}`];
}

export async function page() {
  const server = await preview({ root: here("../../web"), preview: { port: 0 } });
  const args = JSON.parse(readFileSync(here("../browser/chromium.json"), "utf8"));
  const browser = await chromium.launch({ executablePath: await findChromium(), args });
  const tab = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await tab.addInitScript(instrument);
  await tab.goto(server.resolvedUrls.local[0]);
  const input = tab.getByRole("textbox", { name: "Input", exact: true });

  const rows = [];
  await tab.getByRole("status").getByText("Accepted").waitFor();
  const only = new RegExp(process.env.EXAMPLES ?? "");
  for (const title of await exampleTitles(tab)) {
    if (!only.test(title)) continue;
    await openExample(tab, title);
    await input.press("Control+End");
    const last = (await input.innerText()).at(-1);
    const moving = await type(tab, ["Backspace", last]);
    await tab.emulateMedia({ reducedMotion: "reduce" });
    const [, , still] = await type(tab, ["Backspace", last]);
    await tab.emulateMedia({ reducedMotion: null });
    rows.push([title, ...moving, still]);
  }

  await openExample(tab, "C11");
  await tab.locator(".pane-input input[type=file]").setInputFiles(here("data/real.c"));
  await tab
    .getByRole("status")
    .getByText(/\d{3},\d{3} tokens/)
    .waitFor({ timeout: 120_000 });
  await input.press("Control+End");
  for (const key of ["Enter", ..."int x;", "ArrowLeft"]) await tab.keyboard.press(key);
  await tab.waitForTimeout(10_000);
  rows.push(["The C file", ...(await type(tab, ["y", "Backspace"])), ""]);

  const head = [
    "Example",
    "Work, median",
    "Work, p95",
    "Painted, p95",
    "Frames dropped",
    "With reduced motion, p95",
  ];
  table("From a key to the views", head, rows);
  await browser.close();
  await server.close();
}

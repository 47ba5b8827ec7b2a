/** Presenting, driven by keys alone. */

import { DEMO_V1 } from "../frozen";
import { expect, type Playground, test } from "./playground";
import { expectAccessible, expectWidth, watchTexts } from "./support";

const views = (app: Playground) => app.page.locator(".views > .panel:visible h2");
const typeSize = (app: Playground) =>
  app.sentence.evaluate((it) => Number.parseFloat(getComputedStyle(it).fontSize));

async function present(app: Playground): Promise<void> {
  await app.button("Teach").press("Enter");
  await app.button(/^Present/).press("Enter");
  await expect(views(app)).toHaveText(["Parse dag"]);
}

test("keys choose the view, the tree, the step and the size of the type", async ({ app }) => {
  await app.open();
  const usual = await typeSize(app);
  await present(app);
  const { keyboard } = app.page;
  const large = await typeSize(app);
  expect(large).toBeGreaterThan(1.35 * usual);
  await keyboard.press("+");
  await expect.poll(() => typeSize(app)).toBeGreaterThan(large);

  await keyboard.press("t");
  await expect(app.dag).toContainText("tree 2 of 2");
  for (const key of ["Home", "PageDown", "ArrowRight"]) await keyboard.press(key);
  await expect(app.page.locator(".step-count")).toHaveText(/^3 \//);
  await keyboard.press("v");
  await expect(views(app)).toHaveText(["Graph-structured stack"]);
  await keyboard.press("v");
  await expect(app.button("Earley")).toHaveAttribute("aria-pressed", "true");
  await keyboard.press("v");
  await expect(views(app)).toHaveCount(3);
  await keyboard.press("Shift+V");
  await expect(views(app)).toHaveText(["Earley items"]);
  await keyboard.press("4");
  await expect(views(app)).toHaveText(["Automaton"]);
  await keyboard.press("f");
  await expect.poll(() => app.page.evaluate(() => document.fullscreenElement !== null)).toBe(true);

  await keyboard.press("Escape");
  await expect(app.button("Share")).toBeVisible();
  await expect(views(app)).toHaveCount(4);
  await expect.poll(() => typeSize(app)).toBe(usual);
});

test("in an editor the keys are text, until Escape", async ({ app }) => {
  await app.open("S -> v e t 1", "");
  await present(app);
  const { keyboard } = app.page;
  await keyboard.press("e");
  await expect(app.input).toBeHidden();
  await keyboard.press("i");
  await keyboard.type("v e t 1");
  await expect(app.status).toHaveText(/^Accepted/);
  await expect(views(app)).toHaveText(["Parse dag"]);
  await keyboard.press("Escape");
  await keyboard.press("?");
  await expect(app.page.getByRole("dialog", { name: "Keys" })).toBeVisible();
  await keyboard.press("Escape");
  await keyboard.press("v");
  await expect(views(app)).toHaveText(["Graph-structured stack"]);
});

test("a link opens a demo for presenting, and a clicker drives that", async ({ app }) => {
  await app.page.goto(`${app.site}${DEMO_V1}&present`);
  await expect(app.button("Stop presenting")).toBeVisible();
  await expect(app.button("Play the demo")).toBeVisible();
  await expect(views(app)).toHaveCount(3);
  await app.page.keyboard.press("PageDown");
  await expect(app.status).toHaveText(/^Accepted · 2 trees/);
  await expect(app.button("Play the demo")).toBeVisible();
  const shown = await watchTexts(app.page, ".views h2");
  await app.page.keyboard.press("p");
  await expect(app.grammar).toContainText("%left");
  expect(await shown()).toContain("Graph-structured stack");
});

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 390],
] as const) {
  test(`presenting passes axe and fits, ${colorScheme} and ${width} px wide`, async ({ app }) => {
    await app.page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await app.page.setViewportSize({ width, height: 768 });
    await app.open();
    await present(app);
    await expect(app.page.locator(".grammar-verdict")).toContainText("ambiguous");
    for (const key of ["v", "?"]) {
      await app.page.keyboard.press(key);
      await expectAccessible(app.page);
      await expectWidth(app.page, width);
    }
  });
}

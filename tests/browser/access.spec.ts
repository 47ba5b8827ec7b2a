/** Every workspace for everyone: axe finds nothing in either theme, and all fits a phone. */

import { expect, type Playground, test } from "./playground";
import { expectAccessible, expectWidth, idle } from "./support";

/** An example for each workspace and mode, and the tab to go on to, if it is not the example's own. */
const SCENES = [
  ["Ambiguous sums"],
  ["Every error, and no false one"],
  ["The typedef problem"],
  ["Ambiguous sums", "Grammar"],
  ["Ambiguous sums", "Top-down"],
  ["Ambiguous sums", "Bottom-up"],
  ["Predictive parsing"],
  ["Backtracking"],
  ["Soft templates"],
  ["Unstructured expressions"],
  ["Completing a fragment"],
  ["Two ways to reparse"],
  ["Marking homework"],
];

async function show(app: Playground, [example, tab]: string[]): Promise<void> {
  await app.openExample(example);
  const tabs = app.page.getByRole("navigation", { name: "Workspaces" });
  if (tab) await tabs.getByRole("button", { name: tab, exact: true }).click();
  await expect(app.page.locator(".views .panel").first()).toBeVisible();
  await expect(app.page.locator(".grammar-verdict:not(.outdated) button")).toHaveCount(1);
  await idle(app);
  await expect(app.page.locator(".panel-body > .empty:empty, .stale, .outdated")).toHaveCount(0);
  await expect(app.status).toHaveText(/^(Accepted|Rejected)/);
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ app }) => {
    test.slow();
    await app.page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await app.open();
    for (const scene of SCENES) {
      await show(app, scene);
      await expectAccessible(app.page, scene.join(", "));
    }
  });
}

test("on a phone, nothing sticks out sideways and every view has room", async ({ app }) => {
  test.slow();
  await app.page.setViewportSize({ width: 390, height: 844 });
  await app.open();
  for (const scene of SCENES) {
    await show(app, scene);
    await expectWidth(app.page, 390, scene.join(", "));
    const cramped = () =>
      app.page
        .locator(".views .panel")
        .evaluateAll((panels) =>
          panels
            .filter((it) => it.offsetWidth <= 340 || it.offsetHeight <= 150)
            .map((it) => it.ariaLabel),
        );
    await expect.poll(cramped, scene.join(", ")).toEqual([]);
  }
});

test("with reduced motion, a key starts no animation", async ({ app }) => {
  await app.page.emulateMedia({ reducedMotion: "reduce" });
  await app.open();
  await app.page.evaluate(() => {
    window.moved = [];
    for (const type of ["animationend", "transitionend"]) {
      addEventListener(type, (event) => event.elapsedTime > 0 && moved.push(event.type));
    }
  });
  await app.input.press("End");
  await app.input.pressSequentially(" + id");
  await expect(app.status).toHaveText(/^Accepted · 5 trees/);
  const running = () => document.querySelector(".views").getAnimations({ subtree: true }).length;
  expect(await app.page.evaluate(running)).toBe(0);
  expect(await app.page.evaluate(() => window.moved)).toEqual([]);
});

test("each graph can be read as text", async ({ app, page }) => {
  await app.open("E -> E + E | id", "id + id + id");
  await expect(app.dag.locator(".node-choice")).toHaveCount(1);
  const read = async (panel, subject) => {
    await panel.getByRole("button", { name: "Export" }).click();
    await page.getByRole("group", { name: subject }).getByText("Describe in words").press("Enter");
    return page.getByRole("textbox", { name: `${subject}, as text` });
  };
  await expect(await read(app.dag, "Parse dag")).toHaveValue(
    /choice point E\. Leads to node \d+ \(E\), to node \d+ \(E\)\./,
  );
  await page.keyboard.press("Escape");
  await expect(await read(app.dag, "Lit tree")).toHaveValue(/^Level 1: E\n {2}Level 2: E\n/);
  await page.keyboard.press("Escape");
  await expect(await read(app.stack, "Graph-structured stack")).toHaveValue(
    /final state \d+\. Leads by E ×2 to node 1 \(0\)\./,
  );
});

test("a drawing is panned from the keyboard, and the timeline stays put", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open();
  const choice = app.dag.locator(".node-choice");
  await expect(choice).toHaveCount(1);
  // The drawing is placed once its frame has been measured, which the fonts have a say in.
  await page.evaluate(() => document.fonts.ready);
  await expect(app.dag.locator(".world")).toHaveAttribute("style", /translate/);
  await choice.hover({ trial: true });
  const [before, sentence] = [await choice.boundingBox(), await app.sentence.innerText()];
  await app.dag.getByRole("button", { name: "Maximise" }).focus();
  for (const key of ["Tab", "ArrowLeft", "ArrowDown"]) await page.keyboard.press(key);
  const moved = async () => {
    const { x, y } = await choice.boundingBox();
    return [x - before.x, y - before.y].map(Math.round);
  };
  await expect.poll(moved).toEqual([60, -60]);
  await expect(app.sentence).toHaveText(sentence);
  await page.keyboard.press("Enter");
  await expect.poll(async () => (await choice.boundingBox()).x).toBeCloseTo(before.x, 0);
});

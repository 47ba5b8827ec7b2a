/** The page inside a frame of a course's own page. */

import AxeBuilder from "@axe-core/playwright";
import { DEMO_V1 } from "../frozen";
import { expect, Playground, pack, test } from "./playground";

const SUMS = "#grammar=E%20-%3E%20E+E%20%7C%20n&input=n+n+n";

/** Opens a page on the site's own origin, where the frame could reach the visitor's saved work. */
async function host(app: Playground, snippet: string, above = 0) {
  const body = `<!doctype html><link rel="icon" href="data:,"><body style="margin: ${above}px 0 2000px">${snippet}`;
  await app.page.route("**/course.html", (route) =>
    route.fulfill({ contentType: "text/html", body }),
  );
  await app.page.goto(`${app.site}course.html`);
  const frame = app.page.frameLocator("iframe");
  return {
    frame,
    input: frame.getByRole("textbox", { name: "Input" }),
    status: frame.getByRole("status"),
    views: frame.locator(".views > .panel:visible h2"),
  };
}

const iframe = (app: Playground, fragment: string) =>
  `<iframe width="760" height="600" src="${app.site}${fragment}"></iframe>`;

test("the snippet shows what was ticked, as its preview does", async ({ app }) => {
  await app.open();
  await app.button("Teach").click();
  await app.button(/^Embed/).click();
  const dialog = app.page.getByRole("dialog", { name: "Embed" });
  await dialog.getByLabel("Grammar").uncheck();
  await dialog.getByLabel("Earley items").check();
  await app.button("Dark").click();
  await dialog.getByLabel("Height in pixels").fill("500");
  const preview = dialog.frameLocator("iframe").locator(".views > .panel:visible h2");
  await expect(preview).toHaveText(["Parse dag", "Earley items"]);
  await app.button("Copy the snippet").click();
  await expect(dialog).toContainText("Snippet copied");
  const { violations } = await new AxeBuilder({ page: app.page })
    .setLegacyMode()
    .options({ iframes: false })
    .analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);

  const snippet = await app.page.evaluate(() => navigator.clipboard.readText());
  const { frame, status, views } = await host(app, snippet);
  await expect(status).toHaveText(/^Accepted · 2 trees/);
  await expect(views).toHaveText(["Parse dag", "Earley items"]);
  await expect(frame.getByRole("textbox", { name: "Grammar" })).toBeHidden();
  await expect(frame.getByRole("button", { name: "Share" })).toHaveCount(0);
  await expect(frame.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(app.page.locator("iframe")).toHaveCSS("height", "500px");
  await expect(frame.getByRole("region", { name: "Timeline" })).toBeInViewport({ ratio: 1 });
});

test("a reader's edits touch no saved work and no history, but go along to the full page", async ({
  app,
}) => {
  await app.open();
  await app.type(app.grammar, "S -> mine");
  const { frame, input, status } = await host(app, iframe(app, `${DEMO_V1}&embed=input,dag`));
  const traces = () => app.page.evaluate(() => [{ ...localStorage }, history.length]);
  const before = await traces();
  expect(JSON.stringify(before)).toContain("S -> mine");
  await frame.getByRole("button", { name: "Next caption" }).click();
  await expect(status).toHaveText(/^Accepted · 2 trees/);
  await app.type(input, "id");
  await frame.getByRole("button", { name: "Back to the demo" }).click();
  await expect(input).toHaveText("id + id + id");
  await input.press("End");
  await input.pressSequentially(" + id");
  await expect(status).toHaveText(/^Accepted · 5 trees/);
  expect(await traces()).toEqual(before);

  const opened = app.page.context().waitForEvent("page");
  await frame.getByRole("link", { name: "Open the full page" }).press("Enter");
  const full = new Playground(await opened, app.site);
  await expect(full.input).toHaveText("id + id + id + id");
  await expect(full.button("Share")).toBeVisible();
  await full.page.close();

  await frame.getByRole("button", { name: "Reset" }).click();
  await expect(input).toHaveText("id + id");
  expect(await traces()).toEqual(before);
});

test("a damaged link in a frame says so, and shows nothing of the visitor's", async ({ app }) => {
  await app.open();
  await app.type(app.grammar, "S -> mine");
  const { frame, status } = await host(app, iframe(app, "#v1=q1ZKL0rM&embed"));
  await expect(frame.getByRole("alert")).toContainText("cut off or damaged");
  await expect(status).toHaveText(/^Accepted/);
  await expect(frame.locator("main")).not.toContainText("mine");
});

test("a frame leaves scrolling to the reader", async ({ app }) => {
  const { frame } = await host(app, iframe(app, `${SUMS}&embed=dag,earley`), 700);
  await expect(frame.getByRole("list", { name: "List 5", exact: true })).toBeAttached();
  expect(await app.page.evaluate(() => scrollY)).toBe(0);
  await frame.locator(".canvas-frame").first().hover();
  const before = await app.page.evaluate(() => scrollY);
  await app.page.mouse.wheel(0, 200);
  await expect.poll(() => app.page.evaluate(() => scrollY)).toBeGreaterThan(before);
});

test("panels that are not open give way to those that are", async ({ app }) => {
  const { views } = await host(app, iframe(app, `${SUMS}&workspace=tests&embed=dag`));
  await expect(views).toHaveText(["Tests", "Compare"]);
});

test("an exercise brings its feedback along", async ({ app }) => {
  const scene = {
    grammar: "S -> a S | b",
    view: { workspace: "grammar" },
    settings: { practice: "first" },
  };
  const { frame } = await host(app, iframe(app, `${pack(scene)}&embed=grammar,exercise`));
  await expect(frame.locator(".panel-exercise")).toBeVisible();
  await expect(frame.locator(".panel-feedback")).toBeVisible();
});

for (const [theme, width] of [
  ["light", 760],
  ["dark", 390],
] as const) {
  test(`an embedded page passes axe and fits, ${theme} and ${width} px wide`, async ({ app }) => {
    await app.page.emulateMedia({ reducedMotion: "reduce" });
    await app.page.setViewportSize({ width, height: 600 });
    await app.page.goto(`${app.site}${SUMS}&embed&theme=${theme}`);
    await expect(app.list(5).first()).toBeAttached();
    await expect(app.page.locator(".grammar-verdict")).toContainText("ambiguous");
    const { violations } = await new AxeBuilder({ page: app.page }).setLegacyMode().analyze();
    expect(violations.map(({ id }) => id)).toEqual([]);
    const size = () => [
      document.documentElement.scrollWidth,
      document.documentElement.scrollHeight,
    ];
    expect(await app.page.evaluate(size)).toEqual([width, 600]);
    expect((await app.dag.boundingBox()).height).toBeGreaterThan(150);
  });
}

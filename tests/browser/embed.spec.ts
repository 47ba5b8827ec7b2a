/** The page inside a frame of a course's own page. */

import { once } from "node:events";
import { createServer } from "node:http";
import { DEMO_V1 } from "../frozen";
import { expect, Playground, pack, test } from "./playground";
import { expectAccessible } from "./support";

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
  await expectAccessible(app.page);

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

test("the snippet works in a page of another site", async ({ page, context, site }) => {
  const app = new Playground(page, site);
  await app.page.goto(site + DEMO_V1);
  await app.button("Teach").click();
  await app.button(/^Embed/).click();
  const snippet = await page.getByRole("textbox", { name: "Snippet" }).inputValue();

  const course = createServer((_, response) => {
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" });
    response.end(`<!doctype html><link rel="icon" href="data:,"><h1>Week 3</h1>${snippet}`);
  });
  await once(course.listen(0, "127.0.0.1"), "listening");
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  try {
    // The site is on `localhost`, so the two differ in their host as well as their port.
    await page.goto(`http://127.0.0.1:${course.address().port}/`);
    expect(new URL(site).hostname).toBe("localhost");
    const frame = page.frameLocator("iframe");
    const [input, status] = [
      frame.getByRole("textbox", { name: "Input" }),
      frame.getByRole("status"),
    ];
    const press = (name: string) =>
      frame.getByRole("button", { name, exact: true }).first().click();
    await expect(status).toHaveText(/^Accepted · 1 tree/);
    await press("Next caption");
    await expect(status).toHaveText(/^Accepted · 2 trees/);
    await input.press("End");
    await input.pressSequentially(" + id");
    await expect(status).toHaveText(/^Accepted · 5 trees/);

    await press("Export");
    await press("Copy DOT");
    await expect(frame.getByRole("dialog")).toContainText("DOT copied.");
    const saving = page.waitForEvent("download");
    await press("Save SVG");
    expect((await saving).suggestedFilename()).toBe("parse-dag.svg");
    await press("Close");

    const opened = context.waitForEvent("page");
    await frame.getByRole("link", { name: "Open the full page" }).click();
    const full = new Playground(await opened, site);
    await expect(full.status).toHaveText(/^Accepted · 5 trees/);
    await full.page.close();
    await press("Reset");
    await expect(input).toHaveText("id + id");
    expect(faults).toEqual([]);
  } finally {
    course.close();
    course.closeAllConnections();
  }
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
    await expectAccessible(app.page);
    const size = () => [
      document.documentElement.scrollWidth,
      document.documentElement.scrollHeight,
    ];
    expect(await app.page.evaluate(size)).toEqual([width, 600]);
    expect((await app.dag.boundingBox()).height).toBeGreaterThan(150);
  });
}

/** Links, examples and the history of the tab. */

import { readdirSync, readFileSync } from "node:fs";
import { readExample } from "../../web/src/examples/format";
import { expect, test } from "./playground";
import { copyLink, idle, openShared, watchTexts } from "./support";

test("a shared link restores the texts, the options, the tree and the step", async ({ app }) => {
  await app.open();
  await app.type(app.input, "id * id + id");
  await expect(app.status).toHaveText(/^Accepted · 2 trees/);
  await app.button("Next tree").click();
  await app.earley.getByLabel("Director sets").uncheck();
  await expect(app.earley.locator(".pruned")).toHaveCount(0);
  await app.list(3).nth(1).click();
  await expect(app.button("Earley")).toHaveAttribute("aria-pressed", "true");
  await idle(app);
  const sentence = await app.sentence.innerText();

  const other = await openShared(app);
  await expect(other.input).toHaveText("id * id + id");
  await expect(other.page.getByLabel("Notation")).toHaveValue("textbook");
  await expect(other.dag).toContainText("tree 2 of 2");
  await expect(other.earley.getByLabel("Director sets")).not.toBeChecked();
  await expect(other.sentence).toHaveText(sentence);
});

test("a shared link restores the replay of an edit, in a maximised view", async ({ app }) => {
  await app.open();
  await app.openExample("Declaration or call?");
  await app.button(/type it again/).click();
  await expect(app.sentence).toContainText("stream of old subtrees");
  await app.stack.getByRole("button", { name: "Maximise" }).click();
  await app.stepUntil(/built while several parsers were alive/);
  const [sentence, stream] = [await app.sentence.innerText(), app.page.locator(".stream li")];
  const rows = await stream.allTextContents();

  const other = await openShared(app);
  await expect(other.sentence).toHaveText(sentence);
  await expect(other.page.locator(".stream li")).toHaveText(rows);
  await expect(other.dag).toBeHidden();
});

test("Share says what it has copied", async ({ app }) => {
  await app.open();
  const notices = await watchTexts(app.page, ".notice");
  await expect(app.page).toHaveURL(await copyLink(app));
  await expect.poll(notices).toContain("Link copied. It opens this scene, at this step.");
});

test("a written link opens, also in a tab that is open already", async ({ app }) => {
  await app.page.goto(`${app.site}#grammar=E%20-%3E%20E+E%20%7C%20n&input=n+n+n+n`);
  await expect(app.status).toHaveText(/^Accepted · 5 trees/);
  await app.page.goto(`${app.site}#grammar=S%20-%3E%20a&input=b`);
  await expect(app.status).toHaveText(/^Rejected/);
});

test("a damaged link says so, and leaves the user's text alone", async ({ app }) => {
  await app.open("S -> mine", "mine");
  await app.page.goto(`${app.site}#v1=q1ZKL0rM`);
  await expect(app.page.getByRole("alert")).toContainText("cut off or damaged");
  await expect(app.grammar).toHaveText("S -> mine");
});

test("markup in a link stays text", async ({ app }) => {
  await app.open("S -> '<img src=x>' __proto__", "<img src=x> __proto__");
  await expect.poll(() => app.labels(".node-token")).toBe("<img src=x> __proto__");
  await expect(app.page.locator("main img")).toHaveCount(0);
});

test("Back returns from an example to the user's own work", async ({ app }) => {
  await app.open();
  await app.type(app.grammar, "S -> mine");
  await app.openExample("JSON");
  await app.page.goBack();
  await expect(app.grammar).toHaveText("S -> mine");
});

test("Escape closes the gallery", async ({ app }) => {
  await app.open();
  await app.button("Examples").click();
  await expect(app.page.getByRole("navigation", { name: "Examples" })).toBeVisible();
  await app.page.keyboard.press("Escape");
  await expect(app.page.getByRole("navigation", { name: "Examples" })).toBeHidden();
});

test("every example opens on its workspace, with its verdict and something in each view", async ({
  app,
}) => {
  test.slow();
  await app.open();
  await app.button("Examples").click();
  await expect(app.page.locator("#examples b").nth(1)).toBeVisible();
  const titles = await app.page.locator("#examples b").allTextContents();
  await app.page.keyboard.press("Escape");
  const folder = new URL("../../grammars/", import.meta.url);
  const examples = readdirSync(folder).map((name) =>
    readExample(name, readFileSync(new URL(name, folder), "utf8")),
  );
  expect(titles.toSorted()).toEqual(examples.map(({ title }) => title).toSorted());
  const tabs = app.page.getByRole("navigation", { name: "Workspaces" });
  for (const { title, workspace = "parse", inputs, topics } of examples) {
    await app.openExample(title);
    await expect(tabs.locator('[aria-current="page"]')).toHaveText(workspace, { ignoreCase: true });
    if (workspace === "top-down" && topics.includes("conflict")) {
      await expect(app.page.getByRole("region", { name: "Fix" })).toContainText("To make it LL(1)");
    } else if (workspace === "top-down") {
      await expect(app.page.locator(".hanging-tree .node-token").first()).toBeAttached();
    }
    await tabs.getByRole("button", { name: "Parse" }).click();
    if (inputs[0].trees === 0n) {
      await expect(app.status).toHaveText(/^Rejected/);
      continue;
    }
    // Of a whole file, the views show only the part around the cursor.
    if (inputs[0].text.length > 200) {
      await expect(app.dag.locator(".node-token").first()).toBeAttached();
      await expect(app.status).toHaveText(/^Accepted/);
      continue;
    }
    const text = (await app.input.innerText()).replace(/\s/g, "");
    const joined = async (parts: Promise<string | string[]>) =>
      [await parts].flat().join("").replace(/\s/g, "");
    await expect.poll(() => joined(app.labels(".node-token"))).toBe(text);
    await expect
      .poll(() => joined(app.stack.locator(".heading").allTextContents()))
      .toBe(`start${text}`);
    await expect.poll(() => joined(app.earley.locator("h3 code").allTextContents())).toBe(text);
    await expect(app.status).toHaveText(/^Accepted/);
  }
});

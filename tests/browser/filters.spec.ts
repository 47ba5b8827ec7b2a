/** Filters on the page: switches, filtered readings with their reasons, and open choice points. */

import { expect, test } from "./playground";
import { copyLink, reload } from "./support";

test("each stage can be switched off, and a link keeps that", async ({ app, page }) => {
  await app.open();
  await expect(page.getByRole("group", { name: "Filters" })).toHaveCount(0);
  await app.openExample("Precedence and preference");
  await expect(app.status).toContainText("Accepted · 1 tree");
  await expect(app.earley.locator(".barred").first()).toBeVisible();
  await page.getByLabel("Precedence", { exact: true }).uncheck();
  await expect(app.status).toContainText("Accepted · 5 trees");
  await expect(app.earley.locator(".barred")).toHaveCount(0);

  await expect(page).toHaveURL(await copyLink(app));
  await reload(app);
  await expect(app.status).toContainText("Accepted · 5 trees");
  await page.getByLabel("Precedence", { exact: true }).check();
  await app.type(app.input, "sin ( n )");
  await expect(app.status).toContainText("Accepted · 1 tree");
  await page.getByLabel("Prefer and avoid").uncheck();
  await expect(app.status).toContainText("Accepted · 2 trees");
});

test("deleting the word typedef flips the choice point", async ({ app, page }) => {
  await app.open();
  await app.openExample("The typedef problem");
  const reasons = app.dag.getByRole("list", { name: "Filtered readings" }).getByRole("listitem");
  await expect(reasons).toHaveText([
    "item → call a is a type, declared on line 1",
    "item → decl c is a variable, declared on line 2",
  ]);
  await expect.poll(() => app.labels(".filtered")).toBe("item → call item → decl");

  await reasons.getByRole("button", { name: /a is a type/ }).click();
  await expect(app.input).toBeFocused();
  await expect.poll(() => page.evaluate(() => String(getSelection()))).toBe("a");
  await app.input.press("ControlOrMeta+Home");
  for (const _ of "typedef ") await app.input.press("Delete");
  await expect(reasons.first()).toHaveText("item → decl a is a variable, declared on line 1");
  await expect(app.status).toContainText("Accepted · 1 tree");
  await expect(app.dag.locator(".node-choice.age-reused:not(.leaving)")).toHaveCount(2);

  await page.getByLabel("Names").uncheck();
  await expect(app.status).toContainText("Accepted · 4 trees");
  await expect(reasons).toHaveCount(0);
});

test("the open choice points lead to their text, and show their readings", async ({
  app,
  page,
}) => {
  await app.open("S -> S ; E | E\nE -> E + E | n", "n + n + n ;\nn ;\nn + n + n + n");
  await page.getByLabel("Why?").check();
  const panel = page.getByRole("region", { name: "Open choice points" });
  const choices = panel.getByRole("list", { name: "Choice points" }).getByRole("button");
  await expect(choices).toHaveText([
    /line 1 · 2 readings/,
    /line 3 · 3 readings/,
    /line 3 · 2 readings/,
    /line 3 · 2 readings/,
  ]);
  await expect(panel.getByRole("figure")).toHaveCount(2);
  await choices.nth(1).click();
  await expect(panel.getByRole("figure")).toHaveCount(3);
  await app.input.focus();
  await expect.poll(() => page.evaluate(() => String(getSelection()))).toBe("n + n + n + n");

  await app.type(app.input, "n + n");
  await expect(panel).toContainText("The input has one tree, so no choice point is open.");
  await panel.getByRole("button", { name: "Close" }).click();
  await expect(app.earley).toBeVisible();
});

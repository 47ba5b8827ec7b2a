/** The Tests workspace. */

import { readFileSync } from "node:fs";
import { expect, test } from "./playground";
import { openShared, region, reload } from "./support";

test("tests are written, run again as the grammar changes, and travel in a link", async ({
  app,
}) => {
  await app.open("E -> E + E | id", "id + id + id");
  await app.button("Tests").click();
  const tests = region(app, "Tests");
  await app.button("Add the present input").click();
  await expect(tests).toContainText("1 of 1 pass");
  await tests.getByLabel("What test 1 expects").selectOption("unambiguous");
  await expect(tests).toContainText("Fails. Accepted, with 2 trees.");
  await app.button("New test").click();
  await expect(tests.getByLabel("Text of test 2")).toBeFocused();
  await app.page.keyboard.type("id id");
  await expect(tests.getByRole("listitem").nth(1)).toContainText("Fails. Rejected at 1:4.");
  await tests.getByLabel("What test 2 expects").selectOption("rejected");
  await expect(tests).toContainText("1 of 2 pass");
  await app.type(app.grammar, "E -> E + id | id");
  await expect(tests).toContainText("2 of 2 pass");

  await app.button("Remove test 1").click();
  await expect(tests).toContainText("1 of 1 pass");
  await app.button("Undo the removal").click();
  const download = app.page.waitForEvent("download");
  await app.button("Download").click();
  const file = readFileSync(await (await download).path(), "utf8");
  expect(file).toBe('"id + id + id" is unambiguous\n"id id" is rejected\n');

  const other = await openShared(app);
  await expect(region(other, "Tests")).toContainText("2 of 2 pass");
  await other.button("Watch it parse").nth(1).click();
  await expect(other.status).toHaveText(/^Rejected/);
  await expect(other.dag).toBeVisible();
});

test("tests and a second grammar are saved work, even if the first is never edited", async ({
  app,
}) => {
  await app.open("S -> a S | a", "a a");
  await app.button("Tests").click();
  await app.button("Add the present input").click();
  await expect(app.page.getByLabel("Text of test 1")).toBeFocused();
  await reload(app);
  await expect(region(app, "Tests")).toContainText("1 of 1 pass");

  await app.openExample("Marking homework");
  await region(app, "Compare").getByRole("textbox").fill("S -> mine");
  await app.page.goto("about:blank");
  await app.open();
  await expect(region(app, "Compare").getByRole("textbox")).toHaveText("S -> mine");
});

test("a comparison finds the shortest difference, and claims no more than it knows", async ({
  app,
}) => {
  await app.open();
  await app.openExample("Marking homework");
  const compare = region(app, "Compare");
  await expect(compare).toContainText("only the grammar below has: a b b a");
  await compare.getByRole("button", { name: "a b b a" }).click();
  await expect(app.status).toHaveText(/^Rejected/);

  await app.grammar.press("ControlOrMeta+End");
  await app.grammar.pressSequentially(" | S S");
  await expect(compare).toContainText(/They agree on every text of up to \d+ tokens/);
  await expect(region(app, "Tests")).toContainText("3 of 4 pass");

  await app.type(compare.getByRole("textbox"), "S -> a\n%token X /(/");
  await expect(compare.getByRole("list", { name: "errors" })).toContainText("2:");
});

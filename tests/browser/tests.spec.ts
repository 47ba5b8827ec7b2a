/** The Tests workspace. */

import { readFileSync } from "node:fs";
import { expect, Playground, test } from "./playground";

const panel = (app: Playground, name: string) =>
  app.page.getByRole("region", { name, exact: true });

test("tests are written, run again as the grammar changes, and travel in a link", async ({
  app,
}) => {
  await app.open("E -> E + E | id", "id + id + id");
  await app.button("Tests").click();
  const tests = panel(app, "Tests");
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

  await app.button("Share").click();
  const other = new Playground(await app.page.context().newPage(), app.site);
  await other.page.goto(app.page.url());
  await expect(panel(other, "Tests")).toContainText("2 of 2 pass");
  await other.button("Watch it parse").nth(1).click();
  await expect(other.status).toHaveText(/^Rejected/);
  await expect(other.dag).toBeVisible();
});

test("a comparison finds the shortest difference, and claims no more than it knows", async ({
  app,
}) => {
  await app.open();
  await app.openExample("Marking homework");
  const compare = panel(app, "Compare");
  await expect(compare).toContainText("only the grammar below has: a b b a");
  await compare.getByRole("button", { name: "a b b a" }).click();
  await expect(app.status).toHaveText(/^Rejected/);

  await app.grammar.press("ControlOrMeta+End");
  await app.grammar.pressSequentially(" | S S");
  await expect(compare).toContainText(/They agree on every text of up to \d+ tokens/);
  await expect(panel(app, "Tests")).toContainText("3 of 4 pass");

  await app.type(compare.getByRole("textbox"), "S -> a\n%token X /(/");
  await expect(compare.getByRole("list", { name: "errors" })).toContainText("2:");
});

/** Grammars as people bring them: guesses and their other readings. */

import { expect, test } from "./playground";

test("a guess is reported under the editor, and its other reading is one click away", async ({
  app,
}) => {
  await app.open("Exercise 2\nS -> a S | e", "a a");
  const warnings = app.page.getByRole("list", { name: "warnings" });
  await expect(warnings).toContainText(/passed over.*e is read as a terminal/);
  await expect(app.status).toHaveText(/^Rejected/);
  await app.button("Make it ε").click();
  await expect(app.grammar).toContainText("S -> a S | ε");
  await expect(app.status).toHaveText(/^Accepted/);
});

test("a notation that was chosen lasts until another grammar replaces the text", async ({
  app,
}) => {
  await app.open("list -> x { , x }", "x , x");
  await expect(app.status).toHaveText(/^Accepted/);
  await app.button("Read as textbook").click();
  await expect(app.status).toHaveText(/^Rejected/);
  await app.grammar.fill("S → x,S | xS | x");
  await expect(app.page.getByLabel("Notation")).toContainText("letters (auto)");
});

/** Substring parsing on the page: fragments, every error, what can come next, and reparsing. */

import { expect, test } from "./playground";
import { copyLink, reload } from "./support";

test("a fragment is typed or selected, and its completions come with trees", async ({
  app,
  page,
}) => {
  await app.open();
  await app.openExample("Completing a fragment");
  const panel = page.getByRole("region", { name: "Completions" });
  const completions = panel.getByRole("list", { name: /^Completions/ }).getByRole("button");
  await expect(completions).toHaveText(["if ( Exp ) + 5 then if Exp then Stat"]);
  await expect(completions.locator("mark")).toHaveText(") + 5 then if");
  await expect(panel.locator(".node-token")).toHaveCount(5);
  await expect(panel.locator(".node-invented")).toHaveCount(6);

  await app.button("First step").click();
  await app.stepUntil(/takes \( Exp to lie before the fragment\. 6 parsers go on/);
  await expect(app.stack.locator(".state.current")).toHaveCount(6);

  const field = page.getByRole("textbox", { name: "Fragment" });
  await app.type(field, "+");
  await expect(completions).toHaveText(["Exp + Exp", "Id := Exp + Exp", "if Exp + Exp then Stat"]);
  await completions.nth(2).click();
  await expect(panel.locator(".node-invented")).toHaveCount(5);
  await copyLink(app);
  await reload(app);
  await expect(completions.nth(2)).toHaveAttribute("aria-current", "true");

  await field.press("End");
  await field.pressSequentially(" then");
  await expect(page.getByText("Part of no sentence")).toBeVisible();
  await expect(panel).toContainText("Unexpected then");

  await app.input.press("End");
  for (const _ of ":= 7") await app.input.press("Shift+ArrowLeft");
  await expect(field).toHaveValue(":= 7");
  await expect(completions).toHaveText(["Id := 7"]);
});

test("more completions are found when asked for", async ({ app, page }) => {
  await app.open();
  await app.openExample("C11");
  await app.button("Fragment").click();
  await app.type(page.getByRole("textbox", { name: "Fragment" }), "x )");
  await expect(page.locator(".completions mark").first()).toHaveText("x )");
  await expect(page.locator(".completions mark")).toHaveCount(12);
  await app.button("Find more").click();
  await expect(page.locator(".completions mark")).toHaveCount(24);
});

test("every error is listed, and the dag shows what parses between them", async ({ app, page }) => {
  await app.open();
  await app.openExample("Every error, and no false one");
  await expect(app.status).toContainText("Rejected · 0 trees · 3 errors");
  const errors = page.getByRole("list", { name: "errors" }).getByRole("listitem");
  await expect(errors).toHaveText([
    /^1:9 .* holds \+ ;\.$/,
    /^3:7 .* holds 3 4\.$/,
    /^4:7 .* holds \(5;\.$/,
  ]);
  await expect.poll(() => app.labels(".node-unparsed")).toBe("; 4 ;");
  await errors.nth(1).getByRole("button").click();
  await app.input.press("Backspace");
  await expect(errors).toHaveText([/^1:9/, /^4:7/]);
});

test("the editor offers the next tokens and the way to finish", async ({ app, page }) => {
  await app.open("S -> if E then S | go\nE -> ( E ) | E + n | n", "if ( n");
  const next = page.getByRole("group", { name: "What can come next" }).getByRole("button");
  const finish = page
    .getByRole("group", { name: "The simplest way to finish" })
    .getByRole("button");
  await expect(next).toHaveText([")", "+"]);
  await expect(finish).toHaveText(") then S");
  await next.last().click();
  await expect(finish).toHaveText("n ) then S");
  await finish.click();
  await expect(app.input).toHaveText("if ( n + n ) then go");
  await expect(app.status).toContainText("Accepted");
});

test("an edit is reparsed both ways, and the example opens on one", async ({ app, page }) => {
  await app.open();
  await app.openExample("Two ways to reparse");
  const bySubstring = page.getByRole("region", { name: "By substring" });
  await expect(app.input.locator(".mark-new")).toHaveText("+");
  const shifted = page.locator(".stream :is(.fate-reused, .fate-shifted, .fate-new) .symbol");
  await expect(shifted).toHaveText(["E", "+", "(", "n", "+", "n", ")", "+", "T"]);
  await expect(bySubstring.getByRole("listitem")).toHaveText([
    /^T n \+ n.*too small/,
    /^E n \+ n.*replaces/,
  ]);
  await expect(page.getByRole("region", { name: "By state matching" })).toContainText(
    "shifted whole",
  );
  await app.button("n + (n * * n) + n").click();
  await expect(bySubstring.getByRole("listitem")).toHaveText([/wrong in any context/]);
});

test("until there is an edit, the two ways ask for one", async ({ app }) => {
  await app.open("E -> E + n | n", "n + n");
  await app.button("Fragment").click();
  await app.button("Reparse an edit").click();
  await expect(app.page.locator(".panel-by-substring")).toContainText("Edit the input");
  await app.input.press("End");
  await app.page.keyboard.insertText(" + n");
  await expect(app.page.locator(".panel-by-substring")).toContainText("replaces the old subtree");
});

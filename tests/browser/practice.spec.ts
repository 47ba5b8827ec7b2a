/** Practice: the answers are hidden, the student gives them, and a wrong one gets its reason. */

import { expect, Playground, test } from "./playground";
import { copyLink, expectAccessible, expectWidth, openShared, region, reload } from "./support";

const why = (app: Playground) => region(app, "Why");
const pressed = (app: Playground) => app.page.locator(".pick[aria-pressed=true]");
const titles = (app: Playground) => app.page.locator(".views h2");

async function practise(app: Playground, tab?: string): Promise<void> {
  await app.open();
  await app.openExample("Work it out yourself");
  if (tab) await goTo(app, tab);
}

async function goTo(app: Playground, tab: string): Promise<void> {
  const tabs = app.page.getByRole("navigation", { name: "Workspaces" });
  await tabs.getByRole("button", { name: tab, exact: true }).click();
  await app.button("Practise").click();
}

/** Presses some members of a set, and checks it. */
async function enter(app: Playground, set: string, members: string): Promise<void> {
  const group = app.page.getByRole("group", { name: set, exact: true });
  for (const name of members.split(" ")) {
    await group.getByRole("button", { name, exact: true }).click();
  }
  await app.button(`Check ${set}`).click();
}

test("a missing member gets its chain of rules, and a wrong one the rules that lack it", async ({
  app,
}) => {
  await practise(app);
  await expect(titles(app)).toHaveText(["Your FIRST sets", "How it is done"]);
  await expect(app.page.locator(".offers")).toBeHidden();
  await enter(app, "FIRST(S)", "a ( c");
  await expect(why(app)).toContainText("b is missing from FIRST(S).");
  await expect(why(app).getByRole("listitem")).toContainText([
    "B comes first, as A can vanish, so FIRST(S) gets all of FIRST(B).",
    "b comes first, so FIRST(B) gets b.",
  ]);
  await enter(app, "FIRST(S)", "b");
  await enter(app, "FIRST(A)", "a ( ) ε");
  await expect(why(app)).toContainText(") comes only later, behind (, which cannot vanish.");
  await expect(app.page.getByRole("img", { name: "wrong" })).toHaveCount(1);
  await enter(app, "FIRST(A)", ")");
  await enter(app, "FIRST(B)", "b ε");
  await expect(why(app)).toContainText("You are done.");

  // Entries outlast an edit of the grammar, but their marks do not.
  await app.grammar.press("ControlOrMeta+End");
  await app.page.keyboard.insertText(" | d");
  await expect(region(app, "Your FIRST sets")).toContainText("0 of 3 right");
  await app.button("Check FIRST(B)").click();
  await expect(why(app)).toContainText("d is missing from FIRST(B).");
  await app.button("Start again").click();
  await expect(pressed(app)).toHaveCount(0);
});

test("in another browser a link opens the exercise blank, and leaving it shows the answers", async ({
  app,
  browser,
}) => {
  await practise(app);
  await app.button("FOLLOW").click();
  await enter(app, "FOLLOW(S)", ") $");
  await expect(why(app)).toContainText("FOLLOW(S) is right.");
  const link = await copyLink(app);
  const elsewhere = await browser.newContext();
  const other = new Playground(await elsewhere.newPage(), app.site);
  await other.page.goto(link);
  await expect(titles(other)).toHaveText(["Your FOLLOW sets", "How it is done", "Given"]);
  await expect(region(other, "Given").getByRole("columnheader")).toHaveText(["Symbol", "FIRST"]);
  await expect(other.button("Check FOLLOW(S)")).toBeVisible();
  await expect(pressed(other)).toHaveCount(0);
  await other.button("Leave practice").press("Enter");
  await expect(region(other, "Sets")).toContainText("FOLLOW");
  await expect(other.button("Practise")).toBeFocused();
  await elsewhere.close();
});

test("entries stay with their grammar in this browser, until they are cleared", async ({ app }) => {
  await practise(app);
  await enter(app, "FIRST(S)", "a c");
  await reload(app);
  await expect(pressed(app)).toHaveText(["c", "a"]);

  // Neither of two tabs undoes what was entered in the other.
  const other = await openShared(app);
  await enter(other, "FIRST(B)", "b");
  await expect(pressed(app)).toHaveText(["c", "a", "b"]);
  await other.page.close();

  await app.open("S -> a S | c", "c");
  await goTo(app, "Grammar");
  await expect(app.button("Check FIRST(S)")).toBeVisible();
  await expect(pressed(app)).toHaveCount(0);
  await app.page.goBack();
  await expect(pressed(app)).toHaveText(["c", "a", "b"]);

  await app.grammar.press("ControlOrMeta+End");
  await app.page.keyboard.insertText(" | d");
  await reload(app);
  await expect(app.grammar).toContainText("| d");
  await expect(pressed(app)).toHaveText(["c", "a", "b"]);

  // A grammar that is pasted brings its own entries back.
  const edited = (await app.grammar.locator(".cm-line").allTextContents()).join("\n");
  await app.grammar.fill("S -> x");
  await enter(app, "FIRST(S)", "x");
  await app.grammar.fill(edited);
  await expect(pressed(app)).toHaveText(["c", "a", "b"]);
  await app.button("Start again").click();
  await app.grammar.fill("S -> x");
  await expect(pressed(app)).toHaveText(["x"]);

  await app.button("Start again").click();
  await reload(app);
  await expect(app.button("Check FIRST(S)")).toBeVisible();
  await expect(pressed(app)).toHaveCount(0);
});

test("a trace goes on after a reload, but not with another table", async ({ app }) => {
  await app.open("E -> E + E | id", "id + id");
  await goTo(app, "Bottom-up");
  const rows = region(app, "Your trace").locator("tbody tr");
  await expect
    .poll(() => app.page.evaluate(() => JSON.stringify(history.state)))
    .toContain("lr-steps");
  for (const move of ["Shift", "Accept"]) await app.button(move).click();
  await reload(app);
  await expect(rows).toHaveCount(2);
  await expect(app.button("Accept")).toHaveClass(/blamed/);
  await app.button("LR(1)").click();
  await expect(rows).toHaveCount(1);
});
test("the LL(1) table is filled in from the keyboard", async ({ app }) => {
  await practise(app, "Top-down");
  await expect(titles(app)).toHaveText(["Your table", "How it is done", "Given"]);
  const press = async (keys: string) => {
    for (const key of keys.split(" ")) await app.page.keyboard.press(key);
  };
  await app.button("S on c: empty").focus();
  await press("ArrowDown ArrowDown 1 Tab Tab Tab Enter");
  await expect(why(app)).toContainText("B → b B does not belong in the column of c.");
  await expect(why(app)).toContainText("does not count that c is in FOLLOW(B)");
  await press("Shift+Tab Shift+Tab Space Tab Tab Enter");
  await expect(why(app)).toContainText("B → b B is missing from the column of b.");
  await expect(why(app).getByRole("listitem")).toContainText(["so the rule gets b"]);
  await app.button("B on c: empty").focus();
  await press("2 ArrowRight ArrowRight ArrowRight ArrowRight 1 Tab Tab Tab Enter");
  await expect(why(app)).toContainText("The row of B is right.");
});

test("the LL(1) parser's steps come one at a time, and its table gives none away", async ({
  app,
}) => {
  await practise(app, "Top-down");
  await app.button("Next step").click();
  const rows = region(app, "Your trace").locator("tbody tr");
  await app.button("Predict S → A B c").click();
  await app.button("Predict A → ε").click();
  await expect(why(app)).toContainText("It can vanish, but a is not in FOLLOW(A) either.");
  await expect(rows).toHaveCount(2);
  await expect(region(app, "LL(1) table")).toContainText("A B c");
  await expect(region(app, "LL(1) table").locator(".now, .heads-now")).toHaveCount(0);
  await app.button("Show this step").click();
  await expect(why(app)).toContainText("The step was Predict A → a.");
  for (const move of ["Match", "Predict B → b B", "Match", "Predict B → ε", "Match", "Accept"]) {
    await app.button(move).click();
  }
  await expect(region(app, "Your trace")).toContainText("You found 7 of 8 steps at the first try.");
  await app.type(app.input, "c");
  await expect(rows).toHaveText([/^S \$c \$\?$/]);
});

test("an LR parser's steps are explained by its items, up to a conflict", async ({ app }) => {
  await app.open("E -> E + E | id", "id + id + id");
  await goTo(app, "Bottom-up");
  await expect(titles(app)).toHaveText(["Your trace", "How it is done", "LR table"]);
  await app.button("Shift").click();
  await app.button("Shift").click();
  await expect(why(app)).toContainText("no item with the dot before +. Its kernel is E → id •.");
  await expect(region(app, "LR table").locator(".now")).toHaveCount(0);
  for (const move of ["Reduce 2: E → id", "Shift", "Shift", "Reduce 2: E → id", "Shift"]) {
    await app.button(move).click();
  }
  await expect(why(app)).toContainText("Not Shift.The cell has 2 actions.");
  await app.button("Conflict").click();
  await expect(region(app, "Your trace")).toContainText("GLR would fork here.");
});

test("a grammar that is not LL(1), or is too large, is told so", async ({ app }) => {
  await app.open();
  await goTo(app, "Top-down");
  await app.button("Next step").click();
  await expect(region(app, "Your trace")).toContainText("not LL(1)");
  await app.openExample("C11");
  await goTo(app, "Grammar");
  await expect(app.page.locator(".practice")).toContainText("up to 100 rules and 60 terminals");
});

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 390],
] as const) {
  test(`each exercise passes axe and fits, ${colorScheme} and ${width} wide`, async ({ app }) => {
    await app.page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await app.page.setViewportSize({ width, height: 768 });
    const slip = async (button: string) => {
      await app.button(button).click();
      await expect(why(app).locator(".is-wrong")).toBeVisible();
      await expectAccessible(app.page);
      await expectWidth(app.page, width);
    };
    await practise(app);
    await app.button("FOLLOW").click();
    await enter(app, "FOLLOW(S)", ") $");
    await slip("Check FOLLOW(A)");
    await goTo(app, "Top-down");
    await slip("Check the row of S");
    await app.button("Next step").click();
    await slip("Error");
    await goTo(app, "Bottom-up");
    await slip("Accept");
  });
}

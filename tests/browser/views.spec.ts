/** What the three views show of a parse, and how they are linked. */

import { expect, test } from "./playground";

test("the first visit shows an ambiguous sum in all three views, with no scrolling", async ({
  app,
}) => {
  await app.open();
  await expect(app.status).toHaveText(/^Accepted · 2 trees/);
  await expect(app.dag.locator(".node-choice")).toHaveCount(1);
  await expect(app.stack.locator(".state.forks")).toHaveText(/5/);
  await expect(app.earley.locator(".item:has(.ways)")).not.toHaveCount(0);
  const parts = [
    app.dag.locator(".node"),
    app.stack.locator(".state"),
    app.earley.locator(".item"),
  ];
  for (const part of [...(await Promise.all(parts.map((it) => it.all()))).flat(), app.sentence]) {
    await expect(part).toBeInViewport({ ratio: 0.95 });
  }
});

test("typed sums have two trees, one choice point and each token once", async ({ app }) => {
  await app.open("S -> x", "x");
  await app.type(app.grammar, "E -> E + E | E * E | id");
  await app.type(app.input, "id + id * id");
  await expect(app.status).toHaveText(/^Accepted · 2 trees/);
  await expect(app.dag.locator(".node-choice")).toHaveCount(1);
  await expect.poll(() => app.labels(".node-token")).toBe("id + id * id");
  await expect(app.page.locator(".reading")).toContainText("3 rules, start E, terminals + * id");
  await expect(app.grammar.locator(".syntax-nonterminal")).toHaveCount(5);
});

test("two tokens of lookahead: the stack forks, one dies, and no choice point is left", async ({
  app,
}) => {
  await app.open();
  await app.openExample("Two tokens of lookahead");
  await app.type(app.input, "x z c");
  await expect(app.status).toHaveText(/^Accepted · 1 tree /);
  await expect(app.dag.locator(".node-choice")).toHaveCount(0);
  await app.button("First step").click();
  await app.stepUntil(/On z, state \d+ can reduce U → x or reduce V → x, so the stack forks/);
  await expect(app.stack.locator(".state.forks")).toHaveCount(1);
  await expect(app.stack.locator(".state.ends")).toHaveCount(0);
  await app.stepUntil(/its stack dies/);
  await expect(app.stack.locator(".state.ends")).toHaveCount(1);
  await expect(app.stack.locator(".pill.dead")).toHaveText(["V", "z"]);
});

test("a director set prunes N → • B, and without it the list is the textbook's", async ({
  app,
}) => {
  await app.open();
  await app.openExample("Director sets");
  await app.type(app.input, "a x");
  await expect(app.earley.locator(".item.pruned")).toHaveText([/N → • B.*\{x\}/]);
  await expect(app.earley.locator(".item-count")).toHaveText("9 items, 13 without pruning");
  await app.earley.getByLabel("Director sets").uncheck();
  await expect(app.earley.locator(".item.pruned")).toHaveCount(0);
  await expect(app.earley.locator(".item-count")).toHaveText("13 items");
});

test("Leo's optimisation keeps the last list of a right recursion short", async ({ app }) => {
  await app.open("S -> a S | a", "a a a a a a");
  await expect(app.list(6).locator(".step-leo")).toHaveCount(1);
  const withLeo = await app.list(6).count();
  await app.earley.getByLabel("Leo", { exact: true }).uncheck();
  await expect.poll(() => app.list(6).count()).toBeGreaterThan(withLeo + 2);
});

test("an item shows its pointers on hover and on focus", async ({ app }) => {
  await app.open("E -> E + id | id", "id + id");
  const pointers = app.earley.getByRole("list", { name: "Pointers" }).getByRole("listitem");
  await app.list(1).filter({ hasText: "E → E • + id" }).hover();
  await expect(pointers).toHaveText([
    "left-pointer E → • E + id in list 0",
    "sub-pointer E → id • in list 1",
  ]);
  await expect(app.earley.locator(".arrows path")).toHaveCount(2);
  await app.status.hover();
  await app.list(2).first().focus();
  await expect(pointers).toHaveText(["left-pointer E → E • + id in list 1"]);
});

test("a click on a reading lights its tree, and the trees can be stepped through", async ({
  app,
}) => {
  await app.open();
  const [plus, times] = [app.button(/reading.*E \+ E/), app.button(/reading.*E \* E/)];
  await times.click();
  await expect(plus).toHaveClass(/\boff\b/);
  await expect(times).not.toHaveClass(/\boff\b/);
  await expect(app.dag).toContainText("tree 2 of 2");
  await app.button("Next tree").click();
  await expect(app.dag).toContainText("tree 1 of 2");
  await expect(times).toHaveClass(/\boff\b/);
});

test("a cycle is drawn as one, and has no end of trees", async ({ app }) => {
  await app.open("S -> S | a", "a");
  await expect(app.status).toHaveText(/^Accepted · infinitely many trees/);
  await expect(app.dag.locator(".wire-cycle")).toHaveCount(1);
  await app.button("Next tree").click();
  await expect(app.dag).toContainText("tree 2 of ∞");
});

test("pointing at a node lights its rule, its text and its twins, and back", async ({ app }) => {
  await app.open("S -> A + A\nA -> a b | c", "c + a b");
  await app.stack.locator(".pill", { hasText: "A" }).last().hover();
  await expect(app.input.locator(".mark-lit")).toHaveText(["a b"]);
  await expect(app.grammar.locator(".mark-lit")).toHaveText(["a b"]);
  await expect(app.dag.locator(".twin")).toHaveText(["A"]);
  await expect(app.earley.locator(".twin")).toHaveText([/A → a b •/]);
  await app.grammar.getByText("c", { exact: true }).hover();
  await expect(app.stack.locator(".pill.twin")).toHaveText(["A"]);
  await app.input.getByText("+").hover();
  await expect(app.dag.locator(".twin")).toHaveText(["+"]);
});

test("a half-typed input shows the work so far and what could come next", async ({ app }) => {
  await app.open("E -> E + E | id");
  await app.input.pressSequentially("id +");
  await expect(app.status).toHaveText(/^Rejected · 0 trees/);
  await expect(app.page.getByRole("list", { name: "errors" })).toHaveText(/1:5.*expected id/);
  await expect.poll(() => app.labels(".node-token")).toBe("id +");
  await expect.poll(() => app.labels(".node-expected")).toBe("id");
  await expect(app.stack.locator(".pill.live")).toHaveText(["E", "+"]);
  await expect(app.stack.locator(".stop")).toHaveText(/expected\s*id/);
  await expect(app.earley.locator(".earley-stop")).toHaveText(/expected\s*id/);
});

test("a keystroke keeps the shapes that it does not change", async ({ app }) => {
  await app.open("E -> E + id | id", "id + id");
  const parts = [app.dag.locator(".node-token"), app.stack.locator(".state"), app.list(1)];
  await expect(app.list(1)).not.toHaveCount(0);
  const before = await Promise.all(parts.map((part) => part.first().elementHandle()));
  await app.input.press("End");
  await app.input.pressSequentially(" + id");
  await expect.poll(() => app.labels(".node-token")).toBe("id + id + id");
  await expect(app.list(5)).not.toHaveCount(0);
  for (const shape of before) expect(await shape?.evaluate((it) => it.isConnected)).toBe(true);
});

test("a broken grammar is marked in place, and the last good views stay, dimmed", async ({
  app,
}) => {
  await app.open();
  await app.grammar.press("ControlOrMeta+End");
  await app.grammar.pressSequentially("\n%oops");
  await expect(app.page.getByRole("list", { name: "errors" })).toContainText("4:");
  await expect(app.grammar.locator(".cm-lintRange-error")).toHaveText("%oops");
  await expect(app.page.locator(".panel-body.stale")).toHaveCount(3);
  await expect(app.dag.locator(".node-choice")).toHaveCount(1);
  for (const _ of "%oops") await app.grammar.press("Backspace");
  await expect(app.page.locator(".panel-body.stale")).toHaveCount(0);
});

test("the notation can be overridden, and the lowered rules seen", async ({ app }) => {
  await app.open("S -> aSb | c", "a c b");
  await expect(app.status).toHaveText(/^Accepted/);
  await app.page.getByLabel("Notation").selectOption("textbook");
  await expect(app.status).toHaveText(/^Rejected/);
  await app.page.getByRole("checkbox", { name: "Plain rules" }).check();
  const rules = app.page.getByRole("list", { name: "Plain rules" }).getByRole("listitem");
  await expect(rules).toHaveText(["S' → S", "S → aSb", "S → c"]);
});

test("the dag can be panned, zoomed, fitted and maximised", async ({ app }) => {
  await app.open();
  const root = app.dag.locator(".node-choice");
  const place = async () => {
    await root.evaluate(() => Promise.all(document.getAnimations().map((it) => it.finished)));
    const { x = 0, width = 0 } = (await root.boundingBox()) ?? {};
    return { x: Math.round(x), width: Math.round(width) };
  };
  const fitted = await place();
  await app.dag.locator(".canvas-frame").hover({ position: { x: 10, y: 10 } });
  await app.page.mouse.down();
  await app.dag.locator(".canvas-frame").hover({ position: { x: 60, y: 10 } });
  await app.page.mouse.up();
  await expect.poll(place).toEqual({ ...fitted, x: fitted.x + 50 });
  await app.page.mouse.wheel(0, -200);
  await expect.poll(async () => (await place()).width).toBeGreaterThan(fitted.width);
  await app.dag.getByRole("button", { name: "Fit", exact: true }).click();
  await expect.poll(place).toEqual(fitted);
  await app.dag.getByRole("button", { name: "Maximise" }).click();
  await expect(app.stack).toBeHidden();
  await app.page.keyboard.press("Escape");
  await expect(app.stack).toBeVisible();
});

test("the theme follows the system until it is switched, and is remembered", async ({ app }) => {
  const body = app.page.locator("body");
  await app.page.emulateMedia({ colorScheme: "dark" });
  await app.open();
  await expect(body).toHaveCSS("background-color", "rgb(14, 17, 23)");
  await app.button("Switch between light and dark").click();
  await app.page.reload();
  await expect(body).toHaveCSS("background-color", "rgb(236, 238, 242)");
});

/** The timeline: its keys, its sentences, and how it moves all three views together. */

import { expect, test } from "./playground";

test.beforeEach(({ app }) => app.open());

test("each step has its sentence, and the dag is built as the stack reduces", async ({ app }) => {
  const built = app.dag.locator(".node:not(.unbuilt)");
  await app.page.keyboard.press("Home");
  await expect(app.sentence).toHaveText("The parser starts in state 0, looking at id.");
  await expect(built).toHaveCount(0);
  await app.page.keyboard.press("ArrowRight");
  await expect(app.sentence).toHaveText("State 0 shifts id and goes to state 2.");
  await app.page.keyboard.press("ArrowRight");
  await expect(app.sentence).toContainText("On +, state 2 reduces E → id");
  await expect(built).toHaveCount(2);
  await app.stepUntil(/On \*, state 5 can shift or reduce E → E \+ E, so the stack forks\./);
  await app.stepUntil(/reduces E → E \+ E/);
  await expect(app.stack.locator(".pill.on-path")).toHaveText(["E", "+", "E"]);
  await expect(app.input.locator(".mark-lit")).toHaveText(["id + id"]);
  await app.stepUntil(/2 stacks shift \* together, and merge in state 4/);
  await expect(app.dag.locator(".node-choice")).toHaveClass(/unbuilt/);
  await app.stepUntil(/choice point/);
  await expect(app.dag.locator(".node-choice")).not.toHaveClass(/unbuilt/);
});

test("a move by token moves every view", async ({ app }) => {
  await expect(app.list(5)).not.toHaveCount(0);
  for (const key of ["Home", "Shift+ArrowRight", "Shift+ArrowRight"]) {
    await app.page.keyboard.press(key);
  }
  await expect(app.stack.locator(".heading.current")).toHaveText("+");
  await expect(app.dag.locator(".node-token:not(.unbuilt)")).toHaveCount(2);
  await expect(app.list(2).last()).not.toHaveClass(/unborn/);
  await expect(app.list(3).first()).toHaveClass(/unborn/);
});

test("single steps move the view that was clicked", async ({ app }) => {
  await app.list(1).first().click();
  await expect(app.sentence).toContainText("The scanner reads id");
  await app.page.keyboard.press("ArrowRight");
  await expect(app.sentence).toContainText("E is complete from list 0 to here");
  await expect(app.list(1).nth(2)).toHaveClass(/unborn/);
  await expect(app.stack.locator(".pill:not(.leaving)")).toHaveText(["id", "E"]);
});

test("space plays and pauses, and typing returns to the end", async ({ app }) => {
  await app.page.clock.install();
  await app.page.keyboard.press("Space");
  await expect(app.button("Pause")).toBeVisible();
  await app.page.clock.runFor(3000);
  await expect(app.stack.locator(".pill", { hasText: "E" }).first()).toBeVisible();
  await app.page.keyboard.press("Space");
  await expect(app.button("Play")).toBeVisible();
  await app.input.press("End");
  await app.input.pressSequentially(" + id");
  await expect(app.status).toHaveText(/^Accepted · 5 trees/);
  await expect(app.sentence).toContainText("accepts");
});

test("without the popped states, only the live stacks are drawn", async ({ app }) => {
  await app.stack.getByLabel("Popped").uncheck();
  await expect(app.stack.locator(".pill")).toHaveText(["E×2"]);
});

/** The Bottom-up workspace: automaton, table, conflicts and trace. */

import { statements } from "../generated";
import { expect, type Playground, test } from "./playground";
import { region } from "./support";

const EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

async function open(app: Playground, grammar: string, input = "") {
  await app.open(grammar, input);
  await app.button("Bottom-up").click();
  return {
    automaton: region(app, "Automaton"),
    table: region(app, "LR table"),
    conflicts: region(app, "Conflicts"),
    trace: region(app, "Shift/reduce trace"),
  };
}

test("state, cell and trace follow the timeline, in each kind of table", async ({ app }) => {
  const { automaton, table, conflicts, trace } = await open(app, EXPRESSIONS, "id * id");
  await expect(automaton.locator(".lr-state")).toHaveCount(12);
  await expect(automaton.locator(".lr-arrow")).toHaveCount(22);
  await expect(conflicts).toContainText("the grammar is LALR(1)");
  await app.button("First step").click();
  await app.stepUntil(/reduces T → T \* F/);
  await expect(trace.locator(".now td")).toHaveText(["0 T 2 * 7 F 10", "$", "reduce T → T * F"]);
  await expect(automaton.locator(".lr-state.now")).toHaveAccessibleName("State 10");
  await expect(table.locator("td.now")).toHaveText(["2", "r3"]);

  await expect(automaton).toContainText("It merges the LR(1) states 14, 20.");
  await automaton.getByRole("button", { name: "20", exact: true }).click();
  await expect(automaton.locator(".lr-state")).toHaveCount(22);
  await app.button("LR(0)").click();
  await expect(conflicts).toContainText("LR(0) is too coarse");
  await expect(table.locator("td.conflicted")).toHaveText(["s7/r2", "s7/r1"]);
  await expect(automaton.locator(".conflicted")).toHaveCount(2);
  await expect(trace).toContainText("conflict: fork");
});

test("a counterexample is loaded as input, and the stack forks there", async ({ app }) => {
  const { conflicts, trace } = await open(app, "S -> if c S | if c S else S | x");
  await expect(conflicts).toContainText("The grammar is ambiguous.");
  await expect(conflicts.locator(".lr-derivation")).toHaveText([
    /if c if c S • else S/,
    /if c if c S • else S/,
  ]);
  await app.button("Load as input").click();
  await expect(app.input).toHaveText("if c if c x else x");
  await expect(app.sentence).toContainText("On else, state 5 can shift or reduce");
  await expect(trace.locator(".now")).toContainText("conflict: fork");
});

test("a conflict that only merging causes is named, from its cell too", async ({ app }) => {
  const grammar = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";
  const { table, conflicts } = await open(app, grammar);
  await expect(conflicts).toContainText("Only LALR merging causes this.");
  await table.getByRole("button", { name: "r5/r6" }).last().click();
  await expect(conflicts.locator("[aria-current=true]")).toContainText("State 6 on e");
  await app.button("LR(1)").click();
  await expect(conflicts).toContainText("the grammar is LR(1)");
});

test("of 6,000 states, only a neighbourhood and the cells in sight exist", async ({ app }) => {
  const { automaton, table, conflicts } = await open(app, statements(500), "k1");
  await expect(table).toContainText(/6,\d{3} states/);
  await expect(conflicts).toContainText("1–100 of 500");
  await automaton.getByRole("spinbutton").fill("5990");
  await expect(automaton.locator(".lr-state.chosen")).toHaveAccessibleName("State 5990");
  await expect(table.getByRole("button", { name: "5990", exact: true })).toBeInViewport();
  expect(await automaton.locator(".lr-state").count()).toBeLessThan(10);
  expect(await table.locator("td").count()).toBeLessThan(500);
});

/** The Top-down workspace: the table, the trace and the tree, fixes, diagrams, code, derivations. */

import { readFileSync } from "node:fs";
import { expect, type Playground, test } from "./playground";
import { region } from "./support";

const EXPRESSIONS = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | int";

const nodes = (app: Playground, selector: string) =>
  region(app, "Parse tree").locator(`.node${selector}:not(.leaving) text:not(.caption)`);

async function open(app: Playground, grammar: string, input = ""): Promise<void> {
  await app.open(grammar, input);
  await app.button("Top-down").click();
}

test("table, trace, tree, diagram and code follow the timeline", async ({ app }) => {
  await open(app, EXPRESSIONS, "int + int * int");
  const [table, trace] = [region(app, "LL(1) table"), region(app, "Trace")];
  await expect(trace.locator("tbody tr")).toHaveCount(17);
  await app.button("First step").click();
  await expect(nodes(app, "")).toHaveText(["E", "T", "E'"], { useInnerText: false });
  await app.stepUntil(/predicts E' → \+ T E'/);
  await expect(trace.locator(".now td")).toHaveText([
    "E' $",
    "+ int * int $",
    "Predict E' → + T E'",
  ]);
  await expect(table.locator("td.now")).toHaveText("+ T E'");
  await expect(nodes(app, ".pending")).toHaveCount(3);
  await expect(app.page.locator(".transition.now text")).toHaveText(["+", "T", "E'"]);

  await app.button("Next step").click();
  await expect(app.page.locator(".transition.now text")).toHaveText(["+"]);
  await app.button("Code").click();
  await expect(app.page.locator(".line-now")).toHaveText("match(T_PLUS);");
  await app.button("Python").click();
  await expect(app.page.locator(".line-now")).toHaveText("match(T_PLUS)");
  const [download] = await Promise.all([
    app.page.waitForEvent("download"),
    app.button("Download").click(),
  ]);
  expect(download.suggestedFilename()).toBe("parser.py");
  expect(readFileSync(await download.path(), "utf8")).toContain("def parse_E_prime():");

  await table.getByTitle("T' → ε").first().click();
  await expect(region(app, "Why this rule")).toContainText("T' → ε can vanish before +");
});

test("several errors are repaired, or got past in panic mode", async ({ app }) => {
  await open(app, EXPRESSIONS, "int int + int + int + * int * int");
  const trace = region(app, "Trace");
  await expect(app.page.getByRole("list", { name: "errors" }).getByRole("button")).toHaveCount(2);
  await expect(trace.getByText(/^Repair/)).toHaveText(["Repair: insert +", "Repair: insert int"]);
  await expect(region(app, "Parse tree").getByText("inserted")).toHaveCount(2);
  await app.button("Panic").click();
  await expect(trace.getByText(/^Panic: skip/)).toHaveText(["Panic: skip int", "Panic: skip *"]);
});

test("a conflict is explained, and its fix is applied and undone", async ({ app }) => {
  await open(app, "S -> A a b\nA -> a | ε", "a b");
  await expect(region(app, "LL(1) table").locator(".conflicted")).toHaveText("a | ε");
  await expect(region(app, "Conflicts")).toContainText("A first/follow conflict.");
  await expect(region(app, "Conflicts")).toContainText("a comes after A");
  await expect(region(app, "Fix")).toContainText("To make it LL(1): inline A");
  await app.button("Apply").click();
  await expect(region(app, "Trace").locator(".now")).toContainText("Accept");
  await app.button("Undo the transformation").click();
  await expect(app.grammar).toContainText("A -> a | ε");
  await expect(region(app, "Fix")).toBeVisible();
});

test("backtracking shows its dead ends, and explains left recursion", async ({ app }) => {
  await app.open();
  await app.openExample("Backtracking");
  await expect(region(app, "Trace").getByText("Dead end, backtrack")).toHaveCount(2);
  await expect(nodes(app, ".dead")).toHaveCount(4);
  await app.button("First step").click();
  await app.stepUntil(/a dead end.*another rule for S/);
  await expect(nodes(app, ".dead")).toHaveCount(3);
  await app.button("Next step").click();
  await expect(app.input.locator(".cm-line > :not(img)").first()).toHaveClass(/mark-head/);
  await app.type(app.grammar, "S -> S a | b");
  await expect(region(app, "Fix")).toContainText("Backtracking would loop. S is left-recursive");
  await expect(region(app, "Fix")).toContainText("remove left recursion");
});

test("backtracking that passes its limit says so, and takes up a shorter input", async ({
  app,
}) => {
  await open(app, "A -> a A b | a A c | a", "a ".repeat(40) + "c ".repeat(39));
  await expect(region(app, "Fix")).toBeVisible();
  await app.button("Backtracking").click();
  await expect(region(app, "Trace").getByRole("alert")).toContainText(
    "moves of the backtracking parser",
  );
  await app.input.fill("a a c");
  await expect(region(app, "Trace").locator(".now")).toContainText("Accept");
});

test("both derivations are shown, of whichever tree is chosen", async ({ app }) => {
  await open(app, "E -> E + E | x", "x + x + x");
  await app.button("Derivation").click();
  const third = app.page.locator(".derivation .form").nth(2);
  await expect(third).toHaveText("E + E + E");
  await app.button("Rightmost").click();
  await expect(third).toHaveText("E + x");
  await app.button("Next tree").click();
  await expect(third).toHaveText("E + E + E");
  await app.button("Leftmost").click();
  await expect(third).toHaveText("x + E");
});

test("a large table and a long input are shown a part at a time", async ({ app }) => {
  const numbers = [...Array(400).keys()];
  const rules = numbers.map((n) => `s${n} -> k${n} ( list )`);
  const grammar = [
    "list -> s list | ε",
    `s -> ${numbers.map((n) => `s${n}`).join(" | ")}`,
    ...rules,
  ];
  await open(app, grammar.join("\n"), "k399 ( k7 ( ) ) ".repeat(500));
  const table = region(app, "LL(1) table");
  await expect(region(app, "Trace").locator(".now")).toContainText("Accept");
  await app.button("First step").click();
  await app.stepUntil(/predicts s399 → k399/);
  await expect(table.locator("td.now")).toHaveText("k399 ( list )");
  await expect(app.page.locator(".transition.now text")).toHaveText(["k399", "(", "list", ")"]);
  expect(await table.locator("td").count()).toBeLessThan(400);
  expect(await nodes(app, "").count()).toBeLessThan(200);
});

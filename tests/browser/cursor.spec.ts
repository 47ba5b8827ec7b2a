/** The parser that follows the cursor: soft templates, its tree and queue, and incomplete grammars. */

import { expect, type Playground, test } from "./playground";
import { idle, region } from "./support";

async function open(app: Playground, example: string): Promise<void> {
  await app.open();
  await app.openExample(example);
  await expect(region(app, "Moves").locator(".now")).toContainText("Suspend");
}

test("a statement typed key by key shows what it still lacks", async ({ app }) => {
  await open(app, "Soft templates");
  await app.type(app.input, "");
  const lacking = new Map([
    ["i", ":= ‹expr› ;"],
    ["if", "‹expr› then ‹stmt› end"],
    ["if a", "then ‹stmt› end"],
    ["if a then", "‹stmt› end"],
    ["if a then b", ":= ‹expr› ; end"],
    ["if a then b :=", "‹expr› ; end"],
    ["if a then b := (", "‹expr› ) ; end"],
    ["if a then b := (1", ") ; end"],
    ["if a then b := (1)", "; end"],
    ["if a then b := (1);", "end"],
  ]);
  let [typed, template] = ["", ""];
  for (const key of "if a then b := (1); en") {
    await app.page.keyboard.type(key);
    typed += key;
    template = lacking.get(typed) ?? template;
    await expect(app.input).toHaveText(typed + template);
    await expect(app.input.locator(".template")).toHaveText(template);
  }
  await expect(app.input.locator(".mark-erring")).toHaveText("en");
  await app.page.keyboard.type("d");
  await expect(app.input.locator(".template, .mark-erring")).toHaveCount(0);
  await expect(app.status).toHaveText(/^Accepted/);
});

test("the timeline shows the wedge, the named nodes and the queue", async ({ app }) => {
  await open(app, "Soft templates");
  const tree = region(app, "Editor's tree");
  await app.type(app.input, "x := a  + b;");
  for (const _ of " + b;") await app.page.keyboard.press("ArrowLeft");
  // A move that the parser has not heard of is overtaken by the next key.
  await idle(app);
  await app.page.keyboard.type(";");
  await expect(app.input.locator(".mark-displaced")).toHaveText("+ b;");
  await expect(tree.locator(".node.displaced:not(.leaving)")).not.toHaveCount(0);
  await app.button("First step").click();
  await app.stepUntil(/can follow the nullable node/);
  await expect(tree.locator(".node:not(.leaving) .tag")).toContainText(["nullable"]);
  await expect(tree.getByRole("list", { name: "Parse queue" })).toHaveText(";");

  await app.input.focus();
  await app.page.keyboard.press("Backspace");
  await expect(app.status).toHaveText(/^Accepted/);
  await expect(app.input.locator(".mark-displaced")).toHaveCount(0);
  await app.button("First step").click();
  await expect(app.sentence).toContainText("The token ; is lexed again");
  await expect(tree.locator(".wedge")).toBeVisible();
  await expect(tree.locator(".node:not(.leaving) .tag")).toContainText([
    "common ancestor",
    "boundaries",
  ]);
  await app.stepUntil(/The probe tries/);
});

test("moving the cursor takes in more text", async ({ app }) => {
  await open(app, "Soft templates");
  await app.type(app.input, "\na := 1;");
  await app.page.keyboard.press("ControlOrMeta+Home");
  await idle(app);
  await app.page.keyboard.type("begin");
  await expect(app.input.locator(".cm-line")).toHaveText(["beginend", "a := 1;"]);
  await app.page.keyboard.press("ControlOrMeta+End");
  await expect(app.input.locator(".cm-line")).toHaveText(["begin", "a := 1;end"]);
  await expect(region(app, "Moves").locator("tbody tr").first()).toContainText("Take in");
  await app.button("Parse").click();
  await expect(app.input.locator(".template")).toHaveCount(0);
});

test("a grammar that is not LL(1) is told its conflict, and offered the fix", async ({ app }) => {
  await open(app, "Soft templates");
  await app.type(app.grammar, "S -> a b c | a d");
  await app.type(app.input, "a b");
  await expect(region(app, "Fix")).toContainText("Both S → a b c and S → a d can begin with a.");
  await expect(region(app, "Fix")).toContainText("left-factor");
  await app.button("Apply").click();
  await expect(app.input.locator(".template")).toHaveText("c");
});

test("an incomplete grammar is shown beside its completion", async ({ app }) => {
  await open(app, "Unstructured expressions");
  const completed = region(app, "Completed grammar");
  await expect(completed.locator("ins")).toContainText([
    "ERROR",
    "expr₁ = expr₁_first expr₁_body* ;",
  ]);
  await app.type(app.input, "print ¿f(x;");
  await expect(app.input.locator(".template")).toHaveText(") ;");

  await app.type(app.grammar, "%unstructured U\nA -> b B | c D\nB -> b | D\nD -> U");
  await app.type(app.input, "b ¿ b");
  await expect(completed).toContainText("On b, the table keeps B → b and drops B → D.");
  await expect(app.status).toHaveText(/^Accepted/);
  await app.button("Parse").click();
  await expect(app.dag).toContainText("Only an LL(1) parser can take this incomplete grammar");
});

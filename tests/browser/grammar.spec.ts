/** The Grammar workspace: sets, diagnosis, sentences and transformations. */

import { statements } from "../generated";
import { expect, type Playground, test } from "./playground";
import { region } from "./support";

const HANDOUT = "S → AB\nA → Ca | ε\nB → BaAC | c\nC → b | ε";

async function open(app: Playground, grammar: string, input = ""): Promise<void> {
  await app.open(grammar, input);
  await app.button("Grammar").click();
}

test("a member of a set shows its chain, and the rounds can be stepped", async ({ app }) => {
  await open(app, HANDOUT);
  const sets = region(app, "Sets");
  await sets.getByTitle("Why $ is in FOLLOW(A)").click();
  await expect(sets.locator(".why .marked-rule")).toHaveText(["B → B a A C", "S → A B", "S' → S"]);
  await app.button("Director sets").click();
  await sets.getByTitle("Why c is in the director set of A → ε").click();
  await expect(sets.locator(".why")).toContainText("the rule gets all of FOLLOW(A)");

  await app.button("First step").click();
  await expect(sets.locator(".member")).toHaveCount(0);
  await app.stepUntil(/Round 2, S → A B/);
  await expect(sets.locator(".gained")).toHaveText(["a"]);
  await app.stepUntil(/FOLLOW sets are complete/);
  await expect(sets.locator(".member")).toHaveCount(20);
});

test("the diagnosis has witnesses, and its badges lead to the conflicts", async ({ app }) => {
  await open(app, "S -> A S b | x | S S | U\nA -> ε\nU -> U u\nD -> d");
  const diagnosis = region(app, "Diagnosis");
  await expect(diagnosis).toContainText(/U is unproductive.*U → U u.*D is unreachable/);
  await expect(diagnosis).toContainText(/S has left recursion hidden.*S → A S b/);
  await diagnosis.getByTitle("Make this the input").click();
  await expect(app.status).toHaveText(/^Accepted.* 2 trees/);
  await diagnosis.getByRole("button", { name: /^SLR\(1\)/ }).click();
  await expect(app.button("SLR(1)")).toHaveAttribute("aria-pressed", "true");
  await expect(region(app, "Conflicts")).toContainText("shift/reduce");
});

test("the search for ambiguity says only how far it looked", async ({ app }) => {
  await app.open("S -> a S a | b S b | ε");
  await app.button("not LL(1) · not LALR(1)").click();
  await expect(region(app, "Diagnosis")).toContainText(/No ambiguity found in .* up to \d+ tokens/);
  await app.type(app.grammar, "S -> a S | b");
  await expect(app.button("unambiguous · LL(1) · LALR(1)")).toBeVisible();
});

test("a sentence becomes the input", async ({ app }) => {
  await open(app, "%token N /[0-9]+/\nS -> N | ( S )");
  const sentences = region(app, "Sentences");
  await sentences.getByRole("button", { name: "( ( 1 ) )", exact: true }).click();
  await expect(app.input).toHaveText("( ( 1 ) )");
  await app.button("Random").click();
  await expect(app.button("Draw others")).toBeVisible();
  await sentences.getByRole("listitem").last().getByRole("button").click();
  await expect(app.status).toHaveText(/^Accepted/);
});

test("a transformation is previewed, applied and undone", async ({ app }) => {
  await open(app, HANDOUT, "bac");
  const transform = region(app, "Transform");
  await expect(transform.locator("ins")).toHaveText(["B → cB'", "B' → aACB' | ε"]);
  await app.button("Apply").click();
  await expect(transform).toContainText("There is no left recursion");
  await transform.getByLabel("Transformation").selectOption("inline");
  await transform.getByLabel("Symbol").selectOption("C");
  await expect(transform.locator("ins").first()).toHaveText("A → ba | a | ε");
  await app.button("Apply").click();
  await expect(app.grammar).not.toContainText("C");
  await expect(app.status).toHaveText(/^Accepted/);
  await app.button("Undo").click();
  await app.button("Undo").click();
  await expect(app.grammar).toHaveText(HANDOUT.replaceAll("\n", ""));
  await expect(app.button("Undo")).toBeDisabled();
});

test("a large grammar's sets are paged and can be searched", async ({ app }) => {
  await open(app, statements(500));
  const sets = region(app, "Sets");
  await expect(sets).toContainText("1–30 of 1,001");
  await sets.getByRole("searchbox").fill("e499");
  await expect(sets.locator(".member")).toHaveText(["id", "[", ")", "+", "]"]);
});

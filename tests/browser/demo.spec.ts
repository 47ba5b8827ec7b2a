/** Recording a demo, playing it, and taking it over. */

import { DEMO_V1 } from "../frozen";
import { expect, type Playground, pack, test } from "./playground";
import { expectAccessible, expectWidth, idle, openShared, region, watchTexts } from "./support";

const bar = (app: Playground) => app.page.getByRole("region", { name: "Demo" });
const caption = (app: Playground) => app.page.getByRole("textbox", { name: "Caption" });
const works = (app: Playground) =>
  app.page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("-work-")));

async function openDemo(app: Playground, fragment = DEMO_V1): Promise<void> {
  await app.page.goto(app.site + fragment);
  await expect(bar(app)).toBeVisible();
  await expect(app.status).toHaveText(/^(Accepted|Rejected)/);
}

async function teach(app: Playground, way: string): Promise<void> {
  await app.button("Teach").click();
  await app.page.getByRole("button", { name: way }).click();
}

async function record(app: Playground): Promise<void> {
  await teach(app, "Record a demo");
  await expect(caption(app)).toBeFocused();
}

test("a demo plays to its end, and is nobody's saved work", async ({ app }) => {
  await openDemo(app);
  await expect(bar(app)).toContainText("Watch what a second one does");
  await expect(app.page).toHaveTitle("Where ambiguity comes from · Parsescope");
  const verdicts = await watchTexts(app.page, ".pane-input .verdict");
  const views = await watchTexts(app.page, ".views h2");
  await app.button("Play the demo").click();
  await expect(app.grammar).toContainText("%left +");
  await expect(app.status).toHaveText(/^Accepted · 1 tree/);
  await expect(bar(app)).toContainText("Step 3 of 3");
  await expect(app.button("Play the demo")).toBeVisible();
  expect(await verdicts()).toContain("Accepted · 2 trees ");
  expect(await views()).toContain("Graph-structured stack");
  expect(await works(app)).toEqual([]);
  expect(app.page.url()).toBe(app.site + DEMO_V1);

  const other = await openShared(app);
  await expect(other.input).toHaveText("id + id");
  await expect(bar(other)).toContainText("3 steps");
});

test("a demo is stepped both ways from the keyboard, and shows what the last key reused", async ({
  app,
}) => {
  await openDemo(app);
  await app.page.keyboard.press("PageDown");
  await expect(app.status).toHaveText(/^Accepted · 2 trees/);
  await expect(app.button("Play the demo")).toBeVisible();
  await expect(bar(app)).toContainText("Step 1 of 3");
  await app.page.getByRole("slider", { name: "Place in the demo" }).press("End");
  await expect(app.grammar).toContainText("%left");
  await app.page.keyboard.press("PageUp");
  await expect(app.dag).toBeHidden();
  await expect(app.grammar).toHaveText("E -> E + E | id");
  await app.page.keyboard.press("PageUp");
  await expect(app.dag).toBeVisible();
  await expect(app.status).toHaveText(/^Accepted · 2 trees.*of nodes reused/);
  await app.button("Start of the demo").click();
  await expect(app.input).toHaveText("id + id");
});

test("pausing holds a demo in mid-step, and playing goes on from there", async ({ app }) => {
  const actions = [..."a".repeat(24)].map((insert, at) => ({
    in: "input",
    edits: [{ from: at, to: at, insert }],
  }));
  const { clock } = app.page;
  await clock.install({ time: 0 });
  await openDemo(app, pack({ grammar: "S -> a S | a", demo: { steps: [{ actions }] } }));
  await clock.pauseAt(3_600_000);
  await app.button("Play the demo").click();
  while (!/^aa/.test(await app.input.innerText())) await clock.runFor(150);
  await app.button("Pause the demo").click();
  const held = await app.input.innerText();
  await clock.runFor(10_000);
  expect([await app.input.innerText(), held.length < 24]).toEqual([held, true]);
  await clock.resume();
  await app.button("Play the demo").click();
  await expect(app.input).toHaveText("a".repeat(24));
});

test("typing takes over, and neither the viewer's work nor the demo is lost", async ({ app }) => {
  await openDemo(app);
  await app.button("Play the demo").click();
  await expect(app.input).toHaveText("id + id + id");
  await app.type(app.input, "id");
  await expect(bar(app)).toContainText("You have taken over");
  await expect(app.button("Play the demo")).toBeVisible();
  const shared = await openShared(app);
  await expect(shared.input).toHaveText("id");
  await expect(bar(shared)).toHaveCount(0);

  await app.button("Back to the demo").click();
  await expect(app.input).toHaveText("id + id + id");
  expect(await works(app)).toHaveLength(1);
  await app.page.goBack();
  await expect(app.input).toHaveText("id");
  await app.page.goBack();
  await expect(bar(app)).toContainText("3 steps");
});

test("with reduced motion, a step is not typed out", async ({ app }) => {
  await app.page.emulateMedia({ reducedMotion: "reduce" });
  await openDemo(app);
  const seen = await watchTexts(app.page, ".pane-input .cm-content");
  await app.button("Next caption").click();
  await expect(app.status).toHaveText(/^Accepted · 2 trees/);
  expect((await seen()).filter((text) => !/^id \+ id( \+ id?)?$/.test(text))).toEqual([]);
});

test("an author records edits and views, retakes a step, and adds more later", async ({ app }) => {
  await app.open("E -> E + E | id", "id");
  await record(app);
  await app.page.keyboard.type("Two sums\n + id + id");
  await expect(app.status).toHaveText(/^Accepted · 2 trees/);
  await app.page.keyboard.press("Alt+Enter");
  await app.page.keyboard.type("Products <b>too</b>\noops");
  await app.button("Retake").click();
  await expect(app.input).toHaveText("id + id + id");
  await app.grammar.press("ControlOrMeta+End");
  await app.grammar.pressSequentially(" | E * E");
  await app.button("Bottom-up").click();
  await app.button("LR(0)").click();
  await app.button("Finish").click();
  await expect(app.page.getByLabel("Title")).toBeFocused();
  await app.page.keyboard.type("Sums");
  await app.button("Record more").click();
  await expect(app.page.getByRole("region", { name: "Recorder" })).toContainText("Step 3");
  await expect(app.grammar).toHaveText("E -> E + E | id | E * E");
  await caption(app).fill("Last words");
  await app.button("Finish").click();
  await app.page.getByLabel("Step 1").fill("Three terms");

  const other = await openShared(app, "Copy link");
  await expect(bar(other).getByRole("heading")).toHaveText("Sums");
  await expect(other.input).toHaveText("id");
  const captions = await watchTexts(other.page, ".story-words");
  await other.button("Play the demo").click();
  await expect(bar(other)).toContainText("Last words");
  expect((await captions()).slice(1)).toEqual(["Three terms", "Products <b>too</b>", "Last words"]);
  await expect(other.grammar).toHaveText("E -> E + E | id | E * E");
  await expect(other.input).toHaveText("id + id + id");
  await expect(other.button("LR(0)")).toHaveAttribute("aria-pressed", "true");
  await other.button("Recent").click();
  await expect(other.page.getByRole("button", { name: /^Sums Demo/ })).toHaveCount(1);
});

test("the parser that follows the cursor ends up where the author left it", async ({ app }) => {
  const settings = { topDown: "cursor" };
  const grammar = "S -> if E then S | go\nE -> id | ( E )";
  await app.page.goto(app.site + pack({ grammar, view: { workspace: "top-down" }, settings }));
  const tree = (it: Playground) =>
    it.page.locator(".panel-cursor-tree .node:not(.leaving) text").allTextContents();
  const sorted = async (it: Playground) => (await tree(it)).toSorted();
  await expect(region(app, "Moves").locator(".now")).toContainText("Suspend");
  await record(app);
  await app.page.keyboard.press("Enter");
  // The player lets the parser see each move, so the author's must have seen each too.
  for (const key of [..."if id then go", ...Array(10).fill("ArrowLeft"), ..."( ", "End"]) {
    await app.page.keyboard.press(key);
    await idle(app);
  }
  const [text, nodes] = [await app.input.innerText(), await sorted(app)];
  expect(nodes).toContain("(");
  await app.button("Finish").click();

  const other = await openShared(app, "Copy link");
  await other.button("Next caption").click();
  await expect(other.button("Next caption")).toBeDisabled();
  await expect.poll(() => other.input.innerText()).toBe(text);
  await expect.poll(() => sorted(other)).toEqual(nodes);
  await other.button("Start of the demo").click();
  await other.page.getByRole("slider", { name: "Place in the demo" }).press("End");
  await expect(other.button("Next caption")).toBeDisabled();
  await expect.poll(() => other.input.innerText()).toBe(text);
  await expect.poll(() => sorted(other)).toEqual(nodes);
});

test("a recording that is interrupted is kept under Recent", async ({ app }) => {
  await app.open("S -> a S | a", "a");
  await record(app);
  await app.page.keyboard.type("One more\n a");
  await app.page.goto(`${app.site}#grammar=S%20-%3E%20b&input=b`);
  await expect(app.page.getByRole("alert")).toContainText("kept under Recent");
  await app.button("Recent").click();
  await app.page.getByRole("button", { name: /Demo ·/ }).click();
  await app.button("Next caption").click();
  await expect(app.input).toHaveText("a a");
  await expect(app.button("Next caption")).toBeDisabled();
});

test("a recording that outgrows a link stops, and keeps what came before", async ({ app }) => {
  await app.open("S -> a S | a", "a");
  await record(app);
  await app.page.keyboard.type("One more\n a");
  const file = { name: "long.txt", mimeType: "text/plain", buffer: Buffer.alloc(4_000_000, "\n") };
  await app.page.locator(".pane-input [type=file]").setInputFiles(file);
  await expect(app.page.getByText("cannot hold more than 4 MB")).toBeVisible();
  await app.button("Finish").click();
  await app.button("Done").click();
  await app.button("Next caption").click();
  await expect(app.input).toHaveText("a a");
});

test("a damaged demo says so, and its scene and its good steps still open", async ({ app }) => {
  const typing = (at: number) => ({
    actions: [{ in: "input", edits: [{ from: at, to: at, insert: " a" }] }],
  });
  const demo = { steps: [typing(1), typing(9)] };
  await openDemo(app, pack({ grammar: "S -> a S | a", input: "a", demo }));
  await expect(app.page.getByRole("alert")).toContainText("step 2 does not fit its input");
  await app.button("Play the demo").click();
  await expect(app.input).toHaveText("a a");
  const other = await openShared(app);
  await expect(other.page.getByRole("alert")).toContainText("plays up to step 1");
});

test("a note stays text, and stays through edits and in links", async ({ app }) => {
  await app.open("S -> a", "a");
  await teach(app, "Title and note");
  await app.page.getByLabel("Title", { exact: true }).fill("Homework <img src=x>");
  await app.page.getByLabel("Note", { exact: true }).fill("Make `a a` a sentence.");
  await app.page.keyboard.press("Escape");
  await app.type(app.input, "a a");
  const other = await openShared(app);
  const note = other.page.getByRole("region", { name: "Note" });
  await expect(note.getByRole("heading")).toHaveText("Homework <img src=x>");
  await expect(note.locator("code")).toHaveText("a a");
  await expect(other.input).toHaveText("a a");
  await other.button("Close the note").click();
  await expect(note).toHaveCount(0);
});

test("a note is kept when the browser closes its dialog", async ({ app }) => {
  await app.open("S -> a", "a");
  await teach(app, "Title and note");
  await app.page.getByLabel("Note", { exact: true }).fill("Due on Friday");
  await app.page.getByRole("dialog").evaluate((dialog) => dialog.requestClose());
  await expect(region(app, "Note")).toContainText("Due on Friday");
});

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 390],
] as const) {
  test(`demos pass axe and fit, ${colorScheme} and ${width} px wide`, async ({ app }) => {
    await app.page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await app.page.setViewportSize({ width, height: 768 });
    async function check() {
      await expect(app.page.locator(".grammar-verdict")).toContainText("ambiguous");
      await expect(app.page.locator(".stale, .outdated")).toHaveCount(0);
      await expectAccessible(app.page);
      await expectWidth(app.page, width);
    }
    await openDemo(app);
    await check();
    await app.button("Edit").click();
    await expect(app.page.getByRole("dialog")).toBeVisible();
    await check();
    await app.button("Record more").click();
    await expect(caption(app)).toBeFocused();
    await check();
  });
}

test("on a phone, a demo leaves the page where the viewer has scrolled it", async ({ app }) => {
  await app.page.setViewportSize({ width: 390, height: 700 });
  await openDemo(app);
  await expect(app.list(3).first()).toBeAttached();
  expect(await app.page.evaluate(() => scrollY)).toBe(0);
  await app.page.evaluate(() => scrollTo(0, 700));
  const top = async () => (await app.dag.boundingBox()).y;
  const before = await top();
  await app.page.keyboard.press("PageDown");
  await expect(app.status).toHaveText(/^Accepted · 2 trees/);
  await expect(app.list(5).first()).toBeAttached();
  expect(Math.abs((await top()) - before)).toBeLessThan(60);
  await expect(bar(app)).toBeInViewport();
});

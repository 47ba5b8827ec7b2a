/** Incremental parsing on the page, and work that is large or never ends. */

import { expect, type Playground, test } from "./playground";

async function openFile(app: Playground, text: string): Promise<void> {
  const file = { name: "input.txt", mimeType: "text/plain", buffer: Buffer.from(text) };
  const chooser = app.page.waitForEvent("filechooser");
  await app.button("Open an input file").click();
  await (await chooser).setFiles(file);
}

async function press(app: Playground, ...keys: string[]): Promise<void> {
  for (const key of keys) await app.input.press(key);
}

test("dag and text show reused, rebuilt and new apart, and the status counts them", async ({
  app,
}) => {
  await app.open("L -> L , x | x", "x , x");
  await press(app, "End");
  await app.page.keyboard.insertText(" , x");
  await expect(app.status).toHaveText(/\d+% of nodes reused · \d tokens? relexed · [<\d.]+ ms/);
  await expect(app.input.locator(".mark-new")).toHaveText([",", "x"]);
  await expect(app.input.locator(".mark-reused").first()).toHaveText("x");
  await expect.poll(() => app.labels(".node-token.age-new")).toBe(", x");
  await expect(app.dag.locator(".node-production.age-reused")).not.toHaveCount(0);
  await expect(app.dag.locator(".node-production.age-rebuilt")).not.toHaveCount(0);
});

test("the semicolon of a (b); is deleted and typed again, and the edit replays", async ({
  app,
}) => {
  await app.open();
  await app.openExample("Declaration or call?");
  await press(app, "ControlOrMeta+Home", "ArrowDown", "End", "Backspace");
  await expect(app.status).toHaveText(/^Rejected/);
  await press(app, ";");
  await expect(app.status).toHaveText(/^Accepted · 2 trees/);
  await app.button("Last edit").click();
  const stream = app.stack.getByRole("list", { name: "Stream of subtrees" }).getByRole("listitem");
  await expect(stream.filter({ hasText: "shifted whole" })).toHaveText([/i = 1;/, /j = 2;/]);
  await expect(stream.filter({ hasText: "broken down: changed" })).not.toHaveCount(0);
  await expect(stream.filter({ hasText: "built non-deterministically" })).not.toHaveCount(0);
  await app.button("First step").click();
  await app.stepUntil(/over i = 1; is unchanged and fits here, so it is shifted whole/);
  await expect(app.stack.locator(".pill.edge-reused")).toHaveCount(1);
  await app.stepUntil(/reduce type → ID or reduce func → ID, so the stack forks/);
  await app.stepUntil(/choice point/);
});

test("an edit that breaks the syntax is marked, and the rest of the dag stays", async ({ app }) => {
  await app.open();
  await app.openExample("JSON");
  await press(app, "Home", ...Array.from('{"n": [1', () => "ArrowRight"), ":");
  await expect(app.status).toHaveText(/^Rejected/);
  await expect(app.input.locator(".mark-unincorporated")).toHaveText([":"]);
  await expect(app.dag.locator(".node-isolated")).toHaveCount(1);
  await expect.poll(() => app.labels(".node-production")).toContain("object");
  await press(app, "Backspace");
  await expect(app.status).toHaveText(/^Accepted/);
  await expect(app.input.locator(".mark-unincorporated")).toHaveCount(0);
});

test("a long input with errors leaves the grammar four lines, and the first error in sight", async ({
  app,
}) => {
  await app.open();
  await app.openExample("C11");
  await app.input.fill("int f(void) { return 1 + ; }\n".repeat(12));
  await expect(app.status).toContainText("12 errors");
  await expect(app.page.locator(".grammar-verdict")).toContainText("ambiguous");
  const lines = (scroller: Element) =>
    scroller.clientHeight / Number.parseFloat(getComputedStyle(scroller).lineHeight);
  const grammar = app.page.locator(".pane-grammar .cm-scroller");
  await expect.poll(() => grammar.evaluate(lines)).toBeGreaterThan(4);
  const errors = app.page.getByRole("list", { name: "errors" }).getByRole("listitem");
  await expect(errors.first()).toBeInViewport({ ratio: 0.95 });
  await expect(app.button("A missing ;")).toBeInViewport({ ratio: 0.95 });
});

test("in a 1 MB file the views follow the cursor, and a key sends only itself", async ({ app }) => {
  await app.page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (this: Worker, message: unknown) {
      const { dataset } = document.documentElement;
      dataset.sent = String(
        Math.max(
          Number(dataset.sent ?? 0),
          JSON.stringify(message, (_, it) => (typeof it === "bigint" ? 0 : it)).length,
        ),
      );
      post.call(this, message);
    };
  });
  await app.open();
  await app.openExample("JSON");
  const rows = Array.from({ length: 32_000 }, (_, id) => `{"id": ${id}, "tags": [true, null]}`);
  await openFile(app, `[\n${rows.join(",\n")},\n12345]`);
  await expect.poll(() => app.labels(".node-token")).toContain('"id" : 0');
  await expect(app.status).toHaveText(/^Accepted · 1 tree 448,003 tokens/);
  await press(app, "ControlOrMeta+End", "ArrowLeft");
  await expect(app.earley.locator("h3 code", { hasText: "12345" })).toBeVisible();

  const root = app.page.locator("html");
  await root.evaluate((it) => it.removeAttribute("data-sent"));
  await app.input.pressSequentially("678");
  await expect.poll(() => app.labels(".node-token")).toContain("12345678");
  await expect(app.stack.locator(".heading", { hasText: "12345678" })).toBeInViewport();
  await expect(app.earley.locator("h3 code", { hasText: "12345678" })).toBeInViewport();
  await expect(app.status).toHaveText(
    /^Accepted · 1 tree 99\.9% of nodes reused · \d tokens? relexed/,
  );
  expect(Number(await root.getAttribute("data-sent"))).toBeLessThan(1000);
  expect(await app.dag.locator(".node:not(.leaving)").count()).toBeLessThan(200);
});

test("stepping on past the window of a long input moves the window", async ({ app }) => {
  const words = Array.from({ length: 200 }, (_, i) => `w${i}`);
  await app.open("S -> S W | W\n%token W /w[0-9]+/", words.join(" "));
  await press(app, "ControlOrMeta+Home");
  await expect(app.stack.locator(".heading").first()).toHaveText("start");
  await app.button("First step").click();
  for (const word of words.slice(0, 40)) {
    await app.button("Next token").click();
    await expect(app.stack.locator(".heading.current")).toHaveText(word);
  }
});

test("a runaway parse does not stop the typing, and gives way to a better grammar", async ({
  app,
}) => {
  await app.open("S -> S x | x", "x ".repeat(1500));
  await app.type(app.grammar, "S -> S S S | S S | x");
  await expect(app.stack.locator(".banner")).toBeVisible();
  await press(app, "ControlOrMeta+End");
  await app.input.pressSequentially("still typing");
  await expect(app.input).toContainText("still typing");
  await app.type(app.grammar, "S -> S x | x | S still typing");
  await expect(app.status).toHaveText(/^Accepted · 1 tree/);
  await expect(app.page.locator(".banner")).toHaveCount(0);
});

test("a table that passes its limit says so, and Earley goes on without it", async ({ app }) => {
  // The automaton has to remember the last 18 tokens.
  await app.open("S -> a", "b a a a a a a a a a a a a a a a a a a");
  await app.grammar.fill(`S -> a S | b S | b A0\n${chain(18)}`);
  await expect(app.stack.getByRole("alert")).toContainText("limit of");
  await expect(app.status).toHaveText("Not parsed");
  await expect(app.earley.locator(".item.accepting")).toHaveCount(1);
});

test("an Earley that runs away leaves the other views alone, and comes back", async ({ app }) => {
  await app.open("S -> a S | a", "a");
  await app.earley.getByLabel("Leo", { exact: true }).uncheck();
  await openFile(app, "a\n".repeat(20_000));
  // Lists are made only as far as the cursor.
  await press(app, "ControlOrMeta+End");
  await expect(app.earley.locator(".banner")).toBeVisible();
  await press(app, "b");
  await expect(app.status).toHaveText(/^Rejected/);
  await press(app, "Backspace");
  await expect(app.status).toHaveText(/^Accepted · 1 tree/);
  await expect(app.page.locator(".panel-body.stale")).toHaveCount(1);
  await app.earley.getByLabel("Leo", { exact: true }).check();
  await expect(app.page.locator(".panel-body.stale")).toHaveCount(0);
  await expect(app.earley.locator(".step-leo").first()).toBeVisible();
});

function chain(length: number): string {
  const rule = (i: number) => `A${i} -> a A${i + 1} | b A${i + 1}`;
  return [...Array.from({ length }, (_, i) => rule(i)), `A${length} -> ε`].join("\n");
}

test("a file that is not text is refused, and the input stays", async ({ app }) => {
  await app.open();
  const buffer = Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1");
  const file = { name: "a.png", mimeType: "image/png", buffer };
  await app.page.locator(".pane-input [type=file]").setInputFiles(file);
  await expect(app.page.getByRole("alert")).toContainText("a.png was not opened");
  await expect(app.input).toHaveText("id + id * id");
});

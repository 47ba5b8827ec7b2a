/** Grammars as people bring them: guesses and their other readings, links and files. */

import { readFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { expect, test } from "./playground";
import { reload } from "./support";

test("a guess is reported under the editor, and its other reading is one click away", async ({
  app,
}) => {
  await app.open("Exercise 2\nS -> a S | e", "a a");
  const warnings = app.page.getByRole("list", { name: "warnings" });
  await expect(warnings).toContainText(/passed over.*e is read as a terminal/);
  await expect(app.status).toHaveText(/^Rejected/);
  await app.button("Make it ε").click();
  await expect(app.grammar).toContainText("S -> a S | ε");
  await expect(app.status).toHaveText(/^Accepted/);
});

test("a notation that was chosen lasts until another grammar replaces the text", async ({
  app,
}) => {
  await app.open("list -> x { , x }", "x , x");
  await expect(app.status).toHaveText(/^Accepted/);
  await app.button("Read as textbook").click();
  await expect(app.status).toHaveText(/^Rejected/);
  await app.grammar.fill("S → x,S | xS | x");
  await expect(app.page.getByLabel("Notation")).toContainText("letters (auto)");
});

const LINKED = '"S" -> epsilon "S" | . # ε >>>';
const BASE64 = Buffer.from(LINKED).toString("base64");

test("Grammophone's query string opens its grammar", async ({ app }) => {
  await app.page.goto(`${app.site}?s=${BASE64}`);
  await expect(app.grammar).toHaveText(LINKED);
  await app.type(app.input, "epsilon epsilon");
  await expect(app.status).toHaveText(/^Accepted/);
  await reload(app);
  await expect(app.page.getByLabel("Notation")).toHaveValue("grammophone");
  await expect(app.input).toHaveText("epsilon epsilon");
});

test("a pasted Grammophone link replaces the grammar, unless it is damaged", async ({ app }) => {
  await app.open("S -> mine", "epsilon");
  const paste = async (text: string) => {
    await app.page.evaluate((it) => navigator.clipboard.writeText(it), text);
    await app.grammar.press("ControlOrMeta+v");
  };
  await paste("https://example.org/grammophone/?s=UyAtPiD/");
  await expect(app.page.getByRole("alert")).toContainText("damaged");
  await expect(app.grammar).toHaveText("S -> mine");
  await paste(`https://example.org/grammophone/?s=${BASE64}`);
  await expect(app.grammar).toHaveText(LINKED);
  await expect(app.status).toHaveText(/^Accepted/);
});

test("files are opened in any encoding, and a refusal leaves the text alone", async ({ app }) => {
  await app.open("S -> mine");
  const open = (pane: string, buffer: Buffer) =>
    app.page
      .locator(`.pane-${pane} [type=file]`)
      .setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer });
  await open("grammar", Buffer.from("\uFEFF%token É\r\n%%\r\ns: É { go(); } s | ;", "utf16le"));
  await expect(app.page.getByLabel("Notation")).toContainText("yacc (auto)");
  await open("input", Buffer.from("É\rÉ", "latin1"));
  await expect(app.page.getByRole("alert")).toContainText("read as windows-1252");
  await expect(app.status).toHaveText(/^Accepted/);
  await open("grammar", Buffer.alloc(2 ** 21 + 1, "a"));
  await expect(app.page.getByRole("alert")).toContainText("over the limit of 2 MB");
  await open("input", Buffer.alloc(2 ** 24 + 1, "a"));
  await expect(app.page.getByRole("alert")).toContainText("over the limit of 16 MB");
  await expect(app.status).toHaveText(/^Accepted/);
});

test("dropped files go to their editors, and the work before them is kept", async ({ app }) => {
  await app.open();
  await app.type(app.grammar, "S -> mine");
  const drop = async (place: Locator, files: [string, string][]) => {
    const dataTransfer = await app.page.evaluateHandle((all) => {
      const transfer = new DataTransfer();
      for (const [name, text] of all) transfer.items.add(new File([text], name));
      return transfer;
    }, files);
    await place.dispatchEvent("drop", { dataTransfer });
  };
  await drop(app.dag, [
    ["in.txt", "a a"],
    ["list.bnf", "\uFEFFS -> a S\r\n| a"],
  ]);
  await expect(app.input).toHaveText("a a");
  await expect(app.status).toHaveText(/^Accepted/);
  await drop(app.input, [["other.txt", "b"]]);
  await expect(app.input).toHaveText("b");
  await app.button("Recent").click();
  await expect(app.page.locator("#recent")).toContainText("S -> mine");
});

test("the grammar is downloaded for Bison", async ({ app }) => {
  await app.open("%token N /[0-9]+/\nlist = N ++ ',' ;");
  await app.button("Download the grammar").click();
  const [file] = await Promise.all([
    app.page.waitForEvent("download"),
    app.button(/^As yacc/).click(),
  ]);
  expect(file.suggestedFilename()).toBe("grammar.y");
  expect(readFileSync(await file.path(), "utf8")).toContain("// %token N /[0-9]+/");
});

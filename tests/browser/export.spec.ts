/** Every view's exports: DOT goes to Graphviz, and SVG is opened by itself. */

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { instance } from "@viz-js/viz";
import { expect, type Playground, test } from "./playground";

const NAMES = ["<img onerror=x>", "__proto__", "=1+1"];
const HOSTILE = `S -> '<img onerror=x>' __proto__\n__proto__ -> '=1+1' | ε`;
const SUMS = "E -> E + E | E * E | id";

/** Saves one of a panel's files, and gives its path. */
async function save(app: Playground, panel: string, format: string, subject = ""): Promise<string> {
  const { page } = app;
  const region = page.getByRole("region", { name: panel, exact: true });
  await expect(region.locator(".panel-body > :not(.empty)").first()).toBeVisible();
  await region.getByRole("button", { name: "Export" }).click();
  const group = page.getByRole("dialog").getByRole("group", { name: subject });
  const saving = page.waitForEvent("download");
  await group
    .getByRole("button", { name: `Save ${format}` })
    .first()
    .click();
  const file = await saving;
  const path = test.info().outputPath(file.suggestedFilename());
  await file.saveAs(path);
  await page.keyboard.press("Escape");
  return path;
}

const read = async (...what: Parameters<typeof save>) => readFileSync(await save(...what), "utf8");

async function drawnByGraphviz(dot: string) {
  const result = (await instance()).render(dot, { format: "svg" });
  // This build of Graphviz has no fonts, and says so when it measures a sign such as →.
  expect(result.errors.filter(({ message }) => !/width of non-ASCII/.test(message))).toEqual([]);
  const svg = result.output ?? "";
  const count = (kind: string) => svg.split(`class="${kind}"`).length - 1;
  return { svg, nodes: count("node"), edges: count("edge") };
}

const GRAPHS = [
  ["Parse dag", ["Parse"]],
  ["Graph-structured stack", ["Parse"]],
  ["Automaton", ["Bottom-up"]],
  ["Parse tree", ["Top-down"]],
  ["Transition diagrams", ["Top-down"]],
  ["Editor's tree", ["Top-down", "Follow the cursor"]],
  ["Completions", ["Fragment"]],
] as const;

for (const [panel, buttons] of GRAPHS) {
  test(`${panel} as DOT, SVG and PNG, with symbols kept as text`, async ({
    app,
    page,
    browser,
  }) => {
    await page.emulateMedia({ colorScheme: "dark" });
    await app.open(HOSTILE, "<img onerror=x> =1+1");
    for (const button of buttons) await app.button(button).click();
    if (panel === "Completions") {
      await page.getByRole("textbox", { name: "Fragment" }).fill("=1+1");
      await expect(page.locator(".completions mark").first()).toHaveText("=1+1");
    }
    const drawn = await drawnByGraphviz(await read(app, panel, "DOT"));
    for (const name of ["&lt;img onerror", "__proto__", "=1+1"]) expect(drawn.svg).toContain(name);

    const alone = await browser.newPage();
    await alone.goto(pathToFileURL(await save(app, panel, "SVG")).href);
    await expect(alone.locator("parsererror, img, script, [onerror]")).toHaveCount(0);
    const { labels, width, height } = await alone.evaluate(() => ({
      labels: [...document.querySelectorAll("text")].map((it) => ({
        text: it.textContent,
        fill: getComputedStyle(it).fill,
        box: it.getBoundingClientRect().toJSON(),
      })),
      ...document.documentElement.getBoundingClientRect().toJSON(),
    }));
    for (const name of NAMES)
      expect(labels.map((it) => it.text).join()).toContain(name.slice(0, 10));
    const places = new Set(labels.map(({ box }) => `${box.left + box.right} ${box.top}`));
    expect(places.size, "no label lies on another").toBe(labels.length);
    for (const { box, fill } of labels) {
      expect(box.left >= 0 && box.top >= 0 && box.right <= width && box.bottom <= height).toBe(
        true,
      );
      expect(fill, "the dark theme's ink").not.toBe("rgb(232, 236, 244)");
    }
    await alone.close();

    const png = readFileSync(await save(app, panel, "PNG"));
    expect(png.toString("latin1", 1, 4)).toBe("PNG");
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([3 * width, 3 * height]);
    if (/tree|dag|Completions/.test(panel)) {
      expect(await read(app, panel, "LaTeX")).toMatch(/begin\{forest\}.*\{=1\+1\}.*end\{forest\}/s);
    }
  });
}

test("each table and trace as Markdown, CSV and LaTeX", async ({ app }) => {
  await app.open(HOSTILE, "<img onerror=x> =1+1");
  for (const [buttons, panel, row] of [
    [["Parse"], "Earley items", `"2","'=1+1","__proto__ → =1+1 •","1","scanner"`],
    [["Grammar"], "Sets", `"__proto__","yes","{ =1+1 ε }","{ $ }"`],
    [["Bottom-up"], "LR table", `"State","<img onerror=x>","'=1+1","$","S","__proto__"`],
    [[], "Shift/reduce trace", `"0 <img onerror=x> 2","'=1+1 $","shift 4"`],
    [["Top-down"], "LL(1) table", `"__proto__","","__proto__ → =1+1","__proto__ → ε"`],
    [[], "Trace", `"__proto__ $","'=1+1 $","Predict __proto__ → =1+1"`],
    [["Derivation"], "Derivation", `"2","<img onerror=x> =1+1","__proto__ → =1+1"`],
    [["Follow the cursor"], "Moves", `"Queue","Move"`],
  ] as const) {
    for (const button of buttons) await app.button(button).click();
    expect((await read(app, panel, "CSV")).replace("\ufeff", "").split("\r\n")).toContain(row);
    expect(await read(app, panel, "Markdown")).toContain("\\_\\_proto\\_\\_");
    expect(await read(app, panel, "LaTeX")).toContain("\\symbol{95}proto\\symbol{95}");
  }
});

/** A forest as `[E[id]]`. */
const brackets = (latex: string) =>
  latex.replace(/^[%\\].*$/gm, "").replace(/\\texttt|[{}\s]/g, "");

test("the dag has every reading, and the tree is the lit one", async ({ app }) => {
  await app.open(SUMS, "id + id * id");
  const { nodes, edges } = await drawnByGraphviz(await read(app, "Parse dag", "DOT"));
  expect([nodes, edges]).toEqual([13, 17]);
  const first = brackets(await read(app, "Parse dag", "LaTeX"));
  await app.button("Next tree").click();
  await expect(app.dag).toContainText("2 of 2");
  expect([first, brackets(await read(app, "Parse dag", "LaTeX"))].sort()).toEqual([
    "[E[E[E[id]][+][E[id]]][*][E[id]]]",
    "[E[E[id]][+][E[E[id]][*][E[id]]]]",
  ]);
});

test("a tree goes round a cycle as often as the lit one does", async ({ app }) => {
  await app.open("S -> S | '('", "(");
  await app.button("Next tree").click();
  await app.button("Next tree").click();
  await expect(app.dag).toContainText("3 of");
  expect(brackets(await read(app, "Parse dag", "LaTeX"))).toBe("[S[S[S[(]]]]");
});

test("a large table and automaton are exported whole, and can be copied", async ({ app, page }) => {
  await app.open(`S -> ${"a ".repeat(200)}`, "a");
  await app.button("Bottom-up").click();
  expect((await read(app, "LR table", "CSV")).trim().split("\n")).toHaveLength(203);
  expect((await drawnByGraphviz(await read(app, "Automaton", "DOT"))).nodes).toBe(202);
  await page
    .getByRole("region", { name: "LR table" })
    .getByRole("button", { name: "Export" })
    .click();
  await app.button("Copy Markdown").first().click();
  await expect(page.getByRole("dialog")).toContainText("Markdown copied.");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("| 1 |  | acc |  |");
});

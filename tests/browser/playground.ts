/**
 * The page as the tests see it. The built site is served from a sub-folder, and a test fails if
 * the page throws, logs an error, or asks for anything outside that folder.
 */

import { fileURLToPath } from "node:url";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { deflateSync, strToU8 } from "fflate";
import { preview } from "vite";

/** The fragment of a shared link, written without the page's own code. */
export const pack = (scene: object) =>
  `#v1=${Buffer.from(deflateSync(strToU8(JSON.stringify(scene)))).toString("base64url")}`;

export class Playground {
  readonly page: Page;
  readonly site: string;
  readonly grammar: Locator;
  readonly input: Locator;
  readonly status: Locator;
  readonly dag: Locator;
  readonly stack: Locator;
  readonly earley: Locator;
  readonly sentence: Locator;

  constructor(page: Page, site: string) {
    this.page = page;
    this.site = site;
    this.grammar = page.getByRole("textbox", { name: "Grammar" });
    this.input = page.getByRole("textbox", { name: "Input" });
    this.status = page.getByRole("status");
    this.dag = page.getByRole("region", { name: "Parse dag" });
    this.stack = page.getByRole("region", { name: "Graph-structured stack" });
    this.earley = page.getByRole("region", { name: "Earley items" });
    this.sentence = page.locator(".sentence");
  }

  /** Opens the first visit's scene, or a written link. */
  async open(grammar?: string, input = ""): Promise<void> {
    const link = `#grammar=${encodeURIComponent(grammar ?? "")}&input=${encodeURIComponent(input)}`;
    await this.page.goto(this.site + (grammar === undefined ? "" : link));
    await expect(this.status).toHaveText(/^(Accepted|Rejected)/);
  }

  async openExample(title: string): Promise<void> {
    await this.button("Examples").click();
    await this.page.getByRole("navigation").getByText(title, { exact: true }).click();
    await expect(this.page.getByRole("complementary")).toContainText(title);
  }

  /** Replaces an editor's text, key by key. */
  async type(editor: Locator, text: string): Promise<void> {
    await editor.press("ControlOrMeta+a");
    await editor.press("Backspace");
    await editor.pressSequentially(text);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Steps on until the sentence matches. */
  async stepUntil(sentence: RegExp): Promise<void> {
    const next = this.button("Next step");
    while (!sentence.test(await this.sentence.innerText())) {
      expect(await next.isEnabled(), `no step says ${sentence}`).toBe(true);
      await next.click();
    }
  }

  /** The labels of the dag's nodes of one kind, from left to right. */
  async labels(selector: string): Promise<string> {
    const nodes = this.dag.locator(`${selector}:not(.leaving) text:not(.caption)`);
    const placed = await nodes.evaluateAll((all) =>
      all.map((it) => ({ x: it.getBoundingClientRect().x, text: it.textContent })),
    );
    placed.sort((a, b) => a.x - b.x);
    return placed.map(({ text }) => text).join(" ");
  }

  list(number: number): Locator {
    return this.earley.getByRole("list", { name: `List ${number}`, exact: true }).locator(".item");
  }
}

export const test = base.extend<{ app: Playground }, { site: string }>({
  site: [
    async ({ browserName: _ }, use) => {
      const root = fileURLToPath(new URL("../../web", import.meta.url));
      const server = await preview({
        root,
        base: "/courses/parsing/",
        appType: "mpa",
        preview: { port: 0 },
      });
      await use(server.resolvedUrls?.local[0] ?? "");
      await server.close();
    },
    { scope: "worker" },
  ],
  app: async ({ page, context, site }, use) => {
    const faults: string[] = [];
    context.on("request", (request) => {
      if (!request.url().startsWith(site) && !request.url().startsWith("data:")) {
        faults.push(`asked for ${request.url()}`);
      }
    });
    context.on("weberror", (error) => faults.push(String(error.error().stack)));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await use(new Playground(page, site));
    expect(faults).toEqual([]);
  },
});

export { expect };

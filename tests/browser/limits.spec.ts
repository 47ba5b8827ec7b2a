/** Nothing freezes the page: long work, limits, crashes and hostile text. */

import { constants, deflateRawSync } from "node:zlib";
import { explodingLr1 } from "../generated";
import { expect, type Playground, test } from "./playground";
import { idle, reload } from "./support";

const CUBIC = "S -> S S S | x | ε";
const link = (grammar: string, input = "", more = "") =>
  `#grammar=${encodeURIComponent(grammar)}&input=${encodeURIComponent(input)}${more}`;

/** A worker that has reported much work never gives its answer, however fast the machine is. */
async function holdLongWork(app: Playground): Promise<void> {
  const hold = () => {
    const post = self.postMessage.bind(self);
    let isLong = false;
    self.postMessage = (message, ...rest) => {
      isLong ||= message.progress?.used > 100_000;
      if (!isLong || message.progress) post(message, ...rest);
    };
  };
  await app.page.route("**/assets/main-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${hold})();${await response.text()}` });
  });
}

test("long work shows its progress, can be stopped, and opens paused the next time", async ({
  app,
}) => {
  await holdLongWork(app);
  await app.page.goto(app.site + link(CUBIC, "x ".repeat(5000)));
  await expect(app.dag).toContainText(/Working….*derivations in the parse forest, of at most/);
  await app.dag.getByRole("button", { name: "Stop" }).click();
  await expect(app.status).toHaveText("Stopped");

  await app.page.reload();
  await expect(app.page.getByRole("alert")).toContainText("did not finish last time");
  await expect(app.status).toHaveText("Paused");
  expect(app.page.workers()).toEqual([]);
  await app.input.fill("x");
  await app.button("Run").click();
  await expect(app.status).toHaveText(/^Accepted · infinitely many/);
  await reload(app);
  await expect(app.status).toHaveText(/^Accepted/);
});

test("a link that was left while it ran opens paused in another tab", async ({ app }) => {
  const address = app.site + link(CUBIC, "x ".repeat(5000));
  await holdLongWork(app);
  await app.page.goto(address);
  await expect(app.status).toHaveText("Parsing…");
  await app.openExample("JSON");
  await expect(app.status).toHaveText(/^Accepted/);
  const other = await app.page.context().newPage();
  await other.goto(address);
  await expect(other.getByRole("status")).toHaveText("Paused");
});

test("a trap restarts the worker with a message", async ({ app }) => {
  await app.open("S -> a S | a", "a");
  // A trap in the first view's wasm only means that the whole is needed, which an edit brings.
  await app.input.pressSequentially("a");
  await expect(app.status).toHaveText(/relexed/);
  await expect(app.list(2).first()).toBeVisible();
  await idle(app);
  for (const worker of app.page.workers()) {
    await worker.evaluate(() => {
      performance.now = () => {
        throw new WebAssembly.RuntimeError("unreachable");
      };
    });
  }
  await app.input.pressSequentially("a");
  await expect(app.dag.getByRole("alert")).toContainText("was restarted");
  await app.dag.getByRole("button", { name: "Try again" }).click();
  await expect(app.status).toHaveText(/^Accepted/);
  await expect(app.input).toHaveText("aaa");
});

test("an exploding automaton names its limit, and the other tables still work", async ({ app }) => {
  await app.page.goto(app.site + link(explodingLr1(18), "", "&workspace=bottom-up"));
  await app.button("LR(1)").click();
  const automaton = app.page.getByRole("region", { name: "Automaton", exact: true });
  await expect(automaton).toContainText(/more than the limit of [\d,]+ LR states/);
  await app.button("LALR(1)").click();
  await expect(automaton.locator(".lr-state").first()).toBeVisible();
});

test("an exploding pattern and too many rules name their limits", async ({ app }) => {
  await app.open();
  const errors = app.page.getByRole("list", { name: "errors" });
  await app.grammar.fill("%token a /[ab]*a[ab]{40}/\nS -> a");
  await expect(errors).toContainText("bytes for the automaton of the tokens");
  await app.grammar.fill(`S -> ${Array.from({ length: 20_001 }, (_, n) => n).join("|")}`);
  await expect(errors).toContainText("20,000 rules");
});

test("a link that unpacks to gigabytes, or is from a newer version, says so", async ({ app }) => {
  await app.open("S -> mine", "mine");
  // Blocks that do not end the stream can be repeated: each of these is a megabyte of spaces.
  const block = deflateRawSync(Buffer.alloc(2 ** 20, " "), { finishFlush: constants.Z_FULL_FLUSH });
  const bomb = Buffer.concat(Array(1100).fill(block)).toString("base64url");
  for (const [fragment, message] of [
    [`#v1=${bomb}`, "more than 4 MB"],
    ["#v2=abc", "newer version"],
  ] as const) {
    await app.page.goto(app.site + fragment);
    await expect(app.page.getByRole("alert")).toContainText(message);
    await expect(app.grammar).toHaveText("S -> mine");
  }
});

test("hostile names stay text in every workspace", async ({ app }) => {
  const [image, input] = [
    "<img src=x onerror=alert(1)>",
    "<img src=x onerror=alert(1)> =1+1 constructor",
  ];
  await app.open(
    `__proto__ -> '${image}' toString\ntoString -> '=1+1' constructor | '=1+1' '</script>'`,
    input,
  );
  await expect(app.status).toHaveText(/^Accepted/);
  const tabs = app.page.getByRole("navigation", { name: "Workspaces" }).getByRole("button");
  for (const tab of await tabs.all()) {
    await tab.click();
    await expect(app.page.locator(".workspace")).toBeVisible();
    if (/^(Parse|Grammar|Top-down|Bottom-up)$/.test(await tab.innerText())) {
      await expect(app.page.locator(".workspace")).toContainText(/__proto__/);
      await expect(app.page.locator(".workspace")).toContainText(/<img/);
    }
    await expect(app.page.locator("main img:not(.cm-widgetBuffer), main script")).toHaveCount(0);
  }
});

test("the policy forbids inline code, inline styles and eval", async ({ page, site }) => {
  await page.route("**/probe.js", (route) =>
    route.fulfill({ contentType: "text/javascript", body: 'new Function("")' }),
  );
  await page.goto(site);
  await expect(page.getByRole("status")).toHaveText(/^Accepted/);
  const violations = await page.evaluate(
    () =>
      new Promise<string[]>((resolve) => {
        const found: string[] = [];
        document.addEventListener("securitypolicyviolation", (it) => {
          if (found.push(`${it.effectiveDirective} ${it.blockedURI}`) === 3) resolve(found.sort());
        });
        const add = (tag: string, fields: object) =>
          document.head.append(Object.assign(document.createElement(tag), fields));
        add("script", { textContent: "document.title = 'ran'" });
        add("style", { textContent: "body { display: none }" });
        add("script", { src: "probe.js" });
      }),
  );
  expect(violations).toEqual([
    "script-src eval",
    "script-src-elem inline",
    "style-src-elem inline",
  ]);
});

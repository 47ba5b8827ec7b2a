/** A worker that really runs out of memory. The browser is started with little to give. */

import args from "./chromium.json" with { type: "json" };
import { expect, test } from "./playground";

const little = [...args, "--js-flags=--wasm-max-mem-pages=512"];
const { PARSESCOPE_CHROMIUM: executablePath } = process.env;
test.use({ launchOptions: { args: little, ...(executablePath && { executablePath }) } });

test("a lack of memory restarts the worker with a message", async ({ page, site }) => {
  await page.goto(`${site}#grammar=S%20-%3E%20S%20S%20%7C%20x&input=${"x".repeat(2000)}`);
  const dag = page.getByRole("region", { name: "Parse dag" });
  await expect(dag.getByRole("alert")).toContainText("ran out of memory");
  await page.getByRole("textbox", { name: "Input" }).fill("xxx");
  await expect(page.getByRole("status")).toHaveText(/^Accepted · 2 trees/);
});

/** What a key costs the browser, counted in elements and layers. */

import { expect, test } from "./playground";
import { idle } from "./support";

test("a key restyles a small part of a full page, whichever styles have been loaded", async ({
  app,
  browser,
}) => {
  await app.open();
  for (const title of ["Predictive parsing", "Shift and reduce", "Work it out yourself", "C11"]) {
    await app.openExample(title);
    await expect(app.page.locator(".views > .panel").first()).toBeVisible();
  }
  await expect(app.earley.locator(".item.accepting")).toHaveCount(1);
  await app.input.press("ControlOrMeta+End");
  await idle(app);

  await browser.startTracing(app.page, { categories: ["devtools.timeline"] });
  await app.input.press("Backspace");
  await expect(app.status).toHaveText(/^Rejected/);
  await expect(app.earley.locator(".earley-stop")).toBeVisible();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  const restyled = traceEvents.flatMap(({ args }) => args?.elementCount ?? []);
  expect(restyled).not.toEqual([]);
  expect(Math.max(...restyled)).toBeLessThan((await app.page.locator(".views *").count()) / 2);
});

test("shapes glide and fade, but by no property that would give each a layer", async ({ app }) => {
  await app.open("E -> E + id | id", "id + id");
  await expect(app.dag.locator(".node-token")).toHaveCount(3);
  const animated = await app.page.evaluateHandle(() => {
    const properties = new Set<string>();
    new MutationObserver(() => {
      for (const { effect } of document.getAnimations()) {
        if (!effect.target.closest("svg")) continue;
        for (const name of effect.getKeyframes().flatMap(Object.keys)) properties.add(name);
      }
    }).observe(document.querySelector(".views"), { subtree: true, childList: true });
    return properties;
  });
  await app.input.press("End");
  await app.page.keyboard.insertText(" + id");
  await expect(app.dag.locator(".node-token")).toHaveCount(5);
  const properties = await animated.evaluate((it) => [...it]);
  expect(properties).toEqual(expect.arrayContaining(["translate", "scale", "d", "fillOpacity"]));
  expect(properties.filter((it) => it === "transform" || it === "opacity")).toEqual([]);
});

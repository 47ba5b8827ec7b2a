/** Steps and checks that several specs share. Each waits for what it needs, however slow the machine. */

import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, Playground } from "./playground";

export const region = (app: Playground, name: string) =>
  app.page.getByRole("region", { name, exact: true });

/** Presses a button that copies a link, and gives the link. */
export async function copyLink(app: Playground, button = "Share"): Promise<string> {
  const copied = () => app.page.evaluate(() => navigator.clipboard.readText());
  await app.page.evaluate(() => navigator.clipboard.writeText("nothing yet"));
  await app.button(button).click();
  await expect.poll(copied).toMatch(/#v1=[\w-]+$/);
  return copied();
}

/** Opens that link in another tab. */
export async function openShared(app: Playground, button = "Share"): Promise<Playground> {
  const link = await copyLink(app, button);
  const other = new Playground(await app.page.context().newPage(), app.site);
  await other.page.goto(link);
  await expect(other.status).toHaveText(/^(Accepted|Rejected)/);
  return other;
}

/** Waits until the workers have answered all that they were asked, and what followed from that. */
export async function idle({ page }: Playground): Promise<void> {
  const turn = () => new Promise((done) => setTimeout(done));
  // A grammar is read, then the input is parsed, and then a view may ask for more.
  for (let round = 0; round < 3; round++) {
    await page.evaluate(turn);
    // A worker may be ended at any time.
    await Promise.allSettled(page.workers().map((worker) => worker.evaluate(turn)));
  }
  await expect(page.locator(".banner-slow")).toHaveCount(0);
}

/** A page that is left while slow work runs would come back paused. */
export async function reload(app: Playground): Promise<void> {
  await idle(app);
  await app.page.reload();
}

/** A view is dimmed while its worker is slow, so axe looks again until the page is at rest. */
export async function expectAccessible(page: Page, message?: string): Promise<void> {
  const violations = async () => {
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ iframes: false });
    return (await axe.analyze()).violations.flatMap(({ id, nodes }) =>
      nodes.map(({ target, any }) => `${id}: ${target} ${any[0]?.message ?? ""}`),
    );
  };
  await expect.poll(violations, message).toEqual([]);
}

export async function expectWidth(page: Page, width: number, message?: string): Promise<void> {
  const measure = () => page.evaluate(() => document.documentElement.scrollWidth);
  await expect.poll(measure, message).toBe(width);
}

/**
 * From now on, notes each text that the visible matches of `selector` have together, and gives a
 * function that lists those. A test that polled could miss one that soon gives way.
 */
export async function watchTexts(page: Page, selector: string): Promise<() => Promise<string[]>> {
  const texts = await page.evaluateHandle((selector) => {
    const seen: string[] = [];
    const look = () => {
      const shown = [...document.querySelectorAll(selector)].filter((it) => it.checkVisibility());
      const text = shown.map((it) => it.textContent).join(", ");
      if (text !== seen.at(-1)) seen.push(text);
    };
    const all = { subtree: true, childList: true, characterData: true, attributes: true };
    new MutationObserver(look).observe(document.body, all);
    look();
    return seen;
  }, selector);
  return () => texts.jsonValue();
}

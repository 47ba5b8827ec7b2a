/** Work is never lost: saving, the history, tabs, and storage that fails. */

import { expect, Playground, test } from "./playground";
import { reload } from "./support";

const MINE = "S -> mine";

async function otherTab(app: Playground): Promise<Playground> {
  const other = new Playground(await app.page.context().newPage(), app.site);
  await other.open();
  return other;
}

async function recent(app: Playground) {
  await app.button("Recent").click();
  return app.page.getByRole("navigation", { name: "Recent work" });
}

test("what is typed is there after a reload, and in a new tab", async ({ app }) => {
  await app.open("S -> theirs", "theirs");
  await app.type(app.grammar, MINE);
  await app.type(app.input, "mine");
  await reload(app);
  await expect(app.grammar).toHaveText(MINE);
  await expect(app.status).toHaveText(/^Accepted/);
  expect(app.page.url()).toBe(app.site);
  await app.input.pressSequentially(" ");
  await expect((await recent(app)).locator("code")).toHaveText([MINE]);
  await expect((await otherTab(app)).grammar).toHaveText(MINE);
});

test("a link does not destroy work: Back and the recent list bring it back", async ({ app }) => {
  await app.open();
  await app.type(app.grammar, MINE);
  await app.open("S -> theirs");
  await expect(app.grammar).toHaveText("S -> theirs");
  await app.grammar.press("End");
  await app.grammar.pressSequentially(" too");
  await app.page.goBack();
  await expect(app.grammar).toHaveText(MINE);
  await app.page.goForward();
  await expect(app.grammar).toHaveText("S -> theirs too");
  await app.openExample("JSON");
  await (await recent(app)).getByText(MINE).click();
  await expect(app.grammar).toHaveText(MINE);
  await (await recent(app)).getByRole("button", { name: "Delete" }).click();
  await expect(app.page.locator("#recent code")).toHaveText([MINE]);
});

test("two tabs that start from the same work each keep their own", async ({ app }) => {
  await app.open();
  await app.type(app.grammar, MINE);
  await app.page.reload();
  const other = await otherTab(app);
  await other.page.reload();
  await other.type(other.grammar, "S -> second");
  await app.type(app.grammar, "S -> first");
  await Promise.all([app.page.reload(), other.page.reload()]);
  await expect(app.grammar).toHaveText("S -> first");
  await expect(other.grammar).toHaveText("S -> second");
  const titles = (await recent(app)).locator("code");
  await expect
    .poll(async () => (await titles.allTextContents()).sort())
    .toEqual(["S -> first", "S -> second"]);
});

const FAILURES = {
  blocked: () => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    });
  },
  full: () => {
    for (let size = 2 ** 22, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(`filler ${key}`, "x".repeat(size));
      } catch {
        size = Math.floor(size / 2);
      }
    }
  },
};

for (const [name, fail] of Object.entries(FAILURES)) {
  test(`storage that is ${name} is reported, and the tab still keeps the work`, async ({ app }) => {
    await app.page.addInitScript(fail);
    await app.open();
    await app.type(app.grammar, MINE);
    await expect(app.page.getByRole("alert")).toContainText("not being saved");
    await app.button("Dismiss").click();
    await app.openExample("JSON");
    await app.page.goBack();
    await expect(app.grammar).toHaveText(MINE);
    await app.page.reload();
    await expect(app.grammar).toHaveText(MINE);
  });
}

test("saved work that is damaged is passed over", async ({ app }) => {
  await app.page.addInitScript(() => {
    localStorage.setItem("parsescope-work-a", "{");
    localStorage.setItem("parsescope-work-b", '{"id":"b","savedAt":1,"scene":{"grammar":7}}');
  });
  await app.open();
  await expect(app.status).toHaveText(/^Accepted/);
});

/** The gallery and the help. */

import { expect, test } from "./playground";
import { expectAccessible, reload } from "./support";

test("the gallery is grouped, and is searched and chosen from by keyboard", async ({ app }) => {
  await app.open();
  await app.button("Examples").press("Enter");
  const gallery = app.page.getByRole("dialog", { name: "Examples" });
  const groups = gallery.getByRole("heading", { level: 3 });
  await expect(groups).toContainText(["Ambiguity", "Top-down", "Bottom-up"]);
  await expect(gallery.locator("[aria-current=true] b")).toHaveText("Ambiguous sums");
  await app.button("8 Fragments and errors").press("Enter");
  await expect(gallery.locator(":focus b")).toHaveText("Completing a fragment");
  await expect(groups.last()).toBeInViewport();
  await gallery.getByRole("searchbox").pressSequentially("slrx");
  await expect(gallery).toContainText("No example has all of these words.");
  await app.page.keyboard.press("Enter");
  await app.page.keyboard.press("Backspace");
  await expect(groups).toHaveText(["4 Bottom-up parsing"]);
  await app.page.keyboard.press("Enter");
  await expect(app.button("SLR(1)")).toHaveAttribute("aria-pressed", "true");
  await expect(gallery).toHaveCount(0);
  await expect(app.button("Examples")).toBeFocused();

  await reload(app);
  await expect(app.page.getByRole("complementary")).toContainText("SLR is not enough");
});

test("the help draws shapes as the views do, and its samples open", async ({ app }) => {
  await app.open();
  await app.button("Help").click();
  const help = app.page.getByRole("dialog", { name: "Help" });
  await app.button("Colours and shapes").click();
  const looks = (shape: Element) => {
    const { fill, stroke } = getComputedStyle(shape);
    return [fill, stroke, shape.getAttribute("rx")];
  };
  for (const shape of [".node-choice rect", ".node-token rect", ".state.live .disc"]) {
    const [inView, inHelp] = [app.page.locator("main"), help].map((it) =>
      it.locator(shape).first(),
    );
    await expect(async () => {
      expect(await inHelp.evaluate(looks), shape).toEqual(await inView.evaluate(looks));
    }).toPass();
  }
  await app.button("Notation").click();
  await app.button("Try it: letters").click();
  await expect(app.input).toHaveText("aacbb");
  await expect(app.status).toHaveText(/^Accepted · 1 tree/);
  await app.page.goBack();
  await expect(app.input).toHaveText("id + id * id");
});

test("the help lists the keys of demos and of presenting", async ({ app }) => {
  await app.open();
  await app.button("Help").click();
  await app.button("Keys").click();
  const keys = (title: string) =>
    app.page
      .locator(".terms", { has: app.page.getByRole("heading", { name: title }) })
      .locator("kbd");
  await expect(keys("Demos")).toContainText(["PgDn", "PgUp", "Alt+Enter"]);
  await expect(keys("Presenting")).toContainText(["P", "V", "T", "F", "Esc"]);
});

test("a button with words of its own tries its input", async ({ app }) => {
  await app.open();
  await app.openExample("The typedef problem");
  await app.button("In a function, undeclared").click();
  await expect(app.input).toHaveText(/^int foo/);
  await expect(app.status).toHaveText(/^Accepted · 4 trees/);
});

for (const [colorScheme, width] of [
  ["light", 390],
  ["dark", 1366],
] as const) {
  test(`both pass axe and fit, ${colorScheme} and ${width} wide`, async ({ app }) => {
    await app.page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await app.page.setViewportSize({ width, height: 768 });
    await app.open();
    const body = app.page.locator(".dialog-body");
    for (const button of ["Examples", "Close", "Help", "Colours and shapes", "Keys"]) {
      await app.button(button).click();
      if (button === "Close") continue;
      expect(await body.evaluate((it) => it.scrollWidth - it.clientWidth), button).toBe(0);
      await expectAccessible(app.page);
    }
  });
}

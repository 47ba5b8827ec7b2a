/** Drives the gallery of a page in Playwright, for the screenshots and the benchmark. */

export async function exampleTitles(page) {
  await page.getByRole("button", { name: "Examples" }).click();
  await page.locator("#examples b").first().waitFor();
  const titles = await page.locator("#examples b").allTextContents();
  await page.keyboard.press("Escape");
  return titles;
}

export async function openExample(page, title) {
  await page.getByRole("button", { name: "Examples" }).click();
  await page.locator("#examples b").getByText(title, { exact: true }).click();
}

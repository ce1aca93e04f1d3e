import { expect, type Page } from "@playwright/test";

/** Opens a page of the site that has a form, and waits until it answers: `load` comes before hydration. */
export async function visit(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await expect(page.locator("[data-readout=values]").first()).toBeVisible();
}

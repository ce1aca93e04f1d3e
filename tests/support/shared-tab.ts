import { test as base } from "@playwright/test";

// A new tab starts a process, which compiles every script again: more work than most tests are. So a
// worker's tests share one, and each loads a new document into it, with empty storage.

/** Undoes what a test may have done to its tab. */
async function tidy(page) {
  await page.removeAllListeners(undefined, { behavior: "ignoreErrors" });
  await page.unrouteAll({ behavior: "ignoreErrors" });
  if (!page.url().startsWith("http")) return;
  // A draft is written as its page goes, so storage is emptied from the next one.
  await page.goto(new URL("/llms.txt", page.url()).href);
  await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
  await page.mouse.move(0, 0);
  await page.emulateMedia({ colorScheme: "light", reducedMotion: "no-preference" });
}

/** Playwright's `test` on a shared tab. Use `ownTab` for a test that closes it, or changes it for good. */
export const test = base.extend({
  ownTab: [false, { option: true }],
  shared: [({}, provide) => provide({}), { scope: "worker" }],
  async page(
    { browser, shared, ownTab, viewport, contextOptions, javaScriptEnabled, timezoneId },
    provide,
  ) {
    if (ownTab || timezoneId || !javaScriptEnabled || Object.keys(contextOptions).length > 0) {
      const context = await browser.newContext();
      await provide(await context.newPage());
      return context.close();
    }
    shared.page ??= await browser.newPage();
    await shared.page.setViewportSize(viewport);
    await provide(shared.page);
    await tidy(shared.page);
  },
});

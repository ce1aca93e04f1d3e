import { defineConfig } from "@playwright/test";

import { launchOptions } from "./scripts/chromium";

// Components on pages of their own. The site's tests are in playwright.site.config.ts.
export default defineConfig({
  testDir: "tests/browser",
  outputDir: "test-results/browser",
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  forbidOnly: !!process.env.CI,
  reporter: "dot",
  use: { launchOptions: launchOptions() },
});

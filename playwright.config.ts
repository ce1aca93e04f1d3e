import { defineConfig } from "@playwright/test";

import { launchOptions } from "./scripts/chromium";

// Components on pages of their own. The site's tests are in playwright.site.config.ts.
export default defineConfig<{ mode: string }>({
  testDir: "tests/browser",
  outputDir: "test-results/browser",
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  forbidOnly: !!process.env.CI,
  reporter: "dot",
  use: { launchOptions: launchOptions() },
  projects: [
    { name: "production" },
    // Strict Mode runs effects twice, and React warns of mistakes that it otherwise keeps quiet about.
    {
      name: "development",
      testMatch: /(core|live-.*|drafts|state|structure)\.spec/,
      use: { mode: "development" },
    },
  ],
});

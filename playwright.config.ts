import { defineConfig } from "@playwright/test";

import { firefoxOptions, hasWebKit, testLaunchOptions } from "./scripts/browsers";

// What runs in every engine: the field contract, the blocks, and the faults of single browsers.
const everywhere = /(field-contract|field-dialogs|blocks|engines|more-fields|text-edits)\.spec/;

if (!hasWebKit() && !process.env.TEST_WORKER_INDEX)
  console.log("WebKit is skipped: `npx playwright install webkit` adds it.");

// Components on pages of their own. The site's tests are in playwright.site.config.ts.
export default defineConfig<{ mode: string }>({
  testDir: "tests/browser",
  outputDir: "test-results/browser",
  // A test spends much of its time waiting for frames, so two cores can serve three.
  workers: 3,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  forbidOnly: !!process.env.CI,
  reporter: "dot",
  use: { launchOptions: testLaunchOptions() },
  projects: [
    // Its files are the longest, so they go first, and no worker is left alone with one at the end.
    {
      name: "firefox",
      // These two are about a library and not about a browser, and Firefox is slow to drive.
      grepInvert: /another copy of Radix|React Aria/,
      testMatch: everywhere,
      use: { browserName: "firefox", launchOptions: firefoxOptions() },
    },
    { name: "production" },
    // Strict Mode runs effects twice, and React warns of mistakes that it otherwise keeps quiet about.
    {
      name: "development",
      testMatch: /(blocks|core|live-.*|drafts|state|structure)\.spec/,
      use: { mode: "development" },
    },
    ...(hasWebKit()
      ? [
          {
            name: "webkit",
            testMatch: everywhere,
            use: { browserName: "webkit" as const, launchOptions: {} },
          },
        ]
      : []),
  ],
});

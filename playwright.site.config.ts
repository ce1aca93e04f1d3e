import { defineConfig } from "@playwright/test";

import { testLaunchOptions } from "./scripts/browsers";

const port = Number(process.env.SITE_TEST_PORT ?? 4310);

// The built site: run `npm run build` first.
export default defineConfig({
  workers: 3,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  forbidOnly: !!process.env.CI,
  reporter: "dot",
  testDir: "tests/site",
  outputDir: "test-results/site",
  fullyParallel: true,
  use: { launchOptions: testLaunchOptions(), baseURL: `http://127.0.0.1:${port}` },
  webServer: {
    command: `npx next start --hostname 127.0.0.1 --port ${port}`,
    url: `http://127.0.0.1:${port}/llms.txt`,
    env: { NEXT_TELEMETRY_DISABLED: "1", SITE_URL: "" },
  },
});

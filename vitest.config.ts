import { availableParallelism } from "node:os";

import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const alias = { "@": import.meta.dirname };

const dom = {
  environment: "jsdom",
  setupFiles: ["tests/support/dom-setup.ts"],
  testTimeout: 30_000,
};
const install = {
  isolate: false,
  globalSetup: ["tests/install/setup.ts"],
  testTimeout: 600_000,
  hookTimeout: 600_000,
};
const withMocks = [
  "tests/dom/own-controls.test.tsx",
  "tests/dom/posts-model.test.tsx",
  "tests/dom/posts.test.tsx",
];

// Vitest starts the largest files first, but these small ones take the longest.
class SlowestFirst extends BaseSequencer {
  async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const sorted = await super.sort(files);
    const slow = sorted.filter(({ moduleId }) =>
      /install.(package|next|actions)\.test/.test(moduleId),
    );
    return [...new Set([...slow, ...sorted])];
  }
}

export default defineConfig({
  test: {
    testTimeout: 30_000,
    sequence: { sequencer: SlowestFirst },
    // Vitest keeps one core free, which on a machine with two is half of it.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        resolve: { alias },
        test: {
          name: "unit",
          isolate: false,
          include: ["tests/unit/**/*.test.{ts,tsx}"],
          testTimeout: 30_000,
        },
      },
      {
        resolve: { alias },
        test: {
          name: "dom",
          include: ["tests/dom/**/*.test.{ts,tsx}"],
          exclude: withMocks,
          // Loading jsdom and React again for each file would take a third of the time.
          isolate: false,
          ...dom,
        },
      },
      { resolve: { alias }, test: { name: "dom-mocks", include: withMocks, ...dom } },
      {
        test: {
          name: "types",
          include: [],
          typecheck: {
            enabled: true,
            only: true,
            // TypeScript 7, which is several times faster. `tsc` checks the source and the examples with 6.
            checker: "tsgo",
            include: ["tests/types/**/*.test-d.{ts,tsx}"],
            tsconfig: "tests/types/tsconfig.json",
          },
        },
      },
      {
        resolve: { alias },
        test: { name: "install", include: ["tests/install/*.test.ts"], ...install },
      },
      {
        resolve: { alias },
        test: { name: "slow", include: ["tests/install/slow/*.test.ts"], ...install },
      },
    ],
  },
});

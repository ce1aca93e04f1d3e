import { defineConfig } from "vitest/config";

const alias = { "@": import.meta.dirname };

export default defineConfig({
  test: {
    testTimeout: 30_000,
    projects: [
      {
        resolve: { alias },
        test: { name: "unit", include: ["tests/unit/**/*.test.{ts,tsx}"], testTimeout: 30_000 },
      },
      {
        resolve: { alias },
        test: {
          name: "dom",
          include: ["tests/dom/**/*.test.{ts,tsx}"],
          environment: "jsdom",
          setupFiles: ["tests/support/dom-setup.ts"],
          testTimeout: 30_000,
        },
      },
      {
        test: {
          name: "types",
          include: [],
          typecheck: {
            enabled: true,
            only: true,
            include: ["tests/types/**/*.test-d.{ts,tsx}"],
            tsconfig: "tests/types/tsconfig.json",
          },
        },
      },
    ],
  },
});

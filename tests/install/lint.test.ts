import js from "@eslint/js";
import { ESLint } from "eslint";
import next from "eslint-config-next/core-web-vitals";
import nextTypescript from "eslint-config-next/typescript";
import reactHooks from "eslint-plugin-react-hooks";
import reactRefresh from "eslint-plugin-react-refresh";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";

import { filesOf } from "@/tests/support/built-registry";

import { createApp } from "./apps";
import { items, tool } from "./commands";

const app = createApp("linked/lint", { framework: "vite" });
const files = filesOf(items);
app.write(Object.fromEntries(files.map(({ target, content }) => [app.fileAt(target), content])));

test("every file passes Oxlint as a new Vite app sets it up", async () => {
  const rules = {
    "react/rules-of-hooks": "error",
    "react/only-export-components": ["warn", { allowConstantExport: true }],
  };
  app.write({ ".oxlintrc.json": { plugins: ["react", "typescript", "oxc"], rules } });
  const output = await tool(app.dir, "oxlint", "--deny-warnings", "--format", "json", "src");
  expect(JSON.parse(output).diagnostics).toEqual([]);
  expect(JSON.parse(output).number_of_files).toBeGreaterThan(files.length);
});

// The project's own ESLint runs the rules of both on every file. But a comment for ESLint can pass
// under both together and fail under either: it may name an unknown rule, or have nothing to disable.
test.each([
  ["Next", [...next, ...nextTypescript]],
  [
    "Vite",
    [
      js.configs.recommended,
      ...tseslint.configs.recommended,
      reactHooks.configs.flat.recommended,
      reactRefresh.configs.vite,
    ],
  ],
])(
  "the files with comments for ESLint pass it as a new %s app sets it up",
  async (_, baseConfig) => {
    const commented = files.filter(({ content }) => content.includes("eslint"));
    const eslint = new ESLint({ cwd: app.dir, overrideConfigFile: true, baseConfig });
    const results = await eslint.lintFiles(commented.map(({ target }) => app.fileAt(target)));
    expect(results.length).toBeGreaterThan(0);
    expect(
      results.flatMap(({ filePath, messages }) =>
        messages.map(({ message }) => `${filePath}: ${message}`),
      ),
    ).toEqual([]);
  },
);

import { expect, test } from "vitest";

import { read } from "@/scripts/registry";
import { filesOf } from "@/tests/support/built-registry";

import { createApp } from "./apps";
import { items, tool } from "./commands";

const app = createApp("linked/lint", { framework: "vite" });
const files = filesOf(items);
app.write(Object.fromEntries(files.map(({ target, content }) => [app.fileAt(target), content])));

test("every file passes Oxlint as a new Vite app sets it up, with the manual's one setting", async () => {
  const allowExportNames = ["useField", "useActionAnswer", "useArrayField", "useSteps"];
  expect(read("docs/adopting.mdx")).toContain(
    JSON.stringify(allowExportNames).replaceAll(",", ", "),
  );
  const rules = {
    "react/rules-of-hooks": "error",
    "react/only-export-components": ["warn", { allowConstantExport: true, allowExportNames }],
  };
  app.write({ ".oxlintrc.json": { plugins: ["react", "typescript", "oxc"], rules } });
  const output = await tool(app.dir, "oxlint", "--deny-warnings", "--format", "json", "src");
  expect(JSON.parse(output).diagnostics).toEqual([]);
  expect(JSON.parse(output).number_of_files).toBeGreaterThan(files.length);
});

test("no file has a comment for a linter or the compiler", () => {
  const overrides = /eslint|oxlint|biome-ignore|@ts-(ignore|expect-error|nocheck)/;
  expect(
    files.filter(({ content }) => overrides.test(content)).map(({ target }) => target),
  ).toEqual([]);
});

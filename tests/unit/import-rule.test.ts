import { readdirSync } from "node:fs";

import { ESLint } from "eslint";
import { expect, test } from "vitest";

import { root } from "@/scripts/registry";

const eslint = new ESLint({ cwd: root });

async function lint(file: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `registry/formwork/${file}.ts` });
  return messages.filter(({ severity }) => severity === 2);
}

async function refuses(file: string, specifier: string): Promise<boolean> {
  const errors = await lint(file, `export * from "${specifier}";`);
  return errors.some(({ ruleId }) => ruleId === "no-restricted-imports");
}

const folders = {
  shared: "lib/form/shared",
  schema: "lib/form/schema",
  validation: "lib/form/validation",
  server: "lib/form/server",
  core: "lib/form/core",
  fields: "lib/form/fields",
  tools: "lib/form/tools",
  hooks: "hooks",
  components: "components",
  blocks: "blocks",
  examples: "examples",
};

test.each([
  ["shared", ""],
  ["schema", "shared"],
  ["validation", "shared schema"],
  ["server", "shared schema"],
  ["core", "shared schema validation"],
  ["fields", "shared schema validation core"],
  ["tools", "shared schema validation core"],
  ["hooks", "shared schema validation core fields tools"],
  ["components", "shared schema validation core fields tools hooks"],
  ["blocks", "shared schema validation server core fields tools hooks components"],
  ["examples", "shared schema validation server core fields tools hooks components blocks"],
])("%s imports from itself and from [%s], and no others", async (layer, below) => {
  const file = `${folders[layer]}/a`;
  for (const [other, folder] of Object.entries(folders)) {
    const isAllowed = other === layer || below.split(" ").includes(other);
    expect(await refuses(file, `@/registry/formwork/${folder}/use-b`), other).toBe(!isAllowed);
  }
  expect(await refuses(file, "../components/b")).toBe(true);
  expect(await refuses(file, "@/app/page")).toBe(true);
  expect(await refuses(file, "@/lib/utils")).toBe(false);
  expect(await refuses(file, "next/navigation")).toBe(layer !== "blocks");
  expect(await refuses(file, "react")).toBe(/shared|schema|validation|server/.test(layer));
});

test("components reach the core only through its hooks", async () => {
  expect(await refuses("components/a", "@/registry/formwork/lib/form/core/store")).toBe(true);
});

test("every file at the top of lib/form belongs to a layer", async () => {
  const files = readdirSync(`${root}/registry/formwork/lib/form`).filter((name) =>
    /\.ts$/.test(name),
  );
  for (const name of files) {
    const file = `lib/form/${name.replace(".ts", "")}`;
    expect(await refuses(file, "@/registry/formwork/hooks/b"), name).toBe(true);
  }
});

test("a cycle is refused, even one of types", async () => {
  const code = `export type { ListedError } from "@/registry/formwork/lib/form/core/error-list";`;
  const [error] = await lint("lib/form/core/store", code);
  expect(error.message).toMatch(/cycle: error-list.ts → .*store.ts/);
});

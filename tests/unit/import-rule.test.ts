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
  formats: "lib/form/formats",
  server: "lib/form/server",
  fields: "lib/form/fields",
  tools: "lib/form/tools",
  hooks: "hooks",
  components: "components",
  blocks: "blocks",
  examples: "examples",
};
const engine = readdirSync(`${root}/registry/formwork/lib/form/engine`).map((name) =>
  name.replace(".ts", ""),
);

test.each([
  ["formats", ""],
  ["server", "formats"],
  ["fields", "formats"],
  ["tools", "formats"],
  ["hooks", "formats fields tools"],
  ["components", "formats fields tools hooks"],
  ["blocks", "formats server fields tools hooks components"],
  ["examples", "formats server fields tools hooks components blocks"],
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
  expect(await refuses(file, "react")).toBe(/formats|server/.test(layer));
});

test.each(Object.keys(folders))("%s reaches the engine only through its edge", async (layer) => {
  const allowed = [];
  for (const name of engine) {
    const specifier = `@/registry/formwork/lib/form/engine/${name}`;
    if (!(await refuses(`${folders[layer]}/a`, specifier))) allowed.push(name);
  }
  const withForm = /formats|server/.test(layer) ? [] : ["store", "use-field", "use-form"];
  expect(allowed).toEqual(["protocol", "schema", ...withForm, "values"]);
});

test("the engine imports nothing that is built on it", async () => {
  for (const folder of Object.values(folders))
    expect(await refuses("lib/form/engine/a", `@/registry/formwork/${folder}/b`)).toBe(true);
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
  const code = `export type { ListedError } from "./fields";`;
  const [error] = await lint("lib/form/engine/state", code);
  expect(error.message).toMatch(/cycle: fields.ts → .*state.ts/);
});

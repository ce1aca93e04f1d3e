import { ESLint } from "eslint";
import { expect, test } from "vitest";

import { root } from "@/scripts/registry";

const eslint = new ESLint({ cwd: root });
const layers = ["lib", "hooks", "components", "blocks", "examples"];

async function refuses(layer: string, specifier: string): Promise<boolean> {
  const filePath = `registry/formwork/${layer}/a.ts`;
  const [{ messages }] = await eslint.lintText(`export * from "${specifier}";`, { filePath });
  return messages.some(
    ({ ruleId, severity }) => ruleId === "no-restricted-imports" && severity === 2,
  );
}

test.each(layers)("%s imports from its own layer and those below, and no others", async (layer) => {
  for (const other of layers) {
    const above = layers.indexOf(other) > layers.indexOf(layer);
    expect(await refuses(layer, `@/registry/formwork/${other}/b`), other).toBe(above);
  }
  expect(await refuses(layer, "../components/b")).toBe(true);
  expect(await refuses(layer, "@/app/page")).toBe(true);
  expect(await refuses(layer, "@/lib/utils")).toBe(false);
  expect(await refuses(layer, "next/navigation")).toBe(layer !== "blocks");
  expect(await refuses(layer, "react")).toBe(layer === "lib");
});

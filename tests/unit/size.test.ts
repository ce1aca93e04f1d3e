import { expect, test } from "vitest";

import { measureSizes } from "@/bench/size";
import { read } from "@/scripts/registry";

test.each([
  ["esbuild", false],
  ["esbuild, zod/mini", true],
])("a sign-in form is no larger than the Performance page says (%s)", async (row, isMini) => {
  const cells = read("docs/performance.mdx")
    .split("\n")
    .map((line) => line.split("|").map((cell) => cell.trim()))
    .find(([, name]) => name === row);
  const [formwork, handWired] = await measureSizes({ minifier: "esbuild", isMini });
  expect(formwork).toBeLessThanOrEqual(Number(cells[2]) + 0.5);
  expect(formwork - handWired).toBeLessThanOrEqual(Number(cells[4]) + 0.5);
});

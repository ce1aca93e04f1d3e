import { expect, test } from "vitest";

import figures from "@/app/figures.json";
import { read, readRegistry, selfContained } from "@/scripts/registry";

const readme = read("README.md");
const { items } = readRegistry();

test("the README and the Performance page have the figures that the benchmark wrote", () => {
  const { keyMs, timesController, timesTanStack, addedBySwc, addedByEsbuild } = figures;
  expect(readme).toContain(
    `${keyMs} ms of script: ${timesController} times less than with \`Controller\`, and ${timesTanStack} times less`,
  );
  expect(readme).toContain(
    `${addedBySwc} kB larger than a hand-wired one as Next minifies it, and ${addedByEsbuild} kB`,
  );
  const page = read("docs/performance.mdx").replace(/ +/g, " ");
  for (const cell of [`| Formwork | ${keyMs} |`, `| ${addedBySwc} |\n`, `| ${addedByEsbuild} |\n`])
    expect(page).toContain(cell);
});

test("the README counts the fields, the languages and a first field's files as they are", () => {
  const count = (pattern) => items.filter(({ name }) => pattern.test(name)).length;
  const { files } = selfContained(
    items.find(({ name }) => name === "text-field"),
    items,
  );
  expect(readme).toContain(`${count(/-field$/)} fields`);
  expect(readme).toContain(`${count(/^locale-/)} languages`);
  expect(readme).toContain(`which is ${files.length} files`);
});

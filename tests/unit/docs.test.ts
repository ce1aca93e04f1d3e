import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import { expect, test } from "vitest";

import { findTags } from "@/app/_lib/tags";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import { readRegistry, root } from "@/scripts/registry";
import { findTypeErrors } from "@/tests/support/doc-code";
import { listFences } from "@/tests/support/fences";

const read = (file: string): string => readFileSync(path.join(root, file), "utf8");
const pages = readdirSync(path.join(root, "docs")).map((file) => `docs/${file}`);

const { items } = readRegistry();
const packs = items.filter(({ categories }) => categories.includes("languages"));

test.each(items.filter((item) => !packs.includes(item)).map((item) => item.name))(
  "%s has a page with a preview and its install command",
  (name) => {
    const page = read(`docs/${name}.mdx`);
    expect(findTags(page, "Preview")).not.toEqual([]);
    expect(findTags(page, "Install")).toContainEqual({ item: name });
  },
);

test("the page on translating names every language pack", () => {
  const named = [...read("docs/translating.mdx").matchAll(/`(locale-[\w-]+)`/g)].map(
    (match) => match[1],
  );
  expect(named).toEqual(packs.map(({ name }) => name));
});

test("the skill names every field, and no item that is not there", () => {
  const [, table] = /## Which item[^|]*(\|[^#]*)/.exec(read("registry/SKILL.md"));
  const named = [...table.matchAll(/`([\w-]+)`/g)].map((match) => match[1]);
  const names = items.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(named));
  expect(named).toEqual(expect.arrayContaining(names.filter((name) => name.endsWith("-field"))));
});

test("every preview has an example, and every example is shown", () => {
  const shown = pages
    .flatMap((page) => findTags(read(page), "Preview"))
    .map(({ name }) => `${name}.tsx`);
  const examples = readdirSync(path.join(root, "registry/formwork/examples"));
  expect([...new Set(shown)].sort()).toEqual(
    examples.filter((file) => file.endsWith("-demo.tsx")).sort(),
  );
});

test("the page on translating lists every general message", () => {
  const keys = [...read("docs/translating.mdx").matchAll(/^\| `(\w+)/gm)].map((match) => match[1]);
  expect(keys).toEqual(expect.arrayContaining(Object.keys(defaultMessages)));
});

test("every ts and tsx fence compiles with a user's import paths", () => {
  const fences = listFences(root);
  expect(fences.size).toBeGreaterThan(pages.length / 2);
  expect(findTypeErrors(fences)).toEqual([]);
}, 120_000);

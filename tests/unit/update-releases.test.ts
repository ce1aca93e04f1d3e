import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import { format } from "prettier";
import { expect, onTestFinished, test } from "vitest";

import { readReleases } from "@/cli/releases";
import { meaningOf } from "@/cli/syntax";
import manifest from "@/package.json";
import { VERSION } from "@/registry/formwork/lib/form/version";
import { describeRelease } from "@/scripts/describe-release";
import { read, readRegistry, root, selfContained, stamp } from "@/scripts/registry";
import { checkOutRelease, RELEASES } from "@/tests/support/release";

const frozen = readReleases(path.join(root, "releases"));
const earlier = frozen.filter(({ version }) => version !== manifest.version);

test("the stamp, the lockfile and the changelog have the package's version", () => {
  expect(VERSION).toBe(manifest.version);
  expect(JSON.parse(read("package-lock.json")).version).toBe(manifest.version);
  expect(/^## (.*)/m.exec(read("CHANGELOG.md"))![1]).toBe(manifest.version);
});

test("every item brings the stamp", () => {
  const { items } = readRegistry();
  const without = items.filter(
    (item) => !selfContained(item, items).files.some((file) => file.path === stamp),
  );
  expect(without).toEqual([]);
});

test("each earlier release in the changelog is frozen", () => {
  const listed = [...read("CHANGELOG.md").matchAll(/^## (\d.*)/gm)].map((match) => match[1]);
  expect(earlier.map(({ version }) => version)).toEqual(listed.slice(1).reverse());
});

test.each(earlier.map((release) => [release.version, release] as const))(
  "%s is frozen as its commit has it",
  async (version, release) => {
    expect(Object.keys(RELEASES)).toContain(version);
    const folder = mkdtempSync(path.join(tmpdir(), "formwork-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    checkOutRelease(version, folder);
    expect(release).toEqual(await describeRelease(folder, version));
  },
);

test("Prettier's settings change what no component of a release means", async () => {
  const settings = {
    semi: false,
    singleQuote: true,
    jsxSingleQuote: true,
    printWidth: 50,
    quoteProps: "consistent",
  } as const;
  const changed: string[] = [];
  for (const { path: file, content } of Object.values(frozen[0].files)) {
    if (!file.endsWith(".tsx")) continue;
    const meaning = meaningOf(file, await format(content, { ...settings, filepath: file }));
    if (!meaning || JSON.stringify(meaning) !== JSON.stringify(meaningOf(file, content)))
      changed.push(file);
  }
  expect(changed).toEqual([]);
});

test.each([
  ['<a className="flex p-1" />', "<a className='p-1 flex' />", true],
  ['import { a, b } from "x"; import "y";', 'import "y"; import { b, a } from "x";', true],
  ['<a title="flex p-1" />', '<a title="p-1 flex" />', false],
  ['<a className="flex p-1" />', '<a className="flex p-2" />', false],
  ["<a>b {c}</a>", "<a>b{c}</a>", false],
  ["(a + b) * c", "a + b * c", false],
  ["a; // One.", "a; // Two.", false],
])("%s and %s mean the same: %s", (a, b, isSame) => {
  const [first, second] = [a, b].map((text) => JSON.stringify(meaningOf("a.tsx", text)));
  expect(first === second).toBe(isSame);
});

import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import { expect, onTestFinished, test } from "vitest";

import { fingerprint } from "@/scripts/fingerprint";

test("a build goes stale when a source is edited, added, renamed or removed, and only then", () => {
  const root = mkdtempSync(path.join(tmpdir(), "formwork-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const at = (file: string): string => path.join(root, file);
  function write(file: string, text = ""): void {
    mkdirSync(path.dirname(at(file)), { recursive: true });
    writeFileSync(at(file), text);
  }
  function goesStale(change: () => void): boolean {
    const before = fingerprint(root);
    change();
    return fingerprint(root) !== before;
  }

  for (const file of ["docs/a.mdx", "public/robots.txt", "package-lock.json", ".env.local"])
    expect(
      goesStale(() => write(file)),
      file,
    ).toBe(true);
  expect(goesStale(() => write("docs/a.mdx", "edited"))).toBe(true);
  expect(goesStale(() => write("docs/a.mdx", "edited"))).toBe(false);
  expect(goesStale(() => renameSync(at("docs/a.mdx"), at("docs/b.mdx")))).toBe(true);
  expect(goesStale(() => rmSync(at("docs/b.mdx")))).toBe(true);
  for (const file of [".next/a", "public/r/a.json", "next-env.d.ts", "a.tsbuildinfo", "tests/a.ts"])
    expect(
      goesStale(() => write(file)),
      file,
    ).toBe(false);
});

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";

// Playwright empties this folder at the start of each run.
const folder = path.join(import.meta.dirname, "../../test-results/browser/cache");
const known = new Map<string, string>();

/** Text that is slow to make. The workers of one run make it once, and share it. */
export async function makeOnce(key: unknown[], make: () => Promise<string>): Promise<string> {
  const file = path.join(folder, createHash("sha256").update(JSON.stringify(key)).digest("hex"));
  if (!known.has(file) && !existsSync(file)) {
    mkdirSync(folder, { recursive: true });
    const text = await make();
    const draft = `${file}.${process.pid}`;
    writeFileSync(draft, text);
    renameSync(draft, file);
  }
  if (!known.has(file)) known.set(file, readFileSync(file, "utf8"));
  return known.get(file);
}

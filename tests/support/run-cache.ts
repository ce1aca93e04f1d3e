import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

// Playwright empties this folder at the start of each run.
const folder = path.join(import.meta.dirname, "../../test-results/browser/cache");
const known = new Map<string, string>();

/** Makes a file, unless it is there. Only one of several workers that try at once gets true. */
function claim(file: string): boolean {
  mkdirSync(folder, { recursive: true });
  try {
    writeFileSync(file, "", { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
    return false;
  }
}

/** Text that is slow to make. One worker of a run makes it, and the others wait for that. */
export async function makeOnce(key: unknown[], make: () => Promise<string>): Promise<string> {
  const file = path.join(folder, createHash("sha256").update(JSON.stringify(key)).digest("hex"));
  const draft = `${file}.draft`;
  while (!known.has(file)) {
    if (existsSync(file)) known.set(file, readFileSync(file, "utf8"));
    else if (!claim(draft)) await sleep(50);
    else {
      try {
        writeFileSync(draft, await make());
      } catch (error) {
        rmSync(draft);
        throw error;
      }
      renameSync(draft, file);
    }
  }
  return known.get(file);
}

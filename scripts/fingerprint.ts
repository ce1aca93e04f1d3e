import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

// Hidden entries, what tools generate, and what the site never reads.
const ignored =
  /^(\.(?!env)|(node_modules|dist|public\/r|tests|test-results|next-env\.d\.ts)$)|\.(tsbuildinfo|tgz|log)$/;

/** A hash of the names and contents of the files that the site and the registry are built from. */
export function fingerprint(root: string): string {
  const hash = createHash("sha256");
  function visit(folder: string): void {
    const entries = readdirSync(path.join(root, folder), { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const name = path.posix.join(folder, entry.name);
      if (ignored.test(name)) continue;
      if (entry.isDirectory()) visit(name);
      else if (entry.isFile())
        hash.update(`\0${name}\0`).update(readFileSync(path.join(root, name)));
    }
  }
  visit("");
  return hash.digest("hex");
}

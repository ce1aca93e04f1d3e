import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import path from "node:path";

import { root } from "../../scripts/registry";

/** The commit of each earlier release. Tests that use them need the repository's history. */
export const RELEASES = { "0.1.0": "416a0d1", "0.2.0": "7dbad50" };

/** Writes the project as it was released into a folder, with today's packages. */
export function checkOutRelease(version: string, folder: string): void {
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync("git", ["archive", RELEASES[version]], {
    cwd: root,
    maxBuffer: 1e8,
  });
  execFileSync("tar", ["-x", "-C", folder], { input: archive });
  symlinkSync(path.join(root, "node_modules"), path.join(folder, "node_modules"));
}

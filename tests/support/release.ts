import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import path from "node:path";

import { root } from "../../scripts/registry";

/** The commit of the first release. Tests that use it need the repository's history. */
export const RELEASE = "416a0d1";

/** Writes the project as it was released into a folder, with today's packages. */
export function checkOutRelease(folder: string): void {
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync("git", ["archive", RELEASE], { cwd: root, maxBuffer: 1e8 });
  execFileSync("tar", ["-x", "-C", folder], { input: archive });
  symlinkSync(path.join(root, "node_modules"), path.join(folder, "node_modules"));
}

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import { writeRelease } from "../cli/releases";
import { describeRelease } from "./describe-release";
import { root } from "./registry";

// Writes a commit's items to releases/. `formwork update` cannot read them from git, because npm
// builds a git URL from a clone that has no history.
const [version, commit] = process.argv.slice(2);
if (!/^\d+\.\d+\.\d+$/.test(version) || !commit) {
  console.error("Usage: npm run freeze -- <version> <commit>");
  process.exit(1);
}

const checkout = mkdtempSync(path.join(tmpdir(), "formwork-"));
try {
  const archive = execFileSync("git", ["archive", commit], { cwd: root, maxBuffer: Infinity });
  execFileSync("tar", ["-x", "-C", checkout], { input: archive });
  writeRelease(path.join(root, "releases"), await describeRelease(checkout, version));
} finally {
  rmSync(checkout, { recursive: true });
}

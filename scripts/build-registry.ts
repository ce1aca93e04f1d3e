import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import { readRegistry, root, selfContained, shadcn } from "./registry";

// Usage: build-registry.ts [folder]. The default, public/r, is emptied first.
const output = path.resolve(process.argv[2] ?? path.join(root, "public/r"));
const registry = readRegistry();
const items = registry.items.map((item) => selfContained(item, registry.items));
const scratch = mkdtempSync(path.join(tmpdir(), "formwork-"));
const file = path.join(scratch, "registry.json");

writeFileSync(file, JSON.stringify({ ...registry, items }));
if (!process.argv[2]) rmSync(output, { recursive: true, force: true });
// Standard output is left clean for `npm pack --json`.
const build = spawnSync(process.execPath, [shadcn, "build", file, "--output", output], {
  cwd: root,
  encoding: "utf8",
});
rmSync(scratch, { recursive: true });
if (build.status !== 0) throw new Error(`shadcn build failed.\n${build.stderr}${build.stdout}`);

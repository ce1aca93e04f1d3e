import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import { readRegistry, root, selfContained } from "./registry";

const registry = readRegistry();
const items = registry.items.map((item) => selfContained(item, registry.items));
const output = path.join(root, "public/r");
const scratch = mkdtempSync(path.join(tmpdir(), "formwork-"));

try {
  const file = path.join(scratch, "registry.json");
  writeFileSync(file, JSON.stringify({ ...registry, items }));
  rmSync(output, { recursive: true, force: true });
  const cli = path.join(root, "node_modules/shadcn/dist/index.js");
  // Standard output is left clean for `npm pack --json`.
  execFileSync(process.execPath, [cli, "build", file, "--output", output], {
    cwd: root,
    stdio: ["ignore", "ignore", "pipe"],
  });
} finally {
  rmSync(scratch, { recursive: true });
}

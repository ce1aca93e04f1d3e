import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import { listExtraItems } from "./extra-items";
import { read, readRegistry, root, selfContained, shadcn } from "./registry";
import { describeUnknownStyle, flavours, styleJson } from "./styles";

// Usage: build-registry.ts [folder [style...]]. The default, public/r, is emptied first.
const [folder, ...styles] = process.argv.slice(2);
const output = path.resolve(folder ?? path.join(root, "public/r"));
const unknown = styles.find((style) => !flavours.has(style));
if (unknown) {
  console.error(describeUnknownStyle(unknown));
  process.exit(1);
}

const registry = readRegistry();
const items = [
  ...registry.items.map((item) => selfContained(item, registry.items)),
  ...listExtraItems(registry.items),
];
const scratch = mkdtempSync(path.join(tmpdir(), "formwork-"));
const [file, built] = [path.join(scratch, "registry.json"), path.join(scratch, "r")];

try {
  writeFileSync(file, JSON.stringify({ ...registry, items }));
  // Standard output is left clean for `npm pack --json`.
  const build = spawnSync(process.execPath, [shadcn, "build", file, "--output", built], {
    cwd: root,
    encoding: "utf8",
  });
  if (build.status !== 0) throw new Error(`shadcn build failed.\n${build.stderr}${build.stdout}`);

  if (!folder) rmSync(output, { recursive: true, force: true });
  for (const style of ["", ...styles]) {
    mkdirSync(path.join(output, style), { recursive: true });
    for (const name of readdirSync(built)) {
      const json = readFileSync(path.join(built, name), "utf8");
      writeFileSync(path.join(output, style, name), styleJson(json, read, flavours.get(style)));
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

import { fingerprint } from "./fingerprint";
import { root } from "./registry";

// Builds the registry and the site. With --if-stale, only if the sources differ from the last build's.
const stamp = path.join(root, ".next/sources.sha256");
const sources = fingerprint(root);
const built = [stamp, ".next/BUILD_ID", "public/r/registry.json"].every((file) =>
  existsSync(path.resolve(root, file)),
);
const fresh = built && readFileSync(stamp, "utf8") === sources;

if (!fresh || !process.argv.includes("--if-stale")) {
  rmSync(stamp, { force: true });
  const { status } = spawnSync("npm run build:registry && next build", {
    cwd: root,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" },
    shell: true,
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, sources);
}

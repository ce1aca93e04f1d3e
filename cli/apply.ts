import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";

import type { App } from "./app";
import type { Plan } from "./plan";
import { Refusal } from "./refusal";
import { addItem } from "./shadcn";

// What a package manager writes, beside node_modules.
const MANIFESTS = [
  "package.json",
  "package-lock.json",
  "npm-shrinkwrap.json",
  "pnpm-lock.yaml",
  "pnpm-workspace.yaml",
  "yarn.lock",
  "bun.lock",
  "bun.lockb",
  "deno.json",
  "deno.lock",
];
const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Carries out a plan, or else puts every file back as it was. */
export async function applyPlan(app: App, { packages, writes, removals }: Plan): Promise<void> {
  const folders = app.tracked
    .filter((file) => path.basename(file) === "package.json")
    .map(path.dirname);
  const manifests = [app.folder, ...folders].flatMap((folder) =>
    MANIFESTS.map((name) => path.join(folder, name)),
  );
  const originals = new Map(
    [...manifests, ...writes.keys(), ...removals].map((file) => [file, readIfThere(file)]),
  );

  // Ctrl+C would otherwise end this process before it has put things back.
  let isInterrupted = false;
  const interrupt = (): void => void (isInterrupted = true);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    // shadcn knows the app's package manager. This goes first, as the step that is likely to fail.
    if (packages.length) await addItem(app.config, { dependencies: packages });
    if (isInterrupted) throw new Error("Interrupted.");
    for (const [file, text] of writes) write(file, text);
    for (const file of removals) remove(file);
  } catch (error) {
    for (const [file, original] of originals) restore(file, original);
    const reason = error instanceof Error ? error.message : String(error);
    throw new Refusal(`The update failed, and every file is back as it was.\n${reason}`);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

function readIfThere(file: string): Buffer | undefined {
  return existsSync(file) ? readFileSync(file) : undefined;
}

function restore(file: string, original: Buffer | undefined): void {
  const now = readIfThere(file);
  if (original && !now?.equals(original)) write(file, original);
  if (!original && now) remove(file);
}

function write(file: string, content: string | Buffer): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, content);
}

/** Removes a file, and the folders that this leaves empty. */
function remove(file: string): void {
  rmSync(file);
  for (let folder = path.dirname(file); !readdirSync(folder).length; folder = path.dirname(folder))
    rmdirSync(folder);
}

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import type { Config } from "@shadcn/registry/internal/get-config";
import { addRegistryItems } from "shadcn/registry";

/** The parts of an item that the update needs. */
export interface Item {
  files?: { path: string; type: string; target: string; content: string }[];
  dependencies?: string[];
}

/** Runs the code of `shadcn add` on an item, in the app that `config` describes, and prints nothing. */
export async function addItem(config: Config, item: Item): Promise<void> {
  const scratch = mkdtempSync(path.join(tmpdir(), "formwork-"));
  // In a monorepo, shadcn lists the files that it writes even when it is told to be silent.
  const streams = [process.stdout, process.stderr].map((stream) => ({
    stream,
    write: stream.write,
  }));
  try {
    const file = path.join(scratch, "item.json");
    writeFileSync(file, JSON.stringify({ name: "formwork", type: "registry:item", ...item }));
    for (const { stream } of streams) stream.write = () => true;
    await addRegistryItems([file], { config, overwrite: true, silent: true });
  } finally {
    for (const { stream, write } of streams) stream.write = write;
    rmSync(scratch, { recursive: true });
  }
}

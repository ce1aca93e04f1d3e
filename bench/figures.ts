import { readFileSync, writeFileSync } from "node:fs";

import type figures from "@/app/figures.json";

const file = new URL("../app/figures.json", import.meta.url);

/** Records headline figures. The home page shows them, and a test holds the README to them. */
export function writeFigures(measured: Partial<typeof figures>): void {
  const all = { ...JSON.parse(readFileSync(file, "utf8")), ...measured };
  writeFileSync(file, `${JSON.stringify(all, null, 2)}\n`);
}

#!/usr/bin/env node
import path from "node:path";

import { openApp } from "./app";
import { applyPlan } from "./apply";
import { planUpdate } from "./plan";
import { Refusal } from "./refusal";
import { readReleases } from "./releases";
import { describePlan, hasChanges, needsAttention } from "./report";

const USAGE = `Usage: formwork update [--dry-run]

Merges this release of Formwork into the app in this folder, and keeps your edits.

  --dry-run   Say what would happen, and change nothing

Exits with 0 when all is done, 1 when something is left for you, such as a conflict,
and 2 when it has refused or failed, and changed nothing.`;

/** Runs the command, and gives its exit code. */
async function main(args: string[]): Promise<number> {
  if (args.includes("--help") || args.includes("-h")) {
    console.log(USAGE);
    return 0;
  }
  const words = args.filter((arg) => arg !== "--dry-run");
  if (words.join(" ") !== "update") throw new Refusal(USAGE);
  const isDryRun = args.includes("--dry-run");

  const app = await openApp(process.cwd());
  const plan = await planUpdate(app, readReleases(path.join(import.meta.dirname, "releases")));
  const report = describePlan(app, plan, isDryRun);
  if (!isDryRun) await applyPlan(app, plan);
  console.log(report);
  return hasChanges(plan) && needsAttention(plan) ? 1 : 0;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  // The stack of a minified bundle would bury the message.
  const message = error instanceof Error ? error.message : String(error);
  console.error(error instanceof Refusal ? message : `${message}\nNothing was changed.`);
  process.exitCode = 2;
}

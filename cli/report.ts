import { nameOf, type App } from "./app";
import type { Range } from "./outline";
import type { Plan } from "./plan";
import { compareVersions } from "./releases";
import type { BrokenImport } from "./selection";

/** Whether a plan changes anything. */
export function hasChanges({ writes, removals, packages }: Plan): boolean {
  return writes.size + removals.length + packages.length > 0;
}

/** Whether a plan leaves something that only a person can finish. */
export function needsAttention({ conflicted, copies, brokenImports }: Plan): boolean {
  return conflicted.length + copies.size + brokenImports.length > 0;
}

/** What an update did, or in a dry run would do. What is left for the person comes last. */
export function describePlan(app: App, plan: Plan, isDryRun: boolean): string {
  const { version, installation, writes, removals, packages, outcomes, copies } = plan;
  const name = (file: string): string => nameOf(app, file);
  const say = (done: string, planned: string): string => (isDryRun ? `Would ${planned}` : done);
  if (!hasChanges(plan)) return `Formwork is up to date, at ${version}.`;

  const { items, files, style } = installation;
  const releases = new Set(
    files.filter(({ state }) => state !== "replaced").map(({ release }) => release.version),
  );
  const from = [...releases].sort(compareVersions).join(" and ");
  const old = new Set(files.map(({ file }) => file));
  const written = [...writes.keys()].filter((file) => ![...copies.values()].includes(file));
  const changed = written.filter((file) => old.has(file));
  const added = written.filter((file) => !old.has(file));

  const carried = [...outcomes].flatMap(([file, { into }]) => {
    const others = [...into].some((other) => other !== file);
    if (!into.size) return [];
    return others ? `${name(file)} → ${[...into].map(name).join(", ")}` : name(file);
  });
  const kept = [...copies].map(([file, copy]) => {
    const lines = outcomes.get(file)!.unplaced.map(describeLines).join(", ");
    return `${name(copy)}: ${lines}`;
  });

  return [
    `Found ${count(items.size, "item")} of Formwork ${from}${style && `, in the style ${style}`}: ${[...items.keys()].sort().join(", ")}.`,
    // After a real run, `git status` lists them.
    isDryRun && section("Would add:", added.map(name)),
    isDryRun && section("Would change:", changed.map(name)),
    isDryRun && section("Would remove:", removals.map(name)),
    section(`${say("Installed", "install")}:`, packages),
    section(`${say("Carried", "carry")} over your edits in:`, carried),
    section(
      `${say("Left", "leave")} these as they are, because you have rewritten them:`,
      plan.passedOver.map(name),
    ),
    section(
      `${say("Brought", "bring")} back these files that you had deleted, because ${version} imports them:`,
      plan.restored.map(name),
    ),
    `${say("Updated", "update")} to ${version}: ${count(added.length, "file")} added, ${changed.length} changed and ${removals.length} removed.`,
    section("Conflicts to resolve, between <<<<<<< and >>>>>>>:", plan.conflicted.map(name)),
    section(
      `These edits have no place in ${version}. Each file is kept under a name that nothing compiles. Make the edit again if you need it, then delete the copy:`,
      kept,
    ),
    section(
      "These imports need changing:",
      plan.brokenImports.map((broken) => `${name(broken.importer)} ${describeImport(broken)}`),
    ),
    isDryRun
      ? "This was a dry run. Nothing was changed."
      : "Formwork's CHANGELOG.md has the upgrade steps. Review the changes with git, and run your type check.",
  ]
    .filter(Boolean)
    .join("\n\n");
}

function section(heading: string, lines: string[]): string {
  return lines.length ? [heading, ...lines.toSorted()].join("\n  ") : "";
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

function describeLines({ start, end }: Range): string {
  if (start === end) return `what you removed above line ${start + 1}`;
  return end - start === 1 ? `line ${end}` : `lines ${start + 1} to ${end}`;
}

function describeImport({ source, isGone, names }: BrokenImport): string {
  const fates = names.map(([name, now]) => `${name} is ${now ? `now in ${now}` : "not exported"}`);
  return [`imports ${source}${isGone ? ", which is gone" : ""}`, ...fates].join("; ");
}

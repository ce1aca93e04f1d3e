import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import { listSome, Refusal } from "./refusal";

function run(cwd: string, ...args: string[]): SpawnSyncReturns<string> {
  const result = spawnSync("git", ["--literal-pathspecs", "--no-optional-locks", ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (result.error) throw new Refusal(`git could not be run: ${result.error.message}`);
  return result;
}

function git(cwd: string, ...args: string[]): string {
  const { status, stdout, stderr } = run(cwd, ...args);
  if (status !== 0) throw new Error(`git ${args[0]} failed: ${stderr}`);
  return stdout;
}

/** The top of the work tree that holds a folder. It must be clean, so that git can undo an update. */
export function findCleanWorkTree(folder: string): string {
  const { status, stdout, stderr } = run(folder, "rev-parse", "--show-toplevel");
  if (status !== 0)
    throw new Refusal(
      `This app has to be committed to a git repository, so that you can review the update and undo it.\n  ${stderr.trim()}`,
    );
  const changes = git(folder, "status", "--porcelain", "--untracked-files=normal").trimEnd();
  if (changes)
    throw new Refusal(
      `The work tree has uncommitted changes. Commit or stash them first.\n${listSome(changes.split("\n"))}`,
    );
  return path.resolve(stdout.trim());
}

/** The absolute path of each file that git tracks. */
export function listTracked(top: string): string[] {
  const names = git(top, "ls-files", "-z").split("\0").filter(Boolean);
  return names.map((name) => path.join(top, name));
}

/** A file's text in its last few commits. */
export function readHistory(file: string): string[] {
  const [folder, name] = [path.dirname(file), path.basename(file)];
  const commits = git(folder, "log", "-n10", "--diff-filter=AM", "--format=%H", "--", name);
  return (commits.match(/^[\da-f]{40,}$/gm) ?? []).map((commit) =>
    git(folder, "cat-file", "blob", `${commit}:./${name}`),
  );
}

/** Three versions of a text: as it was released, as the app has it, and as it is released now. */
export interface Versions {
  base: string;
  yours: string;
  next: string;
}

/** Merges with `git merge-file`. The labels go on the markers of a conflict. */
export function mergeFile(
  versions: Versions,
  labels = { yours: "yours", next: "next" },
): { text: string; isClean: boolean } {
  const folder = mkdtempSync(path.join(tmpdir(), "formwork-"));
  try {
    for (const [name, text] of Object.entries(versions))
      writeFileSync(path.join(folder, name), text);
    const names = ["-L", labels.yours, "-L", "base", "-L", labels.next, "yours", "base", "next"];
    // A person's own style of conflict may show the base, which for a moved edit is made up.
    const style = ["-c", "merge.conflictStyle=merge"];
    const { status, stdout, stderr } = run(folder, ...style, "merge-file", "--stdout", ...names);
    // The status counts the conflicts, up to 127.
    if (status === null || status > 127) throw new Error(`git merge-file failed: ${stderr}`);
    return { text: stdout, isClean: status === 0 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";

import { nameOf, type App } from "./app";
import { findInstallation, type Installation, type InstalledFile } from "./installed";
import type { Outcome } from "./merge/carry";
import { mergeAll } from "./new-texts";
import { findMissingPackages, packageOf } from "./packages";
import { listSome, Refusal } from "./refusal";
import type { Release } from "./releases";
import {
  findBrokenImports,
  findDeleted,
  findOwnNeeds,
  findUnneeded,
  needsOf,
  selectFiles,
  type BrokenImport,
} from "./selection";

// Works out the whole update in memory, so that a refusal or a dry run has changed nothing.

/** All that an update does. Every path is absolute. */
export interface Plan {
  version: string;
  installation: Installation;
  packages: string[];
  /** The files to write, with the app's line ends. None is there already with that text. */
  writes: Map<string, string>;
  removals: string[];
  outcomes: Map<string, Outcome>;
  conflicted: string[];
  /** For each file with an edit that has no place, the copy that keeps it. */
  copies: Map<string, string>;
  /** The files that the app has written anew, and so do not get this release's changes. */
  passedOver: string[];
  /** The files that the app had deleted, and that this release imports. */
  restored: string[];
  brokenImports: BrokenImport[];
}

/** Plans the update of an app to the last of some releases. */
export async function planUpdate(app: App, releases: Release[]): Promise<Plan> {
  const release = releases.at(-1)!;
  const installation = await findInstallation(app, releases);
  const { files } = installation;
  const ownNeeds = findOwnNeeds(app, installation);
  const released = selectFiles(app, installation, release, ownNeeds);
  refuseRisks(app, files, released);

  const { texts, outcomes, conflicted } = await mergeAll(app, files, release, released);
  // An edit may have taken away the only import of a file that was deleted along with it.
  const holdsEdit = (file: string): boolean =>
    [...outcomes.values()].some(({ into }) => into.has(file));
  const deleted = findDeleted(app, installation).filter((file) => texts.has(file));
  const spare = deleted.filter((file) => !holdsEdit(file));
  const needsIn = (file: string) =>
    needsOf(app, file, texts.get(file)!).map(({ module }) => module);
  if (spare.length)
    for (const file of findUnneeded(spare, [...texts.keys()], needsIn)) texts.delete(file);

  const copies = new Map<string, string>();
  const writes = withLineEnds(texts, files);
  for (const [file, { unplaced }] of outcomes) {
    if (!unplaced.length) continue;
    copies.set(file, findFreeName(file));
    writes.set(copies.get(file)!, readFileSync(file, "utf8"));
  }

  const needs = [...texts].flatMap(([file, text]) => needsOf(app, file, text));
  const packages = new Set([
    ...needs.map(({ source }) => packageOf(source)),
    ...[...installation.items.keys()].flatMap((name) => release.items[name]?.companions ?? []),
  ]);
  const isOld = files.some((file) => file.release !== release && file.state !== "replaced");
  return {
    version: release.version,
    installation,
    packages: isOld || writes.size ? findMissingPackages(app, release, packages) : [],
    writes,
    // With no update to make, a file that nothing imports is the app's own affair.
    removals: isOld ? files.map(({ file }) => file).filter((file) => !texts.has(file)) : [],
    outcomes,
    conflicted: [...conflicted],
    copies,
    passedOver: files
      .filter(({ state }) => isOld && state === "replaced")
      .filter(({ file, base }) => released.has(file) && released.get(file) !== base)
      .map(({ file }) => file),
    restored: deleted.filter((file) => texts.has(file)),
    brokenImports: findBrokenImports(app, [...ownNeeds, ...needs], files, texts),
  };
}

function refuseRisks(app: App, files: InstalledFile[], released: Map<string, string>): void {
  const list = (paths: string[]): string => listSome(paths.map((file) => nameOf(app, file)));
  const ours = files.map(({ file }) => file);

  const tracked = new Set(app.tracked);
  const ignored = ours.filter((file) => !tracked.has(file));
  if (ignored.length)
    throw new Refusal(
      `git does not track these files, so it could not bring them back. Commit them first.\n${list(ignored)}`,
    );
  const inTheWay = [
    ...[...released.keys()].filter((file) => existsSync(file) && !ours.includes(file)),
    ...new Set([...released.keys()].flatMap((file) => findFileAbove(file) ?? [])),
  ];
  if (inTheWay.length)
    throw new Refusal(
      `The new release needs these paths, where you have files of your own. Move those first.\n${list(inTheWay)}`,
    );
}

/** The file that stands where one of a path's folders has to be. */
function findFileAbove(file: string): string | undefined {
  const folder = path.dirname(file);
  if (!existsSync(folder)) return findFileAbove(folder);
  return statSync(folder).isDirectory() ? undefined : folder;
}

/** The texts that differ from the app's, each with its file's line ends, or those that most have. */
function withLineEnds(texts: Map<string, string>, files: InstalledFile[]): Map<string, string> {
  const usesCrlf = new Map(files.map(({ file }) => [file, readFileSync(file).includes("\r\n")]));
  const isUsual = [...usesCrlf.values()].filter(Boolean).length > files.length / 2;
  const current = new Map(files.map(({ file, text }) => [file, text]));
  return new Map(
    [...texts]
      .filter(([file, text]) => current.get(file) !== text)
      .map(([file, text]) => [
        file,
        (usesCrlf.get(file) ?? isUsual) ? text.replaceAll("\n", "\r\n") : text,
      ]),
  );
}

/** No compiler or linter reads a `.kept` file, and unlike `.orig` no one has git ignore it. */
function findFreeName(file: string): string {
  let name = `${file}.kept`;
  for (let count = 2; existsSync(name); count += 1) name = `${file}.${count}.kept`;
  return name;
}

import { existsSync, readFileSync } from "node:fs";

import { moduleOf, modulesOf, nameOf, type App } from "./app";
import { findFormatting, linesApart, type Formatter } from "./format";
import { findInstallation, type Installation, type InstalledFile } from "./installed";
import { carryEdits, type Outcome } from "./merge/carry";
import type { EditedFile } from "./merge/edits";
import { findExporter } from "./merge/imports";
import { outlineOf } from "./outline";
import { findMissingPackages, packageOf } from "./packages";
import { listSome, Refusal } from "./refusal";
import type { Release } from "./releases";
import { findOwnNeeds, needsOf, selectFiles, type Need } from "./selection";

// Works out the whole update in memory, so that a refusal or a dry run has changed nothing.

/** An import that the new release no longer meets. */
export interface BrokenImport {
  importer: string;
  source: string;
  isGone: boolean;
  /** The names that it misses, each with the module that has it now, if one does. */
  names: [name: string, source: string | undefined][];
}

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
    conflicted,
    copies,
    passedOver: files
      .filter(({ state }) => isOld && state === "replaced")
      .filter(({ file, base }) => released.has(file) && released.get(file) !== base)
      .map(({ file }) => file),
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
  const inTheWay = [...released.keys()].filter((file) => existsSync(file) && !ours.includes(file));
  if (inTheWay.length)
    throw new Refusal(
      `The new release needs these paths, where you have files of your own. Move those first.\n${list(inTheWay)}`,
    );
}

/** The text of every file that the app is to have, in its own format and with its edits. */
async function mergeAll(
  app: App,
  files: InstalledFile[],
  release: Release,
  released: Map<string, string>,
): Promise<Pick<Plan, "outcomes" | "conflicted"> & { texts: Map<string, string> }> {
  // With nothing to take from the new release, a file stays as the app has it.
  const staying = files.filter(
    ({ file, base, state }) =>
      released.has(file) && (state === "replaced" || released.get(file) === base),
  );
  const next = new Map([...released, ...staying.map(({ file, text }) => [file, text] as const)]);
  const changing = [...released].filter(([file]) => !staying.some((other) => other.file === file));
  const moving = files.filter((file) => file.state !== "untouched" && !staying.includes(file));
  if (!changing.length && !moving.length)
    return { texts: next, outcomes: new Map(), conflicted: [] };

  const { format, isEverywhere } = await findFormatting(app.folder, files);
  if (isEverywhere) for (const [file, text] of changing) next.set(file, await format(file, text));

  const edited: EditedFile[] = [];
  for (const { file, base, text } of moving) {
    // An editor that formats on saving has formatted the edited files alone.
    const formatted = await format(file, base);
    const isFormatted = isEverywhere || linesApart(formatted, text) < linesApart(base, text);
    if (isFormatted && next.has(file)) next.set(file, await format(file, next.get(file)!));
    edited.push({ file, base: isFormatted ? formatted : base, yours: text });
  }

  const { texts, outcomes, conflicted } = carryEdits({
    before: new Map(files.map(({ file, base }) => [file, base])),
    next,
    edited,
    modules: modulesOf(app.config),
    label: (source, file) => ({
      yours: source === file ? "yours" : `yours, from ${nameOf(app, source)}`,
      next: `Formwork ${release.version}`,
    }),
  });
  for (const [file, text] of texts) {
    const sources = edited.filter((source) => outcomes.get(source.file)!.into.has(file));
    const isTidy = !conflicted.has(file) && (await areFormatted(sources, format));
    next.set(file, isTidy ? await format(file, text) : text);
  }
  return { texts: next, outcomes, conflicted: [...conflicted] };
}

/** Edits that the formatter has not been run over are left in the layout that they were given. */
async function areFormatted(sources: EditedFile[], format: Formatter): Promise<boolean> {
  for (const { file, yours } of sources) if ((await format(file, yours)) !== yours) return false;
  return true;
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

function findBrokenImports(
  app: App,
  needs: Need[],
  files: InstalledFile[],
  texts: Map<string, string>,
): BrokenImport[] {
  const { specifierOf } = modulesOf(app.config);
  const ours = new Set([...files.map(({ file }) => file), ...texts.keys()].map(moduleOf));
  const byModule = new Map([...texts.keys()].map((file) => [moduleOf(file), file]));
  const exports = new Map<string, Set<string>>();
  // What a file with conflicts exports is not known yet, so it may be anything.
  for (const [file, text] of texts)
    exports.set(file, outlineOf(file, text)?.exports ?? new Set(["*"]));

  return needs.flatMap(({ importer, source, module, names }): BrokenImport[] => {
    if (!module || !ours.has(module)) return [];
    const offered = exports.get(byModule.get(module)!);
    const missing = names.filter((name) => !offered?.has(name) && !offered?.has("*"));
    if (offered && !missing.length) return [];
    const found = missing.map((name): BrokenImport["names"][number] => {
      const file = findExporter(exports, name, module);
      return [name, file && specifierOf(file)];
    });
    return [{ importer, source, isGone: !offered, names: found }];
  });
}

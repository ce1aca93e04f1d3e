import { existsSync } from "node:fs";

import { nameOf, pathOf, readText, type App } from "./app";
import { readHistory } from "./git";
import { cheapest, countShared, distance, wordsOf } from "./likeness";
import { listSome, Refusal } from "./refusal";
import { compareVersions, contentOf, STAMP, type Release } from "./releases";
import { render } from "./render";
import { meaningOf } from "./syntax";

// Finds what an app has of Formwork. It goes by content, file by file: the first two releases have
// no stamp, and an app that declined to overwrite a file has more than one release.

/** One of Formwork's files in the app. */
export interface InstalledFile {
  file: string;
  target: string;
  text: string;
  release: Release;
  /** The text that it had when it was installed. */
  base: string;
  /** `replaced` is edited so far that little of the release is left. Formatting is no edit. */
  state: "untouched" | "commented" | "edited" | "replaced";
}

/** What an app has of Formwork. */
export interface Installation {
  /** The style that the files are in, or "" for Formwork's own look. */
  style: string;
  /** The release of each item, by its name. */
  items: Map<string, Release>;
  files: InstalledFile[];
  /** The latest release's files, by their targets, as they would be installed in this app. */
  latest: Map<string, string>;
}

/** A release as it would be installed in this app. */
interface Rendered {
  release: Release;
  texts: Map<string, string>;
}

/** Finds the items, their releases and the edits, or refuses an app whose release is unknown. */
export async function findInstallation(app: App, releases: Release[]): Promise<Installation> {
  const present = new Map<string, string>();
  for (const target of new Set(releases.flatMap((release) => Object.keys(release.files)))) {
    const file = pathOf(app.config, target);
    if (existsSync(file)) present.set(target, readText(file));
  }
  const stamp = readStamp(app, present.get(STAMP), releases);
  const style = findStyle(app, present, releases);

  const rendered: Rendered[] = [];
  for (const release of releases) {
    const isLatest = release === releases.at(-1);
    const targets = Object.keys(release.files).filter((target) => isLatest || present.has(target));
    rendered.push({ release, texts: await render(app, release, style, targets) });
  }
  // A file that two releases share is taken to be from the one that the app is most like.
  const fits = new Map(rendered.map((candidate) => [candidate, fitOf(candidate, present)]));
  const likeliest = rendered.toReversed().sort((a, b) => fits.get(b)! - fits.get(a)!);
  const candidates = [...present].map(([target, text]) =>
    recognise(pathOf(app.config, target), target, text, likeliest, stamp),
  );

  const items = findItems(candidates);
  const brought = new Set([...items].flatMap(([name, release]) => release.items[name].files));
  // What is neither like a file of ours nor needed by one is the app's own, under the same name.
  const files = candidates.filter(
    ({ state, target }) => state !== "replaced" || brought.has(target),
  );
  if (!items.size)
    throw new Refusal(
      `No item of a known release (${listVersions(releases)}) is in the folders that components.json names.`,
    );
  if (!stamp) refuseUnknownRelease(app, files, releases);
  return { style, items, files, latest: rendered.at(-1)!.texts };
}

const listVersions = (releases: Release[]): string =>
  releases.map((release) => release.version).join(", ");

function readStamp(app: App, text: string | undefined, releases: Release[]): string | undefined {
  const version = text && /\bVERSION\s*=\s*["'`](.*?)["'`]/.exec(text)?.[1];
  if (!version || releases.some((release) => release.version === version)) return version;

  const says = `${nameOf(app, pathOf(app.config, STAMP))} says ${version}`;
  const latest = releases.at(-1)!.version;
  throw new Refusal(
    /^\d/.test(version) && compareVersions(version, latest) > 0
      ? `${says}, an unknown release that is newer than this package (${latest}). Run the command from a newer one.`
      : `${says}, an unknown release. This package knows ${listVersions(releases)}.`,
  );
}

/** The style that the files are nearest to. An app that installed by URL has another in components.json. */
function findStyle(app: App, present: Map<string, string>, releases: Release[]): string {
  const { style: configured, registries = {} } = app.config;
  const known = ["", ...Object.keys(releases.at(-1)!.styles)];
  // Files from before there were styles get what the next `shadcn add` would give.
  const asksForStyle = JSON.stringify(registries["@formwork"] ?? "").includes("{style}");
  const preferred = asksForStyle ? [configured] : ["", configured];
  const styles = [...new Set([...preferred, ...known])].filter((style) => known.includes(style));

  const costs = new Map(styles.map((style) => [style, 0]));
  for (const [target, text] of present) {
    const words = wordsOf(text);
    const holders = releases.filter((release) => target in release.files);
    const distances = new Map<string, number>();
    for (const style of styles) {
      const contents = holders.map((release) => contentOf(release, target, style));
      for (const content of contents)
        if (!distances.has(content)) distances.set(content, distance(wordsOf(content), words));
      // A file that was rewritten is far from every style, and is not to favour the shortest.
      const nearest = Math.min(
        words.length * 0.75,
        ...contents.map((content) => distances.get(content)!),
      );
      costs.set(style, costs.get(style)! + nearest);
    }
  }
  return cheapest(styles, (style) => costs.get(style)!);
}

/** How many of the app's files have the very words that they have in a release. */
function fitOf({ texts }: Rendered, present: Map<string, string>): number {
  return [...present].filter(
    ([target, text]) => texts.has(target) && !distance(wordsOf(texts.get(target)!), wordsOf(text)),
  ).length;
}

function recognise(
  file: string,
  target: string,
  text: string,
  rendered: Rendered[],
  stamp: string | undefined,
): InstalledFile {
  const versions = rendered
    .filter(({ texts }) => texts.has(target))
    .map(({ release, texts }) => ({ file, target, text, release, base: texts.get(target)! }));
  const same = versions.find(({ base }) => base === text);
  if (same) return { ...same, state: "untouched" };

  const nearestTo = (other: string) =>
    cheapest(versions, ({ base }) => distance(wordsOf(base), wordsOf(other)));
  let nearest = nearestTo(text);
  const [yours, released] = [meaningOf(file, text), meaningOf(file, nearest.base)];
  const hasSameCode = yours !== undefined && yours.code === released?.code;
  if (hasSameCode && yours.comments === released.comments)
    return { ...nearest, state: "untouched" };

  // An edit that takes back one of our changes makes a file look older than it is, and merging it
  // as such would undo the edit. Its history tells it from a file that was never updated.
  if (stamp && compareVersions(nearest.release.version, stamp) < 0)
    for (const earlier of readHistory(file).map(nearestTo))
      if (compareVersions(earlier.release.version, nearest.release.version) > 0) nearest = earlier;

  if (hasSameCode) return { ...nearest, state: "commented" };
  // Nothing in a file that was rewritten tells its release, so it gets the likeliest.
  return isCopyOf(nearest.base, text)
    ? { ...nearest, state: "edited" }
    : { ...versions[0], state: "replaced" };
}

/** Any two components have most words in common, but only a copy has their order too. */
function isCopyOf(base: string, text: string): boolean {
  const runsOf = (words: string[]): string[] =>
    words.slice(2).map((word, index) => `${words[index]} ${words[index + 1]} ${word}`);
  const runs = runsOf(wordsOf(base));
  return countShared(runs, runsOf(wordsOf(text))) > runs.length * 0.4;
}

function findItems(files: InstalledFile[]): Map<string, Release> {
  const items = new Map<string, Release>();
  for (const { target, release, state } of files)
    for (const [name, item] of Object.entries(release.items))
      if (state !== "replaced" && item.entry === target) items.set(name, release);
  return items;
}

/**
 * People edit markup and a few files more. When much of the rest differs too, or differs in the way
 * of a release that has a stamp, the files are from a commit between releases, and have no base.
 */
function refuseUnknownRelease(app: App, files: InstalledFile[], releases: Release[]): void {
  const logic = files.filter(({ target }) => !target.startsWith("@components/"));
  const differing = logic.filter(({ state }) => state === "edited" || state === "replaced");
  const later = differing.filter(({ release }) => STAMP in release.files);
  if (differing.length <= Math.max(8, logic.length / 4) && later.length <= 8) return;
  throw new Refusal(
    `These files are from an unknown release. This package knows ${listVersions(releases)}, and too many differ from all of those to be edits:\n` +
      listSome(differing.map(({ file }) => nameOf(app, file))),
  );
}

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";

/** An item of a release. Its files are named by their targets, such as `@lib/form/paths.ts`. */
export interface ReleaseItem {
  /** The file by which an app is known to have it. An item that only gathers others has none. */
  entry?: string;
  /** All that it brings. */
  files: string[];
  /** The packages that it asks for although it does not import them. */
  companions: string[];
}

/** All that the registry served in one release, with each file once. */
export interface Release {
  version: string;
  items: Record<string, ReleaseItem>;
  /** Each file by its target, as `/r/{name}.json` served it. */
  files: Record<string, { path: string; type: string; content: string }>;
  /** For each style, the contents that differ from those. */
  styles: Record<string, Record<string, string>>;
  /** What to install for each package, by its name: `zod@^4.6.7` for `zod`. */
  packages: Record<string, string>;
}

/** The target of the file that holds an app's version. Releases before 0.3.0 have none. */
export const STAMP = "@lib/form/version.ts";

const EXTENSION = ".json.br";

/** Orders versions such as 0.9.0 and 0.10.0, the earlier first. */
export function compareVersions(a: string, b: string): number {
  return a.localeCompare(b, "en", { numeric: true });
}

/** A file's content in a style. A release that lacks the style gives its own look. */
export function contentOf(release: Release, target: string, style: string): string {
  return release.styles[style]?.[target] ?? release.files[target].content;
}

/** The releases in a folder, the earliest first. */
export function readReleases(folder: string): Release[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(EXTENSION))
    .map((name) => brotliDecompressSync(readFileSync(path.join(folder, name))))
    .map((json): Release => JSON.parse(json.toString()))
    .sort((a, b) => compareVersions(a.version, b.version));
}

/** Writes a release into a folder. The window is wide enough to see that the styles repeat. */
export function writeRelease(folder: string, release: Release): void {
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
  const packed = brotliCompressSync(JSON.stringify(release), { params });
  writeFileSync(path.join(folder, release.version + EXTENSION), packed);
}

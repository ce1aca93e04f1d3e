import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";

import type { Options } from "prettier";
import * as babel from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import { format } from "prettier/standalone";

import type { InstalledFile } from "./installed";
import { distance } from "./likeness";

// A merge goes by lines, so all three versions of a file have to be laid out alike. The app's
// layout is the one that counts: it is also what the new files should be left in.

/** Lays out a file's text. Text that it cannot read comes back as it is. */
export type Formatter = (file: string, text: string) => Promise<string>;

type Sample = Pick<InstalledFile, "file" | "base" | "text">;

/** The app's way of formatting, as far as its files show it. */
export interface Formatting {
  format: Formatter;
  /** Whether it has been run over Formwork's files, and not only over those that were edited. */
  isEverywhere: boolean;
}

// The first of each is what Formwork's own files have. A tab's width comes after a line's, which it mimics.
const CHOICES = {
  semi: [true, false],
  singleQuote: [false, true],
  useTabs: [false, true],

  trailingComma: ["all", "es5", "none"],
  jsxSingleQuote: [false, true],
  bracketSpacing: [true, false],
  arrowParens: ["always", "avoid"],
  bracketSameLine: [false, true],
  singleAttributePerLine: [false, true],
  quoteProps: ["as-needed", "consistent"],
  printWidth: [100, 80, 120, 60, 140, 160, 200],
  tabWidth: [2, 4, 3, 8],
} satisfies { [Name in keyof Options]: Options[Name][] };

/** The app's own Prettier, or else the settings that best turn the released files into the app's. */
export async function findFormatting(folder: string, files: InstalledFile[]): Promise<Formatting> {
  const untouched = files.filter(({ state }) => state === "untouched");
  const reformatted = untouched.filter(({ base, text }) => base !== text);
  const edited = files.filter(({ state }) => state === "edited" || state === "commented");
  const samples = pickSamples(reformatted.length ? reformatted : edited);

  const own = samples.length ? await loadPrettier(folder) : undefined;
  const ownMisfit = own ? await misfit(own, samples) : Infinity;
  const inferred = ownMisfit === 0 ? own! : withOptions(await inferOptions(samples));
  const format = ownMisfit <= (await misfit(inferred, samples)) ? own! : inferred;

  // Files that the formatter would change, and that are as they were installed, speak against it.
  let passedOver = 0;
  for (const { file, base, text } of untouched) {
    if (passedOver >= reformatted.length) break;
    if (base === text && (await format(file, base)) !== base) passedOver += 1;
  }
  return { format, isEverywhere: passedOver < reformatted.length };
}

/** How many lines differ between two texts. */
export function linesApart(a: string, b: string): number {
  return distance(a.split("\n"), b.split("\n"));
}

/** A few files of a middle size, with and without markup, show every setting and are quick. */
function pickSamples(files: Sample[]): Sample[] {
  const bySize = files.toSorted(
    (a, b) => Math.abs(a.base.length - 4000) - Math.abs(b.base.length - 4000),
  );
  const hasMarkup = ({ file }: Sample): boolean => file.endsWith("x");
  return [
    ...bySize.filter(hasMarkup).slice(0, 2),
    ...bySize.filter((sample) => !hasMarkup(sample)).slice(0, 2),
  ];
}

async function misfit(formatter: Formatter, samples: Sample[]): Promise<number> {
  let lines = 0;
  for (const { file, base, text } of samples)
    lines += linesApart(await formatter(file, base), text);
  return lines;
}

/** Changes one setting at a time, and keeps each change that brings the samples nearer. */
async function inferOptions(samples: Sample[]): Promise<Options> {
  let best: Options = Object.fromEntries(
    Object.entries(CHOICES).map(([name, [first]]) => [name, first]),
  );
  let least = await misfit(withOptions(best), samples);

  const tried = new Set([JSON.stringify(best)]);

  async function attempt(change: Options): Promise<void> {
    const options = { ...best, ...change };
    if (least === 0 || tried.has(JSON.stringify(options))) return;
    tried.add(JSON.stringify(options));
    const lines = await misfit(withOptions(options), samples);
    if (lines < least) [best, least] = [options, lines];
  }

  // Twice, because a wrong indentation or width hides what the other settings do.
  for (let pass = 0; pass < 2; pass += 1) {
    for (const [name, values] of Object.entries(CHOICES))
      for (const value of values) await attempt({ [name]: value });
    for (const step of [10, 5, 2, 1, 1])
      for (const printWidth of [best.printWidth! - step, best.printWidth! + step])
        await attempt({ printWidth });
  }
  // A setting that helped only while another was wrong is taken back.
  for (const [name, [first]] of Object.entries(CHOICES)) {
    const options = { ...best, [name]: first };
    if (best[name] !== first && (await misfit(withOptions(options), samples)) <= least)
      best = options;
  }
  return best;
}

function withOptions(options: Options): Formatter {
  const plugins = [babel, estree];
  return (file, text) =>
    format(text, { ...options, filepath: file, parser: "babel-ts", plugins }).catch(() => text);
}

/** The Prettier that the app has installed, with its settings and plugins. */
async function loadPrettier(folder: string): Promise<Formatter | undefined> {
  let prettier: typeof import("prettier");
  try {
    const entry = createRequire(path.join(folder, "package.json")).resolve("prettier");
    prettier = (await import(pathToFileURL(entry).href)).default;
  } catch {
    return undefined;
  }
  return async (file, text) => {
    try {
      const options = await prettier.resolveConfig(file, { editorconfig: true });
      return await prettier.format(text, { ...options, filepath: file, endOfLine: "lf" });
    } catch {
      return text;
    }
  };
}

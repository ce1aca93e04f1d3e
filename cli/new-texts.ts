import { modulesOf, nameOf, pathOf, type App } from "./app";
import { findFormatting, linesApart, type Formatter } from "./format";
import type { InstalledFile } from "./installed";
import { carryEdits, type Carried } from "./merge/carry";
import type { EditedFile } from "./merge/edits";
import type { Release } from "./releases";

/** The text of every file that the app is to have, in its own format and with its edits. */
export async function mergeAll(
  app: App,
  files: InstalledFile[],
  release: Release,
  released: Map<string, string>,
): Promise<Carried> {
  // With nothing to take from the new release, a file stays as the app has it.
  const staying = files.filter(
    ({ file, base, state }) =>
      released.has(file) && (state === "replaced" || released.get(file) === base),
  );
  const next = new Map([...released, ...staying.map(({ file, text }) => [file, text] as const)]);
  const changing = [...released].filter(([file]) => !staying.some((other) => other.file === file));
  const moving = files.filter((file) => file.state !== "untouched" && !staying.includes(file));
  if (!changing.length && !moving.length)
    return { texts: next, outcomes: new Map(), conflicted: new Set() };

  const { format, isEverywhere } = await findFormatting(app.folder, files);
  if (isEverywhere) for (const [file, text] of changing) next.set(file, await format(file, text));

  const edited: EditedFile[] = [];
  const oldTexts = new Map(
    [...new Set(moving.map((file) => file.release))].map((old) => [old, textsOf(app, old, files)]),
  );
  for (const { file, base, text, release: old } of moving) {
    // An editor that formats on saving has formatted the edited files alone.
    const formatted = await format(file, base);
    const isFormatted = isEverywhere || linesApart(formatted, text) < linesApart(base, text);
    if (isFormatted && next.has(file)) next.set(file, await format(file, next.get(file)!));
    edited.push({
      file,
      release: oldTexts.get(old)!,
      base: isFormatted ? formatted : base,
      yours: text,
    });
  }

  const { texts, outcomes, conflicted } = carryEdits({
    before: files.map(({ file }) => file),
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
  return { texts: next, outcomes, conflicted };
}

/** A release's files by their paths: as they were installed, or else as they were served. */
function textsOf(app: App, release: Release, files: InstalledFile[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [target, { content }] of Object.entries(release.files))
    texts.set(pathOf(app.config, target), content);
  for (const file of files) if (file.release === release) texts.set(file.file, file.base);
  return texts;
}

/** Edits that the formatter has not been run over are left in the layout that they were given. */
async function areFormatted(sources: EditedFile[], format: Formatter): Promise<boolean> {
  for (const { file, yours } of sources) if ((await format(file, yours)) !== yours) return false;
  return true;
}

import { util } from "zod/v4/core";

import { limitsOf } from "@/registry/formwork/lib/form/schema/schema-limits";
import type { SchemaInfo } from "@/registry/formwork/lib/form/schema/schema-walker";

/** The words of a file field. */
export const fileMessages = {
  chooseFile: "Choose a file or drop it here",
  chooseFiles: "Choose files or drop them here",
  removeFile: (name: string): string => `Remove ${name}`,
  filesChosen: (count: number): string =>
    `${count || "No"} ${count === 1 ? "file" : "files"} chosen`,
  fileRefused: (name: string, reason: string): string => `${name} was not added. ${reason}`,
  fileWrongType: (types: string): string => `Its type must be ${types}`,
  fileTooLarge: (max: string): string => `It is too large: the limit is ${max}`,
  fileTooSmall: (min: string): string => `It is too small: the minimum is ${min}`,
  tooManyFiles: (max: number): string => `Choose at most ${max} ${max === 1 ? "file" : "files"}`,
};

/** What a file field accepts, and the words in which it refuses. */
export interface FileRules {
  /** The schema of one file. */
  schema?: SchemaInfo;
  /** Types and extensions, as in an input's `accept`. */
  accept?: string;
  /** How many files there may be. */
  count: number;
  words: typeof fileMessages;
  locale: string;
}

/** The types that a `z.file()` allows, as an input's `accept`. */
export function acceptOf(schema: SchemaInfo | undefined): string | undefined {
  return schema?.checks.find((check) => check.check === "mime_type")?.mime.join();
}

/** A number of bytes as people read it, such as "1.5 MB". */
export function formatSize(bytes: number, locale: string): string {
  const power = Math.min(Math.floor(Math.log10(bytes || 1) / 3), 3);
  const unit = ["byte", "kilobyte", "megabyte", "gigabyte"][power];
  const unitDisplay = power ? "short" : "long";
  // Rounded up, a limit would promise more than is allowed.
  const size = Math.floor((bytes * 10) / 1000 ** power) / 10;
  return size.toLocaleString(locale, { style: "unit", unit, unitDisplay });
}

/** Adds to `kept` each offered file that the rules allow, and says why each other one is refused. */
export function addFiles(
  kept: File[],
  offered: File[],
  rules: FileRules,
): { files: File[]; refusals: string[] } {
  const { count, words } = rules;
  const files = [...kept];
  const refusals: string[] = [];
  for (const file of offered) {
    if (files.some((other) => isSameFile(file, other))) continue;
    const reason = faultOf(file, rules) ?? (files.length >= count && words.tooManyFiles(count));
    if (reason) refusals.push(words.fileRefused(file.name, reason));
    else files.push(file);
  }
  return { files, refusals };
}

/** A file that is chosen twice arrives as two objects. */
function isSameFile(a: File, b: File): boolean {
  return a.name === b.name && a.size === b.size && a.lastModified === b.lastModified;
}

function faultOf(file: File, { schema, accept, words, locale }: FileRules): string | undefined {
  const ownMessage = (kind: string): string | undefined => {
    const check = schema?.checks.find(({ check }) => check === kind);
    return util.unwrapMessage(check?.error?.({ ...check, input: file } as never));
  };
  for (const list of [acceptOf(schema), accept]) {
    const types = list?.toLowerCase().match(/[^\s,]+/g);
    if (!types || types.some((type) => isOfType(file, type))) continue;
    const names = joinWithOr([...new Set(types.map(nameOf))], locale);
    return ownMessage("mime_type") ?? words.fileWrongType(names);
  }
  const { min = 0, max = Infinity } = limitsOf(schema);
  if (file.size > max) return ownMessage("max_size") ?? words.fileTooLarge(formatSize(max, locale));
  if (file.size < min) return ownMessage("min_size") ?? words.fileTooSmall(formatSize(min, locale));
}

function joinWithOr(names: string[], locale: string): string {
  // An app whose `lib` is ES2020 has no type for this.
  const { ListFormat } = Intl as unknown as {
    ListFormat: new (locale: string, options: object) => { format: (list: string[]) => string };
  };
  return new ListFormat(locale, { type: "disjunction" }).format(names);
}

function isOfType(file: File, type: string): boolean {
  if (type.startsWith(".")) return file.name.toLowerCase().endsWith(type);
  return type.endsWith("*") ? file.type.startsWith(type.split("*")[0]) : file.type === type;
}

/** "PNG" for "image/png" or ".png", and "image" for "image/*". A longer type stays as it is. */
function nameOf(type: string): string {
  const short = /^(?:\.|\w+\/)(\w{1,4})(?:\+xml)?$/.exec(type)?.[1];
  return type === "text/plain" ? "TXT" : (short?.toUpperCase() ?? type.replace("/*", ""));
}

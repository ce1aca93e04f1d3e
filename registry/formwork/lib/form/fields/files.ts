import { getOwnMessage, type SchemaInfo } from "@/registry/formwork/lib/form/engine/schema";
import {
  extensionsOf,
  getMimeTypes,
  isOfType,
  withWantedType,
} from "@/registry/formwork/lib/form/formats/file-types";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";

/** A file that was chosen, or the URL or id of one that is stored already. */
export type HeldFile = File | string;

const countFiles = (n: number): string => `${n} ${n === 1 ? "file" : "files"}`;

/** The words of a file field. */
export const fileMessages = {
  chooseFile: "Choose a file or drop it here",
  chooseFiles: "Choose files or drop them here",
  removeFile: (name: string): string => `Remove ${name}`,
  filesChosen: (count: number): string =>
    `${count || "No"} ${count === 1 ? "file" : "files"} chosen`,
  fileRefused: (name: string, reason: string): string => `${name} was not added. ${reason}`,
  fileWrongType: (types: string): string => `Its type must be ${types}`,
  fileTypeImage: "image",
  fileTypeVideo: "video",
  fileTypeAudio: "audio",
  fileTypeText: "text",
  fileTooLarge: (max: string): string => `It is too large: the limit is ${max}`,
  fileTooSmall: (min: string): string => `It is too small: the minimum is ${min}`,
  fileIsFolder: "It is a folder. Choose the files in it",
  tooFewFiles: (min: number): string => `Choose at least ${countFiles(min)}`,
  exactFiles: (count: number): string => `Choose exactly ${countFiles(count)}`,
  tooManyFiles: (max: number): string => `Choose at most ${countFiles(max)}`,
};

/** The words for a limit on how many files there are. */
export const fileCountKeys = {
  min: "tooFewFiles",
  max: "tooManyFiles",
  exact: "exactFiles",
} as const;

/** What a file field accepts, and the words in which it refuses. */
interface FileRules {
  /** The schema of one file, or the members of a union of them. */
  schemas: SchemaInfo[];
  /** Types and extensions, as in an input's `accept`. */
  accept?: string;
  /** The most bytes that a file may have, beside what its schema says. */
  maxSize?: number;
  /** How many files there may be. */
  count: number;
  /** The names of the folders among what was dropped. */
  folders: string[];
  words: typeof fileMessages;
  locale: string;
}

/** The types that a `z.file()` allows, as an input's `accept`. */
export function acceptOf(schemas: SchemaInfo[]): string | undefined {
  const types = listSchemaTypes(schemas);
  // A picker goes by the system's types, which are dependable only for the commonest.
  const unsure = types.filter((type) => !/^(image\/(png|jpeg|gif)|application\/pdf)$/.test(type));
  return (
    [...types, ...unsure.flatMap(extensionsOf).map((extension) => `.${extension}`)].join() ||
    undefined
  );
}

/** What a file is listed as. For a stored one, that is the end of its path. */
export function getFileName(file: HeldFile): string {
  if (typeof file !== "string") return file.name;
  const name = file.startsWith("data:")
    ? file.split(/[;,]/)[0]
    : (/[^/]+(?=\/?$)/.exec(file.split(/[?#]/)[0])?.[0] ?? file);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The names of the folders that were dropped. One arrives as a file, and only its entry tells. */
export function listFolders({ items }: DataTransfer): string[] {
  const entries = [...(items ?? [])].map((item) => item.webkitGetAsEntry?.());
  return entries.flatMap((entry) => (entry?.isDirectory ? entry.name : []));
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
  kept: HeldFile[],
  offered: File[],
  rules: FileRules,
): { files: HeldFile[]; refusals: string[] } {
  const { count, words } = rules;
  const files = [...kept];
  const refusals: string[] = [];
  for (const given of offered) {
    const file = listAllowedTypes(rules).reduce(
      (typed, types) => withWantedType(typed, types),
      given,
    );
    if (files.some((other) => isSameFile(file, other))) continue;
    const reason = faultOf(file, rules) ?? (files.length >= count && words.tooManyFiles(count));
    if (reason) refusals.push(words.fileRefused(file.name, reason));
    else files.push(file);
  }
  return { files, refusals };
}

/** A file that is chosen twice arrives as two objects. */
export function isSameFile(a: File, b: HeldFile): boolean {
  return (
    typeof b !== "string" &&
    a.name === b.name &&
    a.size === b.size &&
    a.lastModified === b.lastModified
  );
}

/** The types that any of these schemas allows. None means all. */
function listSchemaTypes(schemas: SchemaInfo[]): string[] {
  const lists = schemas.map(({ checks }) => getMimeTypes(checks));
  return lists.some((types) => types.length === 0) ? [] : lists.flat();
}

/** The types that the `accept` prop allows, and those that the schema does. A file has to pass both. */
function listAllowedTypes({ schemas, accept }: FileRules): string[][] {
  const lists = [accept?.toLowerCase().match(/[^\s,]+/g) ?? [], listSchemaTypes(schemas)];
  return lists.filter((types) => types.length > 0);
}

function faultOf(file: File, rules: FileRules): string | undefined {
  const { schemas, folders, words, locale } = rules;
  const takesType = ({ checks }: SchemaInfo): boolean => {
    const types = getMimeTypes(checks);
    return types.length === 0 || types.includes(file.type);
  };
  const schema: SchemaInfo | undefined = schemas.find(takesType) ?? schemas[0];
  if (folders.includes(file.name)) return words.fileIsFolder;
  const ownMessage = (kind: string): string | undefined => {
    const check = schema?.checks.find(({ check }) => check === kind);
    return getOwnMessage(check, { input: file });
  };
  for (const types of listAllowedTypes(rules)) {
    if (types.some((type) => isAllowed(file, type))) continue;
    const names = joinWithOr([...new Set(types.map((type) => nameOf(type, words)))], locale);
    return ownMessage("mime_type") ?? words.fileWrongType(names);
  }
  const { min = 0, max: schemaMax = Infinity } = limitsOf(schema);
  const max = Math.min(schemaMax, rules.maxSize ?? Infinity);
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

function isAllowed(file: File, type: string): boolean {
  return type.startsWith(".") ? file.name.toLowerCase().endsWith(type) : isOfType(file.type, type);
}

/** "PNG" for "image/png" or ".png", and "image" for "image/*". A long type that is not known stays. */
function nameOf(type: string, words: FileRules["words"]): string {
  const families: Record<string, string | undefined> = {
    "image/*": words.fileTypeImage,
    "video/*": words.fileTypeVideo,
    "audio/*": words.fileTypeAudio,
    "text/*": words.fileTypeText,
  };
  const short = extensionsOf(type)[0] ?? /^(?:\.|\w+\/)(\w{1,4})(?:\+xml)?$/.exec(type)?.[1];
  return families[type] ?? short?.toUpperCase() ?? type.replace("/*", "");
}

"use client";

import { useEffect, useRef, useState, type ComponentProps } from "react";
import type { FieldValues } from "react-hook-form";

import {
  getOwnMessage,
  inspect,
  membersOf,
  type SchemaInfo,
} from "@/registry/formwork/lib/form/engine/schema";
import { getStore, type FormStore, type Limit } from "@/registry/formwork/lib/form/engine/store";
import { useField, type FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { useMergedRef, useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import { isEmptyLeaf } from "@/registry/formwork/lib/form/engine/values";
import type { InputFieldApi } from "@/registry/formwork/lib/form/fields/editing";
import { describeCountLimit } from "@/registry/formwork/lib/form/fields/schema-rules";
import {
  extensionsOf,
  getMimeTypes,
  isOfType,
  withWantedType,
} from "@/registry/formwork/lib/form/formats/file-types";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// Files that are chosen or dropped. One that does not fit is refused at once, with the reason, and never
// joins the value. `useFileField` keeps the others in the form, and uploads are screened by the same rules.

/** A file that was chosen, or the URL or id of one that is stored already. */
type HeldFile = File | string;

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

/** What the hooks of both file fields return. */
export interface FileInputApi extends InputFieldApi {
  /** Why each file that was last offered was refused. */
  refusals: string[];
  /** Takes what was dropped. */
  drop: (dropped: DataTransfer) => void;
}

interface FileFieldApi extends FileInputApi {
  /** The files that the form holds. */
  files: HeldFile[];
  /** Takes a file off the list. */
  remove: (file: HeldFile) => void;
}

const FILE_TYPES = new Set(["file", "custom", "any", "unknown"]);

/** `useField` for a native file input, which it keeps filled with the files that the form holds. */
export function useFileField<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  props: ComponentProps<"input">,
): FileFieldApi {
  const field: FieldApi = useField(form, name, {
    ...props,
    describeLimit: (limit) => describeFileCount(field, limit),
  });
  const { value, schema: whole } = field;
  const files = listParts(value).filter(isHeldFile);
  const multiple = props.multiple ?? (whole?.def.type === "array" || Array.isArray(value));
  const one = whole?.def.type === "array" ? whole.def.element : whole?.layers[0];
  // Beside a file, the schema may take the text that stands for a stored one.
  const schemas = (one ? membersOf(one).map(inspect) : []).filter(({ def }) =>
    FILE_TYPES.has(def.type),
  );
  const [refusals, setRefusals] = useRefusals(getStore(form));
  const control = useRef<HTMLInputElement>(null);
  const folders = useRef<string[]>([]);

  /** Adds the files that fit. In a field for one file, it replaces that file. */
  function add(offered: File[]): void {
    // What the list holds and we cannot show, such as a record of a stored file, stays in it.
    const parts = multiple ? listParts(field.getValue()) : [];
    const rules = { schemas, accept: props.accept, isList: multiple, folders: folders.current };
    const { added, refusals } = screenFiles(field, parts.filter(isHeldFile), offered, rules);
    if (added.length > 0) field.onChange(multiple ? [...parts, ...added] : added[0]);
    setRefusals(refusals);
  }

  function remove(file: HeldFile): void {
    field.onChange(multiple ? listParts(field.getValue()).filter((other) => other !== file) : null);
    setRefusals([]);
  }

  function drop(dropped: DataTransfer): void {
    folders.current = listFolders(dropped);
    // As a change of the input, a drop also reaches the caller's `onChange`.
    control.current!.files = dropped.files;
    control.current!.dispatchEvent(new Event("change", { bubbles: true }));
    folders.current = [];
  }

  const isMounted = useRef(false);
  useEffect(() => {
    const early = isMounted.current || props.readOnly ? [] : [...(control.current?.files ?? [])];
    isMounted.current = true;
    // Files chosen before hydration wait for a plain `useForm`, whose first effect may reset it.
    if (early.length) queueMicrotask(() => add(early));

    // A native submit posts what the input holds, and each pick replaces that.
    fillInput(control.current, files);
  });

  const linked = field.controlProps({ accept: acceptOf(schemas), ...props });
  const ref = useMergedRef(control, linked.ref);
  const input: FileFieldApi["input"] = {
    ...linked,
    type: "file",
    name,
    multiple,
    ref,
    onChange(event) {
      if (props.readOnly) return;
      add([...(event.currentTarget.files ?? [])]);
      props.onChange?.(event);
    },
  };
  return { field, input, files, refusals, remove, drop };
}

function listParts(value: unknown): unknown[] {
  const isFileList = typeof FileList !== "undefined" && value instanceof FileList;
  return (isFileList ? [...value] : [value].flat()).filter((part) => !isEmptyLeaf(part));
}

function isHeldFile(part: unknown): part is HeldFile {
  return part instanceof File || typeof part === "string";
}

// What both file fields need

/** Holds the reasons why files were refused, until the form is sent or reset. */
export function useRefusals(store: FormStore): [string[], (refusals: string[]) => void] {
  const resetCount = useStoreSelector(store, () => store.events.resetCount);
  const [held, setHeld] = useState({ refusals: [] as string[], resetCount });
  useEffect(
    () =>
      store.subscribe((event) => {
        if (event.type !== "submitted" || !event.submit.send) return;
        setHeld((last) => (last.refusals.length > 0 ? { ...last, refusals: [] } : last));
      }),
    [store],
  );
  return [
    held.resetCount === resetCount ? held.refusals : [],
    (refusals) => setHeld({ refusals, resetCount: store.events.resetCount }),
  ];
}

/** Makes these the files that an input holds. It has no place for a stored one. */
export function fillInput(control: HTMLInputElement | null, files: HeldFile[]): void {
  if (!control || typeof DataTransfer === "undefined") return;
  const transfer = new DataTransfer();
  for (const file of files) if (typeof file !== "string") transfer.items.add(file);
  control.files = transfer.files;
}

/** The names of the folders that were dropped. One arrives as a file, and only its entry tells. */
export function listFolders({ items }: DataTransfer): string[] {
  const entries = [...(items ?? [])].map((item) => item.webkitGetAsEntry?.());
  return entries.flatMap((entry) => (entry?.isDirectory ? entry.name : []));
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

/** A number of bytes as people read it, such as "1.5 MB". */
export function formatSize(bytes: number, locale: string): string {
  const power = Math.min(Math.floor(Math.log10(bytes || 1) / 3), 3);
  const unit = ["byte", "kilobyte", "megabyte", "gigabyte"][power];
  const unitDisplay = power ? "short" : "long";
  // Rounded up, a limit would promise more than is allowed.
  const size = Math.floor((bytes * 10) / 1000 ** power) / 10;
  return size.toLocaleString(locale, { style: "unit", unit, unitDisplay });
}

/** The message for a limit on how many files there are. */
export function describeFileCount(field: FieldApi, limit: Limit): string | undefined {
  const keys = { min: "tooFewFiles", max: "tooManyFiles", exact: "exactFiles" } as const;
  return describeCountLimit(field, limit, fileMessages, keys);
}

// Which files fit

/** What a file field accepts. */
interface FileRules {
  /** The schema of one file, or the members of a union of them. */
  schemas: SchemaInfo[];
  /** Types and extensions, as in an input's `accept`. */
  accept?: string;
  /** The most bytes that a file may have, beside what its schema says. */
  maxSize?: number;
  /** It takes as many files as its schema allows, and not just one. */
  isList: boolean;
  /** The names of the folders among what was dropped. */
  folders: string[];
}

/** The types that a `z.file()` allows, as an input's `accept`. */
export function acceptOf(schemas: SchemaInfo[]): string | undefined {
  const types = listSchemaTypes(schemas);
  // A picker goes by the system's types, which are dependable only for the commonest.
  const unsure = types.filter((type) => !/^(image\/(png|jpeg|gif)|application\/pdf)$/.test(type));
  const extensions = unsure.flatMap(extensionsOf).map((extension) => `.${extension}`);
  return [...types, ...extensions].join() || undefined;
}

/** The offered files that may join `kept`, and why each other one is refused. */
export function screenFiles(
  field: FieldApi,
  kept: HeldFile[],
  offered: File[],
  rules: FileRules,
): { added: File[]; refusals: string[] } {
  const words = field.words(fileMessages);
  const count = rules.isList ? (limitsOf(field.schema).max ?? Infinity) : 1;
  const added: File[] = [];
  const refusals: string[] = [];
  for (const given of offered) {
    const file = listAllowedTypes(rules).reduce(withWantedType, given);
    const held = [...kept, ...added];
    if (held.some((other) => isSameFile(file, other))) continue;
    const reason =
      faultOf(field, file, rules) ?? (held.length >= count && words.tooManyFiles(count));
    if (reason) refusals.push(words.fileRefused(file.name, reason));
    else added.push(file);
  }
  return { added, refusals };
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

function faultOf(field: FieldApi, file: File, rules: FileRules): string | undefined {
  const { schemas, folders } = rules;
  const { locale } = field;
  const words = field.words(fileMessages);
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
function nameOf(type: string, words: typeof fileMessages): string {
  const families: Record<string, string | undefined> = {
    "image/*": words.fileTypeImage,
    "video/*": words.fileTypeVideo,
    "audio/*": words.fileTypeAudio,
    "text/*": words.fileTypeText,
  };
  const short = extensionsOf(type)[0] ?? /^(?:\.|\w+\/)(\w{1,4})(?:\+xml)?$/.exec(type)?.[1];
  return families[type] ?? short?.toUpperCase() ?? type.replace("/*", "");
}

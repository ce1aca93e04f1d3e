"use client";

import { useEffect, useRef, useState, type ComponentProps } from "react";
import type { FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import { getStore } from "@/registry/formwork/lib/form/engine/store";
import {
  useField,
  type ControlProps,
  type FieldApi,
} from "@/registry/formwork/lib/form/engine/use-field";
import {
  useLatest,
  useMergedRef,
  useStoreSelector,
} from "@/registry/formwork/lib/form/engine/use-form";
import { logError } from "@/registry/formwork/lib/form/engine/values";
import {
  acceptOf,
  addFiles,
  fileCountKeys,
  fileMessages,
  getFileName,
  isSameFile,
  listFolders,
} from "@/registry/formwork/lib/form/fields/files";
import { describeCountLimit } from "@/registry/formwork/lib/form/fields/limit-words";
import {
  adoptUploads,
  cancelUpload,
  findStoredUpload,
  listStored,
  listUploads,
  sendUpload,
  startUpload,
  uploadMessages,
  type Upload,
  type UploadFunction,
  type UploadOptions,
} from "@/registry/formwork/lib/form/fields/uploads";
import { useIsList } from "@/registry/formwork/lib/form/fields/use-is-list";
import { useRefusals } from "@/registry/formwork/lib/form/fields/use-refusals";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** What an upload field takes, and where it sends that. */
export interface UploadFieldOptions {
  /** Stores one file, and resolves to its URL or id. It is to pass `signal` on to its request. */
  upload: UploadFunction;
  /** Types and extensions to allow, such as "image/*,.pdf". */
  accept?: string;
  /** The most bytes that a file may have. */
  maxSize?: number;
  /** A `z.file()` whose types, sizes and messages apply as well. A server can share it. */
  fileSchema?: $ZodType;
  /** Holds a list. Default: true if the schema or the value is an array. The schema's `max` limits it. */
  multiple?: boolean;
  /** Hears of the new value when a file has been stored or removed. */
  onChange?: (value: string | string[] | null) => void;
  /** Gives the message for a failed upload, such as your server's reason. Default: `uploadFailed`. */
  describeError?: (error: unknown, file: File) => string | undefined;
  /** Hears why an upload failed. Default: it is logged. */
  onUploadError?: (error: unknown, file: File) => void;
}

/** One file in an upload field's list. */
export interface UploadItem {
  /** Stays the same when the file has arrived: use it as the React key. */
  key: string;
  /** Its URL or id, once it is stored. */
  stored?: string;
  /** The file itself, if it was chosen on this page. */
  file?: File;
  /** The id of its upload, which is 0 if it was stored before. */
  id: number;
  progress?: number;
  hasFailed?: boolean;
}

/** What `useUploadField` returns. */
interface UploadFieldApi {
  field: FieldApi;
  /** Props for the native input. */
  input: ComponentProps<"input"> & Pick<ControlProps, "id" | "aria-describedby">;
  items: UploadItem[];
  /** Why each file that was last offered was refused. */
  refusals: string[];
  /** Takes what was dropped. */
  drop: (dropped: DataTransfer) => void;
  /** Takes a file off the list, and cancels its request. */
  remove: (item: UploadItem) => void;
  /** Sends a failed file again. */
  retry: (item: UploadItem) => void;
}

/** `useField` for files that are uploaded as soon as they are chosen. */
export function useUploadField<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  options: Omit<ComponentProps<"input">, "onChange"> & UploadFieldOptions,
): UploadFieldApi {
  const {
    upload,
    maxSize,
    fileSchema,
    multiple,
    onChange,
    describeError,
    onUploadError = logError,
    ...props
  } = options;
  const store = getStore(form);
  const isList = useIsList(form, name, multiple);
  const field: FieldApi = useField(form, name, {
    ...props,
    describeLimit: (limit) => describeCountLimit(field, limit, fileMessages, fileCountKeys),
  });
  const pending = useStoreSelector(store, () =>
    listUploads(store, name).map(({ id, progress, error }) => ({ id, progress, error })),
  );
  const [refusals, setRefusals] = useRefusals(store);
  const schemas = fileSchema ? [inspect(fileSchema)] : [];
  const latestOnChange = useLatest(onChange);
  const uploadOptions: UploadOptions = {
    upload,
    isList,
    onStored: (value) => latestOnChange.current?.(value as string | string[]),
    describeError,
    onError: onUploadError,
  };
  const findUpload = (id: number): Upload | undefined =>
    listUploads(store, name).find((other) => other.id === id);

  /** Uploads the files that fit. In a field for one file, the old one stays until the new one is stored. */
  function add(offered: File[], folders: string[] = []): void {
    if (props.readOnly) return;
    const uploads = listUploads(store, name);
    const stored = listStored(field.getValue()).map(
      (result) => findStoredUpload(store, result)?.file ?? result,
    );
    const kept = isList ? [...stored, ...uploads.map(({ file }) => file)] : [];
    const next = addFiles(kept, offered, {
      schemas,
      maxSize,
      folders,
      accept: props.accept,
      count: isList ? (limitsOf(field.schema).max ?? Infinity) : 1,
      words: field.words(fileMessages),
      locale: field.locale,
    });
    const added = next.files.slice(kept.length) as File[];
    for (const file of added) startUpload(store, name, file, uploadOptions);
    const replaced = !isList && added.length > 0 ? uploads : [];
    setRefusals([...next.refusals, ...replaced.flatMap(cancel)]);
    // To choose a failed file again is to retry it.
    for (const upload of isList ? uploads : [])
      if (offered.some((file) => isSameFile(file, upload.file))) retry(upload);
  }

  /** Cancels an upload. If that drops a submit, it gives the words that say so. */
  function cancel(upload: Upload): string[] {
    cancelUpload(store, upload);
    return upload.isAwaited ? [field.words(uploadMessages).uploadCancelled(upload.file.name)] : [];
  }

  function remove({ id, stored }: UploadItem): void {
    const unfinished = findUpload(id);
    setRefusals(unfinished ? cancel(unfinished) : []);
    if (unfinished) return;
    const value = isList ? listStored(field.getValue()).filter((other) => other !== stored) : null;
    field.onChange(value);
    onChange?.(value);
  }

  function retry({ id }: { id: number }): void {
    const failed = findUpload(id);
    if (failed?.error) void sendUpload(store, failed, uploadOptions);
  }

  const control = useRef<HTMLInputElement>(null);
  const [firstName] = useState(name);
  useEffect(() => adoptUploads(store, firstName), [store, firstName]);
  const latestAdd = useLatest(add);
  useEffect(() => {
    const early = takeFiles(control.current);
    // Files chosen before hydration wait for a plain `useForm`, whose first effect may reset it.
    if (early.length > 0) queueMicrotask(() => latestAdd.current(early));
  }, [latestAdd]);

  const storedItems = listStored(field.value).map((stored, index): UploadItem => {
    const { id = 0, file } = findStoredUpload(store, stored) ?? {};
    return { key: id ? `${id}` : `${stored} ${index}`, id, stored, file };
  });
  const pendingItems = pending.map(({ id, progress, error }): UploadItem => ({
    key: `${id}`,
    id,
    file: findUpload(id)?.file,
    progress,
    hasFailed: !!error,
  }));
  const items = [...storedItems, ...pendingItems].sort((a, b) => a.id - b.id);
  useEffect(() => showNames(control.current, items));
  // "Required" would be an odd thing to say of a file that is on its way.
  const isWaiting = pending.length > 0 && pending.every(({ error }) => !error);
  const linked = field.controlProps({ accept: acceptOf(schemas), ...props });
  const ref = useMergedRef(control, linked.ref);

  return {
    field: isWaiting ? { ...field, errors: [] } : field,
    input: {
      ...linked,
      ...(isWaiting && { "aria-invalid": undefined }),
      ref,
      multiple: isList,
      onChange: (event) => add(takeFiles(event.currentTarget)),
    },
    items,
    refusals,
    drop: (dropped) => add([...dropped.files], listFolders(dropped)),
    remove,
    retry,
  };
}

/** Fills an input with empty, undated stand-ins for the files, or a screen reader says "No file chosen". */
function showNames(control: HTMLInputElement | null, items: UploadItem[]): void {
  if (!control || typeof DataTransfer === "undefined") return;
  const transfer = new DataTransfer();
  for (const { file, stored = "" } of items)
    transfer.items.add(new File([], getFileName(file ?? stored), { lastModified: 0 }));
  control.files = transfer.files;
}

/** Takes the chosen files out of an input, so that the same ones can be chosen again. */
function takeFiles(control: HTMLInputElement | null): File[] {
  const files = [...(control?.files ?? [])].filter((file) => file.size || file.lastModified);
  if (control) control.value = "";
  return files;
}

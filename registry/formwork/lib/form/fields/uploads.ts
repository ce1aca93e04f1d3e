"use client";

import { useEffect, useRef, useState, type ComponentProps } from "react";
import type { FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import {
  announceFields,
  emit,
  getStore,
  getValue,
  getValues,
  getWords,
  hasMountedField,
  hasPlaceFor,
  updateFieldRules,
  type Change,
  type FieldRecord,
  type FormStore,
  type Task,
} from "@/registry/formwork/lib/form/engine/store";
import {
  editField,
  useField,
  type ControlProps,
  type FieldApi,
} from "@/registry/formwork/lib/form/engine/use-field";
import {
  useLatest,
  useMergedRef,
  useStoreSelector,
} from "@/registry/formwork/lib/form/engine/use-form";
import { isWithin, logError } from "@/registry/formwork/lib/form/engine/values";
import {
  acceptOf,
  addFiles,
  fileCountKeys,
  fileMessages,
  getFileName,
  isSameFile,
  listFolders,
  useRefusals,
} from "@/registry/formwork/lib/form/fields/files";
import { describeCountLimit, useIsList } from "@/registry/formwork/lib/form/fields/schema-rules";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import type { UploadContext } from "@/registry/formwork/lib/form/send-file";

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

// The form's value holds only what is stored. A file on its way there is one of the form's tasks, so
// it outlasts a closed tab, follows its row, and is waited for by a submit. It ends with the form.

/** Stores a file, and resolves to its URL or id. */
export type UploadFunction = (file: File, context: UploadContext) => Promise<string>;

/** The words of an upload field. */
export const uploadMessages = {
  uploading: (name: string): string => `Uploading ${name}`,
  uploaded: (name: string): string => `${name} is uploaded`,
  uploadFailed: (name: string): string => `${name} could not be uploaded. Try again, or remove it`,
  uploadFailedShort: "Failed",
  retryShort: "Retry",
  retryUpload: (name: string): string => `Retry ${name}`,
  cancelUpload: (name: string): string => `Cancel ${name}`,
  uploadRemoved: (name: string): string => `Removed ${name}`,
  uploadCancelled: (name: string): string =>
    `The form was not sent, because ${name} was cancelled. Continue when you are ready`,
};

/** What an upload needs of its field. */
export interface UploadOptions {
  upload: UploadFunction;
  /** Its result joins a list. Otherwise it replaces the value. */
  isList: boolean;
  /** Hears of the field's value, once the result is in it. */
  onStored?: (value: unknown) => void;
  /** May give the message for a failure. */
  describeError?: (error: unknown, file: File) => string | undefined;
  /** Hears why it failed. */
  onError: (error: unknown, file: File) => void;
}

/** A file that is being uploaded, or has failed to be. */
export interface Upload extends Task {
  /** Counts up in the order that files were chosen. */
  id: number;
  file: File;
  /** From 0 to 1, once the request has said. */
  progress?: number;
  request?: AbortController;
  /** The field that last showed it. */
  field?: FieldRecord;
}

interface FormUploads {
  pending: Set<Upload>;
  /** The uploads that have succeeded, by their result. */
  stored: Map<string, Upload>;
}

const uploadsByStore = new WeakMap<FormStore, FormUploads>();
let lastId = 0;

/** The unfinished uploads of one field. */
export function listUploads(store: FormStore, name: string): Upload[] {
  return [...(uploadsByStore.get(store)?.pending ?? [])].filter((upload) => upload.name === name);
}

/** The upload that gave a URL or id, if that was on this page. */
export function findStoredUpload(store: FormStore, result: string): Upload | undefined {
  return uploadsByStore.get(store)?.stored.get(result);
}

/** The URLs or ids that a field holds. */
export function listStored(value: unknown): string[] {
  return [value].flat().filter((part): part is string => typeof part === "string" && part !== "");
}

/** Begins to upload a file for a field. */
export function startUpload(
  store: FormStore,
  name: string,
  file: File,
  options: UploadOptions,
): void {
  if (!uploadsByStore.has(store)) {
    uploadsByStore.set(store, {
      pending: new Set(),
      stored: new Map(),
    });
    store.subscribe((event) => {
      if (event.type === "change") followChange(store, event);
      if (event.type === "closed") cancelAll(store);
      // The follow-up, which asks the conditions, is a microtask away.
      if (event.type === "change" || event.type === "fields")
        queueMicrotask(() => cancelOrphans(store));
    });
  }
  const upload = { id: ++lastId, name, file };
  uploadsByStore.get(store)!.pending.add(upload);
  store.tasks.add(upload);
  adoptUploads(store, name);
  void sendUpload(store, upload, options);
}

/** Ties the uploads at a name to the field that has mounted there. */
export function adoptUploads(store: FormStore, name: string): void {
  const field = [...(store.fields.get(name) ?? [])].find(({ isMounted }) => isMounted);
  for (const upload of listUploads(store, name)) upload.field = field;
}

/** Sends an upload's file, for the first time or again. */
export async function sendUpload(
  store: FormStore,
  upload: Upload,
  options: UploadOptions,
): Promise<void> {
  const { file } = upload;
  const { signal } = (upload.request = new AbortController());
  const words = getWords(store, uploadMessages);
  function onProgress(fraction: number): void {
    if (signal.aborted) return;
    upload.progress = Math.min(Math.max(fraction, 0), 1);
    emit(store, { type: "state", name: "root" });
  }

  upload.error = upload.progress = undefined;
  updateField(store, upload.name);
  let result: string;
  try {
    result = await options.upload(file, { signal, onProgress });
    if (typeof result !== "string" || !result)
      throw new TypeError("`upload` must resolve to a URL or an id.");
  } catch (error) {
    if (signal.aborted) return;
    return failUpload(store, upload, error, options);
  }
  if (signal.aborted) return;
  storeResult(store, upload, result, options.isList);
  emit(store, { type: "announcement", text: words.uploaded(file.name) });
  options.onStored?.(getValue(store, upload.name));
}

function failUpload(
  store: FormStore,
  upload: Upload,
  error: unknown,
  options: UploadOptions,
): void {
  const { file, name } = upload;
  upload.error = getWords(store, uploadMessages).uploadFailed(file.name);
  try {
    upload.error = options.describeError?.(error, file) || upload.error;
  } catch (thrown) {
    // It may have taken a proxy's error page for JSON. The upload has failed either way.
    logError(thrown);
  }
  updateField(store, name);
  // A submit that was waiting is about to say so itself.
  if (!store.submit) emit(store, { type: "announcement", text: upload.error });
  options.onError(error, file);
}

/** Cancels an upload's request, and forgets it. */
export function cancelUpload(store: FormStore, upload: Upload): void {
  upload.isCancelled = true;
  upload.request?.abort();
  forget(store, upload);
  updateField(store, upload.name);
}

function cancelAll(store: FormStore): void {
  for (const upload of [...uploadsByStore.get(store)!.pending]) cancelUpload(store, upload);
}

function forget(store: FormStore, upload: Upload): void {
  uploadsByStore.get(store)!.pending.delete(upload);
  store.tasks.delete(upload);
}

function storeResult(store: FormStore, upload: Upload, result: string, isList: boolean): void {
  const { name } = upload;
  forget(store, upload);
  uploadsByStore.get(store)!.stored.set(result, upload);
  // Files keep the order that they were chosen in, whichever is first to arrive.
  const list = listStored(getValue(store, name)).filter((other) => other !== result);
  const later = list.findIndex((other) => (findStoredUpload(store, other)?.id ?? 0) > upload.id);
  list.splice(later < 0 ? list.length : later, 0, result);

  const value = isList ? list : result;
  const [field] = store.fields.get(name) ?? [];
  if (field) editField(store, field, value);
  else store.form.setValue(name, value, { shouldDirty: true });
  updateField(store, name);
}

/** Has a field's rule and its error catch up with its uploads. */
function updateField(store: FormStore, name: string): void {
  for (const field of store.fields.get(name) ?? []) updateFieldRules(store, field);
  announceFields(store);
  emit(store, { type: "state", name });
  if (store.form.getErrors(name)) void store.form.trigger(name);
}

/** An upload follows its row, and ends when that goes or its field is reset. */
function followChange(store: FormStore, change: Change): void {
  const { cause, discardsEdits, getNewName } = change;
  for (const upload of [...uploadsByStore.get(store)!.pending]) {
    const isConcerned = isWithin(upload.name, change.name);
    const name = getNewName ? getNewName(upload.name) : upload.name;
    if (name === undefined || (isConcerned && discardsEdits)) cancelUpload(store, upload);
    else if (getNewName) rename(store, upload, name);
    else if (isConcerned && cause === "code" && Array.isArray(getValue(store, change.name)))
      followField(store, upload);
  }
}

/** react-hook-form's `useFieldArray` does not say where a row went, but its field has rendered there. */
function followField(store: FormStore, upload: Upload): void {
  const { field, name } = upload;
  if (field?.isMounted) rename(store, upload, field.name);
  else if (hasMountedField(store, name) || !hasPlaceFor(getValues(store), name))
    cancelUpload(store, upload);
}

/** Cancels the uploads whose field a condition has emptied, or `shouldUnregister` has dropped. */
function cancelOrphans(store: FormStore): void {
  const isEmptied = (field: FieldRecord): boolean =>
    !!field.isHidden && !field.scope.condition?.preserve;
  for (const upload of [...uploadsByStore.get(store)!.pending]) {
    const fields = [...(store.fields.get(upload.name) ?? [])];
    if (fields.length > 0 ? fields.every(isEmptied) : store.settings.shouldUnregister)
      cancelUpload(store, upload);
  }
}

function rename(store: FormStore, upload: Upload, name: string): void {
  const oldName = upload.name;
  upload.name = name;
  // Another row's field has the old name now, and may have taken this upload's error with it.
  if (name !== oldName)
    queueMicrotask(() => [oldName, name].forEach((moved) => updateField(store, moved)));
}

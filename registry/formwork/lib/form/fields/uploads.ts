"use client";

import { useEffect, useRef, useState, type ComponentProps } from "react";
import type { FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import {
  announceFields,
  emit,
  getFeature,
  getStore,
  getValue,
  getValues,
  getWords,
  hasMountedField,
  hasPlaceFor,
  listFields,
  updateFieldRules,
  type Change,
  type Feature,
  type FieldRecord,
  type FormEvent,
  type FormStore,
  type Task,
} from "@/registry/formwork/lib/form/engine/store";
import { editField, useField, type FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import {
  useLatest,
  useMergedRef,
  useStoreSelector,
} from "@/registry/formwork/lib/form/engine/use-form";
import { isWithin, logError } from "@/registry/formwork/lib/form/engine/values";
import {
  acceptOf,
  describeFileCount,
  fillInput,
  getFileName,
  isSameFile,
  listFolders,
  screenFiles,
  useRefusals,
  type FileInputApi,
} from "@/registry/formwork/lib/form/fields/files";
import { useIsList } from "@/registry/formwork/lib/form/fields/schema-rules";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import type { UploadContext } from "@/registry/formwork/lib/form/send-file";

// Files that are uploaded as soon as they are chosen. The form's value holds only what is stored. A file
// on its way there is one of the form's tasks, so it outlasts a closed tab, follows its row, and is waited
// for by a submit. It ends with the form.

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

/** What an upload field takes, and where it sends that. */
export interface UploadFieldOptions {
  /** Stores one file, and resolves to its URL or id. It is to pass `signal` on to its request. */
  upload: (file: File, context: UploadContext) => Promise<string>;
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

interface UploadFieldApi extends FileInputApi {
  items: UploadItem[];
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
    onUploadError,
    ...props
  } = options;
  const store = getStore(form);
  const isList = useIsList(form, name, multiple);
  const field: FieldApi = useField(form, name, {
    ...props,
    describeLimit: (limit) => describeFileCount(field, limit),
  });
  const pending = useStoreSelector(store, () =>
    listUploads(store, name).map(({ id, progress, error }) => ({ id, progress, error })),
  );
  const [refusals, setRefusals] = useRefusals(store);
  const schemas = fileSchema ? [inspect(fileSchema)] : [];
  const latestOnChange = useLatest(onChange);
  const uploadOptions: UploadFieldOptions = {
    upload,
    describeError,
    onUploadError,
    multiple: isList,
    onChange: (value) => latestOnChange.current?.(value),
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
    const rules = { schemas, maxSize, folders, isList, accept: props.accept };
    const { added, refusals } = screenFiles(field, kept, offered, rules);
    for (const file of added) startUpload(store, name, file, uploadOptions);
    const replaced = !isList && added.length > 0 ? uploads : [];
    setRefusals([...refusals, ...replaced.flatMap(cancel)]);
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
  useEffect(() => fillInput(control.current, items.map(toStandIn)));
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

/** An empty, undated file for the input to hold, or a screen reader says "No file chosen". */
function toStandIn({ file, stored = "" }: UploadItem): File {
  return new File([], getFileName(file ?? stored), { lastModified: 0 });
}

/** Takes the chosen files out of an input, so that the same ones can be chosen again. */
function takeFiles(control: HTMLInputElement | null): File[] {
  const files = [...(control?.files ?? [])].filter((file) => file.size || file.lastModified);
  if (control) control.value = "";
  return files;
}

/** The URLs or ids that a field holds. */
function listStored(value: unknown): string[] {
  return [value].flat().filter((part): part is string => typeof part === "string" && part !== "");
}

// The uploads of a form, which go on without their fields

/** A file that is being uploaded, or has failed to be. */
interface Upload extends Task {
  /** Counts up in the order that files were chosen. */
  id: number;
  file: File;
  /** From 0 to 1, once the request has said. */
  progress?: number;
  request?: AbortController;
  /** The field that last showed it. */
  field?: FieldRecord;
}

interface FormUploads extends Feature {
  /** The uploads that have succeeded, by their result. */
  stored: Map<string, Upload>;
  /** Its first upload has begun, and since then it listens to the form. */
  isFollowing?: boolean;
}

let lastId = 0;

function createUploads(): FormUploads {
  return { stored: new Map() };
}

/** The unfinished uploads of one field, or else of the whole form. */
function listUploads(store: FormStore, name?: string): Upload[] {
  const uploads = [...store.tasks].filter((task): task is Upload => "file" in task);
  return uploads.filter((upload) => name === undefined || upload.name === name);
}

/** The upload that gave a URL or id, if that was on this page. */
function findStoredUpload(store: FormStore, result: string): Upload | undefined {
  return getFeature(store, createUploads).stored.get(result);
}

function startUpload(
  store: FormStore,
  name: string,
  file: File,
  options: UploadFieldOptions,
): void {
  const uploads = getFeature(store, createUploads);
  if (!uploads.isFollowing) store.subscribe((event) => followForm(store, event));
  uploads.isFollowing = true;
  const upload = { id: ++lastId, name, file };
  store.tasks.add(upload);
  adoptUploads(store, name);
  void sendUpload(store, upload, options);
}

/** Ties the uploads at a name to the field that has mounted there. */
function adoptUploads(store: FormStore, name: string): void {
  const field = listFields(store, name).find(({ isMounted }) => isMounted);
  for (const upload of listUploads(store, name)) upload.field = field;
}

/** Sends an upload's file, for the first time or again. */
async function sendUpload(
  store: FormStore,
  upload: Upload,
  options: UploadFieldOptions,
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
  storeResult(store, upload, result, options.multiple);
  emit(store, { type: "announcement", text: words.uploaded(file.name) });
  options.onChange?.(getValue(store, upload.name) as string | string[]);
}

function failUpload(
  store: FormStore,
  upload: Upload,
  error: unknown,
  { describeError, onUploadError = logError }: UploadFieldOptions,
): void {
  const { file, name } = upload;
  upload.error = getWords(store, uploadMessages).uploadFailed(file.name);
  try {
    upload.error = describeError?.(error, file) || upload.error;
  } catch (thrown) {
    // It may have taken a proxy's error page for JSON. The upload has failed either way.
    logError(thrown);
  }
  updateField(store, name);
  // A submit that was waiting is about to say so itself.
  if (!store.submit) emit(store, { type: "announcement", text: upload.error });
  onUploadError(error, file);
}

function storeResult(store: FormStore, upload: Upload, result: string, isList?: boolean): void {
  const { name } = upload;
  store.tasks.delete(upload);
  getFeature(store, createUploads).stored.set(result, upload);
  // Files keep the order that they were chosen in, whichever is first to arrive.
  const list = listStored(getValue(store, name)).filter((other) => other !== result);
  const later = list.findIndex((other) => (findStoredUpload(store, other)?.id ?? 0) > upload.id);
  list.splice(later < 0 ? list.length : later, 0, result);

  const value = isList ? list : result;
  const [field] = listFields(store, name);
  if (field) editField(store, field, value);
  else store.form.setValue(name, value, { shouldDirty: true });
  updateField(store, name);
}

/** Cancels an upload's request, and forgets it. */
function cancelUpload(store: FormStore, upload: Upload): void {
  upload.isCancelled = true;
  upload.request?.abort();
  store.tasks.delete(upload);
  updateField(store, upload.name);
}

/** Has a field's rule and its error catch up with its uploads. */
function updateField(store: FormStore, name: string): void {
  for (const field of listFields(store, name)) updateFieldRules(store, field);
  announceFields(store);
  emit(store, { type: "state", name });
  if (store.form.getErrors(name)) void store.form.trigger(name);
}

// What a change to the form does to them

function followForm(store: FormStore, event: FormEvent): void {
  if (event.type === "change") followChange(store, event);
  if (event.type === "closed") for (const upload of listUploads(store)) cancelUpload(store, upload);
  // The follow-up, which asks the conditions, is a microtask away.
  if (event.type === "change" || event.type === "fields")
    queueMicrotask(() => cancelOrphans(store));
}

/** An upload follows its row, and ends when that goes or its field is reset. */
function followChange(store: FormStore, change: Change): void {
  const { cause, discardsEdits, getNewName } = change;
  for (const upload of listUploads(store)) {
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
  for (const upload of listUploads(store)) {
    const fields = listFields(store, upload.name);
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

import {
  announceFields,
  emit,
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
import { editField } from "@/registry/formwork/lib/form/engine/use-field";
import { isWithin, logError } from "@/registry/formwork/lib/form/engine/values";
import type { UploadContext } from "@/registry/formwork/lib/form/send-file";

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

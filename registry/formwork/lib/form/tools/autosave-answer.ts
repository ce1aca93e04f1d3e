import { readAnswer, type Refusal } from "@/registry/formwork/lib/form/engine/protocol";
import { childOf, keysOf } from "@/registry/formwork/lib/form/engine/schema";
import {
  compare,
  findField,
  getErrors,
  getRecordShape,
  keepLoadedShape,
  mapError,
  refreshDirtyState,
  SERVER_ERROR,
  setDefaultValues,
  settleSend,
  showRefusal,
  takeData,
  writeSilently,
  type FormRecord,
  type FormStore,
  type Send,
} from "@/registry/formwork/lib/form/engine/store";
import { copyValue, isContainer, isPlainObject } from "@/registry/formwork/lib/form/engine/values";
import type { SaveResult } from "@/registry/formwork/lib/form/tools/autosave-state";

// Takes what a call of `save` has come to: stored, refused, in conflict, or not known.

/** How one call ended. "again" means that newer data has been merged in, and has yet to be saved. */
export type TurnResult = "done" | "again" | "invalid" | "failed";

/** Takes what `save` returned. */
export async function takeResult(send: Send, result: unknown): Promise<TurnResult> {
  const { record } = send;
  const { refusal, isSaved } = await readAnswer(result, getRecordShape(record.store));
  const { conflict, data } = (isPlainObject(result) ? result : {}) as SaveResult;
  // Other data has taken the place of what it sent.
  if (!record.sends.includes(send)) return "done";
  clearRefusal(record.store);

  if (conflict) {
    record.sends = record.sends.filter((other) => other !== send);
    // A retry may have been refused because the call before it was stored, which the data then shows.
    takeData(record.store, conflict, { isFresh: true });
    record.sends = record.sends.filter(({ outcome }) => outcome !== "failed");
    return "again";
  }
  if (refusal) return refuse(send, refusal);
  // It may have ended at a sign-in page.
  if (result instanceof Response && !isSaved) return refuse(send, { complaints: [] });

  // A refetch that already had this save is at least as new as its answer.
  const hasNewerData = send.dataCameAt && compare(send, record.data).some(({ isHeld }) => isHeld);
  const stored = hasNewerData ? undefined : toRecord(send, data);
  if (stored) send.dataCameAt = undefined;
  settleSend(send, { isSaved: true });
  if (stored) takeData(record.store, stored, { isFresh: true, answerTo: send });
  else takeAsDefaults(record);
  return "done";
}

/** Takes what `save` threw. */
export function takeError(send: Send, error: unknown): TurnResult {
  const { complaints = [] } = mapError(send.record.store, error) ?? {};
  // Unless a field is at fault, it may have been the network.
  return refuse(send, { complaints, isFinal: complaints.some(({ name }) => name) });
}

function refuse(send: Send, refusal: Refusal): TurnResult {
  const { store } = send.record;
  // The status line says that it is being tried again, which the general message would contradict.
  const complaints = refusal.complaints.filter(({ message }) => message || refusal.isFinal);
  showRefusal(store, { ...refusal, complaints }, send);
  settleSend(send, { refusal });
  return refusal.isFinal ? "invalid" : "failed";
}

/** `data` as a whole record. A server may give only what it has made itself, such as an id. */
function toRecord({ record, parse }: Send, data: unknown): object | undefined {
  if (!isPlainObject(data)) return undefined;
  const output = parse!.output as Record<string, unknown>;
  const { store } = record;
  const { schema } = store.settings;
  const keys = keysOf(schema!);
  // JSON leaves out an optional value that someone has cleared.
  const isThere = (key: string): boolean =>
    key in data || !!childOf(schema!, key)?._zod.optin || !(key in output);
  const isShown = (key: string): boolean =>
    !!findField(store, key) || store.registeredNames.includes(key);
  const shownKeys = keys.filter((key) => isShown(key) || isContainer(output[key]));
  const hasFields = (shownKeys.length > 0 ? shownKeys : keys).some((key) => key in data);
  if (keys.every(isThere) && hasFields) return data;
  const unnamed = Object.entries(record.saved).filter(([key]) => !keys.includes(key));
  return { ...Object.fromEntries(unnamed), ...output, ...data };
}

/** What autosave has saved is what the form is dirty against, and what `reset()` goes back to. */
function takeAsDefaults(record: FormRecord): void {
  const { store, saved } = record;
  writeSilently(store, () => {
    const data = keepLoadedShape(store, saved);
    setDefaultValues(store, copyValue(saved));
    record.data = data;
    refreshDirtyState(store);
  });
}

/** Takes away the errors that `save` last answered with. */
export function clearRefusal(store: FormStore): void {
  for (const { key, error } of getErrors(store))
    if (error.type === SERVER_ERROR) store.form.clearErrors(key);
}

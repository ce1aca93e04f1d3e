import { toMergePatch } from "@/registry/formwork/lib/form-utils";
import {
  carryCleared,
  parseValues,
  readAnswer,
  type Refusal,
  type RefusalShape,
} from "@/registry/formwork/lib/form/engine/protocol";
import { childOf, keysOf, namesKey } from "@/registry/formwork/lib/form/engine/schema";
import {
  applyBlanks,
  compare,
  findField,
  getErrorKey,
  getErrors,
  getRecordShape,
  getValues,
  keepLoadedShape,
  listCleared,
  mapError,
  mayBeStored,
  refreshDirtyState,
  setDefaultValues,
  settleSend,
  showRefusal,
  takeData,
  toInput,
  toIssues,
  validateSilently,
  withTheirs,
  writeSilently,
  type FormRecord,
  type FormStore,
  type Issue,
  type Send,
} from "@/registry/formwork/lib/form/engine/store";
import {
  copyValue,
  isContainer,
  isPlainObject,
  overlay,
} from "@/registry/formwork/lib/form/engine/values";

// One call of autosave's `save`, from start to end. `prepareCall` turns the form's values into what it
// gets, and as for a submit, zod has the last word. `takeResult` and `takeError` record what it has come
// to: stored, refused, in conflict, or not known.

/** What `save` may return. With none of these, the data is taken to be stored as it was sent. */
export interface SaveResult extends RefusalShape {
  /** The record as it was stored, which is merged into the form. */
  data?: object | null;
  /** Nothing was stored, because someone else has changed the record to this. */
  conflict?: object;
}

/** A send that has yet to begin, with what `save` gets. */
export interface SaveCall extends Pick<Send, "before" | "values" | "parse"> {
  data: unknown;
  patch: Record<string, unknown>;
}

/** How one call ended. "again" means that newer data has been merged in, and has yet to be saved. */
export type TurnResult = "done" | "again" | "invalid" | "failed";

/** The calls that have had no answer, or one that leaves open whether they were stored. */
export function listUnanswered({ sends, clashes }: FormRecord): Send[] {
  // Older data that the person has accepted may have been a late answer, so it has to be saved.
  const isOpen = (send: Send): boolean =>
    mayBeStored(send) || (!!send.isDoubted && clashes.length === 0);
  return sends.filter((send) => send.isAutosave && send.parse && isOpen(send));
}

/** The next call of `save`, or nothing if the values are not valid. Their errors are then shown. */
export async function prepareCall(record: FormRecord): Promise<SaveCall | undefined> {
  const { store, saved, clashes } = record;
  const { settings } = store;
  const { schema } = store.validation!.main;
  const values = copyValue(withTheirs(getValues(store), clashes));
  // The fields refuse text that the schema would take, and this spares the async checks.
  const { issues } = validateSilently(store);
  if (issues.length > 0) return showIssues(store, issues);

  const input = keepLoadedShape(store, toInput(store, values));
  const cleared = listCleared(store, input);
  const { data: output, error } = await parseValues(schema, input, settings);
  if (error) return showIssues(store, toIssues(error.issues));

  // What is saved need not be valid. A key that the schema lacks, such as an id, must not look cleared.
  const known = Object.entries(saved).filter(([key]) => namesKey(schema, key));
  const savedOutput =
    (await parseValues(schema, keepLoadedShape(store, saved), settings)).data ??
    applyBlanks(schema, Object.fromEntries(known));
  // The patch also puts right whatever an unanswered call may have changed.
  const patch = [savedOutput, ...listUnanswered(record).map(({ parse }) => parse!.output)]
    .map((before): unknown => toMergePatch(before as object, output as object))
    .reduce(overlay) as SaveCall["patch"];

  const data = copyValue(output);
  carryCleared(schema, input, data, cleared);
  const parse = { entered: values, input: values, output, cleared };
  return { before: saved, values, parse, data, patch };
}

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

/** Takes away the errors that `save` last answered with. */
export function clearRefusal(store: FormStore): void {
  for (const { key, source } of getErrors(store))
    if (source === "server") store.form.clearErrors(key);
}

/** With no submit to come, nothing else would say why the form is not being saved. */
function showIssues(store: FormStore, issues: Issue[]): undefined {
  const waitsForBlur = store.settings.mode === "onBlur" || store.settings.mode === "onTouched";
  const due = issues.filter(
    ({ name }) => !waitsForBlur || findField(store, name)?.element !== document.activeElement,
  );
  if (due.length > 0) void store.form.trigger(due.map(({ name }) => getErrorKey(store, name)));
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

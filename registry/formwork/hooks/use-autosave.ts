"use client";

import { useCallback, useEffect, useInsertionEffect } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";

import { toJson } from "@/registry/formwork/lib/form/engine/protocol";
import {
  beginSend,
  emit,
  getStore,
  getValue,
  getValues,
  runFollowUp,
  setClashes,
  updateValidation,
  validateSilently,
  withTheirs,
  write,
  type FormEvent,
  type FormRecord,
  type FormStore,
  type Task,
} from "@/registry/formwork/lib/form/engine/store";
import { useRecord, useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import { copyValue, isBlank, isEdited } from "@/registry/formwork/lib/form/engine/values";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import {
  clearRefusal,
  listUnanswered,
  prepareCall,
  takeError,
  takeResult,
  type SaveCall,
  type SaveResult,
  type TurnResult,
} from "@/registry/formwork/lib/form/tools/save-calls";

// Decides when a record is saved: after a pause, one call at a time, and again until nothing is left.
// It goes on when its form has closed, or has gone on to another record. What a call sends, and what
// its answer does to the form, is in `save-calls.ts`.

/** Where autosave stands. */
export type AutosaveStatusName = "saved" | "unsaved" | "saving" | "invalid" | "failed" | "conflict";

/** What `save` gets beside the data. */
export interface SaveContext {
  /** What has changed, as an RFC 7396 merge patch: a cleared field is `null`, and a list is whole. */
  patch: Record<string, unknown>;
  /** Aborts after half a minute. Pass it on to your request, or one that hangs holds up all later saves. */
  signal: AbortSignal;
  /** Pass it on to `fetch`. It lets a request outlive the page, and is false when the data is too large for that. */
  keepalive: boolean;
}

type SaveAnswer = (SaveResult & object) | Response | boolean | void;

/** The options of `useAutosave`. */
export interface AutosaveOptions<Data = unknown> {
  /** Stores valid data. It is never called again before it has answered. To fail, it throws or refuses. */
  save(data: Data, context: SaveContext): SaveAnswer | Promise<SaveAnswer>;
  /** How many milliseconds without an edit come before a save. Default: 1000. */
  delay?: number;
  /** Hears what `save` threw. */
  onError?: (error: unknown) => void;
}

export type { SaveResult };

/** A value that the user and someone else have both changed. */
export interface Conflict {
  /** Its dotted name. */
  name: string;
  /** What the form holds. */
  mine: unknown;
  /** What is stored. */
  theirs: unknown;
}

/** What `useAutosave` returns. */
export interface Autosave {
  /** "saved", "unsaved", "saving", "invalid", "failed" or "conflict". */
  status: AutosaveStatusName;
  /** The values that wait for the user's choice. The rest of the form goes on being saved. */
  conflicts: Conflict[];
  /** Settles one of those. */
  resolve: (name: string, choice: "mine" | "theirs") => void;
  /** Saves without waiting for a pause, and resolves to the status after that. */
  flush: () => Promise<AutosaveStatusName>;
  /** The form that it saves. */
  form: FormLike<FieldValues>;
}

/** Saves a form's valid values after each pause, and merges in what others have saved meanwhile. */
export function useAutosave<Values extends FieldValues, Data>(
  form: UseFormReturn<Values, unknown, Data>,
  options: AutosaveOptions<NoInfer<Data>>,
): Autosave {
  const store = getStore(form);
  const record = useRecord(store);
  const saver = getAutosaver(record, options as AutosaveOptions);
  // This runs before the effect that restores a draft, and lasts while `<Activity>` hides the page.
  useInsertionEffect(() => holdRecord(saver), [saver]);
  useEffect(() => openSaver(saver), [saver]);
  // The render that brings another record brings its `save` too. The effects that load it run first.
  useEffect(() => queueMicrotask(() => takeOptions(saver, store, options as AutosaveOptions)));

  const { status, conflicts } = useStoreSelector(store, () => ({
    status: saver.status,
    conflicts: record.clashes.map(({ name, theirs }) => ({
      name,
      mine: copyValue(getValue(record.store, name)),
      theirs,
    })),
  }));
  return {
    status,
    conflicts,
    resolve: useCallback((name, choice) => resolveConflict(saver, name, choice), [saver]),
    flush: useCallback(() => flush(saver), [saver]),
    form: store.form,
  };
}

/** The autosave of one record. The record itself has what is saved, sent or in conflict. */
interface Autosaver {
  record: FormRecord;
  /** The latest options that were meant for this record. */
  options: AutosaveOptions;
  status: AutosaveStatusName;
  /** Has the leave guard ask, and a submit wait, while a save is due. */
  task: Task;
  /** The saves that are being made, one after another. */
  running?: Promise<void>;
  /** Starts the next. */
  timer?: ReturnType<typeof setTimeout>;
  /** How many in a row have failed. */
  failureCount: number;
  /** Its hook is mounted with this record, though `<Activity>` may be hiding it. */
  isHeld?: boolean;
  /** Its form is on the page. One that is not only finishes what was left. */
  isOpen?: boolean;
  /** The newer form on its record that has gone on from there. */
  successor?: Autosaver;
  /** Stops it from hearing of the page. */
  listening?: AbortController;
}

const DEFAULT_DELAY = 1000;
const TIMEOUT = 30_000;
const FIRST_RETRY = 2000;
const LONGEST_RETRY = 60_000;
// After these, a closed form waits for the browser to come online.
const MAX_CLOSED_RETRIES = 10;
// A `save` that never takes the new version would be refused without end.
const MAX_CONFLICTS_IN_A_ROW = 5;
// Browsers refuse a `keepalive` request once those under way hold 64 KiB between them.
const MAX_KEEPALIVE_BYTES = 60_000;

// Kept by record and not as a feature, since a record that is left moves to another store.
const savers = new WeakMap<FormRecord, Autosaver>();

/** The savers whose form has closed, and that have yet to finish. */
const closedSavers = new Set<Autosaver>();

/** The autosave of a record. It does nothing until it is held. */
function getAutosaver(record: FormRecord, options: AutosaveOptions): Autosaver {
  const { schema, shouldUnregister } = record.store.settings;
  if (!schema || shouldUnregister)
    throw new Error("useAutosave needs a form from useZodForm, without shouldUnregister.");
  if (!savers.has(record)) {
    const saver: Autosaver = {
      record,
      options,
      status: "saved",
      task: { name: "" },
      failureCount: 0,
    };
    savers.set(record, saver);
    record.listeners.add((event) => saver.isHeld && onEvent(saver, event));
  }
  return savers.get(record)!;
}

/** Takes the options of a form's render, unless the form has gone on to another record with it. */
function takeOptions(saver: Autosaver, store: FormStore, options: AutosaveOptions): void {
  if (store.record === saver.record) saver.options = options;
}

/** Has a saver take on its record's edits, until the result is called. */
function holdRecord(saver: Autosaver): () => void {
  saver.record.isAutosaved = saver.isHeld = true;
  return () => void (saver.isHeld = false);
}

/** Saves when the page is hidden or comes online. The result closes the form, which saves what is left. */
function openSaver(saver: Autosaver): () => void {
  saver.isOpen = true;
  saver.successor = undefined;
  saver.record.isTakenOver = false;
  followPage(saver);
  if (saver.status === "failed") void flush(saver);
  else if (!saver.timer && saver.status !== "invalid") schedule(saver);
  return () => {
    saver.isOpen = false;
    if (saver.timer) void flush(saver);
    followPage(saver);
  };
}

/** Listens to the page while the form is open, or still has something to send. */
function followPage(saver: Autosaver): void {
  const isFinishing =
    !saver.isOpen &&
    !isStopped(saver) &&
    (!!saver.running || !!saver.timer || saver.status === "failed");
  if (isFinishing) closedSavers.add(saver);
  else closedSavers.delete(saver);
  saver.listening?.abort();
  if (!saver.isOpen && !isFinishing) return;

  saver.listening = new AbortController();
  const options = { signal: saver.listening.signal };
  const saveNow = (): void => void flush(saver);
  // A phone may end a hidden page without a `pagehide`.
  document.addEventListener("visibilitychange", saveNow, options);
  window.addEventListener("pagehide", saveNow, options);
  window.addEventListener("online", saveNow, options);
  const ask = (event: Event): void =>
    void (saver.isOpen && !canSendLast(saver) && event.preventDefault());
  window.addEventListener("beforeunload", ask, options);
}

/** True if nothing is left, or a request that is made as the page closes can take it. */
function canSendLast(saver: Autosaver): boolean {
  const { record, status, running, timer } = saver;
  if (status === "saved") return true;
  // An edit cannot be sent before the call that is under way has answered.
  if ((status !== "unsaved" && status !== "saving") || (running && timer) || isStopped(saver))
    return false;
  const { issues } = validateSilently(record.store);
  return issues.length === 0 && navigator.onLine && fitsKeepalive(getValues(record.store));
}

function fitsKeepalive(data: unknown): boolean {
  return new Blob([toJson(data)]).size <= MAX_KEEPALIVE_BYTES;
}

// When the next save is due.

function onEvent(saver: Autosaver, event: FormEvent): void {
  const { store } = saver.record;
  if (event.type === "change") schedule(saver);
  // What is saved may have changed, and with it what is left to save.
  if (event.type === "record" && !saver.running) {
    if (!saver.timer && !(isSetback(saver.status) && hasWork(saver))) schedule(saver);
    if (saver.timer && !saver.running) showStatus(saver);
  }
  // A form may become valid with no edit, as when a failed upload is removed.
  if (event.type === "fields" && saver.status === "invalid") schedule(saver);
  // A submit waits for the save, so that the two cannot cross.
  if (store.submit?.phase === "waiting" && saver.timer && !saver.task.error) void flush(saver);
}

function resolveConflict(saver: Autosaver, name: string, choice: "mine" | "theirs"): void {
  const { record } = saver;
  const { store, clashes } = record;
  const clash = clashes.find((other) => other.name === name);
  if (!clash) return;
  const others = clashes.filter((other) => other !== clash);
  setClashes(store, others);
  if (choice === "theirs") {
    const value = copyValue(clash.theirs ?? null);
    write(store, { name, cause: "code" }, () =>
      store.form.setValue(name, value, { shouldDirty: true }),
    );
  }
  emit(store, { type: "record" });
  schedule(saver, 0);
}

/** After these, only an edit, a retry's timer or the browser coming online is a reason to try again. */
function isSetback(status: AutosaveStatusName): boolean {
  return status === "invalid" || status === "failed";
}

/** Before its record has come, a form would save blanks over it. */
function isStopped({ record, isOpen }: Autosaver): boolean {
  const isLoading = record.isAwaited && (record.data === undefined || !!record.store.lastRecord);
  return isLoading || (!isOpen && !!record.isTakenOver);
}

function hasWork({ record }: Autosaver): boolean {
  const values = withTheirs(getValues(record.store), record.clashes);
  return listUnanswered(record).length > 0 || isEdited(values, record.saved);
}

function schedule(saver: Autosaver, delay = saver.options.delay ?? DEFAULT_DELAY): void {
  const isDue = hasWork(saver);
  clearTimeout(saver.timer);
  saver.timer = isDue && !isStopped(saver) ? setTimeout(() => void flush(saver), delay) : undefined;
  if (saver.running) emit(saver.record.store, { type: "state", name: "root" });
  else showStatus(saver, isDue);
}

function showStatus(saver: Autosaver, isDue = hasWork(saver)): void {
  const wasRefused = isSetback(saver.status);
  if (!isDue) saver.failureCount = 0;
  setStatus(saver, !isDue ? "saved" : saver.failureCount > 0 ? "failed" : "unsaved");
  if (!isDue && wasRefused) clearRefusal(saver.record.store);
}

function setStatus(saver: Autosaver, status: AutosaveStatusName): void {
  const { record, task } = saver;
  const { store } = record;
  // A submit waits for a task that has no error. Any task has the leave guard ask.
  const isHalted = isSetback(status) || isStopped(saver);
  task.error = isHalted ? status : undefined;
  if (status === "saved" || (isHalted && listUnanswered(record).length === 0))
    store.tasks.delete(task);
  else store.tasks.add(task);

  saver.status = record.clashes.length > 0 && status !== "failed" ? "conflict" : status;
  emit(store, { type: "state", name: "root" });
}

// The saves themselves.

/** Saves now whatever can be saved, and resolves to the status after that. */
async function flush(saver: Autosaver): Promise<AutosaveStatusName> {
  const wasRunning = !!saver.running;
  await (saver.running ??= run(saver));
  // An edit made during that call has been waiting for its pause.
  if (wasRunning && saver.status !== "failed" && saver.timer) await (saver.running ??= run(saver));
  return saver.status;
}

async function run(saver: Autosaver): Promise<void> {
  // The caller has yet to note that this is running.
  await undefined;
  let result: TurnResult = "again";
  try {
    for (let turn = 0; result === "again"; turn++) {
      if (turn === MAX_CONFLICTS_IN_A_ROW)
        throw new Error("Every save was answered with a conflict.");
      result = await takeTurn(saver);
    }
  } catch (error) {
    result = "failed";
    saver.options.onError?.(error);
  } finally {
    saver.failureCount = result === "failed" ? saver.failureCount + 1 : 0;
    saver.running = undefined;
    finish(saver, result);
  }
}

async function takeTurn(saver: Autosaver): Promise<TurnResult> {
  const { record } = saver;
  const { store } = record;
  // A form that has been made for a record that was left has no validator yet.
  if (!store.validation) updateValidation(store);
  // A computed value may be due.
  runFollowUp(store);
  clearTimeout(saver.timer);
  saver.timer = undefined;
  // Its draft knows whether another tab has gone on from it.
  if (!saver.isOpen) emit(store, { type: "record" });
  if (isStopped(saver) || !hasWork(saver)) return "done";
  setStatus(saver, "saving");
  const call = await prepareCall(record);
  if (!call) return "invalid";
  // Data may have arrived during an async check.
  if (call.before !== record.saved || isStopped(saver)) return "again";

  takeOver(saver);
  const send = beginSend(record, { ...call, isAutosave: true });
  let result: unknown;
  try {
    // An edit may change nothing that the schema gives, as a space that it trims does not.
    if (Object.keys(call.patch).length > 0) result = await callSave(saver, call);
  } catch (error) {
    const turn = takeError(send, error);
    saver.options.onError?.(error);
    return turn;
  }
  const turn = await takeResult(send, result);
  const { successor } = saver;
  if (turn === "done" && successor) {
    // This call may have been stored after the newer form's, which then has to save again.
    const newer = successor.record;
    newer.sends = [...newer.sends, { ...send, record: newer, outcome: "failed" }];
    schedule(successor, 0);
  }
  return turn;
}

async function callSave({ options }: Autosaver, { data, patch }: SaveCall): Promise<unknown> {
  const request = new AbortController();
  const timer = setTimeout(() => request.abort(), TIMEOUT);
  const keepalive = fitsKeepalive(data);
  try {
    return await options.save(data, { patch, signal: request.signal, keepalive });
  } finally {
    clearTimeout(timer);
  }
}

function finish(saver: Autosaver, result: TurnResult): void {
  const { record, failureCount, isOpen } = saver;
  const hasNewEdit = !!saver.timer;
  if (result === "failed" && (isOpen || failureCount <= MAX_CLOSED_RETRIES))
    schedule(saver, Math.min(FIRST_RETRY * 2 ** (failureCount - 1), LONGEST_RETRY));
  else if (result === "failed" || (result === "invalid" && !hasNewEdit)) setStatus(saver, result);
  // Nobody will wait for a pause on a page that is hidden or gone.
  else schedule(saver, isOpen && !document.hidden ? undefined : 0);
  emit(record.store, { type: "record" });
  if (!isOpen) followPage(saver);
}

// A closed form goes on saving what was left. But the user may have opened the same record again, and
// what they do there is newer.

/** Stops the closed forms on this record for good, as a newer one is about to save it. */
function takeOver(saver: Autosaver): void {
  const older = [...closedSavers];
  for (const closed of saver.isOpen ? older : older.slice(0, Math.max(older.indexOf(saver), 0))) {
    if (!isSameRecord(closed.record, saver.record)) continue;
    closed.record.isTakenOver = true;
    closed.successor = saver;
    closedSavers.delete(closed);
  }
}

function isSameRecord(closed: FormRecord, newer: FormRecord): boolean {
  if (closed.key !== newer.key || closed.draftKey !== newer.draftKey) return false;
  if (closed.draftKey) return true;
  if (closed.key && closed.store.settings.schema === newer.store.settings.schema) return true;
  // With no more to go by, it is the same if the newer form has loaded what the closed one knows.
  const versions = [
    closed.saved,
    ...closed.sends.flatMap(({ before, values }) => [before, values]),
  ];
  return !isBlank(newer.saved) && versions.some((version) => !isEdited(newer.saved, version));
}

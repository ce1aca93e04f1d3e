import { write } from "@/registry/formwork/lib/form/core/connection";
import {
  getErrors,
  SERVER_ERROR,
  showServerErrors,
} from "@/registry/formwork/lib/form/core/error-list";
import { emit } from "@/registry/formwork/lib/form/core/events";
import { runFollowUp } from "@/registry/formwork/lib/form/core/follow-up";
import { getValues, type FormEvent, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { copyValue, isEdited, isSameValue } from "@/registry/formwork/lib/form/shared/values";
import {
  followChange,
  getEditOrigin,
  takeRecord,
  takeStored,
} from "@/registry/formwork/lib/form/tools/autosave-answers";
import { prepareCall, toPatch } from "@/registry/formwork/lib/form/tools/autosave-call";
import type {
  SaveCall,
  Autosaver,
  AutosaveStatusName,
  SaveResult,
} from "@/registry/formwork/lib/form/tools/autosave-state";
import { withTheirs } from "@/registry/formwork/lib/form/tools/conflicts";

// Decides when a form is saved: after a pause, one call at a time, and again until nothing is left.

const DEFAULT_DELAY = 1000;
const TIMEOUT = 30_000;
const FIRST_RETRY = 2000;
const LONGEST_RETRY = 60_000;
// A `save` that never takes the new version would be refused without end.
const MAX_CONFLICTS_IN_A_ROW = 5;

/** Makes a form's autosave. It does nothing until it is started. */
export function createAutosaver(store: FormStore, options: Autosaver["options"]): Autosaver {
  const { settings, saved, defaultData, state } = store;
  if (!settings.schema || settings.shouldUnregister)
    throw new Error("useAutosave needs a form from useZodForm, without shouldUnregister.");
  return {
    store,
    options,
    status: "saved",
    hasRecord: defaultData !== undefined || !(state.isLoading || "values" in settings),
    lastSaved: saved,
    conflicts: [],
    unanswered: [],
    task: { name: "" },
    failureCount: 0,
  };
}

/** Has a saver hear of its form's changes, until the result is called. */
export function followForm(saver: Autosaver): () => void {
  const { store } = saver;
  const listener = (event: FormEvent): void => onEvent(saver, event);
  // This one is left in place, because a draft is still written as the page goes.
  store.getEditOrigin = () => getEditOrigin(saver);
  store.takeRefetch = (data) => {
    takeRecord(saver, data);
    schedule(saver);
    emit(store, { type: "saved" });
  };
  store.listeners.add(listener);
  return () => {
    store.takeRefetch = undefined;
    store.listeners.delete(listener);
  };
}

/** Saves when the page is hidden or comes online, until the result is called. That saves what is left. */
export function followPage(saver: Autosaver): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  const saveNow = (): void => void flush(saver);
  saver.isActive = true;
  if (saver.status === "failed") saveNow();
  // A phone may end a hidden page without a `pagehide`.
  document.addEventListener("visibilitychange", saveNow, options);
  window.addEventListener("pagehide", saveNow, options);
  window.addEventListener("online", saveNow, options);
  return () => {
    listening.abort();
    saver.isActive = false;
    if (saver.timer) saveNow();
  };
}

/** Saves now whatever can be saved, and resolves to the status after that. */
export async function flush(saver: Autosaver): Promise<AutosaveStatusName> {
  const wasRunning = !!saver.running;
  await (saver.running ??= run(saver));
  // An edit made during that call has been waiting for its pause.
  if (wasRunning && saver.status !== "failed" && saver.timer) await (saver.running ??= run(saver));
  return saver.status;
}

/** Settles a conflict with the user's value or the other editor's. */
export function resolveConflict(saver: Autosaver, name: string, choice: "mine" | "theirs"): void {
  const { store } = saver;
  const conflict = saver.conflicts.find((other) => other.name === name);
  if (!conflict) return;
  saver.conflicts = saver.conflicts.filter((other) => other !== conflict);
  if (choice === "theirs") {
    const value = copyValue(conflict.theirs ?? null);
    write(store, { name, cause: "code" }, () =>
      store.form.setValue(name, value, { shouldDirty: true }),
    );
  }
  schedule(saver, 0);
}

function onEvent(saver: Autosaver, event: FormEvent): void {
  const { store } = saver;
  if (event.type === "change" && !saver.isWriting) {
    followChange(saver, event);
    schedule(saver);
  }
  // A form may become valid with no edit, as when a failed upload is removed.
  if (event.type === "fields" && saver.status === "invalid") schedule(saver);
  // A submit waits for the save, so that the two cannot cross.
  if (store.submit?.phase === "waiting" && saver.timer && !saver.task.error) void flush(saver);
  // A submit need not have stored anything, as when Enter is pressed in a form with no `onSubmit`.
  if (event.type === "submitted" && store.saved !== saver.lastSaved) {
    store.saved = saver.lastSaved;
    queueMicrotask(() => emit(store, { type: "saved" }));
  }
}

function hasWork({ store, conflicts, unanswered }: Autosaver): boolean {
  const values = conflicts.length > 0 ? withTheirs(getValues(store), conflicts) : getValues(store);
  return unanswered.length > 0 || isEdited(values, store.saved);
}

function schedule(saver: Autosaver, delay = saver.options.current.delay ?? DEFAULT_DELAY): void {
  const { store, hasRecord, running } = saver;
  const isDue = hasWork(saver);
  clearTimeout(saver.timer);
  // Before its record has come, a form would save blanks over it.
  saver.timer = isDue && hasRecord ? setTimeout(() => void flush(saver), delay) : undefined;
  if (!isDue) saver.failureCount = 0;
  if (!isDue && saver.status === "invalid") clearRefusal(store);
  if (running) emit(store, { type: "state", name: "root" });
  else setStatus(saver, !isDue ? "saved" : saver.failureCount > 0 ? "failed" : "unsaved");
}

/** How one turn ended. "again" means that newer data has been merged in, and has yet to be saved. */
type TurnResult = "done" | "again" | "invalid" | "failed";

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
    saver.failureCount = 0;
  } catch (error) {
    result = "failed";
    saver.failureCount++;
    saver.options.current.onError?.(error);
  } finally {
    saver.running = undefined;
    finish(saver, result);
  }
}

async function takeTurn(saver: Autosaver): Promise<TurnResult> {
  const { store } = saver;
  // A computed value may be due.
  runFollowUp(store);
  clearTimeout(saver.timer);
  saver.timer = undefined;
  if (!saver.hasRecord || !hasWork(saver)) return "done";
  setStatus(saver, "saving");
  const call = await prepareCall(saver);
  if (!call) return "invalid";
  // Data may have arrived during an async check.
  if (call.saved !== store.saved) return "again";

  const patch = toPatch(call, saver.unanswered);
  // It stays listed if `save` throws. A retry takes the place of the call that it repeats.
  const others = saver.unanswered.filter(({ values }) => !isSameValue(values, call.values));
  saver.unanswered = [...others, call];
  // An edit may change nothing that the schema gives, as a space that it trims does not.
  const answer = Object.keys(patch).length > 0 ? await callSave(saver, call, patch) : {};
  const isAboutOldRecord = !saver.unanswered.includes(call);
  return isAboutOldRecord ? "done" : takeAnswer(saver, call, answer);
}

function takeAnswer(
  saver: Autosaver,
  call: SaveCall,
  { errors, conflict, data }: SaveResult,
): TurnResult {
  clearRefusal(saver.store);
  if (Object.values(errors ?? {}).some(Boolean)) {
    saver.unanswered = saver.unanswered.filter((other) => other !== call);
    showServerErrors(saver.store, errors);
    return "invalid";
  }
  // A retry may have been refused because the call before it was stored, so the list is still needed here.
  if (conflict) takeRecord(saver, conflict);
  else takeStored(saver, call, data);
  saver.unanswered = [];
  return conflict ? "again" : "done";
}

async function callSave(
  { options }: Autosaver,
  { data }: SaveCall,
  patch: Record<string, unknown>,
): Promise<SaveResult> {
  const request = new AbortController();
  const timer = setTimeout(() => request.abort(), TIMEOUT);
  try {
    return (await options.current.save(copyValue(data), { patch, signal: request.signal })) ?? {};
  } finally {
    clearTimeout(timer);
  }
}

/** Takes away the errors that `save` last answered with. */
function clearRefusal(store: FormStore): void {
  for (const { key, error } of getErrors(store))
    if (error.type === SERVER_ERROR) store.form.clearErrors(key);
}

function finish(saver: Autosaver, result: TurnResult): void {
  const { store, failureCount, isActive } = saver;
  const hasNewEdit = !!saver.timer;
  if (result === "failed" && isActive)
    schedule(saver, Math.min(FIRST_RETRY * 2 ** (failureCount - 1), LONGEST_RETRY));
  else if (result === "failed" || (result === "invalid" && !hasNewEdit)) setStatus(saver, result);
  // Nobody will wait for a pause on a page that is hidden or gone.
  else schedule(saver, isActive && !document.hidden ? undefined : 0);
  emit(store, { type: "saved" });
}

function setStatus(saver: Autosaver, status: AutosaveStatusName): void {
  updateTask(saver, status);
  saver.status = saver.conflicts.length > 0 && status !== "failed" ? "conflict" : status;
  emit(saver.store, { type: "state", name: "root" });
}

/** A submit waits for a task that has no error. Any task has the leave guard ask. */
function updateTask(
  { store, task, unanswered, hasRecord }: Autosaver,
  status: AutosaveStatusName,
): void {
  const isStopped = status === "failed" || status === "invalid" || !hasRecord;
  task.error = isStopped ? status : undefined;
  if (status === "saved" || (isStopped && unanswered.length === 0)) store.tasks.delete(task);
  else store.tasks.add(task);
}

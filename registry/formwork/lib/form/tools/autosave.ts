import { write } from "@/registry/formwork/lib/form/core/connection";
import {
  getErrors,
  SERVER_ERROR,
  showServerErrors,
} from "@/registry/formwork/lib/form/core/error-list";
import { emit } from "@/registry/formwork/lib/form/core/events";
import { runFollowUp } from "@/registry/formwork/lib/form/core/follow-up";
import { getValues, type FormEvent, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { overlay } from "@/registry/formwork/lib/form/schema/starting-values";
import { copyValue, isEdited, isSameValue } from "@/registry/formwork/lib/form/shared/values";
import {
  followChange,
  getEditBase,
  takeConflict,
  takeStored,
} from "@/registry/formwork/lib/form/tools/autosave-answers";
import { prepareAttempt, toPatch } from "@/registry/formwork/lib/form/tools/autosave-attempt";
import type {
  Attempt,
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
  if (!store.settings.schema) throw new Error("useAutosave needs a form from useZodForm.");
  return {
    store,
    options,
    lastSaved: store.saved,
    status: "saved",
    clashes: [],
    unanswered: [],
    task: { name: "" },
    failureCount: 0,
  };
}

/** Has a saver hear of its form's changes, until the result is called. */
export function followForm(saver: Autosaver): () => void {
  const { store } = saver;
  const listener = (event: FormEvent): void => onEvent(saver, event);
  store.getEditBase = () => getEditBase(saver);
  store.listeners.add(listener);
  return () => void store.listeners.delete(listener);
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
export function resolveClash(saver: Autosaver, name: string, choice: "mine" | "theirs"): void {
  const { store } = saver;
  const clash = saver.clashes.find((other) => other.name === name);
  if (!clash) return;
  saver.clashes = saver.clashes.filter((other) => other !== clash);
  if (choice === "theirs") {
    const value = copyValue(clash.theirs ?? null);
    write(store, { name, cause: "code" }, () =>
      store.form.setValue(name, value, { shouldDirty: true }),
    );
  }
  schedule(saver, 0);
}

function onEvent(saver: Autosaver, event: FormEvent): void {
  const { store, options } = saver;
  if (event.type === "change" && !saver.isWriting) {
    followChange(saver, event);
    schedule(saver, options.current.delay ?? DEFAULT_DELAY);
  }
  // A submit waits for the save, so that the two cannot cross.
  if (store.submit?.phase === "waiting" && saver.timer && !saver.task.error) void flush(saver);
  // A submit need not have stored anything, as when Enter is pressed in a form with no `onSubmit`.
  if (event.type === "submitted" && store.saved !== saver.lastSaved) {
    store.saved = saver.lastSaved;
    queueMicrotask(() => emit(store, { type: "saved" }));
  }
}

function hasWork({ store, clashes, unanswered }: Autosaver): boolean {
  if (store.state.isLoading) return false;
  const values = clashes.length > 0 ? withTheirs(getValues(store), clashes) : getValues(store);
  const whole = store.settings.shouldUnregister ? overlay(store.saved, values) : values;
  return unanswered.length > 0 || isEdited(whole, store.saved);
}

function schedule(saver: Autosaver, delay: number): void {
  clearTimeout(saver.timer);
  const isDue = hasWork(saver);
  saver.timer = isDue ? setTimeout(() => void flush(saver), delay) : undefined;
  if (!isDue) saver.failureCount = 0;
  if (saver.running) return emit(saver.store, { type: "state", name: "root" });
  setStatus(saver, !isDue ? "saved" : saver.failureCount > 0 ? "failed" : "unsaved");
}

async function run(saver: Autosaver): Promise<void> {
  // The caller has yet to note that this is running, and a computed value may be due.
  await undefined;
  let outcome: Outcome = "conflict";
  try {
    for (let turn = 0; outcome === "conflict"; turn++) {
      if (turn === MAX_CONFLICTS_IN_A_ROW)
        throw new Error("Every save was answered with a conflict.");
      outcome = await saveOnce(saver);
    }
    saver.failureCount = 0;
  } catch (error) {
    outcome = "failed";
    saver.failureCount++;
    saver.options.current.onError?.(error);
  } finally {
    saver.running = undefined;
    finish(saver, outcome);
  }
}

type Outcome = "saved" | "invalid" | "conflict" | "failed";

async function saveOnce(saver: Autosaver): Promise<Outcome> {
  const { store } = saver;
  runFollowUp(store);
  clearTimeout(saver.timer);
  saver.timer = undefined;
  if (!hasWork(saver)) return "saved";
  setStatus(saver, "saving");
  const attempt = await prepareAttempt(saver);
  if (!attempt) return "invalid";
  // Data that has arrived during an async check has made the attempt out of date.
  if (attempt.saved !== store.saved) return "conflict";

  const patch = toPatch(attempt, saver.unanswered);
  const earlier = saver.unanswered.filter(({ values }) => !isSameValue(values, attempt.values));
  const before = saver.unanswered;
  saver.unanswered = [...earlier, attempt];
  // An edit may change nothing that the schema gives, as a space that it trims does not.
  const result = Object.keys(patch).length > 0 ? await callSave(saver, attempt, patch) : {};
  if (!saver.unanswered.includes(attempt)) return "saved";

  saver.unanswered = before;
  clearServerErrors(store);
  if (Object.values(result.errors ?? {}).some(Boolean)) {
    showServerErrors(store, result.errors);
    return "invalid";
  }
  if (result.conflict) takeConflict(saver, attempt, result.conflict);
  else takeStored(saver, attempt, result.data);
  saver.unanswered = [];
  return result.conflict ? "conflict" : "saved";
}

async function callSave(
  { options }: Autosaver,
  { data }: Attempt,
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

function clearServerErrors(store: FormStore): void {
  for (const { key, error } of getErrors(store))
    if (error.type === SERVER_ERROR) store.form.clearErrors(key);
}

function finish(saver: Autosaver, outcome: Outcome): void {
  const { store, options, failureCount, isActive } = saver;
  const hasNewEdit = !!saver.timer;
  if (outcome === "failed" && isActive)
    schedule(saver, Math.min(FIRST_RETRY * 2 ** (failureCount - 1), LONGEST_RETRY));
  else if (outcome === "failed" || (outcome === "invalid" && !hasNewEdit))
    setStatus(saver, outcome);
  // Nobody will wait for a pause on a page that is hidden or gone.
  else schedule(saver, isActive && !document.hidden ? (options.current.delay ?? DEFAULT_DELAY) : 0);
  emit(store, { type: "saved" });
}

function setStatus(saver: Autosaver, status: AutosaveStatusName): void {
  const { store, task, clashes, unanswered } = saver;
  saver.status = clashes.length > 0 && status !== "failed" ? "conflict" : status;
  task.error = status === "failed" || status === "invalid" ? status : undefined;
  if (status === "saved" || (task.error && unanswered.length === 0)) store.tasks.delete(task);
  else store.tasks.add(task);
  emit(store, { type: "state", name: "root" });
}

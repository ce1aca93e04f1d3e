import type { BaseSyntheticEvent } from "react";
import { get, type FieldErrors, type FieldValues } from "react-hook-form";

import { connect, nextEvent } from "@/registry/formwork/lib/form/core/connection";
import {
  getErrors,
  SERVER_ERROR,
  showInputErrors,
  showServerErrors,
} from "@/registry/formwork/lib/form/core/error-list";
import { emit } from "@/registry/formwork/lib/form/core/events";
import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import { beginSubmit, endSubmit } from "@/registry/formwork/lib/form/core/saved";
import {
  getValue,
  getWords,
  type FormStore,
  type Submit,
} from "@/registry/formwork/lib/form/core/store";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import { logError } from "@/registry/formwork/lib/form/shared/log-error";
import { isErrorPage, isRedirect } from "@/registry/formwork/lib/form/shared/redirects";
import { isEdited } from "@/registry/formwork/lib/form/shared/values";

// A submit goes from waiting to validating to sending, and `store.submit` says where it is.
// `runSubmit` takes any submit through those steps. `submitForm` adds what `Form` promises: one
// submit at a time, a server's errors, and no silent failure.

/** What `onSubmit` may return to refuse the data. */
export interface SubmitResult {
  /** Messages by dotted name. `root` is about the whole form. */
  errors?: Record<string, string | undefined>;
}

/** What one submit calls, and what started it. */
export interface SubmitRequest {
  /** Gets valid data. */
  onValid?: (data: FieldValues, event?: BaseSyntheticEvent) => unknown;
  /** Hears of data that is not valid. */
  onInvalid?: (errors: FieldErrors, event?: BaseSyntheticEvent) => unknown;
  /** Takes an error that was thrown, unless it is meant for the router. */
  onError?: (error: unknown) => void;
  /** Takes a redirect or a not-found that was thrown. Default: it is thrown on. */
  onRouterError?: (error: unknown) => void;
  /** Names the message for an error that trying again cannot mend. */
  explain?: (error: unknown) => "tooLarge" | "outOfDate" | undefined;
  /** The event that started it. */
  event?: BaseSyntheticEvent;
  /** The button that was pressed. */
  submitter?: HTMLElement | null;
  /** A person pressed it, as against a call of `requestSubmit`. */
  isPress?: boolean;
}

/** react-hook-form's `handleSubmit`, with the store told of each step. */
export async function runSubmit(store: FormStore, request: SubmitRequest): Promise<unknown> {
  const { onValid, onInvalid, onError, onRouterError, event, submitter } = request;
  const submit: Submit = { phase: "waiting", values: {}, submitter };
  let succeeded = false;

  async function send(data: FieldValues): Promise<unknown> {
    submit.phase = "sending";
    const result = await onValid?.(data, event);
    succeeded = !hasRefusal(store, submit.values);
    return result;
  }

  connect(store);
  try {
    if (store.state.isLoading) {
      beginSubmit(store, submit);
      await awaitDefaultValues(store);
    }
    if (hasRunningTask(store)) {
      beginSubmit(store, submit);
      if (!(await awaitTasks(store))) return undefined;
    }
    submit.phase = "validating";
    for (const finish of store.finishers) finish();
    beginSubmit(store, submit);
    return await store.unwrapped.handleSubmit(send, onInvalid)(event);
  } catch (error) {
    succeeded = isRedirect(error);
    const handle = succeeded || isErrorPage(error) ? onRouterError : onError;
    if (!handle) throw error;
    handle(error);
  } finally {
    endSubmit(store, submit, succeeded);
    if (submit.visitedNames) void store.form.trigger([...submit.visitedNames]);
  }
}

/** True if a server or the app has set an error. One of the schema's is about what was typed since. */
function hasRefusal(store: FormStore, sent: FieldValues): boolean {
  return getErrors(store).some(({ name, error }) => {
    if (store.settings.schema) return !store.schemaErrors.has(error);
    // A plain `useForm` does not say whose an error is.
    return (
      !name || error.type === SERVER_ERROR || !isEdited(getValue(store, name), get(sent, name))
    );
  });
}

async function awaitDefaultValues(store: FormStore): Promise<void> {
  while (store.state.isLoading) {
    if (store.loadError) throw store.loadError;
    await nextEvent(store);
  }
}

/** True while work is under way that has to be waited for: any, or that of the fields with these names. */
export function hasRunningTask(store: FormStore, names?: string[]): boolean {
  // A field that a condition hides is sent as blank.
  const isHidden = (name: string): boolean => store.fields.has(name) && !findField(store, name);
  return [...store.tasks].some(
    ({ name, error }) => !error && (names?.includes(name) ?? true) && !isHidden(name),
  );
}

/** Waits until no such task is running. It gives false if one was cancelled, or the form was reset. */
export async function awaitTasks(store: FormStore, names?: string[]): Promise<boolean> {
  const awaited = [...store.tasks];
  let isReset = false;
  const stop = store.subscribe((event) => {
    if (event.type === "change" && !event.name && event.discardsEdits) isReset = true;
  });
  while (hasRunningTask(store, names)) await nextEvent(store);
  stop();
  return !isReset && !awaited.some((task) => task.isCancelled);
}

/** Submits a form as `Form` does. `onValid` may return a `SubmitResult`. */
export async function submitForm(store: FormStore, request: SubmitRequest): Promise<void> {
  const { onValid, onInvalid, onError = logError, isPress } = request;
  if (store.state.disabled) return;
  if (store.submit) {
    // A second press is a slip. Code that asks again means the values as they are now.
    if (!isPress) store.submit.queued = () => void submitForm(store, request);
    return;
  }

  let hasFailed = false;
  function fail(): void {
    hasFailed = store.isAlertDue = true;
  }
  function refuse(errors: FieldErrors, event?: BaseSyntheticEvent): void {
    fail();
    onInvalid?.(errors, event);
  }

  await runSubmit(store, {
    ...request,
    async onValid(data, event) {
      if (showInputErrors(store)) return refuse(store.form.getErrors(), event);
      const result = (await onValid?.(data, event)) as SubmitResult | undefined;
      showServerErrors(store, result?.errors);
      if (hasRefusal(store, store.submit?.values ?? {})) fail();
    },
    onInvalid(errors, event) {
      showInputErrors(store);
      refuse(errors, event);
      // react-hook-form would focus fields in the order that they mounted, and not the page's.
      store.focusRequest = {};
    },
    onError(error) {
      fail();
      const reason = request.explain?.(error) ?? "submitFailed";
      showServerErrors(store, { root: getWords(store, defaultMessages)[reason] });
      onError(error);
    },
  });
  if (hasFailed) emit(store, { type: "failure" });
}

import type { BaseSyntheticEvent } from "react";
import type { FieldErrors, FieldValues } from "react-hook-form";

import { stopAtClashes } from "@/registry/formwork/lib/form/core/clash-notes";
import { connect, nextEvent } from "@/registry/formwork/lib/form/core/connection";
import { listErrors, showInputErrors } from "@/registry/formwork/lib/form/core/error-list";
import { emit } from "@/registry/formwork/lib/form/core/events";
import { findField, omitNames } from "@/registry/formwork/lib/form/core/field-rules";
import { hasRefusal, settleSend } from "@/registry/formwork/lib/form/core/outcomes";
import { countGestures } from "@/registry/formwork/lib/form/core/pointer";
import { getRecordShape, mapError, showRefusal } from "@/registry/formwork/lib/form/core/refusals";
import { beginSend, beginSubmit, endSubmit } from "@/registry/formwork/lib/form/core/saved";
import {
  getWords,
  type FormStore,
  type Send,
  type Submit,
} from "@/registry/formwork/lib/form/core/store";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import { readAnswer, type Answer, type Refusal } from "@/registry/formwork/lib/form/shared/answers";
import { logError } from "@/registry/formwork/lib/form/shared/log-error";
import { isWithin } from "@/registry/formwork/lib/form/shared/names";
import { isErrorPage, isRedirect } from "@/registry/formwork/lib/form/shared/redirects";

// A submit goes from waiting to validating to sending, and `store.submit` says where it is.
// `runSubmit` takes any submit through those steps, and reads its outcome. `submitForm` adds what
// `Form` promises: one submit at a time, a server's errors, and no silent failure.

/** What one submit calls, and what started it. */
export interface SubmitRequest {
  /** Gets valid data. */
  onValid?: (data: FieldValues, event?: BaseSyntheticEvent) => unknown;
  /** Hears of data that is not valid. */
  onInvalid?: (errors: FieldErrors, event?: BaseSyntheticEvent) => unknown;
  /** The data counts as saved unless it is refused, as that of a server action does. */
  isConfirmed?: boolean;
  /** Shows any errors that validation does not know of, and says whether there are some. */
  check?: () => boolean;
  /** Shows a refusal that `onValid` returned. */
  onRefusal?: (refusal: Refusal, send?: Send) => void;
  /** Takes an error that was thrown, unless it is meant for the router. */
  onError?: (error: unknown, send?: Send) => void;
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

const FAILED: Answer = { refusal: { complaints: [] } };

/** react-hook-form's `handleSubmit`, with the store told of each step. */
export async function runSubmit(store: FormStore, request: SubmitRequest): Promise<unknown> {
  const { onValid, onInvalid, onRefusal, onError, onRouterError, event, submitter } = request;
  const submit: Submit = { phase: "waiting", values: {}, submitter };
  let answer = FAILED;

  async function send(data: FieldValues): Promise<unknown> {
    submit.phase = "sending";
    if (request.check?.() || stopAtClashes(store, request.isPress))
      return void (await onInvalid?.(store.form.getErrors(), event));
    if (!submit.isOutdated) submit.send = beginSend(store.record, submit);
    const result = await onValid?.(data, event);
    const { refusal, isSaved } = await readAnswer(result, getRecordShape(store));
    if (refusal) onRefusal?.(refusal, submit.send);
    // The form may have gone on to another record meanwhile.
    const owner = submit.send?.record.store ?? store;
    if (refusal) answer = { refusal };
    else if (!hasRefusal(owner, submit.values))
      answer = { isSaved: isSaved || request.isConfirmed };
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
    return await submitShown(store, send, request);
  } catch (error) {
    if (isRedirect(error)) answer = { isSaved: true };
    const handle = isRedirect(error) || isErrorPage(error) ? onRouterError : onError;
    if (!handle) throw error;
    handle(error, submit.send);
  } finally {
    endSubmit(store, submit);
    if (submit.send) settleSend(submit.send, answer);
    if (submit.visitedNames) void store.form.trigger([...submit.visitedNames]);
  }
}

/** Calls `handleSubmit`. A plain `useForm` has no resolver of ours, so what is hidden is left out here. */
function submitShown(
  store: FormStore,
  send: (data: FieldValues) => unknown,
  { onInvalid, event }: SubmitRequest,
): Promise<unknown> {
  const { handleSubmit, control, getValues, getErrors, clearErrors } = store.unwrapped;
  const hidden = (!store.settings.schema && store.hiddenNames?.()) || [];
  if (hidden.length === 0) return handleSubmit(send, onInvalid)(event);

  const options = control._options;
  const { resolver } = options;
  if (resolver) {
    // `handleSubmit` takes the resolver from these options, and calls it before it awaits anything.
    options.resolver = (values, ...rest) => resolver(omitNames(values, hidden), ...rest);
    const result = handleSubmit(send, onInvalid)(event);
    options.resolver = resolver;
    return result;
  }

  // The `rules` of hidden controls are checked too, so their errors are dropped.
  const shown = omitNames(getValues(), [...hidden, ...control._names.disabled]);
  return handleSubmit(
    () => send(shown),
    (errors) => {
      const all = listErrors(store, errors);
      const dropped = all.filter((error) => hidden.some((name) => isWithin(error.name, name)));
      if (dropped.length > 0) clearErrors(dropped.map(({ key }) => key));
      return dropped.length < all.length ? onInvalid?.(getErrors(), event) : send(shown);
    },
  )(event);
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
  for (const task of awaited) task.isAwaited = true;
  while (hasRunningTask(store, names)) await nextEvent(store);
  for (const task of awaited) task.isAwaited = false;
  stop();
  return !isReset && !awaited.some((task) => task.isCancelled);
}

/** Submits a form as `Form` does. `onValid` may return a refusal. */
export async function submitForm(store: FormStore, request: SubmitRequest): Promise<void> {
  const { onInvalid, onError, isPress } = request;
  if (store.state.disabled) return;
  if (store.submit) {
    // A second press is a slip. Code that asks again means the values as they are now.
    const { send } = store.submit;
    if (!isPress) store.submit.queued = () => void submitForm(store, request);
    else if (send && !send.isEditedSince) send.gestureCount = countGestures();
    return;
  }

  let hasFailed = false;
  function fail(send?: Send): void {
    if ((send?.record ?? store.record) === store.record) hasFailed = store.isAlertDue = true;
  }
  function onRefusal(refusal: Refusal, send?: Send): void {
    if (refusal.complaints.length > 0) fail(send);
    showRefusal(send?.record.store ?? store, refusal, send);
  }

  await runSubmit(store, {
    ...request,
    check: () => showInputErrors(store),
    onRefusal,
    async onValid(data, event) {
      const { values, send } = store.submit!;
      const result = await request.onValid?.(data, event);
      if (hasRefusal(store, values)) fail(send);
      return result;
    },
    onInvalid(errors, event) {
      showInputErrors(store);
      fail();
      onInvalid?.(errors, event);
      // react-hook-form would focus fields in the order that they mounted, and not the page's.
      store.focusRequest = {
        isWanted: store.submit?.phase === "sending" && !store.settings.schema,
      };
    },
    onError(error, send) {
      const mapped = mapError(store, error);
      const message = getWords(store, defaultMessages)[request.explain?.(error) ?? "submitFailed"];
      onRefusal(mapped ?? { complaints: [{ name: "", message }] }, send);
      if (onError) onError(error);
      else if (!mapped) logError(error);
    },
  });
  if (hasFailed) emit(store, { type: "failure" });
}

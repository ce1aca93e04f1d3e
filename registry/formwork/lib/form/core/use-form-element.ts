"use client";

import {
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
  useTransition,
  type ComponentProps,
  type ReactNode,
  type SubmitEvent,
  type SyntheticEvent,
} from "react";
import type { FieldErrors, FieldValues } from "react-hook-form";

import { findExtraInputs } from "@/registry/formwork/lib/form/core/extra-inputs";
import { announceFields } from "@/registry/formwork/lib/form/core/follow-up";
import { useMergedRef } from "@/registry/formwork/lib/form/core/merge-refs";
import { isBeingClicked } from "@/registry/formwork/lib/form/core/pointer";
import { getRecordShape } from "@/registry/formwork/lib/form/core/refusals";
import { getValues, type MapError, type Send } from "@/registry/formwork/lib/form/core/store";
import { submitForm } from "@/registry/formwork/lib/form/core/submit";
import {
  callAction,
  explainFailure,
  usePost,
  type Action,
} from "@/registry/formwork/lib/form/core/use-action";
import { useClosing } from "@/registry/formwork/lib/form/core/use-closing";
import { useConfiguredStore } from "@/registry/formwork/lib/form/core/use-form-config";
import type { EnclosingForm } from "@/registry/formwork/lib/form/core/use-form-store";
import { useHydrated } from "@/registry/formwork/lib/form/core/use-hydrated";
import { useLatest } from "@/registry/formwork/lib/form/core/use-latest";
import { publishForm } from "@/registry/formwork/lib/form/core/use-submit-button";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { readAnswer } from "@/registry/formwork/lib/form/shared/answers";
import { isErrorPage } from "@/registry/formwork/lib/form/shared/redirects";
import { isEdited } from "@/registry/formwork/lib/form/shared/values";

// The logic of `Form`: it turns the submit and reset events of a `<form>` into calls of the core.

export type { SubmitResult } from "@/registry/formwork/lib/form/shared/answers";

/** What happens when a form is submitted. */
export interface SubmitHandlers<Values extends FieldValues, Output> {
  /** Gets the schema's output. It may return `true` once that is saved, or a refusal such as `{ errors }`. */
  onSubmit?: (data: Output, event: SubmitEvent<HTMLFormElement>) => unknown;
  /** Hears of a submit that failed validation. */
  onInvalidSubmit?: (errors: FieldErrors<Values>) => void;
  /** Hears of an error that `onSubmit` threw. Default: `console.error`. */
  onError?: (error: unknown) => void;
  /** Turns an error that `onSubmit` threw into a refusal, such as `{ errors }`. */
  mapError?: MapError;
  /** Is called before an error is focused, so that you can open its tab or scroll to its row. */
  onReveal?: (name: string) => void;
  /** A server action made by `formAction`. `onSubmit` then runs once it has accepted the data. */
  action?: Action;
  /** Renders in the place of the children once a submit has ended with no refusal, which counts as saved. */
  done?: (finish: Finish) => ReactNode;
}

/** What the `done` of a `Form` is told. */
export interface Finish {
  /** The form was edited while it was sending, and holds values that were not sent. */
  hasLateEdits: boolean;
  /** Brings the children back, so that the form can be sent again. */
  reopen: () => void;
}

type ElementProps = ComponentProps<"form">;

/** True for a button with a `formAction` or `formMethod="dialog"`, which is left to the browser. */
export function hasOwnTarget(submitter: Element | null | undefined): boolean {
  return !!submitter?.matches("[formaction], [formmethod=dialog]");
}

/** Gives the props of a `<form>`, and what the components inside it are told. */
export function useFormElement<Values extends FieldValues, Output>(
  form: FormLike<Values>,
  handlers: SubmitHandlers<Values, Output>,
  props: Pick<ElementProps, "id" | "ref" | "method" | "onReset">,
): { elementProps: ElementProps; enclosing: EnclosingForm; isWaiting: boolean; finish?: Finish } {
  const store = useConfiguredStore(form);
  const ownId = useId();
  const { id = ownId } = props;
  const element = useRef<HTMLFormElement>(null);
  const ref = useMergedRef(element, props.ref);
  const [post, isAccepted] = usePost(store, handlers.action);
  const [ending, setEnding] = useState(isAccepted ? { hasLateEdits: false } : undefined);
  // A press may come before the next render.
  const hasEnded = useRef(isAccepted);
  const isHydrated = useHydrated();
  const [, startTransition] = useTransition();
  // A submit that has had to wait calls the handlers of the latest render.
  const latest = useLatest(handlers);
  // React resets a form after a button's own action, which would lose what was typed.
  const isActionResetDue = useRef(false);

  useClosing(store, latest);
  useEffect(() => publishForm(id, store), [id, store]);
  useEffect(
    () =>
      store.subscribe((event) => {
        if (event.type === "reveal") latest.current.onReveal?.(event.name);
      }),
    [store, latest],
  );
  // `isValid` has to count the hidden inputs too, before any submit.
  useEffect(() => {
    const last = store.extraInputs;
    if (!store.submit && !store.state.isSubmitted) findExtraInputs(store, element.current!);
    if (last?.length || store.extraInputs?.length) announceFields(store);
  });

  async function send(data: FieldValues, event: SubmitEvent<HTMLFormElement>): Promise<unknown> {
    const { action, onSubmit } = latest.current;
    const { record } = store;
    const answer = action && (await callAction(store, action));
    if (action && (await readAnswer(answer, getRecordShape(store))).refusal) return answer;
    // By now the latest handler may be another record's.
    const handler = store.record === record ? latest.current.onSubmit : onSubmit;
    return handler?.(data as Output, event);
  }

  function onSubmit(event: SubmitEvent<HTMLFormElement>): void {
    // React bubbles events through portals, so a form in a dialog would submit the one around it.
    if (event.target !== event.currentTarget) return;
    event.stopPropagation();
    const { submitter } = event.nativeEvent;
    if (hasOwnTarget(submitter)) {
      isActionResetDue.current = submitter!.matches("[formaction]:not([formtarget])");
      return;
    }

    event.preventDefault();
    const { action, done } = handlers;
    if (done && hasEnded.current) return;
    let sent: Send | undefined;
    if (!store.submit) findExtraInputs(store, event.currentTarget, submitter ?? null);
    const running = submitForm(store, {
      submitter,
      isPress: !!done || isBeingClicked(submitter),
      onValid(data) {
        sent = store.submit?.send;
        return send(data, event);
      },
      onInvalid: (errors) => latest.current.onInvalidSubmit?.(errors as FieldErrors<Values>),
      isConfirmed: !!(action || done),
      onError: handlers.onError && ((error) => latest.current.onError?.(error)),
      explain: action && ((error) => explainFailure(store, error)),
      onRouterError(error) {
        // React hands it to Next's boundaries, which show that page, or mount this one afresh.
        const isForReact = isErrorPage(error) || (action && !(error instanceof Response));
        if (!isForReact) throw error;
        startTransition(() => Promise.reject(error));
      },
    });
    // React makes `useFormStatus` pending for as long as a transition that this event has started.
    if (action) startTransition(() => running);
    if (!done) return;
    void running.then(() => {
      if (sent?.outcome !== "saved") return;
      end({ hasLateEdits: !!sent.isEditedSince && isEdited(getValues(store), sent.values) });
    });
  }

  function end(next: typeof ending): void {
    hasEnded.current = !!next;
    setEnding(next);
  }

  function onReset(event: SyntheticEvent<HTMLFormElement>): void {
    props.onReset?.(event);
    if (event.target !== event.currentTarget || event.defaultPrevented) return;
    // The browser would put back what the HTML first held, and the form would not know.
    event.preventDefault();
    if (isActionResetDue.current) {
      isActionResetDue.current = false;
      return;
    }
    // The event may be part of a plain `useForm`'s own reset, which is over by then.
    const { resetCount } = store;
    queueMicrotask(() => {
      if (store.resetCount === resetCount) store.form.reset(undefined, { keepDirtyValues: false });
    });
  }

  const canReveal = !!handlers.onReveal;
  const hasAction = !!handlers.action;
  const needsScript = !hasAction && !props.method;
  const isWaiting = needsScript && !isHydrated;
  return {
    isWaiting,
    finish: ending && { ...ending, reopen: () => end(undefined) },
    enclosing: useMemo(
      () => ({ store, id, canReveal, needsScript, hasAction }),
      [store, id, canReveal, needsScript, hasAction],
    ),
    elementProps: {
      id,
      ref,
      action: handlers.action && post,
      // Before hydration, a "dialog" form sends nothing anywhere and keeps what was typed.
      method: isWaiting ? "dialog" : props.method,
      onSubmit,
      onReset,
    },
  };
}

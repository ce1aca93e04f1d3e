"use client";

import {
  useEffect,
  useId,
  useInsertionEffect,
  useMemo,
  useRef,
  useTransition,
  type ComponentProps,
  type SubmitEvent,
  type SyntheticEvent,
} from "react";
import type { FieldErrors, FieldValues } from "react-hook-form";

import { emit } from "@/registry/formwork/lib/form/core/events";
import { findExtraInputs } from "@/registry/formwork/lib/form/core/extra-inputs";
import { announceFields } from "@/registry/formwork/lib/form/core/follow-up";
import { useMergedRef } from "@/registry/formwork/lib/form/core/merge-refs";
import { isBeingClicked } from "@/registry/formwork/lib/form/core/pointer";
import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import { submitForm } from "@/registry/formwork/lib/form/core/submit";
import {
  callAction,
  explainFailure,
  usePost,
  type Action,
} from "@/registry/formwork/lib/form/core/use-action";
import { useConfiguredStore } from "@/registry/formwork/lib/form/core/use-form-config";
import type { EnclosingForm } from "@/registry/formwork/lib/form/core/use-form-store";
import { useHydrated } from "@/registry/formwork/lib/form/core/use-hydrated";
import { useLatest } from "@/registry/formwork/lib/form/core/use-latest";
import { publishForm } from "@/registry/formwork/lib/form/core/use-submit-button";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { logError } from "@/registry/formwork/lib/form/shared/log-error";
import { isErrorPage } from "@/registry/formwork/lib/form/shared/redirects";

// The logic of `Form`: it turns the submit and reset events of a `<form>` into calls of the core.

export type { SubmitResult } from "@/registry/formwork/lib/form/core/submit";

/** What happens when a form is submitted. */
export interface SubmitHandlers<Values extends FieldValues, Output> {
  /** Gets the schema's output. It may return `{ errors }` to show at the fields. */
  onSubmit?: (data: Output, event: SubmitEvent<HTMLFormElement>) => unknown;
  /** Hears of a submit that failed validation. */
  onInvalidSubmit?: (errors: FieldErrors<Values>) => void;
  /** Hears of an error that `onSubmit` threw. Default: `console.error`. */
  onError?: (error: unknown) => void;
  /** Is called before an error is focused, so that you can open its tab or scroll to its row. */
  onReveal?: (name: string) => void;
  /** A server action made by `formAction`. `onSubmit` then runs once it has accepted the data. */
  action?: Action;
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
): { elementProps: ElementProps; enclosing: EnclosingForm; isWaiting: boolean } {
  const store = useConfiguredStore(form);
  const ownId = useId();
  const { id = ownId } = props;
  const element = useRef<HTMLFormElement>(null);
  const ref = useMergedRef(element, props.ref);
  const post = usePost(store, handlers.action);
  const isHydrated = useHydrated();
  const [, startTransition] = useTransition();
  // A submit that has had to wait calls the handlers of the latest render.
  const latest = useLatest(handlers);
  // React resets a form after a button's own action, which would lose what was typed.
  const isActionResetDue = useRef(false);

  useInsertionEffect(() => countForm(store), [store]);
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
    const { action } = latest.current;
    const answer = action && (await callAction(store, action));
    return answer?.errors ? answer : latest.current.onSubmit?.(data as Output, event);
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
    const { action } = handlers;
    if (!store.submit) findExtraInputs(store, event.currentTarget, submitter ?? null);
    const running = submitForm(store, {
      submitter,
      isPress: isBeingClicked(submitter),
      onValid: (data) => send(data, event),
      onInvalid: (errors) => latest.current.onInvalidSubmit?.(errors as FieldErrors<Values>),
      onError: (error) => (latest.current.onError ?? logError)(error),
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
  const needsScript = !handlers.action && !props.method;
  const isWaiting = needsScript && !isHydrated;
  return {
    isWaiting,
    enclosing: useMemo(
      () => ({ store, id, canReveal, needsScript }),
      [store, id, canReveal, needsScript],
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

function countForm(store: FormStore): () => void {
  store.formCount++;
  return () => {
    if (--store.formCount > 0) return;
    queueMicrotask(() => {
      if (store.formCount === 0) emit(store, { type: "closed" });
    });
  };
}

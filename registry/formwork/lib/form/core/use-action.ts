"use client";

import { useActionState, useEffect, useState } from "react";
import type { FieldValues } from "react-hook-form";

import { useEnclosingStore, useFormStore } from "@/registry/formwork/lib/form/core/use-form-store";
import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import { overlay } from "@/registry/formwork/lib/form/schema/starting-values";
import { showServerErrors, type SubmitResult } from "@/registry/formwork/lib/form/core/submit";

/** What an action answers. */
export interface ActionAnswer extends SubmitResult {
  /** What to show again, after a post without JavaScript was refused. */
  values?: object;
}

/** An action made by `formAction`. It gets the form's values, or `FormData` without JavaScript. */
export type Action = (previous: unknown, input: unknown) => Promise<ActionAnswer>;

/** The latest answer that each form had from its action. */
export const answers = new WeakMap<FormStore, ActionAnswer>();

/** Gives the `action` of a `<form>` that posts without JavaScript, and shows the answer to it. */
export function usePost(
  store: FormStore,
  action: Action = async () => ({}),
): (data: FormData) => void {
  "use no memo";
  const [answer, post] = useActionState<ActionAnswer | null, FormData>(action, null);
  const show = (values: unknown): void => {
    store.form.reset(values as FieldValues, { keepDefaultValues: true });
    showServerErrors(store, answer!.errors);
  };

  // Before the fields first render, so that the server's HTML holds the values and the errors.
  useState(() => {
    if (!answer) return;
    answers.set(store, answer);
    show(overlay(store.form.getValues(), answer.values));
  });
  // Hydration undoes some of that: a field's early edit clears its error, and `values` resets all.
  useEffect(() => {
    if (answer) void Promise.resolve(store.form.getValues()).then(show);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `show` follows the answer
  }, [answer]);
  return post;
}

/** The latest answer of the action of the `Form` around a component, with or without JavaScript. */
export function useActionAnswer<Extra extends object = object>():
  (ActionAnswer & Partial<Extra>) | undefined {
  return useFormStore(
    useEnclosingStore(),
    (store) => answers.get(store) as ActionAnswer & Partial<Extra>,
  );
}

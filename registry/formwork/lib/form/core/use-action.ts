"use client";

import { startTransition, useActionState, useEffect, useRef, useState } from "react";
import type { FieldValues } from "react-hook-form";

import { applyFieldRules } from "@/registry/formwork/lib/form/core/field-rules";
import { showRefusal } from "@/registry/formwork/lib/form/core/refusals";
import {
  getValues,
  type FormRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import {
  useEnclosingForm,
  useStoreSelector,
} from "@/registry/formwork/lib/form/core/use-form-store";
import { overlay } from "@/registry/formwork/lib/form/schema/starting-values";
import { readRefusal, type SubmitResult } from "@/registry/formwork/lib/form/shared/answers";
import { copyValue, isContainer } from "@/registry/formwork/lib/form/shared/values";

// A server action is reached in two ways. With JavaScript, `Form` validates and then calls it. Without,
// the browser posts to it, and its answer comes back with the next page.

/** What an action answers. */
export interface ActionAnswer {
  /** Messages by dotted name. `root` is about the whole form. */
  errors?: Record<string, string | undefined>;
  /** What to show again, after a post without JavaScript was refused. */
  values?: object;
}

/** An action made by `formAction`. It gets the form's values, or `FormData` without JavaScript. */
export type Action = (previous: unknown, input: unknown) => Promise<ActionAnswer | SubmitResult>;

const answers = new WeakMap<FormRecord, ActionAnswer>();

// Next's own limit on the body of an action, unless the app has raised it.
const BODY_LIMIT = 1_000_000;

/** Calls an action with the values of the submit under way, in a transition as React does. */
export async function callAction(store: FormStore, action: Action): Promise<unknown> {
  const { record } = store;
  const answer = await new Promise<unknown>((resolve, reject) => {
    startTransition(async () => {
      try {
        resolve(await action(null, getInput(store)));
      } catch (error) {
        reject(error);
      }
    });
  });
  answers.set(record, answer as ActionAnswer);
  return answer;
}

/** The server gets the schema's input and not its output, so that each transform runs once on it. */
function getInput(store: FormStore): FieldValues {
  const { parse, values = getValues(store) } = store.submit ?? {};
  if (!parse) return applyFieldRules(store, values);
  // Only the form knows that a blank was not always one.
  return parse.cleared.length > 0 ? { ...parse.input, $cleared: parse.cleared } : parse.input;
}

/** Says why the call of an action failed, if calling it again cannot work. */
export function explainFailure(
  store: FormStore,
  error: unknown,
): "tooLarge" | "outOfDate" | undefined {
  const { name, digest } = (error ?? {}) as { name?: string; digest?: string };
  if (name === "UnrecognizedActionError") return "outOfDate";
  // A server's error has a digest, but in production no message, so only the size can tell.
  if (digest && sizeOf(getInput(store)) > BODY_LIMIT) return "tooLarge";
}

function sizeOf(value: unknown): number {
  if (value instanceof Blob) return value.size;
  if (!isContainer(value)) return new Blob([`${value}`]).size;
  return Object.values(value).reduce((sum: number, part) => sum + sizeOf(part), 0);
}

/** Gives the `action` of a `<form>` that posts without JavaScript, and shows the answer to it. */
export function usePost(store: FormStore, action: Action = doNothing): (data: FormData) => void {
  const [answer, post] = useActionState<ActionAnswer | null, FormData>(
    action as typeof doNothing,
    null,
  );

  // This cannot wait for an effect, because the server's HTML has to hold the values and the errors.
  useState(() => {
    if (!answer) return;
    answers.set(store.record, answer);
    showAnswer(store, overlay(getValues(store), answer.values), answer);
    Object.assign(store, { serverValues: copyValue(getValues(store)) });
  });

  // Hydration undoes some of that: a field's early edit clears its error, and `values` resets all.
  const shownAnswer = useRef<ActionAnswer>(null);
  useEffect(() => {
    if (!answer || answer === shownAnswer.current) return;
    shownAnswer.current = answer;
    const values = copyValue(getValues(store));
    queueMicrotask(() => showAnswer(store, values, answer));
  }, [store, answer]);
  return post;
}

async function doNothing(): Promise<ActionAnswer> {
  return {};
}

function showAnswer(store: FormStore, values: unknown, answer: ActionAnswer): void {
  store.form.reset(values as FieldValues, { keepDefaultValues: true, keepDirtyValues: false });
  const refusal = readRefusal(answer);
  if (refusal) showRefusal(store, refusal);
}

/** The latest answer of the action of the `Form` around a component, with or without JavaScript. */
export function useActionAnswer<Extra extends object = object>():
  (ActionAnswer & Partial<Extra>) | undefined {
  const { store } = useEnclosingForm();
  return useStoreSelector(store, () => answers.get(store.record) as ActionAnswer & Partial<Extra>);
}

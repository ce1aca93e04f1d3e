"use client";

import { startTransition, useActionState, useEffect, useRef, useState } from "react";
import type { FieldValues } from "react-hook-form";

import { describePage } from "@/registry/formwork/lib/form/core/describe-page";
import { applyFieldRules } from "@/registry/formwork/lib/form/core/field-rules";
import { toJson } from "@/registry/formwork/lib/form/core/post-markers";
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
import { useHydrated } from "@/registry/formwork/lib/form/core/use-hydrated";
import { readRefusal, type SubmitResult } from "@/registry/formwork/lib/form/shared/answers";
import { PAGE_ENTRY } from "@/registry/formwork/lib/form/shared/page-entry";
import { getKey } from "@/registry/formwork/lib/form/shared/record-keys";
import { copyValue, getAt, isContainer } from "@/registry/formwork/lib/form/shared/values";

// A server action is reached in two ways. With JavaScript, `Form` validates and then calls it. Without,
// the browser posts to it, and its answer comes back with the next page.

/** What an action answers. */
export interface ActionAnswer {
  /** Messages by dotted name. `root` is about the whole form. */
  errors?: Record<string, string | undefined>;
  /** What to show again, after a post without JavaScript was refused. */
  values?: object;
  /** The names among its `errors` that the page of that post had no control for. */
  absent?: string[];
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

/**
 * Gives the `action` of a `<form>` that posts without JavaScript, and says whether this page answers a
 * post that was accepted. It shows the answer to one that was not.
 */
export function usePost(
  store: FormStore,
  action: Action = doNothing,
): [post: (data: FormData) => void, isAccepted: boolean] {
  const [answer, post] = useActionState<ActionAnswer | null, FormData>(
    action as typeof doNothing,
    null,
  );

  // This cannot wait for an effect, because the server's HTML has to hold the values and the errors.
  useState(() => {
    if (!answer) return;
    answers.set(store.record, answer);
    // The errors would have a server's render start the async checks.
    if (typeof window === "undefined") Object.assign(store, { revalidate: undefined });
    showAnswer(store, overlayPost(store, getValues(store), answer.values), answer);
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
  return [post, !!answer && !readRefusal(answer)];
}

/** Lays a post's values over the form's, which keeps what JSON has lost: Dates, and the rest of a row. */
function overlayPost(store: FormStore, own: unknown, posted: unknown): unknown {
  if (posted === undefined || toJson(posted) === toJson(own)) return own;
  if (!isContainer(own) || !isContainer(posted)) return posted;
  const { rowKey } = store.settings;
  const merge = (key: string | number): unknown =>
    overlayPost(store, getAt(own, [key]), posted[key]);
  if (!Array.isArray(posted))
    return { ...own, ...Object.fromEntries(Object.keys(posted).map((key) => [key, merge(key)])) };
  return posted.map((row, index) =>
    getKey(row, rowKey) === getKey(own[index], rowKey) ? merge(index) : row,
  );
}

/** The props of the hidden input that describes the server's HTML to the action, until that has hydrated. */
export function usePageEntry(): { name: string; value?: string } | undefined {
  const { store } = useEnclosingForm();
  if (useHydrated()) return undefined;
  return {
    name: PAGE_ENTRY,
    value: typeof window === "undefined" ? describePage(store) : undefined,
  };
}

/** False for a name that had no control in a refused post. It is undefined if there was no such post. */
export function wasPosted(store: FormStore, name: string): boolean | undefined {
  const answer = answers.get(store.record);
  return answer?.values && !answer.absent?.includes(name);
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

"use client";

import { createContext, useContext, useRef, useSyncExternalStore } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import {
  getValue,
  readAsServer,
  type FormRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { localeOf, wordsOf } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { isSameValue } from "@/registry/formwork/lib/form/shared/values";

// How a component finds its form, and reads from the store. A render never reads the store directly:
// what it selects here is a snapshot, which the React Compiler may safely cache.

/** What a `Form` tells the components inside it. */
export interface EnclosingForm {
  /** Its store. */
  store: FormStore;
  /** The id of its `<form>`. */
  id: string;
  /** It has an `onReveal`, so a field that is not on the page can be brought there. */
  canReveal: boolean;
  /** It has nowhere to post to, so it cannot be submitted before hydration. */
  needsScript: boolean;
  /** It posts to a server action. */
  hasAction: boolean;
}

/** Holds the `Form` around a component. */
export const FormContext = createContext<EnclosingForm | null>(null);

/** The `Form` around a component. */
export function useEnclosingForm(): EnclosingForm {
  const enclosing = useContext(FormContext);
  if (!enclosing) throw new Error("This component must be inside a <Form>.");
  return enclosing;
}

/** Reads something from a store, and renders again only when its content changes. */
export function useStoreSelector<Result>(store: FormStore, select: () => Result): Result {
  const last = useRef<Result>(undefined);
  function read(): Result {
    const next = select();
    if (!isSameValue(next, last.current)) last.current = next;
    return last.current as Result;
  }
  return useSyncExternalStore(store.subscribe, read, () => readAsServer(store, read));
}

/** The record that a form is editing. It renders again when the form goes on to another. */
export function useRecord(store: FormStore): FormRecord {
  const read = (): FormRecord => store.record;
  return useSyncExternalStore(store.subscribe, read, read);
}

/** A component's own words, with the form's `messages` over them. */
export function useWords<Words extends object, Values extends FieldValues>(
  form: FormLike<Values>,
  defaults: Words,
): Words {
  const store = getStore(form);
  return useStoreSelector(store, () => wordsOf(store.settings, defaults));
}

/** A form's locale, for a field that needs it before it calls `useField`. */
export function useLocale<Values extends FieldValues>(form: FormLike<Values>): string {
  const store = getStore(form);
  return useStoreSelector(store, () => localeOf(store.settings));
}

/** Derives something from a form's values, and renders again only when its content changes. */
export function useValues<Result, Values extends FieldValues>(
  form: FormLike<Values>,
  select: (read: (name: string) => unknown) => Result,
): Result {
  const store = getStore(form);
  return useStoreSelector(store, () => select((name) => getValue(store, name)));
}

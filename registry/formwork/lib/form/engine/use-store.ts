"use client";

import {
  createContext,
  useContext,
  useInsertionEffect,
  useMemo,
  useRef,
  useSyncExternalStore,
  type Ref,
  type RefCallback,
  type RefObject,
} from "react";
import type { FieldValues } from "react-hook-form";

import { emit } from "./changes";
import { weighReturn } from "./record";
import {
  getValue,
  readAsServer,
  type FormRecord,
  type FormStore,
  type MapError,
  type RequiredMarkKind,
} from "./state";
import { getStore } from "./store";
import { isSameValue, remember } from "./values";
import { localeOf, wordsOf, type Messages } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// How a component finds its form, and reads from the store. A render never reads the store directly:
// what it selects here is a snapshot, which the React Compiler may safely cache.

/** What a `Form` tells the components inside it. */
export interface EnclosingForm {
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

/** The options that can be set for a whole app. */
export interface FormConfig {
  /** Replaces Formwork's words, by key. */
  messages?: Messages;
  /** The locale in which numbers are read and shown. Default: the language pack's, or "en-US". */
  locale?: string;
  /** "star" marks the required fields, "optional" the others, and "none" neither. Default: "star". */
  requiredMark?: RequiredMarkKind;
  /** Turns an error that a submit or an autosave threw into a refusal, such as `{ errors }`. */
  mapError?: MapError;
}

/** Holds the options of the nearest `FormConfigProvider`. */
export const FormConfigContext = createContext<FormConfig | null>(null);

/** These options, over those of the provider around the component. */
export function useFormConfig(own: FormConfig): FormConfig {
  const { messages, locale, requiredMark, mapError } = own;
  const outer = useContext(FormConfigContext);
  return useMemo(
    () => ({
      messages: outer?.messages ? { ...outer.messages, ...messages } : messages,
      locale: locale ?? outer?.locale,
      requiredMark: requiredMark ?? outer?.requiredMark,
      mapError: mapError ?? outer?.mapError,
    }),
    [outer, messages, locale, requiredMark, mapError],
  );
}

/** A form's store. A plain `useForm` has no options of ours, so here it takes the provider's. */
export function useConfiguredStore<Values extends FieldValues>(form: FormLike<Values>): FormStore {
  return takeConfig(getStore(form), useContext(FormConfigContext));
}

/** This cannot wait for an effect, because the server's HTML needs the words too. */
function takeConfig(store: FormStore, config: FormConfig | null): FormStore {
  if (config && !store.settings.schema && store.settings !== config) {
    store.settings = config;
    store.events.revision++;
  }
  return store;
}

/**
 * Says that a form has closed when this component goes, unless a `Form` still has it. A `Form` passes
 * its props. An insertion effect lasts while `<Activity>` hides a component, which is not closing.
 */
export function useClosing(store: FormStore, props?: { current: FormConfig }): void {
  useInsertionEffect(() => {
    if (props) {
      store.page.forms.add(props);
      // An insertion effect must not have anything render.
      queueMicrotask(() => weighReturn(store));
    }
    return () => {
      store.page.forms.delete(props!);
      queueMicrotask(() => store.page.forms.size === 0 && emit(store, { type: "closed" }));
    };
  }, [store, props]);
}

const subscribeToNothing = (): (() => void) => () => {};

/** False on the server and during hydration, and true from then on. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => false,
  );
}

/** A ref to what the latest render gave, for an effect that must not run again when that changes. */
export function useLatest<Value>(value: Value): RefObject<Value> {
  const latest = useRef(value);
  useInsertionEffect(() => void (latest.current = value));
  return latest;
}

// React calls a ref again whenever it gets another function. So the merge of two refs has to stay the
// same function for as long as they do, or a ref that focuses its element would do so on each render.

const merged = new WeakMap<object, WeakMap<object, unknown>>();

/** One ref that sets both. */
export function mergeRefs<Target>(
  own: Ref<Target> & object,
  other?: Ref<Target>,
): RefCallback<Target> {
  const byOther = remember(merged, own, () => new WeakMap());
  if (!byOther.has(other ?? own)) {
    byOther.set(other ?? own, (element: Target) => {
      const cleanups = [attachRef(own, element), attachRef(other, element)];
      return () => cleanups.forEach((cleanup) => cleanup());
    });
  }
  return byOther.get(other ?? own) as RefCallback<Target>;
}

/** `mergeRefs` for the result of `useRef`, which React lets a render pass only to a hook. */
export function useMergedRef<Target>(
  own: RefObject<Target | null>,
  other?: Ref<Target>,
): RefCallback<Target> {
  return mergeRefs(own, other);
}

function attachRef<Target>(ref: Ref<Target> | undefined, element: Target | null): () => void {
  let cleanup: unknown;
  if (typeof ref === "function") cleanup = ref(element);
  else if (ref) ref.current = element;
  return typeof cleanup === "function" ? (cleanup as () => void) : () => attachRef(ref, null);
}

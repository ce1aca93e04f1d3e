"use client";

import { useEffect, useLayoutEffect, useReducer, useRef, useState } from "react";
import {
  useForm,
  type DefaultValues,
  type FieldValues,
  type UseFormProps,
  type UseFormReturn,
} from "react-hook-form";
import type { $ZodErrorMap, $ZodType } from "zod/v4/core";

import {
  announceFields,
  configureForm,
  describeWords,
  emit,
  followDefaultRecord,
  followDefaults,
  followValues,
  getStartingValue,
  getStore,
  loadDefaultValues,
  resolve,
  weighDefaults,
  wrapFormMethods,
  type FormStore,
  type Settings,
} from "@/registry/formwork/lib/form/engine/store";
import {
  useClosing,
  useFormConfig,
  type FormConfig,
} from "@/registry/formwork/lib/form/engine/use-form";
import { copyValue, getKey, isSameValue } from "@/registry/formwork/lib/form/engine/values";
import type { FormValues } from "@/registry/formwork/lib/form/paths";

/** The options of `useZodForm`, beside those of `useForm`. */
export interface ZodFormOptions<Values extends FieldValues> extends FormConfig {
  /** Values to start with, over the schema's own defaults, or a function that loads them. */
  defaultValues?: DefaultValues<Values> | (() => Promise<Values>);
  /** A second schema, whose issues show at their fields and never block a submit. */
  warnings?: $ZodType;
  /** How many milliseconds an async check waits for typing to pause. Default: 300. */
  debounce?: number;
  /** The key that tells records, and the rows of a list, apart. Default: `id`, `_id` or `uuid`. */
  rowKey?: string;
  /** What `zodResolver` takes as its second argument: an error map for this form. */
  zodResolverOptions?: { error?: $ZodErrorMap };
}

type Editable<Input, Custom> = Extract<
  [Custom] extends [never] ? FormValues<Input> : Custom,
  FieldValues
>;

/** The form that `useZodForm` returns for a schema. */
export type ZodForm<Schema extends $ZodType> = UseFormReturn<
  Editable<Schema["_zod"]["input"], never>,
  unknown,
  Schema["_zod"]["output"]
>;

type Options<Values extends FieldValues, Output> = ZodFormOptions<Values> &
  Omit<UseFormProps<Values, unknown, Output>, "defaultValues" | "resolver" | "validate">;

/** react-hook-form's `useForm`, with its types, starting values and validation from a zod schema. */
export function useZodForm<Output, Custom extends FieldValues = never, Input = unknown>(
  options: { schema: $ZodType & { _zod: { output: Output; input: Input } } } & NoInfer<
    Options<Editable<Input, Custom>, Output>
  >,
): NoInfer<UseFormReturn<Editable<Input, Custom>, unknown, Output>>;
export function useZodForm(
  options: { schema: $ZodType } & Options<FieldValues, FieldValues>,
): UseFormReturn {
  "use no memo";
  const { schema, warnings, defaultValues, values, formControl, resetOptions } = options;
  const config = useFormConfig(options);
  const [start] = useState(() => getStart(options));
  const [isLoading, setLoading] = useState(start.isAsync);
  const loading = useRef<Promise<void>>(undefined);

  // react-hook-form calls this only so that it keeps `isLoading`, and may call it twice.
  async function load(): Promise<FieldValues> {
    loading.current ??= loadDefaultValues(store, defaultValues as () => Promise<unknown>);
    await loading.current;
    setLoading(false);
    return form.getValues();
  }

  // We load all data ourselves, so react-hook-form gets no `values`, and keeps what `load` has done.
  const form: UseFormReturn = useForm({
    ...options,
    values: undefined,
    defaultValues: isLoading ? load : start.values,
    resetOptions: isLoading ? KEEP_EVERYTHING : resetOptions,
    resolver: (current, _context, request) => resolve(store, current, request),
  });
  const store = getStore(form);

  // This cannot wait for an effect, because the fields read the schema in this same render.
  configureForm(store, start.data, {
    shouldFocusError: !options.shouldUseNativeValidation,
    ...options.zodResolverOptions,
    ...options,
    ...config,
  } as Settings);
  if (formControl) {
    wrapFormMethods(store, formControl);
    wrapFormMethods(store, form);
    store.connection.open();
  }

  // A field that did not render with this component catches up with a new schema or language here.
  const words = describeWords(config);
  const hasRendered = useRef(false);
  useEffect(() => {
    store.connection.open();
    if (hasRendered.current) emit(store, { type: "state" });
    hasRendered.current = true;
    announceFields(store);
  }, [store, schema, warnings, words, config.requiredMark]);

  useSchemaDefaults(store, schema);

  useEffect(() => followValues(store, values), [store, values]);
  useNewDefaults(store);
  useClosing(store);
  return useFreshWatch(store, form);
}

/** Has untouched values follow another schema, but not one that is written inline and so always new. */
function useSchemaDefaults(store: FormStore, schema: $ZodType): void {
  const seen = useRef({ schema, wasStable: false });
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const last = seen.current;
    const isStable = !!store.validation!.main.isStable;
    if (isStable && schema !== last.schema) followDefaults(store, last.schema);
    // Only a second render with the same schema tells.
    if (!isStable && last.wasStable) renderAgain();
    seen.current = { schema: isStable ? schema : last.schema, wasStable: isStable };
  });
}

/** New `defaultValues` say whether a submit has arrived. Under autosave they may be another record. */
function useNewDefaults(store: FormStore): void {
  const seen = useRef<{ settings?: object; key?: string; isSteady?: boolean }>({});
  useEffect(() => {
    const { settings } = store;
    const last = seen.current;
    const key = getKey(settings.defaultValues, settings.rowKey);
    // A key that is made afresh on each render, as for a new record, says nothing.
    const isSteady =
      last.isSteady || (!!last.settings && settings !== last.settings && key === last.key);
    seen.current = { settings, key, isSteady };
    if (isSteady && key !== last.key && store.record.isAutosaved) followDefaultRecord(store);
    else weighDefaults(store);
  });
}

const KEEP_EVERYTHING = { keepValues: true, keepDefaultValues: true, keepFieldsRef: true };

/** What a form starts from. It is worked out once, since a default may be a new id each time. */
function getStart({
  schema,
  defaultValues,
  values,
  formControl,
  resetOptions,
}: { schema: $ZodType } & Options<FieldValues, FieldValues>): {
  data?: unknown;
  values?: FieldValues;
  isAsync: boolean;
} {
  const hasValues = !!values && !resetOptions?.keepDefaultValues;
  if (typeof defaultValues === "function" && !values) return { isAsync: true };
  const given = typeof defaultValues === "function" ? undefined : defaultValues;
  const data = copyValue(hasValues ? values : (given ?? formControl?.getValues()));
  return { data, values: getStartingValue(schema, data) as FieldValues, isAsync: false };
}

// The React Compiler keeps the result of `form.watch("name")` for as long as `form` is the same object.
// It knows not to after `useForm`, and cannot be told about another hook. So when a render has gone by
// without reading a watched value that has changed, the component is given another object.

type Watch = (name?: unknown, defaultValue?: unknown) => unknown;

type Renewed = Record<"form" | "copy", UseFormReturn>;

/** The form: always the same object, unless a result of its `watch` has been kept past a change. */
function useFreshWatch(store: FormStore, form: UseFormReturn): UseFormReturn {
  "use no memo";
  const [{ reads, watch, noteRead, setRendering }] = useState(() => followWatch(form));
  // What a handler or an effect reads is not kept.
  setRendering(true);
  const [renewed, setRenewed] = useReducer(
    (_: Renewed | undefined, next: Renewed) => next,
    undefined,
  );

  useLayoutEffect(() => {
    setRendering(false);
    // Reading again also renews the subscriptions, which a reset ends.
    if ([...reads.values()].every(({ args, result }) => isSameValue(watch(...args), result)))
      return;
    reads.clear();
    const copy = { ...form, watch: ((...args) => noteRead(...args)) satisfies Watch };
    Object.defineProperty(copy, "formState", { enumerable: true, get: () => form.formState });
    markRenewed(store, true);
    setRenewed({ form, copy: copy as UseFormReturn });
  });
  useEffect(() => queueMicrotask(() => markRenewed(store, false)), [store, renewed]);
  return renewed?.form === form ? renewed.copy : form;
}

function followWatch(form: UseFormReturn): {
  reads: Map<string, { args: Parameters<Watch>; result: unknown }>;
  watch: Watch;
  noteRead: Watch;
  setRendering: (isRendering: boolean) => void;
} {
  const watch = form.watch as Watch;
  const reads = new Map();
  let isRendering = false;
  const noteRead: Watch = (...args) => {
    const result = watch(...args);
    if (isRendering && typeof args[0] !== "function")
      reads.set(JSON.stringify([args[0]]), { args, result: copyValue(result) });
    return result;
  };
  form.watch = noteRead as UseFormReturn["watch"];
  return { reads, watch, noteRead, setRendering: (next) => (isRendering = next) };
}

function markRenewed(store: FormStore, isRenewed: boolean): void {
  store.page.isRenewed = isRenewed;
}

import { produce } from "immer";
import {
  createFormControl,
  get,
  type DeepPartial,
  type FieldValues,
  type UseFormReturn,
} from "react-hook-form";
import {
  $ZodRealError,
  type $ZodError,
  type $ZodIssue,
  type $ZodType,
  type input,
  type output,
} from "zod/v4/core";

import {
  announceFields,
  configureForm,
  getStartingValue,
  getStore,
  resolve,
  validateSilently,
  type FormStore,
  type Settings,
} from "@/registry/formwork/lib/form/engine/store";
import { isSameValue } from "@/registry/formwork/lib/form/engine/values";
import type { FormValues, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";
import {
  changedNames,
  isValidNow,
  startAllChecks,
  takeSnapshot,
} from "@/registry/formwork/lib/form/tools/snapshots";

// A form with no component: react-hook-form's control and Formwork's store, behind the interface of a
// state store. The state is a snapshot of the form's values, and a dispatch sets each value that it changes.

type Held<Value> = string extends Value
  ? Value
  : Value extends Date | Blob | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
    ? Value | null
    : Value extends object
      ? { -readonly [Key in keyof Value]-?: StoreState<Value[Key]> }
      : Value | null;

/** A schema's input with every key there: a blank is "" for text, [] for a list, or else null. */
export type StoreState<Input> = unknown extends Input ? Input : Held<NonNullable<Input>>;

/** The options of `createZodStore`. The rest are those of `useZodForm`. */
export interface ZodStoreOptions<Schema extends $ZodType> extends Pick<
  Settings,
  "warnings" | "messages" | "locale" | "debounce" | "mode" | "reValidateMode" | "criteriaMode"
> {
  /** What the state must be to count as valid. */
  schema: Schema;
  /** Values to start with, over the schema's own defaults. */
  initialState?: NoInfer<DeepPartial<StoreState<input<Schema>>>>;
}

/** A form that lives outside React. */
export interface ZodStore<Schema extends $ZodType> {
  /** The schema that it was made with. */
  schema: Schema;
  /** The react-hook-form instance that holds the values, for `reset`, `handleSubmit` and the rest. */
  form: Omit<
    UseFormReturn<Extract<FormValues<input<Schema>>, FieldValues>, unknown, output<Schema>>,
    "formState"
  >;
  /** The values. It is the same object until they change, and so is each unchanged part of it. */
  getState: () => StoreState<input<Schema>>;
  /** Whether the state passes the schema. It is false while an async check has no answer. */
  getIsValid: () => boolean;
  /** What is wrong with the state, if anything is. */
  getError: () => $ZodError | undefined;
  /** Applies the edits that `recipe` makes to an Immer draft of the state. */
  dispatch: (recipe: (draft: StoreState<input<Schema>>) => void) => void;
  /** Makes a function that sets the value at a dotted name. */
  createBasicSetter: <Name extends PathsOf<input<Schema>>>(
    name: Name,
  ) => (value: StoreState<ValueAt<input<Schema>, Name>>) => void;
  /** Calls `listener` when the state or its validity may have changed, until the result is called. */
  subscribe: (listener: () => void) => () => void;
}

/** Makes a form that works with no component mounted, and that any component can join. */
export function createZodStore<Schema extends $ZodType>(
  options: ZodStoreOptions<Schema>,
): ZodStore<Schema>;
export function createZodStore({ initialState, ...options }: ZodStoreOptions<$ZodType>): object {
  const { schema } = options;
  const defaultValues = getStartingValue(schema, initialState) as FieldValues;
  const form = createFormControl({
    ...options,
    defaultValues,
    resolver: (values, _context, request) => resolve(store, values, request),
  }).formControl as UseFormReturn;
  const store: FormStore = getStore(form);
  // It may be changed before any page renders, so a server's HTML shows whatever it holds by then.
  store.page.serverValues = undefined;
  configureForm(store, initialState, {
    shouldFocusError: true,
    defaultValues: initialState,
    ...options,
  });
  announceFields(store);

  const listeners = new Set<() => void>();
  let state: unknown;
  let error: $ZodError | undefined;
  let lastIssues: unknown;
  let dispatches = 0;

  const getState = (): unknown => (state = takeSnapshot(form.getValues(), state));
  const notify = (): void => {
    if (!dispatches) listeners.forEach((listener) => listener());
  };
  store.subscribe(notify);

  function getError(): $ZodError | undefined {
    startAllChecks(store);
    const { issues } = validateSilently(store);
    const found = issues.map(({ code, path, message }) => ({ code, path, message }));
    if (!isSameValue(found, lastIssues))
      error = found.length ? new $ZodRealError(found as $ZodIssue[]) : undefined;
    lastIssues = found;
    return error;
  }

  function setValue(name: string, value: unknown): void {
    form.setValue(name, value, { shouldDirty: true, shouldValidate: store.state.isSubmitted });
  }

  return {
    schema,
    form,
    getState,
    getError,
    getIsValid() {
      startAllChecks(store);
      return isValidNow(store);
    },
    createBasicSetter: (name: string) => (value: unknown) => setValue(name, value),

    dispatch(recipe: (draft: unknown) => void) {
      const before = getState();
      const after = produce(before, (draft) => void recipe(draft));
      // Listeners hear of the whole recipe at once.
      dispatches++;
      try {
        for (const name of changedNames(before, after)) setValue(name, get(after, name));
      } finally {
        dispatches--;
      }
      if (after !== before) notify();
    },

    subscribe(listener: () => void) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

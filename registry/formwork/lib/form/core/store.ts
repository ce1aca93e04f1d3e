import { get, set } from "react-hook-form";
import type { FieldValues, FormState, UseFormReturn } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import type { Binding } from "@/registry/formwork/lib/form/core/field-control";
import {
  listErrors,
  SERVER_ERROR,
  type ListedError,
} from "@/registry/formwork/lib/form/core/error-list";
import { defaultMessages, wordsOf, type Wording } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { inspect, schemaAt } from "@/registry/formwork/lib/form/schema/schema-walker";
import {
  copyValue,
  isContainer,
  isWithin,
  overlaps,
  parentOf,
  keyOf,
} from "@/registry/formwork/lib/form/shared/values";

/** What `useZodForm` tells the fields. On a plain `useForm` it is empty. */
export interface Settings extends Wording {
  schema?: $ZodType;
  shouldFocusError?: boolean;
  shouldUnregister?: boolean;
}

/**
 * Something that happened to a form. "state" is errors and progress, "fields" is fields coming and
 * going, "reveal" comes before a field is focused, and "success" and "failure" end a submit.
 */
export type FormEvent = "values" | "state" | "fields" | "reveal" | "success" | "failure";

/** Listens to react-hook-form once, and tells only the fields that a change concerns. */
export interface FormStore {
  form: UseFormReturn;
  settings: Settings;
  /** The parts of react-hook-form's state that the fields follow. */
  state: Partial<
    Pick<FormState<FieldValues>, "defaultValues" | "disabled" | "isSubmitted" | "isSubmitting">
  >;
  /** The mounted fields, by name. */
  fields: Map<string, Set<Binding>>;
  /** The fields whose value is not to be validated as it stands. */
  exceptions: Set<Binding>;
  /** The first warning of each field. */
  warnings: Record<string, string | undefined>;
  /** The fields that an async check is running for. */
  checking: string[];
  /** Goes up when a field's schema or words may have changed. */
  version: number;
  /** Goes up when react-hook-form may have forgotten its fields, as it does on `reset`. */
  resets: number;
  /** How many `ErrorSummary` components are showing the errors. */
  summaries: number;
  /** While set, it takes react-hook-form's requests for focus in place of the fields. */
  heldFocus?: { wanted?: boolean };
  /** A submit is under way. */
  busy?: boolean;
  /** A "fields" event is on its way. */
  announcing?: boolean;
  /** Calls `listener` on each event, until the result is called. The name "" is the whole form. */
  subscribe: (listener: (event: FormEvent, name: string) => void) => () => void;
  /** Tells the listeners, and has the fields concerned catch up. */
  emit: (event: FormEvent, name?: string) => void;
  /** Makes sure that the store is listening to react-hook-form. */
  listen: () => void;
  /** Gives a field's new value to react-hook-form, as typing does. */
  change: (field: Binding, value: unknown) => void;
  /** The errors that are showing. */
  errors: () => ListedError[];
}

function createStore(form: UseFormReturn): FormStore {
  const listeners = new Set<(event: FormEvent, name: string) => void>();
  let errorList: ListedError[] | undefined;
  let stopValues: (() => void) | undefined;
  let isConnected = false;

  const store: FormStore = {
    form,
    settings: {},
    state: { disabled: form.formState?.disabled, defaultValues: form.formState?.defaultValues },
    fields: new Map(),
    exceptions: new Set(),
    warnings: {},
    checking: [],
    version: 0,
    resets: 0,
    summaries: 0,

    subscribe(listener) {
      store.listen();
      listeners.add(listener);
      return () => listeners.delete(listener);
    },

    emit(event, name = "") {
      let around = name;
      if (event === "values" && name) {
        for (const { name: at, key, error } of store.errors()) {
          const isEdited =
            error.type === SERVER_ERROR &&
            at &&
            (isWithin(name, at) || fieldFor(store, at)?.name === name);
          if (isEdited) form.clearErrors(key);
        }
        // Switching a union's variant changes the schema of the fields beside the switch.
        const parent = schemaOf(store, parentOf(name));
        if (parent && inspect(parent).tags.includes(keyOf(name))) {
          store.version++;
          around = parentOf(name);
        }
      }
      if (event === "values" || event === "state") {
        for (const at of namesAround(store, around)) {
          for (const field of store.fields.get(at) ?? []) field.update(event);
        }
      }
      for (const listener of listeners) listener(event, name);
    },

    // It waits for the first passive effect, because react-hook-form validates on each `register`
    // once it has a subscriber. The subscriptions then last as long as the form does.
    listen() {
      stopValues ??= form.subscribe({
        formState: { values: true },
        callback({ name }) {
          if (!name) store.resets++;
          store.emit("values", name);
        },
      });
      if (isConnected) return;
      isConnected = true;
      // `subscribe` follows any key of the form's state, though its type names fewer.
      const formState = { errors: true, disabled: true, isSubmitting: true };
      form.subscribe({
        formState,
        callback(state) {
          store.state = state;
          errorList = undefined;
          store.emit("state", state.name);
        },
      });
      store.emit("values");
    },

    change({ name, register }, value) {
      // react-hook-form copies every value for a subscriber. This edit is known already, so the
      // store sits it out; if another subscriber answers with a change, `adapt` ends that.
      const sitsOut = !!store.settings.schema;
      if (sitsOut) {
        stopValues?.();
        stopValues = undefined;
      }
      void register().onChange({ type: "change", target: { name, value } });
      if (stopValues && !sitsOut) return;
      store.listen();
      store.emit("values", name);
    },

    errors: () => (errorList = (isConnected && errorList) || listErrors(form.getErrors())),
  };
  return store;
}

/** A name, the groups around it, and any fields inside it. */
function namesAround(store: FormStore, name: string): string[] {
  const names: string[] = [];
  for (let at = name; at; at = parentOf(at)) names.push(at);
  // Text, numbers and booleans hold no fields, which spares a keystroke the search.
  if (name && typeof (valueAt(store, name) ?? {}) !== "object") return names;
  return [...store.fields.keys()].filter((at) => overlaps(at, name));
}

const stores = new WeakMap<object, FormStore>();

/** The store of a form. Names are checked by the fields' props, so past here they are strings. */
export function getStore<Values extends FieldValues>(form: FormLike<Values>): FormStore {
  if (!stores.has(form.control))
    stores.set(form.control, createStore(form as unknown as UseFormReturn));
  return stores.get(form.control)!;
}

/** The value at a name, or all of them for "". */
export function valueAt({ form }: FormStore, name: string): unknown {
  return name ? form.getValues(name) : form.getValues();
}

/** The values to validate or send: a hidden field is blank, and an empty control means what it shows. */
export function readValues(store: FormStore, values = store.form.getValues()): FieldValues {
  if (store.exceptions.size) values = copyValue(values);
  for (const { name, scope, options, problem } of store.exceptions) {
    const group = parentOf(name) ? get(values, parentOf(name)) : values;
    // A row that was just removed, or whose list is hidden, must not be built again.
    const isGone = Array.isArray(group) ? !(keyOf(name) in group) : !group;
    if (isGone || (scope.hidden ? fieldFor(store, name) : problem)) continue;
    set(values, name, scope.hidden ? null : (options.blank ?? null));
  }
  return values;
}

/** The schema at a name, in the variant that the values have chosen. */
export function schemaOf(store: FormStore, name: string): $ZodType | undefined {
  return schemaAt(store.settings.schema, name, (group) => valueAt(store, group));
}

/** The form's general words. */
export function generalWords(store: FormStore): typeof defaultMessages {
  return wordsOf(store.settings, defaultMessages);
}

/** The visible field that shows the errors for a name: its own, or one that holds it. */
export function fieldFor(store: FormStore, name: string): Binding | undefined {
  for (let at = name; at; at = parentOf(at)) {
    for (const field of store.fields.get(at) ?? []) {
      if (!field.scope.hidden && (at === name || !field.options.group)) return field;
    }
  }
}

/** Where react-hook-form keeps the error for a name: a group's own goes under `root`. */
export function errorKey(store: FormStore, name: string): string {
  const field = fieldFor(store, name);
  const isGroup = field?.name === name ? field.options.group : isContainer(valueAt(store, name));
  return !name ? "root" : isGroup ? `${name}.root` : name;
}

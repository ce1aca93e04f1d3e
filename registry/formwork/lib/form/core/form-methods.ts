import type { FieldValues, SetValueConfig, UseFormReturn } from "react-hook-form";

import { openGroups } from "@/registry/formwork/lib/form/core/closed-groups";
import { write } from "@/registry/formwork/lib/form/core/connection";
import { noteRegistered } from "@/registry/formwork/lib/form/core/describe-page";
import { refreshDirtyState } from "@/registry/formwork/lib/form/core/dirty-state";
import { emit } from "@/registry/formwork/lib/form/core/events";
import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import { resetToData, resetToDefaults } from "@/registry/formwork/lib/form/core/load-data";
import { toEntered } from "@/registry/formwork/lib/form/core/returned-data";
import { markReset } from "@/registry/formwork/lib/form/core/saved";
import { getValue, getValues, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { runSubmit } from "@/registry/formwork/lib/form/core/submit";
import { takeData } from "@/registry/formwork/lib/form/core/take-data";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { isContainer, isSameValue } from "@/registry/formwork/lib/form/shared/values";

// Only this file replaces react-hook-form's methods. A wrapped method tells the store what it is
// doing, so that nobody has to guess that from its effects. `useZodForm` wraps every form; a plain
// `useForm` is wrapped only by a tool that needs it.

type WrappedMethods = Pick<
  UseFormReturn,
  "setValue" | "setValues" | "resetField" | "reset" | "resetDefaultValues" | "handleSubmit"
>;

const wrappers = new WeakMap<FormStore, WrappedMethods>();

/** Puts the wrapped methods on a form. Call it while rendering, before the app takes them from it. */
export function wrapFormMethods(store: FormStore, form: object = store.form): void {
  if (!wrappers.has(store)) {
    wrappers.set(store, createWrappers(store));
    Object.assign(store.form, wrappers.get(store));
    // react-hook-form's own `Form` submits through the control.
    store.form.control.handleSubmit = store.form.handleSubmit;
    if (typeof window === "undefined") noteRegistered(store);
  }
  // `useFormContext` and the `formControl` option give other objects for the same form.
  if (form !== store.form) Object.assign(form, wrappers.get(store));
}

function createWrappers(store: FormStore): WrappedMethods {
  const { unwrapped } = store;

  function offer(name: string, value: unknown, apply: (value: unknown) => void): void {
    if (store.intercept) store.intercept({ name, value }, apply);
    else apply(value);
  }

  return {
    setValue(name, given, options) {
      const apply = (value: unknown): void =>
        write(store, { name, cause: "code" }, () => setValue(store, name, value, options));
      if (!isSameValue(given, getValue(store, name))) offer(name, given, apply);
      // A group from `getValues` may have been edited in place, and so only seem unchanged.
      else if (isContainer(given)) apply(given);
      else setValue(store, name, given, options);
    },

    setValues(given, options) {
      offer("", given, (values) =>
        write(store, { name: "", cause: "code" }, () =>
          unwrapped.setValues(values as FieldValues, options),
        ),
      );
    },

    resetField(name, options) {
      write(store, { name, cause: "code", discardsEdits: true }, () =>
        unwrapped.resetField(name, options),
      );
    },

    reset(given, keep) {
      const data = typeof given === "function" ? given(getValues(store)) : given;
      const { schema, resetOptions } = store.settings;
      const options = { ...resetOptions, ...keep };
      // An effect that loads data is only running again, and would wipe out what is being typed.
      if (store.isRenewed && isSameValue(data ?? store.record.data, store.record.data)) return;
      if (options.keepValues) {
        unwrapped.reset(data && toDefaults(store, data), { keepDefaultValues: false, ...options });
        return emit(store, { type: "record" });
      }
      if (schema && data) return resetToData(store, data, keep);
      if (schema && keep?.keepDirtyValues)
        return takeData(store, store.record.data, { ...options, isReset: true, isFresh: true });
      if (schema) return resetToDefaults(store, options);

      const discardsEdits = !options.keepDirtyValues;
      write(store, { name: "", cause: data ? "data" : "reset", discardsEdits }, () => {
        unwrapped.reset(data, keep);
        store.resetCount++;
        if (!data || !options.keepDefaultValues) markReset(store);
      });
      emit(store, { type: "record" });
    },

    resetDefaultValues(data, options) {
      unwrapped.resetDefaultValues(toDefaults(store, data), options);
      emit(store, { type: "record" });
    },

    handleSubmit: (onValid, onInvalid) => (event) => {
      event?.preventDefault?.();
      return runSubmit(store, { onValid, onInvalid, event }) as Promise<never>;
    },
  };
}

/** Data needs the same blanks as starting values have, or an untouched form would be dirty. */
function toDefaults(store: FormStore, data: unknown): FieldValues {
  const { schema } = store.settings;
  return (schema ? getStartingValue(schema, toEntered(store.record, data)) : data) as FieldValues;
}

/** react-hook-form would mark and validate each field of a group in turn, over the whole form. */
function setValue(store: FormStore, name: string, value: unknown, options?: SetValueConfig): void {
  openGroups(store, name);
  if (!findField(store, name)?.options.group) return store.unwrapped.setValue(name, value, options);
  store.unwrapped.setValue(name, value, { shouldTouch: options?.shouldTouch });
  if (options?.shouldDirty) refreshDirtyState(store);
  if (options?.shouldValidate) void store.form.trigger(name);
}

import type { FieldValues, UseFormReturn } from "react-hook-form";

import { connect } from "@/registry/formwork/lib/form/core/connection";
import { queueFollowUp } from "@/registry/formwork/lib/form/core/follow-up";
import type { FormEvent, FormStore } from "@/registry/formwork/lib/form/core/store";
import * as oldStore from "@/registry/formwork/lib/form/form-store";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { copyValue } from "@/registry/formwork/lib/form/shared/values";

// Each form has one store, made when a hook or a field first asks for it.

const stores = new WeakMap<object, FormStore>();

/** The store of a form. Names are checked by the fields' props, so past here they are strings. */
export function getStore<Values extends FieldValues>(form: FormLike<Values>): FormStore {
  if (!stores.has(form.control))
    stores.set(form.control, createStore(form as unknown as UseFormReturn));
  return stores.get(form.control)!;
}

function createStore(form: UseFormReturn): FormStore {
  // An app that kept the old file there would run two stores, each knowing half of the form.
  if (!("refuseOldFiles" in oldStore))
    throw new Error(
      "Formwork's files are from two releases. Add all items again with --overwrite.",
    );
  const values = copyValue(form.getValues());
  // The result of `createFormControl` has no `formState`.
  const { defaultValues = values, disabled, isLoading } = form.formState ?? {};

  const store: FormStore = {
    form,
    unwrapped: { ...form },
    settings: {},
    state: { defaultValues, disabled, isLoading },
    saved: defaultValues,
    serverValues: values,
    fields: new Map(),
    registeredNames: [],
    hiddenFields: new Set(),
    blankFields: new Set(),
    convertedFields: new Set(),
    inputErrors: new Map(),
    schemaErrors: new WeakSet(),
    warnings: {},
    checking: [],
    formCount: 0,
    summaryCount: 0,
    revision: 0,
    changeCount: 0,
    resetCount: 0,
    listeners: new Set([(event: FormEvent) => queueFollowUp(store, event)]),
    pendingEvents: [],
    finishers: new Set(),
    tasks: new Set(),
    derivers: new Set(),
    subscribe(listener) {
      connect(store);
      store.listeners.add(listener);
      return () => store.listeners.delete(listener);
    },
  };
  return store;
}

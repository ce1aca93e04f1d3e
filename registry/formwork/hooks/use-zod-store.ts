"use client";

import { useMemo, useState, useSyncExternalStore } from "react";
import { useForm, type UseFormReturn } from "react-hook-form";
import type { $ZodType, input } from "zod/v4/core";

import type { ZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { applyBlanks, getStore } from "@/registry/formwork/lib/form/engine/store";
import { isWithin } from "@/registry/formwork/lib/form/engine/values";
import type { PathsOf } from "@/registry/formwork/lib/form/paths";
import { isValidNow } from "@/registry/formwork/lib/form/tools/snapshots";
import type { StoreState, ZodStore } from "@/registry/formwork/lib/form/zod-store";

// The hooks by which a component joins a store from `createZodStore`. It may follow the values or the
// errors, or take the store as a whole form.

export { createZodStore } from "@/registry/formwork/lib/form/zod-store";
export type { StoreState, ZodStore, ZodStoreOptions } from "@/registry/formwork/lib/form/zod-store";

/** A store's values. Checking `valid` narrows them to what the schema takes. */
export type FormValue<Schema extends $ZodType> =
  { valid: true; value: input<Schema> } | { valid: false; value: StoreState<input<Schema>> };

/** What `useFormErrors` returns. */
export interface FormErrors<Schema extends $ZodType> {
  /** The messages of the names that are shown, by dotted name. `root` is about the whole form. */
  errors: Record<string, string[] | undefined>;
  /** Makes a handler, for `onBlur` say, that shows the errors at and inside a name. */
  showForKey: (name: PathsOf<input<Schema>> | "root") => () => void;
  /** Hides every error again. */
  resetShownKeys: () => void;
}

/** Follows a store's values and whether they are valid. */
export function useFormValue<Schema extends $ZodType>(store: ZodStore<Schema>): FormValue<Schema> {
  const { schema, subscribe, getState, getIsValid } = store;
  const state = useSyncExternalStore(subscribe, getState, getState);
  // Rendering on the server must not start an async check.
  const peek = (): boolean => isValidNow(getStore(store.form));
  const valid = useSyncExternalStore(subscribe, getIsValid, peek);
  return useMemo(
    () => ({ valid, value: valid ? applyBlanks(schema, state) : state }) as FormValue<Schema>,
    [schema, state, valid],
  );
}

/** Follows a store's errors. Each stays hidden until this component asks for it to be shown. */
export function useFormErrors<Schema extends $ZodType>(
  store: ZodStore<Schema>,
): FormErrors<Schema> {
  const error = useSyncExternalStore(store.subscribe, store.getError, () => undefined);
  const [shown, setShown] = useState<string[]>([]);
  const errors = new Map<string, string[]>();
  for (const { path, message } of error?.issues ?? []) {
    const name = path.join(".") || "root";
    if (shown.some((key) => isWithin(name, key)))
      errors.set(name, [...(errors.get(name) ?? []), message]);
  }
  return {
    errors: Object.fromEntries(errors),
    showForKey: (name) => () => setShown((keys) => (keys.includes(name) ? keys : [...keys, name])),
    resetShownKeys: () => setShown([]),
  };
}

/** A store as the `form` that `Form`, the fields and the other hooks take. */
export function useStoreForm<Schema extends $ZodType>(store: ZodStore<Schema>): ZodForm<Schema>;
export function useStoreForm(store: { form: object }): unknown {
  "use no memo";
  return useForm({ formControl: store.form as UseFormReturn });
}

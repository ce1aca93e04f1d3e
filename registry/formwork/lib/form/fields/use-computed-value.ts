"use client";

import { useContext, useEffect, useInsertionEffect, useReducer, useState } from "react";
import type { FieldValues } from "react-hook-form";

import { announceFields, runFollowUp } from "@/registry/formwork/lib/form/core/follow-up";
import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import {
  getValue,
  getValues,
  readAsServer,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import {
  FieldScope,
  useField,
  type FieldApi,
  type FieldOptions,
} from "@/registry/formwork/lib/form/core/use-field";
import { useHydrated } from "@/registry/formwork/lib/form/core/use-hydrated";
import type { Computation } from "@/registry/formwork/lib/form/fields/computation-order";
import {
  assertNoCycle,
  isAwaitingData,
  recompute,
  toFormValue,
} from "@/registry/formwork/lib/form/fields/computations";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

export type { Computation };

// What the first render has worked out so far, which the next field of a chain reads.
const previews = new WeakMap<FormStore, Map<string, unknown>>();

/** `useField` for a value that is worked out from others. */
export function useComputedValue<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  options: FieldOptions & Computation,
): FieldApi {
  const store = getStore(form);
  const { deps, compute } = options;
  const field = useField(form, name, { required: false, ...options, computed: true });
  const { hidden } = useContext(FieldScope);
  const isHydrated = useHydrated();

  // A render cannot write to the form, so until the first effect the field shows a preview.
  const [hasRun, markRun] = useReducer(() => true, false);
  const [preview] = useState(() => {
    if (hidden || isAwaitingData(store)) return field.value;
    const read = (): unknown => previewValue(store, name, compute);
    return isHydrated ? read() : readAsServer(store, read);
  });

  useInsertionEffect(() => {
    store.derivers.add(recompute);
    announceFields(store);
  }, [store, deps, compute]);
  useEffect(() => {
    // By now every field of this render has been added, so the first to get here serves them all.
    runFollowUp(store);
    assertNoCycle(store, name);
    previews.delete(store);
  }, [store, name, deps, compute]);
  useEffect(() => markRun(), []);

  return hasRun ? field : { ...field, value: preview };
}

function previewValue(store: FormStore, name: string, compute: Computation["compute"]): unknown {
  const known = previews.get(store) ?? new Map<string, unknown>();
  const value = toFormValue(
    compute((dep) => known.get(dep) ?? getValue(store, dep), getValues(store)),
  );
  previews.set(store, known.set(name, value));
  return value;
}

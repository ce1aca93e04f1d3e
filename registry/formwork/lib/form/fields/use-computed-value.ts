"use client";

import { useContext, useEffect, useInsertionEffect, useReducer, useState } from "react";
import type { FieldValues } from "react-hook-form";

import { toJson } from "@/registry/formwork/lib/form/engine/protocol";
import {
  announceFields,
  getFeature,
  getStore,
  getValue,
  getValues,
  readAsServer,
  runFollowUp,
  type Feature,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  FieldScope,
  useField,
  type FieldApi,
  type FieldOptions,
  type Marker,
} from "@/registry/formwork/lib/form/engine/use-field";
import { useHydrated } from "@/registry/formwork/lib/form/engine/use-form";
import { copyValue } from "@/registry/formwork/lib/form/engine/values";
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
  const [preview] = useState((): Preview => {
    if (hidden || isAwaitingData(store)) return { value: field.value };
    const read = (): Preview => previewValue(store, name, options);
    return isHydrated ? read() : readAsServer(store, read);
  });

  useInsertionEffect(() => {
    getFeature(store, createComputations);
    announceFields(store);
  }, [store, deps, compute]);
  useEffect(() => {
    // By now every field of this render has been added, so the first to get here serves them all.
    runFollowUp(store);
    assertNoCycle(store, name);
    previews.delete(store);
  }, [store, name, deps, compute]);
  useEffect(() => markRun(), []);

  if (hasRun) return field;
  // Without JavaScript the value is never worked out again, so a post says what it was worked out from.
  const markers: Marker[] = preview.sources ? [[`$computed:${name}`, toJson(preview.sources)]] : [];
  return { ...field, value: preview.value, markers };
}

function createComputations(store: FormStore): Feature {
  return { derive: (events) => recompute(store, events) };
}

interface Preview {
  value: unknown;
  /** The value of each of its `deps`. */
  sources?: Record<string, unknown>;
}

function previewValue(store: FormStore, name: string, { deps, compute }: Computation): Preview {
  const known = previews.get(store) ?? new Map<string, unknown>();
  const read = (dep: string): unknown => known.get(dep) ?? getValue(store, dep);
  const value = toFormValue(compute(read, getValues(store)));
  previews.set(store, known.set(name, value));
  return { value, sources: Object.fromEntries(deps.map((dep) => [dep, copyValue(read(dep))])) };
}

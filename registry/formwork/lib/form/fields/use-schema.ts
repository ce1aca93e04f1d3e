"use client";

import { useSyncExternalStore } from "react";
import type { FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { variantOf } from "@/registry/formwork/lib/form/engine/schema";
import {
  getSchema,
  getStore,
  getValue,
  readAsServer,
} from "@/registry/formwork/lib/form/engine/store";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// A union's tag decides which schema applies, so these follow the values. They compare by identity,
// since `useStoreSelector` would compare two schemas part by part.

/** The schema at a name, if the form has one. */
export function useSchemaAt<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
): $ZodType | undefined {
  const store = getStore(form);
  const read = (): $ZodType | undefined => getSchema(store, name);
  return useSyncExternalStore(store.subscribe, read, () => readAsServer(store, read));
}

/** The variant that the union at a name has chosen. */
export function useVariant(
  form: FormLike<FieldValues>,
  name: string,
  union: $ZodType,
): $ZodType | undefined {
  const store = getStore(form);
  const read = (): $ZodType | undefined => variantOf(union, getValue(store, name));
  return useSyncExternalStore(store.subscribe, read, () => readAsServer(store, read));
}

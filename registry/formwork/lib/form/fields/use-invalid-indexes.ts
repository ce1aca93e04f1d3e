"use client";

import type { FieldValues } from "react-hook-form";

import { getErrors, getStore } from "@/registry/formwork/lib/form/engine/store";
import { useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import { keyOf, parentOf } from "@/registry/formwork/lib/form/engine/values";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** The places of the items that have an error, in a list that one field holds, such as tags. */
export function useInvalidIndexes<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
): number[] {
  const store = getStore(form);
  return useStoreSelector(store, () =>
    getErrors(store).flatMap((error) => (parentOf(error.name) === name ? +keyOf(error.name) : [])),
  );
}

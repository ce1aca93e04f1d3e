"use client";

import type { FieldValues } from "react-hook-form";

import { getErrors } from "@/registry/formwork/lib/form/core/error-list";
import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import { useStoreSelector } from "@/registry/formwork/lib/form/core/use-form-store";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { keyOf, parentOf } from "@/registry/formwork/lib/form/shared/names";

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

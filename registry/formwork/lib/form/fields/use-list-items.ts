"use client";

import type { FieldValues } from "react-hook-form";

import { getErrors } from "@/registry/formwork/lib/form/core/error-list";
import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import { getValue } from "@/registry/formwork/lib/form/core/store";
import { useStoreSelector } from "@/registry/formwork/lib/form/core/use-form-store";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { keyOf, parentOf } from "@/registry/formwork/lib/form/shared/names";

/** What `useListItems` returns. */
export interface ListItems {
  /** The list as it is now, for a handler that may run before the next render. */
  getLatest: () => unknown;
  /** The places of the items that have an error. */
  invalidIndexes: number[];
}

/** For one field that holds a whole list, such as tags. */
export function useListItems<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
): ListItems {
  const store = getStore(form);
  const invalidIndexes = useStoreSelector(store, () =>
    getErrors(store).flatMap((error) => (parentOf(error.name) === name ? +keyOf(error.name) : [])),
  );
  return { invalidIndexes, getLatest: () => getValue(store, name) };
}

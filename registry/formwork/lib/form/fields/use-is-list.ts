"use client";

import type { FieldValues } from "react-hook-form";

import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import { getSchema, getStore, getValue } from "@/registry/formwork/lib/form/engine/store";
import { useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** Whether a field holds a list: as its `multiple` prop says, or else its schema or its value. */
export function useIsList<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  multiple?: boolean,
): boolean {
  const store = getStore(form);
  return useStoreSelector(store, () => {
    const schema = getSchema(store, name);
    const isList = !!schema && inspect(schema).def.type === "array";
    return multiple ?? (isList || Array.isArray(getValue(store, name)));
  });
}

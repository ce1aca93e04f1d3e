"use client";

import { useSyncExternalStore } from "react";
import type { FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import {
  getSchema,
  getValue,
  readAsServer,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { fieldKindOf, partsOf } from "@/registry/formwork/lib/form/fields/field-kinds";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import {
  childOf,
  inspect,
  membersOf,
  variantOf,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { nameIn } from "@/registry/formwork/lib/form/shared/names";

// What `AutoForm` needs of a form: its schema, and the variant that each union has chosen.

/** The schema at a name, if the form has one. */
export function useSchemaAt(form: FormLike<FieldValues>, name: string): $ZodType | undefined {
  const store = getStore(form);
  const read = (): $ZodType | undefined => getSchema(store, name);
  return useSyncExternalStore(store.subscribe, read, () => readAsServer(store, read));
}

/** The variant that the union at a name has chosen, and what to call when the user picks another. */
export function useVariant(
  form: FormLike<FieldValues>,
  name: string,
  union: $ZodType,
): { variant?: $ZodType; onPick: () => void } {
  const store = getStore(form);
  const read = (): $ZodType | undefined => variantOf(union, getValue(store, name));
  const variant = useSyncExternalStore(store.subscribe, read, () => readAsServer(store, read));
  return { variant, onPick: () => fitToVariant(store, name, union) };
}

/** Starts afresh each key of a newly picked variant that may hold another kind of value. */
function fitToVariant(store: FormStore, name: string, union: $ZodType): void {
  const variant = variantOf(union, getValue(store, name));
  for (const key of variant ? partsOf(variant) : []) {
    const [path, schema] = [nameIn(name, key), childOf(variant!, key)!];
    const kinds = membersOf(union)
      .flatMap((member) => childOf(member, key) ?? [])
      .map((one) => fieldKindOf(one));
    if (
      key !== inspect(union).def.discriminator &&
      (new Set(kinds).size > 1 || getValue(store, path) === undefined)
    )
      store.form.setValue(path, getStartingValue(schema), { shouldDirty: true });
  }
}

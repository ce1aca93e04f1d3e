import type { FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import { getSchema, getValues, type FormStore } from "@/registry/formwork/lib/form/core/store";
import {
  canBeLeftOut,
  fillsMissing,
  hasOutputDefault,
} from "@/registry/formwork/lib/form/schema/missing-values";
import {
  childAmong,
  inspect,
  isPreprocessed,
  membersOf,
  namesKey,
  takesAnything,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import {
  chooseMembers,
  countMisfits,
  hasAnswer,
  isPlainUnion,
} from "@/registry/formwork/lib/form/schema/union-members";
import { isWithin, nameIn } from "@/registry/formwork/lib/form/shared/names";
import {
  getAt,
  hasEmptyLeaf,
  isBlank,
  isContainer,
  isSameValue,
} from "@/registry/formwork/lib/form/shared/values";

// A form fills the gaps in its data with blanks, and the blank rules take them out again. In a few
// places they cannot tell what was there, so a submit looks at the data that was loaded.

/** One value: as it is now, as it was loaded, and as the form started with it. */
type Versions = Record<"value" | "data" | "start", unknown>;

/** The values to submit, with each untouched gap as the data had it. */
export function keepLoadedShape(store: FormStore, value: FieldValues): FieldValues {
  const versions = { value, data: store.record.data ?? {}, start: store.state.defaultValues };
  return restore(store, store.settings.schema!, versions, "") as FieldValues;
}

function restore(
  store: FormStore,
  schema: $ZodType,
  { value, data, start }: Versions,
  name: string,
): unknown {
  if (!isContainer(value) || takesAnything(schema)) return value;
  // Blanks hide which member of a plain union was given, and that an optional group was given as `{}`.
  const isUnclear = isPlainUnion(schema) || (canBeLeftOut(schema) && !hasAnswer(schema, value));
  if (isUnclear && isContainer(data) && !hasEmptyLeaf(data) && isSameValue(value, start)) {
    const { core } = inspect(schema);
    if (countMisfits(core, value) < 1 && countMisfits(core, data) === 0) return data;
  }

  const members = chooseMembers(schema, value);
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
  for (const key of Object.keys(value)) {
    const at = nameIn(name, key);
    const child = childAmong(members, key);
    const parts = { value: value[key], data: getAt(data, [key]), start: getAt(start, [key]) };
    if (parts.data === undefined && isOtherVariantsKey(schema, value, key)) delete copy[key];
    else if (!child) continue;
    else if (isUntouchedGap(child, parts, data) || isUnshownDefault(store, at, child, parts))
      copy[key] = undefined;
    else copy[key] = restore(store, child, parts, at);
  }
  return copy;
}

/** True for a name that is blank only because it waits for its default. */
export function awaitsDefault(store: FormStore, name: string): boolean {
  const schema = name && !store.fields.has(name) && getSchema(store, name);
  if (!schema) return false;
  const read = (values: unknown): unknown => getAt(values, name.split("."));
  const [value, data, start] = [getValues(store), store.record.data, store.state.defaultValues].map(
    read,
  );
  return isUnshownDefault(store, name, schema, { value, data, start });
}

/** In a blank optional group a default starts blank too. With no control to say otherwise, it applies. */
function isUnshownDefault(
  store: FormStore,
  name: string,
  schema: $ZodType,
  { value, data, start }: Versions,
): boolean {
  if (data !== undefined || !isBlank(value) || !isBlank(start) || store.fields.has(name))
    return false;
  if (isBlank(inspect(schema).preset?.defaultValue)) return false;
  const controls = [...store.fields.keys(), ...store.registeredNames];
  const isShownBy = (other: string): boolean =>
    isWithin(other, name) || (isWithin(name, other) && !findField(store, other)?.options.group);
  return !controls.some(isShownBy);
}

/** A loose variant would pass on what the form keeps for the others. */
function isOtherVariantsKey(schema: $ZodType, value: object, key: string): boolean {
  if (inspect(schema).tags.length === 0 || !namesKey(schema, key)) return false;
  return !membersOf(schema, value).some((variant) => namesKey(variant, key));
}

/** True for a missing key that zod fills with a value that no control showed, as `.catch()` does. */
function isUntouchedGap(
  schema: $ZodType,
  { value, data, start }: Versions,
  group: unknown,
): boolean {
  if (data !== undefined || hasAnswer(schema, value)) return false;
  if (hasOutputDefault(schema)) return true;
  if (!isContainer(group) || inspect(schema).preset || isPreprocessed(schema)) return false;
  return isSameValue(value, start) && fillsMissing(schema);
}

import { get, type FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { write } from "@/registry/formwork/lib/form/core/connection";
import { setDefaultValues } from "@/registry/formwork/lib/form/core/dirty-state";
import { setAllValues } from "@/registry/formwork/lib/form/core/all-values";
import { mergeValues } from "@/registry/formwork/lib/form/core/merge";
import {
  getSchema,
  getValue,
  getValues,
  type FormEvent,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { canBeLeftOut } from "@/registry/formwork/lib/form/schema/missing-values";
import {
  childAmong,
  childOf,
  inspect,
  keysOf,
  membersOf,
  valuesOf,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { countMisfits } from "@/registry/formwork/lib/form/schema/union-members";
import { isInRow, keyOf, nameIn, parentOf } from "@/registry/formwork/lib/form/shared/names";
import {
  isEmptyLeaf,
  isPlainObject,
  isSameValue,
} from "@/registry/formwork/lib/form/shared/values";

// The schema in force at a name changes when another variant is chosen, or the form is given another
// schema. A value that nobody has touched then follows it.

/** The step of the follow-up that fits the values to a variant that has just been chosen. */
export function followVariants(store: FormStore, events: FormEvent[]): void {
  for (const event of events) {
    if (event.type !== "change" || event.cause === "undo" || !event.name) continue;
    const group = parentOf(event.name);
    const union = getSchema(store, group);
    if (!union || !inspect(union).tags.includes(keyOf(event.name))) continue;

    const all = membersOf(union);
    const chosen = membersOf(union, getValue(store, group));
    const others = all.filter((member) => !chosen.includes(member));
    if (others.length === 0) continue;
    for (const key of new Set(chosen.flatMap(keysOf))) {
      if (key === keyOf(event.name)) continue;
      fitValue(store, nameIn(group, key), childAmong(chosen, key)!, childrenOf(others, key));
    }
  }
}

function childrenOf(groups: $ZodType[], key: string): $ZodType[] {
  return groups.flatMap((group) => childOf(group, key) ?? []);
}

/** Starts a value afresh if it is another variant's default, or of a kind that only another takes. */
function fitValue(store: FormStore, name: string, schema: $ZodType, others: $ZodType[]): void {
  const value = getValue(store, name);
  if (isPlainObject(value) && keysOf(schema).length > 0 && !canBeLeftOut(schema)) {
    for (const key of keysOf(schema))
      fitValue(store, nameIn(name, key), childOf(schema, key, value)!, childrenOf(others, key));
    return;
  }

  const loaded: unknown = get(store.record.data, name);
  const fields = [...(store.fields.get(name) ?? [])];
  const isTyped =
    fields.length > 0
      ? fields.some((field) => field.editedAt === store.resetCount)
      : store.form.getFieldState(name).isTouched;
  // In an optional group, a variant's defaults have waited for it to be chosen.
  const isStart =
    isEmptyLeaf(value) || others.some((other) => isSameValue(value, getStartingValue(other)));
  const isUntouched = loaded === undefined && isStart && !isTyped;
  const isOtherKind =
    others.some((other) => describeKind(other) !== describeKind(schema)) &&
    (isEmptyLeaf(value) || countMisfits(schema, value) >= 1);
  if (value !== undefined && !isUntouched && !isOtherKind) return;

  // What was loaded at a row's index may be another row's by now.
  const isOwn = !isInRow(name) && countMisfits(schema, loaded) < 1;
  const start = getStartingValue(schema, isOwn ? loaded : undefined);
  for (const field of fields) field.editedAt = undefined;
  if (isSameValue(start, value)) return;
  write(store, { name, cause: "derived" }, () =>
    store.form.setValue(name, start, { shouldDirty: true }),
  );
}

/** Text that is the same for two schemas whose values one control can show. */
function describeKind(schema: $ZodType): string {
  const { def, format = "" } = inspect(schema);
  if (def.type === "array")
    return `list of ${inspect(def.element).def.type} ${valuesOf(def.element).join()}`;
  const isDateText = ["date", "time", "datetime"].includes(format);
  return `${isDateText ? format : ""} ${def.type} ${valuesOf(schema).join()}`;
}

/** Gives the untouched values the defaults of the form's schema, in place of those of `last`. */
export function followDefaults(store: FormStore, last: $ZodType): void {
  const { record, settings, state } = store;
  const base = getStartingValue(last, record.data) as FieldValues;
  const theirs = getStartingValue(settings.schema!, record.data) as FieldValues;
  if (state.isLoading || isSameValue(base, theirs)) return;
  const follow = (mine: FieldValues): FieldValues => mergeValues({ base, mine, theirs }, settings);

  write(store, { name: "", cause: "derived" }, () => {
    setAllValues(store, follow(getValues(store)));
    setDefaultValues(store, follow(state.defaultValues!));
    store.record.saved = follow(store.record.saved);
  });
}

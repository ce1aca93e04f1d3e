import { get } from "react-hook-form";

import { write } from "@/registry/formwork/lib/form/core/connection";
import { getErrors } from "@/registry/formwork/lib/form/core/error-list";
import { emit } from "@/registry/formwork/lib/form/core/events";
import {
  findField,
  hasPlaceFor,
  updateFieldRules,
} from "@/registry/formwork/lib/form/core/field-rules";
import { isInput } from "@/registry/formwork/lib/form/core/follow-up";
import {
  getSchema,
  getValues,
  type Condition,
  type FieldRecord,
  type FormEvent,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { viewFromField } from "@/registry/formwork/lib/form/fields/row-view";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { isInRow, isWithin, parentOf } from "@/registry/formwork/lib/form/shared/names";

// After each change the form asks every condition whether its fields show. It does so itself, and
// does not wait for a render, because the `Conditional` may be in a tab that is closed.

const fieldsByCondition = new WeakMap<FormStore, Map<Condition, FieldRecord[]>>();

/** The step of the follow-up that hides and shows fields. */
export function updateConditions(store: FormStore, events: FormEvent[]): void {
  if (!fieldsByCondition.has(store) || !events.every(isInput))
    fieldsByCondition.set(store, groupByCondition(store));
  const groups = fieldsByCondition.get(store)!;
  if (groups.size === 0) return;

  const values = getValues(store);
  const newlyHidden: Condition[] = [];
  for (const [condition, fields] of groups) {
    // The field with the shortest name is in the same row as the condition, and in no row inside it.
    const outermost = fields.reduce((a, b) => (b.name.length < a.name.length ? b : a));
    if (isInRow(outermost.name) && !hasPlaceFor(values, outermost.name)) continue;
    const isHidden =
      condition.parent?.isHidden || !condition.when(viewFromField(values, outermost));
    if (isHidden && condition.isHidden === false) newlyHidden.push(condition);
    condition.isHidden = isHidden;
  }

  let hasChanged = false;
  for (const [condition, fields] of groups) {
    for (const field of fields) {
      if (field.scope.condition !== condition || condition.isHidden === undefined) continue;
      if (store.hiddenFields.has(field) === condition.isHidden) continue;
      updateFieldRules(store, field, condition.isHidden);
      hasChanged = true;
    }
  }
  // What has just been loaded is its own starting value.
  const isLoad = events.some((event) => event.type === "change" && event.cause === "data");
  for (const condition of newlyHidden)
    onHide(store, groups.get(condition)!, { keepValues: condition.preserve || isLoad });
  if (hasChanged) emit(store, { type: "fields" });
}

/** The fields under each condition, at any depth. An outer condition comes before those inside it. */
function groupByCondition(store: FormStore): Map<Condition, FieldRecord[]> {
  const groups = new Map<Condition, FieldRecord[]>();
  function add(field: FieldRecord, condition: Condition | undefined): void {
    if (!condition) return;
    add(field, condition.parent);
    if (!groups.has(condition)) groups.set(condition, []);
    groups.get(condition)!.push(field);
  }
  for (const named of store.fields.values()) {
    for (const field of named) add(field, field.scope.condition);
  }
  return groups;
}

/** A field that now shows nowhere loses its error and, unless it is to be preserved, its value. */
function onHide(
  store: FormStore,
  fields: FieldRecord[],
  { keepValues }: { keepValues: boolean },
): void {
  const gone = fields.filter(({ name }) => !findField(store, name));
  const errors = getErrors(store).filter(
    (error) => gone.some(({ name }) => isWithin(error.name, name)) && !findField(store, error.name),
  );
  store.form.clearErrors(errors.map(({ key }) => key));
  if (keepValues) return;

  const groups = gone.filter(({ options }) => options.group);
  for (const { name } of gone) {
    if (!groups.some((group) => isWithin(parentOf(name), group.name))) restoreStart(store, name);
  }
}

function restoreStart(store: FormStore, name: string): void {
  // The starting value at a row's index may be another row's by now.
  const given: unknown = isInRow(name) ? undefined : get(store.state.defaultValues, name);
  const schema = getSchema(store, name);
  const value = schema ? getStartingValue(schema, given) : (given ?? null);
  write(store, { name, cause: "derived" }, () => {
    store.form.setValue(name, value, { shouldDirty: true });
  });
}

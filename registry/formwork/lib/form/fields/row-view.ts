import type { FieldValues } from "react-hook-form";

import type { FieldRecord } from "@/registry/formwork/lib/form/engine/store";
import { isContainer } from "@/registry/formwork/lib/form/engine/values";

// A function written inside a row knows that row by the index that it was rendered with. If the row
// has moved since, as it can in a closed tab, the function is shown the row back at that index.

/** The values as the functions around a field expect them. */
export function viewFromField(values: FieldValues, field: FieldRecord): FieldValues {
  if (field.name === field.renderedName) return values;
  return moveBack(values, field.name.split("."), field.renderedName.split(".")) as FieldValues;
}

function moveBack(
  group: unknown,
  [key, ...keys]: string[],
  [oldKey, ...oldKeys]: string[],
): unknown {
  if (key === undefined || !isContainer(group)) return group;
  const view = Object.assign(Array.isArray(group) ? [] : {}, group);
  // The two rows change places, so that a sum over the list stays the same.
  if (oldKey in group) view[key] = group[oldKey];
  view[oldKey] = moveBack(group[key], keys, oldKeys);
  return view;
}

import type { FieldValues } from "react-hook-form";

import type { FieldRecord } from "@/registry/formwork/lib/form/engine/store";
import { isContainer } from "@/registry/formwork/lib/form/engine/values";

// A `when` or a `compute` written inside a row knows that row by the index that it was rendered with. If
// the row has moved since, as it can in a closed tab, the function is shown the row back at that index.

/** The values as the functions around a field expect them. */
export function viewFromField(
  values: FieldValues,
  { name, renderedName }: Pick<FieldRecord, "name" | "renderedName">,
): FieldValues {
  return name === renderedName
    ? values
    : moveBack(values, name.split("."), renderedName.split("."));
}

/** It reads a value only when the function does, since for a `when` that asks other conditions. */
function moveBack(group: FieldValues, path: string[], oldPath: string[]): FieldValues {
  if (!isContainer(group) || path.join() === oldPath.join()) return group;
  const [key, ...keys] = path;
  const [oldKey, ...oldKeys] = oldPath;
  let moved: FieldValues | undefined;
  return new Proxy(group, {
    // The two rows change places, and the list keeps its length, so that a sum over it stays the same.
    get: (target, asked) =>
      asked === oldKey
        ? (moved ??= moveBack(target[key] as FieldValues, keys, oldKeys))
        : Reflect.get(target, asked === key && oldKey in target ? oldKey : asked),
  });
}

import type { FormStore } from "@/registry/formwork/lib/form/engine/store";
import {
  copyValue,
  isContainer,
  isSameValue,
  nameIn,
} from "@/registry/formwork/lib/form/engine/values";

/** The forms that an undo or a redo is writing to at this moment. */
export const restoring = new WeakSet<FormStore>();

/** The names at which two sets of values differ. A group that gained or lost a part is one name. */
export function changedNames(before: unknown, after: unknown, name = ""): string[] {
  if (isSameValue(before, after)) return [];
  if (!isContainer(before) || !isContainer(after)) return [name];
  const keys = Object.keys({ ...before, ...after });
  const canName = (key: string): boolean => key in before && key in after && /^[\w-]+$/.test(key);
  if (name && !(keys.length && keys.every(canName))) return [name];
  return keys.flatMap((key) => changedNames(before[key], after[key], nameIn(name, key)));
}

/** Copies values that react-hook-form edits in place, reusing the parts of `last` that still hold. */
export function takeSnapshot<Value>(value: Value, last?: unknown): Value {
  if (isSameValue(value, last)) return last as Value;
  if (!isContainer(value) || !isContainer(last)) return copyValue(value);
  if (Array.isArray(value)) return value.map((row, at) => takeSnapshot(row, last[at])) as Value;
  const entries = Object.entries(value).map(([key, part]) => [key, takeSnapshot(part, last[key])]);
  return Object.fromEntries(entries) as Value;
}

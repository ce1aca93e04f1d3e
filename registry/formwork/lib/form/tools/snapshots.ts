import {
  startDueChecks,
  validateSilently,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  copyValue,
  fromKeys,
  isContainer,
  isSameValue,
  nameIn,
} from "@/registry/formwork/lib/form/engine/values";

// What undo, middleware, `useSimpleForm` and `createZodStore` ask of a form at one moment: a copy of its
// values that lasts, where two such copies differ, and whether the values are valid.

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
  return fromKeys(Object.keys(value), (key) => takeSnapshot(value[key], last[key])) as Value;
}

/** True if nothing is wrong and every async check has answered. It shows nothing, and starts nothing. */
export function isValidNow(store: FormStore): boolean {
  const { issues, pendingChecks } = validateSilently(store);
  return issues.length === 0 && pendingChecks.length === 0;
}

/** Starts the async checks that are due. Each answer is an event of the store. */
export function startAllChecks(store: FormStore): void {
  startDueChecks(store, validateSilently(store), { names: [""] });
}

/** The feature by which middleware, which may be installed without undo, knows that an undo is writing. */
export function createUndoState(): { isRestoring: boolean } {
  return { isRestoring: false };
}

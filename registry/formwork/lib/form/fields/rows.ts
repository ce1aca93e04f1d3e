import { valueAt, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { isContainer, isSameValue, isWithin } from "@/registry/formwork/lib/form/shared/values";

/** For each row of a list, the index that it had before a change. A new row has -1. */
export type Origins = number[];

/** The rows of a list. A blank list has none. */
export function rowsAt(store: FormStore, name: string): unknown[] {
  const value = valueAt(store, name);
  return Array.isArray(value) ? value : NO_ROWS;
}

const NO_ROWS: unknown[] = [];

/** Works out where rows came from by their content, for a change that does not say. */
export function traceRows(store: FormStore, name: string, before: unknown[]): Origins {
  const after = rowsAt(store, name);
  const origins = Array.from(after, (row, index) => (isSameValue(row, before[index]) ? index : -1));
  const left = new Set(before.keys());
  for (const origin of origins) left.delete(origin);

  const claim = (find: (index: number) => number | undefined): void => {
    for (const [index, origin] of origins.entries()) {
      if (origin >= 0 && origin < before.length) continue;
      left.delete((origins[index] = find(index) ?? -1));
    }
  };
  claim((index) => {
    for (const origin of left) if (isSameValue(after[index], before[origin])) return origin;
  });
  // What is still in its place, with other content, was edited.
  claim((index) =>
    left.has(index) && canShow(store, `${name}.${index}`, before[index], after[index])
      ? index
      : undefined,
  );
  return origins;
}

/** Whether fields will show all of a difference. A `register`ed input has to be mounted anew. */
function canShow(store: FormStore, name: string, before: unknown, after: unknown): boolean {
  if (store.fields.has(name) || isSameValue(before, after)) return true;
  if (!isContainer(before) || !isContainer(after)) return false;
  return Object.keys({ ...before, ...after }).every((key) =>
    canShow(store, `${name}.${key}`, before[key], after[key]),
  );
}

/** Rearranges what react-hook-form keeps for each row, such as errors. Says whether any moved. */
export function carry(byRow: unknown, origins: Origins): boolean {
  if (typeof byRow !== "object" || !byRow) return false;
  const list = byRow as Record<string, unknown>;
  const before = { ...list };
  const indexes = Object.keys(before).filter((key) => +key >= 0);
  for (const index of indexes) delete list[index];
  for (const [index, origin] of origins.entries()) if (before[origin]) list[index] = before[origin];
  return indexes.some((index) => origins[+index] !== +index);
}

/**
 * Runs `change` without telling the fields of the rows that it moves or removes. They still have
 * their old names, and would swap their half-typed text for another row's value.
 */
export function sparingRows(
  { fields }: FormStore,
  name: string,
  origins: Origins,
  change: () => void,
): void {
  const spared = [...fields].filter(([at]) => {
    const index = isWithin(at, name) ? parseInt(at.slice(name.length + 1)) : NaN;
    return index >= 0 && origins[index] !== index;
  });
  for (const [at] of spared) fields.delete(at);
  try {
    change();
  } finally {
    for (const [at, named] of spared) fields.set(at, named);
  }
}

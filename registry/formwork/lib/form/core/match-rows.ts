import { findKeyName, getKey } from "@/registry/formwork/lib/form/shared/record-keys";
import {
  getAt,
  isBlank,
  isContainer,
  isSameValue,
} from "@/registry/formwork/lib/form/shared/values";

// A list that is set as a whole does not say which row went where. This works that out: by each
// row's key if it has one, and otherwise by its content and its place.

/** For each row of `after`, the index that it had in `before`. A new row has -1. */
export function matchRows(before: unknown[], after: unknown[], rowKey?: string): number[] {
  const origins = Array.from(after, () => -1);
  const unmatched = new Set(before.keys());

  /** Pairs the rows that are left and have the same label, in order. */
  function matchBy(getLabel: (row: unknown, index: number) => unknown, candidates: number[]): void {
    const byLabel = new Map<unknown, number[]>();
    for (const origin of candidates.reverse()) {
      const label = getLabel(before[origin], origin);
      if (!byLabel.has(label)) byLabel.set(label, []);
      byLabel.get(label)!.push(origin);
    }
    byLabel.delete(undefined);
    for (const [index, row] of after.entries()) {
      if (origins[index] >= 0 || byLabel.size === 0) continue;
      origins[index] = byLabel.get(getLabel(row, index))?.pop() ?? -1;
      unmatched.delete(origins[index]);
    }
  }
  // A row that had a key, and is not found by it, is gone.
  const getKeyless = (): number[] =>
    [...unmatched].filter((origin) => getKey(before[origin], rowKey) === undefined);

  matchBy((row) => getKey(row, rowKey), [...unmatched]);
  matchBy((row) => describeContent(row, rowKey), getKeyless());
  const similar = getKeyless().filter((origin) => isSimilar(before[origin], after[origin]));
  matchBy((_, index) => index, similar);
  // As many rows are left on each side, so each was edited.
  if (getKeyless().length === origins.filter((origin) => origin < 0).length)
    matchBy(() => true, getKeyless());
  return origins;
}

/** True for two rows that have the same answer in some field. */
export function isSimilar(a: unknown, b: unknown): boolean {
  if (!isContainer(a)) return false;
  return Object.keys(a).some((key) => !isBlank(a[key]) && isSameValue(a[key], getAt(b, [key])));
}

/** Text that is the same for rows with the same answers, whatever their keys. */
function describeContent(value: unknown, rowKey?: string): string {
  if (!isContainer(value)) return String(value);
  const keyName = findKeyName(value, rowKey);
  const keys = Object.keys(value).filter((key) => key !== keyName && !isBlank(value[key]));
  return JSON.stringify(keys.sort().map((key) => [key, describeContent(value[key], rowKey)]));
}

import { isBlank, isContainer } from "@/registry/formwork/lib/form/shared/values";

// A record, or a row of a list, is known by one of its values: the form's `rowKey`, or else one of these.
const USUAL_KEYS = ["id", "_id", "uuid"];

/** The name under which a record or a row keeps its key, even if that is still blank. */
export function findKeyName(record: unknown, rowKey?: string): string | undefined {
  if (typeof record !== "object" || !record) return undefined;
  // An ORM's instance may have its key as a getter.
  const has = (name: string): boolean => name in record;
  return rowKey && has(rowKey) ? rowKey : USUAL_KEYS.find(has);
}

/** The key of a record or a row, as text. One that is not stored yet has none. */
export function getKey(record: unknown, rowKey?: string): string | undefined {
  const name = findKeyName(record, rowKey);
  const key = name && (record as Record<string, unknown>)[name];
  if (isBlank(key)) return undefined;
  return isContainer(key) ? JSON.stringify(key) : String(key);
}

type Group = Record<string, unknown>;

/** The keys that lead from a form's values to one of them. */
export type Path = readonly PropertyKey[];

/** True for an object literal; false for arrays, Dates, Files and other classes. */
export function isPlainObject(value: unknown): value is Group {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** True for the values that a path can lead into: object literals and arrays. */
export function isContainer(value: unknown): value is Group {
  return Array.isArray(value) || isPlainObject(value);
}

/** True for what an empty control holds, and for a group of empty controls. */
export function isBlank(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (isPlainObject(value)) {
    const isEmpty = (part: unknown): boolean =>
      Array.isArray(part) ? part.every(isEmpty) : part === false || isBlank(part);
    return Object.values(value).every(isEmpty);
  }
  return value == null || value === "" || Number.isNaN(value);
}

/** True when `name` is `parent` or lies inside it. The whole form is named "". */
export function isWithin(name: string, parent: string): boolean {
  if (!name.startsWith(parent)) return false;
  return !parent || name.length === parent.length || name[parent.length] === ".";
}

/** True when one of two names lies inside the other. */
export function overlaps(a: string, b: string): boolean {
  return isWithin(a, b) || isWithin(b, a);
}

/** The name of the group that a name is in. */
export function parentOf(name: string): string {
  return name.replace(/\.?[^.]*$/, "");
}

/** The name of a key in a group. */
export function nameIn(group: string, key: string | number): string {
  return group ? `${group}.${key}` : `${key}`;
}

/** The last key of a name. */
export function keyOf(name: string): string {
  return name.split(".").pop()!;
}

/** Reads the value at a path. Inherited properties are never read. */
export function getAt(value: unknown, path: Path): unknown {
  for (const key of path) {
    if (!isContainer(value) || !Object.hasOwn(value, key)) return undefined;
    value = value[key as string];
  }
  return value;
}

/** Copies objects and arrays at every depth. Dates, Files and other classes are shared. */
export function copyValue<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyValue) as Value;
  if (!isPlainObject(value)) return value;
  const entries = Object.entries(value).map(([key, part]) => [key, copyValue(part)]);
  return Object.fromEntries(entries) as Value;
}

/** Compares objects, arrays and Dates by content, and everything else by identity. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Date && b instanceof Date) return Object.is(+a, +b);
  if (!isContainer(a) || !isContainer(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => key in b && isSameValue(a[key], b[key]))
  );
}

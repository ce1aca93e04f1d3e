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

/** True for what an empty control holds. */
export function isEmptyLeaf(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return value == null || value === "" || Number.isNaN(value);
}

/** True when a value is an empty leaf, or holds one at any depth. */
export function hasEmptyLeaf(value: unknown): boolean {
  return isEmptyLeaf(value) || (isContainer(value) && Object.values(value).some(hasEmptyLeaf));
}

/** True for what looks empty on a page: an empty leaf, or a group of those and unticked boxes. */
export function isBlank(value: unknown): boolean {
  return isPlainObject(value) ? Object.values(value).every(isBlankPart) : isEmptyLeaf(value);
}

function isBlankPart(part: unknown): boolean {
  return Array.isArray(part) ? part.every(isBlankPart) : part === false || isBlank(part);
}

/** `Object.hasOwn`, which an app whose `lib` is ES2020 has no type for. */
export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** Reads the value at a path. Inherited properties are never read. */
export function getAt(value: unknown, path: Path): unknown {
  for (const key of path) {
    if (!isContainer(value) || !hasOwn(value, key)) return undefined;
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

/**
 * Compares by content, class instances too: a dayjs or a Set that is made in a render is new each
 * time. Files, and instances that show no content, are compared by identity.
 */
export function isSameValue(a: unknown, b: unknown, parents: unknown[] = []): boolean {
  if (Object.is(a, b)) return true;
  if (isContainer(a) && isContainer(b)) {
    const keys = Object.keys(a);
    if (Array.isArray(a) !== Array.isArray(b)) return false;
    if (keys.length !== Object.keys(b).length) return false;
    return keys.every((key) => key in b && isSameValue(a[key], b[key], parents));
  }
  if (!a || !b || typeof a !== "object" || a.constructor !== b.constructor) return false;
  // An instance that holds itself is decided by the comparison that is already under way.
  if (parents.includes(a)) return true;
  const content = contentOf(a);
  return content !== undefined && isSameValue(content, contentOf(b), [...parents, a]);
}

function contentOf(instance: { toJSON?: () => unknown }): unknown {
  if (instance.toJSON) return instance.toJSON();
  if (Symbol.iterator in instance) return [...(instance as Iterable<unknown>)];
  if (instance instanceof Blob || Object.keys(instance).length === 0) return undefined;
  return { ...instance };
}

/** True when `value` is an edit of `start`, which is not the same the other way round. All blanks are alike. */
export function isEdited(value: unknown, start: unknown): boolean {
  if (Array.isArray(value) && Array.isArray(start) && value.length !== start.length) return true;
  if (isContainer(value) && (isContainer(start) || (isPlainObject(value) && start == null))) {
    const keys = Object.keys({ ...start, ...value });
    return keys.some((key) => isEdited(getAt(value, [key]), getAt(start, [key])));
  }
  // An untouched box or file input puts these in a form that has no default for it.
  const isUntouched =
    (value === false && start === undefined) ||
    (typeof FileList !== "undefined" && value instanceof FileList && value.length === 0);
  if (isBlank(start) && (isUntouched || isBlank(value))) return false;
  return !isSameValue(value, start);
}

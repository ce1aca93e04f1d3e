type Group = Record<string, unknown>;

// Plain values, and the dotted names that lead into them: what is blank, what is the same, and what
// tells one record from another. Nothing here knows of a schema or a form.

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

/** True for a blank, and for text that is only spaces. */
export function isLeftBlank(value: unknown): boolean {
  return isBlank(typeof value === "string" ? value.trim() : value);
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

/** A value that is a list, or else an empty one. */
export function toList(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** An object with a value for each of these keys. */
export function fromKeys(keys: Iterable<string>, getValue: (key: string) => unknown): Group {
  return Object.fromEntries(Array.from(keys, (key) => [key, getValue(key)]));
}

/** What a cache has under a key. `create` makes that the first time. */
export function remember<Key, Value>(
  cache: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  create: () => Value,
): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = create()));
  return value;
}

/** A group without the keys that hold `undefined`. */
export function dropUndefined(group: Group): Group {
  return Object.fromEntries(Object.entries(group).filter(([, part]) => part !== undefined));
}

/** Copies objects and arrays at every depth. Dates, Files and other classes are shared. */
export function copyValue<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyValue) as Value;
  if (!isPlainObject(value)) return value;
  const entries = Object.entries(value).map(([key, part]) => [key, copyValue(part)]);
  return Object.fromEntries(entries) as Value;
}

/** What counts as the same, where that is a matter of choice. */
interface Likeness {
  /** Compares two instances of a class. `isSame` compares what they hold. */
  isSameInstance: (a: object, b: object, isSame: typeof Object.is) => boolean;
  /** A key that holds `undefined` is as good as none, and -0 is 0. */
  isLoose?: boolean;
}

const BY_CONTENT: Likeness = { isSameInstance: hasSameContent };

/** Compares two values at every depth. */
export function isSameValue(
  a: unknown,
  b: unknown,
  likeness = BY_CONTENT,
  trail?: unknown[],
): boolean {
  if (Object.is(a, b) || (likeness.isLoose && a === b)) return true;
  if (!a || !b || typeof a !== "object" || typeof b !== "object") return false;
  // A pair that is met inside itself is decided by the comparison that is already under way.
  if (trail?.some((seen, at) => at % 2 === 0 && seen === a && trail![at + 1] === b)) return true;
  const isSame = (x: unknown, y: unknown): boolean => isSameValue(x, y, likeness, trail);

  (trail ??= []).push(a, b);
  const result =
    isContainer(a) && isContainer(b)
      ? hasSameParts(a, b, isSame, likeness)
      : likeness.isSameInstance(a, b, isSame);
  trail.length -= 2;
  return result;
}

function hasSameParts(
  a: Group,
  b: Group,
  isSame: typeof Object.is,
  { isLoose }: Likeness,
): boolean {
  if (Array.isArray(a) ? !Array.isArray(b) || a.length !== b.length : Array.isArray(b))
    return false;
  if (isLoose) [a, b] = [dropUndefined(a), dropUndefined(b)];
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => hasOwn(b, key) && isSame(a[key], b[key]));
}

/** A dayjs or a Set that is made in a render is new each time. A File shows no content to go by. */
function hasSameContent(a: object, b: object, isSame: typeof Object.is): boolean {
  const content = a.constructor === b.constructor ? contentOf(a) : undefined;
  return content !== undefined && isSame(content, contentOf(b));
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

/** Lays one set of values over another, at every depth. Lists are replaced whole. */
export function overlay(under: unknown, over: unknown): unknown {
  if (!isPlainObject(under) || !isPlainObject(over)) return over === undefined ? under : over;
  const both = { ...under, ...over };
  for (const key in over) both[key] = overlay(getAt(under, [key]), over[key]);
  return both;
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

/** True when a name is one of `names`, or lies inside one. It does not go through them all. */
export function isWithinAny(name: string, names: ReadonlySet<string>): boolean {
  return names.has(name) || (name !== "" && isWithinAny(parentOf(name), names));
}

/** Some names, and those of the groups around them. */
export function listAround(names: Iterable<string>): Set<string> {
  const around = new Set<string>();
  for (const name of names)
    for (let at = name; at && !around.has(at); at = parentOf(at)) around.add(at);
  return around;
}

/** True for the name of a list's row, or of anything inside one. */
export function isInRow(name: string): boolean {
  return /\.\d+(\.|$)/.test(name);
}

/** The name of the group that a name is in. */
export function parentOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf("."), 0));
}

/** The name of a key in a group. */
export function nameIn(group: string, key: string | number): string {
  return group ? `${group}.${key}` : `${key}`;
}

/** The last key of a name. */
export function keyOf(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

/** What the same field is called in every row: "items.*.price" for "items.2.price". */
export function toColumn(name: string): string {
  return name.replace(/\.\d+(?=\.|$)/g, ".*");
}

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

/** A message as text. An app may replace a function with plain text. */
export function say(
  message: string | ((...args: never[]) => string) | undefined,
  argument?: string | number,
): string | undefined {
  return typeof message === "function" ? message(argument as never) : message;
}

/** The start of a long text. It never ends in half of an emoji. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text
    .slice(0, length)
    .replace(/\p{Surrogate}$/u, "")
    .trim()}…`;
}

/** Every error that Formwork catches and has no `onError` for ends here. Send it to your tracker. */
export function logError(error: unknown): void {
  globalThis.console.error(error);
}

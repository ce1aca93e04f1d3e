import type { $ZodType, output } from "zod/v4/core";

import {
  childOf,
  inspect,
  keysOf,
  valuesOf,
  variantOf,
} from "@/registry/formwork/lib/form/engine/schema";
import {
  copyValue,
  getAt,
  isContainer,
  isPlainObject,
  isSameValue,
  remember,
} from "@/registry/formwork/lib/form/engine/values";

// Helpers for an app's own code that compare records, make patches of them, and fill in a schema's
// empty values. None of them needs a form.

type Given<Value> = Value extends Date | Blob | readonly unknown[]
  ? Value
  : Value extends object
    ? { [Key in keyof Value]?: Given<Value[Key]> }
    : Value;

const keysIn = (...objects: unknown[]): string[] => [
  ...new Set(objects.flatMap((object) => Object.keys(object ?? {}))),
];

/** Compares objects, arrays, Dates, Maps and Sets by content, and Files and other classes by identity. */
export function isDeepEqual(a: unknown, b: unknown): boolean {
  return isSameValue(a, b, { isSameInstance: isEqualInstance, isLoose: true });
}

function isEqualInstance(a: object, b: object, isEqual: typeof Object.is): boolean {
  if (a instanceof Date && b instanceof Date) return Object.is(+a, +b);
  if ((a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set))
    return a.size === b.size && hasSameMembers(a, b, isEqual);
  return false;
}

/** Pairs members in any order. Each is compared only with those that look the same. */
function hasSameMembers(
  a: Iterable<unknown>,
  b: Iterable<unknown>,
  isEqual: (x: unknown, y: unknown) => boolean,
): boolean {
  const unmatched = new Map<string, unknown[]>();
  for (const member of b) {
    const look = outline(member);
    remember(unmatched, look, () => []).push(member);
  }
  for (const member of a) {
    const candidates = unmatched.get(outline(member)) ?? [];
    const index = candidates.findIndex((other) => isEqual(member, other));
    if (index < 0) return false;
    candidates[index] = candidates[candidates.length - 1];
    candidates.pop();
  }
  return true;
}

/** Text that is the same for equal values. It goes only a few levels deep, so a cycle ends. */
function outline(value: unknown, depth = 4): string {
  if (value instanceof Date) return `${+value}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (depth === 0 || !isContainer(value)) return "";
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  return `{${keys.sort().map((key) => `${key}:${outline(value[key], depth - 1)}`)}}`;
}

/** The top-level fields that differ, each with its whole new value. A removed one is `undefined`. */
export function getChangedFields<Values extends object>(
  before: object | null | undefined,
  after: Values,
): Partial<Values>;
export function getChangedFields<Values extends object>(
  before: Values | null | undefined,
  after: Values | null | undefined,
): Partial<Values>;
export function getChangedFields(before: unknown, after: unknown): object {
  // Spread, so that the fields of a class instance are compared too.
  const [old, next] = [{ ...(before as object) }, { ...(after as object) }];
  const changed = keysIn(next, old).filter(
    (key) => !isDeepEqual(getAt(old, [key]), getAt(next, [key])),
  );
  return Object.fromEntries(changed.map((key) => [key, getAt(next, [key])]));
}

/** The RFC 7396 merge patch from `before` to `after`. A cleared field is `null`, and a list is whole. */
export function toMergePatch<Item>(
  before: object | null | undefined,
  after: readonly Item[],
): Item[];
export function toMergePatch(
  before: object | null | undefined,
  after: object | null | undefined,
): Record<string, unknown>;
export function toMergePatch(before: unknown, after: unknown): unknown {
  if (Array.isArray(after)) return copyValue(after);
  const old = Array.isArray(before) ? {} : { ...(before as object) };
  const changes = Object.entries(getChangedFields<object>(old, after as object));
  return Object.fromEntries(
    changes.map(([key, value]) => {
      if (!isPlainObject(value)) return [key, value ?? null];
      const part = getAt(old, [key]);
      return [key, toMergePatch(isPlainObject(part) ? part : null, value)];
    }),
  );
}

/** A value for each field of a schema: from `data`, else as `zodTypeDefaultValue` gives it. */
export function getZodDefaultValues<Schema extends $ZodType>(
  schema: Schema,
  data?: Given<output<Schema>> | null,
): output<Schema> {
  return fill(schema, data ?? undefined, []) as output<Schema>;
}

/** A schema's `.default()`, else the empty value of its type, such as "", 0, `false` or []. */
export function zodTypeDefaultValue(schema: $ZodType): unknown {
  return fill(schema, undefined, []);
}

function fill(schema: $ZodType, given: unknown, parents: $ZodType[]): unknown {
  const { core, def, preset, blanks } = inspect(schema);
  const fallback = copyValue(preset?.defaultValue);
  let value = given === undefined ? fallback : given;
  if (isPlainObject(fallback) && isPlainObject(given))
    value = { ...fallback, ...getChangedFields({}, given) };
  if (value === undefined ? preset : !isPlainObject(value)) return value;

  if (value === undefined) {
    // A recursive schema goes only as deep as its data.
    if (blanks.length || parents.includes(core)) return blanks[0];
    if (def.type === "tuple")
      return def.items.map((item) => fill(item, undefined, [...parents, core]));
    if (!keysOf(core).length) return emptyOf(core);
  }
  if (def.type === "union" && !parents.includes(core)) {
    const variant = variantOf(core, value) ?? def.options[0];
    return fill(variant, value, [...parents, core]);
  }
  const entries = [...new Set([...keysOf(core), ...keysIn(value)])].map((key) => {
    const child = childOf(core, key);
    const part = getAt(value, [key]);
    return [key, child ? fill(child, part, part ? [] : [...parents, core]) : part];
  });
  return Object.fromEntries(entries);
}

function emptyOf(schema: $ZodType): unknown {
  const { type } = inspect(schema).def;
  if (type === "literal" && valuesOf(schema).length === 1) return valuesOf(schema)[0];
  const empties: Record<string, unknown> = {
    string: "",
    template_literal: "",
    number: 0,
    bigint: BigInt(0),
    boolean: false,
    array: [],
    object: {},
    record: {},
    map: new Map(),
    set: new Set(),
  };
  return empties[type];
}

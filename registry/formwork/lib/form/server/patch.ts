import {
  _overwrite,
  $ZodCatch,
  $ZodCustom,
  $ZodObject,
  $ZodPipe,
  $ZodTransform,
  $ZodTuple,
  $ZodUnion,
  clone,
  safeParseAsync,
  type $ZodPipeDef,
  type $ZodRecord,
  type $ZodType,
} from "zod/v4/core";

import {
  childOf,
  copySchema,
  countMisfits,
  defOf,
  innerOf,
  inspect,
  isPlainUnion,
  keysOf,
  membersOf,
  parseAtOnce,
  takesAnything,
  variantOf,
} from "@/registry/formwork/lib/form/engine/schema";
import {
  copyValue,
  getAt,
  hasOwn,
  isContainer,
  isPlainObject,
  isSameValue,
  overlay,
} from "@/registry/formwork/lib/form/engine/values";
import { anything } from "@/registry/formwork/lib/form/server/posted-values";

// A patch is the schema's input, and the stored record is its output, which must not be parsed again:
// "times 100" would make 50000 of 500. So the two are laid together, and parsed by a copy of the schema
// in which each field that the patch leaves out gives what is stored. Rules then see the whole record.

/** Applies a merge patch. Its `null` is a blank, except in a record or in JSON, where it removes the key. */
export function applyPatch(schema: $ZodType, current: object | undefined, patch: unknown): unknown {
  if (!current) return patch;
  const values = overlay(copyValue(current), patch);
  const prune = (at: $ZodType | undefined, group: unknown, changes: unknown): void => {
    if (!at || !isPlainObject(group) || !isPlainObject(changes)) return;
    const isOpen = takesAnything(at);
    for (const [key, change] of Object.entries(changes)) {
      if (change === null && (isOpen || inspect(at).def.type === "record")) delete group[key];
      else prune(isOpen ? at : childOf(at, key, group), group[key], change);
    }
  };
  prune(schema, values, patch);
  return values;
}

/** The schema for what `applyPatch` gives. Whatever the patch leaves out comes out as it is stored. */
export function keepStored<Schema extends $ZodType>(
  schema: Schema,
  current: object | undefined,
  patch: unknown,
): Schema {
  if (!current || !isPlainObject(patch)) return schema;
  return copyGroup(schema, { stored: copyValue(current), patch }) as Schema;
}

/** One place in the record. */
interface Part {
  stored: unknown;
  patch?: unknown;
  /** The schema that it was stored under, if that is another member of a union. */
  former?: $ZodType;
  /** The keys that choose a variant. They keep their schemas, or zod could not choose. */
  tags?: string[];
  /** A group around it has a transform, which may have given it another type. */
  isTransformed?: boolean;
}

function copyPart(schema: $ZodType, part: Part): $ZodType {
  const { stored, patch, former, isTransformed } = part;
  if (stored === undefined) return schema;
  const isLeftOut = patch === undefined || addsNothing(schema, part);
  if (!isLeftOut) return isPlainObject(patch) ? copyGroup(schema, part) : schema;

  const { core, def } = inspect(schema);
  if (!isPiped(schema) && isOfOtherType(schema, stored)) {
    if (!isTransformed || former || stored === null) return schema;
    return new $ZodCatch({ type: "catch", innerType: schema, catchValue: () => stored });
  }
  if (isContainer(stored) && !isPiped(schema) && !isPlainUnion(schema)) {
    const copy = copyGroup(core, { stored, former, isTransformed });
    if (copy !== core) return copySchema(copy, { checks: former ? def.checks : [] });
  }
  // Nobody has checked it against this variant yet.
  if (former)
    return pipe(
      schema,
      transform((parsed) => restore(parsed, stored)),
    );
  if (!isPiped(schema) && !isContainer(stored)) return transform(() => stored);
  // It is parsed only to tell whether it is still the input, such as "5" for a number.
  return transform(async () => {
    const result = await safeParseAsync(schema, copyValue(stored)).catch(() => undefined);
    return restore(result?.data, stored);
  });
}

/** Copies a group's schema and the wrappers around it. */
function copyGroup(schema: $ZodType, part: Part): $ZodType {
  const def = defOf(schema);
  const copy = copyLayer(schema, part);
  if (copy === schema) return schema;
  // A transform or an overwrite of the whole group is undone for the fields that were left out.
  const undo = _overwrite((data) => restore(data, pickFields(schema, part), part.patch));
  const checks = (def.checks ?? []).flatMap((check) =>
    check._zod.def.check === "overwrite" ? [check, undo] : [check],
  );
  const isTransformed = def.type === "pipe" && defOf(def.in).type !== "transform";
  return copySchema(copy, { checks: isTransformed ? [undo, ...checks] : checks });
}

function copyLayer(schema: $ZodType, part: Part): $ZodType {
  const def = defOf(schema);
  const { stored, patch } = part;
  switch (def.type) {
    case "object":
      return copySchema(schema, { shape: copyFields(schema, part) });
    case "record":
      return copyRecord(schema as $ZodRecord, part);
    case "array":
    case "tuple": {
      if (patch || !Array.isArray(stored)) return schema;
      const items = stored.map((_, index) => copyChild(schema, `${index}`, part) ?? anything);
      return new $ZodTuple({ type: "tuple", items, rest: null });
    }
    case "union":
      return takesAnything(schema)
        ? schema
        : copySchema(schema, copyMembers(schema, def.options, part));
    case "intersection":
      return copySchema(schema, {
        left: copyGroup(def.left, part),
        right: copyGroup(def.right, part),
      });
    case "pipe":
      return copySchema(schema, copyPipe(def, part));
  }
  const inner = innerOf(schema);
  if (!inner) return schema;
  const innerType = copyGroup(inner, part);
  // A lazy schema's definition also holds what its getter last gave.
  if (def.type === "lazy") return clone(schema, { type: "lazy", getter: () => innerType } as never);
  return copySchema(schema, { innerType });
}

function copyChild(schema: $ZodType, key: string, part: Part): $ZodType | undefined {
  const child = childOf(schema, key);
  if (!child || part.tags?.includes(key)) return child;
  const former = part.former && (childOf(part.former, key, part.stored) ?? anything);
  return copyPart(child, {
    stored: getAt(part.stored, [key]),
    patch: getAt(part.patch, [key]),
    former: former === child ? undefined : former,
    isTransformed: part.isTransformed,
  });
}

function copyFields(schema: $ZodType, part: Part): Record<string, $ZodType> {
  const stored = isPlainObject(part.stored) ? Object.keys(part.stored) : [];
  const keys = [...keysOf(schema), ...stored.filter((key) => getAt(part.patch, [key]) !== null)];
  const fields = [...new Set(keys)].map((key) => [key, copyChild(schema, key, part)]);
  return Object.fromEntries(fields.filter(([, field]) => field));
}

/** A record has one schema for all its values. So an object parses those, and the record its keys. */
function copyRecord(record: $ZodRecord, part: Part): $ZodType {
  const { keyType, valueType } = record._zod.def;
  const shape = copyFields(record, part);
  const isStored = new $ZodCustom({
    type: "custom",
    check: "custom",
    fn: (key) => getAt(part.stored, [`${key}`]) !== undefined,
  });
  const keys = new $ZodUnion({ type: "union", options: [isStored, keyType] });
  return pipe(
    new $ZodObject({ type: "object", shape, catchall: valueType }),
    copySchema(record, { keyType: keys, valueType: anything, checks: [] }),
  );
}

function copyMembers(union: $ZodType, members: readonly $ZodType[], part: Part): object {
  const { stored, patch } = part;
  const tags = [...(part.tags ?? []), ...inspect(union).tags];
  const chosen = variantOf(union, overlay(stored, patch));
  const former = variantOf(union, stored) ?? findStoredMember(members, stored);
  const options = members.map((member) => {
    if (chosen && member !== chosen) return member;
    const other = member === former ? undefined : former;
    return copyGroup(member, { ...part, tags, former: part.former ?? other });
  });
  return { options };
}

/** The member that a stored group fits best. Its literals count most, as its other values may be converted. */
function findStoredMember(members: readonly $ZodType[], stored: unknown): $ZodType {
  const counts = members.map((member) => {
    const isOther = Object.entries(member._zod.propValues ?? {}).some(
      ([key, values]) => values.size === 1 && !values.has(getAt(stored, [key]) as never),
    );
    return isOther ? Infinity : countMisfits(member, stored);
  });
  return members[counts.indexOf(Math.min(...counts))];
}

function copyPipe(def: $ZodPipeDef, part: Part): object {
  if (defOf(def.in).type === "transform") {
    // A preprocess may rename keys, so a field that it makes something else of has been patched too.
    const [before, after] = [part.stored, overlay(part.stored, part.patch)].map(
      (value) => parseAtOnce(def.in, copyValue(value))?.value,
    );
    const changes = Object.entries(isPlainObject(after) ? after : {}).filter(
      ([key, value]) => !isSameValue(value, getAt(before, [key])),
    );
    const patch = { ...Object.fromEntries(changes), ...(part.patch as object) };
    return { out: copyGroup(def.out, { ...part, patch }) };
  }
  // A codec can say what input the stored value came from.
  const canEncode = def.reverseTransform && parseAtOnce(def.out, part.stored)?.issues.length === 0;
  const encoded =
    canEncode && def.reverseTransform?.(part.stored, { value: part.stored, issues: [] });
  return {
    in: copyGroup(
      def.in,
      isPlainObject(encoded) ? { ...part, stored: encoded } : { ...part, isTransformed: true },
    ),
    out: copyGroup(def.out, { ...part, stored: pickFields(def.in, part) }),
  };
}

/** What is stored for a group's own fields. The keys that its transform adds are worked out again. */
function pickFields(schema: $ZodType, { stored, patch }: Part): unknown {
  if (!isPlainObject(stored) || !isPlainObject(patch)) return stored;
  const entries = Object.entries(stored).flatMap(([key, value]) => {
    const child = childOf(schema, key, stored);
    return child ? [[key, pickFields(child, { stored: value, patch: getAt(patch, [key]) })]] : [];
  });
  return Object.fromEntries(entries);
}

/** Puts back in `parsed` what the patch left out, unless its change of type shows that it was an input. */
function restore(parsed: unknown, stored: unknown, patch?: unknown): unknown {
  if (stored === undefined) return parsed;
  if (patch === undefined) return isRetyped(parsed, stored) ? parsed : stored;
  if (!isPlainObject(patch) || !isPlainObject(parsed)) return parsed;
  const entries = Object.entries(parsed).map(([key, value]) => [
    key,
    restore(value, getAt(stored, [key]), getAt(patch, [key])),
  ]);
  return Object.fromEntries(entries);
}

function isRetyped(parsed: unknown, stored: unknown): boolean {
  if (parsed == null || stored == null) return false;
  if (typeOf(parsed) !== typeOf(stored)) return true;
  if (!isContainer(parsed) || !isContainer(stored)) return false;
  return Object.keys(parsed).some(
    (key) => hasOwn(stored, key) && isRetyped(parsed[key], stored[key]),
  );
}

const TYPES = ["string", "number", "bigint", "boolean", "date", "set", "array", "object"];

/** True for a value that a schema with no transform cannot have given, such as text for a Date. */
function isOfOtherType(schema: $ZodType, value: unknown): boolean {
  const { blanks } = inspect(schema);
  if (blanks.includes(value) || takesAnything(schema)) return false;
  const types = membersOf(schema).map((member) => inspect(member).def.type);
  return value === null || types.every((type) => TYPES.includes(type) && type !== typeOf(value));
}

function typeOf(value: unknown): string {
  if (value instanceof Date) return "date";
  if (value instanceof Set) return "set";
  return Array.isArray(value) ? "array" : typeof value;
}

/** True for a patch of nothing but empty groups, which is what form data has where nothing was posted. */
function addsNothing(schema: $ZodType | undefined, { stored, patch }: Part): boolean {
  if (!schema || stored === undefined || !isPlainObject(patch)) return false;
  const isGroup = isPlainObject(stored) || (isPiped(schema) && keysOf(schema).length > 0);
  return (
    isGroup &&
    Object.keys(patch).every((key) =>
      addsNothing(childOf(schema, key, stored), {
        stored: getAt(stored, [key]),
        patch: patch[key],
      }),
    )
  );
}

/** True for a transform, a preprocess, a pipe or a codec, whose output may be of any type. */
function isPiped(schema: $ZodType): boolean {
  const isPipe = (layer: $ZodType): boolean => ["pipe", "transform"].includes(defOf(layer).type);
  return [schema, ...membersOf(schema)].some((member) => inspect(member).layers.some(isPipe));
}

function pipe(first: $ZodType, second: $ZodType): $ZodType {
  return new $ZodPipe({ type: "pipe", in: first, out: second });
}

function transform(convert: (value: unknown) => unknown): $ZodType {
  return new $ZodTransform({ type: "transform", transform: convert });
}

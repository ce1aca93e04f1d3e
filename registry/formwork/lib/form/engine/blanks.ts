import {
  $ZodTransform,
  clone,
  safeParseAsync,
  util,
  type $ZodType,
  type output,
  type ParsePayload,
} from "zod/v4/core";

import {
  canBeLeftOut,
  childAmong,
  childOf,
  chooseMembers,
  copySchema,
  countMisfits,
  defOf,
  fillsMissing,
  getInputDefault,
  givesItself,
  hasAnswer,
  hasLayer,
  innerOf,
  inspect,
  isBlankOption,
  isDefault,
  isOmittable,
  isPlainUnion,
  isPreprocessed,
  isUnanswered,
  keysOf,
  listOtherFits,
  membersOf,
  namesKey,
  readBlank,
  takesAnything,
  takesOtherKeys,
  type BlankOptions,
} from "./schema";
import {
  copyValue,
  fromKeys,
  getAt,
  hasEmptyLeaf,
  hasOwn,
  isContainer,
  isEmptyLeaf,
  isPlainObject,
  keyOf,
  parentOf,
  remember,
} from "./values";
import { createErrorMap, type Wording } from "@/registry/formwork/lib/form/messages";

// Between a schema's data and a form's values. A form holds a value for every field from the start, so
// that an untouched form is not dirty: `getStartingValue` fills the gaps with blanks. `parseValues` takes
// them out again and has zod parse the rest. A submit and the server both end there, and so agree.

/** What the groups around a value say about it. */
interface Surroundings {
  /** The groups themselves. */
  parents: $ZodType[];
  /** One of them is optional and was not given. */
  isAbsent?: boolean;
  /** The value's part of their `.default()`. */
  fallback?: unknown;
}

// A schema that is built anew at each level never meets itself.
const MAX_BLANK_DEPTH = 8;

/**
 * What a form, field or new row starts with: `given`, over the schema's defaults, over blanks.
 * A blank is "" for text, [] for a list and null for anything else.
 */
export function getStartingValue(
  schema: $ZodType,
  given?: unknown,
  around: Surroundings = { parents: [] },
): unknown {
  const { core, def } = inspect(schema);
  const ownDefault = getInputDefault(schema);
  let value = given;
  // A group's default makes up only for the keys that zod would not do without.
  if (value === undefined) value = schema._zod.optin ? ownDefault : around.fallback;
  // Defaults inside an absent group would make it present before anyone has typed.
  if (value === undefined && canBeLeftOut(schema)) value = null;
  // A record from an ORM is a class instance, which react-hook-form would edit in place.
  if (keysOf(core).length > 0 && isInstance(value)) {
    const instance = value;
    value = { ...instance, ...fromKeys(keysOf(core), (key) => instance[key]) };
  }

  if (takesAnything(schema)) return copyValue(value) ?? null;
  if (def.type === "string") return value ?? "";
  if (def.type === "array" && value == null) return [];
  if (value == null ? staysClosed(schema, value, around) : !isContainer(value))
    return value ?? null;

  const inner = {
    parents: [...around.parents, core],
    isAbsent: around.isAbsent || (value === null && canBeLeftOut(schema)),
    fallback: ownDefault ?? around.fallback,
  };
  if (Array.isArray(value) || def.type === "tuple") return startRows(core, value, inner);
  if (value || keysOf(core).length > 0) return startGroup(core, value, inner);
  const isGroup = def.type === "object" || def.type === "record";
  return isGroup && !inner.isAbsent ? {} : null;
}

/**
 * True for a blank group that starts as `null`, and is filled in only when a field opens in it.
 * Models that refer to each other would otherwise give a blank form thousands of groups.
 */
function staysClosed(
  schema: $ZodType,
  value: unknown,
  { parents, isAbsent }: Surroundings,
): boolean {
  const { core } = inspect(schema);
  if (parents.includes(core) || (value === null && parents.length > MAX_BLANK_DEPTH)) return true;
  return parents.length > 0 && canBeLeftOut(schema) && (isAbsent || hasLayer(schema, "lazy"));
}

function startRows(schema: $ZodType, value: unknown, { parents, isAbsent }: Surroundings): unknown {
  if (value != null && !Array.isArray(value)) return value;
  const members = chooseMembers(schema, value);
  const rows: unknown[] = value ?? [];
  const { def } = inspect(members[0] ?? schema);
  const length = Math.max(rows.length, def.type === "tuple" ? def.items.length : 0);

  return Array.from({ length }, (_, index) => {
    const child = childAmong(members, `${index}`);
    const row = value === null ? null : rows[index];
    return child ? getStartingValue(child, row, { parents, isAbsent }) : row;
  });
}

function startGroup(schema: $ZodType, value: unknown, around: Surroundings): unknown {
  const group: Record<string, unknown> = { ...(value as object) };
  if (value !== null) addDefaultTags(schema, group, around.fallback);
  const members = value === null ? membersOf(schema) : chooseMembers(schema, group);
  const ownKeys = new Set(members.flatMap(keysOf));
  const hasChosen = isPlainUnion(schema) && value != null;

  function startKey(key: string): unknown {
    const part = value === null ? null : getAt(group, [key]);
    // Beside data, another member's default would have a say in which member of a plain union it is.
    if (hasChosen && part == null && !ownKeys.has(key) && namesKey(schema, key)) {
      const other = childOf(schema, key)!;
      return fillsMissing(other)
        ? part
        : getStartingValue(other, null, { ...around, isAbsent: true });
    }
    const child = childAmong(members, key) ?? (part == null ? childOf(schema, key) : undefined);
    const fallback = getAt(around.fallback, [key]);
    return child ? getStartingValue(child, part, { ...around, fallback }) : part;
  }
  // Every member's keys are there from the start, so that showing one does not dirty the form.
  return fromKeys(new Set([...Object.keys(group), ...keysOf(schema)]), startKey);
}

/** Chooses the variant whose tag has a default, then any inside that one. */
function addDefaultTags(schema: $ZodType, group: Record<string, unknown>, fallback: unknown): void {
  for (const tag of inspect(schema).tags) {
    if (getAt(group, [tag]) !== undefined) continue;
    const defaults = membersOf(schema, group).map((member) => {
      const own = childOf(member, tag);
      return own && inspect(own).preset?.defaultValue;
    });
    const value = defaults.find((one) => one !== undefined) ?? getAt(fallback, [tag]);
    if (value !== undefined) group[tag] = value;
  }
}

function isInstance(value: unknown): value is Record<string, unknown> {
  if (value instanceof Date || value instanceof Blob) return false;
  return typeof value === "object" && value !== null && !isContainer(value);
}

/**
 * `readBlank` at every depth, so data that has no empty leaf reaches zod as it was given. It also drops
 * what belongs to the other members of a union.
 */
export function applyBlanks(schema: $ZodType, given: unknown, options?: BlankOptions): unknown {
  const value = readBlank(schema, given, options);
  if (!isContainer(value) || takesAnything(schema)) return value;
  if (isPlainUnion(schema) && !hasEmptyLeaf(value)) return value;
  const members = chooseMembers(schema, value);
  const others = listOtherFits(schema, value, members).map((member): Reading => [
    member,
    applyBlanks(member, withoutLeftOvers(schema, member, value), options),
  ]);
  if (Array.isArray(value)) return noteReadings(applyBlanksToRows(members, value, options), others);

  const entries: [string, unknown][] = [];
  for (const key of new Set([...members.flatMap(keysOf), ...Object.keys(value)])) {
    if (isLeftOver({ schema, members }, value, key)) continue;
    const child = childAmong(members, key);
    const part = child ? applyBlanks(child, getAt(value, [key]), options) : value[key];
    const isMissing = !hasOwn(value, key) && child?._zod.optin;
    if (part !== undefined || !child || !(isMissing || isOmittable(child)))
      entries.push([key, part]);
  }
  return noteReadings(Object.fromEntries(entries), others);
}

/** A union's value, less the keys that it has only for members other than this one. */
function withoutLeftOvers(
  schema: $ZodType,
  member: $ZodType,
  value: Record<string, unknown>,
): unknown {
  if (Array.isArray(value)) return value;
  const members = chooseMembers(member, value);
  return Object.fromEntries(
    Object.entries(value).filter(([key]) => !isLeftOver({ schema, members }, value, key)),
  );
}

function applyBlanksToRows(
  members: $ZodType[],
  rows: unknown[],
  options?: BlankOptions,
): unknown[] {
  const schemas = Array.from(rows, (_, index) => childAmong(members, `${index}`));
  const result = schemas.map((row, index) =>
    row ? applyBlanks(row, rows[index], options) : rows[index],
  );
  // A tuple's optional tail is left out, and not padded.
  if (members.some((member) => inspect(member).def.type === "tuple")) {
    while (result[result.length - 1] === undefined && schemas[result.length - 1]?._zod.optin)
      result.pop();
  }
  return result;
}

/** True for a key that the value has only because another member of its union names it. */
function isLeftOver(
  { schema, members }: { schema: $ZodType; members: $ZodType[] },
  value: Record<string, unknown>,
  key: string,
): boolean {
  if (members[0] === schema || members.some((member) => namesKey(member, key))) return false;
  if (!namesKey(schema, key)) return false;
  const owner = childOf(schema, key);
  if (isUnanswered(owner, value[key])) return true;
  // What was typed into another variant stays in the form, in case the user goes back to it.
  const variants = membersOf(schema, value);
  if (!variants.some((variant) => namesKey(variant, key))) return !variants.some(takesOtherKeys);
  return hasEmptyLeaf(value) && isDefault(owner, value[key]);
}

// An unticked box means `false`. But `false` is an answer, which would bring an optional group into
// the data though nobody has touched it. So boxes are settled last.

/** The keys of a form's unticked boxes, by the group that holds them. */
export type UntickedBoxes = Map<unknown, string[]>;

/**
 * Sets the unticked boxes in `value` to `false`, or to `null` in an optional group that is left out.
 * They start as `null` if nobody has answered, and as `false` if that was loaded or chosen.
 */
export function settleBoxes(schema: $ZodType, value: unknown, boxes: UntickedBoxes): void {
  if (!isContainer(value)) return;
  if (canBeLeftOut(schema) && isLeftOut(schema, value, boxes)) return setBoxes(value, boxes, null);
  // In a plain union, `false` could choose the member, so the member is chosen first.
  const members = isPlainUnion(schema) ? chooseMembers(schema, value) : undefined;
  const isOwn = (key: string): boolean => !members || !!childAmong(members, key);
  for (const key of boxes.get(value) ?? []) if (isOwn(key)) value[key] = false;

  for (const key of Object.keys(value)) {
    if (!isContainer(value[key]) || !isOwn(key)) continue;
    const child = members ? childAmong(members, key) : childOf(schema, key, value);
    if (child) settleBoxes(child, value[key], boxes);
    else setBoxes(value[key], boxes, false);
  }
}

function isLeftOut(schema: $ZodType, group: object, boxes: UntickedBoxes): boolean {
  if (!hasAnswer(schema, group)) return true;
  // Whoever has cleared the fields that a group needs means to remove it, whatever its boxes were.
  const rest = withoutBoxes(group, boxes);
  return !hasAnswer(schema, rest) && countMisfits(inspect(schema).core, group) >= 1;
}

function withoutBoxes(value: unknown, boxes: UntickedBoxes): unknown {
  if (!isContainer(value)) return value;
  const entries = Object.entries(value).filter(([key]) => !boxes.get(value)?.includes(key));
  return Object.fromEntries(entries.map(([key, part]) => [key, withoutBoxes(part, boxes)]));
}

function setBoxes(value: unknown, boxes: UntickedBoxes, blank: false | null): void {
  if (!isContainer(value)) return;
  for (const key of boxes.get(value) ?? []) value[key] = blank;
  for (const part of Object.values(value)) setBoxes(part, boxes, blank);
}

/** Notes a box that is not ticked. */
export function addBox(boxes: UntickedBoxes, group: unknown, key: string): void {
  remember(boxes, group, () => []).push(key);
}

/** Parses a form's values afresh with zod, under the blank rules and in the form's words. */
export async function parseValues<Schema extends $ZodType>(
  schema: Schema,
  values: unknown,
  options: Wording & BlankOptions = {},
): Promise<util.SafeParseResult<output<Schema>>> {
  const input = applyBlanks(schema, values, options);
  const error = createErrorMap(options, input);
  const result = await safeParseAsync(putBlanksFirst(schema, input), input, { error });
  dropClearedKeys(schema, { values, input, data: result.data });
  return result;
}

/** zod fills a cleared `.default(7).optional()` in again. This takes it back out of `data`. */
function dropClearedKeys(
  schema: $ZodType,
  { values, input, data }: Record<"values" | "input" | "data", unknown>,
): void {
  if (!isContainer(data) || !isContainer(values) || takesAnything(schema)) return;
  if (isPlainUnion(schema) && !hasEmptyLeaf(values)) return;
  const members = chooseMembers(schema, values);

  for (const [key, value] of Object.entries(values)) {
    const child = value !== undefined && childAmong(members, key);
    if (!child) continue;
    const parts = { values: value, input: getAt(input, [key]), data: getAt(data, [key]) };
    if (parts.input !== undefined) dropClearedKeys(child, parts);
    else if (child._zod.optout === "optional") {
      const isRefilled = hasAnswer(child, inspect(child).preset?.defaultValue);
      const isPadding = parts.data === undefined && !isOmittable(child);
      if (isRefilled || isPadding) Reflect.deleteProperty(data, key);
    }
  }
}

// A blank optional field is `undefined`, which JSON leaves out, and a server then keeps what it has.
// So a stored value that has been cleared is sent as a blank that JSON can carry. The form and a
// server action both do that here, after zod has had its say.

/** Puts `null`, "" or [] in the schema's `output` where these names have no value, and gives those. */
export function carryCleared(
  schema: $ZodType,
  values: unknown,
  output: unknown,
  names: string[],
): string[] {
  return names.filter((name) => {
    const place = findPlace({ schema, values, output }, parentOf(name));
    const key = keyOf(name);
    const child = place && childAmong(chooseMembers(place.schema, place.values), key);
    if (!child || !isPlainObject(place.output) || place.output[key] !== undefined) return false;

    const value = getAt(place.values, [key]);
    const blanks: unknown[] = inspect(child).blanks.includes(null) ? [null] : [];
    if (value != null && isEmptyLeaf(value)) blanks.push(value);
    // A transform might make 0 of "".
    const blank = blanks.find((one) => givesItself(child, one));
    if (blank !== undefined) place.output[key] = blank;
    return blank !== undefined;
  });
}

type Place = { schema: $ZodType; values: unknown; output: unknown };

/** The group at a name, unless a transform has made something else of it. */
function findPlace(whole: Place, name: string): Place | undefined {
  if (!name) return isIntact(whole) ? whole : undefined;
  const outer = findPlace(whole, parentOf(name));
  const key = keyOf(name);
  const schema = outer && childOf(outer.schema, key, outer.values);
  if (!schema) return undefined;
  const place = { schema, values: getAt(outer.values, [key]), output: getAt(outer.output, [key]) };
  return isIntact(place) ? place : undefined;
}

function isIntact({ schema, values, output }: Place): boolean {
  if (!hasLayer(schema, "pipe")) return true;
  if (!isPlainObject(values) || !isPlainObject(output)) return false;
  // A transform that passes the other fields on would have passed this one on too.
  return Object.keys(values).every(
    (key) => key in output || isEmptyLeaf(values[key]) || !childOf(schema, key, values),
  );
}

// zod gives a value to the first member of a union that takes it, and a coerced member takes a blank:
// `z.coerce.number().or(z.literal(""))` makes 0 of "". No input can prevent that, so for one parse
// such a union is swapped for a copy with its members in another order.

/** What each schema has become for each value, so far. A recursive union would ask again and again. */
type Copies = Map<unknown, Map<$ZodType, $ZodType>>;

/**
 * The schema, or a copy in which each union that is given a blank tries its blank members first, and
 * each whose value has other readings ends in `nextMember`.
 */
export function putBlanksFirst<Schema extends $ZodType>(
  schema: Schema,
  input: unknown,
  known: Copies = new Map(),
): Schema {
  const copies = remember(known, input, () => new Map());
  if (!copies.has(schema)) {
    // Noted first, so that a union that holds itself ends.
    copies.set(schema, schema);
    if ((hasEmptyLeaf(input) || hasReadings(input)) && !takesAnything(schema))
      copies.set(schema, reorder(schema, input, known));
  }
  return copies.get(schema) as Schema;
}

function reorder(schema: $ZodType, input: unknown, known: Copies): $ZodType {
  const def = defOf(schema);
  let isChanged = false;

  function visit(part: $ZodType, values = [input]): $ZodType {
    let result = part;
    for (const value of values) result = putBlanksFirst(result, value, known);
    isChanged ||= result !== part;
    return result;
  }
  const parts = visitParts(schema, input, visit);
  if (def.type === "union" && isEmptyLeaf(input)) {
    const blank = def.options.filter((option) => isBlankOption(inspect(option).core));
    const options = [...new Set([...blank, ...def.options])];
    if (options[0] !== def.options[0]) return copySchema(schema, { options });
  }
  if (
    def.type === "union" &&
    !def.discriminator &&
    hasReadings(input) &&
    !def.options.includes(nextMember)
  ) {
    const { options } = parts as typeof def;
    return copySchema(schema, { options: [...options, nextMember] });
  }
  if (!isChanged) return schema;
  // A lazy schema's definition also holds what its getter last gave.
  if (def.type === "lazy") return clone(schema, { type: "lazy", checks: def.checks, ...parts });
  return copySchema(schema, parts);
}

/** The parts of a definition, with each schema in them visited along with the values that it gets. */
function visitParts(
  schema: $ZodType,
  input: unknown,
  visit: (part: $ZodType, values?: unknown[]) => $ZodType,
): object {
  const def = defOf(schema);
  const visitKey = (part: $ZodType, key: PropertyKey): $ZodType =>
    visit(part, [getAt(input, [key])]);
  const items = isContainer(input) ? Object.values(input) : [];

  switch (def.type) {
    case "object":
      return {
        shape: fromKeys(keysOf(schema), (key) => visitKey(def.shape[key], key)),
        catchall: def.catchall && visit(def.catchall, items),
      };
    case "tuple":
      return { items: def.items.map(visitKey), rest: def.rest && visit(def.rest, items) };
    case "array":
      return { element: visit(def.element, items) };
    case "record":
      return { valueType: visit(def.valueType, items) };
    case "union":
      return { options: def.options.map((option) => visit(option)) };
    case "intersection":
      return { left: visit(def.left), right: visit(def.right) };
    case "pipe":
      return isPreprocessed(schema) ? { out: visit(def.out) } : { in: visit(def.in) };
  }
  const inner = innerOf(schema);
  const innerType = inner && visit(inner);
  return def.type === "lazy" ? { getter: () => innerType } : { innerType };
}

// The blanks of a plain union are read for the member that fits best, which is chosen without running
// the app's rules. If one of those then refuses, the next member has to get the blanks as it would have
// them. `applyBlanks` notes those readings here, and one more member at the end of the union tries them.

/** A member of a union, and a value with its blanks read for that member. */
type Reading = [member: $ZodType, input: unknown];

// A group that holds such a value is here too, with no readings of its own.
const readings = new WeakMap<object, Reading[]>();

/** Notes the other readings of a group, and gives the group. */
function noteReadings<Group extends object>(group: Group, others: Reading[] = []): Group {
  if (others.length > 0 || Object.values(group).some(hasReadings)) readings.set(group, others);
  return group;
}

/** True for a value that has other readings, or holds one that has. */
function hasReadings(value: unknown): boolean {
  return isContainer(value) && readings.has(value);
}

/** The last member of such a union. It takes a value if any of its other readings passes. */
const nextMember = new $ZodTransform({
  type: "transform",
  transform: (value, payload) => tryReadings(readings.get(value as object) ?? [], payload),
});

function tryReadings([reading, ...rest]: Reading[], payload: ParsePayload): unknown {
  // An issue that aborts leaves it to the union's own members to say what is wrong.
  if (!reading) return payload.issues.push({ code: "custom", input: payload.value });
  const take = ({ value, issues }: ParsePayload): unknown =>
    issues.length === 0 ? value : tryReadings(rest, payload);
  const result = reading[0]._zod.run({ value: reading[1], issues: [] }, { async: true });
  return result instanceof Promise ? result.then(take) : take(result);
}

import { get, type FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { convertValue } from "@/registry/formwork/lib/form/core/field-rules";
import { keepLoadedShape } from "@/registry/formwork/lib/form/core/loaded-shape";
import { toJson, type SecretHints } from "@/registry/formwork/lib/form/core/post-markers";
import {
  getValues,
  type FieldBehavior,
  type FormStore,
  type Scope,
} from "@/registry/formwork/lib/form/core/store";
import { addBox, settleBoxes, type UntickedBoxes } from "@/registry/formwork/lib/form/schema/boxes";
import { canBeLeftOut } from "@/registry/formwork/lib/form/schema/missing-values";
import {
  childOf,
  inspect,
  membersOf,
  takesAnything,
  takesOtherKeys,
  valuesOf,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { keyOf, nameIn } from "@/registry/formwork/lib/form/shared/names";
import type { PageEntry } from "@/registry/formwork/lib/form/shared/page-entry";
import { isSecretControl } from "@/registry/formwork/lib/form/shared/secret-controls";
import { isSecretText } from "@/registry/formwork/lib/form/shared/secret-names";
import {
  copyValue,
  getAt,
  isBlank,
  isContainer,
  isEmptyLeaf,
  isSameValue,
} from "@/registry/formwork/lib/form/shared/values";

// A browser posts only what its controls hold. So the server's HTML of a form with an action ends in
// one more entry, which says the rest. No effect runs on a server, so the fields leave their notes
// here as they render. Each call is behind `typeof window`, by which a bundler can drop this file.

/** A field in the server's HTML. */
export interface PageField {
  name: string;
  options: FieldBehavior & SecretHints;
  scope: Scope;
}

/** What has rendered so far. */
export interface PageNotes {
  fields: PageField[];
  /** The names of `register` and `Controller`. */
  registered: Set<string>;
  /** Set by conditions: gives the names that are hidden, and what that follows from. */
  judge?: () => { hidden: Set<string>; asked: PageEntry["asked"] };
}

const notesByStore = new WeakMap<FormStore, PageNotes>();

/** The notes of a form that a server is rendering. */
export function getPageNotes(store: FormStore): PageNotes {
  if (!notesByStore.has(store)) notesByStore.set(store, { fields: [], registered: new Set() });
  return notesByStore.get(store)!;
}

/** Notes the inputs that are no fields. Call it before the app takes `register` from the form. */
export function noteRegistered(store: FormStore): void {
  for (const owner of [store.form, store.form.control]) {
    const { register } = owner;
    owner.register = (name, options) => {
      getPageNotes(store).registered.add(name);
      return register(name, options);
    };
  }
}

/** The value of the `$page` entry. Without a schema, nothing says which values may go into a page. */
export function describePage(store: FormStore): string | undefined {
  const { fields, registered, judge } = getPageNotes(store);
  // A store may outlast a request.
  notesByStore.delete(store);
  if (!store.settings.schema) return undefined;
  const { hidden, asked = {} } = judge?.() ?? {};
  const shown = new Map(
    fields.filter(({ scope }) => !scope.hidden).map((field) => [field.name, field]),
  );
  const page: PageEntry = {
    values: {},
    withheld: [],
    unset: [],
    fixed: [],
    stored: [],
    texts: {},
    asked,
  };

  function visit(schema: $ZodType, value: unknown, name: string): unknown {
    const field = shown.get(name);
    const options = field?.options ?? {};
    const saved: unknown = get(store.record.saved, name);
    if (canBeCleared(schema, saved, options)) page.stored.push(name);
    if (hidden?.has(name)) {
      page.fixed.push(name);
      return null;
    }
    // A secret in a row does not come back with a refused post, so what is stored counts too.
    if ((field ? [value] : [value, saved]).some((one) => isWithheld(schema, name, one, options))) {
      page.withheld.push(name);
      return undefined;
    }
    if (value === undefined && !field) page.unset.push(name);
    if (options.readOnly && !options.computed && !options.group) page.fixed.push(name);
    const isStored = !isBlank(value) && isSameValue(value, saved) && !options.validate?.(value);
    if (options.format && isStored) page.texts[name] = options.format(value);
    // Such a control has no marker, so all that says that it was emptied is that it posts nothing.
    if (!field && registered.has(name) && (value === true || Array.isArray(value)))
      return value === true ? false : [];

    const own = field ? convertValue(store, field, value) : value;
    const parts = own instanceof Set ? [...own] : own;
    if (!isContainer(parts)) return parts;
    const entries = Object.entries(parts).flatMap(([key, part]) => {
      const child = getPartSchema(schema, key, parts);
      if (child) return [[key, visit(child, part, nameIn(name, key))]];
      // The handler would get it, but even its name stays out of the page.
      if (!isBlank(part) && membersOf(schema, parts).some(takesOtherKeys))
        page.withheld.push(nameIn(name, "*"));
      return [];
    });
    return Array.isArray(parts) ? entries.map(([, part]) => part) : Object.fromEntries(entries);
  }

  const values = keepLoadedShape(store, withBoxes(store, [...shown.values()]));
  page.values = visit(store.settings.schema, values, "");
  return toJson(page);
}

/** The values, in which a box that is not ticked means what it does in `applyFieldRules`. */
function withBoxes(store: FormStore, fields: PageField[]): FieldValues {
  const values = copyValue(getValues(store));
  const boxes: UntickedBoxes = new Map();
  for (const { name, options } of fields) {
    if (options.blank === false && !get(values, name))
      addBox(boxes, getAt(values, name.split(".").slice(0, -1)), keyOf(name));
  }
  settleBoxes(store.settings.schema!, values, boxes);
  return values;
}

function getPartSchema(schema: $ZodType, key: string, group: unknown): $ZodType | undefined {
  const { def } = inspect(schema);
  if (takesAnything(schema)) return schema;
  return def.type === "set" ? def.valueType : childOf(schema, key, group);
}

/** As in `listCleared`, "" is for text. For a choice it would be an id that nothing has. */
function canBeCleared(
  schema: $ZodType,
  saved: unknown,
  { offered, freeText }: FieldBehavior,
): boolean {
  // A blank tuple has all its places.
  if (isBlank(saved) || [saved].flat().every(isEmptyLeaf)) return false;
  const isChoice = offered && !freeText && !Array.isArray(saved);
  return isChoice ? inspect(schema).blanks.includes(null) : canBeLeftOut(schema);
}

/** True for a secret, and for a value that JSON cannot carry, such as a file. */
function isWithheld(
  schema: $ZodType,
  name: string,
  value: unknown,
  options: PageField["options"],
): boolean {
  if (isBlank(value) || typeof value === "boolean") return false;
  if (options.secret || isSecretControl(options.type, options.autoComplete)) return true;
  if (isContainer(value) || value instanceof Set) return false;
  if (typeof value === "object" && !(value instanceof Date)) return true;
  // A choice is no secret, and a long id may look like a card's number by chance.
  if (valuesOf(schema).includes(value)) return false;
  return isSecretText(name, /(^|\.)_?id$|Id$/.test(name) ? "" : `${value}`, {});
}

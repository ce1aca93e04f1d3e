import { globalRegistry, type $ZodType } from "zod/v4/core";

import { childOf, inspect, keysOf, membersOf } from "@/registry/formwork/lib/form/engine/schema";
import { keyOf, nameIn } from "@/registry/formwork/lib/form/engine/values";
import type { Option, OptionValue } from "@/registry/formwork/lib/form/fields/options";
import { choicesOf } from "@/registry/formwork/lib/form/formats/limits";
import type { PathsOf } from "@/registry/formwork/lib/form/paths";

// What `AutoForm` makes of a schema: the kind of field that edits each part, its label and options, and
// the override that applies to it. It also finds the parts that no field edits.

/** What `AutoForm` reads from a schema's `.meta()`. */
interface FieldMeta {
  /** The label. `label` is read too, and wins. Default: the key, as words. */
  title?: string;
  /** The hint under the control. */
  description?: string;
  /** What a control shows while it is empty. */
  placeholder?: string;
  /** A field to use in place of the usual one, such as "textarea". */
  field?: string;
  /** For `field: "money"`: an ISO 4217 code, such as "EUR". */
  currency?: string;
}

/** A schema's metadata. What an outer wrapper says wins. */
export function metaOf(schema: $ZodType): FieldMeta {
  const metas = inspect(schema).layers.map((layer) => globalRegistry.get(layer));
  const text = (key: string): string | undefined =>
    metas.map((meta) => meta?.[key]).find((value) => typeof value === "string");
  return {
    title: text("label") ?? text("title"),
    description: text("description"),
    placeholder: text("placeholder"),
    field: text("field"),
    currency: text("currency"),
  };
}

/** The kind of field that edits a schema's value, if any does. */
export function fieldKindOf(schema: $ZodType, key = ""): string | undefined {
  const { def, format = "" } = inspect(schema);
  const members = membersOf(schema).map(inspect);
  const isMadeOf = (...types: string[]): boolean =>
    members.every(({ def }) => types.includes(def.type));
  const { field } = metaOf(schema);
  if (field) return field;

  if (def.discriminator || def.type === "object" || def.type === "tuple") return "group";
  if (def.type === "intersection") {
    if (isMadeOf("object")) return "group";
    if (isMadeOf("string")) return "text";
    return isMadeOf("number") ? "number" : undefined;
  }
  if (isMadeOf("enum", "literal", "null", "undefined")) {
    const values = choicesOf(schema);
    if (!values.length) return undefined;
    return values.every((value) => value === true) ? "checkbox" : "native-select";
  }
  if (def.type === "array") return listKindOf(def.element);
  if (def.type === "record") {
    const isPlain = ["string", "number"].includes(inspect(def.valueType).def.type);
    return isPlain && inspect(def.keyType).def.type === "string" ? "key-value" : undefined;
  }
  if (def.type === "string" || def.type === "template_literal") {
    if (["date", "time", "datetime"].includes(format)) return format;
    return /password$/i.test(key) ? "password" : "text";
  }
  if (def.type === "boolean") return "checkbox";
  if (def.type === "number" || def.type === "date" || def.type === "file") return def.type;
}

/** A list of options or of files has one field for all of it. Any other has a row for each item. */
function listKindOf(item: $ZodType): string {
  if (metaOf(item).field || inspect(item).def.type === "array") return "array";
  const kind = fieldKindOf(item);
  if (kind === "native-select") return "checkbox-group";
  return kind === "file" ? "file" : "array";
}

/** The keys of a group, or the indexes of a tuple. */
export function partsOf(schema: $ZodType): string[] {
  const { def } = inspect(schema);
  return def.type === "tuple" ? Object.keys(def.items) : keysOf(schema);
}

/** A schema's values as options, or with `tag` a union's variants. A constant's title is its label. */
export function optionsFrom(schema: $ZodType, tag?: string): Option[] {
  const options = new Map<unknown, Option>();
  const members = membersOf(schema);
  for (const member of members) {
    const constant = tag ? childOf(member, tag)! : member;
    const values = choicesOf(constant) as OptionValue[];
    const hasTitle = values.length === 1 && members.length > 1;
    const title = hasTitle ? (metaOf(member).title ?? metaOf(constant).title) : undefined;
    for (const value of values) options.set(value, title ? { value, label: title } : value);
  }
  const plain = [...options.values()].filter((option) => typeof option === "string");
  const labelOf = createValueLabeller(plain);
  return [...options.values()].map((option) =>
    typeof option === "string" && option ? { value: option, label: labelOf(option) } : option,
  );
}

// Overrides, and the parts that need one.

type AnyRow<Path> = Path extends `${infer Key}.${infer Rest}`
  ? `${AnyRow<Key>}.${AnyRow<Rest>}`
  : Path extends `${number}`
    ? "*"
    : Path & string;

/** A dotted name. In it, `*` is any row, and a leading `**` is any depth. */
export type PathPattern<Values> = unknown extends Values
  ? string
  : PathsOf<Values> | AnyRow<PathsOf<Values>> | `**.${string}`;

/** The entry whose pattern fits a name. The most exact one wins. */
export function overrideFor<Entry>(
  overrides: Partial<Record<string, Entry>>,
  name: string,
): Entry | undefined {
  const keys = name.split(".");
  const fits = (pattern: string): boolean => {
    const parts = pattern.replace(/^\*\*\./, "").split(".");
    const end = pattern.startsWith("**") ? keys.slice(-parts.length) : keys;
    return (
      parts.length === end.length &&
      parts.every((part, index) => part === "*" || part === end[index])
    );
  };
  // Each key that a pattern does not spell out counts against it, and `**` more than all of them.
  const vagueness = (pattern: string): number => {
    const spelled = pattern.split(".").filter((part) => !part.startsWith("*"));
    return keys.length - spelled.length + (pattern.startsWith("**") ? keys.length + 1 : 0);
  };
  const [best] = Object.keys(overrides)
    .filter(fits)
    .sort((a, b) => vagueness(a) - vagueness(b));
  return best === undefined ? undefined : overrides[best];
}

/** The error for a schema that no field edits. */
export function noFieldError(schema: $ZodType, name: string): Error {
  const kind = fieldKindOf(schema);
  const what = kind
    ? `its meta asks for a "${kind}" field`
    : `its type is ${inspect(schema).def.type}`;
  return new Error(
    `AutoForm cannot render "${name}": ${what}. Give it a field with ` +
      `overrides={{ "${name}": (props) => <YourField {...props} /> }}, or null to leave it out.`,
  );
}

/**
 * Throws for a part that no field edits, even in a row or variant that is not on the page yet:
 * found later, it would take the form down while someone is filling it in.
 */
export function assertRenderable(
  schema: $ZodType,
  name: string,
  isHandled: (name: string, kind: string | undefined) => boolean,
  visits = new Map<$ZodType, number>(),
): void {
  const kind = fieldKindOf(schema, keyOf(name));
  if (name && isHandled(name, kind)) return;
  const isList = kind === "array" || (kind === "table" && inspect(schema).def.type === "array");
  if (kind !== "group" && !isList) throw noFieldError(schema, name);

  // Twice round a recursive schema finds an override that covers only its first level.
  const { core } = inspect(schema);
  visits.set(core, (visits.get(core) ?? 0) + 1);
  if (visits.get(core)! > 2 || name.split(".").length > 8) return;
  if (isList) return assertRenderable(childOf(schema, "0")!, `${name}.*`, isHandled, visits);
  for (const member of membersOf(schema)) {
    for (const key of partsOf(member)) {
      if (/[.[\]"']/.test(key))
        throw new Error(
          `AutoForm cannot render "${nameIn(name, key)}": react-hook-form reads the key "${key}" as a path. Rename it.`,
        );
      assertRenderable(childOf(member, key)!, nameIn(name, key), isHandled, visits);
    }
  }
}

// Labels.

const acronyms = new Set(
  "api css csv dns eur faq gbp html http https iban id ip isbn json pdf sku sms sql ssl sso uri url usd uuid vat xml".split(
    " ",
  ),
);

/** A key as a label: "firstName" and "first_name" give "First name", and "homeUrl" "Home URL". */
export function toWords(key: string): string {
  return key
    .replace(/(\p{Ll})(?=[\p{Lu}\d])|(\p{Lu})(?=\p{Lu}\p{Ll}{2})|[_-]+/gu, "$1$2 ")
    .trim()
    .replace(/ \p{Lu}\p{Ll}/gu, (start) => start.toLowerCase())
    .replace(/\S+/g, (word) => (acronyms.has(word.toLowerCase()) ? word.toUpperCase() : word))
    .replace(/^./u, (first) => first.toUpperCase());
}

/**
 * Gives the labels of an enum's values. Those written as identifiers, such as "in_progress" or
 * "IN_PROGRESS", become words. Codes such as "kg" or "pt-br", and what is text already, stay.
 */
export function createValueLabeller(values: string[]): (value: string) => string {
  const areCodes = values.every((value) => /^[a-z]{1,2}([_-][a-z]{2})?$/i.test(value));
  const areConstants = values.some((value) => /^[A-Z]+_[A-Z_]+$/.test(value));
  return (value) => {
    if (areCodes) return value;
    if (areConstants && /^[A-Z\d_]+$/.test(value)) return toWords(value.toLowerCase());
    return /^[a-z]{2,}([_-][a-z]+|_\d+|[A-Z][a-z]+)*$/.test(value) ? toWords(value) : value;
  };
}

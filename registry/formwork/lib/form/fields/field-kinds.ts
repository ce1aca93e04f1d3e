import { globalRegistry, type $ZodType } from "zod/v4/core";

import { childOf, inspect, keysOf, membersOf } from "@/registry/formwork/lib/form/engine/schema";
import { createValueLabeller } from "@/registry/formwork/lib/form/fields/labels";
import type { Option, OptionValue } from "@/registry/formwork/lib/form/fields/options";
import { choicesOf } from "@/registry/formwork/lib/form/formats/limits";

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

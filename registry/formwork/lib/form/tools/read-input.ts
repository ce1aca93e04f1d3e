import type { $ZodType } from "zod/v4/core";

import { childOf, inspect } from "@/registry/formwork/lib/form/engine/schema";
import { choicesOf } from "@/registry/formwork/lib/form/formats/limits";

/** A native control. */
export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** Stands for text such as "10-20", which a number or a date input gives as "". Schemas refuse it. */
export const UNREADABLE = Infinity;

/** The value that a native control gives a field with this schema, which now holds `held`. */
export function readInput(control: Control, schema: $ZodType | undefined, held: unknown): unknown {
  const { type, value, checked, files, multiple } = control as HTMLInputElement;
  const isList = Array.isArray(held);
  const item = schema && isList ? childOf(schema, "0") : schema;
  const read = (text: string): unknown => readText(text, item, type);

  if (control.validity?.badInput) return UNREADABLE;
  if (type === "file") return multiple ? [...files!] : (files![0] ?? null);
  if (type === "select-multiple")
    return [...(control as HTMLSelectElement).selectedOptions].map((option) => read(option.value));
  if (type !== "checkbox") return read(value);
  if (!isList) return checked;
  const others = held.filter((other) => other !== read(value));
  return checked ? [...others, read(value)] : others;
}

function readText(text: string, schema: $ZodType | undefined, type: string): unknown {
  if (!schema || !text) return text;
  const kind = inspect(schema).def.type;
  // Any other text is kept, or the "." of "1." would vanish as it is typed.
  if (kind === "number") return type === "number" || `${+text}` === text ? finite(text) : text;
  const choices = kind === "boolean" ? [true, false] : choicesOf(schema);
  return choices.find((choice) => `${choice}` === text) ?? text;
}

function finite(text: string): number | string {
  return Number.isFinite(+text) ? +text : text;
}

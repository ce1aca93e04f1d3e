import { set, type FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import { getSchema, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { inspect, valuesOf } from "@/registry/formwork/lib/form/schema/schema-walker";
import { readTick } from "@/registry/formwork/lib/form/shared/ticks";
import { copyValue } from "@/registry/formwork/lib/form/shared/values";

// A browser posts a plain `<input type="hidden">`, and the name and value of the pressed button.
// No field holds those, so they are added here, wherever the schema has their name.

/** Notes a form's hidden inputs and its button: the one pressed, or else the one that Enter would. */
export function findExtraInputs(
  store: FormStore,
  form: HTMLFormElement,
  submitter?: HTMLElement | null,
): void {
  const controls = [...form.elements] as HTMLInputElement[];
  const button =
    submitter === undefined ? controls.find(({ type }) => type === "submit") : submitter;
  // A name that starts with "$" is a field's marker, or React's.
  store.extraInputs = controls.filter(
    (control) => (control.type === "hidden" || control === button) && /^[^$]/.test(control.name),
  );
}

/** The values, with those of the extra inputs. A registered name has a value already. */
export function addExtraValues(
  store: FormStore,
  values: FieldValues,
  extras: HTMLInputElement[] = [],
): FieldValues {
  const added = new Map<string, unknown>();
  for (const input of extras) {
    // A button may well be disabled, or gone, once it has been pressed.
    if (input.type === "hidden" && (input.matches(":disabled") || !input.isConnected)) continue;
    const name = input.name.replace(/\[(\w+)\]/g, ".$1").replace("[]", "");
    if (findField(store, name) || store.registeredNames.includes(name)) continue;
    const schema = getSchema(store, name);
    if (!schema) continue;

    const { def } = inspect(schema);
    if (def.type === "array") {
      const earlier = (added.get(name) ?? []) as unknown[];
      added.set(name, [...earlier, readText(def.element, input.value)]);
    } else added.set(name, readText(schema, input.value));
  }

  const copy = added.size > 0 ? copyValue(values) : values;
  for (const [name, value] of added) set(copy, name, value);
  return copy;
}

/** Text as the kind of value that a schema takes. The schema refuses what cannot be read. */
function readText(schema: $ZodType, text: string): unknown {
  const { type } = inspect(schema).def;
  if (!text.trim()) return text;
  if (type === "number") return Number.isNaN(+text) ? text : +text;
  if (type === "date") return new Date(text);
  if (type === "bigint" && /^-?\d+$/.test(text)) return BigInt(text);
  if (type === "boolean") return readTick(text) ?? text;
  return valuesOf(schema).find((choice) => `${choice}` === text) ?? text;
}

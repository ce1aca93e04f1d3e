import { showValue, writeControl } from "@/registry/formwork/lib/form/core/field-control";
import { updateFieldRules } from "@/registry/formwork/lib/form/core/field-rules";
import { countGestures } from "@/registry/formwork/lib/form/core/pointer";
import {
  getSchema,
  getValue,
  type Change,
  type FieldRecord,
  type FormEvent,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import { keyOf, overlaps, parentOf } from "@/registry/formwork/lib/form/shared/names";

// Whatever happens to a form becomes one event. The fields that it concerns catch up first, and then
// the listeners hear of it: the follow-up, the tools, and components that select from the store.

/** Sends an event. */
export function emit(store: FormStore, event: FormEvent): void {
  store.revision++;
  if (event.type === "change") {
    store.changeCount++;
    store.changedAtGesture = countGestures();
    store.followRows?.(event);
  }

  if (event.type === "change" || event.type === "state") {
    for (const name of getConcernedNames(store, event.name ?? "")) {
      for (const field of store.fields.get(name) ?? []) {
        if (event.type === "change") updateField(store, field, event);
        field.listener?.();
      }
    }
  }
  for (const listener of store.listeners) listener(event);
  for (const listener of store.record.listeners) listener(event);
}

function updateField(store: FormStore, field: FieldRecord, { cause }: Change): void {
  const value = getValue(store, field.name);
  updateFieldRules(store, field);
  // react-hook-form's `reset` may call the DOM's, which React does not see. Unless the control is
  // written to as well, React takes the next edit for no change and drops it.
  if (cause === "reset") writeControl(field, value);
  else showValue(field, value);
}

/** The names of the fields at, around and inside a name. */
function getConcernedNames(store: FormStore, name: string): string[] {
  if (name === "root" && getValue(store, name) === undefined) return [];
  // Choosing a union's variant changes the schema of the fields beside the choice.
  const parent = name ? getSchema(store, parentOf(name)) : undefined;
  const isVariantTag = parent && inspect(parent).tags.includes(keyOf(name));
  const target = isVariantTag ? parentOf(name) : name;

  if (!target || typeof (getValue(store, target) ?? {}) === "object")
    return [...store.fields.keys()].filter((other) => overlaps(other, target));

  // Text, numbers and booleans hold no fields, which spares a keystroke the search.
  const names: string[] = [];
  for (let at = target; at; at = parentOf(at)) names.push(at);
  return names;
}

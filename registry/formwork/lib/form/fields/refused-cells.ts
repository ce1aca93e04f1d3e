import type { FieldRecord, FormStore } from "@/registry/formwork/lib/form/core/store";
import { getAt } from "@/registry/formwork/lib/form/shared/values";

// Pasted text that is no option, no tick or no date stays in its cell, and a loose schema would take it.
// So the form remembers such texts by column, which outlasts an undo, a closed tab and a row that moves.

const refusalsByStore = new WeakMap<FormStore, Map<string, string>>();

/** Makes a text an error in a field's column, until the form is reset. */
export function noteRefusal(
  store: FormStore,
  field: FieldRecord,
  text: string,
  message: string,
): void {
  if (!refusalsByStore.has(store)) {
    const refusals = new Map<string, string>();
    refusalsByStore.set(store, refusals);
    store.checkPasted = (field, value) =>
      typeof value === "string" && !isOffered(field, value)
        ? refusals.get(toKey(field, value))
        : undefined;
    store.subscribe((event) => {
      if (event.type === "change" && !event.name && event.discardsEdits) refusals.clear();
    });
  }
  refusalsByStore.get(store)!.set(toKey(field, text), message);
}

function toKey({ name }: FieldRecord, text: string): string {
  return `${name.replace(/\.\d+(?=\.|$)/g, ".*")} ${text}`;
}

/** Another row may have other options. */
function isOffered({ options }: FieldRecord, value: string): boolean {
  return !!options.offered?.some((option) => (getAt(option, ["value"]) ?? option) === value);
}

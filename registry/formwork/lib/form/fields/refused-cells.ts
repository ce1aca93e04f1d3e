import {
  getFeature,
  type Feature,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { getAt, toColumn } from "@/registry/formwork/lib/form/engine/values";

// Pasted text that is no option, no tick or no date stays in its cell, and a loose schema would take it.
// So the record keeps such texts by column, which outlasts an undo, a closed tab, a row that moves and,
// in a draft, a reload.

/** Has a form's fields refuse those texts. Call it while a table renders, before its cells do. */
export function followRefusals(store: FormStore): void {
  getFeature(store, createRefusals);
}

function createRefusals(store: FormStore): Feature {
  store.subscribe((event) => {
    if (event.type === "change" && !event.name && event.discardsEdits)
      store.record.refusedTexts?.clear();
  });
  return {
    checkField(field, value) {
      const { refusedTexts } = store.record;
      if (!refusedTexts || typeof value !== "string" || isOffered(field, value)) return undefined;
      return refusedTexts.get(value)?.[toColumn(field.name)];
    },
  };
}

/** Makes a text an error in a field's column, until the form is reset. */
export function noteRefusal(
  store: FormStore,
  field: FieldRecord,
  text: string,
  message: string,
): void {
  const texts = (store.record.refusedTexts ??= new Map());
  texts.set(text, { ...texts.get(text), [toColumn(field.name)]: message });
}

/** Another row may have other options. */
function isOffered({ options }: FieldRecord, value: string): boolean {
  return !!options.offered?.some((option) => (getAt(option, ["value"]) ?? option) === value);
}

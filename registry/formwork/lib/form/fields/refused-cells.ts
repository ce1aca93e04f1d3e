import {
  getValues,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { getAt } from "@/registry/formwork/lib/form/shared/values";

// Pasted text that is no option, no tick or no date stays in its cell, and a loose schema would take it.
// So the form remembers such texts by column, which outlasts an undo, a closed tab and a row that moves.

/** A text that is an error in a column, such as "items.*.size". It is plain JSON, for a draft to keep. */
export interface RefusedCell {
  column: string;
  text: string;
  message: string;
}

const refusalsByStore = new WeakMap<FormStore, Map<string, RefusedCell>>();

/** Makes a text an error in a field's column, until the form is reset. */
export function noteRefusal(
  store: FormStore,
  field: FieldRecord,
  text: string,
  message: string,
): void {
  addRefusal(store, { column: toColumn(field), text, message });
}

/** The refused texts that are among some values, such as those that a draft is about to store. */
export function listRefusedCells(store: FormStore, values: unknown): RefusedCell[] {
  return [...(refusalsByStore.get(store)?.values() ?? [])].filter((cell) => holds(values, cell));
}

/** Takes back what `listRefusedCells` gave. Call it before the values are written. */
export function restoreRefusedCells(store: FormStore, stored: unknown): void {
  for (const cell of Array.isArray(stored) ? stored : []) {
    const [column, text, message] = ["column", "text", "message"].map((key) => getAt(cell, [key]));
    if (typeof column === "string" && typeof text === "string" && typeof message === "string")
      addRefusal(store, { column, text, message });
  }
}

function addRefusal(store: FormStore, cell: RefusedCell): void {
  if (!refusalsByStore.has(store)) {
    const refusals = new Map<string, RefusedCell>();
    refusalsByStore.set(store, refusals);
    store.checkPasted = (field, value) =>
      typeof value === "string" && !isOffered(field, value)
        ? refusals.get(`${toColumn(field)} ${value}`)?.message
        : undefined;
    store.subscribe((event) => {
      if (event.type !== "change" || event.name || !event.discardsEdits) return;
      // A draft may have been laid over the new data already.
      for (const [key, refused] of refusals)
        if (!holds(getValues(store), refused) || holds(store.saved, refused)) refusals.delete(key);
    });
  }
  refusalsByStore.get(store)!.set(`${cell.column} ${cell.text}`, cell);
}

function toColumn({ name }: FieldRecord): string {
  return name.replace(/\.\d+(?=\.|$)/g, ".*");
}

/** True if any row has that text in that column. */
function holds(values: unknown, { column, text }: RefusedCell): boolean {
  let found = [values];
  for (const key of column.split("."))
    found = found.flatMap((part) => (key === "*" ? part : [getAt(part, [key])]));
  return found.includes(text);
}

/** Another row may have other options. */
function isOffered({ options }: FieldRecord, value: string): boolean {
  return !!options.offered?.some((option) => (getAt(option, ["value"]) ?? option) === value);
}

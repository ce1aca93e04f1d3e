import {
  getSchema,
  getStartingValue,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  copyValue,
  findKeyName,
  getAt,
  getKey,
  isPlainObject,
  nameIn,
  toColumn,
} from "@/registry/formwork/lib/form/engine/values";
import { getRows } from "@/registry/formwork/lib/form/fields/rows";

// A copy of a stored row is a new row, and so are the rows of the lists inside it. With the old keys,
// a server would write the copy over the original. A key that points to another record has to stay.

/** What a column has: a list's or a group's field, a control that edits it, or one that only holds it. */
type Use = "group" | "edited" | "held";

interface Copying {
  store: FormStore;
  /** By column, because a row that is folded shut has no controls of its own. */
  uses: Map<string, Use>;
}

/** A copy of a list's row, for adding to it. It takes the key of `newRow`, if no row has that. */
export function copyRow(store: FormStore, name: string, index: number, newRow?: unknown): unknown {
  const rows = getRows(store, name);
  const { rowKey } = store.settings;
  const offered = getKey(newRow, rowKey);
  const isFree = offered === undefined || !rows.some((row) => getKey(row, rowKey) === offered);
  const copying = { store, uses: findUses(store) };
  return renewRow(
    copying,
    nameIn(name, index),
    copyWhole(rows[index]),
    isFree ? newRow : undefined,
  );
}

/** Takes the keys out of a row that is a copy already. `name` is the original's. */
function renewRow(copying: Copying, name: string, row: unknown, newRow?: unknown): unknown {
  const { store, uses } = copying;
  const keyName = findKeyName(row, store.settings.rowKey);
  if (isChosenWhole(copying, name)) return row;
  renewLists(copying, name, row, false);
  if (!keyName || !isPlainObject(row)) return row;

  const use = uses.get(toColumn(nameIn(name, keyName)));
  if (use === "edited") return row;
  const schema = getSchema(store, nameIn(name, keyName));
  const given = copyValue(getAt(newRow, [keyName]));
  if (schema) row[keyName] = getStartingValue(schema, given);
  // A control with no value would take the default value of the row that used to be at its index.
  else if (given !== undefined || use) row[keyName] = given ?? null;
  else delete row[keyName];
  return row;
}

/** In another record, such as a row's `product`, only the lists that the form edits are the row's own. */
function renewLists(copying: Copying, name: string, value: unknown, isInOther: boolean): void {
  if (isChosenWhole(copying, name)) return;
  if (Array.isArray(value)) {
    if (isInOther && copying.uses.get(toColumn(name)) !== "group") return;
    for (const [index, row] of value.entries()) renewRow(copying, nameIn(name, index), row);
  } else if (isPlainObject(value)) {
    for (const [key, part] of Object.entries(value)) {
      const isOther = isInOther || !!getKey(part, copying.store.settings.rowKey);
      renewLists(copying, nameIn(name, key), part, isOther);
    }
  }
}

/** True for a value that one control holds, as a picker holds the records that were chosen. */
function isChosenWhole({ uses }: Copying, name: string): boolean {
  return (uses.get(toColumn(name)) ?? "group") !== "group";
}

function findUses(store: FormStore): Map<string, Use> {
  const uses = new Map<string, Use>();
  function note(name: string, use: Use): void {
    if (uses.get(toColumn(name)) !== "edited") uses.set(toColumn(name), use);
  }
  for (const input of document.querySelectorAll<HTMLInputElement>("[name*='.']")) {
    if (!store.fields.has(input.name))
      note(input.name, input.matches("[type=hidden], [readonly], [disabled]") ? "held" : "edited");
  }
  for (const [name, named] of store.fields) for (const field of named) note(name, getUse(field));
  return uses;
}

function getUse({ options, element }: FieldRecord): Use {
  if (options.group) return "group";
  const isLocked =
    options.readOnly || options.computed || element?.matches?.("[type=hidden], [disabled]");
  return isLocked ? "held" : "edited";
}

/** Unlike `copyValue`, it copies a Date too, which can be changed in place. */
function copyWhole(value: unknown): unknown {
  if (value instanceof Date) return new Date(value);
  if (Array.isArray(value)) return value.map(copyWhole);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyWhole(part)]));
}

import { get } from "react-hook-form";

import type { Timing } from "@/registry/formwork/lib/form/core/error-updates";
import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import {
  carry,
  rowsAt,
  sparingRows,
  traceRows,
  type Origins,
} from "@/registry/formwork/lib/form/fields/rows";
import { isSameValue } from "@/registry/formwork/lib/form/shared/values";

/** Gives the rows of one list their identity. Its name changes when a row around it moves. */
export interface RowList {
  /** A key for each row. The result is the same array until rows come, go or move. */
  keys: (name: string) => number[];
  /** Follows changes from elsewhere, and calls `listener` on any, until the result is called. */
  follow: (name: string, listener: () => void) => () => void;
  /** Sets the rows, and says whether the form took them. */
  change: (name: string, rows: unknown[], origins: Origins) => boolean;
}

/** What the components that show or change one list have to agree on. */
interface Shared {
  /** The change under way. */
  plan?: { name: string; rows: unknown[]; origins: Origins };
  /** The lists whose errors and touched state are already in place. */
  carried: WeakSet<unknown[]>;
  /** react-hook-form's own record, which it offers no way to rearrange. */
  touched?: object;
}

const shares = new WeakMap<FormStore, Shared>();

function shareOf(store: FormStore): Shared {
  if (!shares.has(store)) shares.set(store, { carried: new WeakSet() });
  return shares.get(store)!;
}

/** Makes a row list. */
export function createRowList(store: FormStore): RowList {
  const { form } = store;
  const shared = shareOf(store);
  // react-hook-form edits a list in place, and replaces it when it is set as a whole.
  let known: unknown[] = [];
  let keys: number[] = [];
  let count = 0;

  function catchUp(name: string): Origins | undefined {
    const rows = rowsAt(store, name);
    if (rows === known && rows.length === keys.length) return;
    const { plan } = shared;
    const isPlanned = plan?.name === name && isSameValue(plan.rows, rows);
    const origins = isPlanned ? plan.origins : traceRows(store, name, known);
    const next = origins.map((origin) => keys[origin] ?? count++);
    if (!isSameValue(next, keys)) keys = next;
    known = rows;
    return origins;
  }

  function carryState(name: string): void {
    const origins = catchUp(name);
    if (!origins || shared.carried.has(known)) return;
    if (known.length) shared.carried.add(known);
    carry(get(shared.touched, name), origins);
    // Clearing a row that is not there tells everyone, and drops a list of errors that is now empty.
    if (carry(form.getErrors(name), origins)) form.clearErrors(`${name}.${origins.length}`);
  }

  return {
    keys(name) {
      catchUp(name);
      return keys;
    },

    follow(name, listener) {
      const stopTouched = form.subscribe({
        formState: { touchedFields: true },
        callback: ({ touchedFields }) => (shared.touched = touchedFields),
      });
      const stopValues = store.subscribe((event, changed) => {
        if (event !== "values") return;
        if (changed === name) carryState(name);
        // After a change around the list, this may be its name no more: only a render can tell.
        const rows = rowsAt(store, name);
        if (changed === name || rows !== known || rows.length !== keys.length) listener();
      });
      return () => {
        stopTouched();
        stopValues();
      };
    },

    change(name, rows, origins) {
      const before = rowsAt(store, name);
      catchUp(name);
      shared.plan = { name, rows, origins };
      try {
        sparingRows(store, name, origins, () => form.setValue(name, rows, { shouldDirty: true }));
        const isTaken = isSameValue(rowsAt(store, name), rows);
        const isReplaced = rowsAt(store, name) !== before;
        // A middleware altered the rows, so the fields that were spared may be staying after all.
        if (!isTaken && isReplaced) store.emit("values", name);
        // Rows that are alike changed places, which to react-hook-form is no change.
        if (isTaken && isSameValue(before, rows)) store.emit("values", name);
        if (isReplaced) revalidate(store, name);
        return isReplaced;
      } finally {
        shared.plan = undefined;
      }
    },
  };
}

/** Checks the list's own rules, when the form's mode asks for that on a change. */
function revalidate({ form, settings, state }: FormStore, name: string): void {
  const { mode, reValidateMode = "onChange" } = settings as Timing;
  const timing = state.isSubmitted ? reValidateMode : mode;
  if (timing === "onChange" || timing === "all")
    void form.trigger(settings.schema ? `${name}.root` : name);
}

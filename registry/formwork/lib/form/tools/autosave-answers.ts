import { get, set, type FieldValues } from "react-hook-form";

import { write, writeSilently } from "@/registry/formwork/lib/form/core/connection";
import { refreshDirtyState, setDefaultValues } from "@/registry/formwork/lib/form/core/dirty-state";
import { setAllValues } from "@/registry/formwork/lib/form/core/load-data";
import { mergeValues } from "@/registry/formwork/lib/form/core/merge";
import { toJson } from "@/registry/formwork/lib/form/core/post-markers";
import {
  getValues,
  type Change,
  type EditOrigin,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { namesKey } from "@/registry/formwork/lib/form/schema/schema-walker";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { overlaps } from "@/registry/formwork/lib/form/shared/names";
import { copyValue, isEdited, isSameValue } from "@/registry/formwork/lib/form/shared/values";
import type { Autosaver, SaveCall } from "@/registry/formwork/lib/form/tools/autosave-state";
import { changedNames } from "@/registry/formwork/lib/form/tools/changes";
import { keepUnsettled, mergeWithConflicts } from "@/registry/formwork/lib/form/tools/conflicts";

// A record reaches an autosaved form in three ways: as stored by its own save, as someone else's in
// a conflict, and by a refetch. Each is merged with what the user has typed since.

/** Takes the answer to a save that succeeded. */
export function takeStored(saver: Autosaver, call: SaveCall, record?: object): void {
  const { store, conflicts: open } = saver;
  saver.lastStored = call;
  // A refetch may have come meanwhile.
  const versions = { base: call.saved, mine: call.values, theirs: store.saved };
  const sent =
    store.saved === call.saved ? call.values : mergeValues(versions, store.settings.rowKey);
  if (!record) return setSaved(saver, sent, getValues(store));

  const stored = toValues(store, record, [call]);
  const merged = mergeWithConflicts(
    store,
    { base: sent, mine: getValues(store), theirs: stored },
    open,
  );
  // What a server makes of the user's own edit is nobody else's.
  const sentNames = changedNames(call.saved, call.values);
  const isOwn = (name: string): boolean =>
    sentNames.some((other) => overlaps(other, name)) &&
    !open.some((one) => overlaps(one.name, name));
  saver.conflicts = merged.conflicts.filter(({ name }) => !isOwn(name));
  setSaved(saver, stored, merged.values);
}

/** Takes a record that others may have changed: one that a save was refused with, or a refetch. */
export function takeRecord(saver: Autosaver, record: object): void {
  const { store, lastStored, unanswered } = saver;
  const theirs = toValues(store, record, lastStored ? [lastStored, ...unanswered] : unanswered);
  const sent = unanswered.map(({ values }) => values);
  const base = withOwnWrites(store, { base: store.saved, sent, theirs });
  const merged = mergeWithConflicts(
    store,
    { base, mine: getValues(store), theirs },
    saver.conflicts,
  );
  saver.conflicts = merged.conflicts;
  setSaved(saver, theirs, merged.values);
}

/** Keeps the conflicts in step with a change that came from elsewhere. */
export function followChange(saver: Autosaver, change: Change): void {
  const { store, lastSaved, hasRecord } = saver;
  const { cause, origin, getNewName = (name) => name } = change;
  const values = getValues(store);
  const moved = saver.conflicts.flatMap((conflict) => {
    const name = getNewName(conflict.name);
    return name === undefined ? [] : { ...conflict, name };
  });
  saver.conflicts = cause === "reset" ? [] : keepUnsettled(values, moved);
  saver.lastSaved = store.saved;
  saver.hasRecord ||= store.defaultData !== undefined;
  if (cause !== "data" || !hasRecord) return;

  if (change.discardsEdits) {
    // The form has been given another record, which no answer that is still to come is about.
    saver.conflicts = [];
    saver.unanswered = [];
  } else if (origin || store.saved !== lastSaved) {
    const { base, sent } = origin ?? getEditOrigin({ ...saver, lastSaved, conflicts: [] });
    const versions = {
      base: withOwnWrites(store, { base, sent, theirs: store.saved }),
      mine: values,
      theirs: store.saved,
    };
    saver.conflicts = mergeWithConflicts(store, versions, saver.conflicts).conflicts;
  }
}

/** What the unsaved edits were made from, and what may have been stored of them. */
export function getEditOrigin({ lastSaved, conflicts, unanswered }: Autosaver): EditOrigin {
  const base = copyValue(lastSaved);
  for (const conflict of conflicts) set(base, conflict.name, conflict.base ?? null);
  return { base, sent: unanswered.slice(-3).map(({ values }) => values) };
}

/**
 * A record as a form's values. Where it has what one of these calls sent, it gets what was typed for
 * that, and not what zod, JSON or a server's trimming made of it: the user may be typing on.
 */
function toValues(store: FormStore, record: object, calls: SaveCall[]): FieldValues {
  const { schema, rowKey } = store.settings;
  let values = record as FieldValues;
  for (const { data, values: typed } of calls) {
    // The merge keeps `mine` where that differs from `base`, and has `theirs` everywhere else.
    for (const base of [data, JSON.parse(toJson(data))])
      values = copyValue(mergeValues({ base, mine: values, theirs: typed }, rowKey));
    for (const name of changedNames(typed, values)) {
      const text: unknown = get(typed, name);
      if (typeof text === "string" && text.trim() === get(values, name)) set(values, name, text);
    }
  }
  return copyValue(getStartingValue(schema!, values)) as FieldValues;
}

/** A call that had no answer may have been stored all the same. What it wrote is not someone else's. */
function withOwnWrites(
  store: FormStore,
  { base, sent, theirs }: EditOrigin & { theirs: FieldValues },
): FieldValues {
  const withOwn = copyValue(base);
  for (const mine of sent) {
    const merged = mergeValues({ base, mine, theirs }, store.settings.rowKey);
    // Rows may have moved, so a list is compared whole.
    const names = changedNames(base, mine).map((name) => name.replace(/\.\d+(\..*)?$/, ""));
    // An edit that adds nothing to the record is in it already.
    for (const name of new Set(names))
      if (!isEdited(get(merged, name), get(theirs, name)))
        set(withOwn, name, copyValue(get(mine, name)));
  }
  return withOwn;
}

/** Records what is saved, and gives the form its merged values if those are new. */
function setSaved(saver: Autosaver, saved: FieldValues, values: FieldValues): void {
  const { store } = saver;
  function record(): void {
    setDefaultValues(store, copyValue(saved));
    store.saved = store.defaultData = saver.lastSaved = saved;
    refreshDirtyState(store);
  }

  const before = getValues(store);
  const newKeys = Object.keys({ ...before, ...values }).filter(
    (key) => !isSameValue(before[key], values[key]),
  );
  // "data" ends the undo history, which would take back a row's id or another editor's change.
  const cause = newKeys.some((key) => namesKey(store.settings.schema!, key)) ? "data" : "derived";
  saver.isWriting = true;
  if (newKeys.length === 0) writeSilently(store, record);
  else {
    write(store, { name: "", cause }, () => {
      setAllValues(store, values);
      record();
    });
  }
  saver.isWriting = false;
}

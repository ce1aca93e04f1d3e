import { get, set, type FieldValues } from "react-hook-form";

import { write, writeSilently } from "@/registry/formwork/lib/form/core/connection";
import { refreshDirtyState, setDefaultValues } from "@/registry/formwork/lib/form/core/dirty-state";
import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import { setAllValues } from "@/registry/formwork/lib/form/core/load-data";
import { mergeValues } from "@/registry/formwork/lib/form/core/merge";
import {
  getValues,
  type Change,
  type ChangeCause,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { overlaps } from "@/registry/formwork/lib/form/shared/names";
import { copyValue, isSameValue } from "@/registry/formwork/lib/form/shared/values";
import type { Attempt, Autosaver } from "@/registry/formwork/lib/form/tools/autosave-state";
import { changedNames } from "@/registry/formwork/lib/form/tools/changes";
import {
  isOnlyTrimmed,
  keepUnsettled,
  mergeWithClashes,
} from "@/registry/formwork/lib/form/tools/conflicts";

// A record reaches an autosaved form in three ways: as stored by its own save, as someone else's in
// a conflict, and by a refetch. Each is merged with what the user has typed since.

/** Takes the answer to a save that succeeded. */
export function takeStored(saver: Autosaver, attempt: Attempt, record?: object): void {
  const { store } = saver;
  // A refetch may have come meanwhile.
  const versions = { base: attempt.saved, mine: attempt.values, theirs: store.saved };
  const sent =
    store.saved === attempt.saved ? attempt.values : mergeValues(versions, store.settings.rowKey);
  if (!record) return setSaved(saver, sent);

  const stored = toValues(store, record, attempt.data, sent);
  const sentNames = changedNames(attempt.saved, attempt.values);
  const isOwn = (name: string): boolean => sentNames.some((other) => overlaps(other, name));
  const altered = changedNames(sent, stored);
  // The user may have stopped after a space, and be about to type the next word.
  for (const name of altered)
    if (isOnlyTrimmed(get(sent, name), get(stored, name))) set(stored, name, get(sent, name));

  const open = saver.clashes;
  const { values, clashes } = mergeWithClashes(
    store,
    { base: sent, mine: getValues(store), theirs: stored },
    open,
  );
  // What a server makes of the user's own edit is nobody else's.
  saver.clashes = clashes.filter(
    ({ name }) => !isOwn(name) || open.some((clash) => overlaps(clash.name, name)),
  );
  // "data" ends the undo history, which would otherwise take back another editor's change.
  const hasOthersEdit = altered.some((name) => !isOwn(name) && findField(store, name));
  setSaved(saver, stored, { values, cause: hasOthersEdit ? "data" : "derived" });
}

/** Takes the record that a save was refused with. */
export function takeConflict(saver: Autosaver, attempt: Attempt, record: object): void {
  const { store } = saver;
  const theirs = toValues(store, record, attempt.savedData, attempt.saved);
  const base = withOwnWrites(saver, store.saved, theirs);
  const { values, clashes } = mergeWithClashes(
    store,
    { base, mine: getValues(store), theirs },
    saver.clashes,
  );
  saver.clashes = clashes;
  setSaved(saver, theirs, { values, cause: "data" });
}

/** Keeps the clashes in step with a change that came from elsewhere. */
export function followChange(saver: Autosaver, change: Change): void {
  const { store, lastSaved } = saver;
  const { cause, getNewName = (name) => name } = change;
  const values = getValues(store);
  const moved = saver.clashes.flatMap((clash) => {
    const name = getNewName(clash.name);
    return name === undefined ? [] : { ...clash, name };
  });
  saver.clashes = cause === "reset" ? [] : keepUnsettled(values, moved);
  saver.lastSaved = store.saved;
  if (cause !== "data") return;

  if (change.discardsEdits) {
    // The form has been given another record, which no answer that is still to come is about.
    saver.clashes = [];
    saver.unanswered = [];
  } else if (change.base || store.saved !== lastSaved) {
    const base = change.base ?? withOwnWrites(saver, lastSaved, store.saved);
    saver.clashes = mergeWithClashes(
      store,
      { base, mine: values, theirs: store.saved },
      saver.clashes,
    ).clashes;
  }
}

/** The values that the unsaved edits were made from. */
export function getEditBase({ store, clashes }: Autosaver): FieldValues {
  const base = copyValue(store.saved);
  for (const clash of clashes) set(base, clash.name, clash.base ?? null);
  return base;
}

/** A record as a form's values. Where it still has `data`, that is as it was entered, and not as zod left it. */
function toValues(
  store: FormStore,
  record: object,
  data: object,
  entered: FieldValues,
): FieldValues {
  const { schema, rowKey } = store.settings;
  const merged = mergeValues({ base: data, mine: record, theirs: entered }, rowKey);
  return copyValue(getStartingValue(schema!, merged)) as FieldValues;
}

/** A call that had no answer may have been stored all the same. What it wrote is not someone else's. */
function withOwnWrites(
  { unanswered }: Autosaver,
  saved: FieldValues,
  theirs: FieldValues,
): FieldValues {
  const base = copyValue(saved);
  for (const { values } of unanswered) {
    for (const name of changedNames(saved, values)) {
      const [sent, stored] = [get(values, name), get(theirs, name)];
      if (isSameValue(sent, stored) || isOnlyTrimmed(sent, stored))
        set(base, name, copyValue(stored));
    }
  }
  return base;
}

/** Records what is saved, and gives the form its merged values if those are new. */
function setSaved(
  saver: Autosaver,
  saved: FieldValues,
  merged?: { values: FieldValues; cause: ChangeCause },
): void {
  const { store } = saver;
  function record(): void {
    setDefaultValues(store, copyValue(saved));
    store.saved = store.defaultData = saver.lastSaved = saved;
    refreshDirtyState(store);
  }

  saver.isWriting = true;
  if (!merged || isSameValue(merged.values, getValues(store))) writeSilently(store, record);
  else {
    write(store, { name: "", cause: merged.cause }, () => {
      setAllValues(store, merged.values);
      record();
    });
  }
  saver.isWriting = false;
}

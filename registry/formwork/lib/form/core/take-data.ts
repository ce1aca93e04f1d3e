import { get, type FieldValues, type KeepStateOptions } from "react-hook-form";

import { resetState, setAllValues } from "@/registry/formwork/lib/form/core/all-values";
import { setClashes } from "@/registry/formwork/lib/form/core/clashes";
import { write, writeSilently } from "@/registry/formwork/lib/form/core/connection";
import { refreshDirtyState, setDefaultValues } from "@/registry/formwork/lib/form/core/dirty-state";
import { getErrors, SERVER_ERROR } from "@/registry/formwork/lib/form/core/error-list";
import { emit } from "@/registry/formwork/lib/form/core/events";
import { mergeValues } from "@/registry/formwork/lib/form/core/merge";
import { listChanges } from "@/registry/formwork/lib/form/core/own-changes";
import { reconcile } from "@/registry/formwork/lib/form/core/reconcile";
import { keepMadeUpKeys, toEntered } from "@/registry/formwork/lib/form/core/returned-data";
import type { Edits } from "@/registry/formwork/lib/form/core/saved";
import {
  getValue,
  getValues,
  type FormStore,
  type Send,
} from "@/registry/formwork/lib/form/core/store";
import { namesKey } from "@/registry/formwork/lib/form/schema/schema-walker";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { isInRow, overlaps } from "@/registry/formwork/lib/form/shared/names";
import { getKey } from "@/registry/formwork/lib/form/shared/record-keys";
import { copyValue, isEdited, isSameValue } from "@/registry/formwork/lib/form/shared/values";

// Takes newer data for the record that a form is editing, and keeps the user's work.

/** How newer data is taken. */
export interface TakeOptions extends KeepStateOptions {
  /** The app has called `reset`, so the errors and the touched marks go. */
  isReset?: boolean;
  /** It was read just now, and so is neither a late answer nor a rollback. */
  isFresh?: boolean;
  /** It is the record as this send stored it. What a server makes of an edit is nobody else's. */
  answerTo?: Send;
}

/** Merges data with what the form holds, and notes it as saved. */
export function takeData(store: FormStore, given: unknown, options: TakeOptions = {}): void {
  const { record, settings, submit } = store;
  const { isReset, keepValues, keepDefaultValues } = options;
  const entered = toEntered(record, given);
  const data = isReset ? entered : keepMadeUpKeys(store, entered);
  const loaded = getStartingValue(settings.schema!, data) as FieldValues;
  const shown = copyValue(getValues(store));
  const next = mergeEdits(store, shown, loaded, options);
  const values = keepValues ? shown : next.mine;
  // A submit that is still validating is to send the newer data too.
  if (submit?.phase === "validating")
    submit.values = mergeValues({ base: shown, mine: submit.values, theirs: values }, settings);

  const newKeys = Object.keys({ ...shown, ...values }).filter(
    (key) => !isSameValue(shown[key], values[key]),
  );
  function apply(): void {
    if (newKeys.length > 0) setAllValues(store, values);
    setDefaultValues(store, keepDefaultValues ? store.state.defaultValues! : copyValue(loaded));
    // react-hook-form's `reset` would silently end a submit.
    if (isReset && !submit) resetState(store, values, { ...options, keepDefaultValues: true });
    else refreshDirtyState(store);
    record.sends = next.sends;
    if (!isReset || !keepDefaultValues) record.saved = next.base;
    if (!keepDefaultValues) noteData(store, entered);
  }

  store.loadError = undefined;
  clearOutdatedServerErrors(store, values);
  // "data" ends the undo history, which autosave would otherwise do every few seconds.
  const isNews = !record.isAutosaved || record.isAwaited || isReset;
  if (isNews || newKeys.some((key) => namesKey(settings.schema!, key)))
    write(store, { name: "", cause: "data" }, apply);
  else if (newKeys.length > 0) write(store, { name: "", cause: "derived" }, apply);
  else writeSilently(store, apply);
  setClashes(store, next.clashes);
  emit(store, { type: "record" });
}

function mergeEdits(
  store: FormStore,
  mine: FieldValues,
  loaded: FieldValues,
  { isFresh, answerTo }: TakeOptions,
): Edits {
  const { record, settings } = store;
  const { saved: base, sends, clashes } = record;
  // What was typed before any data came was made from none, and so clashes with none.
  if ((record.isAwaited || record.data === undefined) && sends.length === 0) {
    const values = mergeValues({ base, mine, theirs: loaded }, { ...settings, isFirstLoad: true });
    return { base: loaded, mine: values, sends, clashes: [] };
  }
  const next = reconcile(store, { base, mine, sends, clashes }, loaded, isFresh);
  if (!answerTo) return next;

  const own = listChanges(
    { base: answerTo.before, mine: answerTo.values, theirs: loaded },
    settings,
  );
  const isAt = (name: string) => (other: { name: string }) => overlaps(other.name, name);
  const isOthers = ({ name }: { name: string }): boolean =>
    !own.some(isAt(name)) || clashes.some(isAt(name));
  return { ...next, clashes: next.clashes.filter(isOthers) };
}

/** Notes the data that the form's default values are now made from. */
export function noteData({ record, settings }: FormStore, data: unknown): void {
  const key = getKey(data, settings.rowKey);
  record.hasGainedKey ||= !!key && key !== record.key && record.sends.length > 0;
  Object.assign(record, { data, key: key ?? record.key, isAwaited: false });
}

/** A server's error is about the value that was sent, so it goes when that is replaced. */
export function clearOutdatedServerErrors(store: FormStore, values: FieldValues): void {
  for (const { name, key, error } of getErrors(store)) {
    // An error in a row follows that row instead.
    if (!name || error.type !== SERVER_ERROR || isInRow(name)) continue;
    if (isEdited(get(values, name), getValue(store, name))) store.form.clearErrors(key);
  }
}

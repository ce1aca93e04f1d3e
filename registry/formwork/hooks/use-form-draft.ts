"use client";

import { useCallback, useEffect, useLayoutEffect, useState } from "react";
import type { FieldValues } from "react-hook-form";

import {
  changeRecord,
  emit,
  getDefaults,
  getStore,
  getValues,
  isGainingKey,
  loadDefaultValues,
  mergeWithClashes,
  refreshDirtyState,
  runFollowUp,
  setAllValues,
  setClashes,
  wrapFormMethods,
  write,
  type Clash,
  type Edits,
  type FormEvent,
  type FormRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  useClosing,
  useRecord,
  useStoreSelector,
} from "@/registry/formwork/lib/form/engine/use-form";
import {
  copyValue,
  getKey,
  isEdited,
  isSameValue,
} from "@/registry/formwork/lib/form/engine/values";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";
import {
  nameRecord,
  noteSecrets,
  toContent,
  toOpened,
  unpackEdits,
  unpackExtra,
  type DraftSource,
} from "@/registry/formwork/lib/form/tools/draft-edits";
import {
  updateEntries,
  type DraftEntry,
  type StorageOptions,
} from "@/registry/formwork/lib/form/tools/draft-format";

// A draft is what a record holds beyond what is saved. This file decides when it is written, restored
// and removed. A form replaces only its own entry, and those that it has restored unless their writers
// have gone on since.

/** The options of `useFormDraft`. */
export interface DraftOptions<
  Extra = unknown,
  Name extends string = string,
> extends StorageOptions {
  /** More names never to store, with all that is inside them. `items.*.note` covers every row. */
  exclude?: readonly Name[];
  /** Names to store though they sound secret, such as `pin` for a place on a map. */
  notSecret?: readonly Name[];
  /** A little state to keep with the values, such as the current step. */
  extra?: Extra;
  /** Hears that a draft was restored, and gets the `extra` that was kept with it. */
  onRestore?(extra: Extra): void;
}

/** What `useFormDraft` returns. */
export interface FormDraft {
  /** The form holds values from an earlier visit. */
  restored: boolean;
  /** Discards the draft: removes it from storage and resets the form. */
  clear: () => void;
}

/** Keeps what was entered in the browser's storage, and brings it back on the next visit. */
export function useFormDraft<Values extends FieldValues, Extra = undefined>(
  form: FormLike<Values>,
  options: DraftOptions<Extra, NoInfer<PathsOf<Values>> | `${string}.*${string}`>,
): FormDraft {
  const store = getStore(form);
  wrapFormMethods(store, form);
  const { key } = options;
  const record = useRecord(store);
  const [getKeeper] = useState(createKeepers);
  const keeper = getKeeper(record, options);

  // This comes before the effect that loads `values`, which may be the next key's already.
  useLayoutEffect(() => {
    if (store.record !== record) return;
    if (key === keeper.options.key) takeOptions(keeper, options);
    else if (isSameDraft(keeper, key)) moveDraft(keeper, options);
    else restartForm(store);
  });
  useEffect(
    () => (key !== undefined && store.record === keeper.record ? openDraft(keeper) : undefined),
    [store, keeper, key],
  );
  useClosing(store);

  const clear = useCallback(() => {
    removeDraft(keeper);
    store.form.reset(undefined, { keepFieldsRef: true, keepDirtyValues: false });
  }, [store, keeper]);

  return { restored: useStoreSelector(store, () => !!keeper.isRestored), clear };
}

/** The draft of one record in one form. */
interface DraftKeeper extends DraftSource {
  /** The latest options that were meant for this record. */
  options: DraftOptions;
  /** Tells its entry from those of other tabs and mounts. */
  writer: string;
  /** The entries that hold the form's work: its own, or those that it has restored. */
  held: DraftEntry[];
  /** What that work came to when it was last stored or restored. */
  text?: string;
  /** The record whose entries it last looked for, as an entry names it. */
  lookedFor?: DraftEntry["record"];
  /** Data has come that the draft has to be laid over. */
  isRestoreDue?: boolean;
  /** The form holds values from an earlier visit. */
  isRestored?: boolean;
  /** The user has edited, reset or submitted. Until then, data that loads late goes under the draft. */
  isInUse?: boolean;
  /** A closed form only follows the outcome of what was sent. One that is edited then is kept no longer. */
  state?: "open" | "closed";
  /** The change under way is its own. */
  isRestoring?: boolean;
  /** Storage has failed, and that has been reported. */
  hasFailed?: boolean;
  /** Saves soon. */
  timer?: ReturnType<typeof setTimeout>;
}

const SAVE_DELAY = 300;

/** Gives the keeper of each record that one hook meets. A keeper does nothing until it is opened. */
function createKeepers(): (record: FormRecord, options: DraftOptions) => DraftKeeper {
  const keepers = new WeakMap<FormRecord, DraftKeeper>();
  const secretNames = new Set<string>();
  return (record, options) => {
    if (!keepers.has(record)) {
      const keeper = { record, options, extra: options.extra, secretNames, writer: "", held: [] };
      keepers.set(record, keeper);
      record.listeners.add((event) => onEvent(keeper, event));
    }
    return keepers.get(record)!;
  };
}

/** Restores a record's draft, then keeps it up to date until the result is called. */
function openDraft(keeper: DraftKeeper): () => void {
  const { record } = keeper;
  const flush = (): void => saveDraft(keeper);
  keeper.state = "open";
  keeper.writer ||= Math.random().toString(36).slice(2, 10);
  record.draftKey = keeper.options.key;
  noteSecrets(keeper);
  // A page that was hidden and is shown again is not restored twice.
  if (keeper.lookedFor === undefined && !record.store.state.isLoading) restoreDraft(keeper);
  // A phone may end a hidden page without a `pagehide`.
  window.addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);

  return () => {
    window.removeEventListener("pagehide", flush);
    document.removeEventListener("visibilitychange", flush);
    flush();
    keeper.state = "closed";
  };
}

/** Takes the options of a render that had this record and this key. */
function takeOptions(keeper: DraftKeeper, options: DraftOptions): void {
  if (!isSameValue(options.extra, keeper.options.extra)) {
    keeper.extra = options.extra;
    scheduleSave(keeper);
  }
  keeper.options = options;
}

/** Another key is another person's or record's, unless there was none, or it has gained a new record's id. */
function isSameDraft({ record, options }: DraftKeeper, key: string | undefined): boolean {
  if (options.key === undefined || key === undefined) return options.key === undefined;
  const { store } = record;
  const data = store.settings.values ?? getDefaults(store);
  const isGaining = isGainingKey(store, data);
  const id = isGaining ? getKey(data, store.settings.rowKey) : record.hasGainedKey && record.key;
  return !!id && key.split(id).length > options.key.split(id).length;
}

/** Keeps the same work under another key. */
function moveDraft(keeper: DraftKeeper, options: DraftOptions): void {
  if (keeper.options.key === undefined) keeper.lookedFor = undefined;
  else removeDraft(keeper);
  keeper.options = options;
  scheduleSave(keeper);
}

function removeDraft(keeper: DraftKeeper): void {
  updateEntries(keeper, (entries) => entries.filter((entry) => !isHeld(keeper, entry)));
  Object.assign(keeper, { text: undefined, held: [], isInUse: true });
  setRestored(keeper, false);
}

function onEvent(keeper: DraftKeeper, event: FormEvent): void {
  const { record, state, isRestoring, lookedFor } = keeper;
  const { submit } = record.store;
  if (!state || isRestoring) return;
  if (submit && submit.phase !== "waiting") keeper.isInUse = true;
  if (event.type === "fields") noteSecrets(keeper);
  if (event.type === "record") saveDraft(keeper);
  if (event.type !== "change") return;
  if (state === "closed" && event.cause === "input") keeper.state = undefined;

  noteSecrets(keeper, event.name);
  const isFirstData =
    event.cause === "data" && lookedFor !== nameRecord(keeper) && record.sends.length === 0;
  // A plain `useForm` does not say whether it has merged its data in.
  const isReplaced = event.discardsEdits || !record.store.settings.schema;
  if (isFirstData || (event.cause === "data" && isReplaced && !keeper.isInUse)) {
    keeper.isRestoreDue = true;
    queueMicrotask(() => keeper.isRestoreDue && saveDraft(keeper));
  }
  if (["input", "rows", "reset"].includes(event.cause)) keeper.isInUse = true;
  scheduleSave(keeper);
}

function scheduleSave(keeper: DraftKeeper): void {
  keeper.timer ??= setTimeout(() => saveDraft(keeper), SAVE_DELAY);
}

function saveDraft(keeper: DraftKeeper): void {
  const { record, writer, state } = keeper;
  // A computed value may be due.
  if (record.store.events.pending.length > 0) runFollowUp(record.store);
  clearTimeout(keeper.timer);
  keeper.timer = undefined;
  if (keeper.isRestoreDue) restoreDraft(keeper);
  if (!state || keeper.lookedFor === undefined) return;
  const content = toContent(keeper);
  const text = JSON.stringify(content);
  // A form in which nothing has changed leaves the storage alone.
  if (text === keeper.text && state === "open") return;

  const own = content ? [{ writer, openedAt: Date.now(), ...content }] : [];
  let isWritten = false;
  const isStored = updateEntries(keeper, (entries) => {
    const others = entries.filter((entry) => !isHeld(keeper, entry));
    // Whoever has replaced a closed form's entry has gone on from it.
    if (state === "closed" && keeper.held.length > 0 && others.length === entries.length)
      record.isTakenOver = true;
    isWritten = text !== keeper.text && !(content && state === "closed" && record.isTakenOver);
    return isWritten ? [...own, ...others] : entries;
  });
  if (!isStored || !isWritten) return;
  Object.assign(keeper, { text, held: own, isInUse: true });
  if (!content) setRestored(keeper, false);
}

function isHeld({ held, writer }: DraftKeeper, entry: DraftEntry): boolean {
  const isUnchanged = (other: DraftEntry): boolean =>
    other.writer === entry.writer && isSameValue(other.values, entry.values);
  return entry.writer === writer || held.some(isUnchanged);
}

/** Lays the record's entries under what the form holds, from the newest on. */
function restoreDraft(keeper: DraftKeeper): void {
  const { record } = keeper;
  const { store, saved } = record;
  // What the form holds beyond its data was typed meanwhile, unless it is this draft, restored before.
  const isTyped = (keeper.isInUse || keeper.held.length === 0) && isEdited(getValues(store), saved);
  const mine = isTyped ? getValues(store) : saved;
  const work: Edits = { base: saved, mine, sends: [], clashes: [] };
  const restored: DraftEntry[] = [];
  const held = keeper.isInUse ? keeper.held : [];
  Object.assign(keeper, { held, lookedFor: nameRecord(keeper), isRestoreDue: false });

  updateEntries(keeper, (entries) =>
    entries.flatMap((entry) => {
      const edits = isDue(keeper, entry) ? unpackEdits(keeper, entry) : undefined;
      if (!edits) return entry;
      const opened = toOpened(keeper, entry, edits);
      if (!opened || !isEdited(edits.mine, saved)) return opened ?? [];
      const merged = mergeWithClashes(store, { ...work, theirs: edits.mine }, work.mine);
      work.mine = merged.values;
      work.sends.push(...edits.sends);
      const isNew = ({ name }: Clash): boolean => !work.clashes.some((one) => one.name === name);
      work.clashes.push(...edits.clashes.filter(isNew));
      restored.push(opened);
      // An entry of which a newer one hides something stays for another time.
      if (merged.clashes.length === 0 || restored.length === 1) held.push(opened);
      return opened;
    }),
  );
  if (restored.length === 0) return;

  keeper.isRestoring = true;
  record.isNew = restored.some((entry) => entry.record === null);
  record.sends = [...work.sends, ...record.sends];
  write(store, { name: "", cause: "data" }, () => {
    setAllValues(store, work.mine);
    refreshDirtyState(store);
  });
  setClashes(store, work.clashes);
  emit(store, { type: "record" });
  keeper.isRestoring = false;
  keeper.extra = unpackExtra(keeper, restored[0]);
  // What was typed meanwhile is not stored yet.
  keeper.text = isTyped ? "" : JSON.stringify(toContent(keeper));
  setRestored(keeper, true);
  keeper.options.onRestore?.(keeper.extra);
}

/** True for an entry of the form's record that the form does not hold yet. */
function isDue(keeper: DraftKeeper, entry: DraftEntry): boolean {
  const { record, lookedFor } = keeper;
  if (isHeld(keeper, entry)) return false;
  if (entry.record === undefined || entry.record === lookedFor) return true;
  return !record.key && entry.record === null;
}

function setRestored(keeper: DraftKeeper, isRestored: boolean): void {
  if (isRestored === !!keeper.isRestored) return;
  keeper.isRestored = isRestored;
  emit(keeper.record.store, { type: "state", name: "root" });
}

/** Leaves the form's record for good, and starts again from the latest options. */
function restartForm(store: FormStore): void {
  const { record, settings, state } = store;
  const { schema, defaultValues } = settings;
  const given = copyValue(settings.values ?? undefined);
  const isAsync = !given && typeof defaultValues === "function";
  const isAwaited = isAsync || (!given && "values" in settings);
  changeRecord(store, schema ? (given ?? getDefaults(store)) : state.defaultValues, {
    given,
    isAwaited,
  });
  record.given = undefined;
  if (isAsync) void loadDefaultValues(store, defaultValues as () => Promise<unknown>);
}

import { get, set, type FieldValues, type KeepStateOptions } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { getStartingValue } from "./blanks";
import {
  findField,
  getErrors,
  removeEndedFields,
  SERVER_ERROR,
  showValue,
  updateFieldRules,
  writeControl,
} from "./fields";
import { mergeValues } from "./merge";
import {
  canBeLeftOut,
  childAmong,
  childOf,
  countMisfits,
  inspect,
  keysOf,
  membersOf,
  valuesOf,
} from "./schema";
import {
  countGestures,
  getSchema,
  getValue,
  getValues,
  type Change,
  type FieldRecord,
  type FormEvent,
  type FormStore,
  type ValidationRequest,
} from "./state";
import {
  copyValue,
  getAt,
  isBlank,
  isEmptyLeaf,
  isInRow,
  isPlainObject,
  isSameValue,
  isWithin,
  keyOf,
  nameIn,
  overlaps,
  parentOf,
} from "./values";

/** Makes a change with react-hook-form's methods, and sends one event for all of it. */
export function write(store: FormStore, change: Change, action: () => void): void {
  if (isBeingWritten(store, change.name)) return action();
  writeSilently(store, action, change.name);
  emit(store, { type: "change", ...change });
}

/** Runs `action`, and ignores what react-hook-form reports of the values at `name` meanwhile. */
export function writeSilently(store: FormStore, action: () => void, name = ""): void {
  const outer = store.writingName;
  store.connect();
  store.writingName = name;
  try {
    withoutValueCopies(store, action);
  } finally {
    store.writingName = outer;
  }
}

export function isBeingWritten({ writingName }: FormStore, name: string): boolean {
  return writingName !== undefined && isWithin(name, writingName);
}

/**
 * react-hook-form copies all of the values for a subscriber, which would double the cost of a
 * keystroke. So the store unsubscribes during its own writes, wherever a write that another
 * subscriber makes meanwhile has to go through a wrapped method.
 */
function withoutValueCopies(store: FormStore, action: () => void): void {
  const { connection, settings } = store;
  if (!settings.schema || settings.formControl || !connection?.stopValues) return action();
  connection.stopValues();
  connection.stopValues = undefined;
  try {
    action();
  } finally {
    store.listenToValues();
  }
}

/** Waits for the next event. */
export function nextEvent(store: FormStore): Promise<void> {
  return new Promise((resolve) => {
    const stop = store.subscribe(() => {
      stop();
      resolve();
    });
  });
}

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

// One change leads to others: a total, an error that no longer holds, `isValid`. They are all made
// here, in one order, a microtask after the change or sooner if validation or a submit needs them.

// A condition and a computed value that undo each other would loop for ever.
const MAX_ROUNDS = 20;

const EVENTS_TO_FOLLOW = new Set(["change", "fields", "answer", "submitted"]);

/** True for an edit in a control. */
export function isInput(event: FormEvent): boolean {
  return event.type === "change" && event.cause === "input";
}

/** Notes an event for the next follow-up. */
export function queueFollowUp(store: FormStore, event: FormEvent): void {
  if (!EVENTS_TO_FOLLOW.has(event.type)) return;
  // This cannot wait, or it would clear an error that the app sets just after the value.
  if (event.type === "change" && event.name) clearServerErrors(store, event.name);
  store.pendingEvents.push(event);
  if (store.pendingEvents.length === 1) queueMicrotask(() => runFollowUp(store));
}

/** Says that fields or their rules have changed. Many at once make one event. */
export function announceFields(store: FormStore): void {
  if (!store.hasFieldChanges) queueMicrotask(() => runFollowUp(store));
  store.hasFieldChanges = true;
}

/** Brings everything up to date with the events so far. */
export function runFollowUp(store: FormStore, request?: ValidationRequest): void {
  if (store.hasFieldChanges || !store.pendingEvents.every(isInput)) removeEndedFields(store);
  // React renders an edit in a control before this runs. Any other change, it renders when it has time.
  if (store.pendingEvents.some(isInput)) store.changedAtGesture = undefined;
  if (store.hasFieldChanges) {
    store.hasFieldChanges = false;
    emit(store, { type: "fields" });
  }

  // 1. Conditions and computed values, whose changes are events too.
  const events: FormEvent[] = [];
  for (let round = 0; store.pendingEvents.length > 0; round++) {
    const batch = store.pendingEvents.splice(0);
    for (const event of batch) events.push(event);
    if (round < MAX_ROUNDS) for (const derive of store.derivers) derive(store, batch);
  }
  // 2. Warnings, async checks, the other fields' errors and `isValid`.
  if (events.length > 0 || request) store.revalidate?.(events, request);
}

/** A server's error stands until its field is edited. */
export function clearServerErrors(store: FormStore, editedName: string): void {
  for (const { name, key, error } of getErrors(store)) {
    if (!name || error.type !== SERVER_ERROR) continue;
    if (isWithin(editedName, name) || findField(store, name)?.name === editedName)
      store.form.clearErrors(key);
  }
}

// The two ways in which the store sets a whole form. Call them inside `write`.

/** Replaces every value, and leaves the rest of the form's state alone. */
export function setAllValues(store: FormStore, values: FieldValues): void {
  // `setValues` leaves the text in a `register`ed input whose key has gone.
  for (const name of findDroppedNames(getValues(store), values))
    if (!store.fields.has(name)) store.unwrapped.setValue(name, undefined);
  store.unwrapped.setValues((current) => {
    // `setValues` only adds to what is there.
    for (const key of Object.keys(current)) if (!(key in values)) delete current[key];
    return copyValue(values);
  });
}

function findDroppedNames(before: unknown, after: unknown, group = ""): string[] {
  if (!isPlainObject(before)) return after === undefined && !isBlank(before) ? [group] : [];
  return Object.keys(before).flatMap((key) =>
    findDroppedNames(before[key], getAt(after, [key]), nameIn(group, key)),
  );
}

/** Starts the form afresh from these values: no error, no touched mark and no submit. */
export function resetState(store: FormStore, values: FieldValues, options: KeepStateOptions): void {
  // Without `keepFieldsRef`, every field would register again, and each would validate the form.
  store.unwrapped.reset(values, {
    keepFieldsRef: true,
    keepDefaultValues: false,
    ...options,
    keepDirtyValues: false,
    keepValues: false,
  });
  store.resetCount++;
}

// react-hook-form marks one field dirty at a time. After a change to many, such as a row that moves,
// these functions have it work out `isDirty` and `dirtyFields` again for the whole form.

/** Has react-hook-form measure dirtiness against these values, without counting them as loaded. */
export function setDefaultValues(store: FormStore, defaultValues: FieldValues): void {
  const { record } = store;
  const { saved, data } = record;
  store.unwrapped.resetDefaultValues(defaultValues);
  Object.assign(record, { saved, data });
}

/** Brings the dirty marks in line with the values. */
export function refreshDirtyState(store: FormStore): void {
  const { defaultValues = {}, isDirty, dirtyFields = {} } = store.state;
  if (!isSameValue(getValues(store), defaultValues)) {
    // Told that a value in a dirty form equals its default, react-hook-form checks all the others too.
    // The name "" has no value, so this changes none. Nor does it render the form, as the call below does.
    store.unwrapped.setValue("", undefined, { shouldDirty: true });
  } else if (isDirty || Object.keys(dirtyFields).length > 0) setDefaultValues(store, defaultValues);
}

// A field's group may not be in the values: a record has no such key yet, or a relation started as
// `null`. react-hook-form would make one by guessing, and takes the record "may.1.8" for a list.

/** Gives the form the groups that a name is in, each as its schema describes it. */
export function openGroups(store: FormStore, name: string): void {
  const group = parentOf(name);
  if (!group || getValue(store, group) != null) return;
  const schema = getSchema(store, group);
  if (!schema) return;
  const { core, def } = inspect(schema);
  // A row that is not there has been removed.
  if (Array.isArray(getValue(store, parentOf(group))) || def.type === "array") return;
  openGroups(store, group);
  const held = getValue(store, group);
  if (held != null || (held === undefined && def.type === "tuple")) return;

  const blank = (held === null && getStartingValue(core, null)) || {};
  writeSilently(store, () => store.unwrapped.setValue(group, blank), group);
  // A group of blanks in place of `null` is no edit.
  if (get(store.state.defaultValues, group) === null) {
    const defaultValues = copyValue(store.state.defaultValues!);
    set(defaultValues, group, copyValue(blank));
    setDefaultValues(store, defaultValues);
  }
}

// The schema in force at a name changes when another variant is chosen, or the form is given another
// schema. A value that nobody has touched then follows it.

/** The step of the follow-up that fits the values to a variant that has just been chosen. */
export function followVariants(store: FormStore, events: FormEvent[]): void {
  for (const event of events) {
    if (event.type !== "change" || event.cause === "undo" || !event.name) continue;
    const group = parentOf(event.name);
    const union = getSchema(store, group);
    if (!union || !inspect(union).tags.includes(keyOf(event.name))) continue;

    const all = membersOf(union);
    const chosen = membersOf(union, getValue(store, group));
    const others = all.filter((member) => !chosen.includes(member));
    if (others.length === 0) continue;
    for (const key of new Set(chosen.flatMap(keysOf))) {
      if (key === keyOf(event.name)) continue;
      fitValue(store, nameIn(group, key), childAmong(chosen, key)!, childrenOf(others, key));
    }
  }
}

function childrenOf(groups: $ZodType[], key: string): $ZodType[] {
  return groups.flatMap((group) => childOf(group, key) ?? []);
}

/** Starts a value afresh if it is another variant's default, or of a kind that only another takes. */
function fitValue(store: FormStore, name: string, schema: $ZodType, others: $ZodType[]): void {
  const value = getValue(store, name);
  if (isPlainObject(value) && keysOf(schema).length > 0 && !canBeLeftOut(schema)) {
    for (const key of keysOf(schema))
      fitValue(store, nameIn(name, key), childOf(schema, key, value)!, childrenOf(others, key));
    return;
  }

  const loaded: unknown = get(store.record.data, name);
  const fields = [...(store.fields.get(name) ?? [])];
  const isTyped =
    fields.length > 0
      ? fields.some((field) => field.editedAt === store.resetCount)
      : store.form.getFieldState(name).isTouched;
  // In an optional group, a variant's defaults have waited for it to be chosen.
  const isStart =
    isEmptyLeaf(value) || others.some((other) => isSameValue(value, getStartingValue(other)));
  const isUntouched = loaded === undefined && isStart && !isTyped;
  const isOtherKind =
    others.some((other) => describeKind(other) !== describeKind(schema)) &&
    (isEmptyLeaf(value) || countMisfits(schema, value) >= 1);
  if (value !== undefined && !isUntouched && !isOtherKind) return;

  // What was loaded at a row's index may be another row's by now.
  const isOwn = !isInRow(name) && countMisfits(schema, loaded) < 1;
  const start = getStartingValue(schema, isOwn ? loaded : undefined);
  for (const field of fields) field.editedAt = undefined;
  if (isSameValue(start, value)) return;
  write(store, { name, cause: "derived" }, () =>
    store.form.setValue(name, start, { shouldDirty: true }),
  );
}

/** Text that is the same for two schemas whose values one control can show. */
function describeKind(schema: $ZodType): string {
  const { def, format = "" } = inspect(schema);
  if (def.type === "array")
    return `list of ${inspect(def.element).def.type} ${valuesOf(def.element).join()}`;
  const isDateText = ["date", "time", "datetime"].includes(format);
  return `${isDateText ? format : ""} ${def.type} ${valuesOf(schema).join()}`;
}

/** Gives the untouched values the defaults of the form's schema, in place of those of `last`. */
export function followDefaults(store: FormStore, last: $ZodType): void {
  const { record, settings, state } = store;
  const base = getStartingValue(last, record.data) as FieldValues;
  const theirs = getStartingValue(settings.schema!, record.data) as FieldValues;
  if (state.isLoading || isSameValue(base, theirs)) return;
  const follow = (mine: FieldValues): FieldValues => mergeValues({ base, mine, theirs }, settings);

  write(store, { name: "", cause: "derived" }, () => {
    setAllValues(store, follow(getValues(store)));
    setDefaultValues(store, follow(state.defaultValues!));
    store.record.saved = follow(store.record.saved);
  });
}

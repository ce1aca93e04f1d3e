import { get, set, type FieldValues, type KeepStateOptions } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { getStartingValue } from "./blanks";
import {
  clearServerErrors,
  findField,
  removeEndedFields,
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
  getSchema,
  getValue,
  getValues,
  listFields,
  toFormValues,
  type Change,
  type Edit,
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
  listAround,
  nameIn,
  overlaps,
  parentOf,
} from "./values";

// Whatever happens to a form becomes one event. `write` makes a change and `emit` sends it: the fields
// that it concerns catch up first, and then the listeners hear of it. One change leads to others, such
// as a total or an error that no longer holds, and `runFollowUp` makes those a microtask later.

// A condition and a computed value that undo each other would loop for ever.
const MAX_ROUNDS = 20;

const FOLLOWED_UP = new Set(["change", "fields", "checked", "submitted"]);

/** Offers a value to the features that intercept edits, and applies what they leave of it. */
export function offerEdit(store: FormStore, edit: Edit, apply: (value: unknown) => void): void {
  for (const { intercept } of store.features.values()) {
    const next = apply;
    if (intercept) apply = (value) => intercept({ ...edit, value }, next);
  }
  apply(edit.value);
}

/** Makes a change with react-hook-form's methods, and sends one event for all of it. */
export function write(store: FormStore, change: Change, action: () => void): void {
  if (isBeingWritten(store, change.name)) return action();
  store.connection.mute(change.name, action);
  emit(store, { type: "change", ...change });
}

/** Makes a change that nobody is to hear of. */
export function writeSilently(store: FormStore, action: () => void): void {
  store.connection.mute("", action);
}

/** True while the store is making a change at this name, or around it. */
export function isBeingWritten({ connection: { mutedName } }: FormStore, name: string): boolean {
  return mutedName !== undefined && isWithin(name, mutedName);
}

/** Sends an event. */
export function emit(store: FormStore, event: FormEvent): void {
  const { events } = store;
  events.revision++;
  if (event.type === "change") {
    events.changeCount++;
    events.changedAtGesture = countGestures();
    for (const { beforeChange } of store.features.values()) beforeChange?.(event);
  }

  if (event.type === "change" || event.type === "state") {
    for (const name of getConcernedNames(store, event.name ?? "")) {
      for (const field of store.fields.get(name) ?? []) {
        if (event.type === "change") updateField(store, field, event);
        field.listener?.();
      }
    }
  }
  // This cannot wait, or it would clear an error that the app sets just after the value.
  if (event.type === "change" && event.name) clearEditedErrors(store, [event.name]);
  if (FOLLOWED_UP.has(event.type) && events.pending.push(event) === 1)
    queueMicrotask(() => runFollowUp(store));
  for (const listener of events.listeners) listener(event);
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
function getConcernedNames(store: FormStore, name: string): Iterable<string> {
  if (name === "root" && getValue(store, name) === undefined) return [];
  // Choosing a union's variant changes the schema of the fields beside the choice.
  const target = findUnionOf(store, name) ? parentOf(name) : name;

  if (!target || typeof (getValue(store, target) ?? {}) === "object")
    return [...store.fields.keys()].filter((other) => overlaps(other, target));

  // Text, numbers and booleans hold no fields, which spares a keystroke the search.
  return listAround([target]);
}

/** The union whose variant is chosen by the value at a name, if there is one. */
function findUnionOf(store: FormStore, name: string): $ZodType | undefined {
  const group = name ? getSchema(store, parentOf(name)) : undefined;
  return group && inspect(group).tags.includes(keyOf(name)) ? group : undefined;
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

/** True for an edit in a control. */
export function isInput(event: FormEvent): boolean {
  return event.type === "change" && event.cause === "input";
}

/** A server's error stands until its field is edited. */
export function clearEditedErrors(store: FormStore, edited: string[]): void {
  const names = new Set(edited);
  let around: Set<string> | undefined;
  clearServerErrors(store, (name) => {
    around ??= listAround(names);
    return around.has(name) || names.has(findField(store, name)?.name ?? name);
  });
}

/** Says that fields or their rules have changed. Many at once make one event. */
export function announceFields(store: FormStore): void {
  if (!store.events.hasFieldChanges) queueMicrotask(() => runFollowUp(store));
  store.events.hasFieldChanges = true;
}

/** Brings everything up to date with the events so far. Validation and a submit call it sooner. */
export function runFollowUp(store: FormStore, request?: ValidationRequest): void {
  const { events, validation } = store;
  const { pending } = events;
  if (events.hasFieldChanges || !pending.every(isInput)) removeEndedFields(store);
  // React renders an edit in a control before this runs. Any other change, it renders when it has time.
  if (pending.some(isInput)) events.changedAtGesture = undefined;
  if (events.hasFieldChanges) {
    events.hasFieldChanges = false;
    emit(store, { type: "fields" });
  }

  // 1. Variants, conditions and computed values, whose changes are events too.
  const answered: FormEvent[] = [];
  for (let round = 0; pending.length > 0; round++) {
    const batch = pending.splice(0);
    for (const event of batch) answered.push(event);
    if (round >= MAX_ROUNDS) continue;
    if (validation) followVariants(store, batch);
    for (const { derive } of store.features.values()) derive?.(batch);
    if (pending.length === 0)
      for (const { afterDerive } of store.features.values()) afterDerive?.();
  }
  // 2. Warnings, async checks, the other fields' errors and `isValid`.
  if (answered.length > 0 || request) validation?.revalidate?.(answered, request);
}

// Changes to the whole form, and to its default values and dirty marks.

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
  store.events.resetCount++;
}

/** Has react-hook-form measure dirtiness against these values, without counting them as loaded. */
export function setDefaultValues(store: FormStore, defaultValues: FieldValues): void {
  const { record } = store;
  const { saved, data } = record;
  store.unwrapped.resetDefaultValues(defaultValues);
  Object.assign(record, { saved, data });
}

/** Brings all the dirty marks in line with the values. react-hook-form marks only one field at a time. */
export function refreshDirtyState(store: FormStore): void {
  const { defaultValues = {}, isDirty, dirtyFields = {} } = store.state;
  if (!isSameValue(getValues(store), defaultValues)) {
    // Told that a value in a dirty form equals its default, react-hook-form checks all the others too.
    // The name "" has no value, so this changes none. Nor does it render the form, as the call below does.
    store.unwrapped.setValue("", undefined, { shouldDirty: true });
  } else if (isDirty || Object.keys(dirtyFields).length > 0) setDefaultValues(store, defaultValues);
}

/**
 * Gives the form the groups that a name is in, as the schema describes them. A record may have no such
 * key yet, or a relation have started as `null`. react-hook-form would guess, and take "may.1.8" for a list.
 */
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
  store.connection.mute(group, () => store.unwrapped.setValue(group, blank));
  // A group of blanks in place of `null` is no edit.
  if (get(store.state.defaultValues, group) === null) {
    const defaultValues = copyValue(store.state.defaultValues!);
    set(defaultValues, group, copyValue(blank));
    setDefaultValues(store, defaultValues);
  }
}

// The schema in force at a name changes when another variant is chosen, or the form is given another
// schema. A value that nobody has touched then follows it.

/** Fits the values to a variant that has just been chosen. */
function followVariants(store: FormStore, events: FormEvent[]): void {
  for (const event of events) {
    if (event.type !== "change" || event.cause === "undo") continue;
    const union = findUnionOf(store, event.name);
    if (!union) continue;

    const group = parentOf(event.name);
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
  const fields = listFields(store, name);
  const isTyped =
    fields.length > 0
      ? fields.some((field) => field.editedAt === store.events.resetCount)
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
  const theirs = toFormValues(store, record.data);
  if (state.isLoading || isSameValue(base, theirs)) return;
  const follow = (mine: FieldValues): FieldValues => mergeValues({ base, mine, theirs }, settings);

  write(store, { name: "", cause: "derived" }, () => {
    setAllValues(store, follow(getValues(store)));
    setDefaultValues(store, follow(state.defaultValues!));
    store.record.saved = follow(store.record.saved);
  });
}

// What the person does on the page, whichever form it is in. It tells their acts from the app's.

let isPressed = false;
let clicked: Node | undefined;
const waiting: (() => void)[] = [];
let gestureCount = 0;
let gestureTarget: EventTarget | null = null;

if (typeof document !== "undefined") {
  for (const type of ["mousedown", "click", "keydown", "input", "popstate", "pagehide"]) {
    window.addEventListener(type, noteGesture, true);
  }
  document.addEventListener("click", noteClick, true);
  document.addEventListener("mousedown", () => (isPressed = true), true);
  // A native menu or a drag swallows the mouseup.
  for (const type of ["mouseup", "dragend", "contextmenu", "input", "keydown"]) {
    document.addEventListener(type, release, true);
  }
}

/** Goes up whenever the person does anything on the page, or leaves it. */
export function countGestures(): number {
  return gestureCount;
}

/** The element that the person has pressed, if that is the last thing that they did. */
export function getGestureTarget(): Node | null {
  return gestureTarget instanceof Node ? gestureTarget : null;
}

/** True while a click on a button is being answered. Enter in a field clicks its form's button too. */
export function isBeingClicked(button: HTMLElement | null | undefined): boolean {
  return !!clicked && !!button?.contains(clicked);
}

/**
 * Runs `action` now or, if a mouse button is down, when it comes up. An error that appeared between
 * the two would move the button from under the pointer, and the click would miss.
 */
export function afterClick(action: () => void): void {
  if (isPressed) waiting.push(action);
  else action();
}

function release(): void {
  isPressed = false;
  for (const action of waiting.splice(0)) action();
}

function noteClick({ target }: Event): void {
  clicked = target as Node;
  setTimeout(() => (clicked = undefined));
}

function noteGesture(event: Event & { detail?: unknown; repeat?: boolean }): void {
  // The second half of a double click, and a key that is held, are no new act.
  if (!event.repeat && !(Number(event.detail) > 1)) gestureCount++;
  gestureTarget = event instanceof MouseEvent ? event.target : null;
}

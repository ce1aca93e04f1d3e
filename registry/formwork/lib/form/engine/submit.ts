import type { BaseSyntheticEvent } from "react";
import { get, set, type FieldErrors, type FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { addBox, settleBoxes, type UntickedBoxes } from "./blanks";
import { countGestures, emit, nextEvent, runFollowUp } from "./changes";
import {
  applyFieldRules,
  convertValue,
  findField,
  getErrorKey,
  getGroup,
  listErrors,
  listHiddenNames,
  omitNames,
  SERVER_ERROR,
  showInputErrors,
} from "./fields";
import { matchRows, toPlaces } from "./merge";
import {
  isErrorPage,
  isRedirect,
  isSecretControl,
  isSecretText,
  placeComplaint,
  readAnswer,
  readRefusal,
  readTick,
  toJson,
  toRefusal,
  type Answer,
  type PageEntry,
  type RecordShape,
  type Refusal,
} from "./protocol";
import { beginSend, hasRefusal, settleSend, stopAtClashes } from "./record";
import {
  canBeLeftOut,
  childAmong,
  childOf,
  chooseMembers,
  countMisfits,
  fillsMissing,
  hasAnswer,
  hasOutputDefault,
  inspect,
  isPlainUnion,
  isPreprocessed,
  membersOf,
  namesKey,
  takesAnything,
  takesOtherKeys,
  valuesOf,
} from "./schema";
import {
  getPageNotes,
  getSchema,
  getValue,
  getValues,
  getWords,
  mayBeStored,
  type FieldBehavior,
  type FormStore,
  type PageField,
  type Send,
  type Submit,
} from "./state";
import {
  copyValue,
  getAt,
  hasEmptyLeaf,
  isBlank,
  isContainer,
  isEdited,
  isEmptyLeaf,
  isSameValue,
  isWithin,
  keyOf,
  logError,
  nameIn,
  parentOf,
  remember,
  shorten,
  toList,
} from "./values";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";

// A submit goes from waiting to validating to sending, and `store.submit` says where it is. `runSubmit`
// takes it through those steps, shows a refusal, and gives its send an outcome. The rest is what a submit
// carries beside the fields' own values: with JavaScript, and in a post without.

/** What one submit calls, and what started it. */
interface SubmitRequest {
  onValid?: (data: FieldValues, event?: BaseSyntheticEvent) => unknown;
  onInvalid?: (errors: FieldErrors, event?: BaseSyntheticEvent) => unknown;
  /** Hears of an error that was thrown. Default: it is logged. */
  onError?: (error: unknown) => void;
  /** Takes a redirect or a not-found that was thrown. Default: it is thrown on. */
  onRouterError?: (error: unknown) => void;
  /** The data counts as saved unless it is refused, as that of a server action does. */
  isConfirmed?: boolean;
  /** It calls a server action, which may fail in ways that trying again cannot mend. */
  hasAction?: boolean;
  event?: BaseSyntheticEvent;
  submitter?: HTMLElement | null;
  /** A person pressed that button, as against a call of `requestSubmit`. */
  isPress?: boolean;
}

/** Submits a form as `Form` does: once at a time, and never failing in silence. It gives what was sent. */
export async function submitForm(
  store: FormStore,
  request: SubmitRequest,
): Promise<Send | undefined> {
  if (store.state.disabled) return;
  if (store.submit) {
    // A second press is a slip. Code that asks again means the values as they are now.
    const { send } = store.submit;
    if (!request.isPress) store.submit.queued = () => void submitForm(store, request);
    else if (send && !send.isEditedSince) send.gestureCount = countGestures();
    return;
  }
  const submit: Submit = { phase: "waiting", values: {}, showsFailures: true };
  await runSubmit(store, request, submit);
  if (submit.needsAlert) emit(store, { type: "failure" });
  return submit.send;
}

/** react-hook-form's `handleSubmit`, with the store told of each step. */
export async function runSubmit(
  store: FormStore,
  request: SubmitRequest,
  submit: Submit = { phase: "waiting", values: {} },
): Promise<unknown> {
  const { event, onRouterError } = request;
  let answer: Answer = { refusal: { complaints: [] } };

  async function onValid(data: FieldValues): Promise<unknown> {
    submit.phase = "sending";
    if ((submit.showsFailures && showInputErrors(store)) || stopAtClashes(store, request.isPress))
      return void (await onInvalid(store.form.getErrors()));
    if (!submit.isOutdated) submit.send = beginSend(store.record, submit);
    const result = await request.onValid?.(data, event);
    if (hasRefusal(store, submit.values)) showFailure(store, submit);
    const { refusal, isSaved } = await readAnswer(result, getRecordShape(store));
    if (refusal) {
      answer = { refusal };
      showFailure(store, submit, refusal);
    } else if (!hasRefusal(submit.send?.record.store ?? store, submit.values))
      answer = { isSaved: isSaved || request.isConfirmed };
    return result;
  }

  function onInvalid(errors: FieldErrors): unknown {
    if (!submit.showsFailures) return request.onInvalid?.(errors, event);
    showInputErrors(store);
    showFailure(store, submit);
    request.onInvalid?.(errors, event);
    // react-hook-form would focus fields in the order that they mounted, and not the page's.
    store.page.focusRequest = { isWanted: submit.phase === "sending" && !store.settings.schema };
  }

  submit.submitter = request.submitter;
  store.connection.open();
  try {
    if (store.state.isLoading) beginSubmit(store, submit);
    while (store.state.isLoading) {
      if (store.record.loadError) throw store.record.loadError;
      await nextEvent(store);
    }
    if (hasRunningTask(store)) {
      beginSubmit(store, submit);
      if (!(await awaitTasks(store))) return undefined;
    }
    submit.phase = "validating";
    for (const { beforeSubmit } of store.features.values()) beforeSubmit?.();
    beginSubmit(store, submit);
    return await callHandleSubmit(store, onValid, onInvalid, event);
  } catch (error) {
    const isForRouter = isRedirect(error) || isErrorPage(error);
    if (isRedirect(error)) answer = { isSaved: true };
    if (isForRouter && onRouterError) onRouterError(error);
    else if (!isForRouter && submit.showsFailures) showThrown(store, submit, request, error);
    else throw error;
  } finally {
    endSubmit(store, submit);
    if (submit.send) settleSend(submit.send, answer);
    if (submit.visitedNames) void store.form.trigger([...submit.visitedNames]);
  }
}

/** Makes this the submit under way, with the values as they are now. */
export function beginSubmit(store: FormStore, submit: Submit): void {
  // Every condition and computed value is worked out afresh, in case a change went unheard.
  store.events.hasFieldChanges = true;
  runFollowUp(store);
  submit.values = copyValue(getValues(store));
  store.submit = submit;
  emit(store, { type: "state", name: "root" });
}

/** Ends a submit, and runs one that was asked for meanwhile. */
export function endSubmit(store: FormStore, submit: Submit): void {
  const isCurrent = store.submit === submit;
  if (isCurrent) store.submit = undefined;
  emit(store, { type: "submitted", submit });
  if (!isCurrent || !submit.queued) return;
  const sent = submit.send?.sign === "reset" ? store.record.saved : submit.values;
  if (isEdited(getValues(store), sent)) queueMicrotask(submit.queued);
}

/** Shows a refusal, and has the form's alert speak. The form may have gone on to another record. */
function showFailure(store: FormStore, submit: Submit, refusal?: Refusal): void {
  if (!submit.showsFailures) return;
  const { record = store.record } = submit.send ?? {};
  if (record === store.record && refusal?.complaints.length !== 0)
    submit.needsAlert = store.page.isAlertDue = true;
  if (refusal) showRefusal(record.store, refusal, submit.send);
}

function showThrown(
  store: FormStore,
  submit: Submit,
  request: SubmitRequest,
  error: unknown,
): void {
  const mapped = mapError(store, error);
  const reason = (request.hasAction && explainFailure(store, error)) || "submitFailed";
  const message = getWords(store, defaultMessages)[reason];
  showFailure(store, submit, mapped ?? { complaints: [{ name: "", message }] });
  if (request.onError) request.onError(error);
  else if (!mapped) logError(error);
}

// Nobody reads more than this, and a refusal of any size has to leave the page usable.
const MAX_LINES = 10;
const MAX_LENGTH = 1000;
const MAX_STRAY_NAMES = 50;

/** What tells this form's own data from a refusal. */
export function getRecordShape(store: FormStore): RecordShape {
  const { schema, rowKey } = store.settings;
  return { rowKey, hasKey: (key) => (schema ? namesKey(schema, key) : key in getValues(store)) };
}

/** What the app's `mapError` makes of an error, if it knows it. That of the `Form` is asked first. */
export function mapError({ page, settings }: FormStore, error: unknown): Refusal | undefined {
  for (const map of [
    ...[...page.forms].map(({ current }) => current.mapError),
    settings.mapError,
  ]) {
    try {
      const result = map?.(error);
      if (result) return readRefusal(result) ?? toRefusal(result);
    } catch (thrown) {
      logError(thrown);
    }
  }
}

/** Shows a refusal. Its names are those of the values in `send`, whose rows may have moved since. */
export function showRefusal(store: FormStore, refusal: Refusal, send?: Send): void {
  const { complaints } = (refusal.cause && mapError(store, refusal.cause)) || refusal;
  const words = getWords(store, defaultMessages);
  const isKnown = (name: string): boolean =>
    !!getSchema(store, name) ||
    store.fields.has(name) ||
    getAt(send?.values ?? getValues(store), name.split(".")) !== undefined;
  const messagesByName = new Map<string, Set<string>>();
  const getNewName = send ? followRows(store, send) : (name: string) => name;
  let strayCount = 0;
  for (const complaint of complaints) {
    const sentName = placeComplaint(complaint, isKnown);
    const name = (sentName && getNewName(sentName)) ?? "";
    const text = complaint.message || (name ? words.invalid : words.submitFailed);
    const isStray = name && !messagesByName.has(name) && !isKnown(name);
    if (isStray && ++strayCount > MAX_STRAY_NAMES) continue;
    const messages = messagesByName.get(name) ?? new Set();
    messagesByName.set(name, messages);
    for (const line of text.split("\n").map((part) => shorten(part.trim(), MAX_LENGTH)))
      if (line && messages.size < MAX_LINES) messages.add(line);
  }

  for (const [name, [message, ...others]] of messagesByName) {
    const types = others.length > 0 ? { [SERVER_ERROR]: [message, ...others] } : undefined;
    const error = { type: SERVER_ERROR, message, ...(types && { types }) };
    store.form.setError(getErrorKey(store, name), error);
  }
}

/** Gives a function that says what a name that was sent is now, or nothing if its row has gone. */
function followRows(
  store: FormStore,
  { moves, values }: Send,
): (name: string) => string | undefined {
  // A list of ours says which row went where. For any other, that has to be worked out.
  if (moves.length > 0)
    return (name) =>
      moves.reduce<string | undefined>((at, getNewName) => at && getNewName(at), name);
  const places = new Map<unknown[], Map<number, number>>();

  return function getNewName(name): string | undefined {
    const group = name.includes(".") ? getNewName(parentOf(name)) : "";
    if (group === undefined) return undefined;
    const [sent, rows, key] = [getGroup(values, name), getValue(store, group), keyOf(name)];
    if (!Array.isArray(sent) || !Array.isArray(rows) || !(key in sent)) return nameIn(group, key);
    const match = (): Map<number, number> => toPlaces(matchRows(sent, rows, store.settings.rowKey));
    const index = remember(places, sent, match).get(+key);
    return index === undefined ? undefined : nameIn(group, index);
  };
}

/** Calls `handleSubmit`. A plain `useForm` has no resolver of ours, so what is hidden is left out here. */
function callHandleSubmit(
  store: FormStore,
  onValid: (data: FieldValues) => unknown,
  onInvalid: (errors: FieldErrors) => unknown,
  event?: BaseSyntheticEvent,
): Promise<unknown> {
  const { handleSubmit, control, getValues, getErrors, clearErrors } = store.unwrapped;
  const hidden = store.settings.schema ? [] : listHiddenNames(store);
  if (hidden.length === 0) return handleSubmit(onValid, onInvalid)(event);

  const options = control._options;
  const { resolver } = options;
  if (resolver) {
    // `handleSubmit` takes the resolver from these options, and calls it before it awaits anything.
    options.resolver = (values, ...rest) => resolver(omitNames(values, hidden), ...rest);
    const result = handleSubmit(onValid, onInvalid)(event);
    options.resolver = resolver;
    return result;
  }

  // The `rules` of hidden controls are checked too, so their errors are dropped.
  const shown = omitNames(getValues(), [...hidden, ...control._names.disabled]);
  return handleSubmit(
    () => onValid(shown),
    (errors) => {
      const all = listErrors(store, errors);
      const dropped = all.filter((error) => hidden.some((name) => isWithin(error.name, name)));
      if (dropped.length > 0) clearErrors(dropped.map(({ key }) => key));
      return dropped.length < all.length ? onInvalid(getErrors()) : onValid(shown);
    },
  )(event);
}

/** True while work is under way that has to be waited for: any, or that of the fields with these names. */
export function hasRunningTask(store: FormStore, names?: string[]): boolean {
  // A field that a condition hides is sent as blank.
  const isHidden = (name: string): boolean => store.fields.has(name) && !findField(store, name);
  return [...store.tasks].some(
    ({ name, error }) => !error && (names?.includes(name) ?? true) && !isHidden(name),
  );
}

/** Waits until no such task is running. It gives false if one was cancelled, or the form was reset. */
export async function awaitTasks(store: FormStore, names?: string[]): Promise<boolean> {
  const awaited = [...store.tasks];
  let isReset = false;
  const stop = store.subscribe((event) => {
    if (event.type === "change" && !event.name && event.discardsEdits) isReset = true;
  });
  for (const task of awaited) task.isAwaited = true;
  while (hasRunningTask(store, names)) await nextEvent(store);
  for (const task of awaited) task.isAwaited = false;
  stop();
  return !isReset && !awaited.some((task) => task.isCancelled);
}

// Next's own limit on the body of an action, unless the app has raised it.
const BODY_LIMIT = 1_000_000;

/** The server gets the schema's input and not its output, so that each transform runs once on it. */
export function getActionInput(store: FormStore): FieldValues {
  const { parse, values = getValues(store) } = store.submit ?? {};
  if (!parse) return applyFieldRules(store, values);
  // Only the form knows that a blank was not always one.
  return parse.cleared.length > 0 ? { ...parse.input, $cleared: parse.cleared } : parse.input;
}

/** Says why the call of an action failed, if calling it again cannot work. */
function explainFailure(store: FormStore, error: unknown): "tooLarge" | "outOfDate" | undefined {
  const { name, digest } = (error ?? {}) as { name?: string; digest?: string };
  if (name === "UnrecognizedActionError") return "outOfDate";
  // A server's error has a digest, but in production no message, so only the size can tell.
  if (digest && sizeOf(getActionInput(store)) > BODY_LIMIT) return "tooLarge";
}

function sizeOf(value: unknown): number {
  if (value instanceof Blob) return value.size;
  if (!isContainer(value)) return new Blob([`${value}`]).size;
  return Object.values(value).reduce((sum: number, part) => sum + sizeOf(part), 0);
}

// A browser posts a plain `<input type="hidden">`, and the name and value of the pressed button.
// No field holds those, so they are added here, wherever the schema has their name.

/** Notes a form's hidden inputs and its button: the one pressed, or else the one that Enter would. */
export function findExtraInputs(
  store: FormStore,
  form: HTMLFormElement,
  submitter?: HTMLElement | null,
): void {
  const controls = [...form.elements] as HTMLInputElement[];
  const button =
    submitter === undefined ? controls.find(({ type }) => type === "submit") : submitter;
  // A name that starts with "$" is a field's marker, or React's.
  store.page.extraInputs = controls.filter(
    (control) =>
      (control.type === "hidden" || control === button) &&
      /^[^$]/.test(control.name) &&
      !findField(store, control.name),
  );
}

/** The values, with those of the extra inputs. A registered name has a value already. */
export function addExtraValues(
  store: FormStore,
  values: FieldValues,
  extras = store.page.extraInputs ?? [],
): FieldValues {
  const added = new Map<string, unknown>();
  for (const input of extras) {
    // A button may well be disabled, or gone, once it has been pressed.
    if (input.type === "hidden" && (input.matches(":disabled") || !input.isConnected)) continue;
    const name = input.name.replace(/\[(\w+)\]/g, ".$1").replace("[]", "");
    if (findField(store, name) || store.registeredNames.includes(name)) continue;
    const schema = getSchema(store, name);
    if (!schema) continue;

    const { def } = inspect(schema);
    if (def.type !== "array") added.set(name, readText(schema, input.value));
    else added.set(name, [...toList(added.get(name)), readText(def.element, input.value)]);
  }

  const copy = added.size > 0 ? copyValue(values) : values;
  for (const [name, value] of added) set(copy, name, value);
  return copy;
}

/** Text as the kind of value that a schema takes. The schema refuses what cannot be read. */
function readText(schema: $ZodType, text: string): unknown {
  const { type } = inspect(schema).def;
  if (!text.trim()) return text;
  if (type === "number") return Number.isNaN(+text) ? text : +text;
  if (type === "date") return new Date(text);
  if (type === "bigint" && /^-?\d+$/.test(text)) return BigInt(text);
  if (type === "boolean") return readTick(text) ?? text;
  return valuesOf(schema).find((choice) => `${choice}` === text) ?? text;
}

// A form fills the gaps in its data with blanks, and the blank rules take them out again. In a few
// places they cannot tell what was there, so a submit looks at the data that was loaded.

/** One value: as it is now, as it was loaded, and as the form started with it. */
type Gap = Record<"value" | "data" | "start", unknown>;

/** The values to submit, with each untouched gap as the data had it. */
export function keepLoadedShape(store: FormStore, value: FieldValues): FieldValues {
  const versions = { value, data: store.record.data ?? {}, start: store.state.defaultValues };
  return restore(store, store.settings.schema!, versions, "") as FieldValues;
}

function restore(
  store: FormStore,
  schema: $ZodType,
  { value, data, start }: Gap,
  name: string,
): unknown {
  if (!isContainer(value) || takesAnything(schema)) return value;
  // Blanks hide which member of a plain union was given, and that an optional group was given as `{}`.
  const isUnclear = isPlainUnion(schema) || (canBeLeftOut(schema) && !hasAnswer(schema, value));
  if (isUnclear && isContainer(data) && !hasEmptyLeaf(data) && isSameValue(value, start)) {
    const { core } = inspect(schema);
    if (countMisfits(core, value) < 1 && countMisfits(core, data) === 0) return data;
  }

  const members = chooseMembers(schema, value);
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
  for (const key of Object.keys(value)) {
    const at = nameIn(name, key);
    const child = childAmong(members, key);
    const parts = { value: value[key], data: getAt(data, [key]), start: getAt(start, [key]) };
    if (parts.data === undefined && isOtherVariantsKey(schema, value, key)) delete copy[key];
    else if (!child) continue;
    else if (isUntouchedGap(child, parts, data) || isUnshownDefault(store, at, child, parts))
      copy[key] = undefined;
    else copy[key] = restore(store, child, parts, at);
  }
  return copy;
}

/** True for a name that is blank only because it waits for its default. */
export function awaitsDefault(store: FormStore, name: string): boolean {
  const schema = name && !store.fields.has(name) && getSchema(store, name);
  if (!schema) return false;
  const read = (values: unknown): unknown => getAt(values, name.split("."));
  const [data, start] = [store.record.data, store.state.defaultValues].map(read);
  return isUnshownDefault(store, name, schema, { value: read(getValues(store)), data, start });
}

/** In a blank optional group a default starts blank too. With no control to say otherwise, it applies. */
function isUnshownDefault(
  store: FormStore,
  name: string,
  schema: $ZodType,
  { value, data, start }: Gap,
): boolean {
  if (data !== undefined || !isBlank(value) || !isBlank(start) || store.fields.has(name))
    return false;
  if (isBlank(inspect(schema).preset?.defaultValue)) return false;
  const controls = [...store.fields.keys(), ...store.registeredNames];
  const isShownBy = (other: string): boolean =>
    isWithin(other, name) || (isWithin(name, other) && !findField(store, other)?.options.group);
  return !controls.some(isShownBy);
}

/** A loose variant would pass on what the form keeps for the others. */
function isOtherVariantsKey(schema: $ZodType, value: object, key: string): boolean {
  if (inspect(schema).tags.length === 0 || !namesKey(schema, key)) return false;
  return !membersOf(schema, value).some((variant) => namesKey(variant, key));
}

/** True for a missing key that zod fills with a value that no control showed, as `.catch()` does. */
function isUntouchedGap(schema: $ZodType, { value, data, start }: Gap, group: unknown): boolean {
  if (data !== undefined || hasAnswer(schema, value)) return false;
  if (hasOutputDefault(schema)) return true;
  if (!isContainer(group) || inspect(schema).preset || isPreprocessed(schema)) return false;
  return isSameValue(value, start) && fillsMissing(schema);
}

/** The names that are blank in these values, and that the server has, or may have, a value for. */
export function listCleared(store: FormStore, values: unknown): string[] {
  const { saved, sends, key, given, isAutosaved } = store.record;
  // Each submit of a form that has no record makes a new one.
  const unsure = key || given || isAutosaved ? sends.filter(mayBeStored) : [];
  const names = new Set<string>();

  function visit(value: unknown, stored: unknown, name: string): void {
    if (holdsNothing(stored)) return;
    if (name && isBlank(value)) names.add(name);
    if (!isContainer(value)) return;
    const origins =
      Array.isArray(value) && Array.isArray(stored)
        ? matchRows(stored, value, store.settings.rowKey)
        : undefined;
    for (const key of Object.keys(value))
      visit(value[key], getAt(stored, [origins?.[+key] ?? key]), nameIn(name, key));
  }
  for (const stored of [saved, ...unsure.map((send) => send.values)]) visit(values, stored, "");

  return [...names].filter((name) => {
    const isEmptyText = getAt(values, name.split(".")) === "";
    return (
      !isEmptyText ||
      !isChoice(findField(store, name)?.options) ||
      takesNull(getSchema(store, name))
    );
  });
}

/** A blank tuple has all its places. */
function holdsNothing(stored: unknown): boolean {
  return isBlank(stored) || [stored].flat().every(isEmptyLeaf);
}

/** Only `null` can clear such a field, since "" would be an id that nothing has. */
function isChoice({ offered, freeText }: FieldBehavior = {}): boolean {
  return !!offered && !freeText;
}

function takesNull(schema?: $ZodType): boolean {
  return !!schema && inspect(schema).blanks.includes(null);
}

// A browser posts only what its controls hold. So the server's HTML of a form with an action ends in
// one more entry, which says the rest. Its call is behind `typeof window`, by which a bundler can drop it.

/** The value of the `$page` entry. Without a schema, nothing says which values may go into a page. */
export function describePage(store: FormStore): string | undefined {
  const { fields, registered, judge } = getPageNotes(store);
  // A store may outlast a request.
  store.page.notes = undefined;
  if (!store.settings.schema) return undefined;
  const { hidden, asked = {} } = judge?.() ?? {};
  const shown = new Map(
    fields.filter(({ scope }) => !scope.hidden).map((field) => [field.name, field]),
  );
  const page: PageEntry = {
    values: {},
    withheld: [],
    unset: [],
    fixed: [],
    stored: [],
    texts: {},
    asked,
  };

  function visit(schema: $ZodType, value: unknown, name: string): unknown {
    const field = shown.get(name);
    const options = field?.options ?? {};
    const saved: unknown = get(store.record.saved, name);
    const isOptional = isChoice(options) && !Array.isArray(saved) ? takesNull : canBeLeftOut;
    if (!holdsNothing(saved) && isOptional(schema)) page.stored.push(name);
    if (hidden?.has(name)) {
      page.fixed.push(name);
      return null;
    }
    // A secret in a row does not come back with a refused post, so what is stored counts too.
    if ((field ? [value] : [value, saved]).some((one) => isWithheld(schema, name, one, options))) {
      page.withheld.push(name);
      return undefined;
    }
    if (value === undefined && !field) page.unset.push(name);
    if (options.readOnly && !options.computed && !options.group) page.fixed.push(name);
    const isStored = !isBlank(value) && isSameValue(value, saved) && !options.validate?.(value);
    if (options.format && isStored) page.texts[name] = options.format(value);
    // Such a control has no marker, so all that says that it was emptied is that it posts nothing.
    if (!field && registered.has(name) && (value === true || Array.isArray(value)))
      return value === true ? false : [];

    const own = field ? convertValue(store, field, value) : value;
    const parts = own instanceof Set ? [...own] : own;
    if (!isContainer(parts)) return parts;
    const entries = Object.entries(parts).flatMap(([key, part]) => {
      const child = getPartSchema(schema, key, parts);
      if (child) return [[key, visit(child, part, nameIn(name, key))]];
      // The handler would get it, but even its name stays out of the page.
      if (!isBlank(part) && membersOf(schema, parts).some(takesOtherKeys))
        page.withheld.push(nameIn(name, "*"));
      return [];
    });
    return Array.isArray(parts) ? entries.map(([, part]) => part) : Object.fromEntries(entries);
  }

  const values = keepLoadedShape(store, withBoxes(store, [...shown.values()]));
  page.values = visit(store.settings.schema, values, "");
  return toJson(page);
}

/** The values, in which a box that is not ticked means what it does in `applyFieldRules`. */
function withBoxes(store: FormStore, fields: PageField[]): FieldValues {
  const values = copyValue(getValues(store));
  const boxes: UntickedBoxes = new Map();
  for (const { name, options } of fields) {
    if (options.blank === false && !get(values, name))
      addBox(boxes, getGroup(values, name), keyOf(name));
  }
  settleBoxes(store.settings.schema!, values, boxes);
  return values;
}

function getPartSchema(schema: $ZodType, key: string, group: unknown): $ZodType | undefined {
  const { def } = inspect(schema);
  if (takesAnything(schema)) return schema;
  return def.type === "set" ? def.valueType : childOf(schema, key, group);
}

/** True for a secret, and for a value that JSON cannot carry, such as a file. */
function isWithheld(
  schema: $ZodType,
  name: string,
  value: unknown,
  options: FieldBehavior,
): boolean {
  if (isBlank(value) || typeof value === "boolean") return false;
  if (options.secret || isSecretControl(options.type, options.autoComplete)) return true;
  if (isContainer(value) || value instanceof Set) return false;
  if (typeof value === "object" && !(value instanceof Date)) return true;
  // A choice is no secret, and a long id may look like a card's number by chance.
  if (valuesOf(schema).includes(value)) return false;
  return isSecretText(name, /(^|\.)_?id$|Id$/.test(name) ? "" : `${value}`, {});
}

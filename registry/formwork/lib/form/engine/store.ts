import {
  createFormControl,
  type FieldValues,
  type FormState,
  type SetValueConfig,
  type UseFormReturn,
} from "react-hook-form";

import { emit, isBeingWritten, offerEdit, openGroups, refreshDirtyState, write } from "./changes";
import { resetToData, resetToDefaults } from "./data";
import { findField } from "./fields";
import { isSimilar } from "./merge";
import { followClashes, takeData, toShownValues } from "./reconcile";
import { beginSend, createRecord, followOutcomes, markReset } from "./record";
import {
  getFeature,
  getLastSubmit,
  getPageNotes,
  getValue,
  getValues,
  listFields,
  type Connection,
  type FormEvent,
  type FormStore,
  type Settings,
  type Submit,
} from "./state";
import { beginSubmit, endSubmit, runSubmit } from "./submit";
import { updateValidation } from "./validation";
import { copyValue, getKey, isContainer, isEdited, isSameValue, listAround } from "./values";
import {
  MIXED_RELEASES_RUN_FORMWORK_UPDATE,
  type Wording,
} from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// Makes a form's store, and ties it to react-hook-form: only this file subscribes to that, and here
// its methods are wrapped. It is also the way into the engine for code that has no component of its own, and its
// last lines list what that code may use.

const stores = new WeakMap<object, FormStore>();

/** The store of a form. Names are checked by the fields' props, so past here they are strings. */
export function getStore<Values extends FieldValues>(form: FormLike<Values>): FormStore {
  if (!stores.has(form.control))
    stores.set(form.control, createStore(form as unknown as UseFormReturn));
  return stores.get(form.control)!;
}

function createStore(form: UseFormReturn): FormStore {
  const values = copyValue(form.getValues());
  // The result of `createFormControl` has no `formState`.
  const { defaultValues = values, disabled, isLoading } = form.formState ?? {};

  function followRecord(event: FormEvent): void {
    followClashes(store, event);
    followOutcomes(store, event);
  }
  const store: FormStore = {
    form,
    unwrapped: { ...form },
    settings: {},
    state: { defaultValues, disabled, isLoading },
    record: undefined!,
    tasks: new Set(),
    fields: new Map(),
    ruledFields: new Set(),
    registeredNames: [],
    warnings: {},
    checking: [],
    page: { forms: new Set(), summaryCount: 0, serverValues: values },
    events: {
      listeners: new Set([followRecord]),
      pending: [],
      revision: 0,
      changeCount: 0,
      resetCount: 0,
    },
    connection: undefined!,
    features: new Map(),
    subscribe(listener) {
      store.connection.open();
      store.events.listeners.add(listener);
      return () => store.events.listeners.delete(listener);
    },
    spawn: () =>
      getStore(createFormControl({ defaultValues: store.state.defaultValues }).formControl),
  };
  store.record = createRecord(store, defaultValues);
  store.connection = createConnection(store);
  refuseOtherStores(form);
  return store;
}

/**
 * A file of another release would make a second store, and each would know half of the form. A store is
 * known by its two subscriptions, the second to keys that `subscribe` has no types for.
 */
function refuseOtherStores(form: UseFormReturn): void {
  const { subscribe } = form;
  let lastKeys = "";
  form.subscribe = (request) => {
    const keys = Object.keys(request.formState ?? {}).join();
    if (lastKeys === "values" && /^errors,.*disabled,.*isSubmitting$/.test(keys))
      throw new Error(MIXED_RELEASES_RUN_FORMWORK_UPDATE);
    lastKeys = keys;
    return subscribe(request);
  };
}

/** Gives a form its schema and its latest options. It sends no event, so a render can call it. */
export function configureForm(store: FormStore, startingData: unknown, settings: Settings): void {
  const last = store.settings;
  const shownKeys = ["schema", "messages", "locale", "requiredMark"] as const;
  if (shownKeys.some((key) => last[key] !== settings[key])) store.events.revision++;
  store.settings = settings;
  if (!store.validation) {
    const isAwaited = "values" in settings ? !settings.values : store.state.isLoading;
    const key = getKey(startingData, settings.rowKey);
    Object.assign(store.record, { data: startingData, key, isAwaited });
    if (settings.values && !settings.resetOptions?.keepDefaultValues)
      store.record.given = startingData;
    wrapFormMethods(store);
  }
  updateValidation(store, describeWords(settings) !== describeWords(last));
}

/** Text that changes with the language. Functions written inline are always new, so do not count. */
export function describeWords({ locale, messages }: Wording): string {
  return JSON.stringify([locale, messages]);
}

// The connection. A change that the store makes itself goes through `write`, which knows its cause. The
// subscription hears the rest: `register`, `Controller`, `useFieldArray`, and a plain `useForm`'s methods.

type Report = Partial<FormState<FieldValues>> & {
  name?: string;
  type?: string;
  values?: FieldValues;
};

// `subscribe` follows any key of the form's state, though its type names fewer.
const FOLLOWED_STATE = {
  errors: true,
  dirtyFields: true,
  touchedFields: true,
  disabled: true,
  isLoading: true,
  isSubmitting: true,
};

function createConnection(store: FormStore): Connection {
  const { subscribe } = store.unwrapped;
  const seen: Seen = { burstLength: 0 };
  let stopValues: (() => void) | undefined;

  function listenToValues(): void {
    const callback = (report: Report): void => onValuesReport(store, seen, report);
    stopValues = subscribe({ formState: { values: true }, callback });
  }

  const connection: Connection = {
    // This waits until it is needed, because react-hook-form validates on each `register` once it has a subscriber.
    open() {
      if (connection.isOpen) return;
      connection.isOpen = true;
      store.events.revision++;
      listenToValues();
      subscribe({
        formState: FOLLOWED_STATE,
        callback: (report) => onStateReport(store, seen, report),
      });
      const { serverValues } = store.page;
      if (serverValues && !store.settings.schema && isEdited(getValues(store), serverValues))
        emit(store, { type: "change", name: "", cause: "code" });
    },

    mute(name, action) {
      const outerName = connection.mutedName;
      connection.open();
      connection.mutedName = name;
      // react-hook-form copies all of the values for a subscriber, which would double the cost of a
      // keystroke. So we unsubscribe, wherever anyone else's write has to go through a wrapped method.
      const stop = store.settings.schema && !store.settings.formControl ? stopValues : undefined;
      stop?.();
      if (stop) stopValues = undefined;
      try {
        action();
      } finally {
        if (stop) listenToValues();
        connection.mutedName = outerName;
      }
    },
  };
  return connection;
}

/** What react-hook-form last reported: its own object of default values, and the values under those. */
interface Seen extends Pick<Report, "defaultValues" | "values"> {
  /** How many errors it has reported since the last microtask. */
  burstLength: number;
}

const MAX_BURST = 5;

function onValuesReport(store: FormStore, seen: Seen, report: Report): void {
  const { name = "", type } = report;
  const hasNewData = hasNewDefaults(store, seen, report);
  if (!hasNewData) seen.values = report.values;
  if (isBeingWritten(store, name)) return;
  if (name) {
    // A reset may set each field in turn, before it reports the whole form.
    if (!hasNewData) emit(store, { type: "change", name, cause: type ? "input" : "code" });
    return;
  }

  // A method that is not wrapped does not say which it was, so here its effect has to.
  const { record } = store;
  takeState(store, seen, report);
  const isReset = !hasNewData && isSameValue(getValues(store), report.defaultValues);
  if (isReset || hasNewData) markReset(store);
  store.events.resetCount++;
  const cause = hasNewData ? "data" : isReset ? "reset" : "code";
  const isNewRecord = store.record !== record;
  const discardsEdits = isReset || isNewRecord || (hasNewData && !record.key);
  emit(store, { type: "change", name, cause, discardsEdits, isNewRecord });
}

function onStateReport(store: FormStore, seen: Seen, report: Report): void {
  if (report.name && hasNewDefaults(store, seen, report)) return;
  const hasBegun = report.isSubmitting && !store.state.isSubmitting;
  const { errors, disabled } = store.state;
  const concernsFields = report.errors !== errors || report.disabled !== disabled;
  takeState(store, seen, report);
  const { submit } = store;
  // A `setError` in a submit's handler is the first report of all that submit's errors.
  const name = submit && !submit.hasReportedErrors ? undefined : report.name;
  if (submit?.phase === "sending" && concernsFields) submit.hasReportedErrors = true;
  if (!concernsFields) emit(store, { type: "state", name: "root" });
  else if (report.name && isInBurst(store, seen)) tellField(store, report.name);
  else emit(store, { type: "state", name });

  if (hasBegun && !submit) {
    const external: Submit = { phase: "validating", values: {}, isExternal: true };
    beginSubmit(store, external);
    external.send = beginSend(store.record, external);
  }
  if (submit?.isExternal && !report.isSubmitting) endSubmit(store, submit);
}

/**
 * react-hook-form reports each error that is set or cleared by itself, and each listener may then go
 * through them all. So in a loop over many, those after the first few reach only their own field at once,
 * and make one event a microtask later.
 */
function isInBurst(store: FormStore, seen: Seen): boolean {
  if (seen.burstLength++ === 0) {
    queueMicrotask(() => {
      const isOwed = seen.burstLength > MAX_BURST;
      seen.burstLength = 0;
      if (isOwed) emit(store, { type: "state" });
    });
  }
  return seen.burstLength > MAX_BURST;
}

function tellField(store: FormStore, name: string): void {
  store.events.revision++;
  for (const at of listAround([name]))
    for (const field of listFields(store, at)) field.listener?.();
}

function takeState(store: FormStore, seen: Seen, report: Report): void {
  if (hasNewDefaults(store, seen, report)) takeDefaults(store, report.defaultValues!, seen.values);
  seen.defaultValues = report.defaultValues;
  store.state = report;
  store.errors = undefined;
}

/** Default values that the app has set are what is saved. To a plain `useForm` they may be another record. */
function takeDefaults(store: FormStore, data: FieldValues, lastValues?: FieldValues): void {
  const { record, settings } = store;
  // What a submit gives back may lack the key, if the resolver does not know that.
  const isAnswer = !getKey(data) && isSimilar(getLastSubmit(record)?.values, data);
  const key = settings.schema || isAnswer ? record.key : getKey(data);
  if (record.key && key !== record.key) {
    record.lastValues = lastValues ?? record.saved;
    store.record = createRecord(store, data);
  }
  Object.assign(store.record, { key, data, saved: data });
  if (!settings.schema) store.record.isAwaited = false;
}

function hasNewDefaults({ state }: FormStore, seen: Seen, { defaultValues }: Report): boolean {
  // Until its first report, we have only a copy of the object that react-hook-form keeps.
  if (!seen.defaultValues && isSameValue(defaultValues, state.defaultValues))
    seen.defaultValues = defaultValues;
  return defaultValues !== seen.defaultValues;
}

// A wrapped method tells the store what it is doing, so that nobody has to guess that from its effects.
// `useZodForm` wraps every form. A plain `useForm` is wrapped only by a tool that needs it.

/** Puts the wrapped methods on a form. Call it while rendering, before the app takes them from it. */
export function wrapFormMethods(store: FormStore, form: object = store.form): void {
  const { methods } = getFeature(store, wrapMethods);
  // `useFormContext` and the `formControl` option give other objects for the same form.
  if (form !== store.form) Object.assign(form, methods);
}

function wrapMethods(store: FormStore): { methods: Partial<UseFormReturn> } {
  const { form, unwrapped } = store;
  const methods: Partial<UseFormReturn> = {
    setValue(name, given, options) {
      const apply = (value: unknown): void =>
        write(store, { name, cause: "code" }, () => setValue(store, name, value, options));
      if (!isSameValue(given, getValue(store, name)))
        offerEdit(store, { name, value: given }, apply);
      // A group from `getValues` may have been edited in place, and so only seem unchanged.
      else if (isContainer(given)) apply(given);
      else setValue(store, name, given, options);
    },

    setValues(given, options) {
      offerEdit(store, { name: "", value: given }, (values) =>
        write(store, { name: "", cause: "code" }, () =>
          unwrapped.setValues(values as FieldValues, options),
        ),
      );
    },

    resetField(name, options) {
      write(store, { name, cause: "code", discardsEdits: true }, () =>
        unwrapped.resetField(name, options),
      );
    },

    reset(given, keep) {
      const data = typeof given === "function" ? given(getValues(store)) : given;
      const { schema, resetOptions } = store.settings;
      const options = { ...resetOptions, ...keep };
      // An effect that loads data is only running again, and would wipe out what is being typed.
      if (store.page.isRenewed && isSameValue(data ?? store.record.data, store.record.data)) return;
      if (options.keepValues) {
        unwrapped.reset(data && toShownValues(store.record, data), {
          keepDefaultValues: false,
          ...options,
        });
        return emit(store, { type: "record" });
      }
      if (schema && data) return resetToData(store, data, keep);
      if (schema && keep?.keepDirtyValues)
        return takeData(store, store.record.data, { ...options, isReset: true, isFresh: true });
      if (schema) return resetToDefaults(store, options);

      const discardsEdits = !options.keepDirtyValues;
      write(store, { name: "", cause: data ? "data" : "reset", discardsEdits }, () => {
        unwrapped.reset(data, keep);
        store.events.resetCount++;
        if (!data || !options.keepDefaultValues) markReset(store);
      });
      emit(store, { type: "record" });
    },

    // Data needs the same blanks as starting values have, or an untouched form would be dirty.
    resetDefaultValues(data, options) {
      unwrapped.resetDefaultValues(toShownValues(store.record, data), options);
      emit(store, { type: "record" });
    },

    handleSubmit: (onValid, onInvalid) => (event) => {
      event?.preventDefault?.();
      return runSubmit(store, { onValid, onInvalid, event }) as Promise<never>;
    },
  };

  Object.assign(form, methods);
  // react-hook-form's own `Form` submits through the control.
  form.control.handleSubmit = form.handleSubmit;
  if (typeof window === "undefined")
    for (const owner of [form, form.control]) noteRegistered(store, owner);
  return { methods };
}

/** Notes the inputs that are no fields, as a server renders them. */
function noteRegistered(store: FormStore, owner: Pick<UseFormReturn, "register">): void {
  const { register } = owner;
  owner.register = (name, options) => {
    getPageNotes(store).registered.add(name);
    return register(name, options);
  };
}

/** react-hook-form would mark and validate each field of a group in turn, over the whole form. */
function setValue(store: FormStore, name: string, value: unknown, options?: SetValueConfig): void {
  openGroups(store, name);
  if (!findField(store, name)?.options.group) return store.unwrapped.setValue(name, value, options);
  store.unwrapped.setValue(name, value, { shouldTouch: options?.shouldTouch });
  if (options?.shouldDirty) refreshDirtyState(store);
  if (options?.shouldValidate) void store.form.trigger(name);
}

export { applyBlanks, getStartingValue } from "./blanks";
export {
  afterClick,
  announceFields,
  clearEditedErrors,
  countGestures,
  emit,
  followDefaults,
  isBeingClicked,
  refreshDirtyState,
  runFollowUp,
  setAllValues,
  setDefaultValues,
  write,
  writeSilently,
} from "./changes";
export {
  changeRecord,
  followDefaultRecord,
  followValues,
  getDefaults,
  isGainingKey,
  loadDefaultValues,
} from "./data";
export {
  addField,
  applyFieldRules,
  findControl,
  findField,
  focusFirst,
  focusFirstError,
  getErrorKey,
  getErrors,
  getInvalidNames,
  getLabel,
  getMessages,
  hasMountedField,
  hasPlaceFor,
  inPageOrder,
  removeField,
  SERVER_ERROR,
  showInputErrors,
  showValue,
  unlistField,
  updateFieldRules,
} from "./fields";
export { matchRows, mergeValues, toPlaces } from "./merge";
export {
  findClashes,
  mergeWithClashes,
  reconcile,
  setClashes,
  takeData,
  withTheirs,
} from "./reconcile";
export {
  beginSend,
  compare,
  describeValue,
  getEdits,
  hasUnsavedChanges,
  settleSend,
  weighDefaults,
} from "./record";
export {
  getFeature,
  getLastSubmit,
  getPageNotes,
  getSchema,
  getValue,
  getValues,
  getWords,
  isRecent,
  listFields,
  mayBeStored,
  readAsServer,
  toFormValues,
  type Change,
  type ChangeCause,
  type Clash,
  type Condition,
  type Edit,
  type Edits,
  type Feature,
  type FieldBehavior,
  type FieldRecord,
  type FormEvent,
  type FormRecord,
  type FormStore,
  type ListedError,
  type PageField,
  type PageNotes,
  type Scope,
  type Send,
  type Settings,
  type Task,
} from "./state";
export {
  awaitTasks,
  getRecordShape,
  hasRunningTask,
  keepLoadedShape,
  listCleared,
  mapError,
  showRefusal,
  submitForm,
} from "./submit";
export {
  createSchemaValidator,
  resolve,
  setSchemaError,
  startDueChecks,
  toInput,
  updateValidation,
  validateSilently,
} from "./validation";
export { hasOwnIssue, toIssues, type Issue, type Limit, type ValidationResult } from "./validator";

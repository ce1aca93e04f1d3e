import {
  createFormControl,
  type FieldValues,
  type FormState,
  type SetValueConfig,
  type UseFormReturn,
} from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { getStartingValue } from "./blanks";
import {
  emit,
  followVariants,
  isBeingWritten,
  openGroups,
  queueFollowUp,
  refreshDirtyState,
  write,
} from "./changes";
import { resetToData, resetToDefaults } from "./data";
import { findField } from "./fields";
import { isSimilar } from "./merge";
import { followClashes, takeData, toEntered } from "./reconcile";
import { beginSend, createRecord, followOutcomes, markReset } from "./record";
import {
  getLastSubmit,
  getValue,
  getValues,
  type FormEvent,
  type FormStore,
  type Settings,
  type Submit,
} from "./state";
import { beginSubmit, endSubmit, noteRegistered, runSubmit } from "./submit";
import {
  createSchemaValidator,
  restartValidator,
  revalidate,
  type FormValidation,
  type SchemaValidator,
} from "./validation";
import { copyValue, getKey, isContainer, isEdited, isSameValue } from "./values";
import * as oldStore from "@/registry/formwork/lib/form/form-store";
import type { Wording } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// Each form has one store, made when a hook or a field first asks for it.

const stores = new WeakMap<object, FormStore>();

/** The store of a form. Names are checked by the fields' props, so past here they are strings. */
export function getStore<Values extends FieldValues>(form: FormLike<Values>): FormStore {
  if (!stores.has(form.control))
    stores.set(form.control, createStore(form as unknown as UseFormReturn));
  return stores.get(form.control)!;
}

function createStore(form: UseFormReturn): FormStore {
  // An app that kept the old file there would run two stores, each knowing half of the form.
  if (!("refuseOldFiles" in oldStore))
    throw new Error(
      "Formwork's files are from two releases. Add all items again with --overwrite.",
    );
  const values = copyValue(form.getValues());
  // The result of `createFormControl` has no `formState`.
  const { defaultValues = values, disabled, isLoading } = form.formState ?? {};

  function onEvent(event: FormEvent): void {
    queueFollowUp(store, event);
    followClashes(store, event);
    followOutcomes(store, event);
  }

  const store: FormStore = {
    form,
    unwrapped: { ...form },
    settings: {},
    state: { defaultValues, disabled, isLoading },
    record: undefined!,
    forms: new Set(),
    serverValues: values,
    fields: new Map(),
    registeredNames: [],
    hiddenFields: new Set(),
    blankFields: new Set(),
    convertedFields: new Set(),
    inputErrors: new Map(),
    schemaErrors: new WeakSet(),
    warnings: {},
    checking: [],
    summaryCount: 0,
    revision: 0,
    changeCount: 0,
    resetCount: 0,
    listeners: new Set([onEvent]),
    pendingEvents: [],
    finishers: new Set(),
    tasks: new Set(),
    derivers: new Set(),
    connect: () => connect(store),
    listenToValues: () => listenToValues(store),
    spawn: () =>
      getStore(createFormControl({ defaultValues: store.state.defaultValues }).formControl),
    subscribe(listener) {
      connect(store);
      store.listeners.add(listener);
      return () => store.listeners.delete(listener);
    },
  };
  store.record = createRecord(store, defaultValues);
  return store;
}

// Gives a form its schema. `useZodForm` does that on each render, and `createZodStore` once.

const validations = new WeakMap<FormStore, FormValidation>();

/** The validation of a form that has been given a schema. */
export function getValidation(store: FormStore): FormValidation {
  return validations.get(store)!;
}

/** Takes a form's latest options. It sends no event, so it can be called while rendering. */
export function configureForm(
  store: FormStore,
  startingData: unknown,
  settings: Settings & { schema: $ZodType },
): void {
  const hasNewWords = describeWords(settings) !== describeWords(store.settings);
  const shownKeys = ["schema", "messages", "locale", "requiredMark"] as const;
  if (shownKeys.some((key) => store.settings[key] !== settings[key])) store.revision++;
  store.settings = settings;
  let validation = validations.get(store);
  if (validation) validation.main = followSchema(validation, validation.main, settings.schema);
  else {
    const isAwaited = "values" in settings ? !settings.values : store.state.isLoading;
    const key = getKey(startingData, settings.rowKey);
    Object.assign(store.record, { data: startingData, key, isAwaited });
    if (settings.values && !settings.resetOptions?.keepDefaultValues)
      store.record.given = startingData;
    validation = startValidation(store, settings.schema);
  }
  validation.warnings =
    settings.warnings && followSchema(validation, validation.warnings, settings.warnings);
  if (hasNewWords) {
    restartValidator(validation, validation.main);
    if (validation.warnings) restartValidator(validation, validation.warnings);
  }
}

/** Text that changes with the language. Functions written inline are always new, so do not count. */
export function describeWords({ locale, messages }: Wording): string {
  return JSON.stringify([locale, messages]);
}

/** Gives a form its validator, and wraps its methods. */
export function startValidation(store: FormStore, schema: $ZodType): FormValidation {
  const onAnswer = (): void => emit(store, { type: "answer" });
  const main = createSchemaValidator({ store, onAnswer }, schema);
  const validation: FormValidation = { store, main, onAnswer, resetCount: store.resetCount };
  validations.set(store, validation);

  store.derivers.add(followVariants);
  store.revalidate = (events, request) => revalidate(validation, events, request);
  store.listeners.add((event) => {
    if (event.type !== "state") validation.result = undefined;
  });
  wrapFormMethods(store);
  return validation;
}

/**
 * A new schema starts afresh. But one that is written inline is new on every render, and each answer
 * causes a render: it keeps the answers of its async checks, or they would be asked without end.
 */
function followSchema(
  validation: FormValidation,
  last: SchemaValidator | undefined,
  schema: $ZodType,
): SchemaValidator {
  if (last?.schema === schema) return Object.assign(last, { isStable: true });
  if (last?.isStable) restartValidator(validation, last);
  validation.result = undefined;
  return { ...last, ...createSchemaValidator(validation, schema, last?.asyncChecks) };
}

// Only this file subscribes to react-hook-form. A change that the store makes itself goes through
// `write`, which knows its cause. The subscription hears the rest: `register`, `Controller`,
// `useFieldArray`, and the methods of a plain `useForm`.

type Report = Partial<FormState<FieldValues>> & {
  name?: string;
  type?: string;
  values?: FieldValues;
};

/**
 * Starts listening, for as long as the form lasts. This waits until something needs it, because
 * react-hook-form validates on each `register` once it has a subscriber.
 */
export function connect(store: FormStore): void {
  if (store.connection) return;
  store.connection = {};
  store.revision++;
  const hasMissedChange = store.serverValues && !store.settings.schema;
  listenToValues(store);
  // `subscribe` follows any key of the form's state, though its type names fewer.
  const formState = {
    errors: true,
    dirtyFields: true,
    touchedFields: true,
    disabled: true,
    isLoading: true,
    isSubmitting: true,
  };
  store.form.subscribe({ formState, callback: (report) => onStateReport(store, report) });
  if (hasMissedChange && isEdited(getValues(store), store.serverValues))
    emit(store, { type: "change", name: "", cause: "code" });
}

function listenToValues(store: FormStore): void {
  store.connection!.stopValues = store.form.subscribe({
    formState: { values: true },
    callback: (report) => onValuesReport(store, report),
  });
}

function onValuesReport(store: FormStore, report: Report): void {
  const { name = "", type } = report;
  const hasNewData = hasNewDefaults(store, report);
  if (!hasNewData) store.connection!.values = report.values;
  if (isBeingWritten(store, name)) return;
  if (name) {
    // A reset may set each field in turn, before it reports the whole form.
    if (!hasNewData) emit(store, { type: "change", name, cause: type ? "input" : "code" });
    return;
  }

  // A method that is not wrapped does not say which it was, so here its effect has to.
  const { record } = store;
  takeState(store, report);
  const isReset = !hasNewData && isSameValue(getValues(store), report.defaultValues);
  if (isReset || hasNewData) markReset(store);
  store.resetCount++;
  const cause = hasNewData ? "data" : isReset ? "reset" : "code";
  const isNewRecord = store.record !== record;
  const discardsEdits = isReset || isNewRecord || (hasNewData && !record.key);
  emit(store, { type: "change", name, cause, discardsEdits, isNewRecord });
}

function onStateReport(store: FormStore, report: Report): void {
  if (report.name && hasNewDefaults(store, report)) return;
  const hasBegun = report.isSubmitting && !store.state.isSubmitting;
  const { errors, disabled } = store.state;
  const concernsFields = report.errors !== errors || report.disabled !== disabled;
  takeState(store, report);
  // A `setError` in a submit's handler is the first report of all that submit's errors.
  const name = store.submit ? undefined : report.name;
  emit(store, { type: "state", name: concernsFields ? name : "root" });

  const { submit } = store;
  if (hasBegun && !submit) {
    const external: Submit = { phase: "validating", values: {}, isExternal: true };
    beginSubmit(store, external);
    external.send = beginSend(store.record, external);
  }
  if (submit?.isExternal && !report.isSubmitting) endSubmit(store, submit);
}

function takeState(store: FormStore, report: Report): void {
  if (hasNewDefaults(store, report)) takeDefaults(store, report.defaultValues!);
  store.connection!.defaultValues = report.defaultValues;
  store.state = report;
}

/** Default values that the app has set are what is saved. To a plain `useForm` they may be another record. */
function takeDefaults(store: FormStore, data: FieldValues): void {
  const { record, settings, connection } = store;
  // What a submit gives back may lack the key, if the resolver does not know that.
  const isAnswer = !getKey(data) && isSimilar(getLastSubmit(record)?.values, data);
  const key = settings.schema || isAnswer ? record.key : getKey(data);
  if (record.key && key !== record.key) {
    record.lastValues = connection!.values ?? record.saved;
    store.record = createRecord(store, data);
  }
  Object.assign(store.record, { key, data, saved: data });
  if (!settings.schema) store.record.isAwaited = false;
}

function hasNewDefaults({ connection, state }: FormStore, { defaultValues }: Report): boolean {
  // Until its first report, we have only a copy of the object that react-hook-form keeps.
  if (!connection!.defaultValues && isSameValue(defaultValues, state.defaultValues))
    connection!.defaultValues = defaultValues;
  return defaultValues !== connection!.defaultValues;
}

// Only this file replaces react-hook-form's methods. A wrapped method tells the store what it is
// doing, so that nobody has to guess that from its effects. `useZodForm` wraps every form; a plain
// `useForm` is wrapped only by a tool that needs it.

type WrappedMethods = Pick<
  UseFormReturn,
  "setValue" | "setValues" | "resetField" | "reset" | "resetDefaultValues" | "handleSubmit"
>;

const wrappers = new WeakMap<FormStore, WrappedMethods>();

/** Puts the wrapped methods on a form. Call it while rendering, before the app takes them from it. */
export function wrapFormMethods(store: FormStore, form: object = store.form): void {
  if (!wrappers.has(store)) {
    wrappers.set(store, createWrappers(store));
    Object.assign(store.form, wrappers.get(store));
    // react-hook-form's own `Form` submits through the control.
    store.form.control.handleSubmit = store.form.handleSubmit;
    if (typeof window === "undefined") noteRegistered(store);
  }
  // `useFormContext` and the `formControl` option give other objects for the same form.
  if (form !== store.form) Object.assign(form, wrappers.get(store));
}

function createWrappers(store: FormStore): WrappedMethods {
  const { unwrapped } = store;

  function offer(name: string, value: unknown, apply: (value: unknown) => void): void {
    if (store.intercept) store.intercept({ name, value }, apply);
    else apply(value);
  }

  return {
    setValue(name, given, options) {
      const apply = (value: unknown): void =>
        write(store, { name, cause: "code" }, () => setValue(store, name, value, options));
      if (!isSameValue(given, getValue(store, name))) offer(name, given, apply);
      // A group from `getValues` may have been edited in place, and so only seem unchanged.
      else if (isContainer(given)) apply(given);
      else setValue(store, name, given, options);
    },

    setValues(given, options) {
      offer("", given, (values) =>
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
      if (store.isRenewed && isSameValue(data ?? store.record.data, store.record.data)) return;
      if (options.keepValues) {
        unwrapped.reset(data && toDefaults(store, data), { keepDefaultValues: false, ...options });
        return emit(store, { type: "record" });
      }
      if (schema && data) return resetToData(store, data, keep);
      if (schema && keep?.keepDirtyValues)
        return takeData(store, store.record.data, { ...options, isReset: true, isFresh: true });
      if (schema) return resetToDefaults(store, options);

      const discardsEdits = !options.keepDirtyValues;
      write(store, { name: "", cause: data ? "data" : "reset", discardsEdits }, () => {
        unwrapped.reset(data, keep);
        store.resetCount++;
        if (!data || !options.keepDefaultValues) markReset(store);
      });
      emit(store, { type: "record" });
    },

    resetDefaultValues(data, options) {
      unwrapped.resetDefaultValues(toDefaults(store, data), options);
      emit(store, { type: "record" });
    },

    handleSubmit: (onValid, onInvalid) => (event) => {
      event?.preventDefault?.();
      return runSubmit(store, { onValid, onInvalid, event }) as Promise<never>;
    },
  };
}

/** Data needs the same blanks as starting values have, or an untouched form would be dirty. */
function toDefaults(store: FormStore, data: unknown): FieldValues {
  const { schema } = store.settings;
  return (schema ? getStartingValue(schema, toEntered(store.record, data)) : data) as FieldValues;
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
  announceFields,
  clearServerErrors,
  emit,
  followDefaults,
  refreshDirtyState,
  runFollowUp,
  setAllValues,
  setDefaultValues,
  write,
  writeSilently,
} from "./changes";
export {
  followDefaultRecord,
  followValues,
  getDefaults,
  isGainingKey,
  loadDefaultValues,
  restartForm,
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
  getRecordShape,
  hasMountedField,
  hasPlaceFor,
  inPageOrder,
  mapError,
  removeField,
  SERVER_ERROR,
  showInputErrors,
  showRefusal,
  showValue,
  unlistField,
  updateFieldRules,
  type ListedError,
} from "./fields";
export { matchRows, mergeValues } from "./merge";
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
  afterClick,
  countGestures,
  getLastSubmit,
  getSchema,
  getValue,
  getValues,
  getWords,
  isBeingClicked,
  isRecent,
  mayBeStored,
  readAsServer,
  type Change,
  type ChangeCause,
  type Clash,
  type Condition,
  type Edits,
  type FieldBehavior,
  type FieldRecord,
  type FormEvent,
  type FormRecord,
  type FormStore,
  type Parse,
  type Scope,
  type Send,
  type Settings,
  type Task,
} from "./state";
export {
  awaitTasks,
  getPageNotes,
  hasRunningTask,
  keepLoadedShape,
  listCleared,
  submitForm,
  type Action,
  type PageField,
  type PageNotes,
} from "./submit";
export {
  createSchemaValidator,
  resolve,
  setSchemaError,
  startDueChecks,
  toInput,
  validateSilently,
} from "./validation";
export {
  hasOwnIssue,
  toIssues,
  type AsyncCheck,
  type Issue,
  type Limit,
  type ValidationResult,
} from "./validator";

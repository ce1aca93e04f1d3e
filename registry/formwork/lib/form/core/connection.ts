import type { FieldValues, FormState } from "react-hook-form";

import { emit } from "@/registry/formwork/lib/form/core/events";
import {
  beginSend,
  beginSubmit,
  createRecord,
  endSubmit,
  markReset,
} from "@/registry/formwork/lib/form/core/saved";
import {
  getValues,
  type Change,
  type FormStore,
  type Submit,
} from "@/registry/formwork/lib/form/core/store";
import { isWithin } from "@/registry/formwork/lib/form/shared/names";
import { getKey } from "@/registry/formwork/lib/form/shared/record-keys";
import { isEdited, isSameValue } from "@/registry/formwork/lib/form/shared/values";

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

/** Waits for the next event. */
export function nextEvent(store: FormStore): Promise<void> {
  return new Promise((resolve) => {
    const stop = store.subscribe(() => {
      stop();
      resolve();
    });
  });
}

/** Makes a change with react-hook-form's methods, and sends one event for all of it. */
export function write(store: FormStore, change: Change, action: () => void): void {
  if (isBeingWritten(store, change.name)) return action();
  writeSilently(store, action, change.name);
  emit(store, { type: "change", ...change });
}

/** Runs `action`, and ignores what react-hook-form reports of the values at `name` meanwhile. */
export function writeSilently(store: FormStore, action: () => void, name = ""): void {
  const outer = store.writingName;
  connect(store);
  store.writingName = name;
  try {
    withoutValueCopies(store, action);
  } finally {
    store.writingName = outer;
  }
}

function isBeingWritten({ writingName }: FormStore, name: string): boolean {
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
    listenToValues(store);
  }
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
  const key = settings.schema ? record.key : getKey(data);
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

import { get, type FieldValues } from "react-hook-form";

import { setAllValues } from "@/registry/formwork/lib/form/core/all-values";
import { setClashes } from "@/registry/formwork/lib/form/core/clashes";
import { write } from "@/registry/formwork/lib/form/core/connection";
import { refreshDirtyState } from "@/registry/formwork/lib/form/core/dirty-state";
import { getErrors, SERVER_ERROR } from "@/registry/formwork/lib/form/core/error-list";
import { emit } from "@/registry/formwork/lib/form/core/events";
import {
  listChanges,
  resembles,
  type OwnChange,
} from "@/registry/formwork/lib/form/core/own-changes";
import { countGestures } from "@/registry/formwork/lib/form/core/pointer";
import { toEntered } from "@/registry/formwork/lib/form/core/returned-data";
import {
  getLastSubmit,
  isRecent,
  markSaved,
  takeBack,
} from "@/registry/formwork/lib/form/core/saved";
import {
  getValue,
  getValues,
  type FormEvent,
  type FormStore,
  type Send,
} from "@/registry/formwork/lib/form/core/store";
import { takeData } from "@/registry/formwork/lib/form/core/take-data";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import type { Answer } from "@/registry/formwork/lib/form/shared/answers";
import { getKey } from "@/registry/formwork/lib/form/shared/record-keys";
import { isContainer, isEdited, isPlainObject } from "@/registry/formwork/lib/form/shared/values";

// A send has failed, is saved, or is merely sent. Most handlers do not say which, so one that is merely
// sent is taken for saved when the app acts as if it were: it resets the form, takes it off the page or
// brings data that holds the change. Nothing is inferred while the handler runs, and a failure that
// comes later takes an inference back.

/** Gives a send the outcome that its handler has come to. */
export function settleSend(send: Send, { isSaved, refusal }: Answer): void {
  const { record } = send;
  const { store } = record;
  // Other data has taken the place of what it sent.
  if (!record.sends.includes(send)) return;
  send.outcome = "sent";
  send.at = Date.now();
  if (refusal) failSend(send, refusal.isFinal);
  else if (isSaved || send.sign) markSaved(send);

  // Data from before a save would only take that back.
  const isOlder = isSaved && !compare(send, record.data).some(showsSend);
  if (send.hasHeldData && send.sign !== "reset" && !isOlder) takeData(store, record.data);
  else weighDefaults(store);
  emit(store, { type: "state" });
  emit(store, { type: "record" });
}

function showsSend({ mine, theirs, isHeld }: OwnChange): boolean {
  return isHeld || isContainer(mine) || (!!mine && resembles(mine, theirs));
}

function failSend(send: Send, isRefused?: boolean): void {
  const { record, sign, resetTo } = send;
  const isDiscarded = sign === "reset" && !resetTo;
  if (isDiscarded) record.sends = record.sends.filter((other) => other !== send);
  else retract(send);
  Object.assign(send, { outcome: "failed", at: Date.now(), hasFailed: true, isRefused });
}

/** Makes a send unsaved work again, with the values that a reset has taken from the form. */
function retract(send: Send): void {
  const { record, resetTo } = send;
  const { store } = record;
  if (send.outcome === "saved" || resetTo) {
    const { base, mine } = takeBack(send);
    record.saved = base;
    if (isEdited(mine, getValues(store))) {
      write(store, { name: "", cause: "undo" }, () => {
        setAllValues(store, mine);
        refreshDirtyState(store);
      });
    }
    // A rollback is nobody's change.
    const isOthers = ({ name, theirs }: { name: string; theirs: unknown }): boolean =>
      isEdited(theirs, get(send.before, name));
    if (send.outcome === "saved") setClashes(store, record.clashes.filter(isOthers));
  }
  Object.assign(send, { outcome: "sent", sign: undefined, resetTo: undefined });
}

/** True if a server or the app has set an error. One of the schema's is about what was typed since. */
export function hasRefusal(store: FormStore, sent: FieldValues): boolean {
  return getErrors(store).some(({ name, error }) => {
    if (store.settings.schema) return !store.schemaErrors.has(error);
    // A plain `useForm` does not say whose an error is.
    return (
      !name || error.type === SERVER_ERROR || !isEdited(getValue(store, name), get(sent, name))
    );
  });
}

/** Looks in a form's events for what they say of its last submit. */
export function followOutcomes(store: FormStore, event: FormEvent): void {
  if (event.type === "submitted" && event.submit.isExternal) {
    const isAccepted = store.state.isSubmitSuccessful;
    settleSend(event.submit.send!, isAccepted ? {} : { refusal: { complaints: [] } });
  }
  if (event.type === "change" && event.getNewName) {
    for (const send of store.record.sends)
      if (send.outcome === "running") send.moves.push(event.getNewName);
  }
  const send = getLastSubmit(store.record);
  // The errors of the next submit, such as its stop at a clash, are its own.
  if (send && send.outcome !== "running" && store.submit) send.isEditedSince = true;
  if (!send || send.hasFailed || send.isEditedSince) return;

  if (event.type === "change") send.isEditedSince = ["input", "rows"].includes(event.cause);
  // The form marks an error as the schema's just after it has set it.
  if (event.type === "state" && getErrors(store).length > 0)
    queueMicrotask(() => weighErrors(send));
  if (event.type === "closed") weighLeaving(send);
}

/** An error that is set before the next edit is the submit's, as from a mutation's `onError`. */
function weighErrors(send: Send): void {
  const { record, outcome } = send;
  const isOpen = send === getLastSubmit(record) && (outcome === "sent" || outcome === "saved");
  if (!isOpen || send.isEditedSince || !hasRefusal(record.store, send.values)) return;
  failSend(send);
  emit(record.store, { type: "record" });
}

/** An app closes a dialog or goes to the next page after a save. A person may leave for any reason. */
function weighLeaving(send: Send): void {
  const { record, outcome } = send;
  const isInTime = outcome === "running" || (outcome === "sent" && isRecent(send));
  if (!isInTime || send.sign || record.isAutosaved || send.gestureCount !== countGestures()) return;
  send.sign = "left";
  if (outcome === "sent") markSaved(send);
  emit(record.store, { type: "record" });
}

/** A `Form` that comes back by itself had only made way, as for a spinner. */
export function weighReturn({ record }: FormStore): void {
  const send = getLastSubmit(record);
  if (send?.sign !== "left" || send.gestureCount !== countGestures()) return;
  if (send.outcome === "running") send.sign = undefined;
  else retract(send);
  emit(record.store, { type: "record" });
}

/** New `defaultValues` are not loaded, but they do say whether the last submit has arrived. */
export function weighDefaults(store: FormStore): void {
  const { record, settings } = store;
  const { defaultValues: data, rowKey } = settings;
  const send = getLastSubmit(record);
  if (!send || !isPlainObject(data) || (record.key && record.key !== getKey(data, rowKey))) return;
  // Beside `values`, they only stand in for the record.
  if (settings.values || (send.outcome !== "sent" && send.sign !== "defaults")) return;

  const changes = compare(send, data).filter(({ name }) => get(data, name) !== undefined);
  const isHeld = changes.some((change) => change.isHeld);
  const isMissing = changes.some((change) => !change.isHeld && !change.isRewritten);
  if (send.outcome === "sent" && isHeld && !isMissing) {
    send.sign = "defaults";
    markSaved(send);
  } else if (send.sign === "defaults" && isMissing && isRecent(send)) retract(send);
  else return;
  emit(store, { type: "record" });
}

/** The changes that a send made, and what some data has of each. */
export function compare(send: Send, data: unknown): OwnChange[] {
  const { record, before, values } = send;
  const { settings } = record.store;
  if (!settings.schema || !data) return [];
  const theirs = getStartingValue(settings.schema, toEntered(record, data));
  return listChanges({ base: before, mine: values, theirs }, settings);
}

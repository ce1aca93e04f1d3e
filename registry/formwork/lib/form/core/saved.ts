import type { FieldValues } from "react-hook-form";

import { emit } from "@/registry/formwork/lib/form/core/events";
import { runFollowUp } from "@/registry/formwork/lib/form/core/follow-up";
import { mergeValues } from "@/registry/formwork/lib/form/core/merge";
import { withoutHeld } from "@/registry/formwork/lib/form/core/own-changes";
import { countGestures } from "@/registry/formwork/lib/form/core/pointer";
import {
  getValues,
  type Clash,
  type FormRecord,
  type FormStore,
  type Send,
  type Submit,
} from "@/registry/formwork/lib/form/core/store";
import { overlay } from "@/registry/formwork/lib/form/schema/starting-values";
import { getKey } from "@/registry/formwork/lib/form/shared/record-keys";
import { copyValue, isEdited, isSameValue } from "@/registry/formwork/lib/form/shared/values";

// Work is forgotten only on evidence. `store.record` holds what the server is known to have, and each
// send with what is known of its outcome. This file keeps those books, and drafts, autosave and the
// leave guard ask it. `outcomes.ts` weighs the evidence.

/** A record's unsaved work. */
export interface Edits {
  /** What it was made from, and what it has come to. */
  base: FieldValues;
  mine: FieldValues;
  sends: Send[];
  clashes: Clash[];
}

// For this long after a save, older data is taken for a rollback or a late answer.
const RECENT = 60_000;

/** How far the end of a handler, and the render of the data that it has brought, may be apart. */
export const RENDER_DELAY = 1000;

/** A record of which nothing is known but its data. */
export function createRecord(store: FormStore, saved: FieldValues): FormRecord {
  return {
    store,
    key: getKey(saved),
    data: saved,
    isAwaited: store.state.isLoading,
    saved,
    sends: [],
    clashes: [],
    listeners: new Set(),
  };
}

/** True when the form holds something that is not known to be saved. */
export function hasUnsavedChanges(store: FormStore): boolean {
  const { base, mine } = getEdits(store.record);
  // Under `shouldUnregister`, the form lacks the values whose fields are not on the page.
  const whole = store.settings.shouldUnregister ? overlay(base, mine) : mine;
  return store.tasks.size > 0 || isEdited(whole, base);
}

/** A record's work. A reset in a handler does not count until that has ended. */
export function getEdits(record: FormRecord): Edits {
  const { store, saved, sends, clashes } = record;
  const send = getLastSubmit(record);
  if (send?.outcome === "running" && send.resetTo) return { ...takeBack(send), sends, clashes };
  return { base: saved, mine: record.lastValues ?? getValues(store), sends, clashes };
}

/** What is saved, and what the form is to hold, if a send that was taken for saved was not. */
export function takeBack(send: Send): Pick<Edits, "base" | "mine"> {
  const { record, before, values, resetTo } = send;
  const { settings } = record.store;
  const base = withoutHeld({ base: before, mine: values, theirs: record.saved }, settings);
  const shown = record.lastValues ?? getValues(record.store);
  // Newer data may have taken the place of what was sent, as a reset does.
  const last = send.sign === "data" ? record.saved : resetTo;
  if (!last) return { base, mine: shown };
  const sent = mergeValues({ base: before, mine: values, theirs: last }, settings);
  return { base, mine: mergeValues({ base: last, mine: shown, theirs: sent }, settings) };
}

/** The send of the record's last submit. */
export function getLastSubmit({ sends }: FormRecord): Send | undefined {
  const send: Send | undefined = sends[sends.length - 1];
  return send?.isAutosave ? undefined : send;
}

/** True for a send that came to its outcome within the last minute. */
export function isRecent({ at }: Send): boolean {
  return Date.now() - at <= RECENT;
}

/** True for a send that is not known to be saved, nor known not to be. */
export function mayBeStored({ outcome, isRefused }: Send): boolean {
  return outcome !== "saved" && !isRefused;
}

/** Notes that values are being handed to the app. */
export function beginSend(
  record: FormRecord,
  { values, parse, isAutosave }: Pick<Send, "values" | "parse" | "isAutosave">,
): Send {
  const send: Send = {
    record,
    before: record.saved,
    values,
    parse,
    isAutosave,
    outcome: "running",
    at: Date.now(),
    gestureCount: countGestures(),
    overtaken: [],
    moves: [],
  };
  // A retry takes the place of what it repeats.
  const isRepeated = (other: Send): boolean =>
    other.isAutosave === isAutosave && isSameValue(other.values, values);
  const others = record.sends.filter((other) =>
    other.outcome === "saved" ? isRecent(other) : !isRepeated(other),
  );
  record.sends = [...others, send];
  emit(record.store, { type: "record" });
  return send;
}

/** Notes that a send has arrived, and so has overtaken those before it that are not known to have. */
export function markArrived(send: Send, sends: Send[]): Send[] {
  const earlier = sends.slice(0, Math.max(sends.indexOf(send), 0));
  const overtaken = earlier.filter(({ outcome }) => outcome === "sent" || outcome === "failed");
  send.overtaken.push(...overtaken.map(({ values }) => values));
  send.outcome = "saved";
  for (const other of earlier) other.isDoubted = false;
  // Offline, no server has said so, and the app may take it back much later.
  send.at = globalThis.navigator?.onLine === false ? Infinity : Date.now();
  return sends.filter((other) => !overtaken.includes(other));
}

/** Takes what a send held for saved. What was typed since it began is still unsaved. */
export function markSaved(send: Send): void {
  const { record, before, values } = send;
  record.sends = markArrived(send, record.sends);
  // The app has said itself what is saved.
  if (send.sign === "reset") return;
  const versions = { base: before, mine: values, theirs: record.saved };
  record.saved = record.saved === before ? values : mergeValues(versions, record.store.settings);
  if (!send.isAutosave) record.clashes = record.clashes.filter(({ stoppedWith }) => !stoppedWith);
}

/** Takes the default values, to which the app has just reset the form, for what is saved. */
export function markReset(store: FormStore, { keepsEdits = false } = {}): void {
  const { record } = store;
  record.saved = store.state.defaultValues ?? {};
  record.clashes = [];
  if (store.submit?.phase === "validating") store.submit.isOutdated = !store.submit.send;
  const send = getLastSubmit(record);
  // Whatever may have been stored of the edits that are now gone is just data when it comes.
  record.sends = record.sends.filter(
    (other) => other.isAutosave || other.outcome === "saved" || (other === send && !send.hasFailed),
  );
  if (!send || send.hasFailed) return;

  // If the person has done something since, this may be their own Discard, which no failure undoes.
  const isByApp = send.gestureCount === countGestures() || !isEdited(record.saved, send.values);
  send.resetTo = isByApp || keepsEdits ? record.saved : undefined;
  send.sign = "reset";
  if (send.outcome === "sent") markSaved(send);
}

/** Makes this the submit under way, with the values as they are now. */
export function beginSubmit(store: FormStore, submit: Submit): void {
  // Every condition and computed value is worked out afresh, in case a change went unheard.
  store.hasFieldChanges = true;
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

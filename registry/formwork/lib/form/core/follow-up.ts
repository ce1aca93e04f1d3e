import { getErrors, SERVER_ERROR } from "@/registry/formwork/lib/form/core/error-list";
import { emit } from "@/registry/formwork/lib/form/core/events";
import { findField, removeEndedFields } from "@/registry/formwork/lib/form/core/field-rules";
import type {
  FormEvent,
  FormStore,
  ValidationRequest,
} from "@/registry/formwork/lib/form/core/store";
import { isWithin } from "@/registry/formwork/lib/form/shared/names";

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

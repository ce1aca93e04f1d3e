import type { FieldValues } from "react-hook-form";

import {
  clearEditedErrors,
  getValues,
  refreshDirtyState,
  setAllValues,
  write,
  type Change,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { isSameValue } from "@/registry/formwork/lib/form/engine/values";
import {
  changedNames,
  restoring,
  takeSnapshot,
} from "@/registry/formwork/lib/form/tools/snapshots";

// A history is a list of snapshots of the values. The store's events say when they change and why;
// the user's gestures say where one step ends and the next begins.

/** How a history divides and keeps its steps. */
export interface HistoryOptions {
  /** How many steps are kept. Default: 100. */
  limit?: number;
  /** How many milliseconds without a keystroke end a burst of typing. Default: 1000. */
  pause?: number;
}

/** The steps that a form's values have gone through. */
interface FormHistory {
  store: FormStore;
  options: HistoryOptions;
  past: FieldValues[];
  future: FieldValues[];
  /** The latest step runs from `start` to `present`. It may still grow, or shrink to nothing. */
  start?: FieldValues;
  present?: FieldValues;
  /** While set, a change follows from the one before it, as what an effect sets does. */
  turn?: { isReset: boolean };
  /** The user's latest input or click. */
  gesture?: Event;
  /** The control that is being typed in, and when that counts as over. */
  burst?: { control?: EventTarget; until: number };
  /** How many components hold it, on the page or hidden. */
  holderCount: number;
  /** Stops recording. */
  stop?: () => void;
  /** The components that show it. */
  listeners: Set<() => void>;
}

const GESTURES = ["input", "change", "click"];
const TYPED_IN = "textarea, input:not([type=checkbox], [type=radio], [type=file])";
// Each pass outlasts one more link in a chain of effects.
const MAX_PASSES = 10;

const histories = new WeakMap<FormStore, FormHistory>();

/** The one history of a form. */
export function getHistory(store: FormStore): FormHistory {
  if (!histories.has(store))
    histories.set(store, {
      store,
      options: {},
      past: [],
      future: [],
      holderCount: 0,
      listeners: new Set(),
    });
  return histories.get(store)!;
}

/** Keeps a history until the result is called, and nobody else keeps it. */
export function holdHistory(history: FormHistory): () => void {
  history.holderCount++;
  return () => {
    if (--history.holderCount > 0) return;
    history.stop?.();
    Object.assign(history, { stop: undefined, past: [], future: [], start: history.present });
  };
}

/** Calls `listener` on each change, until the result is called. The first call starts the record. */
export function subscribeToHistory(history: FormHistory, listener: () => void): () => void {
  if (!history.stop) {
    clearHistory(history);
    history.stop = history.store.subscribe((event) => {
      if (event.type === "change") record(history, event);
    });
  }
  function onGesture(event: Event): void {
    history.gesture = event;
    history.turn = undefined;
  }
  history.listeners.add(listener);
  for (const type of GESTURES) document.addEventListener(type, onGesture, true);
  return () => {
    history.listeners.delete(listener);
    for (const type of GESTURES) document.removeEventListener(type, onGesture, true);
  };
}

/** There is a step to take back. */
export function canUndo(history: FormHistory): boolean {
  return history.options.limit !== 0 && (hasOpenStep(history) || history.past.length > 0);
}

/** There is a step to make again. */
export function canRedo(history: FormHistory): boolean {
  return !hasOpenStep(history) && history.future.length > 0;
}

/** Forgets every step, and keeps the values. */
export function clearHistory(history: FormHistory): void {
  history.past = [];
  history.future = [];
  history.burst = undefined;
  history.start = history.present = takeSnapshot(getValues(history.store), history.present);
  notify(history);
}

/** Takes back the latest step, or makes again the one last taken back. */
export function travel(history: FormHistory, direction: "undo" | "redo"): void {
  closeStep(history);
  const { store, past, future } = history;
  const [from, to] = direction === "undo" ? [past, future] : [future, past];
  const values = from.pop();
  if (!values) return;
  to.push(history.present!);
  restoring.add(store);
  try {
    restoreValues(store, values);
  } finally {
    restoring.delete(store);
    history.start = history.present = takeSnapshot(getValues(store), values);
    history.turn = undefined;
    notify(history);
  }
}

function record(history: FormHistory, { name, cause }: Change): void {
  const { store } = history;
  if (restoring.has(store)) return;
  if (cause === "reset" || cause === "data") beginTurn(history, { isReset: true });
  if (history.turn?.isReset) return clearHistory(history);
  const values = takeSnapshot(getValues(store), history.present);
  if (values === history.present) return;

  const isComputed = [...(store.fields.get(name) ?? [])].some((field) => field.options.computed);
  if (cause === "derived" || isComputed) {
    // However late it comes, such a value belongs with what it was worked out from.
    if (!hasOpenStep(history)) history.start = values;
  } else if (!history.turn) {
    const control = findTypedControl(history);
    const { burst, options } = history;
    if (!control || control !== burst?.control || Date.now() > burst.until) closeStep(history);
    history.burst = { control, until: Date.now() + (options.pause ?? 1000) };
    beginTurn(history, { isReset: false });
  }
  history.present = values;
  notify(history);
}

/** The control in which the user is typing, if that is what is causing the change. */
function findTypedControl({ gesture }: FormHistory): Element | undefined {
  if (!gesture?.eventPhase || gesture.type === "click") return undefined;
  const target = gesture.composedPath()[0] as Element;
  return target.matches?.(TYPED_IN) ? target : undefined;
}

function beginTurn(history: FormHistory, turn: FormHistory["turn"]): void {
  history.turn = turn;
  // Two hops, so that the effects of React's own microtask fall inside.
  queueMicrotask(() =>
    queueMicrotask(() => {
      if (history.turn === turn) history.turn = undefined;
    }),
  );
}

function hasOpenStep({ start, present }: FormHistory): boolean {
  return !isSameValue(start, present);
}

function closeStep(history: FormHistory): void {
  const { past, options } = history;
  if (hasOpenStep(history)) {
    past.push(history.start!);
    history.future = [];
  }
  past.splice(0, past.length - (options.limit ?? 100));
  history.start = history.present;
  history.burst = undefined;
}

function notify({ listeners }: FormHistory): void {
  for (const listener of listeners) listener();
}

/** Gives the form these values, as one edit that no field effect can alter. */
function restoreValues(store: FormStore, values: FieldValues): void {
  const names = changedNames(getValues(store), values);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    if (changedNames(getValues(store), values).length === 0) break;
    write(store, { name: "", cause: "undo" }, () => {
      setAllValues(store, values);
      refreshDirtyState(store);
    });
  }
  // What changed is treated as if it had been typed.
  for (const name of names) clearEditedErrors(store, name);
  const dueNames = names.filter((name) => store.state.isSubmitted || store.form.getErrors(name));
  if (dueNames.length > 0) void store.form.trigger(dueNames);
}

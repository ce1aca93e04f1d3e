"use client";

import {
  useCallback,
  useEffect,
  useInsertionEffect,
  useReducer,
  useSyncExternalStore,
} from "react";
import type { FieldValues } from "react-hook-form";

import {
  clearEditedErrors,
  getFeature,
  getStore,
  getValues,
  listFields,
  refreshDirtyState,
  setAllValues,
  wrapFormMethods,
  write,
  type Change,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { isSameValue } from "@/registry/formwork/lib/form/engine/values";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import {
  changedNames,
  createUndoState,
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

/** What `useUndoRedo` returns. */
export interface UndoRedo {
  /** Takes back the latest step. */
  undo: () => void;
  /** Makes the step that was last taken back. */
  redo: () => void;
  /** There is a step to take back. */
  canUndo: boolean;
  /** There is a step to make again. */
  canRedo: boolean;
  /** Forgets every step, and keeps the values. */
  clear: () => void;
}

const never = (): boolean => false;

/** Undo and redo for a form's values. Every call on the same form shares one history. */
export function useUndoRedo<Values extends FieldValues>(
  form: FormLike<Values>,
  { limit, pause }: HistoryOptions = {},
): UndoRedo {
  const store = getStore(form);
  wrapFormMethods(store, form);
  const history = getFeature(store, createHistory);
  // Unlike other effects, this one lasts while `<Activity>` hides the page.
  useInsertionEffect(() => holdHistory(history), [history]);
  // What the first effects put in the form, such as a draft or a computed value, is not an edit.
  const [isMounted, setMounted] = useReducer(() => true, false);
  useEffect(() => setMounted(), []);
  useEffect(() => void Object.assign(history.options, { limit, pause }), [history, limit, pause]);

  const subscribe = useCallback(
    (listener: () => void) => (isMounted ? subscribeToHistory(history, listener) : () => {}),
    [history, isMounted],
  );
  return {
    canUndo: useSyncExternalStore(subscribe, () => canUndo(history), never),
    canRedo: useSyncExternalStore(subscribe, () => canRedo(history), never),
    undo: useCallback(() => travel(history, "undo"), [history]),
    redo: useCallback(() => travel(history, "redo"), [history]),
    clear: useCallback(() => clearHistory(history), [history]),
  };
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

function createHistory(store: FormStore): FormHistory {
  return { store, options: {}, past: [], future: [], holderCount: 0, listeners: new Set() };
}

/** Keeps a history until the result is called, and nobody else keeps it. */
function holdHistory(history: FormHistory): () => void {
  history.holderCount++;
  return () => {
    if (--history.holderCount > 0) return;
    history.stop?.();
    Object.assign(history, { stop: undefined, past: [], future: [], start: history.present });
  };
}

/** Calls `listener` on each change, until the result is called. The first call starts the record. */
function subscribeToHistory(history: FormHistory, listener: () => void): () => void {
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

function canUndo(history: FormHistory): boolean {
  return history.options.limit !== 0 && (hasOpenStep(history) || history.past.length > 0);
}

function canRedo(history: FormHistory): boolean {
  return !hasOpenStep(history) && history.future.length > 0;
}

function clearHistory(history: FormHistory): void {
  history.past = [];
  history.future = [];
  history.burst = undefined;
  history.start = history.present = takeSnapshot(getValues(history.store), history.present);
  notify(history);
}

/** Takes back the latest step, or makes again the one last taken back. */
function travel(history: FormHistory, direction: "undo" | "redo"): void {
  closeStep(history);
  const { store, past, future } = history;
  const [from, to] = direction === "undo" ? [past, future] : [future, past];
  const values = from.pop();
  if (!values) return;
  to.push(history.present!);
  const undoState = getFeature(store, createUndoState);
  undoState.isRestoring = true;
  try {
    restoreValues(store, values);
  } finally {
    undoState.isRestoring = false;
    history.start = history.present = takeSnapshot(getValues(store), values);
    history.turn = undefined;
    notify(history);
  }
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
  clearEditedErrors(store, names);
  const dueNames = names.filter((name) => store.state.isSubmitted || store.form.getErrors(name));
  if (dueNames.length > 0) void store.form.trigger(dueNames);
}

function record(history: FormHistory, { name, cause }: Change): void {
  const { store } = history;
  if (getFeature(store, createUndoState).isRestoring) return;
  if (cause === "reset" || cause === "data") beginTurn(history, { isReset: true });
  if (history.turn?.isReset) return clearHistory(history);
  const values = takeSnapshot(getValues(store), history.present);
  if (values === history.present) return;

  const isComputed = listFields(store, name).some((field) => field.options.computed);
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

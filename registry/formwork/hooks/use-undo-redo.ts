"use client";

import {
  useCallback,
  useEffect,
  useInsertionEffect,
  useReducer,
  useSyncExternalStore,
} from "react";
import type { FieldValues } from "react-hook-form";

import { getStore, wrapFormMethods } from "@/registry/formwork/lib/form/engine/store";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import {
  canRedo,
  canUndo,
  clearHistory,
  getHistory,
  holdHistory,
  subscribeToHistory,
  travel,
  type HistoryOptions,
} from "@/registry/formwork/lib/form/tools/history";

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
  const history = getHistory(store);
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

"use client";

import { useCallback, useEffect, useReducer, useSyncExternalStore } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/core/store";
import { getHistory, type HistoryOptions } from "@/registry/formwork/lib/form/tools/history";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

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
  const history = getHistory(getStore(form));
  // What the first effects put in the form, such as a draft or a computed value, is not an edit.
  const [isMounted, setMounted] = useReducer(() => true, false);
  useEffect(() => setMounted(), []);
  useEffect(() => history.configure({ limit, pause }), [history, limit, pause]);

  const subscribe = useCallback(
    (render: () => void) => (isMounted ? history.subscribe(render) : () => {}),
    [history, isMounted],
  );
  const canUndo = useSyncExternalStore(subscribe, history.canUndo, never);
  const canRedo = useSyncExternalStore(subscribe, history.canRedo, never);
  return { undo: history.undo, redo: history.redo, clear: history.clear, canUndo, canRedo };
}

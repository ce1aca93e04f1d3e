import type { FieldValues } from "react-hook-form";

import { changedNames, restoring, takeSnapshot } from "@/registry/formwork/lib/form/tools/changes";
import { getFollower } from "@/registry/formwork/lib/form/tools/follow-values";
import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import { copyValue, isSameValue } from "@/registry/formwork/lib/form/shared/values";

/** How a history divides and keeps its steps. */
export interface HistoryOptions {
  /** How many steps are kept. Default: 100. */
  limit?: number;
  /** How many milliseconds without a keystroke end a burst of typing. Default: 1000. */
  pause?: number;
}

/** The steps that a form's values have gone through. */
export interface FormHistory {
  canUndo: () => boolean;
  canRedo: () => boolean;
  undo: () => void;
  redo: () => void;
  /** Forgets every step, and keeps the values. */
  clear: () => void;
  configure: (options: HistoryOptions) => void;
  /** Records the form and calls `listener` on each change, until the result is called. */
  subscribe: (listener: () => void) => () => void;
}

const GESTURES = ["input", "change", "click"];
const TYPED_IN = "textarea, input:not([type=checkbox], [type=radio], [type=file])";
// Each pass outlasts one more link in a chain of effects.
const MAX_PASSES = 10;

/** Gives the form these values, as one edit that no field effect can alter. */
function restore(store: FormStore, values: FieldValues): void {
  const { form } = store;
  const names = changedNames(form.getValues(), values);
  const dropped = Object.fromEntries(Object.keys(form.getValues()).map((key) => [key, undefined]));
  const isRestored = (): boolean => !changedNames(form.getValues(), values).length;
  for (let pass = 0; pass < MAX_PASSES && !isRestored(); pass++)
    form.setValues({ ...dropped, ...copyValue(values) }, { shouldDirty: true });

  // Naming what changed lifts a server's errors from it, as typing would.
  for (const name of names) store.emit("values", name);
  const due = names.filter((name) => store.state.isSubmitted || form.getErrors(name));
  if (due.length) void form.trigger(due);
}

function createHistory(store: FormStore): FormHistory {
  const { form } = store;
  const follow = getFollower(store);
  const listeners = new Set<() => void>();
  let options: HistoryOptions = {};
  let past: FieldValues[] = [];
  let future: FieldValues[] = [];
  // The latest step runs from `start` to `present`. It may still grow, or shrink to nothing.
  let start: FieldValues;
  let present: FieldValues;
  // While set, a change follows from the one before it: a computed value, say.
  let turn: { isReset: boolean } | undefined;
  let gesture: Event | undefined;
  let burst: { control?: EventTarget; until: number } = { until: 0 };
  let stop: (() => void) | undefined;

  const isOpen = (): boolean => !isSameValue(start, present);
  const notify = (): void => listeners.forEach((listener) => listener());

  function closeStep(): void {
    if (isOpen()) [past, future] = [[...past, start], []];
    past.splice(0, past.length - (options.limit ?? 100));
    start = present;
    burst = { until: 0 };
  }

  function beginTurn(isReset: boolean): void {
    const mine = (turn = { isReset });
    // Two hops, so that the effects of React's own microtask fall inside.
    queueMicrotask(() => queueMicrotask(() => turn === mine && (turn = undefined)));
  }

  function clear(): void {
    [past, future, burst] = [[], [], { until: 0 }];
    start = present = takeSnapshot(form.getValues(), present);
    notify();
  }

  function record(name: string): void {
    if (turn?.isReset) return clear();
    const values = takeSnapshot(form.getValues(), present);
    if (values === present) return;
    if ([...(store.fields.get(name) ?? [])].some((field) => field.options.computed)) {
      // However late it comes, a computed value belongs with what it was worked out from.
      if (!isOpen()) start = values;
    } else if (!turn) {
      const target = gesture?.eventPhase && gesture.type !== "click" && gesture.composedPath()[0];
      const control = target && (target as Element).matches?.(TYPED_IN) ? target : undefined;
      if (!control || control !== burst.control || Date.now() > burst.until) closeStep();
      burst = { control, until: Date.now() + (options.pause ?? 1000) };
      beginTurn(false);
    }
    present = values;
    notify();
  }

  function travel(isBack: boolean): void {
    closeStep();
    const [from, to] = isBack ? [past, future] : [future, past];
    if (!from.length) return;
    const values = from.pop()!;
    to.push(present);
    restoring.add(store);
    try {
      restore(store, values);
    } finally {
      restoring.delete(store);
      start = present = takeSnapshot(form.getValues(), values);
      turn = undefined;
      notify();
    }
  }

  function listen(): () => void {
    const onGesture = (event: Event): void => {
      gesture = event;
      turn = undefined;
    };
    for (const type of GESTURES) globalThis.document?.addEventListener(type, onGesture, true);
    const stopRecording = follow((name, isReset) => {
      if (restoring.has(store)) return;
      if (isReset && !name) beginTurn(true);
      record(name);
    });
    clear();
    return () => {
      for (const type of GESTURES) globalThis.document?.removeEventListener(type, onGesture, true);
      stopRecording();
      turn = undefined;
      clear();
    };
  }

  return {
    canUndo: () => options.limit !== 0 && (isOpen() || past.length > 0),
    canRedo: () => !isOpen() && future.length > 0,
    undo: () => travel(true),
    redo: () => travel(false),
    clear,
    configure: (given) => void (options = given),
    subscribe(listener) {
      listeners.add(listener);
      stop ??= listen();
      return () => {
        listeners.delete(listener);
        if (listeners.size) return;
        stop?.();
        stop = undefined;
      };
    },
  };
}

const histories = new WeakMap<FormStore, FormHistory>();

/** The one history of a form. */
export function getHistory(store: FormStore): FormHistory {
  if (!histories.has(store)) histories.set(store, createHistory(store));
  return histories.get(store)!;
}

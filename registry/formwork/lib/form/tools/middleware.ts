import { get, set, type FieldValues } from "react-hook-form";

import type { Binding } from "@/registry/formwork/lib/form/core/field-control";
import { changedNames, restoring, takeSnapshot } from "@/registry/formwork/lib/form/tools/changes";
import { valueAt, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { copyValue, isSameValue } from "@/registry/formwork/lib/form/shared/values";

/** A change to one name. `useFormMiddleware` types it by that name. */
export interface Change {
  name: string;
  value: unknown;
  previous: unknown;
  source: "input" | "code";
}

/** Sees a change, and lets it through by calling `next`. */
export type Handler = (change: Change, next: (change?: Change) => void) => void;

/** Adds a handler after the others, until the result is called. */
export type AddHandler = (handler: Handler) => () => void;

/** Runs an edit, then has the control show what the form kept, with the caret where it belongs. */
function showKept(field: Binding, edit: () => void): void {
  const { element } = field;
  const [typed, caret] = [element?.value, element?.selectionStart];
  try {
    edit();
  } finally {
    field.update("values");
    if (element && caret != null && element.value !== typed) {
      const at = Math.max(0, caret + element.value.length - typed!.length);
      element.setSelectionRange(at, at);
    }
  }
}

function intercept(store: FormStore): AddHandler {
  const { form, change: edit } = store;
  const { setValue, setValues } = form;
  const handlers = new Set<Handler>();
  const isOff = (): boolean => !handlers.size || restoring.has(store);
  let editing: string | undefined;
  let known: FieldValues;
  let stop: (() => void) | undefined;

  function offer(first: Change, apply: (value: unknown) => void): void {
    const chain = [...handlers];
    const pass = (at: number, change: Change): void =>
      at < chain.length
        ? chain[at](change, (next = change) => pass(at + 1, next))
        : apply(change.value);
    pass(0, first);
  }

  function propose(name: string, value: unknown, source: Change["source"]): Change {
    return { name, value, previous: copyValue(valueAt(store, name)), source };
  }

  /** The value that the handlers leave. One that lets the change through later sets it then. */
  function decide(change: Change): unknown {
    let kept = change.previous;
    let isLate = false;
    offer(change, (value) =>
      isLate ? setValue(change.name, value, { shouldDirty: true }) : (kept = value),
    );
    isLate = true;
    return kept;
  }

  store.change = (field, given) => {
    if (isOff()) return edit(field, given);
    showKept(field, () =>
      offer(propose(field.name, given, "input"), (value) => {
        editing = field.name;
        edit(field, value);
        editing = undefined;
      }),
    );
  };

  form.setValue = (name, given, options) => {
    if (isOff() || isSameValue(given, valueAt(store, name))) return setValue(name, given, options);
    offer(propose(name, given, "code"), (value) => setValue(name, value as never, options));
  };

  form.setValues = (given, options) => {
    if (isOff()) return setValues(given, options);
    const before = form.getValues();
    const after = copyValue(typeof given === "function" ? given(copyValue(before)) : given);
    for (const name of changedNames(before, { ...before, ...after }))
      set(after, name, decide(propose(name, get(after, name), "code")));
    setValues(after, options);
  };

  // `register` and `Controller` write straight to the form, so theirs can only be taken back.
  function listen(): () => void {
    known = takeSnapshot(form.getValues());
    return form.subscribe({
      formState: { values: true },
      callback({ name, type }) {
        const before = known;
        known = takeSnapshot(form.getValues(), known);
        if (type !== "change" || !name || name === editing) return;
        const value: unknown = get(known, name);
        const kept = decide({ name, value, previous: get(before, name), source: "input" });
        if (isSameValue(kept, value)) return;
        // By then every other subscriber has heard of the first value, and so ends on this one.
        queueMicrotask(() => {
          if (!isSameValue(valueAt(store, name), value)) return;
          const shouldValidate = store.state.isSubmitted || !!form.getErrors(name);
          setValue(name, kept, { shouldDirty: true, shouldValidate });
        });
      },
    });
  }

  return (handler) => {
    handlers.add(handler);
    stop ??= listen();
    return () => {
      handlers.delete(handler);
      if (handlers.size) return;
      stop?.();
      stop = undefined;
    };
  };
}

const interceptors = new WeakMap<FormStore, AddHandler>();

/** Routes a form's changes through handlers, and gives the function that adds one. */
export function getInterceptor(store: FormStore): AddHandler {
  if (!interceptors.has(store)) interceptors.set(store, intercept(store));
  return interceptors.get(store)!;
}

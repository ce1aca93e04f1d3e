"use client";

import { useEffect } from "react";
import { get, set, type FieldValues } from "react-hook-form";

import {
  getFeature,
  getStore,
  getValue,
  getValues,
  showValue,
  wrapFormMethods,
  write,
  type Feature,
  type FieldRecord,
  type FormEvent,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import { copyValue, isSameValue } from "@/registry/formwork/lib/form/engine/values";
import type { FormLike, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";
import {
  changedNames,
  createUndoState,
  takeSnapshot,
} from "@/registry/formwork/lib/form/tools/snapshots";

// A form's middleware is one chain of handlers, which the store offers each edit, `setValue` and
// `setValues`. `register` and `Controller` write straight to the form, so their edits can only be taken back.

/** A change to the value at one name. */
export interface ValueChange<Name, Value> {
  /** The dotted name. Adding, removing or moving a row names its list. */
  readonly name: Name;
  /** The value that it is to have. */
  value: Value | null | undefined;
  /** The value that it had. */
  readonly previous: Value | null | undefined;
  /** "input" is an edit in a control; "code" is `setValue`, `setValues` or a change to a list. */
  readonly source: "input" | "code";
}

/** Any change to a form. Checking its `name` narrows its `value`. */
export type FormChange<Values, Name = PathsOf<Values>> = Name extends string
  ? ValueChange<Name, ValueAt<Values, Name>>
  : never;

/** Calls `next()` to allow a change, `next({ ...change, value })` to alter it, or neither. */
export type FormMiddleware<Values> = (
  change: FormChange<Values>,
  next: (change?: FormChange<Values>) => void,
) => void;

/** Lets `middleware` see, alter or refuse each change to a form's values. */
export function useFormMiddleware<Values extends FieldValues>(
  form: FormLike<Values>,
  middleware: NoInfer<FormMiddleware<Values>>,
): void {
  const store = getStore(form);
  wrapFormMethods(store, form);
  const latest = useLatest<unknown>(middleware);
  useEffect(
    () => addMiddleware(store, (change, next) => (latest.current as Handler)(change, next)),
    [store, latest],
  );
}

type ProposedChange = ValueChange<string, unknown>;
type Handler = (change: ProposedChange, next: (change?: ProposedChange) => void) => void;

/** The middleware of one form. */
interface Chain extends Feature {
  store: FormStore;
  handlers: Set<Handler>;
  /** The values before the latest change. */
  lastValues: FieldValues;
  /** The name whose edit the handlers have just let through. */
  approvedName?: string;
  stop: () => void;
}

/** Adds a handler after the others, until the result is called. */
function addMiddleware(store: FormStore, handler: Handler): () => void {
  const chain = getFeature(store, startChain);
  chain.handlers.add(handler);
  return () => {
    chain.handlers.delete(handler);
    if (chain.handlers.size > 0) return;
    chain.stop();
    store.features.delete(startChain);
  };
}

function startChain(store: FormStore): Chain {
  const undoState = getFeature(store, createUndoState);
  const chain: Chain = {
    store,
    handlers: new Set(),
    lastValues: takeSnapshot(getValues(store)),
    stop: store.subscribe((event) => reviewAfterwards(chain, event)),
    intercept({ name, value, field }, apply) {
      if (undoState.isRestoring) apply(value);
      else if (field) interceptEdit(chain, field, value, apply);
      else if (name) offer(chain, propose(store, name, value, "code"), apply);
      else apply(decideEach(chain, value));
    },
  };
  return chain;
}

function propose(
  store: FormStore,
  name: string,
  value: unknown,
  source: ProposedChange["source"],
): ProposedChange {
  return { name, value, previous: copyValue(getValue(store, name)), source };
}

/** Passes a change down the handlers. One that is let through only after a reset is dropped. */
function offer(chain: Chain, first: ProposedChange, apply: (value: unknown) => void): void {
  const handlers = [...chain.handlers];
  const { resetCount } = chain.store.events;
  function pass(index: number, change: ProposedChange): void {
    if (index < handlers.length) handlers[index](change, (next = change) => pass(index + 1, next));
    else if (chain.store.events.resetCount === resetCount) apply(change.value);
  }
  pass(0, first);
}

/** Offers an edit, then has the control show what the form kept, with the caret where it belongs. */
function interceptEdit(
  chain: Chain,
  field: FieldRecord,
  given: unknown,
  apply: (value: unknown) => void,
): void {
  const { store } = chain;
  const { element } = field;
  const typed = element?.value;
  const caret = element?.selectionStart;
  try {
    offer(chain, propose(store, field.name, given, "input"), (value) => {
      chain.approvedName = field.name;
      apply(value);
      chain.approvedName = undefined;
    });
  } finally {
    showValue(field, getValue(store, field.name));
    if (element && caret != null && element.value !== typed) {
      const position = Math.max(0, caret + element.value.length - typed!.length);
      element.setSelectionRange(position, position);
    }
  }
}

/** For `setValues`: offers each value that differs, and gives what the handlers leave. */
function decideEach(chain: Chain, given: unknown): FieldValues {
  const before = getValues(chain.store);
  const after = copyValue(typeof given === "function" ? given(copyValue(before)) : given);
  for (const name of changedNames(before, { ...before, ...after }))
    set(after, name, decide(chain, propose(chain.store, name, get(after, name), "code")));
  return after;
}

/** The value that the handlers leave. One that lets the change through later sets it then. */
function decide(chain: Chain, change: ProposedChange): unknown {
  let kept = change.previous;
  let isLate = false;
  offer(chain, change, (value) => {
    if (isLate) setDirectly(chain.store, change.name, value);
    else kept = value;
  });
  isLate = true;
  return kept;
}

function reviewAfterwards(chain: Chain, event: FormEvent): void {
  if (event.type !== "change") return;
  const { store, lastValues } = chain;
  const { name, cause } = event;
  chain.lastValues = takeSnapshot(getValues(store), lastValues);
  if (cause !== "input" || name === chain.approvedName) return;

  const value: unknown = get(chain.lastValues, name);
  const kept = decide(chain, { name, value, previous: get(lastValues, name), source: "input" });
  if (isSameValue(kept, value)) return;
  // By then every other subscriber has heard of the first value, and so ends on this one.
  queueMicrotask(() => {
    if (isSameValue(getValue(store, name), value)) setDirectly(store, name, kept);
  });
}

function setDirectly(store: FormStore, name: string, value: unknown): void {
  const shouldValidate = store.state.isSubmitted || !!store.form.getErrors(name);
  write(store, { name, cause: "code" }, () => {
    store.unwrapped.setValue(name, value, { shouldDirty: true, shouldValidate });
  });
}

"use client";

import { useEffect, useRef, useState } from "react";
import { get, type FieldValues } from "react-hook-form";

import {
  getFeature,
  getStore,
  getValue,
  listFields,
  updateFieldRules,
  type ChangeCause,
  type Feature,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import {
  copyValue,
  isSameValue,
  overlaps,
  toList,
} from "@/registry/formwork/lib/form/engine/values";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// Some controls hold text that is on its way to a value: a tag, a search, an edit that Escape undoes.
// These hooks keep that text in step with the form.

/** Calls `onChange` when the form is reset, or anything but the user changes a field's value or what is saved of it. */
export function useOutsideChange<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  onChange: (value: unknown, cause: ChangeCause) => void,
): void {
  const store = getStore(form);
  const latest = useLatest(onChange);

  useEffect(() => {
    const read = (at: string): unknown[] =>
      copyValue([getValue(store, at), get(store.record.saved, name), store.events.resetCount]);
    let seen = read(name);
    return store.subscribe((event) => {
      if (event.type !== "change" || !overlaps(event.name, name)) return;
      // If its row has moved, the field has yet to render under its new name.
      const at = event.getNewName?.(name) ?? name;
      const last = seen;
      seen = read(at);
      if (event.cause !== "input" && !isSameValue(seen, last))
        latest.current(getValue(store, at), event.cause);
    });
  }, [store, name, latest]);
}

/** Calls `finish` as a submit begins, and when `isDue` becomes true. It is to make the text a value. */
export function useFinisher<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  isDue: boolean,
  finish: () => void,
): void {
  const store = getStore(form);
  const latest = useLatest(finish);

  useEffect(() => {
    if (isDue) latest.current();
  }, [isDue, latest]);
  useEffect(() => {
    function run(): void {
      latest.current();
      for (const field of listFields(store, name)) updateFieldRules(store, field);
    }
    const { finishers } = getFeature(store, createFinishers);
    finishers.add(run);
    return () => void finishers.delete(run);
  }, [store, name, latest]);
}

function createFinishers(): Feature & { finishers: Set<() => void> } {
  const finishers = new Set<() => void>();
  return { finishers, beforeSubmit: () => finishers.forEach((finish) => finish()) };
}

interface PendingItem {
  /** The list without the item that is being typed. */
  items: unknown[];
  /** The same, for a handler that may run before the next render. */
  getItems: () => unknown[];
  /** Makes this the item that is being typed. `undefined` stands for none. */
  hold: (item: unknown) => void;
  /** The same, and also where there is middleware. */
  holdForSubmit: (item: unknown) => void;
  /** Ends the typing, with the value as it is. */
  release: () => void;
}

interface Typing {
  /** The list without the item. */
  items: unknown[];
  /** The item, if the value has it. */
  item?: unknown;
  /** The rest of the list is as it was saved. */
  isUntouched: boolean;
}

/**
 * Keeps the item that is being typed at the end of a list's value, so that a submit, a draft and the
 * leave guard all have it. `onDrop` is to clear its text, once the value has changed under it.
 */
export function usePendingItem<Values extends FieldValues>(
  form: FormLike<Values>,
  field: FieldApi,
  onDrop: () => void,
): PendingItem {
  const store = getStore(form);
  const [finished, setFinished] = useState<unknown[]>();
  const typing = useRef<Typing>(undefined);
  const readList = (): unknown[] => toList(field.getValue());
  const readSaved = (): unknown[] => toList(get(store.record.saved, field.name));
  const getItems = (): unknown[] => typing.current?.items ?? readList();

  function keep(items: unknown[] | undefined, item?: unknown): void {
    typing.current = items && { items, item, isUntouched: isSameValue(items, readSaved()) };
    setFinished(items);
  }

  function write(items: unknown[], item: unknown): void {
    const isNew = item !== undefined && !items.includes(item);
    const next = isNew ? [...items, item] : items;
    keep(items, isNew ? item : undefined);
    if (!isSameValue(next, readList())) field.onChange(next);
  }

  useOutsideChange(form, field.name, (value, cause) => {
    const { item, isUntouched } = typing.current ?? {};
    if (cause === "reset" || item === undefined || !toList(value).includes(item)) {
      keep(undefined);
      return onDrop();
    }
    // The item has come back, as from an autosave. Only it kept a refetch from changing this list.
    const list = cause === "data" && isUntouched ? readSaved() : toList(value);
    const items = list.filter((other) => other !== item);
    keep(items, item);
    if (list !== value) queueMicrotask(() => typing.current?.items === items && write(items, item));
  });

  return {
    items: finished ?? toList(field.value),
    getItems,
    // Middleware gets only whole items, or the list would keep the last prefix that it allowed.
    hold: (item) => write([...getItems()], hasMiddleware(store) ? undefined : item),
    holdForSubmit: (item) => write([...getItems()], item),
    release: () => keep(undefined),
  };
}

function hasMiddleware({ features }: FormStore): boolean {
  return [...features.values()].some(({ intercept }) => intercept);
}

interface InlineEdit {
  text: string;
  isEditing: boolean;
  /** Starts an edit, or goes on with it. */
  begin: () => void;
  /** Ends the edit. With an `onCommit`, changed text has to be valid first. */
  keep: () => Promise<void>;
  /** Ends the edit, with the text from before it. */
  undo: () => void;
}

/** An edit of a field's text, which is kept or undone as a whole. */
export function useInlineEdit<Values extends FieldValues>(
  form: FormLike<Values>,
  field: FieldApi,
  onCommit?: (text: string) => void,
): InlineEdit {
  const store = getStore(form);
  const text = `${field.value ?? ""}`;
  // While an edit is under way, this is the text that Escape restores.
  const [before, setBefore] = useState(() =>
    // Someone may already be typing when the page hydrates.
    globalThis.document?.activeElement?.id === field.id ? text : undefined,
  );
  // It goes up with each act, so that a check that was overtaken commits nothing.
  const turn = useRef(0);
  useOutsideChange(form, field.name, (value) => {
    if (before !== undefined) setBefore(`${value ?? ""}`);
  });
  const isChanged = before !== undefined && before !== text;

  function begin(): void {
    turn.current++;
    setBefore((held) => (field.readOnly ? undefined : (held ?? text)));
  }

  async function keep(): Promise<void> {
    const ownTurn = ++turn.current;
    if (!isChanged || !onCommit) return setBefore(undefined);
    const isValid = await store.form.trigger(field.name);
    if (ownTurn !== turn.current) return;
    // Until it is left, Escape can still undo text that was refused.
    if (isValid || document.activeElement?.id !== field.id) setBefore(undefined);
    if (isValid && field.getValue() === text) onCommit(text);
  }

  function undo(): void {
    turn.current++;
    setBefore(undefined);
    if (!isChanged) return;
    field.onChange(before);
    // A plain `useForm` does not check a field again until it has been submitted.
    if (field.errors.length > 0) void store.form.trigger(field.name);
  }

  return { text, isEditing: before !== undefined, begin, keep, undo };
}

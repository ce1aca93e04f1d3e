"use client";

import { useEffect, useInsertionEffect, useRef, useState } from "react";
import type { FieldValues } from "react-hook-form";

import { updateFieldRules } from "@/registry/formwork/lib/form/core/field-rules";
import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import { getValue } from "@/registry/formwork/lib/form/core/store";
import type { FieldApi } from "@/registry/formwork/lib/form/core/use-field";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { overlaps } from "@/registry/formwork/lib/form/shared/names";
import { copyValue, isSameValue } from "@/registry/formwork/lib/form/shared/values";

// Some controls hold text that is on its way to a value: a tag, a search, an edit that Escape undoes.
// These hooks keep that text in step with the form.

/** Calls `onChange` when the form is reset, or anything but the user changes a field's value. */
export function useOutsideChange<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  onChange: (value: unknown) => void,
): void {
  const store = getStore(form);
  const latest = useRef(onChange);
  useInsertionEffect(() => void (latest.current = onChange));

  useEffect(() => {
    let seen = { value: copyValue(getValue(store, name)), resetCount: store.resetCount };
    return store.subscribe((event) => {
      if (event.type !== "change" || !overlaps(event.name, name)) return;
      const last = seen;
      seen = { value: copyValue(getValue(store, name)), resetCount: store.resetCount };
      const isChanged = seen.resetCount !== last.resetCount || !isSameValue(seen.value, last.value);
      if (isChanged && event.cause !== "input") latest.current(seen.value);
    });
  }, [store, name]);
}

/** Calls `finish` as a submit begins, and when `isDue` becomes true. It is to make the text a value. */
export function useFinisher<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  isDue: boolean,
  finish: () => void,
): void {
  const store = getStore(form);
  const latest = useRef(finish);
  useInsertionEffect(() => void (latest.current = finish));

  useEffect(() => {
    if (isDue) latest.current();
  }, [isDue]);
  useEffect(() => {
    function run(): void {
      latest.current();
      for (const field of store.fields.get(name) ?? []) updateFieldRules(store, field);
    }
    store.finishers.add(run);
    return () => void store.finishers.delete(run);
  }, [store, name]);
}

/** What `usePendingItem` returns. */
export interface PendingItem {
  /** The list without the item that is being typed. */
  items: unknown[];
  /** The same, for a handler that may run before the next render. */
  getItems: () => unknown[];
  /** Makes this the item that is being typed. `undefined` stands for none. */
  hold: (item: unknown) => void;
  /** Ends the typing, with the value as it is. */
  release: () => void;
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
  const [finished, setFinished] = useState<unknown[]>();
  const latest = useRef(finished);
  const readList = (): unknown[] => toList(field.getValue());
  const getItems = (): unknown[] => latest.current ?? readList();

  function keep(items: unknown[] | undefined): void {
    latest.current = items;
    setFinished(items);
  }
  useOutsideChange(form, field.name, () => {
    keep(undefined);
    onDrop();
  });

  function hold(item: unknown): void {
    const items = [...getItems()];
    const next = item === undefined || items.includes(item) ? items : [...items, item];
    keep(items);
    if (!isSameValue(next, readList())) field.onChange(next);
  }
  return { items: finished ?? toList(field.value), getItems, hold, release: () => keep(undefined) };
}

function toList(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

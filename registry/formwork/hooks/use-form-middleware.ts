"use client";

import { useEffect } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore, wrapFormMethods } from "@/registry/formwork/lib/form/engine/store";
import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import type { FormLike, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";
import { addMiddleware, type Handler } from "@/registry/formwork/lib/form/tools/middleware";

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

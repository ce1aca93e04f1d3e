"use client";

import { useEffect, useState } from "react";
import type { FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import {
  afterClick,
  focusFirstError,
  getSchema,
  getStore,
  getValue,
  isBeingClicked,
  SERVER_ERROR,
  submitForm,
} from "@/registry/formwork/lib/form/engine/store";
import { useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import { copyValue, isSameValue } from "@/registry/formwork/lib/form/engine/values";
import { readInput, UNREADABLE, type Control } from "@/registry/formwork/lib/form/tools/read-input";
import {
  clearFixed,
  flatErrors,
  showErrors,
} from "@/registry/formwork/lib/form/tools/simple-errors";
import type {
  SimpleForm,
  SimpleFormOptions,
} from "@/registry/formwork/lib/form/tools/simple-form-types";
import {
  getValidationStatus,
  startAllChecks,
} from "@/registry/formwork/lib/form/tools/validation-status";

export type { SimpleForm, SimpleFormOptions };

/** A form as flat `values`, `errors` and `touched`, for controlled inputs of your own. */
export function useSimpleForm<Values extends FieldValues, Output = Values>(
  options: SimpleFormOptions<Values, Output>,
): SimpleForm<Values, Output>;
export function useSimpleForm({
  initialValues,
  validateOnChange = false,
  validateOnBlur = true,
  onSubmit,
  onError,
  ...options
}: SimpleFormOptions<FieldValues, unknown>): SimpleForm<FieldValues, unknown> {
  "use no memo";
  const schema = options.schema as $ZodType<FieldValues, FieldValues>;
  const store = getStore(useZodForm({ ...options, schema, defaultValues: initialValues }));
  const { form } = store;
  const [touched, setTouched] = useState<Record<string, boolean>>({});

  const state = useStoreSelector(store, () => {
    const values = copyValue(form.getValues());
    const isDirty = !isSameValue(values, store.state.defaultValues);
    // The form holds null for what was not given, which the types know as undefined.
    for (const name in values) {
      const field = getSchema(store, name);
      if (field && !inspect(field).blanks.includes(null)) values[name] ??= undefined;
      // Any other value would have React write over the text.
      if (values[name] === UNREADABLE) values[name] = "";
    }
    const { isValid } = getValidationStatus(store);
    return { values, isDirty, isValid, errors: flatErrors(store), isSubmitting: !!store.submit };
  });
  useEffect(() => startAllChecks(store), [store, state.values]);

  const each = <Value>(value: (name: string) => Value): Record<string, Value> =>
    Object.fromEntries(Object.keys(state.values).map((name) => [name, value(name)]));
  const setFieldTouched = (name: string, isTouched = true): void =>
    setTouched((last) => ({ ...last, [name]: isTouched }));
  const validateField = (name: string): boolean => showErrors(store, name);

  function setFieldValue(name: string, value: unknown): void {
    // A control that is emptied again is back where it started, so not dirty.
    const isBack = value === "" && store.state.defaultValues?.[name] === null;
    form.setValue(name, isBack ? null : (value ?? null));
    clearFixed(store);
    if (validateOnChange) validateField(name);
    else form.clearErrors(name);
  }

  const handleChange: SimpleForm<FieldValues, unknown>["handleChange"] = ({ target }) => {
    const name = nameOf(target);
    setFieldValue(name, readInput(target, getSchema(store, name), getValue(store, name)));
  };
  /** React reports no change between empty and unreadable, since both are "". */
  function catchUp(target: Control): void {
    const isHeld = getValue(store, target.name) === UNREADABLE;
    if (isHeld !== !!target.validity?.badInput) handleChange({ target });
  }
  const handleBlur: SimpleForm<FieldValues, unknown>["handleBlur"] = ({ target }) => {
    const name = nameOf(target);
    catchUp(target);
    // An error that appeared mid-click would move the button from under the pointer.
    afterClick(() => {
      setFieldTouched(name);
      if (validateOnBlur) validateField(name);
    });
  };

  return {
    ...state,
    handleChange,
    handleBlur,
    setFieldValue,
    setFieldTouched,
    validateField,
    touched: { ...each(() => false), ...touched },
    clearErrors: () => form.clearErrors(),
    setValues: (values) => Object.entries(values).forEach((entry) => setFieldValue(...entry)),
    setFieldError: (name, message) =>
      message ? form.setError(name, { type: SERVER_ERROR, message }) : form.clearErrors(name),

    reset(values) {
      form.reset(values);
      setTouched({});
    },

    getFieldProps(name) {
      const field = getSchema(store, name);
      const value = state.values[name];
      const isBox = field && (inspect(field).def.type === "boolean" || typeof value === "boolean");
      const props = { name, value: value ?? "", onChange: handleChange, onBlur: handleBlur };
      return (isBox ? { ...props, value: `${!!value}`, checked: !!value } : props) as never;
    },

    handleSubmit: (callback) => async (event) => {
      event?.preventDefault();
      const element = (event?.target as Element | undefined)?.closest?.("form");
      for (const input of element?.querySelectorAll("input") ?? [])
        if (input.name in state.values) catchUp(input);
      setTouched(each(() => true));
      // A browser says which button was pressed, so a second press can be told from a call by code.
      const { submitter } = (event as { nativeEvent?: SubmitEvent } | undefined)?.nativeEvent ?? {};
      const send = callback ?? onSubmit;
      await submitForm(store, {
        onValid: (data) => send?.(data),
        onError,
        submitter,
        isPress: isBeingClicked(submitter),
      });
      if (element) focusFirstError(store, element);
    },
  };
}

function nameOf({ name }: { name: string }): string {
  if (!name) throw new Error("A control that uses handleChange or handleBlur needs a name.");
  return name;
}

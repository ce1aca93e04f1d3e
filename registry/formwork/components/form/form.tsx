"use client";

import { useRef, type ComponentProps, type ReactElement, type ReactNode } from "react";
import { FormProvider, type FieldValues, type UseFormReturn } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Button, type ButtonProps } from "@/registry/formwork/components/form/controls/button";
import { Text } from "@/registry/formwork/components/form/field";
import {
  OrientationContext,
  type Orientation,
} from "@/registry/formwork/components/form/field-layout";
import {
  FormContext,
  useAlert,
  useAnnouncements,
  useFormElement,
  usePageEntry,
  useSubmitButton,
  type ButtonForm,
  type SubmitHandlers,
} from "@/registry/formwork/lib/form/engine/use-form";

export { useActionAnswer } from "@/registry/formwork/lib/form/engine/use-form";
export type { Action } from "@/registry/formwork/lib/form/engine/use-form";
export type { Finish } from "@/registry/formwork/lib/form/engine/use-form";
export type { SubmitResult } from "@/registry/formwork/lib/form/engine/protocol";

/** The props of `Form`, beside those of a `<form>`. */
export interface FormProps<Values extends FieldValues, Context, Output>
  extends
    SubmitHandlers<Values, Output>,
    Omit<ComponentProps<"form">, "onSubmit" | "onError" | "action"> {
  /** The result of `useZodForm` or `useForm`. */
  form: UseFormReturn<Values, Context, Output>;
  /** "horizontal" puts each field's label beside its control, where there is room. Default: "vertical". */
  orientation?: Orientation;
}

/** A `<form>` that validates, submits once at a time, and never fails silently. */
export function Form<Values extends FieldValues, Context, Output>({
  form,
  action,
  onSubmit,
  onInvalidSubmit,
  onError,
  mapError,
  onReveal,
  done,
  orientation = "vertical",
  className,
  children,
  ...props
}: FormProps<Values, Context, Output>): ReactElement {
  // `form` is the same object on every render, with a new `formState` for the provider.
  "use no memo";
  const handlers = { action, onSubmit, onInvalidSubmit, onError, mapError, onReveal, done };
  const { elementProps, enclosing, isWaiting, finish } = useFormElement(form, handlers, props);

  return (
    <FormProvider {...form}>
      <FormContext value={enclosing}>
        <form
          data-slot="form"
          noValidate
          className={cn("cn-form-gap relative grid grid-cols-1", className)}
          {...props}
          {...elementProps}
        >
          {/* Browsers mount many controls far faster when they are not direct children of the form. */}
          <div className="contents">
            {/* Enter does nothing in a form whose first submit button is disabled. */}
            {isWaiting && <button disabled hidden />}
            <FormAlert />
            <OrientationContext value={orientation}>
              {done && finish ? done(finish) : children}
            </OrientationContext>
            {action && <PageEntry />}
          </div>
        </form>
      </FormContext>
    </FormProvider>
  );
}

/** It comes last, when the fields have rendered. Only a server works out its value. */
function PageEntry(): ReactNode {
  const entry = usePageEntry();
  return entry && <input type="hidden" {...entry} suppressHydrationWarning />;
}

/** The props of `SubmitButton`, beside those of a `<button>`. */
export interface SubmitButtonProps extends Omit<ButtonProps, "form"> {
  /** For a button outside its `Form`: the result of `useZodForm`, or the `id` of the `Form`. */
  form?: ButtonForm;
}

/** Submits a `Form`. While that runs it shows progress, and stays focusable. */
export function SubmitButton({
  form,
  children,
  disabled,
  ...props
}: SubmitButtonProps): ReactElement {
  const { ref, formId, status } = useSubmitButton(form, props);
  const isPressed = status === "pressed";

  return (
    <Button
      type="submit"
      form={formId}
      disabled={disabled || status === "disabled"}
      aria-disabled={isPressed || status === "busy" || undefined}
      aria-busy={isPressed || undefined}
      {...props}
      ref={ref}
    >
      {isPressed && (
        <span
          aria-hidden
          className="size-4 rounded-full border-2 border-current border-t-transparent motion-safe:animate-spin"
        />
      )}
      <Text className="contents">{children}</Text>
    </Button>
  );
}

/** Announces what happens in a form, and shows the errors that no field does. */
export function FormAlert(): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const region = useRef<HTMLDivElement>(null);
  const { id, spoken, messages } = useAlert(ref);
  useAnnouncements(region);

  return (
    <div
      ref={ref}
      data-slot="form-alert"
      className={cn("col-span-full", messages.length === 0 && "sr-only")}
    >
      {(spoken || messages.length > 0) && (
        <div
          key={id}
          role="alert"
          className="cn-panel-radius cn-text grid gap-1 border border-destructive/50 px-4 py-3 wrap-anywhere text-destructive"
        >
          {spoken && <p className="sr-only">{spoken}</p>}
          {messages.map((message, index) => (
            <p key={index}>{message}</p>
          ))}
        </div>
      )}
      <div ref={region} data-slot="form-announcements" aria-live="polite" className="sr-only" />
    </div>
  );
}

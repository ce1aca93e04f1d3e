"use client";

import type { ComponentProps, ReactElement } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Button, type ButtonProps } from "@/registry/formwork/components/form/controls/button";
import { FormAlert } from "@/registry/formwork/components/form/form-alert";
import {
  StoreContext,
  useEnclosingStore,
  useFormStore,
} from "@/registry/formwork/hooks/use-form-store";
import { getStore } from "@/registry/formwork/lib/form/form-store";
import { submitForm, type SubmitHandlers } from "@/registry/formwork/lib/form/submit";

export type { SubmitResult } from "@/registry/formwork/lib/form/submit";

/** The props of `Form`, beside those of a `<form>`. */
export interface FormProps<Values extends FieldValues, Context, Output>
  extends
    SubmitHandlers<Values, Output>,
    Omit<ComponentProps<"form">, "onSubmit" | "onError" | "action"> {
  /** The result of `useZodForm` or `useForm`. */
  form: UseFormReturn<Values, Context, Output>;
}

/** A `<form>` that validates, submits once at a time, and never fails silently. */
export function Form<Values extends FieldValues, Context, Output>({
  form,
  onSubmit,
  onInvalidSubmit,
  onError,
  className,
  children,
  ...props
}: FormProps<Values, Context, Output>): ReactElement {
  const store = getStore(form);

  return (
    <StoreContext value={store}>
      <form
        data-slot="form"
        noValidate
        // Before hydration, a "dialog" form sends nothing anywhere and keeps what was typed.
        method="dialog"
        className={cn("relative grid grid-cols-1 gap-5", className)}
        {...props}
        onSubmit={(event) => {
          event.preventDefault();
          // React bubbles events through portals, so a form in a dialog would submit this one too.
          event.stopPropagation();
          void submitForm(store, { onSubmit, onInvalidSubmit, onError });
        }}
        onClick={(event) => {
          props.onClick?.(event);
          const button = (event.target as Element).closest<HTMLButtonElement>("[type=reset]");
          if (button?.form !== event.currentTarget || event.defaultPrevented) return;
          event.preventDefault();
          form.reset();
        }}
      >
        {/* Browsers mount many controls far faster when they are not direct children of the form. */}
        <div className="contents">
          <FormAlert store={store} />
          {children}
        </div>
      </form>
    </StoreContext>
  );
}

/** Submits the `Form` around it. While that runs it shows progress, and stays focusable. */
export function SubmitButton({ children, disabled, ...props }: ButtonProps): ReactElement {
  const store = useEnclosingStore();
  const [isSubmitting, isDisabled] = useFormStore(store, () => [
    store.state.isSubmitting,
    store.state.disabled,
  ]);

  return (
    <Button
      type="submit"
      disabled={disabled || isDisabled}
      aria-disabled={isSubmitting || undefined}
      aria-busy={isSubmitting || undefined}
      {...props}
    >
      {isSubmitting && (
        <span
          aria-hidden
          className="size-4 animate-spin rounded-full border-2 border-current border-t-transparent"
        />
      )}
      <span className="contents">{children}</span>
    </Button>
  );
}

"use client";

import type { ComponentProps, ReactElement } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Button, type ButtonProps } from "@/registry/formwork/components/form/controls/button";
import { FormAlert } from "@/registry/formwork/components/form/parts/form-alert";
import { answers, usePost, type Action } from "@/registry/formwork/lib/form/core/use-action";
import {
  StoreContext,
  useEnclosingStore,
  useFormStore,
} from "@/registry/formwork/lib/form/core/use-form-store";
import { getStore, readValues } from "@/registry/formwork/lib/form/core/store";
import { submitForm, type SubmitHandlers } from "@/registry/formwork/lib/form/core/submit";

export { useActionAnswer, type Action } from "@/registry/formwork/lib/form/core/use-action";
export type { SubmitResult } from "@/registry/formwork/lib/form/core/submit";

/** The props of `Form`, beside those of a `<form>`. */
export interface FormProps<Values extends FieldValues, Context, Output>
  extends
    SubmitHandlers<Values, Output>,
    Omit<ComponentProps<"form">, "onSubmit" | "onError" | "action"> {
  /** The result of `useZodForm` or `useForm`. */
  form: UseFormReturn<Values, Context, Output>;
  /** A server action made by `formAction`. `onSubmit` then runs once it has accepted the data. */
  action?: Action;
}

/** A `<form>` that validates, submits once at a time, and never fails silently. */
export function Form<Values extends FieldValues, Context, Output>({
  form,
  action,
  onSubmit,
  onInvalidSubmit,
  onError,
  className,
  children,
  ...props
}: FormProps<Values, Context, Output>): ReactElement {
  const store = getStore(form);
  const post = usePost(store, action);

  async function send(data: Output): Promise<unknown> {
    // The server gets the input and not `data`, so that each transform runs once on it.
    const answer = await action!(null, readValues(store));
    answers.set(store, answer);
    return answer.errors ? answer : onSubmit?.(data);
  }

  return (
    <StoreContext value={store}>
      <form
        data-slot="form"
        noValidate
        // Before hydration, a "dialog" form sends nothing anywhere and keeps what was typed.
        method={action ? undefined : "dialog"}
        action={action && post}
        className={cn("relative grid grid-cols-1 gap-5", className)}
        {...props}
        onSubmit={(event) => {
          event.preventDefault();
          // React bubbles events through portals, so a form in a dialog would submit this one too.
          event.stopPropagation();
          void submitForm(store, { onSubmit: action ? send : onSubmit, onInvalidSubmit, onError });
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

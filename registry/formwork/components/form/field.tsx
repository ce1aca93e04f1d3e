"use client";

import type { ComponentProps, ElementType, ReactElement, ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Label } from "@/registry/formwork/components/form/controls/label";
import type { FieldApi } from "@/registry/formwork/hooks/use-field";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";

export { useField, type FieldApi, type FieldOptions } from "@/registry/formwork/hooks/use-field";

/** What stands around a control. */
export interface FieldLayoutProps {
  /** Names the field, for everyone. */
  label?: ReactNode;
  /** A hint that shows under the control and is read out with it. */
  description?: ReactNode;
  /** Classes for the element around the label, control and messages. */
  className?: string;
}

/** The props of every field whose value is a `Value`. */
export interface FieldProps<Values extends FieldValues, Value> extends FieldLayoutProps {
  /** The result of `useZodForm` or `useForm`. */
  form: FormLike<Values>;
  /** The dotted path of the value. Only paths of a fitting type compile. */
  name: NoInfer<PathsOf<Values, Value>>;
  /** Disables the control. Its value is still validated and submitted. */
  disabled?: boolean;
}

/** A control's own props, less those that the field sets. */
export type NativeProps<Control extends ElementType> = Omit<
  ComponentProps<Control>,
  | "form"
  | "name"
  | "value"
  | "defaultValue"
  | "checked"
  | "defaultChecked"
  | "children"
  | "disabled"
  | "className"
>;

/** The props of `Field`. */
export interface FieldFrameProps extends FieldLayoutProps {
  /** The result of `useField`. */
  field: FieldApi;
  /** "inline" puts the label after the control; "group" is a fieldset for several controls. */
  layout?: "stacked" | "inline" | "group";
  /** The control. */
  children: ReactNode;
}

/** Lays out a control with its label, description and messages, linked for screen readers. */
export function Field({
  field,
  label,
  description,
  layout = "stacked",
  className,
  children,
}: FieldFrameProps): ReactElement {
  const { id, errors, warning } = field;
  const isGroup = layout === "group";
  const Frame = isGroup ? "fieldset" : "div";
  const Caption = isGroup ? "legend" : Label;
  const caption = label && (
    <Caption
      id={`${id}-label`}
      htmlFor={isGroup ? undefined : id}
      className={cn(
        "w-fit text-sm leading-snug font-medium",
        isGroup && "mb-2",
        field.required && "after:text-destructive after:ms-0.5 after:content-['*'_/_'']",
      )}
    >
      {label}
    </Caption>
  );

  return (
    <Frame
      data-slot="field"
      data-invalid={errors.length > 0 || undefined}
      data-disabled={field.disabled || undefined}
      aria-describedby={isGroup ? `${id}-notes` : undefined}
      className={cn(
        "relative grid min-w-0 grid-cols-1 content-start gap-2",
        layout === "inline" && "grid-cols-[auto_1fr] items-center gap-y-1",
        className,
      )}
    >
      {layout !== "inline" && caption}
      {children}
      {layout === "inline" && caption}
      <div
        id={`${id}-notes`}
        className="text-muted-foreground -col-end-1 grid gap-1 text-sm wrap-anywhere empty:hidden"
      >
        {description && <div data-slot="field-description">{description}</div>}
        {errors.map((error) => (
          <p key={error} data-slot="field-error" className="text-destructive">
            {error}
          </p>
        ))}
        {warning && !errors.length && (
          <p data-slot="field-warning" className="text-amber-700 dark:text-amber-400">
            {warning}
          </p>
        )}
      </div>
      {field.checking && (
        <span role="status" className="text-muted-foreground absolute end-0 top-0 text-sm">
          {field.words(defaultMessages).checking}
        </span>
      )}
    </Frame>
  );
}

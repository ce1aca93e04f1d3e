"use client";

import type { ComponentProps, ElementType, ReactElement, ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Label } from "@/registry/formwork/components/form/controls/label";
import type { FieldApi } from "@/registry/formwork/lib/form/core/use-field";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";

// eslint-disable-next-line -- Fast Refresh copes with a re-export. Written so, apps without the rule pass too.
export { useField } from "@/registry/formwork/lib/form/core/use-field"; /* eslint react-refresh/only-export-components: warn */
export type { FieldApi, FieldOptions } from "@/registry/formwork/lib/form/core/use-field";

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
  /** Puts the label after the control, as for a checkbox. */
  inline?: boolean;
  /** The control. */
  children: ReactNode;
}

/** Lays out a control with its label, description and messages, linked for screen readers. */
export function Field({
  field,
  label,
  description,
  inline,
  className,
  children,
}: FieldFrameProps): ReactElement {
  const caption = label && (
    <Label id={`${field.id}-label`} htmlFor={field.id} className="w-fit">
      {label}
      {field.required && <RequiredMark />}
    </Label>
  );

  return (
    <div
      data-slot="field"
      data-invalid={field.errors.length > 0 || undefined}
      className={cn(
        "relative grid min-w-0 grid-cols-1 content-start gap-2",
        inline && "grid-cols-[auto_1fr] items-center gap-y-1",
        className,
      )}
    >
      {!inline && caption}
      {children}
      {inline && caption}
      {!!field.markers?.length && <FieldMarkers field={field} />}
      <FieldNotes field={field} description={description} />
    </div>
  );
}

/** A field's description, errors and warning, which describe its control, and its progress. */
export function FieldNotes({
  field,
  description,
}: Pick<FieldFrameProps, "field" | "description">): ReactElement {
  const { id, errors, warning, checking } = field;

  return (
    <div
      id={`${id}-notes`}
      className="-col-end-1 grid gap-1 text-sm wrap-anywhere text-muted-foreground empty:hidden"
    >
      {description && <div>{description}</div>}
      {errors.map((error) => (
        <p key={error} data-slot="field-error" className="text-destructive">
          {error}
        </p>
      ))}
      {warning && !errors.length && <p className="text-amber-700 dark:text-amber-400">{warning}</p>}
      {checking && <p role="status">{field.words(defaultMessages).checking}</p>}
    </div>
  );
}

/** The hidden inputs that a field posts beside its control, for a submit without JavaScript. */
export function FieldMarkers({ field }: Pick<FieldFrameProps, "field">): ReactNode {
  return field.markers?.map(([name, value]) => (
    <input key={name} type="hidden" name={name} value={value} />
  ));
}

/** The star after a required field's label. It is drawn by CSS, so it is no part of the name. */
export function RequiredMark(): ReactElement {
  return (
    <span
      aria-hidden
      data-mark="*"
      className="ms-0.5 text-destructive after:content-[attr(data-mark)]"
    />
  );
}

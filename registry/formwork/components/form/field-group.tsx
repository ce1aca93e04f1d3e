"use client";

import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";
import {
  FieldMarkers,
  FieldNotes,
  RequiredMark,
  type FieldFrameProps,
} from "@/registry/formwork/components/form/field";

/** The props of `FieldGroup`, beside those of a `<fieldset>`. */
export interface FieldGroupProps
  extends Omit<FieldFrameProps, "inline">, Omit<ComponentProps<"fieldset">, "children"> {}

/** `Field` for several controls that share one label: a fieldset with a legend. */
export function FieldGroup({
  field,
  label,
  description,
  className,
  children,
  ...props
}: FieldGroupProps): ReactElement {
  return (
    <>
      {/* A disabled fieldset posts nothing that is inside it. */}
      {props.disabled && <FieldMarkers field={field} />}
      <fieldset
        data-slot="field"
        data-invalid={field.errors.length > 0 || undefined}
        aria-describedby={`${field.id}-notes`}
        className={cn("relative grid min-w-0 grid-cols-1 content-start gap-2", className)}
        {...props}
      >
        {label && (
          <legend id={`${field.id}-label`} className="mb-2 text-sm leading-snug font-medium">
            {label}
            {field.required && <RequiredMark />}
          </legend>
        )}
        {children}
        {!props.disabled && <FieldMarkers field={field} />}
        <FieldNotes field={field} description={description} />
      </fieldset>
    </>
  );
}

"use client";

import type { ComponentProps, ComponentType, MouseEvent, ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import {
  Field,
  useField,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";

/** The props of a checkbox or switch field, beside those of an `<input>`. */
export interface TickFieldProps<Values extends FieldValues>
  extends FieldProps<Values, boolean>, Omit<NativeProps<"input">, "type"> {
  /** "card" makes it a bordered row, all of which can be clicked. */
  variant?: "default" | "card";
}

/** A field that is one native checkbox, drawn by `control`, with its label beside it. */
export function TickField<Values extends FieldValues>({
  form,
  name,
  variant,
  control: Control,
  ...props
}: TickFieldProps<Values> & { control: ComponentType<ComponentProps<"input">> }): ReactElement {
  const field = useField(form, name, { ...props, blank: false, watch: false });
  const [layout, input] = splitLayout(field.inputProps({ ...props, type: "checkbox" }));
  const isCard = variant === "card";

  function clickControl({ target, currentTarget }: MouseEvent): void {
    // React bubbles the clicks in a portal too, such as a tooltip's.
    const clicked = target as Element;
    if (currentTarget.contains(clicked) && !clicked.closest("a, button, input, label"))
      document.getElementById(field.id)?.click();
  }

  return (
    <Field
      {...layout}
      field={field}
      inline
      // Its own label is beside it already. It only lines up with the controls of a horizontal form.
      orientation={isCard || layout.orientation === "vertical" ? "vertical" : undefined}
      className={cn(
        isCard &&
          "cn-panel-radius border p-3 has-[input:checked]:border-primary/40 has-[input:checked]:bg-primary/2 data-invalid:border-destructive",
        layout.className,
      )}
      onClick={isCard ? clickControl : undefined}
    >
      <Control {...input} aria-readonly={field.readOnly || undefined} />
    </Field>
  );
}

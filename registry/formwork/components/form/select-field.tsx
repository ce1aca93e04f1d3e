"use client";

import { Root as Select } from "@radix-ui/react-select";
import { useState, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import {
  SelectContent,
  SelectItem,
  SelectTrigger,
} from "@/registry/formwork/components/form/controls/select";
import {
  Field,
  type FieldLayoutProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { PlainNumbers } from "@/registry/formwork/components/form/parts/plain-numbers";
import { optionMessages, type OptionValue } from "@/registry/formwork/lib/form/fields/options";
import { useChoices, type OptionFieldProps } from "@/registry/formwork/lib/form/fields/use-choices";

/** The props of `SelectField`, beside those of its `<button>`. */
export interface SelectFieldProps<Values extends FieldValues, Name extends string>
  extends
    OptionFieldProps<Values, Name>,
    FieldLayoutProps,
    Omit<NativeProps<"button">, "onChange"> {
  /** Shows while nothing is chosen. */
  placeholder?: string;
  /** Overrides the required mark. A select that is not required can be cleared. */
  required?: boolean;
  /** Hears of each choice, or of a blank when it is cleared. */
  onChange?: (value: OptionValue | null) => void;
}

// Radix keeps "" for "nothing chosen", so the option that clears needs another value.
const NONE = "\u0000";

/** One choice from a list that opens on demand. */
export function SelectField<Values extends FieldValues, Name extends string>({
  form,
  name,
  label,
  description,
  className,
  options,
  placeholder,
  onChange,
  ...props
}: SelectFieldProps<Values, Name>): ReactElement {
  const { field, choices, chosen: all, find, choose } = useChoices(form, name, options, props);
  const chosen = all.at(0);
  const [isOpen, setOpen] = useState(false);
  const [dir, setDir] = useState<"ltr" | "rtl">();
  const control = field.controlProps(props);

  return (
    <Field field={field} label={label} description={description} className={className}>
      <Select
        value={chosen?.key ?? ""}
        disabled={field.disabled}
        dir={dir}
        open={isOpen}
        onOpenChange={(open) => {
          setOpen(open);
          // Radix assumes left to right, and its list is rendered outside the field.
          setDir(document.getElementById(field.id)?.matches(":dir(rtl)") ? "rtl" : "ltr");
        }}
        onValueChange={(key) => {
          // Radix reports "" when its options remount; that is not a choice.
          if (!key || key === chosen?.key) return;
          const value = choose(find([key]));
          onChange?.(value as OptionValue | null);
        }}
      >
        {/* Focus moving into the open list is not leaving the field. */}
        <SelectTrigger {...control} dir={props.dir} onBlur={isOpen ? undefined : control.onBlur}>
          {chosen?.label ?? placeholder}
        </SelectTrigger>
        <SelectContent aria-labelledby={label ? `${field.id}-label` : undefined}>
          {chosen && !field.required && (
            <SelectItem value={NONE} className="text-muted-foreground">
              {field.words(optionMessages).none}
            </SelectItem>
          )}
          {choices.map(({ key, label, disabled }) => (
            <SelectItem key={key} value={key} disabled={disabled}>
              {label}
            </SelectItem>
          ))}
        </SelectContent>
      </Select>
      <input type="hidden" name={name} value={chosen?.key ?? ""} disabled={field.disabled} />
      <PlainNumbers field={field} choices={choices} />
    </Field>
  );
}

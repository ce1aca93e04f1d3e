"use client";

import { useState, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import {
  InputGroup,
  type AddonProps,
} from "@/registry/formwork/components/form/controls/input-group";
import {
  Select,
  SelectContent,
  SelectGroup,
  SelectItem,
  SelectTrigger,
} from "@/registry/formwork/components/form/controls/select";
import {
  Field,
  type FieldLayoutProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import {
  splitLayout,
  type FieldControlProps,
} from "@/registry/formwork/components/form/field-layout";
import { PlainNumbers } from "@/registry/formwork/components/form/parts/markers";
import { useChoices, type OptionFieldProps } from "@/registry/formwork/lib/form/fields/choices";
import { canEdit } from "@/registry/formwork/lib/form/fields/editing";
import {
  groupChoices,
  optionMessages,
  type Choice,
  type OptionValue,
} from "@/registry/formwork/lib/form/fields/options";
import { useDialogGuard } from "@/registry/formwork/lib/form/fields/popups";

/** The props of `SelectField`, beside those of its `<button>`. */
export interface SelectFieldProps<Values extends FieldValues, Name extends string>
  extends
    OptionFieldProps<Values, Name>,
    FieldLayoutProps,
    FieldControlProps,
    AddonProps,
    Omit<NativeProps<"button">, "onChange"> {
  /** Shows while nothing is chosen. */
  placeholder?: string;
  /** Hears of each choice, or of a blank when it is cleared. */
  onChange?: (value: OptionValue | null) => void;
}

// Radix keeps "" for "nothing chosen", so an option that stands for a blank needs another value.
const NONE = "\u0000";

/** One choice from a list that opens on demand. */
export function SelectField<Values extends FieldValues, Name extends string>({
  form,
  name,
  options,
  placeholder,
  onChange,
  ...props
}: SelectFieldProps<Values, Name>): ReactElement {
  const api = useChoices(form, name, options, { ...props, onChoose: onChange });
  const { field, choices, canClear, find, choose } = api;
  const [layout, { readOnly, ...control }] = splitLayout(field.controlProps(props));
  const chosen: Choice | undefined = api.chosen[0];
  const chosenKey = chosen ? chosen.key || NONE : "";
  const [isOpen, setOpen] = useState(false);
  const [dir, setDir] = useState<"ltr" | "rtl">();
  const close = (): void => setOpen(false);
  useDialogGuard(field.id, isOpen, { onEscape: close, onPressOutside: close });

  return (
    <Field field={field} {...layout}>
      <Select
        value={chosenKey}
        disabled={field.disabled}
        dir={dir}
        open={isOpen}
        onOpenChange={(open) => {
          setOpen(open && canEdit(field));
          // Radix assumes left to right.
          setDir(document.getElementById(field.id)?.matches(":dir(rtl)") ? "rtl" : "ltr");
        }}
        onValueChange={(key) => {
          // Radix reports "" when its options remount; that is not a choice.
          if (readOnly || !key || key === chosenKey) return;
          choose(find([key === NONE ? "" : key]));
        }}
      >
        <InputGroup
          control={SelectTrigger}
          {...control}
          dir={props.dir}
          aria-readonly={readOnly || undefined}
          // Focus moving into the open list is not leaving the field.
          onBlur={isOpen ? undefined : control.onBlur}
        >
          {chosen?.icon && (
            <span aria-hidden className="me-2 inline-flex align-[-0.2em] *:[svg]:size-4">
              {chosen.icon}
            </span>
          )}
          <span key={chosenKey}>{chosen?.label ?? placeholder}</span>
        </InputGroup>
        <SelectContent aria-labelledby={layout.label ? `${field.id}-label` : undefined}>
          {canClear && (
            <SelectItem value={NONE} className="text-muted-foreground">
              {field.words(optionMessages).none}
            </SelectItem>
          )}
          {groupChoices(choices).map(([group, members]) => (
            <SelectGroup key={group} label={group}>
              {members.map(({ key, label, disabled, icon, description }) => (
                <SelectItem key={key} value={key || NONE} {...{ disabled, icon, description }}>
                  {label}
                </SelectItem>
              ))}
            </SelectGroup>
          ))}
        </SelectContent>
      </Select>
      <input type="hidden" name={name} value={chosen?.key ?? ""} disabled={field.disabled} />
      <PlainNumbers field={field} choices={choices} />
    </Field>
  );
}

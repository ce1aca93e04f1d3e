"use client";

import { Combobox } from "@base-ui/react/combobox";
import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import {
  ComboboxContent,
  ComboboxGroup,
  ComboboxItem,
} from "@/registry/formwork/components/form/controls/combobox";
import {
  InputGroup,
  type AddonProps,
} from "@/registry/formwork/components/form/controls/input-group";
import { Field, type NativeProps } from "@/registry/formwork/components/form/field";
import {
  splitLayout,
  type FieldControlProps,
  type FieldLayoutProps,
} from "@/registry/formwork/components/form/field-layout";
import { ComboboxInput } from "@/registry/formwork/components/form/parts/combobox-input";
import { PlainNumbers } from "@/registry/formwork/components/form/parts/plain-numbers";
import { canEdit } from "@/registry/formwork/lib/form/fields/can-edit";
import {
  groupChoices,
  type Choice,
  type OptionsFor,
  type OptionValue,
} from "@/registry/formwork/lib/form/fields/options";
import type {
  ChosenValue,
  OptionFieldProps,
  OptionListFieldProps,
} from "@/registry/formwork/lib/form/fields/use-choices";
import {
  comboboxMessages,
  useCombobox,
  type ComboboxOptions,
} from "@/registry/formwork/lib/form/fields/use-combobox";
import { useDialogGuard } from "@/registry/formwork/lib/form/fields/use-dialog-guard";
import type { LoadLabels } from "@/registry/formwork/lib/form/fields/use-known-choices";
import type { LoadOptions } from "@/registry/formwork/lib/form/fields/use-loaded-options";
import type { ValueAt } from "@/registry/formwork/lib/form/paths";

interface SearchProps<Value>
  extends FieldLayoutProps, FieldControlProps, AddonProps, Omit<NativeProps<"input">, "onChange"> {
  /** Fetches the options for what was typed. `options` then only labels the starting value. */
  loadOptions?: NoInfer<LoadOptions<OptionsFor<Value>>>;
  /** Fetches the options that stored values stand for, when they are not among `options`. */
  loadLabels?: NoInfer<LoadLabels<NonNullable<Value>, OptionsFor<Value>>>;
  /** Takes any text, so that the options are only suggestions. */
  freeText?: boolean;
  /** How many milliseconds `loadOptions` waits for typing to pause. Default: 200. */
  debounce?: number;
  /** How many options the list shows at once. Default: 100. */
  limit?: number;
}

/** The props of `ComboboxField` for one choice, beside those of an `<input>`. */
export interface SingleComboboxProps<Values extends FieldValues, Name extends string>
  extends OptionFieldProps<Values, Name>, SearchProps<ValueAt<Values, Name>> {
  /** Makes the value a list, whose choices show as chips. */
  multiple?: false;
  /** Hears of each new value. With `multiple`, it is the list. */
  onChange?: (value: OptionValue | null) => void;
}

/** The props of `ComboboxField` for a list of choices, beside those of an `<input>`. */
export interface MultipleComboboxProps<Values extends FieldValues, Name extends string>
  extends OptionListFieldProps<Values, Name>, SearchProps<ValueAt<ValueAt<Values, Name>, "0">> {
  /** Makes the value a list, whose choices show as chips. */
  multiple: true;
  /** Hears of each new list. */
  onChange?: (values: OptionValue[]) => void;
}

/** The props of `ComboboxField`. */
export type ComboboxFieldProps<Values extends FieldValues, Name extends string> =
  SingleComboboxProps<Values, Name> | MultipleComboboxProps<Values, Name>;

/** One choice or several, found by typing, from a list or from a server. */
export function ComboboxField<Values extends FieldValues, Name extends string>({
  form,
  name,
  options,
  loadOptions,
  loadLabels,
  multiple,
  freeText,
  debounce = 200,
  limit = 100,
  onChange,
  ...props
}: ComboboxFieldProps<Values, Name>): ReactElement {
  const box = useCombobox(form, name, {
    ...props,
    options,
    loadOptions,
    loadLabels: loadLabels as ComboboxOptions["loadLabels"],
    multiple,
    freeText,
    debounce,
    limit,
    onChange: onChange as (value: ChosenValue) => void,
  });
  const { field, chosen, isText, isOpen } = box;
  const [layout, control] = splitLayout(field.controlProps(props));
  const labelId = props["aria-labelledby"] ?? (layout.label ? `${field.id}-label` : undefined);
  const groups = groupChoices(box.matches);
  useDialogGuard(field.id, isOpen, { onEscape: () => box.commitSearch("") });

  return (
    <Field field={field} {...layout}>
      <Combobox.Root<Choice, boolean>
        multiple={multiple}
        disabled={field.disabled}
        readOnly={props.readOnly}
        items={groups.flatMap(([, members]) => members)}
        filter={null}
        autoHighlight={!isText}
        isItemEqualToValue={(a, b) => a.key === b.key}
        open={isOpen}
        onOpenChange={(open) => box.setOpen(open && canEdit(field))}
        value={multiple ? chosen : isText ? null : (chosen[0] ?? null)}
        onValueChange={(next, { reason }) => {
          const choices = [next ?? []].flat();
          // Someone who types a value that is in the list already does not mean to take it out.
          if (box.isSearching && multiple && choices.length < chosen.length) box.commitSearch("");
          else if (reason === "item-press") box.choose(choices);
        }}
        inputValue={box.text}
        onInputValueChange={(text, { reason, event }) => {
          if (reason !== "input-change") return;
          // Autofill writes into an input that has no focus, and so will not be left.
          if (isText || !text || event.target === document.activeElement) box.type(text);
          else box.commitSearch(text);
        }}
      >
        <Combobox.InputGroup role={undefined}>
          {/* While the list is open, Base UI hides the rest of the page, and the label with it. */}
          <InputGroup control={ComboboxInput} box={box} {...control} aria-labelledby={labelId} />
        </Combobox.InputGroup>
        <ComboboxContent
          closeLabel={field.words(comboboxMessages).closeOptions}
          isOpen={isOpen}
          anchor={() => findBorder(field.id)}
          aria-labelledby={labelId}
          aria-label={props["aria-label"]}
          status={box.status}
        >
          {groups.map(([group, members]) => (
            <ComboboxGroup key={group} label={group}>
              {members.map((choice) => (
                <ComboboxItem
                  key={choice.key}
                  value={choice}
                  disabled={choice.disabled}
                  icon={choice.icon}
                  description={choice.description}
                >
                  {choice.label}
                </ComboboxItem>
              ))}
            </ComboboxGroup>
          ))}
        </ComboboxContent>
      </Combobox.Root>
      {!multiple && !isText && (
        <input type="hidden" name={name} value={chosen[0]?.key ?? ""} disabled={field.disabled} />
      )}
      <PlainNumbers field={field} choices={chosen} />
    </Field>
  );
}

/** The element that has the control's border, which the list lines up with. */
function findBorder(id: string): Element | null {
  const input = document.getElementById(id);
  return (
    input?.closest("[data-slot=input-group]") ?? input?.closest("[data-slot=chip-box]") ?? input
  );
}

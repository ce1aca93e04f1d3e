"use client";

import { Combobox } from "@base-ui/react/combobox";
import type { ComponentProps, ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import {
  ComboboxContent,
  ComboboxGroup,
  ComboboxItem,
  ComboboxTrigger,
} from "@/registry/formwork/components/form/controls/combobox";
import { Input } from "@/registry/formwork/components/form/controls/input";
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
import { ChipBox, ChipInput } from "@/registry/formwork/components/form/parts/chip-box";
import { PlainNumbers } from "@/registry/formwork/components/form/parts/markers";
import { RefusalList } from "@/registry/formwork/components/form/parts/refusal-list";
import { afterClick } from "@/registry/formwork/lib/form/engine/store";
import type {
  OptionFieldProps,
  OptionListFieldProps,
} from "@/registry/formwork/lib/form/fields/choices";
import { canEdit, isComposing, withPasted } from "@/registry/formwork/lib/form/fields/editing";
import {
  comboboxMessages,
  useCombobox,
  type ComboboxApi,
  type ComboboxOptions,
  type LoadLabels,
  type LoadOptions,
} from "@/registry/formwork/lib/form/fields/option-search";
import {
  groupChoices,
  type Choice,
  type OptionsFor,
  type OptionValue,
} from "@/registry/formwork/lib/form/fields/options";
import { useDialogGuard } from "@/registry/formwork/lib/form/fields/popups";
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
    onChoose: onChange,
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
      <RefusalList refusals={box.refusals} />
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

/** The input of a combobox, after its chips and before its arrow. */
function ComboboxInput({
  box,
  className,
  onInput,
  onPaste,
  onKeyDown,
  onBlur,
  ...props
}: ComponentProps<"input"> & { box: ComboboxApi }): ReactElement {
  const { field, chosen, multiple, isText } = box;

  const input = (
    <Combobox.Input
      render={multiple ? <ChipInput /> : <Input />}
      {...props}
      name={isText ? field.name : undefined}
      className={cn(!multiple && "pe-9", !multiple && className)}
      onInput={(event) => {
        onInput?.(event);
        // Base UI waits until a composition ends, which in Korean is only at the next syllable.
        if (event.nativeEvent.isComposing) box.type(event.currentTarget.value);
      }}
      // An input drops the line breaks from what is pasted into it.
      onPaste={(event) => {
        onPaste?.(event);
        const text = withPasted(event.currentTarget, event.clipboardData.getData("text"));
        const lines = text.split(/[\t\r\n]/).filter((line) => line.trim());
        if (event.defaultPrevented || field.readOnly || !multiple || lines.length < 2) return;
        if (box.addLines(lines)) event.preventDefault();
      }}
      onKeyDown={(event) => {
        onKeyDown?.(event);
        if (isComposing(event.nativeEvent)) return event.preventBaseUIHandler();
        if (event.key === "Escape") box.commitSearch("");
        // Base UI would clear the value, where people expect to close the dialog around it.
        if (event.key === "Escape" && !box.isOpen) event.preventBaseUIHandler();
        if (event.key !== "Enter" || event.currentTarget.getAttribute("aria-activedescendant"))
          return;
        if (box.canRetry) box.retry();
        // A search that has found nothing must not submit the value from before it.
        if (box.isSearching || box.canRetry) {
          event.preventDefault();
          event.preventBaseUIHandler();
        }
      }}
      onBlur={(event) => {
        // Going to another window is not leaving the field.
        if (event.target !== document.activeElement) afterClick(box.commitSearch);
        onBlur?.(event);
      }}
    />
  );

  return (
    <div className="flex w-full min-w-0">
      {multiple ? (
        <ChipBox
          field={field}
          chips={chosen}
          className={cn("pe-9", className)}
          onRemove={box.remove}
        >
          {input}
        </ChipBox>
      ) : (
        input
      )}
      {!isText && !field.readOnly && (
        <span className="relative">
          <ComboboxTrigger label={field.words(comboboxMessages).showOptions} />
        </span>
      )}
    </div>
  );
}

"use client";

import { Combobox } from "@base-ui/react/combobox";
import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import {
  ComboboxContent,
  ComboboxItem,
  ComboboxTrigger,
} from "@/registry/formwork/components/form/controls/combobox";
import { Input } from "@/registry/formwork/components/form/controls/input";
import {
  Field,
  type FieldLayoutProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { ChipBox, ChipInput } from "@/registry/formwork/components/form/parts/chip-box";
import { PlainNumbers } from "@/registry/formwork/components/form/parts/plain-numbers";
import { afterClick } from "@/registry/formwork/lib/form/core/use-field";
import type { Choice, OptionValue } from "@/registry/formwork/lib/form/fields/options";
import type {
  ChosenValue,
  OptionFieldProps,
  OptionListFieldProps,
} from "@/registry/formwork/lib/form/fields/use-choices";
import { useCombobox } from "@/registry/formwork/lib/form/fields/use-combobox";
import type { LoadOptions } from "@/registry/formwork/lib/form/fields/use-loaded-options";

interface SearchProps<Options> extends FieldLayoutProps, Omit<NativeProps<"input">, "onChange"> {
  /** Fetches the options for what was typed. `options` then only labels the starting value. */
  loadOptions?: LoadOptions<NonNullable<Options>>;
  /** Takes any text, so that the options are only suggestions. */
  freeText?: boolean;
  /** How many milliseconds `loadOptions` waits for typing to pause. Default: 200. */
  debounce?: number;
  /** How many options the list shows at once. Default: 100. */
  limit?: number;
}

/** The props of `ComboboxField` for one choice, beside those of an `<input>`. */
export interface SingleComboboxProps<Values extends FieldValues, Name extends string>
  extends OptionFieldProps<Values, Name>, SearchProps<OptionFieldProps<Values, Name>["options"]> {
  /** Makes the value a list, whose choices show as chips. */
  multiple?: false;
  /** Hears of each new value. With `multiple`, it is the list. */
  onChange?: (value: OptionValue | null) => void;
}

/** The props of `ComboboxField` for a list of choices, beside those of an `<input>`. */
export interface MultipleComboboxProps<Values extends FieldValues, Name extends string>
  extends
    OptionListFieldProps<Values, Name>,
    SearchProps<OptionListFieldProps<Values, Name>["options"]> {
  /** Makes the value a list, whose choices show as chips. */
  multiple: true;
  /** Hears of each new list. */
  onChange?: (values: OptionValue[]) => void;
}

/** The props of `ComboboxField`. */
export type ComboboxFieldProps<Values extends FieldValues, Name extends string> =
  SingleComboboxProps<Values, Name> | MultipleComboboxProps<Values, Name>;

const messages = {
  showOptions: "Show options",
  loadingOptions: "Loading…",
  noOptions: "No matches",
  optionsFailed: "The options could not be loaded.",
  retryOptions: "Press Enter to try again.",
  moreOptions: (shown: string, all: string): string =>
    `Showing ${shown} of ${all}. Type to narrow them down.`,
};

/** One choice or several, found by typing, from a list or from a server. */
export function ComboboxField<Values extends FieldValues, Name extends string>({
  form,
  name,
  label,
  description,
  className,
  options,
  loadOptions,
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
    multiple,
    freeText,
    debounce,
    onChange: onChange as (value: ChosenValue) => void,
  });
  const { field, chosen, matches } = box;
  const isText = freeText && !multiple;
  const words = field.words(messages);
  const control = field.controlProps(props);

  function status(): string | undefined {
    const figure = (count: number): string => count.toLocaleString(field.locale);
    if (box.status === "loading") return words.loadingOptions;
    if (box.status === "failed")
      return `${words.optionsFailed} ${freeText ? "" : words.retryOptions}`;
    if (matches.length > limit) return words.moreOptions(figure(limit), figure(matches.length));
    if (!matches.length && !freeText) return words.noOptions;
  }

  // With nothing to suggest for free text, there is no list.
  const isOpen = box.isOpen && (matches.length > 0 || !!status());
  const labelId = props["aria-labelledby"] ?? (label ? `${field.id}-label` : undefined);

  const input = (
    <Combobox.Input
      render={multiple ? <ChipInput /> : <Input />}
      {...control}
      // While the list is open, Base UI hides the rest of the page, and the label with it.
      aria-labelledby={labelId}
      name={isText ? name : undefined}
      className={cn(!multiple && "pe-9")}
      onKeyDown={(event) => {
        props.onKeyDown?.(event);
        if (event.nativeEvent.isComposing) return;
        if (event.key === "Escape") box.commitSearch("");
        // Base UI would clear the value, where people expect to close the dialog around it.
        if (event.key === "Escape" && !isOpen) event.preventBaseUIHandler();
        if (event.key !== "Enter" || event.currentTarget.getAttribute("aria-activedescendant"))
          return;
        const canRetry = box.status === "failed" && !freeText;
        if (canRetry) box.retry();
        // A search that has found nothing must not submit the value from before it.
        if (box.isSearching || canRetry) {
          event.preventDefault();
          event.preventBaseUIHandler();
        }
      }}
      onBlur={(event) => {
        // Going to another window is not leaving the field.
        if (event.target !== document.activeElement) afterClick(box.commitSearch);
        control.onBlur(event);
      }}
    />
  );

  return (
    <Field field={field} label={label} description={description} className={className}>
      <Combobox.Root<Choice, boolean>
        multiple={multiple}
        disabled={field.disabled}
        readOnly={props.readOnly}
        items={matches.slice(0, limit)}
        filter={null}
        autoHighlight={!isText}
        isItemEqualToValue={(a, b) => a.key === b.key}
        open={isOpen}
        onOpenChange={box.setOpen}
        value={multiple ? chosen : isText ? null : (chosen.at(0) ?? null)}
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
        <Combobox.InputGroup role={undefined} className="relative">
          {multiple ? (
            <ChipBox
              field={field}
              chips={chosen}
              readOnly={props.readOnly}
              className="pe-9"
              onRemove={(index) => box.choose(chosen.toSpliced(index, 1))}
            >
              {input}
            </ChipBox>
          ) : (
            input
          )}
          {!isText && <ComboboxTrigger label={words.showOptions} />}
        </Combobox.InputGroup>
        <ComboboxContent
          aria-labelledby={labelId}
          aria-label={props["aria-label"]}
          status={status()}
        >
          {(choice: Choice) => (
            <ComboboxItem key={choice.key} value={choice} disabled={choice.disabled}>
              {choice.label}
            </ComboboxItem>
          )}
        </ComboboxContent>
      </Combobox.Root>
      {!multiple && !isText && (
        <input
          type="hidden"
          name={name}
          value={chosen.at(0)?.key ?? ""}
          disabled={field.disabled}
        />
      )}
      <PlainNumbers field={field} choices={chosen} />
    </Field>
  );
}

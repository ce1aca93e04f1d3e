"use client";

import { useEffect, type ComponentProps, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import {
  InputGroup,
  type AddonProps,
} from "@/registry/formwork/components/form/controls/input-group";
import {
  Field,
  useField,
  type FieldApi,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import {
  ChipBox,
  ChipInput,
  type ChipBoxProps,
} from "@/registry/formwork/components/form/parts/chip-box";
import { RefusalList } from "@/registry/formwork/components/form/parts/refusal-list";
import { afterClick, getStore } from "@/registry/formwork/lib/form/engine/store";
import { useHydrated } from "@/registry/formwork/lib/form/engine/use-form";
import { isComposing, splitText, withPasted } from "@/registry/formwork/lib/form/fields/editing";
import { useFinisher, usePendingItem } from "@/registry/formwork/lib/form/fields/pending-text";
import { takeWhatFits, useRefusals } from "@/registry/formwork/lib/form/fields/refusals";
import { useInvalidKeys } from "@/registry/formwork/lib/form/fields/schema-rules";

/** The props of `TagsField`, beside those of an `<input>`. */
export interface TagsFieldProps<Values extends FieldValues>
  extends
    FieldProps<Values, readonly (string | null)[]>,
    AddonProps,
    Omit<NativeProps<"input">, "onChange"> {
  /** What ends a tag, beside Enter. Default: a comma (Latin, Arabic or CJK), a tab or a new line. */
  separator?: RegExp;
  /** Hears of the new list after a tag is added or removed. */
  onChange?: (tags: string[]) => void;
}

const commas = /[,،，、\t\r\n]/;
// A server cannot be sent a pattern to run, so it is told which of these the pattern matches.
const marks = [...",،，、;| "];

/** A list of short texts. A pasted list splits, and text left in the input becomes a tag. */
export function TagsField<Values extends FieldValues>({
  form,
  name,
  separator = commas,
  onChange,
  ...props
}: TagsFieldProps<Values>): ReactElement {
  const field: FieldApi = useField(form, name, {
    ...props,
    separator,
    // Text typed before hydration becomes tags, unless it is still being typed.
    parse: (input) => [...getTags(), ...listNewTags(hasFocus(input) ? "" : input.value)],
  });
  const [layout, control] = splitLayout(field.controlProps(props));
  const findInput = (): HTMLInputElement | null =>
    document.getElementById(field.id) as HTMLInputElement | null;
  const pending = usePendingItem(form, field, () => {
    const input = findInput();
    if (input) input.value = "";
  });
  const tags = toTags(pending.items);
  const invalidKeys = new Set(useInvalidKeys(form, name));
  const [refusals, setRefusals] = useRefusals(getStore(form));
  const isHydrated = useHydrated();
  useEffect(() => {
    const input = document.getElementById(field.id) as HTMLInputElement | null;
    if (input && !hasFocus(input)) input.value = "";
  }, [field.id]);
  // This is for text that is being composed, was typed before hydration, or waits for middleware.
  useFinisher(form, name, isHydrated, () => {
    const input = findInput();
    if (input?.value) pending.holdForSubmit(input.value.trim() || undefined);
  });

  function getTags(): string[] {
    return toTags(pending.getItems());
  }

  function listNewTags(text: string): string[] {
    const held = new Set(getTags());
    const parts = new Set(splitText(text, separator).map((part) => part.trim()));
    return [...parts].filter((part) => part && !held.has(part));
  }

  /** Makes these the tags, with `rest` still in the input. */
  function change(input: HTMLInputElement, next: string[], rest: string): void {
    const isChanged = next.length !== pending.getItems().length;
    if (isChanged) field.onChange(next);
    else pending.hold(undefined);
    pending.release();
    if (input.value !== rest) input.value = rest;
    if (rest.trim()) pending.hold(rest.trim());
    if (isChanged) onChange?.(next);
  }

  function add(input: HTMLInputElement, text = input.value, rest = ""): void {
    const held = getTags();
    const offered = listNewTags(text);
    // One tag too many is kept, with the schema's error, so that the user can pick which to remove.
    const { added, refusals } =
      offered.length > 1
        ? takeWhatFits(field, held.length, offered, String)
        : { added: offered, refusals: [] };
    change(input, [...held, ...added], rest);
    if (offered.length > 0) setRefusals(refusals);
  }

  function addFinished(input: HTMLInputElement): void {
    const { value } = input;
    const rest = splitText(value, separator).pop()!;
    if (rest === value) pending.hold(value.trim() || undefined);
    else add(input, value.slice(0, value.length - rest.length), rest);
  }

  function remove(index: number): void {
    const input = findInput()!;
    const others = tags.filter((_, at) => at !== index);
    change(input, others, input.value);
    setRefusals([]);
  }

  return (
    <Field field={field} {...layout}>
      <InputGroup
        control={ChipsInput}
        field={field}
        chips={tags.map((key, at) => ({
          key,
          label: key,
          isInvalid: invalidKeys.has(`${at}`),
        }))}
        onRemove={remove}
        autoComplete="off"
        enterKeyHint="enter"
        {...control}
        name={isHydrated ? undefined : name}
        // A phone's keyboard does not say which key was pressed, so the text is read instead.
        onInput={(event) => {
          props.onInput?.(event);
          if (!event.nativeEvent.isComposing) addFinished(event.currentTarget);
        }}
        onCompositionEnd={(event) => {
          props.onCompositionEnd?.(event);
          addFinished(event.currentTarget);
        }}
        onKeyDown={(event) => {
          props.onKeyDown?.(event);
          if (event.key !== "Enter" || isComposing(event.nativeEvent)) return;
          if (event.defaultPrevented || !event.currentTarget.value) return;
          event.preventDefault();
          add(event.currentTarget);
        }}
        // An input drops the line breaks from what is pasted into it.
        onPaste={(event) => {
          props.onPaste?.(event);
          const pasted = event.clipboardData.getData("text");
          if (event.defaultPrevented || props.readOnly || pasted.search(separator) < 0) return;
          event.preventDefault();
          add(event.currentTarget, withPasted(event.currentTarget, pasted));
        }}
        onBlur={(event) => {
          const input = event.currentTarget;
          // A new tag can add a line, which would move a button from under the pointer.
          if (!hasFocus(input)) afterClick(() => add(input));
          control.onBlur(event);
        }}
      />
      <RefusalList refusals={refusals} />
      {/* Without JavaScript the text itself is posted, and this tells a server where it splits. */}
      {!isHydrated && (
        <input
          type="hidden"
          name={`$split:${name}`}
          value={marks.filter((mark) => mark.search(separator) === 0).join("")}
          disabled={field.disabled}
        />
      )}
    </Field>
  );
}

type ChipsInputProps = Pick<ChipBoxProps, "field" | "chips" | "onRemove"> & ComponentProps<"input">;

function ChipsInput({
  field,
  chips,
  onRemove,
  className,
  ...props
}: ChipsInputProps): ReactElement {
  return (
    <ChipBox field={field} chips={chips} onRemove={onRemove} className={className}>
      <ChipInput {...props} />
    </ChipBox>
  );
}

/** This stays true while another window is in front, which is not leaving the field. */
function hasFocus(input: HTMLInputElement): boolean {
  return input === document.activeElement;
}

function toTags(items: unknown[]): string[] {
  return items.map((tag) => `${tag ?? ""}`);
}

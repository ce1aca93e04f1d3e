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
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import {
  ChipBox,
  ChipInput,
  type ChipBoxProps,
} from "@/registry/formwork/components/form/parts/chip-box";
import { afterClick } from "@/registry/formwork/lib/form/core/use-field";
import { useHydrated } from "@/registry/formwork/lib/form/core/use-hydrated";
import { useListItems } from "@/registry/formwork/lib/form/fields/use-list-items";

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
  const field = useField(form, name, {
    ...props,
    // Text typed before hydration becomes tags, unless it is still being typed.
    parse: (input) => withTags(hasFocus(input) ? "" : input.value),
  });
  const [layout, control] = splitLayout(field.controlProps(props));
  const tags = toTags(field.value);
  const { getLatest, invalidIndexes } = useListItems(form, name);
  const isHydrated = useHydrated();
  useEffect(() => {
    const input = document.getElementById(field.id) as HTMLInputElement | null;
    if (input && !hasFocus(input)) input.value = "";
  }, [field.id]);

  function withTags(text: string): string[] {
    const held = toTags(getLatest());
    const parts = new Set(text.split(separator).map((part) => part.trim()));
    return [...held, ...[...parts].filter((part) => part && !held.includes(part))];
  }

  function change(next: string[]): void {
    field.onChange(next);
    onChange?.(next);
  }

  function add(input: HTMLInputElement, text = input.value): void {
    const next = withTags(text);
    input.value = "";
    if (next.length > toTags(getLatest()).length) change(next);
  }

  function addFinished(input: HTMLInputElement): void {
    const rest = input.value.split(separator).pop()!;
    if (rest === input.value) return;
    add(input, input.value.slice(0, input.value.length - rest.length));
    input.value = rest;
  }

  return (
    <Field field={field} {...layout}>
      <InputGroup
        control={ChipsInput}
        field={field}
        chips={tags.map((key, at) => ({ key, label: key, isInvalid: invalidIndexes.includes(at) }))}
        onRemove={(index) => change(tags.filter((_, at) => at !== index))}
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
          if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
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
          const { value, selectionStart: start, selectionEnd: end } = event.currentTarget;
          add(event.currentTarget, value.slice(0, start ?? 0) + pasted + value.slice(end ?? 0));
        }}
        onBlur={(event) => {
          const input = event.currentTarget;
          // A new tag can add a line, which would move a button from under the pointer.
          if (!hasFocus(input)) afterClick(() => add(input));
          control.onBlur(event);
        }}
      />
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

function toTags(value: unknown): string[] {
  return Array.isArray(value) ? value.map((tag) => `${tag ?? ""}`) : [];
}

"use client";

import { useRef, type ComponentProps, type FocusEvent } from "react";
import type { FieldValues } from "react-hook-form";

import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import {
  afterClick,
  countGestures,
  getSchema,
  getStore,
  getValue,
} from "@/registry/formwork/lib/form/engine/store";
import { useField, type FieldOptions } from "@/registry/formwork/lib/form/engine/use-field";
import { isBlank } from "@/registry/formwork/lib/form/engine/values";
import { isComposing, type InputFieldApi } from "@/registry/formwork/lib/form/fields/editing";
import { useFinisher } from "@/registry/formwork/lib/form/fields/pending-text";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// A date, a phone number or a colour can be typed in many ways, and is stored and shown in one. The
// form holds the value while the text spells one. Otherwise it holds the text, with an error.

/** How a value and its text stand for each other. */
interface TextFormat extends Pick<FieldOptions, "convert" | "describeLimit"> {
  /** Reads typed text, or says why it is no value. */
  read: (text: string) => { value: unknown } | { problem: string };
  /** Writes a value in its usual form. For anything else it gives `undefined`. */
  write: (value: unknown) => string | undefined;
  /** Gives an error for a value that the field itself refuses. */
  check?: (value: unknown) => string | undefined;
  /** Gives an error for text that leaves part of its value unseen. It ends when the text is tidied. */
  checkShown?: (text: string, value: unknown) => string | undefined;
}

export interface FormattedInputProps<Value> extends Omit<ComponentProps<"input">, "onChange"> {
  /** Hears of the value after each edit. While the text spells none, it gets the text. */
  onChange?: (value: Value | string | null) => void;
}

/** `useField` for text that is tidied when the input is left. `pick` sets the value from another control. */
export function useFormattedField<Values extends FieldValues, Value>(
  form: FormLike<Values>,
  name: string,
  { onChange, ...props }: FormattedInputProps<Value>,
  { read, write, check, checkShown, convert, describeLimit }: TextFormat,
): InputFieldApi & { pick: (value: unknown) => void } {
  const store = getStore(form);
  const format = (value: unknown): string => (isBlank(value) ? "" : (write(value) ?? `${value}`));

  /** What the form holds, as a value. It may be text that was loaded in another spelling. */
  function readHeld(held: unknown): ReturnType<typeof read> {
    return write(held) === undefined ? read(`${held}`) : { value: held };
  }

  /** The value of text that the form holds only until the person has seen it in full. */
  function readUnseen(): unknown {
    const held = getValue(store, name);
    const reading = checkShown && !isBlank(held) && write(held) === undefined && read(`${held}`);
    return reading && "value" in reading && checkShown(`${held}`, reading.value)
      ? reading.value
      : undefined;
  }

  function parse({ value: text, isConnected }: HTMLInputElement): unknown {
    const held = getValue(store, name);
    if (!text.trim()) {
      const schema = getSchema(store, name);
      return schema && inspect(schema).def.type === "string" ? "" : null;
    }
    // Text that is as it was keeps the value as it was loaded.
    if (text === format(held)) return held;
    const reading = read(text);
    // A table reads a pasted cell with no input, and then shows its value in full.
    if ("value" in reading && !(isConnected && checkShown?.(text, reading.value)))
      return reading.value;
    // A space, which does not show, keeps such text from being taken for a value that was loaded.
    return write(text) === undefined ? text : `${text} `;
  }

  const field = useField(form, name, {
    ...props,
    parse,
    format,
    describeLimit,
    validate(held) {
      if (isBlank(held)) return undefined;
      const reading = readHeld(held);
      if ("problem" in reading) return reading.problem;
      const isText = write(held) === undefined;
      return (
        check?.(reading.value) ?? (isText ? checkShown?.(`${held}`, reading.value) : undefined)
      );
    },
    convert(held) {
      const reading = readHeld(held);
      const value = "value" in reading ? reading.value : held;
      return convert ? convert(value) : value;
    },
  });
  const tellCaller = (): void => onChange?.(field.getValue() as Value);
  const input = field.inputProps({ ...props, onChange: tellCaller });

  function pick(value: unknown): void {
    field.onChange(value);
    tellCaller();
  }

  function tidy(): void {
    const control = document.getElementById(field.id) as HTMLInputElement | null;
    if (control) control.value = format(field.getValue());
  }

  /** Writes out what was unseen, and makes it the value. It says whether there was any. */
  function reveal(): boolean {
    const value = props.readOnly ? undefined : readUnseen();
    if (value === undefined) return false;
    pick(value);
    tidy();
    field.announce(format(value));
    return true;
  }

  // The first submit stops at an error that shows the value. The next goes on, unless it is only the
  // second half of a double click.
  const lastSubmit = useRef<{ held: unknown; gestures: number }>(undefined);
  const hasSeenError = (): boolean =>
    field.errors.length > 0 && lastSubmit.current?.gestures !== countGestures();
  useFinisher(form, name, false, () => {
    if (hasSeenError() && lastSubmit.current?.held === field.getValue()) reveal();
    lastSubmit.current = { held: field.getValue(), gestures: countGestures() };
  });

  return {
    field,
    input: {
      ...input,
      onKeyDown(event) {
        props.onKeyDown?.(event);
        // This Enter shows the value, and the next one sends it.
        if (event.key === "Enter" && !isComposing(event.nativeEvent) && reveal())
          event.preventDefault();
      },
      onBlur(event) {
        tidy();
        // A button may send the form at once. Then an error shows the value first.
        if (hasSeenError() || !isLeftForButton(event)) afterClick(reveal);
        input.onBlur(event);
      },
    },
    pick,
  };
}

/** True when focus leaves because a button is being pressed, other than one that opens a picker. */
function isLeftForButton({ relatedTarget }: FocusEvent): boolean {
  let isPressed = true;
  afterClick(() => (isPressed = false));
  // Safari does not focus a button that is pressed.
  const target = relatedTarget ?? document.querySelector("button:hover");
  return isPressed && !!target?.matches("button:not([aria-haspopup]), [type=submit]");
}

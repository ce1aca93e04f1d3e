import type { ClipboardEvent, ComponentProps, KeyboardEvent } from "react";

import type { ControlProps, FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { mergeRefs } from "@/registry/formwork/lib/form/engine/use-form";
import {
  beginEdit,
  endEdit,
  forgetEdits,
  watchEdits,
  type FindMarks,
} from "@/registry/formwork/lib/form/fields/group-marks";
import { insertText, isComposing } from "@/registry/formwork/lib/form/fields/keys";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";

/** How a field's number and its text stand for each other. */
interface NumberNotation {
  /** Reads the input. Text that is no number comes back as it is. */
  parse: (control: HTMLInputElement) => number | string | null;
  /** Writes a value as text. */
  write: (value: unknown) => string;
  /** What stands before the decimals. */
  mark: string;
  /** Finds the marks between thousands. */
  findMarks: FindMarks;
  /** What the arrow keys add. */
  step: number;
  /** The text never has decimals. */
  isWhole: boolean;
}

/** Props for a text input that holds a number: it steps, takes pasted cells, and tidies on blur. */
export function getNumberInputProps(
  field: FieldApi,
  props: ComponentProps<"input">,
  { parse, write, mark, findMarks, step, isWhole }: NumberNotation,
): ComponentProps<"input"> & Pick<ControlProps, "id" | "aria-describedby"> {
  const { min = -Infinity, max = Infinity } = limitsOf(field.schema);

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    props.onKeyDown?.(event);
    const { key, code, currentTarget: control } = event;
    if (event.defaultPrevented || props.readOnly || isComposing(event.nativeEvent)) return;

    // The number pad's key gives the keyboard's mark, which here may stand between thousands.
    if (code === "NumpadDecimal" && /^[.,]$/.test(key) && key !== mark) {
      event.preventDefault();
      beginEdit(control, true);
      insertText(control, mark);
    }

    const direction = { ArrowUp: 1, ArrowDown: -1 }[key];
    const value = parse(control);
    if (!direction || typeof value === "string") return;
    event.preventDefault();
    const next = addDecimals(value ?? 0, direction * step);
    forgetEdits(control);
    field.onChange(Math.min(Math.max(next, min), max));
  }

  /** An input turns a line break into a space, and two cells would read as one number. */
  function onPaste(event: ClipboardEvent<HTMLInputElement>): void {
    props.onPaste?.(event);
    const cells = event.clipboardData
      .getData("text")
      .trim()
      .split(/[\t\r\n]+/);
    if (event.defaultPrevented || props.readOnly || cells.length < 2) return;
    event.preventDefault();
    insertText(event.currentTarget, cells.join("; "));
  }

  // A phone's number pads have no minus sign.
  const pad = isWhole ? "numeric" : "decimal";
  const input = field.inputProps({
    inputMode: min >= 0 ? pad : "text",
    ...props,
    ref: mergeRefs(watchEdits, props.ref),
  } as const);
  return {
    ...input,
    type: "text",
    onKeyDown,
    onPaste,
    onChange(event) {
      // Changing the text would break off an input method's work.
      if (!(event.nativeEvent as InputEvent).isComposing) endEdit(event.currentTarget, findMarks);
      input.onChange?.(event);
    },
    onCompositionEnd(event) {
      if (endEdit(event.currentTarget, findMarks))
        event.currentTarget.dispatchEvent(new Event("input", { bubbles: true }));
      props.onCompositionEnd?.(event);
    },
    onBlur(event) {
      forgetEdits(event.currentTarget);
      const shown = parse(event.currentTarget);
      if (typeof shown !== "string") event.currentTarget.value = write(shown);
      input.onBlur(event);
    },
  };
}

/** Adds without float error, which is in the 16th digit of the largest of the three numbers. */
function addDecimals(a: number, b: number): number {
  const sum = a + b;
  if (Number.isInteger(sum)) return sum;
  const largest = Math.max(...[a, b, sum].map(Math.abs));
  const decimals = 14 - Math.floor(Math.log10(largest));
  return Number(sum.toFixed(Math.min(Math.max(decimals, 0), 100))) || 0;
}

import type { ComponentProps } from "react";

import type { ControlProps, FieldApi } from "@/registry/formwork/lib/form/engine/use-field";

// What several fields need to know of an edit in a native control: whether it may be made, whether an
// input method is making it, and what its text comes to.

/** What the hook of a field with one native input returns. */
export interface InputFieldApi {
  field: FieldApi;
  /** Props for that input. */
  input: ComponentProps<"input"> & Pick<ControlProps, "id" | "aria-describedby">;
}

/** Whether the user may change a field now. A disabled fieldset stops clicks, but not pointer events. */
export function canEdit({ id, readOnly }: FieldApi): boolean {
  return !readOnly && !document.getElementById(id)?.matches(":disabled");
}

/** True for a key that an input method is using. Safari sends the last one after it has ended. */
export function isComposing({ isComposing, keyCode }: KeyboardEvent): boolean {
  return isComposing || keyCode === 229;
}

/** An input's text as it would be with `text` pasted in, line breaks and all. */
export function withPasted(
  { value, selectionStart, selectionEnd }: HTMLInputElement,
  text: string,
): string {
  return value.slice(0, selectionStart ?? 0) + text + value.slice(selectionEnd ?? 0);
}

/** The parts of a text that lists several values. */
export function splitText(text: string, separator: RegExp): string[] {
  // `split` puts what a pattern's groups capture between the parts. An empty match counts those groups.
  const step = new RegExp(`${separator.source}|`, separator.flags).exec("")!.length;
  return text.split(separator).filter((_, index) => index % step === 0);
}

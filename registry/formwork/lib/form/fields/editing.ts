import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";

/** Whether the user may change a field now. A disabled fieldset stops clicks, but not pointer events. */
export function canEdit({ id, readOnly }: FieldApi): boolean {
  return !readOnly && !document.getElementById(id)?.matches(":disabled");
}

interface KeyPress {
  isComposing: boolean;
  keyCode: number;
}

/** True for a key that an input method is using. Safari sends the last one after it has ended. */
export function isComposing({ isComposing, keyCode }: KeyPress): boolean {
  return isComposing || keyCode === 229;
}

/** An input's text as it would be with `text` pasted in, line breaks and all. */
export function withPasted(
  { value, selectionStart, selectionEnd }: HTMLInputElement,
  text: string,
): string {
  return value.slice(0, selectionStart ?? 0) + text + value.slice(selectionEnd ?? 0);
}

export function splitText(text: string, separator: string | RegExp): string[] {
  if (typeof separator === "string") return text.split(separator);
  // `split` puts what a pattern's groups capture between the parts. An empty match counts those groups.
  const step = new RegExp(`${separator.source}|`, separator.flags).exec("")!.length;
  return text.split(separator).filter((_, index) => index % step === 0);
}

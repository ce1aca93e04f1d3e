interface KeyPress {
  isComposing: boolean;
  keyCode: number;
}

/** True for a key that an input method is using. Safari sends the last one after it has ended. */
export function isComposing({ isComposing, keyCode }: KeyPress): boolean {
  return isComposing || keyCode === 229;
}

/** Puts text in place of an input's selection, as if it had been typed. */
export function insertText(input: HTMLInputElement, text: string): void {
  // Only this deprecated call keeps the browser's undo.
  if (document.execCommand?.("insertText", false, text)) return;
  input.setRangeText(text, input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

/** An input's text as it would be with `text` pasted in, line breaks and all. */
export function withPasted(
  { value, selectionStart, selectionEnd }: HTMLInputElement,
  text: string,
): string {
  return value.slice(0, selectionStart ?? 0) + text + value.slice(selectionEnd ?? 0);
}

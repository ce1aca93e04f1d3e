import type { FieldBehavior, FieldRecord } from "@/registry/formwork/lib/form/core/store";
import { isBlank, isSameValue } from "@/registry/formwork/lib/form/shared/values";

// A native control holds its own value, so typing in it renders nothing. These functions carry a
// value between such a control and the form.

/** The value that a field's control shows. */
export function readControl({ options, element }: FieldRecord): unknown {
  if (options.parse) return options.parse(element!);
  return element!.type === "checkbox" ? element!.checked : element!.value;
}

/** A value as a control's text. */
export function toText({ format }: FieldBehavior, value: unknown): string {
  return format?.(value) ?? `${value ?? ""}`;
}

/** True when two values mean the same to a control, to which one blank is as good as another. */
export function isSameInput(a: unknown, b: unknown): boolean {
  return isSameValue(a, b) || (isBlank(a) && isBlank(b));
}

/** Has a control show a value. Text that means it already stays: "1." may be on the way to "1.5". */
export function showValue(field: FieldRecord, value: unknown): void {
  if (field.holdsValue && field.element && !isSameInput(readControl(field), value))
    writeControl(field, value);
}

/** Writes a value into a control, whatever that shows. */
export function writeControl({ element, options, holdsValue }: FieldRecord, value: unknown): void {
  if (!holdsValue || !element) return;
  // To WebKit a half-typed date is "", and it ignores "" written over that.
  if (element.validity?.badInput) element.valueAsNumber = 0;
  if (element.type === "checkbox") element.checked = value === true;
  else element.value = toText(options, value);
}

/**
 * React writes an input's `name` and `type` again after every keystroke, and the browser then
 * indexes all of the form's controls again: in a long form, most of the keystroke's cost.
 * This lets through only the writes that change something.
 */
export function skipRedundantAttributeWrites(input: HTMLElement): void {
  for (const key of ["name", "type"]) {
    Object.defineProperty(input, key, {
      configurable: true,
      get: () => Reflect.get(Object.getPrototypeOf(input), key, input),
      set(value) {
        if (value && value !== input.getAttribute(key)) input.setAttribute(key, value);
      },
    });
  }
}

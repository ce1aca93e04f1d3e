import { getErrors } from "@/registry/formwork/lib/form/core/error-list";
import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import type { FormStore } from "@/registry/formwork/lib/form/core/store";

// Finds the control that shows an error, and moves focus. Failed submits, steps and lists all focus
// through `focusFirst`.

/** The control that shows a name's error: a field's, or one that `register` has named. */
export function findControl(
  store: FormStore,
  name: string,
  form: Element | null | undefined,
): HTMLInputElement | null | undefined {
  const field = findField(store, name);
  if (field?.isOpen) return field.element;
  const isHidden = [...(store.fields.get(name) ?? [])].some(({ isOpen }) => isOpen);
  if (isHidden || field?.isMounted) return undefined;
  return form?.querySelector(`[name=${JSON.stringify(name)}]:not([type=hidden])`);
}

/** The text of a control's label, or of its group's. */
export function getLabel(control: HTMLInputElement): string | undefined {
  const label = document.getElementById(`${control.id}-label`) ?? control.labels?.[0];
  return label?.textContent || control.getAttribute("aria-label") || undefined;
}

/** Orders elements as they are on the page. */
export function inPageOrder(a: Element, b: Element): number {
  return a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

/** Focuses the first of some elements that will take it, and says whether one did. */
export function focusFirst(elements: Iterable<Element | null | undefined>): boolean {
  for (const element of elements) {
    // One that was disabled just now has yet to lose focus.
    if (!element || element.matches(":disabled")) continue;
    (element as HTMLElement).focus();
    if (!element.matches(":focus-within")) continue;
    // Chromium also puts the caret in a heading or a summary, and Orca then says nothing of the focus.
    if (element.matches("[tabindex='-1']:not(input)")) getSelection()?.removeAllRanges();
    return true;
  }
  return false;
}

/** The controls that have errors, in page order, each with the name of its first error. */
export function findInvalidControls(store: FormStore, form: Element): [HTMLElement, string][] {
  const names = new Map<HTMLElement, string>();
  for (const { name } of getErrors(store)) {
    const control = findControl(store, name, form);
    if (control && !names.has(control)) names.set(control, name);
  }
  return [...names].sort(([a], [b]) => inPageOrder(a, b));
}

/** Focuses the summary, or else the first invalid control. Says whether any error is in view. */
export function focusFirstError(store: FormStore, form: Element): boolean {
  const { settings, focusRequest } = store;
  // A plain `useForm` shows whether it wants focus only by asking a field to take it.
  const isWanted = settings.shouldFocusError ?? (!focusRequest || focusRequest.isWanted);
  store.focusRequest = undefined;

  const summary = form.querySelector("[data-slot=error-summary]");
  const targets = summary
    ? [summary]
    : findInvalidControls(store, form).map(([control]) => control);
  const visible = targets.filter((target) => target.checkVisibility?.() !== false);
  return isWanted ? focusFirst(visible) : visible.length > 0;
}

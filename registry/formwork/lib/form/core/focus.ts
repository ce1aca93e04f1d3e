import { messagesOf, type ListedError } from "@/registry/formwork/lib/form/core/error-list";
import {
  fieldFor,
  generalWords,
  valueAt,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { isContainer } from "@/registry/formwork/lib/form/shared/values";

type FormElement = HTMLFormElement | null | undefined;

/** The control that shows a name's error: a field's, or one that `register` has named. */
export function controlFor(
  store: FormStore,
  name: string,
  form: FormElement,
): HTMLInputElement | null | undefined {
  const field = fieldFor(store, name);
  if (field || store.fields.has(name)) return field?.element;
  return form?.querySelector(`[name=${JSON.stringify(name)}]:not([type=hidden])`);
}

/** An error's message, which says so if its field is not on the page. */
export function describeError(
  store: FormStore,
  { name, error }: ListedError,
  form: FormElement,
): string {
  const words = generalWords(store);
  const [message] = messagesOf(error, words.invalid);
  // A server cannot tell which fields are on the page, so there each message names its own.
  if (!form) return name ? `${name}: ${message}` : message;
  const isMissing = !controlFor(store, name, form) && !isContainer(valueAt(store, name));
  return isMissing ? words.notOnPage(name, message) : message;
}

/** Orders elements as they are on the page. */
export function inPageOrder(a: Element, b: Element): number {
  return a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

/** Focuses the summary, or else the first invalid control. Says whether any error is in view. */
export function focusFirstError(store: FormStore, form: HTMLFormElement): boolean {
  const isWanted = store.settings.shouldFocusError ?? (!store.heldFocus || store.heldFocus.wanted);
  store.heldFocus = undefined;
  const summary = form.querySelector("[data-slot=error-summary]");
  const targets = new Set(
    summary ? [summary] : store.errors().map(({ name }) => controlFor(store, name, form)),
  );

  return [...form.querySelectorAll<HTMLElement>("*")].some((element) => {
    if (!targets.has(element) || element.checkVisibility?.() === false) return false;
    if (isWanted) element.focus();
    // A disabled control refuses focus, and the next one is tried.
    return !isWanted || element.contains(document.activeElement);
  });
}

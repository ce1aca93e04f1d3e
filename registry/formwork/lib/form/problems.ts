import { messagesOf, type ListedError } from "@/registry/formwork/lib/form/errors";
import type { FormStore } from "@/registry/formwork/lib/form/form-store";
import { isContainer } from "@/registry/formwork/lib/form/values";

/** An error, worded to stand away from its field. */
export interface Problem {
  name: string;
  text: string;
  /** The control that it is about, if that is on the page. */
  control?: HTMLElement;
}

/** Words errors for a list, in page order. Those with no control come first. */
export function listProblems(
  store: FormStore,
  errors: ListedError[],
  form?: HTMLFormElement | null,
): Problem[] {
  const problems = errors.map(({ name, error }) => {
    const control = controlFor(store, name, form);
    const message = messagesOf(error)[0] ?? store.words.invalid;
    const label =
      control &&
      (document.getElementById(`${control.id}-label`) ?? control.labels?.[0])?.textContent;
    if (label) return { name, control, text: `${label}: ${message}` };
    const isMissing = form && name && !control && !isContainer(store.valueAt(name));
    return { name, control, text: isMissing ? store.words.notOnPage(name, message) : message };
  });
  return problems.sort(({ control: a }, { control: b }) => {
    if (!a || !b) return Number(!!a) - Number(!!b);
    return a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
  });
}

/** One of our fields' controls, or one that `register` or `Controller` has named. */
function controlFor(
  store: FormStore,
  name: string,
  form?: HTMLFormElement | null,
): HTMLInputElement | undefined {
  const field = store.fieldFor(name);
  if (field || store.fields.has(name) || !name) return field?.element ?? undefined;
  const named = form?.elements.namedItem(name);
  const control = (named && "nodeType" in named ? named : named?.[0]) as
    HTMLInputElement | undefined;
  return control?.type === "hidden" ? undefined : control;
}

/** Focuses the summary, or else the first invalid control. Says whether any error is in view. */
export function focusFirstProblem(store: FormStore, form: HTMLFormElement): boolean {
  const summary = form.querySelector<HTMLElement>("[data-slot=error-summary]:not([hidden])");
  const controls = summary
    ? [summary]
    : listProblems(store, store.errors(), form).map((problem) => problem.control);
  const inView = controls.filter((control) => control && control.checkVisibility?.() !== false);
  const wanted = store.takeFocus();
  // A disabled control refuses focus, and the next one is tried.
  if (wanted)
    inView.some((control) => (control!.focus(), control!.contains(document.activeElement)));
  return inView.length > 0;
}

"use client";

import { useEffect, type RefObject } from "react";
import {
  announceFields,
  findControl,
  focusFirst,
  getErrors,
  getLabel,
  getMessages,
  getWords,
  inPageOrder,
  type FormStore,
  type ListedError,
} from "@/registry/formwork/lib/form/engine/store";
import {
  describeErrors,
  MAX_MESSAGES,
  revealField,
  useEnclosingForm,
  useStoreSelector,
  type EnclosingForm,
} from "@/registry/formwork/lib/form/engine/use-form";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";

// Lists a form's errors for its `ErrorSummary`, each with the way to its field. While one is mounted,
// the form leaves it to show those that have no control.

interface SummaryLine {
  text: string;
  /** For a link: the field that it leads to, and the id of that field's control. */
  link?: { name: string; id: string };
}

interface ErrorSummaryApi {
  /** How many problems there are, in words. */
  heading: string;
  /** The errors in page order, after those that have no control. */
  lines: SummaryLine[];
  /** Reveals a field and focuses it. */
  goTo: (name: string) => Promise<void>;
}

/** The errors of the `Form` around the element in `ref`. That form then leaves them to it. */
export function useErrorSummary(ref: RefObject<HTMLElement | null>): ErrorSummaryApi {
  const enclosing = useEnclosingForm();
  const { store } = enclosing;
  useEffect(() => {
    countSummary(store, 1);
    return () => countSummary(store, -1);
  }, [store]);

  const summary = useStoreSelector(store, () => summarize(enclosing, ref.current?.closest("form")));

  async function goTo(name: string): Promise<void> {
    const form = ref.current!.closest("form")!;
    await revealField(enclosing, name, form);
    focusFirst([findControl(store, name, form)]);
  }
  return { ...summary, goTo };
}

function countSummary(store: FormStore, change: number): void {
  store.page.summaryCount += change;
  announceFields(store);
}

function summarize(
  { store, canReveal }: EnclosingForm,
  form: HTMLFormElement | null | undefined,
): Omit<ErrorSummaryApi, "goTo"> {
  const offPage: ListedError[] = [];
  const onPage: [HTMLInputElement, ListedError][] = [];
  for (const error of getErrors(store)) {
    const control = findControl(store, error.name, form);
    // Before the first submit, the fields show their own errors as they come.
    if (!control) offPage.push(error);
    else if (store.state.isSubmitted) onPage.push([control, error]);
  }

  const lines: SummaryLine[] = describeErrors(store, offPage, form).map((text, index) => {
    const { name } = offPage[index];
    // The line after the last message is a count of the rest.
    return canReveal && name && index < MAX_MESSAGES ? { text, link: { name, id: "" } } : { text };
  });
  for (const [control, { name, error }] of onPage.sort(([a], [b]) => inPageOrder(a, b))) {
    const label = getLabel(control);
    const [message] = getMessages(store, error);
    const text = label ? `${label}: ${message}` : message;
    lines.push({ text, link: { name, id: control.id } });
  }
  const heading = getWords(store, defaultMessages).problems(offPage.length + onPage.length);
  return { heading, lines };
}

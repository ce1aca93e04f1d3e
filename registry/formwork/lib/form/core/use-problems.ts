"use client";

import { useEffect, useState, type RefObject } from "react";
import { flushSync } from "react-dom";

import {
  getErrors,
  getInvalidNames,
  getMessages,
  SERVER_ERROR,
  type ListedError,
} from "@/registry/formwork/lib/form/core/error-list";
import { emit } from "@/registry/formwork/lib/form/core/events";
import {
  findControl,
  findInvalidControls,
  focusFirstError,
} from "@/registry/formwork/lib/form/core/focus";
import { getValue, getWords, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { wasPosted } from "@/registry/formwork/lib/form/core/use-action";
import {
  useEnclosingForm,
  useStoreSelector,
  type EnclosingForm,
} from "@/registry/formwork/lib/form/core/use-form-store";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import { isContainer } from "@/registry/formwork/lib/form/shared/values";

// After a failed submit, the first error is revealed and focused, and the form's alert says what no
// field can: errors about the whole form, and those of fields that are not on the page.

/** What the form's alert shows. */
export interface Alert {
  /** Differs for each failed submit, so that the same words are announced again. */
  id: number;
  /** The errors that no field shows. */
  messages: string[];
  /** For screen readers: how many problems there are, and the message at the field in focus. */
  spoken?: string;
}

/** The last submit or step that failed. */
interface Failure {
  id: number;
  /** The fields that it left errors at. */
  names: Set<string>;
  /** One of those errors is in view. */
  isInView: boolean;
  /** How many there were, until the user edits the form. */
  total?: number;
  /** The one that had focus already. */
  unread?: string;
}

/** How many errors are spelled out that have no control to show them. */
export const MAX_MESSAGES = 5;
// A virtual list renders a row some frames after it was told to scroll there.
const MAX_REVEAL_FRAMES = 10;

/** Handles the failed submits of the `Form` around the element in `ref`, which is its alert. */
export function useAlert(ref: RefObject<HTMLElement | null>): Alert {
  const enclosing = useEnclosingForm();
  const { store } = enclosing;
  const [failure, setFailure] = useState<Failure>({ id: 0, names: new Set(), isInView: true });

  useEffect(() => {
    releaseAlert(store);
    function report(names: string[], isInView: boolean, focusedBefore: Element | null): void {
      const form = ref.current?.closest("form");
      // Focus that does not move has nothing read out.
      const isUnmoved = document.activeElement === focusedBefore;
      const unread = names.find(
        (name) => isUnmoved && findControl(store, name, form) === focusedBefore,
      );
      releaseAlert(store);
      const unique = new Set(names);
      setFailure(({ id }) => ({ id: id + 1, names: unique, total: unique.size, isInView, unread }));
    }
    async function showFailure(
      alert: HTMLElement,
      names: string[],
      focusedBefore: Element | null,
    ): Promise<void> {
      const form = alert.closest("form");
      if (!form) return;
      await revealField(enclosing, findFirstErrorName(store, form), form);
      const isInView = focusFirstError(store, form);
      report(names, isInView, focusedBefore);
      if (!isInView) alert.scrollIntoView?.({ block: "nearest" });
    }
    return store.subscribe((event) => {
      if (event.type === "refusal") report(getInvalidNames(store), true, event.focusedBefore);
      if (event.type !== "failure") return;
      // react-hook-form focuses a field from a timer of its own, and ours has to come after it.
      setTimeout(showFailure, 0, ref.current, getInvalidNames(store), document.activeElement);
    });
  }, [enclosing, store, ref]);

  // What was said of a failure goes with the next edit, and so cannot be said again while typing.
  useEffect(() => {
    if (!failure.total) return;
    return store.subscribe((event) => {
      if (event.type === "change" && (event.cause === "input" || event.cause === "reset"))
        setFailure(({ id, names, isInView }) => ({ id, names, isInView }));
    });
  }, [store, failure.total]);

  return useStoreSelector(store, () => {
    const form = ref.current?.closest("form");
    const errors = store.summaryCount > 0 || store.isAlertDue ? [] : getErrors(store);
    // An error that came after the submit is at the field being edited, and is not announced.
    const isFromSubmit = ({ name }: ListedError): boolean => failure.names.has(name);
    const unseen = errors.filter(
      (error) =>
        (!failure.isInView && isFromSubmit(error)) || !findControl(store, error.name, form),
    );
    const { total = 0, unread } = failure;
    const hasCount = errors.some(isFromSubmit) && total > unseen.length;
    const unreadError = errors.find(({ name }) => name === unread)?.error;
    const count = getWords(store, defaultMessages).problems(total);
    return {
      id: failure.id,
      messages: describeErrors(store, unseen, form),
      spoken: hasCount
        ? [count, ...(unreadError ? getMessages(store, unreadError) : [])].join(". ")
        : undefined,
    };
  });
}

function releaseAlert(store: FormStore): void {
  store.isAlertDue = false;
}

/** The field to show first: the schema's first if that is not on the page, or else the page's. */
function findFirstErrorName(store: FormStore, form: Element): string | undefined {
  const first = getErrors(store).find(({ name }) => name)?.name;
  if (!first || !findControl(store, first, form)) return first;
  return findInvalidControls(store, form)[0][1];
}

/** Has whatever hides a field open, and waits until its control is on the page. */
export async function revealField(
  { store, canReveal }: EnclosingForm,
  name: string | undefined,
  form: Element,
): Promise<void> {
  if (!name) return;
  flushSync(() => emit(store, { type: "reveal", name }));
  for (let frame = 0; canReveal && frame < MAX_REVEAL_FRAMES; frame++) {
    const control = findControl(store, name, form);
    if (control && control.checkVisibility?.() !== false) return;
    await new Promise(requestAnimationFrame);
  }
}

/** The messages of the first few errors, and then a count of the rest. */
export function describeErrors(
  store: FormStore,
  errors: ListedError[],
  form: Element | null | undefined,
): string[] {
  const words = getWords(store, defaultMessages);
  const listed = errors.slice(0, MAX_MESSAGES);
  const messages = listed.flatMap(({ name, error }) => {
    const all = getMessages(store, error);
    const isOnPage = findControl(store, name, form) || isContainer(getValue(store, name));
    return (error.type === SERVER_ERROR ? all : all.slice(0, 1)).map((message) => {
      if (form) return isOnPage ? message : words.notOnPage(name, message);
      // Only a post tells a server which fields are on the page. Without one, each message names its own.
      const isPosted = !name || wasPosted(store, name);
      if (isPosted === undefined) return `${name}: ${message}`;
      return isPosted ? message : words.notOnPage(name, message);
    });
  });
  const rest = errors.length - listed.length;
  return rest > 0 ? [...messages, words.moreProblems(rest)] : messages;
}

"use client";

import {
  startTransition,
  useActionState,
  useContext,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
  useTransition,
  type ComponentProps,
  type ReactNode,
  type RefCallback,
  type RefObject,
  type SubmitEvent,
  type SyntheticEvent,
} from "react";
import { flushSync } from "react-dom";
import type { FieldErrors, FieldValues } from "react-hook-form";

import { announceFields, emit, isBeingClicked } from "./changes";
import {
  findControl,
  findInvalidControls,
  focusFirstError,
  getErrors,
  getInvalidNames,
  getLabel,
  getMessages,
} from "./fields";
import {
  isErrorPage,
  PAGE_ENTRY,
  readAnswer,
  readRefusal,
  toJson,
  type ActionAnswer,
  type SubmitResult,
} from "./protocol";
import { listClashNotes } from "./record";
import {
  getValue,
  getValues,
  getWords,
  type FormEvent,
  type FormStore,
  type ListedError,
  type MapError,
} from "./state";
import { getStore } from "./store";
import {
  describePage,
  findExtraInputs,
  getActionInput,
  getRecordShape,
  showRefusal,
  submitForm,
} from "./submit";
import {
  FormContext,
  useClosing,
  useConfiguredStore,
  useEnclosingForm,
  useHydrated,
  useLatest,
  useMergedRef,
  useStoreSelector,
  type EnclosingForm,
} from "./use-store";
import { copyValue, fromKeys, getAt, getKey, isContainer, isEdited } from "./values";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// The logic of `Form` and of what it renders. `useFormElement` turns the events of a `<form>` into a
// submit or a reset. The hooks after it serve the submit button, the alert that follows a failed submit,
// and the live region.

export {
  FormConfigContext,
  FormContext,
  mergeRefs,
  useClosing,
  useEnclosingForm,
  useFormConfig,
  useHydrated,
  useLatest,
  useLocale,
  useMergedRef,
  useRecord,
  useStoreSelector,
  useValues,
  useWords,
  type EnclosingForm,
  type FormConfig,
} from "./use-store";

/** What happens when a form is submitted. */
export interface SubmitHandlers<Values extends FieldValues, Output> {
  /** Gets the schema's output. It may return `true` once that is saved, or a refusal such as `{ errors }`. */
  onSubmit?: (data: Output, event: SubmitEvent<HTMLFormElement>) => unknown;
  /** Hears of a submit that failed validation. */
  onInvalidSubmit?: (errors: FieldErrors<Values>) => void;
  /** Hears of an error that `onSubmit` threw. Default: `console.error`. */
  onError?: (error: unknown) => void;
  /** Turns an error that `onSubmit` threw into a refusal, such as `{ errors }`. */
  mapError?: MapError;
  /** Is called before an error is focused, so that you can open its tab or scroll to its row. */
  onReveal?: (name: string) => void;
  /** A server action made by `formAction`. `onSubmit` then runs once it has accepted the data. */
  action?: Action;
  /** Renders in the place of the children once a submit has ended with no refusal, which counts as saved. */
  done?: (finish: Finish) => ReactNode;
}

/** What the `done` of a `Form` is told. */
export interface Finish {
  /** The form was edited while it was sending, and holds values that were not sent. */
  hasLateEdits: boolean;
  /** Brings the children back, so that the form can be sent again. */
  reopen: () => void;
}

type ElementProps = ComponentProps<"form">;

/** True for a button with a `formAction` or `formMethod="dialog"`, which is left to the browser. */
export function hasOwnTarget(submitter: Element | null | undefined): boolean {
  return !!submitter?.matches("[formaction], [formmethod=dialog]");
}

/** Gives the props of a `<form>`, and what the components inside it are told. */
export function useFormElement<Values extends FieldValues, Output>(
  form: FormLike<Values>,
  handlers: SubmitHandlers<Values, Output>,
  props: Pick<ElementProps, "id" | "ref" | "method" | "onReset">,
): { elementProps: ElementProps; enclosing: EnclosingForm; isWaiting: boolean; finish?: Finish } {
  const store = useConfiguredStore(form);
  const ownId = useId();
  const { id = ownId } = props;
  const element = useRef<HTMLFormElement>(null);
  const ref = useMergedRef(element, props.ref);
  const [post, isAccepted] = usePost(store, handlers.action);
  const [ending, setEnding] = useState(isAccepted ? { hasLateEdits: false } : undefined);
  // A press may come before the next render.
  const hasEnded = useRef(isAccepted);
  const isHydrated = useHydrated();
  const [, startOwnTransition] = useTransition();
  // A submit that has had to wait calls the handlers of the latest render.
  const latest = useLatest(handlers);
  // React resets a form after a button's own action, which would lose what was typed.
  const isActionResetDue = useRef(false);

  useClosing(store, latest);
  useEffect(() => publishForm(id, store), [id, store]);
  useEffect(
    () =>
      store.subscribe((event) => {
        if (event.type === "reveal") latest.current.onReveal?.(event.name);
      }),
    [store, latest],
  );
  // `isValid` has to count the hidden inputs too, before any submit.
  useEffect(() => {
    const last = store.page.extraInputs;
    if (!store.submit && !store.state.isSubmitted) findExtraInputs(store, element.current!);
    if (last?.length || store.page.extraInputs?.length) announceFields(store);
  });

  async function send(data: FieldValues, event: SubmitEvent<HTMLFormElement>): Promise<unknown> {
    const { action, onSubmit } = latest.current;
    const { record } = store;
    const answer = action && (await callAction(store, action));
    if (action && (await readAnswer(answer, getRecordShape(store))).refusal) return answer;
    // By now the latest handler may be another record's.
    const handler = store.record === record ? latest.current.onSubmit : onSubmit;
    return handler?.(data as Output, event);
  }

  function onSubmit(event: SubmitEvent<HTMLFormElement>): void {
    // React bubbles events through portals, so a form in a dialog would submit the one around it.
    if (event.target !== event.currentTarget) return;
    event.stopPropagation();
    const { submitter } = event.nativeEvent;
    if (hasOwnTarget(submitter)) {
      isActionResetDue.current = submitter!.matches("[formaction]:not([formtarget])");
      return;
    }

    event.preventDefault();
    const { action, done } = handlers;
    if (done && hasEnded.current) return;
    if (!store.submit) findExtraInputs(store, event.currentTarget, submitter ?? null);
    const running = submitForm(store, {
      submitter,
      isPress: !!done || isBeingClicked(submitter),
      onValid: (data) => send(data, event),
      onInvalid: (errors) => latest.current.onInvalidSubmit?.(errors as FieldErrors<Values>),
      isConfirmed: !!(action || done),
      onError: handlers.onError && ((error) => latest.current.onError?.(error)),
      hasAction: !!action,
      onRouterError(error) {
        // React hands it to Next's boundaries, which show that page, or mount this one afresh.
        const isForReact = isErrorPage(error) || (action && !(error instanceof Response));
        if (!isForReact) throw error;
        startOwnTransition(() => Promise.reject(error));
      },
    });
    // React makes `useFormStatus` pending for as long as a transition that this event has started.
    if (action) startOwnTransition(async () => void (await running));
    if (!done) return;
    void running.then((sent) => {
      if (sent?.outcome !== "saved") return;
      end({ hasLateEdits: !!sent.isEditedSince && isEdited(getValues(store), sent.values) });
    });
  }

  function end(next: typeof ending): void {
    hasEnded.current = !!next;
    setEnding(next);
  }

  function onReset(event: SyntheticEvent<HTMLFormElement>): void {
    props.onReset?.(event);
    if (event.target !== event.currentTarget || event.defaultPrevented) return;
    // The browser would put back what the HTML first held, and the form would not know.
    event.preventDefault();
    if (isActionResetDue.current) {
      isActionResetDue.current = false;
      return;
    }
    // The event may be part of a plain `useForm`'s own reset, which is over by then.
    const { resetCount } = store.events;
    queueMicrotask(() => {
      if (store.events.resetCount === resetCount)
        store.form.reset(undefined, { keepDirtyValues: false });
    });
  }

  const canReveal = !!handlers.onReveal;
  const hasAction = !!handlers.action;
  const needsScript = !hasAction && !props.method;
  const isWaiting = needsScript && !isHydrated;
  return {
    isWaiting,
    finish: ending && { ...ending, reopen: () => end(undefined) },
    enclosing: useMemo(
      () => ({ store, id, canReveal, needsScript, hasAction }),
      [store, id, canReveal, needsScript, hasAction],
    ),
    elementProps: {
      id,
      ref,
      action: handlers.action && post,
      // Before hydration, a "dialog" form sends nothing anywhere and keeps what was typed.
      method: isWaiting ? "dialog" : props.method,
      onSubmit,
      onReset,
    },
  };
}

// A server action is reached in two ways. With JavaScript, `Form` validates and then calls it. Without,
// the browser posts to it, and its answer comes back with the next page.

/** An action made by `formAction`. It gets the form's values, or `FormData` without JavaScript. */
export type Action = (previous: unknown, input: unknown) => Promise<ActionAnswer | SubmitResult>;

/** Calls an action with the values of the submit under way, in a transition as React does. */
async function callAction(store: FormStore, action: Action): Promise<unknown> {
  const { record } = store;
  const answer = await new Promise<unknown>((resolve, reject) => {
    startTransition(async () => {
      try {
        resolve(await action(null, getActionInput(store)));
      } catch (error) {
        reject(error);
      }
    });
  });
  record.answer = answer as ActionAnswer;
  return answer;
}

/**
 * Gives the `action` of a `<form>` that posts without JavaScript, and says whether this page answers a
 * post that was accepted. It shows the answer to one that was not.
 */
function usePost(
  store: FormStore,
  action: Action = doNothing,
): [post: (data: FormData) => void, isAccepted: boolean] {
  const [answer, post] = useActionState<ActionAnswer | null, FormData>(
    action as typeof doNothing,
    null,
  );

  // This cannot wait for an effect, because the server's HTML has to hold the values and the errors.
  useState(() => answer && takeAnswer(store, answer));

  // Hydration undoes some of that: a field's early edit clears its error, and `values` resets all.
  const shownAnswer = useRef<ActionAnswer>(null);
  useEffect(() => {
    if (!answer || answer === shownAnswer.current) return;
    shownAnswer.current = answer;
    const values = copyValue(getValues(store));
    queueMicrotask(() => showAnswer(store, values, answer));
  }, [store, answer]);
  return [post, !!answer && !readRefusal(answer)];
}

function takeAnswer(store: FormStore, answer: ActionAnswer): void {
  store.record.answer = answer;
  // The errors would have a server's render start the async checks.
  if (typeof window === "undefined" && store.validation) store.validation.revalidate = undefined;
  showAnswer(store, overlayPost(store, getValues(store), answer.values), answer);
  store.page.serverValues = copyValue(getValues(store));
}

/** Lays a post's values over the form's, which keeps what JSON has lost: Dates, and the rest of a row. */
function overlayPost(store: FormStore, own: unknown, posted: unknown): unknown {
  if (posted === undefined || toJson(posted) === toJson(own)) return own;
  if (!isContainer(own) || !isContainer(posted)) return posted;
  const { rowKey } = store.settings;
  const merge = (key: string | number): unknown =>
    overlayPost(store, getAt(own, [key]), posted[key]);
  if (!Array.isArray(posted)) return { ...own, ...fromKeys(Object.keys(posted), merge) };
  return posted.map((row, index) =>
    getKey(row, rowKey) === getKey(own[index], rowKey) ? merge(index) : row,
  );
}

/** The props of the hidden input that describes the server's HTML to the action, until that has hydrated. */
export function usePageEntry(): { name: string; value?: string } | undefined {
  const { store } = useEnclosingForm();
  if (useHydrated()) return undefined;
  const value = typeof window === "undefined" ? describePage(store) : undefined;
  return { name: PAGE_ENTRY, value };
}

async function doNothing(): Promise<ActionAnswer> {
  return {};
}

function showAnswer(store: FormStore, values: unknown, answer: ActionAnswer): void {
  store.form.reset(values as FieldValues, { keepDefaultValues: true, keepDirtyValues: false });
  const refusal = readRefusal(answer);
  if (refusal) showRefusal(store, refusal);
}

/** The latest answer of the action of the `Form` around a component, with or without JavaScript. */
export function useActionAnswer<Extra extends object = object>():
  (ActionAnswer & Partial<Extra>) | undefined {
  const { store } = useEnclosingForm();
  return useStoreSelector(store, () => store.record.answer as ActionAnswer & Partial<Extra>);
}

// A submit button may stand in a portal, or outside its form altogether. HTML ties the two together
// by the form's id, so the forms on the page are listed here by theirs.

const storesById = new Map<string, FormStore>();
const listeners = new Set<() => void>();

/** Lists a form, until the result is called. */
function publishForm(id: string, store: FormStore): () => void {
  storesById.set(id, store);
  listeners.forEach((listener) => listener());
  return () => {
    storesById.delete(id);
    listeners.forEach((listener) => listener());
  };
}

function subscribeToForms(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The form of a submit button: the result of `useZodForm` or `useForm`, or the id of a `Form`. */
export type ButtonForm = Pick<FormLike<never>, "control"> | string;

/** While a submit runs, the button that began it is "pressed", and any other is "busy". */
type ButtonStatus = "idle" | "disabled" | "busy" | "pressed";

/** Finds a button's form, which by default is the `Form` around it, and follows its submits. */
export function useSubmitButton(
  form: ButtonForm | undefined,
  { ref, formAction, formMethod }: ComponentProps<"button">,
): { ref: RefCallback<HTMLButtonElement>; formId?: string; status: ButtonStatus } {
  const enclosing = useContext(FormContext);
  const button = useRef<HTMLButtonElement>(null);
  const mergedRef = useMergedRef(button, ref);

  function findStore(): FormStore | undefined {
    if (typeof form === "string") return storesById.get(form);
    return form ? getStore(form as FormLike<never>) : enclosing?.store;
  }
  const store = useSyncExternalStore(subscribeToForms, findStore, findStore);

  function findId(): string | undefined {
    if (typeof form === "string") return form;
    if (store === enclosing?.store) return enclosing?.id;
    return [...storesById].find(([, other]) => other === store)?.[0];
  }
  function findServerId(): string | undefined {
    // A press before hydration would close a `<dialog>` around the form. With "", the button has no form.
    if (enclosing?.needsScript && !formAction && !formMethod && typeof form !== "string") return "";
    return typeof form === "object" ? undefined : findId();
  }
  const formId = useSyncExternalStore(subscribeToForms, findId, findServerId);

  function getStatus(): ButtonStatus {
    if (!store?.submit) return store?.state.disabled ? "disabled" : "idle";
    const { submitter } = store.submit;
    return !submitter || submitter === button.current ? "pressed" : "busy";
  }
  const status = useSyncExternalStore(store?.subscribe ?? subscribeToForms, getStatus, getStatus);

  if (!form && !enclosing)
    throw new Error("A SubmitButton outside a <Form> needs the `form` prop.");
  return { ref: mergedRef, formId, status };
}

// After a failed submit, the first error is revealed and focused, and the form's alert says what no
// field can: errors about the whole form, and those of fields that are not on the page.

/** What the form's alert shows. */
interface Alert {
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
      if (event.type === "blocked") report(getInvalidNames(store), true, event.focusedBefore);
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
    const errors = store.page.summaryCount > 0 || store.page.isAlertDue ? [] : getErrors(store);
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
  store.page.isAlertDue = false;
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
  const messages = listed.flatMap(({ name, error, source }) => {
    const all = getMessages(store, error);
    const isOnPage = findControl(store, name, form) || isContainer(getValue(store, name));
    return (source === "server" ? all : all.slice(0, 1)).map((message) => {
      if (form) return isOnPage ? message : words.notOnPage(name, message);
      // Only a post tells a server which fields are on the page. Without one, each message names its own.
      const { values, absent } = store.record.answer ?? {};
      if (name && !values) return `${name}: ${message}`;
      return name && absent?.includes(name) ? words.notOnPage(name, message) : message;
    });
  });
  const rest = errors.length - listed.length;
  return rest > 0 ? [...messages, words.moreProblems(rest)] : messages;
}

// A screen reader reads a control's messages when it takes focus. What comes later, or at another
// field, has to be said through a live region that was already on the page. Each form has one.

// This lets what is said about a new focus go first, and a quick check or submit pass in silence.
const PAUSE = 500;
const SHOWN_FOR = 5000;
const UNMUTE_DELAY = 100;
const MAX_AT_ONCE = 3;

/** Says in the element in `ref`, once each, what happens in the `Form` around it. */
export function useAnnouncements(ref: RefObject<HTMLElement | null>): void {
  const { store } = useEnclosingForm();

  useEffect(() => {
    const region = ref.current!;
    const form = region.closest("form");
    // What was last said of each field, and those whose async check has run since.
    let said = listNotes(store);
    const checked = new Set<string>();
    let timer: ReturnType<typeof setTimeout> | undefined;

    function schedule(): void {
      timer ??= setTimeout(() => {
        timer = undefined;
        sayNewNotes(store, region, said, checked);
      }, PAUSE);
    }
    function onEvent(event: FormEvent): void {
      if (event.type === "announcement") return addLine(region, event.text);
      // A failed submit or step moves focus to an error, and the form's alert says the rest.
      if (event.type === "failure" || event.type === "blocked") said = listNotes(store);
      if (event.type === "change" && event.isNewRecord) region.replaceChildren();
      if (event.type === "change" && event.getNewName)
        said = new Map([...said].map(([name, note]) => [event.getNewName!(name) ?? "", note]));
      for (const name of store.checking) checked.add(name);
      if (event.type !== "change") schedule();
    }
    // An error that was there when its field took focus has been read out with it.
    function onFocus({ target }: Event): void {
      for (const [name, note] of listNotes(store))
        if (findControl(store, name, form) === target) said.set(name, note);
    }

    const unsubscribe = store.subscribe(onEvent);
    form?.addEventListener("focusin", onFocus);
    form?.addEventListener("focusout", schedule);
    return () => {
      unsubscribe();
      form?.removeEventListener("focusin", onFocus);
      form?.removeEventListener("focusout", schedule);
      clearTimeout(timer);
    };
  }, [store, ref]);
}

/**
 * For a message that appears in the field that has focus. A screen reader would read the control's new
 * description as well as the live region, so the message joins that only once focus has moved.
 */
export function muteWhileFocused(message: HTMLElement | null): void {
  const field = message?.closest("[data-slot=field]");
  if (!message || !field?.contains(document.activeElement)) return;
  message.inert = true;
  function unmute({ relatedTarget }: Event & { relatedTarget?: unknown }): void {
    // Another control of the field needs it at once. This one must first be known to have lost focus.
    if (field!.contains(relatedTarget as Node | null)) message!.inert = false;
    else setTimeout(() => (message!.inert = false), UNMUTE_DELAY);
  }
  field.addEventListener("focusout", unmute, { once: true });
}

/** What there is to say of each field. The form itself is named "". */
function listNotes(store: FormStore): Map<string, string> {
  const words = getWords(store, defaultMessages);
  if (store.submit) return new Map([["", words.submitting]]);
  const notes = new Map<string, string>();
  for (const [name, warning] of Object.entries(store.warnings)) notes.set(name, warning!);
  for (const [name, note] of listClashNotes(store)) notes.set(name, note);
  for (const { name, error } of getErrors(store))
    if (name) notes.set(name, getMessages(store, error)[0]);
  for (const name of store.checking) notes.set(name, words.checking);
  return notes;
}

function sayNewNotes(
  store: FormStore,
  region: HTMLElement,
  said: Map<string, string>,
  checked: Set<string>,
): void {
  const form = region.closest("form");
  const notes = listNotes(store);
  const invalidNames = getInvalidNames(store);
  const lines: string[] = [];
  // A submit only covers the fields' messages for a while.
  if (!store.submit) for (const name of said.keys()) if (!notes.has(name)) said.delete(name);

  for (const [name, note] of notes) {
    if (said.get(name) === note) continue;
    const control = name ? findControl(store, name, form) : region;
    const hasFocus = control === document.activeElement;
    // What is wrong with half-typed text waits until the field is left.
    const isEarly = hasFocus && !checked.has(name) && invalidNames.includes(name);
    if (!control || isEarly) continue;
    said.set(name, note);
    const label = name && !hasFocus && getLabel(control as HTMLInputElement);
    lines.push(label ? `${label}: ${note}` : note);
  }
  for (const name of checked) if (!store.checking.includes(name)) checked.delete(name);

  for (const line of lines.slice(0, MAX_AT_ONCE)) addLine(region, line);
}

function addLine(region: HTMLElement, text: string): void {
  const line = document.createElement("p");
  line.textContent = text;
  region.append(line);
  setTimeout(() => line.remove(), SHOWN_FOR);
}

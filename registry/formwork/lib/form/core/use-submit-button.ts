"use client";

import {
  useContext,
  useRef,
  useSyncExternalStore,
  type ComponentProps,
  type RefCallback,
} from "react";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import { useMergedRef } from "@/registry/formwork/lib/form/core/merge-refs";
import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import { FormContext } from "@/registry/formwork/lib/form/core/use-form-store";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// A submit button may stand in a portal, or outside its form altogether. HTML ties the two together
// by the form's id, so the forms on the page are listed here by theirs.

const storesById = new Map<string, FormStore>();
const listeners = new Set<() => void>();

/** Lists a form, until the result is called. */
export function publishForm(id: string, store: FormStore): () => void {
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

/** What `useSubmitButton` returns. */
export interface SubmitButtonApi {
  /** For the button. */
  ref: RefCallback<HTMLButtonElement>;
  /** The id of its `<form>`. */
  formId?: string;
  /** While a submit runs, the button that began it is "pressed", and any other is "busy". */
  status: "idle" | "disabled" | "busy" | "pressed";
}

/** Finds a button's form, which by default is the `Form` around it, and follows its submits. */
export function useSubmitButton(
  form: ButtonForm | undefined,
  { ref, formAction, formMethod }: ComponentProps<"button">,
): SubmitButtonApi {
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

  function getStatus(): SubmitButtonApi["status"] {
    if (!store?.submit) return store?.state.disabled ? "disabled" : "idle";
    const { submitter } = store.submit;
    return !submitter || submitter === button.current ? "pressed" : "busy";
  }
  const status = useSyncExternalStore(store?.subscribe ?? subscribeToForms, getStatus, getStatus);

  if (!form && !enclosing)
    throw new Error("A SubmitButton outside a <Form> needs the `form` prop.");
  return { ref: mergedRef, formId, status };
}

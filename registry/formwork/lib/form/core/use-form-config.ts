"use client";

import { createContext, useContext, useMemo } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import type {
  FormStore,
  MapError,
  RequiredMarkKind,
} from "@/registry/formwork/lib/form/core/store";
import type { Messages } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// Some options are the same for all of an app's forms. `FormConfigProvider` holds those, and each
// form lays its own over them.

/** The options that can be set for a whole app. */
export interface FormConfig {
  /** Replaces Formwork's words, by key. */
  messages?: Messages;
  /** The locale in which numbers are read and shown. Default: the language pack's, or "en-US". */
  locale?: string;
  /** "star" marks the required fields, "optional" the others, and "none" neither. Default: "star". */
  requiredMark?: RequiredMarkKind;
  /** Turns an error that a submit or an autosave threw into a refusal, such as `{ errors }`. */
  mapError?: MapError;
}

/** Holds the options of the nearest `FormConfigProvider`. */
export const FormConfigContext = createContext<FormConfig | null>(null);

/** These options, over those of the provider around the component. */
export function useFormConfig({
  messages,
  locale,
  requiredMark,
  mapError,
}: FormConfig): FormConfig {
  const outer = useContext(FormConfigContext);
  return useMemo(
    () => ({
      messages: outer?.messages ? { ...outer.messages, ...messages } : messages,
      locale: locale ?? outer?.locale,
      requiredMark: requiredMark ?? outer?.requiredMark,
      mapError: mapError ?? outer?.mapError,
    }),
    [outer, messages, locale, requiredMark, mapError],
  );
}

/** A form's store. A plain `useForm` has no options of ours, so here it takes the provider's. */
export function useConfiguredStore<Values extends FieldValues>(form: FormLike<Values>): FormStore {
  return takeConfig(getStore(form), useContext(FormConfigContext));
}

/** This cannot wait for an effect, because the server's HTML needs the words too. */
function takeConfig(store: FormStore, config: FormConfig | null): FormStore {
  if (config && !store.settings.schema && store.settings !== config) {
    store.settings = config;
    store.revision++;
  }
  return store;
}

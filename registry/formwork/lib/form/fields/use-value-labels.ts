"use client";

import type { FieldValues } from "react-hook-form";

import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import { getLabel } from "@/registry/formwork/lib/form/core/focus";
import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import { getWords, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { useStoreSelector } from "@/registry/formwork/lib/form/core/use-form-store";
import { optionMessages, toChoices } from "@/registry/formwork/lib/form/fields/options";
import { defaultLocale } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { nameIn } from "@/registry/formwork/lib/form/shared/names";
import { isContainer, isEmptyLeaf } from "@/registry/formwork/lib/form/shared/values";

/** A field and some values for it, in the words that the page uses. */
export interface ValueLabels {
  label: string;
  /** For each value, its text. A blank one has "". */
  texts: string[];
  /** Moves focus to the field. */
  focus: () => void;
}

/** Says what the field at a name is called, and how it would show these values. */
export function useValueLabels(
  form: FormLike<FieldValues>,
  name: string,
  values: unknown[],
): ValueLabels {
  const store = getStore(form);
  const getControl = (): HTMLInputElement | null | undefined => findField(store, name)?.element;
  const labels = useStoreSelector(store, () => {
    const control = getControl();
    return {
      label: (control && getLabel(control)) || name,
      texts: values.map((value) => describe(store, name, value)),
    };
  });
  return { ...labels, focus: () => getControl()?.focus() };
}

function describe(store: FormStore, name: string, value: unknown): string {
  if (isEmptyLeaf(value)) return "";
  const { rowKey = "id", locale = defaultLocale } = store.settings;
  const field = findField(store, name);
  const { offered = [], format, secret, group } = field?.options ?? {};
  if (secret) return "••••••";

  if (isContainer(value)) {
    const isList = Array.isArray(value);
    const isRecord = !isList && field?.name === name && !group;
    const texts = Object.entries(value).map(([key, part]) => {
      const text = describe(store, nameIn(name, key), part);
      return isRecord ? `${key}: ${text}` : key === rowKey ? "" : text;
    });
    return texts
      .filter(Boolean)
      .join(isRecord || (isList && value.some(isContainer)) ? "\n" : ", ");
  }
  const choices = toChoices([...offered, true, false], getWords(store, optionMessages));
  const text = choices.find((choice) => choice.value === value)?.label ?? format?.(value);
  return text ?? (value instanceof Date ? value.toLocaleString(locale) : `${value}`);
}

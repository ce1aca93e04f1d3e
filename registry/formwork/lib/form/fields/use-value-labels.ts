"use client";

import type { FieldValues } from "react-hook-form";

import {
  describeValue,
  findField,
  getLabel,
  getStore,
} from "@/registry/formwork/lib/form/engine/store";
import { useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** A field and some values for it, in the words that the page uses. */
interface ValueLabels {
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
      texts: values.map((value) => describeValue(store, name, value)),
    };
  });
  return { ...labels, focus: () => getControl()?.focus() };
}

"use client";

import { useEffect, useRef, useState, type ComponentProps } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import { useMergedRef } from "@/registry/formwork/lib/form/core/merge-refs";
import { getValue } from "@/registry/formwork/lib/form/core/store";
import {
  useField,
  type ControlProps,
  type FieldApi,
} from "@/registry/formwork/lib/form/core/use-field";
import { useStoreSelector } from "@/registry/formwork/lib/form/core/use-form-store";
import { acceptOf, addFiles, fileMessages } from "@/registry/formwork/lib/form/fields/files";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { limitsOf } from "@/registry/formwork/lib/form/schema/schema-limits";
import { inspect } from "@/registry/formwork/lib/form/schema/schema-walker";

/** What `useFileField` returns. */
export interface FileFieldApi {
  field: FieldApi;
  /** Props for the native input. */
  input: ComponentProps<"input"> & Pick<ControlProps, "id" | "aria-describedby">;
  /** The files that the form holds. */
  files: File[];
  /** Why each file that was last offered was refused. */
  refusals: string[];
  /** Takes a file off the list. */
  remove: (file: File) => void;
}

const listOf = (value: unknown): File[] => [value].flat().filter((file) => file instanceof File);

/** `useField` for a native file input, which it keeps filled with the files that the form holds. */
export function useFileField<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  props: ComponentProps<"input">,
): FileFieldApi {
  const store = getStore(form);
  const field = useField(form, name, props);
  const { value, schema: whole, locale } = field;
  const files = listOf(value);
  const multiple = props.multiple ?? (whole?.def.type === "array" || Array.isArray(value));
  const schema = whole?.def.type === "array" ? inspect(whole.def.element) : whole;
  const resetCount = useStoreSelector(store, () => store.resetCount);
  const [refused, setRefused] = useState({ refusals: [] as string[], resetCount });
  const control = useRef<HTMLInputElement>(null);

  /** Adds the files that fit. In a field for one file, it replaces that file. */
  function add(offered: File[]): void {
    const kept = multiple ? listOf(getValue(store, name)) : [];
    const count = multiple ? (limitsOf(whole).max ?? Infinity) : 1;
    const words = field.words(fileMessages);
    const next = addFiles(kept, offered, { schema, accept: props.accept, count, words, locale });
    if (next.files.length > kept.length) field.onChange(multiple ? next.files : next.files[0]);
    setRefused({ refusals: next.refusals, resetCount: store.resetCount });
  }

  function remove(file: File): void {
    field.onChange(multiple ? files.filter((other) => other !== file) : null);
    setRefused({ refusals: [], resetCount });
  }

  const isMounted = useRef(false);
  useEffect(() => {
    const element = control.current;
    const early = isMounted.current || props.readOnly ? [] : [...(element?.files ?? [])];
    isMounted.current = true;
    // Files chosen before hydration wait for a plain `useForm`, whose first effect may reset it.
    if (early.length) queueMicrotask(() => add(early));

    // A native submit posts what the input holds, and each pick replaces that.
    if (!element || typeof DataTransfer === "undefined") return;
    const transfer = new DataTransfer();
    for (const file of files) transfer.items.add(file);
    element.files = transfer.files;
  });

  const linked = field.controlProps({ accept: acceptOf(schema), ...props });
  const ref = useMergedRef(control, linked.ref);
  const input: FileFieldApi["input"] = {
    ...linked,
    type: "file",
    name,
    multiple,
    ref,
    // HTML's `readonly` does not stop a file input.
    onClick(event) {
      if (props.readOnly) event.preventDefault();
      props.onClick?.(event);
    },
    onChange(event) {
      if (props.readOnly) return;
      add([...(event.currentTarget.files ?? [])]);
      props.onChange?.(event);
    },
  };
  const refusals = refused.resetCount === resetCount ? refused.refusals : [];
  return { field, input, files, refusals, remove };
}

"use client";

import { useEffect, useRef, useState, type ComponentProps } from "react";
import type { FieldValues } from "react-hook-form";

import { useField, type FieldApi } from "@/registry/formwork/lib/form/core/use-field";
import { acceptOf, addFiles, fileMessages } from "@/registry/formwork/lib/form/fields/files";
import { getStore, valueAt } from "@/registry/formwork/lib/form/core/store";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { limitsOf } from "@/registry/formwork/lib/form/schema/schema-limits";
import { inspect } from "@/registry/formwork/lib/form/schema/schema-walker";

/** What `useFileField` returns. */
export interface FileFieldApi {
  field: FieldApi;
  /** Props for the native input. */
  input: ComponentProps<"input">;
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
  "use no memo";
  const store = getStore(form);
  const field = useField(form, name, props);
  const { value, schema: whole, locale } = field;
  const files = listOf(value);
  const multiple = props.multiple ?? (whole?.def.type === "array" || Array.isArray(value));
  const schema = whole?.def.type === "array" ? inspect(whole.def.element) : whole;
  const [refused, setRefused] = useState({ refusals: [] as string[], resets: 0 });
  const control = useRef<HTMLInputElement>(null);

  /** Adds the files that fit. In a field for one file, it replaces that file. */
  function add(offered: File[]): void {
    const kept = multiple ? listOf(valueAt(store, name)) : [];
    const count = multiple ? (limitsOf(whole).max ?? Infinity) : 1;
    const words = field.words(fileMessages);
    const next = addFiles(kept, offered, { schema, accept: props.accept, count, words, locale });
    if (next.files.length > kept.length) field.onChange(multiple ? next.files : next.files[0]);
    setRefused({ refusals: next.refusals, resets: store.resets });
  }

  function remove(file: File): void {
    field.onChange(multiple ? files.filter((other) => other !== file) : null);
    setRefused({ refusals: [], resets: 0 });
  }

  const isMounted = useRef(false);
  useEffect(() => {
    const element = control.current;
    const early = isMounted.current ? [] : [...(element?.files ?? [])];
    isMounted.current = true;
    // Files chosen before hydration wait for the `values` option, whose effect resets the form.
    if (early.length) queueMicrotask(() => add(early));

    // A native submit posts what the input holds, and each pick replaces that.
    if (!element || typeof DataTransfer === "undefined") return;
    const transfer = new DataTransfer();
    for (const file of files) transfer.items.add(file);
    element.files = transfer.files;
  });

  const linked = field.controlProps({ accept: acceptOf(schema), ...props });
  const input: ComponentProps<"input"> = {
    ...linked,
    type: "file",
    name,
    multiple,
    ref(element) {
      control.current = element;
      return linked.ref(element);
    },
    onChange(event) {
      add([...(event.currentTarget.files ?? [])]);
      props.onChange?.(event);
    },
  };
  const refusals = refused.resets === store.resets ? refused.refusals : [];
  return { field, input, files, refusals, remove };
}

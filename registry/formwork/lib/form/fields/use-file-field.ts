"use client";

import { useEffect, useRef, type ComponentProps } from "react";
import type { FieldValues } from "react-hook-form";

import { inspect, membersOf } from "@/registry/formwork/lib/form/engine/schema";
import { getStore } from "@/registry/formwork/lib/form/engine/store";
import {
  useField,
  type ControlProps,
  type FieldApi,
} from "@/registry/formwork/lib/form/engine/use-field";
import { useMergedRef } from "@/registry/formwork/lib/form/engine/use-form";
import { isEmptyLeaf } from "@/registry/formwork/lib/form/engine/values";
import {
  acceptOf,
  addFiles,
  fileCountKeys,
  fileMessages,
  listFolders,
  type HeldFile,
} from "@/registry/formwork/lib/form/fields/files";
import { describeCountLimit } from "@/registry/formwork/lib/form/fields/limit-words";
import { useRefusals } from "@/registry/formwork/lib/form/fields/use-refusals";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** What `useFileField` returns. */
interface FileFieldApi {
  field: FieldApi;
  /** Props for the native input. */
  input: ComponentProps<"input"> & Pick<ControlProps, "id" | "aria-describedby">;
  /** The files that the form holds. */
  files: HeldFile[];
  /** Why each file that was last offered was refused. */
  refusals: string[];
  /** Takes a file off the list. */
  remove: (file: HeldFile) => void;
  /** Takes what was dropped. */
  drop: (dropped: DataTransfer) => void;
}

const FILE_TYPES = new Set(["file", "custom", "any", "unknown"]);

function listParts(value: unknown): unknown[] {
  const isFileList = typeof FileList !== "undefined" && value instanceof FileList;
  return (isFileList ? [...value] : [value].flat()).filter((part) => !isEmptyLeaf(part));
}

function isHeldFile(part: unknown): part is HeldFile {
  return part instanceof File || typeof part === "string";
}

/** `useField` for a native file input, which it keeps filled with the files that the form holds. */
export function useFileField<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  props: ComponentProps<"input">,
): FileFieldApi {
  const field: FieldApi = useField(form, name, {
    ...props,
    describeLimit: (limit) => describeCountLimit(field, limit, fileMessages, fileCountKeys),
  });
  const { value, schema: whole, locale } = field;
  const files = listParts(value).filter(isHeldFile);
  const multiple = props.multiple ?? (whole?.def.type === "array" || Array.isArray(value));
  const one = whole?.def.type === "array" ? whole.def.element : whole?.layers[0];
  // Beside a file, the schema may take the text that stands for a stored one.
  const schemas = (one ? membersOf(one).map(inspect) : []).filter(({ def }) =>
    FILE_TYPES.has(def.type),
  );
  const [refusals, setRefusals] = useRefusals(getStore(form));
  const control = useRef<HTMLInputElement>(null);
  const folders = useRef<string[]>([]);

  /** Adds the files that fit. In a field for one file, it replaces that file. */
  function add(offered: File[]): void {
    // What the list holds and we cannot show, such as a record of a stored file, stays in it.
    const parts = multiple ? listParts(field.getValue()) : [];
    const kept = parts.filter(isHeldFile);
    const count = multiple ? (limitsOf(whole).max ?? Infinity) : 1;
    const words = field.words(fileMessages);
    const next = addFiles(kept, offered, {
      schemas,
      accept: props.accept,
      count,
      folders: folders.current,
      words,
      locale,
    });
    const added = next.files.slice(kept.length);
    if (added.length > 0) field.onChange(multiple ? [...parts, ...added] : added[0]);
    setRefusals(next.refusals);
  }

  function remove(file: HeldFile): void {
    field.onChange(multiple ? listParts(field.getValue()).filter((other) => other !== file) : null);
    setRefusals([]);
  }

  function drop(dropped: DataTransfer): void {
    folders.current = listFolders(dropped);
    // As a change of the input, a drop also reaches the caller's `onChange`.
    control.current!.files = dropped.files;
    control.current!.dispatchEvent(new Event("change", { bubbles: true }));
    folders.current = [];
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
    for (const file of files) if (typeof file !== "string") transfer.items.add(file);
    element.files = transfer.files;
  });

  const linked = field.controlProps({ accept: acceptOf(schemas), ...props });
  const ref = useMergedRef(control, linked.ref);
  const input: FileFieldApi["input"] = {
    ...linked,
    type: "file",
    name,
    multiple,
    ref,
    onChange(event) {
      if (props.readOnly) return;
      add([...(event.currentTarget.files ?? [])]);
      props.onChange?.(event);
    },
  };
  return { field, input, files, refusals, remove, drop };
}

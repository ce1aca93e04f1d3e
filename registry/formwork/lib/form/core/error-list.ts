import type { FieldError } from "react-hook-form";

import { nameIn } from "@/registry/formwork/lib/form/shared/values";

/** One of react-hook-form's errors, taken out of its tree. */
export interface ListedError {
  /** The field it is about, or "" for the whole form. */
  name: string;
  /** Where react-hook-form keeps it: a group's own error is at `<name>.root`. */
  key: string;
  error: FieldError;
}

/** The `type` of an error that `onSubmit` returned. It stays until its field is edited. */
export const SERVER_ERROR = "server";

/** Lists the errors in a tree, or in the branch of it that is at `key`. */
export function listErrors(tree: unknown, key = "", list: ListedError[] = []): ListedError[] {
  if (typeof tree !== "object" || !tree) return list;
  const error = tree as FieldError;
  const isError = typeof error.type === "string" || typeof error.message === "string";
  if (isError)
    list.push({
      name: key.includes("root") ? key.replace(/(^|\.)root(\..*)?$/, "") : key,
      key,
      error,
    });

  for (const child in tree) {
    const branch: unknown = tree[child as keyof typeof tree];
    if (typeof branch !== "object" || (isError && (child === "ref" || child === "types"))) continue;
    listErrors(branch, nameIn(key, child), list);
  }
  return list;
}

/** An error's message, or all of its messages under `criteriaMode: "all"`. */
export function messagesOf({ message, types }: FieldError, fallback: string): string[] {
  const all = [message || fallback, ...Object.values(types ?? {}).flat()];
  return [...new Set(all)].filter((text) => typeof text === "string");
}

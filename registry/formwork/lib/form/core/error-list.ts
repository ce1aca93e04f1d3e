import type { FieldError } from "react-hook-form";

import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import { getValue, getWords, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import { nameIn } from "@/registry/formwork/lib/form/shared/names";
import { isContainer } from "@/registry/formwork/lib/form/shared/values";

// react-hook-form keeps errors in a tree shaped like the values, with a group's own error under
// `root`. The rest of the core works with a flat list of them, by field name.

/** One of react-hook-form's errors, taken out of its tree. */
export interface ListedError {
  /** The field it is about, or "" for the whole form. */
  name: string;
  /** Where react-hook-form keeps it: a group's own error is at `<name>.root`. */
  key: string;
  /** The error. */
  error: FieldError;
}

/** The `type` of an error that `onSubmit` returned. It stays until its field is edited. */
export const SERVER_ERROR = "server";

const lists = new WeakMap<object, ListedError[]>();

/** The errors that are showing. */
export function getErrors(store: FormStore): ListedError[] {
  // `store.state` is a new object each time that react-hook-form reports anything.
  const list =
    (store.connection && lists.get(store.state)) || listErrors(store, store.form.getErrors());
  lists.set(store.state, list);
  return list;
}

/** The names that have an error showing. */
export function getInvalidNames(store: FormStore): string[] {
  return getErrors(store).map(({ name }) => name);
}

/** Lists the errors in a tree, or in the branch of it that is at `key`. */
export function listErrors(
  store: FormStore,
  tree: unknown,
  key = "",
  list: ListedError[] = [],
): ListedError[] {
  if (typeof tree !== "object" || !tree) return list;
  const error = tree as FieldError;
  const isError = typeof error.type === "string" || typeof error.message === "string";
  if (isError) list.push({ name: toErrorName(store, key), key, error });

  for (const child in tree) {
    const branch: unknown = tree[child as keyof typeof tree];
    if (typeof branch !== "object" || (isError && (child === "ref" || child === "types"))) continue;
    listErrors(store, branch, nameIn(key, child), list);
  }
  return list;
}

/** `root` in a key is for the group before it, unless the form has a value of that name. */
function toErrorName(store: FormStore, key: string): string {
  const [, group] = /^(.*\.|)root(\..*)?$/.exec(key) ?? [];
  if (group === undefined) return key;
  const value = getValue(store, key);
  const isOwn = value !== undefined && !(isContainer(value) && key.endsWith("root"));
  return isOwn ? key : group.slice(0, -1);
}

/** An error's message, or all of its messages under `criteriaMode: "all"`. */
export function getMessages(store: FormStore, { message, types }: FieldError): string[] {
  const first = message || getWords(store, defaultMessages).invalid;
  const all = new Set([first, ...Object.values(types ?? {}).flat()]);
  return [...all].filter((text) => typeof text === "string");
}

/** Where react-hook-form keeps the error for a name. */
export function getErrorKey(store: FormStore, name: string): string {
  if (!name) return "root";
  const field = findField(store, name);
  const isGroup = field?.name === name ? field.options.group : isContainer(getValue(store, name));
  return isGroup ? `${name}.root` : name;
}

/** Shows what the fields themselves refuse, which the resolver of a plain `useForm` does not know. */
export function showInputErrors(store: FormStore, names?: string[]): boolean {
  if (store.settings.schema) return false;
  const refused = [...store.inputErrors].filter(
    ([{ name, isMounted }]) => isMounted && (names?.includes(name) ?? true),
  );
  for (const [{ name }, message] of refused) {
    const key = getErrorKey(store, name);
    if (!store.form.getErrors(key)) store.form.setError(key, { type: "validate", message });
  }
  return refused.length > 0;
}

import type { FieldError } from "react-hook-form";

// Nothing loads this file but Formwork 0.1. The CLI deletes nothing, and a field or hook left from
// that release would run a second, empty store and send wrong data. Its store imports this file, so
// it stops here instead. The exports only keep such files compiling until they are removed.

throw new Error(
  "This app still uses a file from Formwork 0.1. Add all your Formwork items again with " +
    "--overwrite, then remove the unused files: see Updating in the docs.",
);

/** The store imports this type, and the compiler names it if this file is still the old one. */
export type UpdateEveryFormworkItemWithOverwrite = void;

/** @deprecated */
export type ListedError = { name: string; key: string; error: FieldError };
/** @deprecated */
export const SERVER_ERROR = "server";
/** @deprecated */
export const listErrors = (..._args: unknown[]): ListedError[] => [];
/** @deprecated */
export const messagesOf = (..._args: unknown[]): string[] => [];

import type { FieldError, UseFormReturn } from "react-hook-form";

// You can skip this file. Formwork 0.1 kept its store here, and the CLI deletes nothing: a field left
// from that release would run a second, empty store and send wrong data. So this file takes the old
// one's place and stops it. The types only keep such leftovers compiling until they are removed.

/* eslint-disable @typescript-eslint/no-explicit-any */
export type FormEvent = string;
export type Settings = Record<string, any> & { locale?: string };
export interface FormStore extends Record<string, any> {
  form: UseFormReturn;
  fields: Map<string, Set<any>>;
  exceptions: Set<any>;
  change: (field: any, value: unknown) => void;
  errors: () => { name: string; key: string; error: FieldError }[];
  subscribe: (listener: (event: FormEvent, name: string) => void) => () => void;
}

export const refuseOldFiles: (...args: unknown[]) => any = () => {
  throw new Error("Formwork's files are from two releases. Add all items again with --overwrite.");
};

export const getStore: (form: unknown) => FormStore = refuseOldFiles;
export { refuseOldFiles as errorKey, refuseOldFiles as fieldFor, refuseOldFiles as generalWords };
export { refuseOldFiles as readValues, refuseOldFiles as schemaOf, refuseOldFiles as valueAt };

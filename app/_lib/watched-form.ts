import { createContext, useContext, useEffect } from "react";
import type { ZodObject } from "zod";

import {
  useZodForm as useRealForm,
  type ZodForm,
} from "../../registry/formwork/hooks/use-zod-form";
import { getStore, type FormStore } from "@/registry/formwork/lib/form/engine/store";

/** Hears of each form made inside a preview, and returns what to do when that form goes. */
export const FormWatcher = createContext<((store: FormStore) => () => void) | null>(null);

/** `useZodForm`, which also shows its form to the preview around it. */
export function useZodForm(options: { schema: ZodObject }): ZodForm<ZodObject> {
  const form = useRealForm(options);
  const watch = useContext(FormWatcher);
  const store = getStore(form);
  useEffect(() => watch?.(store), [watch, store]);
  return form;
}

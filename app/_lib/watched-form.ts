import { createContext, useContext, useEffect } from "react";
import type { ZodObject } from "zod";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import type { FormStore } from "@/registry/formwork/lib/form/core/store";

// The site's bundler points the usual path at this file, so the real one needs a relative path.
import {
  useZodForm as useRealForm,
  type ZodForm,
} from "../../registry/formwork/hooks/use-zod-form";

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

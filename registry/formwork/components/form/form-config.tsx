"use client";

import type { ReactElement, ReactNode } from "react";

import {
  FormConfigContext,
  useFormConfig,
  type FormConfig,
} from "@/registry/formwork/lib/form/engine/use-form";

/** The props of `FormConfigProvider`. */
export interface FormConfigProviderProps extends FormConfig {
  /** The app, or the part of it that these options are for. */
  children?: ReactNode;
}

/** Sets options for every form inside it. A form's own options win. */
export function FormConfigProvider({ children, ...config }: FormConfigProviderProps): ReactElement {
  return <FormConfigContext value={useFormConfig(config)}>{children}</FormConfigContext>;
}

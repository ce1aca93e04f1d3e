"use client";

import { useEffect, useState } from "react";
import { useForm } from "react-hook-form";
import type { DefaultValues, FieldValues, UseFormProps, UseFormReturn } from "react-hook-form";
import type { $ZodErrorMap, $ZodType } from "zod/v4/core";

import { getEngine } from "@/registry/formwork/lib/form/core/resolver";
import type { Messages } from "@/registry/formwork/lib/form/messages";
import type { FormValues } from "@/registry/formwork/lib/form/paths";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { isSameValue } from "@/registry/formwork/lib/form/shared/values";

/** The options of `useZodForm`, beside those of `useForm`. */
export interface ZodFormOptions<Values extends FieldValues> {
  /** Values to start with, over the schema's own defaults, or a function that loads them. */
  defaultValues?: DefaultValues<Values> | (() => Promise<Values>);
  /** A second schema, whose issues show at their fields and never block a submit. */
  warnings?: $ZodType;
  /** Replaces Formwork's words, by key. */
  messages?: Messages;
  /** The locale in which numbers are read and shown. Default: "en-US". */
  locale?: string;
  /** How many milliseconds an async check waits for typing to pause. Default: 300. */
  debounce?: number;
  /** What `zodResolver` takes as its second argument: an error map for this form. */
  zodResolverOptions?: { error?: $ZodErrorMap };
}

type Editable<Input, Custom> = Extract<
  [Custom] extends [never] ? FormValues<Input> : Custom,
  FieldValues
>;

/** The form that `useZodForm` returns for a schema. */
export type ZodForm<Schema extends $ZodType> = UseFormReturn<
  Editable<Schema["_zod"]["input"], never>,
  unknown,
  Schema["_zod"]["output"]
>;

type Options<Values extends FieldValues, Output> = ZodFormOptions<Values> &
  Omit<UseFormProps<Values, unknown, Output>, "defaultValues" | "resolver" | "validate">;

/** react-hook-form's `useForm`, with its types, starting values and validation from a zod schema. */
export function useZodForm<Output, Custom extends FieldValues = never, Input = unknown>(
  options: { schema: $ZodType & { _zod: { output: Output; input: Input } } } & NoInfer<
    Options<Editable<Input, Custom>, Output>
  >,
): NoInfer<UseFormReturn<Editable<Input, Custom>, unknown, Output>>;
export function useZodForm(
  options: { schema: $ZodType } & Options<FieldValues, FieldValues>,
): UseFormReturn {
  "use no memo";
  const { schema, defaultValues, values } = options;
  const start = (given: unknown): FieldValues => getStartingValue(schema, given) as FieldValues;

  // Worked out only when the data changes, since a default may be a new id or date each time.
  const load = (): (FieldValues | undefined)[] => [values, values && start(values)];
  const [[given, loaded], setLoaded] = useState(load);
  if (!isSameValue(values, given)) setLoaded(load);
  const [defaults] = useState(() =>
    typeof defaultValues === "function"
      ? () => defaultValues().then(start)
      : (!options.resetOptions?.keepDefaultValues && loaded) || start(defaultValues),
  );

  const form: UseFormReturn = useForm({
    ...options,
    defaultValues: defaults,
    values: loaded,
    resolver: (...request) => getEngine(form).resolver(...request),
  });
  const engine = getEngine(form);
  const version = engine.configure({
    shouldFocusError: !options.shouldUseNativeValidation,
    ...options.zodResolverOptions,
    ...options,
  });
  useEffect(() => engine.refresh(), [engine, version]);
  return form;
}

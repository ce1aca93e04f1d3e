"use client";

import {
  createContext,
  createElement,
  useContext,
  useMemo,
  type ReactElement,
  type ReactNode,
} from "react";
import type { $ZodType } from "zod/v4/core";

import {
  extractFieldFromSchema,
  getFieldChecks,
  requiresValidInput,
  type Discriminator,
  type FieldSelector,
  type SchemaLike,
  type ZodUnionCheck,
} from "@/registry/formwork/lib/form/schema-utils";

// Gives a schema to components of your own, through a context. The hooks are those functions of
// `schema-utils.ts` that ask about one field, and they need no form.

export { isRequiredField } from "@/registry/formwork/lib/form/schema-utils";

/** What a `FormSchemaProvider` holds. */
export interface FormSchema<Schema extends $ZodType = $ZodType> {
  /** The schema of the whole form. */
  schema: Schema;
  /** The variant of a discriminated union that the fields inside belong to. */
  discriminator?: NoInfer<Discriminator<Schema>>;
}

/** The props of `FormSchemaProvider`. */
export interface FormSchemaProviderProps<Schema extends $ZodType> extends FormSchema<Schema> {
  /** The components that read the schema. */
  children?: ReactNode;
}

/** Holds the schema of the nearest `FormSchemaProvider`. */
export const FormSchemaContext = createContext<FormSchema | null>(null);

/** Gives a schema to the components inside it. */
export function FormSchemaProvider<Schema extends $ZodType>({
  schema,
  discriminator,
  children,
}: FormSchemaProviderProps<Schema>): ReactElement {
  // A discriminator written inline is a new object on every render.
  const { key, value }: Partial<Discriminator> = discriminator ?? {};
  const context = useMemo(
    () => ({ schema, discriminator: key === undefined ? undefined : { key, value } }),
    [schema, key, value],
  );
  return createElement(FormSchemaContext, { value: context }, children);
}

/** The schema and discriminator of the nearest `FormSchemaProvider`, or `null` outside one. */
export function useFormSchema(): FormSchema | null {
  return useContext(FormSchemaContext);
}

/** The schema of one field. What the selector leaves out comes from the provider. */
export function useExtractFieldFromSchema<Schema extends $ZodType>(
  selector: Partial<FieldSelector<Schema>>,
): SchemaLike<Schema> | undefined {
  const context = useFormSchema();
  const { schema = context?.schema, name, discriminator }: Partial<FieldSelector> = selector;
  const inherited = schema === context?.schema ? context?.discriminator : undefined;
  if (!schema || !name) return undefined;
  // The result is a part of the schema, so it is the same object on every render.
  const field = extractFieldFromSchema({ schema, name, discriminator: discriminator ?? inherited });
  return field as SchemaLike<Schema> | undefined;
}

/** True when leaving a field blank gives an error. False if there is no such field. */
export function useIsRequiredField<Schema extends $ZodType>(
  selector: Partial<FieldSelector<Schema>>,
): boolean {
  const field = useExtractFieldFromSchema(selector);
  return useMemo(() => !!field && requiresValidInput(field), [field]);
}

/** The checks of a field, such as its `max_length`. None if there is no such field. */
export function useFieldChecks<Schema extends $ZodType>(
  selector: Partial<FieldSelector<Schema>>,
): ZodUnionCheck[] {
  const field = useExtractFieldFromSchema(selector);
  return useMemo(() => (field ? getFieldChecks(field) : []), [field]);
}

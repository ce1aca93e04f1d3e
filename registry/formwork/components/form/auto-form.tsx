"use client";

import type { ReactElement, ReactNode } from "react";
import type { DefaultValues, FieldValues, UseFormProps } from "react-hook-form";
import type { $ZodType, input, output } from "zod/v4/core";

import { autoControls } from "@/registry/formwork/components/form/auto-controls";
import { Form, SubmitButton, type FormProps } from "@/registry/formwork/components/form/form";
import {
  AutoPart,
  AutoParts,
  type Override,
} from "@/registry/formwork/components/form/parts/auto-part";
import { useZodForm, type ZodFormOptions } from "@/registry/formwork/hooks/use-zod-form";
import { useWords } from "@/registry/formwork/lib/form/engine/use-form";
import { fieldKindOf } from "@/registry/formwork/lib/form/fields/field-kinds";
import { overrideFor, type PathPattern } from "@/registry/formwork/lib/form/fields/overrides";
import { assertRenderable } from "@/registry/formwork/lib/form/fields/renderable";
import { useSchemaAt } from "@/registry/formwork/lib/form/fields/use-schema";
import type { FormLike, FormValues, PathsOf } from "@/registry/formwork/lib/form/paths";
import { discriminate } from "@/registry/formwork/lib/form/tagged-unions";

export type { AutoFieldProps } from "@/registry/formwork/components/form/auto-controls";

/** By path: a function that renders it, more props for its field, or `null` to leave it out. */
export type Overrides<Values> = { [Path in PathPattern<Values>]?: Override };

/** The props of `AutoFields`. */
export interface AutoFieldsProps<Values extends FieldValues> {
  /** The result of `useZodForm`. */
  form: FormLike<Values>;
  /** The one path to render. Default: the whole schema. */
  name?: NoInfer<PathsOf<Values>>;
  /** Changes to single paths. `*` stands for any row, and a leading `**` for any depth. */
  overrides?: NoInfer<Overrides<Values>>;
}

/** The fields of a form's schema, for a `Form` of your own. */
export function AutoFields<Values extends FieldValues>(
  props: AutoFieldsProps<Values>,
): ReactElement {
  const { form, name = "", overrides = {} } = props as unknown as AutoFieldsProps<FieldValues>;
  const schema = useSchemaAt(form, name);
  if (!schema)
    throw new Error(
      `AutoFields needs a form from useZodForm${name && ` whose schema has "${name}"`}.`,
    );
  if (!name && fieldKindOf(schema) !== "group")
    throw new Error(
      "AutoForm needs the schema of an object, or of a discriminated union of objects.",
    );

  assertRenderable(schema, name, (path, kind) => {
    const override = overrideFor<Override>(overrides, path);
    return override === null || typeof override === "function" || autoControls.has(kind);
  });
  const part = { form, name, schema, overrides, parents: [] };
  return name ? <AutoPart {...part} /> : <AutoParts {...part} />;
}

type ValuesOf<Schema> =
  unknown extends input<Schema> ? FieldValues : Extract<FormValues<input<Schema>>, FieldValues>;

/** The props of `AutoForm`, beside those of `Form`. */
export interface AutoFormProps<Schema extends $ZodType> extends Omit<
  FormProps<ValuesOf<Schema>, unknown, output<Schema>>,
  "form"
> {
  /** The schema to render and validate. */
  schema: Schema;
  /** Values to start with, over the schema's own defaults, or a function that loads them. */
  defaultValues?: DefaultValues<ValuesOf<Schema>> | (() => Promise<ValuesOf<Schema>>);
  /** Values that the form follows, such as data that is still loading. */
  values?: ValuesOf<Schema>;
  /** Any other option of `useZodForm`, such as `mode`, `messages` or `locale`. */
  options?: Omit<
    ZodFormOptions<ValuesOf<Schema>> & UseFormProps<ValuesOf<Schema>>,
    "defaultValues" | "values" | "resolver" | "validate"
  >;
  /** Changes to single paths. `*` stands for any row, and a leading `**` for any depth. */
  overrides?: Overrides<ValuesOf<Schema>>;
  /** What follows the fields. Default: a `SubmitButton`. */
  children?: ReactNode;
}

const messages = { submitForm: "Submit" };

/** A whole form, made from its schema. */
export function AutoForm<Schema extends $ZodType>(props: AutoFormProps<Schema>): ReactElement {
  const { schema, defaultValues, values, options, overrides, children, ...formProps } =
    props as unknown as AutoFormProps<$ZodType<FieldValues, FieldValues>>;
  const form = useZodForm({ ...options, schema: discriminate(schema), defaultValues, values });
  const words = useWords(form, messages);

  return (
    <Form {...formProps} form={form}>
      <AutoFields form={form} overrides={overrides} />
      {children ?? <SubmitButton>{words.submitForm}</SubmitButton>}
    </Form>
  );
}

import { useForm, useFormContext } from "react-hook-form";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import {
  FormSchemaProvider,
  useExtractFieldFromSchema,
  useFieldChecks,
  useIsRequiredField,
} from "@/registry/formwork/hooks/use-form-schema";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import {
  extendWithMeta,
  extractDefaultValue,
  getSchemaDefaults,
  isRequiredField,
  removeDefault,
} from "@/registry/formwork/lib/form/schema-utils";
import type * as T from "@/registry/formwork/lib/form/schema-utils";

const place = z.object({ city: z.string(), isMain: z.boolean() });
const schema = z.object({
  name: z.string().default("Ann"),
  age: z.number(),
  profile: z.object({ site: z.url().optional(), score: z.number().nullable() }),
  places: z.array(place),
});
type Schema = typeof schema;
type Output = z.infer<Schema>;

const union = z.discriminatedUnion("mode", [
  z.object({ mode: z.literal("create"), name: z.string(), rank: z.number() }),
  z.object({ mode: z.literal(["edit", "copy"]), id: z.number() }),
]);
type Union = typeof union;

const tree = z.object({
  name: z.string(),
  get children() {
    return z.array(tree);
  },
});

test("paths are filtered by the type of their value", () => {
  expectTypeOf<T.ValidPaths<Schema, never, never, string>>().toEqualTypeOf<
    "name" | "profile.site" | `places.${number}.city`
  >();
  expectTypeOf<
    T.ValidPaths<Schema, never, never, z.infer<typeof place>>
  >().toEqualTypeOf<`places.${number}`>();
  expectTypeOf<T.ValidFieldPathsOfType<Schema, number>>().toEqualTypeOf<"age" | "profile.score">();
  expectTypeOf<T.ValidFieldPaths<Schema>>().toEqualTypeOf<T.ValidPaths<Schema>>();
  expectTypeOf<T.ValidFieldPaths<Schema, never, never, { age: 1 }>>().toEqualTypeOf<"age">();
  const small = mini.object({ a: mini.optional(mini.string()), b: mini.int() });
  isRequiredField({ schema: small, name: "a" });
  expectTypeOf<T.ValidPaths<typeof small, never, never, string>>().toEqualTypeOf<"a">();
});

test("paths are filtered by variant", () => {
  expectTypeOf<T.ValidPaths<Union>>().toEqualTypeOf<"mode" | "name" | "rank" | "id">();
  expectTypeOf<T.ValidFieldPaths<Union, "mode", "copy">>().toEqualTypeOf<"mode" | "id">();
  expectTypeOf<T.ValidFieldPathsOfType<Union, number, "mode", "create">>().toEqualTypeOf<"rank">();
});

test("a recursive schema compiles", function useTree() {
  expectTypeOf<"children.0.children.1.name">().toExtend<T.ValidPaths<typeof tree>>();
  expectTypeOf<"children.0.nmae">().not.toExtend<T.ValidPaths<typeof tree>>();
  expectTypeOf<"name">().toExtend<T.ValidFieldPathsOfType<typeof tree, string>>();
  useZodForm({ schema: tree, defaultValues: getSchemaDefaults(tree) });
  isRequiredField({ schema: tree, name: "children.0.name" });
});

test("a generic component can hand its name to react-hook-form", () => {
  function Text<S extends z.ZodType, Name extends T.ValidPaths<S, never, never, string>>(props: {
    schema: S;
    name: Name;
  }) {
    return <input {...useFormContext().register(props.name)} required={isRequiredField(props)} />;
  }
  function Count<S extends z.ZodType>(props: {
    schema: S;
    name: T.ValidFieldPathsOfType<S, number>;
  }) {
    return <input {...useFormContext<T.InferredFieldValues<S>>().register(props.name)} />;
  }
  return [
    <Text key="a" schema={schema} name="places.0.city" />,
    <Count key="b" schema={schema} name="age" />,
    // @ts-expect-error A number is not text.
    <Text key="c" schema={schema} name="age" />,
    // @ts-expect-error Text is not a number.
    <Count key="d" schema={schema} name="name" />,
  ];
});

test("a discriminator is checked against the schema", () => {
  const wrapped = z.lazy(() => union.transform((data) => data.mode).optional());
  expectTypeOf<T.DiscriminatorKey<typeof wrapped>>().toEqualTypeOf<"mode">();
  expectTypeOf<T.DiscriminatorKey<Schema>>().toBeNever();
  expectTypeOf<T.DiscriminatorValue<Union, "mode">>().toEqualTypeOf<"create" | "edit" | "copy">();
  expectTypeOf<T.Discriminator<Union, "mode", "edit">>().toEqualTypeOf<{
    key: "mode";
    value: "edit";
  }>();
  isRequiredField({ schema: wrapped, name: "id", discriminator: { key: "mode", value: "edit" } });
  // @ts-expect-error No such key.
  isRequiredField({ schema: union, name: "id", discriminator: { key: "kind", value: "edit" } });
  return [
    <FormSchemaProvider key="a" schema={union} discriminator={{ key: "mode", value: "create" }} />,
    // @ts-expect-error No such variant.
    <FormSchemaProvider key="b" schema={union} discriminator={{ key: "mode", value: "view" }} />,
  ];
});

test("partial types", () => {
  type User = { name: string; tags: string[]; home: { city: string } };
  expectTypeOf<T.PartialWithNullableObjects<User>>().toEqualTypeOf<{
    name?: string;
    tags?: string[];
    home?: { city: string } | null;
  }>();
  expectTypeOf<T.PartialWithAllNullables<User>>().toEqualTypeOf<{
    name?: string | null;
    tags?: string[] | null;
    home?: { city: string } | null;
  }>();
  expectTypeOf<T.Simplify<{ a: 1 } & { b: 2 }>>().toEqualTypeOf<{ a: 1; b: 2 }>();
  expectTypeOf<T.InferredFieldValues<Schema>>().toEqualTypeOf<z.input<Schema>>();
});

test("a form takes a custom input type", function useCustom() {
  const form = useZodForm<Output, T.PartialWithAllNullables<Output>>({
    schema,
    defaultValues: { name: null, age: null },
  });
  form.setValue("age", null);
  form.handleSubmit((data) => expectTypeOf(data).toEqualTypeOf<Output>());
  const strict = useZodForm<Output, T.PartialWithNullableObjects<Output>>({ schema });
  strict.setValue("profile", null);
  // @ts-expect-error Only objects may be null.
  strict.setValue("age", null);
  return <TextField form={form} name="profile.site" />;
});

test("results have useful types", function useResults() {
  useZodForm({ schema, defaultValues: getSchemaDefaults(schema) });
  useForm<Output>({ defaultValues: getSchemaDefaults(schema) });
  const edit = getSchemaDefaults(union, { discriminator: { key: "mode", value: "edit" } });
  expectTypeOf(edit).toEqualTypeOf<{ mode?: "edit" | "copy"; id?: number }>();
  useZodForm({ schema: union, defaultValues: edit });
  expectTypeOf(extractDefaultValue(schema.shape.name)).toEqualTypeOf<string | undefined>();
  expectTypeOf(removeDefault(schema.shape.name)).toEqualTypeOf<z.ZodType>();
  expectTypeOf(extendWithMeta(z.string(), (text) => text.optional())).toEqualTypeOf<
    z.ZodOptional<z.ZodString>
  >();

  const loose = { schema: schema as z.ZodType, name: "age" as string };
  expectTypeOf(useIsRequiredField(loose)).toBeBoolean();
  expectTypeOf(useExtractFieldFromSchema(loose)).toEqualTypeOf<z.ZodType | undefined>();
  const checks: T.ZodUnionCheck[] = useFieldChecks({ name: "name" });
  expectTypeOf(checks.find((check) => check.check === "max_length")!.maximum).toBeNumber();
});

test("a draft's names and extra state are typed", function useDraft() {
  const form = useZodForm({ schema });
  useFormDraft(form, {
    key: "draft",
    exclude: ["profile.site", "places.*.city"],
    extra: { step: 1 },
    onRestore: (extra) => expectTypeOf(extra).toEqualTypeOf<{ step: number }>(),
  });
  // @ts-expect-error A misspelt name would let a secret be stored.
  useFormDraft(form, { key: "draft", exclude: ["porfile"] });
});

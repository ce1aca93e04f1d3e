import { useFieldArray, useForm } from "react-hook-form";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { Form } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm, type ZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  email: z.email(),
  note: z.string().nullish(),
  age: z.int().optional(),
  size: z.coerce.number(),
  plan: z.enum(["free", "pro"]).default("free"),
  seats: z.literal([1, 5]),
  terms: z.literal(true),
  born: z.date(),
  csv: z.string().transform((text) => text.split(",")),
  tags: z.array(z.string()),
  point: z.tuple([z.string(), z.number()]),
  rows: z.array(z.object({ title: z.string(), count: z.number() })),
  home: z.object({ city: z.string(), zip: z.string() }).optional(),
  pay: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("card"), number: z.string() }),
    z.object({ kind: z.literal("bank"), days: z.number() }),
  ]),
});

declare const form: ZodForm<typeof schema>;
declare const index: number;

test("accepts every path of a fitting type", () => {
  void [
    <TextField key="" form={form} name="note" />,
    <TextField key="" form={form} name="plan" />,
    <TextField key="" form={form} name="csv" />,
    <TextField key="" form={form} name="tags.0" />,
    <TextField key="" form={form} name="point.0" />,
    <TextField key="" form={form} name={`rows.${index}.title`} />,
    <TextField key="" form={form} name="home.city" />,
    <TextField key="" form={form} name="pay.number" />,
    <NumberField key="" form={form} name="age" />,
    <NumberField key="" form={form} name="size" />,
    <NumberField key="" form={form} name="pay.days" />,
    <CheckboxField key="" form={form} name="terms" />,
    <SelectField key="" form={form} name="pay.kind" options={["card", "bank"]} />,
    <SelectField key="" form={form} name="seats" options={[1, { value: 5, label: "Five" }]} />,
  ];
});

test("refuses a wrong path or value type", () => {
  // @ts-expect-error no such field
  void (<TextField form={form} name="emial" />);
  // @ts-expect-error a number
  void (<TextField form={form} name="age" />);
  // @ts-expect-error a list
  void (<TextField form={form} name="tags" />);
  // @ts-expect-error a number in a tuple
  void (<TextField form={form} name="point.1" />);
  // @ts-expect-error a number in a row
  void (<TextField form={form} name="rows.0.count" />);
  // @ts-expect-error a string in a variant
  void (<NumberField form={form} name="pay.number" />);
  // @ts-expect-error a date
  void (<SelectField form={form} name="born" />);
  // @ts-expect-error not one of the enum's values
  void (<SelectField form={form} name="plan" options={["gold"]} />);
  // @ts-expect-error strings for a number
  void (<SelectField form={form} name="seats" options={["1"]} />);
});

test("edits the input with blanks, and submits exactly the output", () => {
  function usePage() {
    const form = useZodForm({ schema, defaultValues: { note: null, home: { city: "Oslo" } } });
    form.setValue("age", null);
    form.setValue("home", undefined);
    useFieldArray({ control: form.control, name: "rows" });
    expectTypeOf(form.getValues("csv")).toEqualTypeOf<string | null | undefined>();
    // @ts-expect-error a number for a string
    useZodForm({ schema, defaultValues: { email: 1 } });
    useZodForm({ schema, defaultValues: async () => ({ age: 1 }) });
    return (
      <Form
        form={form}
        onSubmit={(data) => expectTypeOf(data).toEqualTypeOf<z.output<typeof schema>>()}
      />
    );
  }
  void usePage;
});

test("takes recursive schemas, unions, zod/mini, a custom input type and a plain useForm", () => {
  const tree = z.object({
    name: z.string(),
    size: z.number(),
    get parent() {
      return tree.optional();
    },
    get children() {
      return z.array(tree);
    },
  });
  function usePage() {
    const recursive = useZodForm({ schema: tree });
    const union = useZodForm({ schema: schema.shape.pay, defaultValues: { kind: "bank" } });
    const small = useZodForm({ schema: mini.object({ name: mini.string() }) });
    const custom = useZodForm<{ name: string }, { name?: string; draft?: number }>({
      schema: z.object({ name: z.string() }),
    });
    const plain = useForm<{ name: string; age: number }>();
    return (
      <Form
        form={plain}
        onSubmit={(data) => expectTypeOf(data).toEqualTypeOf<{ name: string; age: number }>()}
      >
        <TextField form={recursive} name="children.0.parent.children.1.name" />
        {/* @ts-expect-error a number */}
        <TextField form={recursive} name="children.0.size" />
        <NumberField form={union} name="days" />
        <TextField form={small} name="name" />
        <NumberField form={custom} name="draft" />
        <TextField form={plain} name="name" />
        {/* @ts-expect-error a number */}
        <TextField form={plain} name="age" />
      </Form>
    );
  }
  void usePage;
});

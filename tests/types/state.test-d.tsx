import { useForm } from "react-hook-form";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";

import { Form } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFieldEffect } from "@/registry/formwork/hooks/use-field-effect";
import { useFormElements } from "@/registry/formwork/hooks/use-form-elements";
import { useFormMiddleware } from "@/registry/formwork/hooks/use-form-middleware";
import {
  useFieldError,
  useFieldState,
  useFormSelector,
} from "@/registry/formwork/hooks/use-form-selector";
import { useSimpleForm } from "@/registry/formwork/hooks/use-simple-form";
import type { ZodForm } from "@/registry/formwork/hooks/use-zod-form";
import {
  createZodStore,
  useFormErrors,
  useFormValue,
  useStoreForm,
} from "@/registry/formwork/hooks/use-zod-store";
import { validateFields } from "@/registry/formwork/lib/form/validate-fields";

const schema = z.object({
  name: z.string(),
  age: z.int(),
  news: z.boolean().optional(),
  rows: z.array(z.object({ count: z.number() })),
  csv: z.string().transform((text) => text.split(",")),
});
declare const form: ZodForm<typeof schema>;
type Blank = null | undefined;

test("selectors, effects and validateFields know the names and their values", function useNames() {
  expectTypeOf(useFormSelector(form, (values) => values.age)).toEqualTypeOf<number | Blank>();
  expectTypeOf(useFormSelector(useForm<{ a: string }>(), ({ a }) => a)).toEqualTypeOf<string>();
  expectTypeOf(useFieldState(form, "rows.0.count").value).toEqualTypeOf<number | Blank>();
  useFieldEffect(form, ["name", "age"], (_values, { previous }) => {
    expectTypeOf(previous).toEqualTypeOf<{ name: string | Blank; age: number | Blank }>();
  });
  // @ts-expect-error no such field
  useFieldState(form, "nmae");
  // @ts-expect-error no such field
  useFieldError(form, "nmae");
  // @ts-expect-error no such field
  useFieldEffect(form, ["name", "nmae"], () => {});
  // @ts-expect-error no such field
  void validateFields(form, ["nmae"]);
});

test("a change's name narrows its value", function useChange() {
  useFormMiddleware(form, (change, next) => {
    if (change.name === "name") next({ ...change, value: change.value?.trim() });
    if (change.name === "rows.0.count") expectTypeOf(change.value).toEqualTypeOf<number | Blank>();
    // @ts-expect-error an age is a number
    if (change.name === "age") next({ ...change, value: "1" });
  });
});

test("a store's value narrows on `valid`", function useStore() {
  const store = createZodStore({ schema, initialState: { name: "Al" } });
  store.dispatch((state) => state.rows.push({ count: 1 }));
  store.createBasicSetter("rows.0.count")(2);
  // @ts-expect-error an age is a number
  store.createBasicSetter("age")("2");
  // @ts-expect-error no such field
  useFormErrors(store).showForKey("nmae");

  const { valid, value } = useFormValue(store);
  expectTypeOf(value.name).toEqualTypeOf<string>();
  if (valid) expectTypeOf(value.age).toEqualTypeOf<number>();
  else expectTypeOf(value.age).toEqualTypeOf<number | null>();

  store.form.handleSubmit(({ csv }) => expectTypeOf(csv).toEqualTypeOf<string[]>());
  const joined = useStoreForm(store);
  void (
    <Form form={joined} onSubmit={({ csv }) => expectTypeOf(csv).toEqualTypeOf<string[]>()}>
      <TextField form={joined} name="name" />
    </Form>
  );
});

test("a simple form's props fit native controls", function useSimple() {
  const initialValues = { name: "", age: 1, rows: [], csv: "" };
  const { values, getFieldProps, handleSubmit, handleChange, setFieldValue } = useSimpleForm({
    schema,
    initialValues,
  });
  void (
    <form onSubmit={handleSubmit(({ csv }) => expectTypeOf(csv).toEqualTypeOf<string[]>())}>
      <input value={values.age} checked={values.news} onChange={handleChange} />
      <input {...getFieldProps("news")} />
      <select {...getFieldProps("age")} />
      <textarea {...getFieldProps("name")} />
    </form>
  );
  // @ts-expect-error a name is text
  setFieldValue("name", 1);
  const plain = z.object({ name: z.string() });
  useSimpleForm<z.infer<typeof plain>>({ schema: plain, initialValues: { name: "" } });
});

test("elements keep their config, and their values fit native controls", function useElements() {
  const { form, elements, update } = useFormElements(
    { name: "", age: 0, role: "viewer", tags: [] as string[] },
    {
      name: { label: "Name", parse: (raw) => `${raw}`.trim() },
      age: { type: "number" },
      role: { options: ["viewer", "admin"], defaultOption: "Choose" },
      tags: { multi: true, options: ["a"] },
    },
  );
  expectTypeOf(form.age).toEqualTypeOf<number | null>();
  expectTypeOf(elements.role.options).toExtend<readonly string[]>();
  void Object.values(elements).map((field) => (
    <input key={field.label} type={field.type} value={field.value} required={field.required} />
  ));
  // @ts-expect-error an age is a number
  update("age", "1");
});

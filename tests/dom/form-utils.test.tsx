import { expect, test } from "vitest";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { getChangedFields } from "@/registry/formwork/lib/form-utils";

import { control, renderForm } from "../support/render-form";

test("an untouched form has no changed fields, nor has one whose edits were undone", async () => {
  const schema = z.object({
    name: z.string().optional(),
    age: z.int().optional(),
    news: z.boolean(),
    plan: z.enum(["free", "pro"]),
    born: z.date().default(() => new Date()),
    home: z.object({ city: z.string() }).optional(),
  });
  const { form, user } = renderForm({ schema }, (form) => (
    <>
      <TextField form={form} name="name" label="Name" />
      <NumberField form={form} name="age" label="Age" />
      <CheckboxField form={form} name="news" label="News" />
      <SelectField form={form} name="plan" label="Plan" />
      <input {...form.register("home.city")} />
    </>
  ));
  const changes = () => getChangedFields(form.formState.defaultValues, form.getValues());
  expect(changes()).toStrictEqual({});

  await user.type(control("Age"), "4");
  await user.click(control("News"));
  expect(changes()).toStrictEqual({ age: 4, news: true });

  await user.clear(control("Age"));
  await user.click(control("News"));
  expect(changes()).toStrictEqual({});
});

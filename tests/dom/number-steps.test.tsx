import { expect, test } from "vitest";
import * as z from "zod";

import { NumberField } from "@/registry/formwork/components/form/number-field";

import { control, renderForm } from "../support/render-form";

test.each([
  [1.07, "{ArrowDown}", 1, 0.07],
  [-1.001, "{ArrowUp}", 1, -0.001],
  [10.01, "{ArrowDown}", 10, 0.01],
  [0.1, "{ArrowUp}", 0.2, 0.3],
  [0.3, "{ArrowDown}{ArrowDown}{ArrowDown}", 0.1, 0],
  [2e-20, "{ArrowUp}", 1e-20, 3e-20],
  [2 ** 53 - 2, "{ArrowUp}", 1, 2 ** 53 - 1],
])("from %d, %s with a step of %d gives exactly %d", async (n, keys, step, expected) => {
  const { form, user } = renderForm(
    { schema: z.object({ n: z.number() }), defaultValues: { n } },
    (form) => <NumberField form={form} name="n" label="n" step={step} />,
  );
  await user.type(control("n"), keys);
  expect(form.getValues("n")).toBe(expected);
});

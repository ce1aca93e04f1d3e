import { act, render, screen, waitFor } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { getStore } from "@/registry/formwork/lib/form/engine/store";

const COUNT = 30;
const row = z.object({ price: z.number(), total: z.number().max(100, "Too much") });
const schema = z.object({ rate: z.number(), items: z.array(row) });
const names = (key) => Array.from({ length: COUNT }, (_, index) => `items.${index}.${key}`);
const shown = (text) => screen.queryAllByText(text, { selector: "[data-slot=field-error]" }).length;
const submit = () => userEvent.click(screen.getByText("Save"));

function renderOrder({ onSubmit = vi.fn(), price = () => 2, locale } = {}) {
  const items = Array.from({ length: COUNT }, (_, index) => ({ price: price(index) }));
  const page = { events: [] };
  function Page() {
    const form = useZodForm({ schema, locale, defaultValues: { rate: 1, items } });
    Object.assign(page, { form });
    return (
      <Form form={form} onSubmit={(data) => onSubmit(data, form)}>
        <NumberField form={form} name="rate" label="Rate" />
        <FieldArray form={form} name="items">
          {({ name }) => (
            <>
              <NumberField form={form} name={`${name}.price`} label="Price" />
              <ComputedField
                form={form}
                name={`${name}.total`}
                label="Total"
                deps={["rate", `${name}.price`]}
                compute={(get) => get("rate") * get(`${name}.price`)}
              />
            </>
          )}
        </FieldArray>
        <SubmitButton>Save</SubmitButton>
      </Form>
    );
  }
  render(<Page />);
  getStore(page.form).subscribe((event) => page.events.push(event));
  return page;
}

test.each([
  ["returns", () => ({ errors: Object.fromEntries(names("price").map((name) => [name, "No"])) })],
  ["sets", (_, form) => names("price").forEach((name) => form.setError(name, { message: "No" }))],
])(
  "every error that a handler %s shows, in fewer events than there are rows",
  async (_, onSubmit) => {
    const { form, events } = renderOrder({ onSubmit });
    await submit();
    await waitFor(() => expect(shown("No")).toBe(COUNT));
    expect(events.length).toBeLessThan(COUNT);

    act(() => form.clearErrors(names("price")));
    expect(shown("No")).toBe(0);
  },
);

test("a key that every total follows makes one event for them, and their errors and dirty marks follow", async () => {
  const errors = { "items.20.total": "No" };
  const { form, events } = renderOrder({ onSubmit: () => ({ errors }) });
  await submit();
  await waitFor(() => expect(shown("No")).toBe(1));

  events.length = 0;
  await userEvent.type(screen.getByLabelText("Rate"), "00");
  await waitFor(() => expect(shown("Too much")).toBe(COUNT));
  expect(shown("No")).toBe(0);
  expect(events.filter(({ cause }) => cause === "derived")).toHaveLength(2);
  expect(form.getValues("items").map(({ total }) => total)).toEqual(Array(COUNT).fill(200));
  expect(form.getFieldState("items.29.total").isDirty).toBe(true);

  await userEvent.keyboard("{Backspace}{Backspace}");
  await waitFor(() => expect(shown("Too much")).toBe(0));
  expect(form.getFieldState("items.29.total").isDirty).toBe(false);
});

test("a price that a database gave as text is still that price when its row has moved", async () => {
  const onSubmit = vi.fn();
  // Typed in German, such text would be refused.
  renderOrder({ onSubmit, locale: "de-DE", price: (index) => `${index + 10}.5000` });
  await userEvent.click(screen.getByLabelText("Remove item 1"));
  await submit();
  await waitFor(() => expect(onSubmit).toHaveBeenCalled());
  expect(onSubmit.mock.calls[0][0].items.slice(0, 2).map(({ price }) => price)).toEqual([
    11.5, 12.5,
  ]);
});

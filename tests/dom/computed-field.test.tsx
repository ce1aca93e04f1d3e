import { act, screen } from "@testing-library/react";
import { useState } from "react";
import { renderToString } from "react-dom/server";
import { useForm as usePlainForm } from "react-hook-form";
import { describe, expect, it } from "vitest";
import * as z from "zod";

import { Conditional } from "@/registry/formwork/components/form/conditional";
import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

import { control, errorOf, renderForm, wait } from "../support/render-form";

const schema = z.object({ n: z.number().default(2), double: z.number(), more: z.number().max(99) });
const computed = (form, name, dep, compute) => (
  <ComputedField
    {...{ form, name, label: name, deps: [dep] }}
    compute={(get) => (get(dep) === null ? null : compute(get(dep)))}
  />
);
// The end of the chain comes first on the page.
const chain = (form) => (
  <>
    {computed(form, "more", "double", (double) => double + 1)}
    {computed(form, "double", "n", (n) => n * 2)}
    <NumberField form={form} name="n" label="n" />
    <p>{form.formState.isDirty ? "Dirty" : "Clean"}</p>
  </>
);

describe("ComputedField", () => {
  it("settles a chain, submits it, and does not dirty an untouched form", async () => {
    const { form, user, submit } = renderForm({ schema }, chain);
    await wait();
    expect(control("more")).toHaveValue("5");
    screen.getByText("Clean");
    await user.type(control("n"), "1");
    screen.getByText("Dirty");
    expect(await submit()).toEqual({ n: 21, double: 42, more: 43 });
    await user.keyboard("{Shift>}{Tab}{/Shift}2{Backspace}2");
    screen.getByText("Clean");
    act(() => form.reset({ n: 5 }));
    await wait();
    expect(control("more")).toHaveValue("11");
    screen.getByText("Clean");
  });

  it("follows the values option, shows its own errors, and cannot be overwritten", async () => {
    const { form, user, submit } = renderForm({ schema, values: { n: 50, more: 0 } }, chain);
    await wait();
    screen.getByText("Clean");
    await submit();
    expect(errorOf("more")).toBe("Enter 99 or less");
    await user.type(control("n"), "{Backspace}");
    act(() => form.setValue("double", 1));
    await wait();
    expect([control("double").value, errorOf("more")]).toEqual(["10", ""]);
    await user.type(control("n"), "x");
    expect(control("more")).toHaveValue("");
  });

  it.each([
    ["useZodForm", useZodForm],
    ["useForm", usePlainForm],
  ])("waits for default values that are loading, on %s", async (_, useForm) => {
    let finish;
    const loading = new Promise((resolve) => (finish = resolve));
    const { submit } = renderForm(
      {
        schema: z.object({ prices: z.array(z.number()), sum: z.number() }),
        defaultValues: () => loading,
      },
      (form) => (
        <>
          {computed(form, "sum", "prices", (all) => all.reduce((sum, one) => sum + one, 0))}
          <p>{form.formState.isDirty ? "Dirty" : "Clean"}</p>
        </>
      ),
      { useForm },
    );
    await wait();
    expect(control("sum")).toHaveValue("");
    finish({ prices: [1, 2] });
    await wait();
    expect(control("sum")).toHaveValue("3");
    screen.getByText("Clean");
    expect(await submit()).toEqual({ prices: [1, 2], sum: 3 });
  });

  it("reads a hidden field as blank", async () => {
    const { form } = renderForm({ schema, defaultValues: { more: 1 } }, (form) => (
      <>
        {computed(form, "double", "n", (n) => n * 2)}
        <Conditional form={form} when={(values) => values.more}>
          <NumberField form={form} name="n" label="n" />
        </Conditional>
      </>
    ));
    expect(control("double")).toHaveValue("4");
    act(() => form.setValue("more", 0));
    await wait();
    expect(control("double")).toHaveValue("");
  });

  it("follows rows as they are added and removed", async () => {
    const rows = z.array(schema.omit({ more: true }));
    const { user, submit } = renderForm(
      {
        schema: z.object({ rows, sum: z.number() }),
        defaultValues: { rows: [{ n: 1 }, { n: 5 }] },
      },
      (form) => (
        <>
          {computed(form, "sum", "rows", (all) => all.reduce((sum, row) => sum + row.double, 0))}
          <FieldArray form={form} name="rows">
            {({ name }) => computed(form, `${name}.double`, `${name}.n`, (n) => n * 2)}
          </FieldArray>
        </>
      ),
    );
    await user.click(screen.getByRole("button", { name: "Add item" }));
    expect(control("sum")).toHaveValue("16");
    await user.click(screen.getByRole("button", { name: "Remove item 1" }));
    expect(await submit()).toEqual({
      rows: [
        { n: 5, double: 10 },
        { n: 2, double: 4 },
      ],
      sum: 14,
    });
  });

  it("counts each row once when the last one has moved up in a closed tab", async () => {
    const rows = z.array(z.object({ id: z.string(), n: z.number(), share: z.number() }));
    const shareOf = (all, index) => all[index].n / all.reduce((sum, row) => sum + row.n, 0);
    function Tab({ form }) {
      const [isOpen, setOpen] = useState(true);
      if (!isOpen) return null;
      return (
        <>
          <FieldArray form={form} name="rows">
            {({ name, index }) => (
              <ComputedField
                form={form}
                name={`${name}.share`}
                deps={["rows.0.n", "rows.1.n"]}
                compute={(_, values) => shareOf(values.rows, index)}
              />
            )}
          </FieldArray>
          <button type="button" onClick={() => setOpen(false)}>
            Close
          </button>
        </>
      );
    }
    const [first, last] = [
      { id: "a", n: 1 },
      { id: "b", n: 3 },
    ];
    const { form, user, submit } = renderForm(
      { schema: z.object({ rows }), defaultValues: { rows: [first, last] } },
      (form) => <Tab form={form} />,
    );
    await user.click(screen.getByRole("button", { name: "Close" }));
    act(() => form.setValue("rows", form.getValues("rows").slice(1)));
    expect(await submit()).toEqual({ rows: [{ ...last, share: 1 }] });
  });

  it("is in the server's HTML, through a chain in page order", () => {
    function Page() {
      const form = useZodForm({ schema });
      return chain(form).props.children.toReversed();
    }
    expect(renderToString(<Page />)).toContain('name="more" value="5"');
  });

  it("names the fields of a cycle", () => {
    const cycle = (form) => (
      <>
        {computed(form, "more", "double", (n) => n)}
        {computed(form, "double", "more", (n) => n)}
      </>
    );
    // Strict Mode runs the effect twice, and `act` throws both errors as one.
    const error = { message: expect.stringContaining("cycle: more → double → more") };
    expect(() => renderForm({ schema }, cycle)).toThrow(
      expect.objectContaining({ errors: [expect.objectContaining(error), expect.anything()] }),
    );
  });
});

import { act } from "@testing-library/react";
import { useForm as usePlainForm } from "react-hook-form";
import { afterEach, describe, expect, test } from "vitest";
import * as z from "zod";

import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useFieldEffect } from "@/registry/formwork/hooks/use-field-effect";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { hasUnsavedChanges } from "@/registry/formwork/lib/form/engine/record";
import { getStore } from "@/registry/formwork/lib/form/engine/store";

import { control, renderForm, wait } from "../support/render-form";

const schema = z.object({ country: z.string(), city: z.string(), street: z.string() });
const blank = { country: "", city: "", street: "" };
const lyon = { country: "France", city: "Lyon", street: "Rue A" };
const kyoto = { country: "Japan", city: "Kyoto", street: "Gion" };
const dirty = { shouldDirty: true };

afterEach(() => localStorage.clear());

/** An address whose `country` sets off `effect`, and whose `city` clears its street. */
function setUp(effect, { useBase = useZodForm, useMore, more, ...options } = {}) {
  const runs = [];
  function useForm(options) {
    const form = useBase(options);
    useFieldEffect(form, ["country"], (values, { replaced }) => {
      runs.push(replaced);
      effect(form, values);
    });
    useFieldEffect(form, ["city"], () => form.setValue("street", "", dirty));
    useMore?.(form);
    return form;
  }
  const view = renderForm(
    { schema, defaultValues: blank, ...options },
    (form) => (
      <>
        <TextField form={form} name="country" label="Country" />
        <TextField form={form} name="city" label="City" />
        <TextField form={form} name="street" label="Street" />
        <output aria-label="Dirty">{`${form.formState.isDirty}`}</output>
        {more?.(form)}
      </>
    ),
    { useForm },
  );
  const isDirty = () =>
    control("Dirty").textContent === "true" || hasUnsavedChanges(getStore(view.form));
  return { ...view, runs, isDirty };
}

const shown = () => ["Country", "City", "Street"].map((label) => control(label).value);
const clearCity = (form) => form.setValue("city", "", dirty);
const fillCity = (form) => form.setValue("city", "Paris", dirty);

describe.each([
  ["useZodForm", useZodForm],
  ["a plain useForm", usePlainForm],
])("on %s", (_, useBase) => {
  const loads = [
    ["values", (data) => [{}, ({ setOptions }) => setOptions({ values: data })]],
    ["reset", (data) => [{}, ({ form }) => form.reset(data)]],
    ["async default values", (data) => [{ defaultValues: async () => data }, () => {}]],
    [
      "a refetch",
      (data) => [
        { values: kyoto, resetOptions: { keepDirtyValues: true } },
        ({ setOptions }) => setOptions({ values: data }),
      ],
    ],
  ];
  async function load(effect, [options, bring]) {
    const view = setUp(effect, { useBase, ...options });
    await act(async () => bring(view));
    await wait(5);
    return view;
  }

  test.each(loads)(
    "a city that comes by %s stays, until the person changes the country",
    async (_, by) => {
      const { user, runs, isDirty } = await load(clearCity, by(lyon));
      expect(shown()).toEqual(["France", "Lyon", "Rue A"]);
      expect(runs.at(-1)).toBe(true);
      expect(isDirty()).toBe(false);
      await user.type(control("Country"), "!");
      expect(shown()).toEqual(["France!", "", ""]);
    },
  );

  test.each(loads)("a blank that comes by %s is filled, and that is no edit", async (_, by) => {
    const { isDirty, submit } = await load(fillCity, by({ ...lyon, city: "" }));
    expect(shown()).toEqual(["France", "Paris", "Rue A"]);
    expect(isDirty()).toBe(false);
    expect(await submit()).toEqual({ ...lyon, city: "Paris" });
  });

  test.each([
    ["another value", fillCity],
    ["setValues", (form) => form.setValues((values) => ({ ...values, city: "" }), dirty)],
    ["unregister", (form) => form.unregister("city", { keepDefaultValue: true })],
  ])("a loaded city is not lost to %s", async (_, effect) => {
    const { form, isDirty } = await load(effect, loads[1][1](lyon));
    expect(form.getValues()).toEqual(lyon);
    expect(isDirty()).toBe(false);
  });

  test("a reset brings the default city back", async () => {
    const { user, form, isDirty } = setUp(clearCity, { useBase, defaultValues: lyon });
    await user.type(control("Country"), "!");
    await act(async () => form.reset());
    expect(shown()).toEqual(["France", "Lyon", "Rue A"]);
    expect(isDirty()).toBe(false);
  });
});

test.each([
  ["setValue", clearCity],
  ["resetField", (form) => form.resetField("city")],
])("a draft's city is not lost to %s", async (_, effect) => {
  const useMore = (form) => void useFormDraft(form, { key: "address" });
  const first = setUp(effect, { useMore });
  for (const [label, text] of Object.entries({ Country: "UK", City: "Bath", Street: "Mill" }))
    await first.user.type(control(label), text);
  first.unmount();
  const { isDirty } = setUp(effect, { useMore });
  await wait(5);
  expect(shown()).toEqual(["UK", "Bath", "Mill"]);
  expect(isDirty()).toBe(true);
});

test("a blank that was filled stays so through a refetch, unless the person has cleared it", async () => {
  const options = { resetOptions: { keepDirtyValues: true } };
  const { user, setOptions, isDirty } = setUp(fillCity, options);
  const refetch = (street) =>
    act(async () => setOptions({ values: { ...lyon, city: "", street } }));
  await refetch("Rue A");
  await refetch("Rue B");
  expect(shown()).toEqual(["France", "Paris", "Rue B"]);
  expect(isDirty()).toBe(false);
  await user.clear(control("City"));
  await refetch("Rue C");
  expect(control("City")).toHaveValue("");
});

test("an effect on a value that is computed from a load leaves that load alone too", async () => {
  const { form, user } = setUp(() => {}, {
    schema: schema.extend({ code: z.string() }),
    useMore: function useCode(form) {
      useFieldEffect(form, ["code"], () => clearCity(form));
    },
    more: (form) => (
      <ComputedField
        form={form}
        name="code"
        deps={["country"]}
        compute={(read) => read("country")}
      />
    ),
  });
  await act(async () => form.reset(lyon));
  expect(form.getValues()).toEqual({ ...lyon, code: "France" });
  await user.type(control("Country"), "!");
  expect(control("City")).toHaveValue("");
});

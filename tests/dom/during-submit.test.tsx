import { act } from "@testing-library/react";
import { Controller, useForm } from "react-hook-form";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { SubmitButton } from "@/registry/formwork/components/form/form";
import { asksBeforeLeaving, button, Leave, text } from "@/tests/support/live-form";
import { control, createGate, errorOf, renderForm, wait } from "@/tests/support/render-form";

const pairFields = (form) => [text(form, "a"), text(form, "b"), <Leave key="leave" form={form} />];
const requestSubmit = (submitter) => act(() => control("a").form.requestSubmit(submitter));

describe("a button's value", () => {
  const options = {
    schema: z.object({ a: z.string(), intent: z.string().optional() }),
    defaultValues: { a: "x" },
  };
  const fields = (form) => (
    <>
      {text(form, "a")}
      <SubmitButton name="intent" value="publish">
        Publish
      </SubmitButton>
    </>
  );

  test("does not outlive reset(data)", async () => {
    const page = renderForm(options, fields, { onSubmit: (data) => page.form.reset(data) });
    await page.user.click(button("Publish"));
    expect(page.onSubmit).toHaveBeenLastCalledWith({ a: "x", intent: "publish" });
    expect(await page.submit()).toEqual({ a: "x" });
  });

  test("is not in a submit that was asked for meanwhile", async () => {
    const saving = createGate();
    const page = renderForm(options, fields, { onSubmit: () => saving });
    await page.user.click(button("Publish"));
    await page.user.type(control("a"), "y");
    requestSubmit();
    await act(async () => saving.open());
    expect(page.onSubmit).toHaveBeenLastCalledWith({ a: "xy" });
  });

  test("is not in a submit from code", async () => {
    const onValid = vi.fn();
    const { form } = renderForm(options, fields);
    await act(() => form.handleSubmit(onValid)());
    expect(onValid.mock.calls[0][0]).toEqual({ a: "x" });
  });

  test("is in a requestSubmit(button) that had to wait", async () => {
    const saving = createGate();
    const page = renderForm(options, fields, { onSubmit: () => saving });
    await page.submit();
    await page.user.type(control("a"), "y");
    requestSubmit(button("Publish"));
    await act(async () => saving.open());
    expect(page.onSubmit).toHaveBeenLastCalledWith({ a: "xy", intent: "publish" });
  });
});

describe("while a submit waits for an async check", () => {
  async function startSubmit() {
    const check = createGate();
    const schema = z.object({ a: z.string().refine(() => check), b: z.string().min(1, "Needed") });
    const options = { schema, mode: "onChange", debounce: 0, defaultValues: { a: "1", b: "2" } };
    const page = renderForm(options, pairFields);
    await page.submit();
    return { ...page, answer: () => act(async () => check.open(true)) };
  }

  test("an edit is validated, and is not sent", async () => {
    const page = await startSubmit();
    await page.user.clear(control("b"));
    await page.answer();
    expect(page.onSubmit).toHaveBeenCalledWith({ a: "1", b: "2" });
    expect(errorOf("b")).toBe("Needed");
  });

  test("trigger sees the values as they are now", async () => {
    const { form, answer } = await startSubmit();
    act(() => form.setValue("b", ""));
    expect(await act(() => form.trigger("b"))).toBe(false);
    await answer();
  });

  test("another record that is loaded stays saved", async () => {
    const { form, answer } = await startSubmit();
    act(() => form.reset({ a: "other", b: "other" }));
    await answer();
    expect(asksBeforeLeaving()).toBe(false);
  });
});

test("on a plain useForm, an invalid edit while saving does not fail the submit", async () => {
  const saving = createGate();
  const resolver = (values) =>
    values.b ? { values, errors: {} } : { values: {}, errors: { b: { type: "required" } } };
  const options = { resolver, mode: "onChange", defaultValues: { a: "1", b: "2" } };
  const page = renderForm(options, pairFields, { useForm, onSubmit: () => saving });
  await page.user.type(control("a"), "x");
  await page.submit();
  await page.user.clear(control("b"));
  await page.user.click(control("a"));
  await act(async () => saving.open(true));
  expect(control("a")).toHaveFocus();
  await page.user.type(control("b"), "2");
  expect(asksBeforeLeaving()).toBe(false);
});

test("a computed value is fresh even if a subscriber changed its source in the middle of an edit", async () => {
  const setB = vi.fn();
  const schema = z.object({ a: z.string(), b: z.string(), c: z.string() });
  const page = renderForm({ schema }, (form) => (
    <>
      {text(form, "a")}
      <Controller name="b" render={({ field }) => void setB.mockImplementation(field.onChange)} />
      <ComputedField
        form={form}
        name="c"
        label="c"
        deps={["b"]}
        compute={(get) => `${get("b")}!`}
      />
    </>
  ));
  page.form.watch((_, { name }) => name === "a" && setB("new"));
  await page.user.type(control("a"), "x");
  await wait();
  expect(await page.submit()).toEqual({ a: "x", b: "new", c: "new!" });
});

test("a submit takes over from a check that trigger is still waiting to start", async () => {
  const check = createGate();
  const schema = z.object({ a: z.string().refine(async () => check), b: z.string() });
  const page = renderForm({ schema, debounce: 500 }, pairFields);
  await wait();
  const triggered = page.form.trigger("a");
  await page.submit();
  await act(() => triggered);
  await act(async () => check.open(true));
  expect(page.onSubmit).toHaveBeenCalledOnce();
});

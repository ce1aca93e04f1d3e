import { act, fireEvent, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { StrictMode } from "react";
import { useForm } from "react-hook-form";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";

import { ErrorSummary } from "@/registry/formwork/components/form/error-summary";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { MultiStepForm, Step, useSteps } from "@/registry/formwork/components/form/multi-step-form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

import { control, errorOf, wait } from "../support/render-form";

function renderSteps(options, steps, { useAnyForm = useZodForm, ...formProps } = {}) {
  const onSubmit = vi.fn(formProps.onSubmit);
  const seen = {};
  const expose = (found) => void Object.assign(seen, found);
  const Spy = () => expose({ steps: useSteps() });
  function Page(props) {
    const form = useAnyForm({ debounce: 0, ...options });
    expose({ form });
    return (
      <MultiStepForm form={form} {...formProps} {...props} onSubmit={onSubmit}>
        {steps(form)}
        <Spy />
      </MultiStepForm>
    );
  }
  const view = render(<Page />, { wrapper: StrictMode });
  const user = userEvent.setup();
  async function click(text) {
    await user.click(screen.getByText(text, { selector: "button, button *, a" }));
    await wait(5);
  }
  return { seen, user, click, onSubmit, setProps: (props) => view.rerender(<Page {...props} />) };
}

const open = () => document.querySelector("[data-slot=step]:not([hidden]) h2").textContent;
const text = (form, name) => <TextField form={form} name={name} label={name} />;
const abc = (form) =>
  ["a", "b", "c"].map((name) => (
    <Step key={name} title={name.toUpperCase()}>
      {text(form, name)}
    </Step>
  ));
const free = z.object({ a: z.string(), b: z.string(), c: z.string() });
const required = z.string().min(1);

describe("MultiStepForm", () => {
  it("does not submit on the second half of a double click on Next", async () => {
    const { click, onSubmit } = renderSteps({ schema: free }, abc, { defaultStep: "B" });
    await click("Next");
    fireEvent.click(screen.getByRole("button", { name: "Submit" }), { detail: 2 });
    await wait(5);
    expect([open(), onSubmit.mock.calls.length]).toEqual(["C", 0]);
    await click("Submit");
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  it("waits for an async check, and stays if Back was pressed meanwhile", async () => {
    const answers = [];
    const b = z.string().refine(async () => new Promise((done) => answers.push(done)), "Taken");
    const { user, click } = renderSteps({ schema: free.extend({ b }) }, abc, { defaultStep: "B" });
    const answer = (isFree) => act(async () => answers.pop()(isFree));
    await click("Next");
    expect(screen.getByRole("button", { name: "Next" })).toHaveAttribute("aria-busy", "true");
    await answer(false);
    expect([open(), errorOf("b")]).toEqual(["B", "Taken"]);
    await user.keyboard("x{Enter}");
    await click("Back");
    await answer(true);
    expect(open()).toBe("A");
    await click("Next");
    await click("Next");
    expect(open()).toBe("C");
  });

  it("holds a rule with no path at the step that completes it", async () => {
    const schema = free.refine(({ a, b }) => a !== b, "Make them differ");
    const { user, click } = renderSteps({ schema }, abc);
    await click("Next");
    expect(screen.queryByRole("alert")).toBeNull();
    await click("Next");
    expect([open(), screen.getByRole("alert").textContent]).toEqual(["B", "Make them differ"]);
    await user.type(control("b"), "x");
    expect(screen.queryByRole("alert")).toBeNull();
    await click("Next");
    expect(open()).toBe("C");
  });

  it("lets a step pass while its rule waits for a later one, and keeps the rule", async () => {
    const schema = free.refine(({ a, c }) => a || c, { path: ["a"], error: "Give one" });
    const { user, click, onSubmit } = renderSteps({ schema }, abc);
    await click("Next");
    expect([open(), errorOf("a")]).toEqual(["B", ""]);
    await click("Next");
    await click("Submit");
    expect([open(), errorOf("a")]).toEqual(["A", "Give one"]);
    await click("C");
    await user.type(control("c"), "x{Enter}");
    await wait(5);
    expect(onSubmit).toHaveBeenCalledExactlyOnceWith({ a: "", b: "", c: "x" }, expect.anything());
  });

  it("opens the first step that the server refused, and holds it until it is edited", async () => {
    const { user, click } = renderSteps(
      { schema: free },
      (form) => [<ErrorSummary key="" />, abc(form)],
      {
        defaultStep: "C",
        onSubmit: () => ({ errors: { b: "Bad", a: "Taken" } }),
      },
    );
    await click("Submit");
    await click("Next");
    expect([open(), errorOf("a")]).toEqual(["A", "Taken"]);
    expect(screen.getByRole("navigation").querySelector("li")).not.toHaveTextContent("finished");
    await click("b: Bad");
    expect(control("b")).toHaveFocus();
    await user.keyboard("x{Enter}");
    await wait(5);
    expect(open()).toBe("C");
  });

  it("skips a step whose condition is false, and submits its fields as blank", async () => {
    const { seen, click, onSubmit } = renderSteps(
      { schema: free.extend({ b: required.optional() }), defaultValues: { b: "loaded" } },
      (form) =>
        abc(form).with(
          1,
          <Step key="b" title="B" when={(values) => values.a}>
            {text(form, "b")}
          </Step>,
        ),
    );
    await click("Next");
    await click("Submit");
    expect(onSubmit).toHaveBeenCalledWith({ a: "", c: "" }, expect.anything());
    await click("Back");
    act(() => seen.form.setValue("a", "x"));
    expect(seen.steps.steps.map(({ isReachable }) => isReachable)).toEqual([true, true, false]);
    await click("Next");
    expect(open()).toBe("B");
  });

  it("gives each step its own part of a list that two of them show", async () => {
    const rows = z.array(z.object({ name: required, price: required })).min(1);
    const { user, click } = renderSteps({ schema: z.object({ rows }) }, (form) =>
      ["name", "price"].map((key) => (
        <Step key={key} title={`${key}s`}>
          <FieldArray form={form} name="rows" itemLabel={key}>
            {(row) => text(form, `${row.name}.${key}`)}
          </FieldArray>
        </Step>
      )),
    );
    await click("Next");
    expect(document.activeElement).toHaveAccessibleDescription("Add at least 1 item");
    await click("Add name");
    await click("Next");
    expect(control("rows.0.name")).toHaveFocus();
    await user.keyboard("Pen{Enter}");
    await wait(5);
    expect([open(), errorOf("rows.0.price")]).toEqual(["prices", ""]);
  });

  it("can be controlled, and falls back to the first step for one it does not have", async () => {
    const onStepChange = vi.fn();
    const { click, setProps } = renderSteps({ schema: free, values: { a: "x" } }, abc, {
      step: "B",
      onStepChange,
    });
    await click("Next");
    expect([open(), onStepChange.mock.calls]).toEqual(["B", [["C"]]]);
    setProps({ step: "C" });
    expect(document.activeElement).toHaveAccessibleDescription("Step 3 of 3");
    setProps({ step: "nowhere" });
    expect(open()).toBe("A");
  });

  it("stops a jump forward at the first invalid step, and starts over on reset", async () => {
    const schema = free.extend({ b: required });
    const { seen } = renderSteps({ schema }, abc, { progress: null, navigation: null });
    expect(screen.queryByRole("button")).toBeNull();
    expect(await act(() => seen.steps.goTo("C"))).toBe(false);
    expect(control("b")).toHaveFocus();
    await act(async () => seen.form.reset());
    expect([open(), seen.steps.steps[1].isReachable]).toEqual(["A", false]);
  });

  it("owns registered inputs, on a plain useForm", async () => {
    const { seen, user, click } = renderSteps(
      {},
      (form) =>
        ["a", "b"].map((name) => (
          <Step key={name} title={name.toUpperCase()}>
            <input aria-label={name} {...form.register(name, { required: true })} />
          </Step>
        )),
      { useAnyForm: useForm },
    );
    await click("Next");
    expect(Object.keys(seen.form.getErrors())).toEqual(["a"]);
    await user.keyboard("x");
    expect(seen.form.getErrors()).toEqual({});
    await click("Next");
    expect(open()).toBe("B");
  });

  it("refuses two steps of one name", () => {
    const twins = () => [<Step key={1} title="A" />, <Step key={2} title="A" />];
    expect(() => renderSteps({ schema: free }, twins)).toThrow('Two steps are called "A"');
  });
});

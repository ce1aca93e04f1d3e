import { zodResolver } from "@hookform/resolvers/zod";
import { act, render, screen, waitFor } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { Activity, memo, Profiler, useEffect, useState } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { Controller, useController, useFieldArray, useForm } from "react-hook-form";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form } from "@/registry/formwork/components/form/form";
import { MultiStepForm, Step } from "@/registry/formwork/components/form/multi-step-form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { FieldScope } from "@/registry/formwork/lib/form/engine/use-field";
import { useCondition } from "@/registry/formwork/lib/form/fields/conditions";

import { control, renderForm, wait } from "../support/render-form";

const button = (name) => screen.getByRole("button", { name });
const forms = [
  ["useZodForm", {}],
  ["a plain useForm", { useForm }],
];
const car = z.object({
  hasCar: z.boolean(),
  insured: z.boolean().optional(),
  policy: z.string().optional(),
  claim: z.string().optional(),
});
const insuredCar = { hasCar: true, insured: true, policy: "P-1", claim: "Dent" };
const noCar = { ...insuredCar, hasCar: false };

/** Each of these shows only if the one before it has an answer. */
const chain = (form) => [
  <CheckboxField key="hasCar" form={form} name="hasCar" label="Car" />,
  <Conditional key="insured" form={form} when={(values) => values.hasCar}>
    <CheckboxField form={form} name="insured" label="Insured" />
  </Conditional>,
  <Conditional key="policy" form={form} when={(values) => values.insured}>
    <TextField form={form} name="policy" label="Policy" />
  </Conditional>,
  <Conditional key="claim" form={form} when={(values) => values.policy.length > 0}>
    <TextField form={form} name="claim" label="Claim" />
  </Conditional>,
];

/** A tab whose content a button takes off the page. */
function Tab({ children, startsOpen = true }) {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <>
      <button type="button" onClick={() => setOpen(!isOpen)}>
        Tab
      </button>
      {isOpen && children}
    </>
  );
}

describe("a condition sees hidden fields as blank", () => {
  test.each([
    ["in the page's order", chain, {}],
    ["against the page's order", (form) => chain(form).toReversed(), {}],
    ["on a plain useForm", chain, { useForm }],
  ])("along a chain %s", async (_, fields, props) => {
    const { user, submit } = renderForm({ schema: car, defaultValues: insuredCar }, fields, props);
    await user.click(control("Car"));
    expect(control("Policy")).not.toBeVisible();
    expect(control("Claim")).not.toBeVisible();
    expect(await submit()).toEqual({ hasCar: false });
    await user.click(control("Car"));
    expect(control("Claim")).toBeVisible();
    expect(await submit()).toEqual(insuredCar);
  });

  test("before the page is first painted", async () => {
    const { submit } = renderForm({ schema: car, defaultValues: noCar }, (form) =>
      chain(form).toReversed(),
    );
    expect(control("Claim")).not.toBeVisible();
    await wait();
    expect(await submit()).toEqual({ hasCar: false });
  });

  test("once the server's HTML has hydrated", async () => {
    function Page() {
      const form = useZodForm({ schema: car, defaultValues: noCar });
      return <Form form={form}>{chain(form)}</Form>;
    }
    const page = document.body.appendChild(document.createElement("div"));
    page.innerHTML = renderToString(<Page />);
    expect(control("Insured")).toBeDisabled();
    const root = await act(async () => hydrateRoot(page, <Page />));
    expect(control("Policy")).toBeDisabled();
    expect(control("Claim")).not.toBeVisible();
    await act(async () => control("Car").click());
    expect(control("Claim")).toBeVisible();
    act(() => root.unmount());
    page.remove();
  });

  test("in a closed tab, in rows that move meanwhile", async () => {
    const cars = [insuredCar, { hasCar: true, insured: true, policy: "P-2" }];
    const { user, form, submit } = renderForm(
      { schema: z.object({ cars: z.array(car) }), defaultValues: { cars } },
      (form) => (
        <Tab>
          <FieldArray form={form} name="cars">
            {({ name, index }) => (
              <>
                <Conditional form={form} when={(values) => values.cars[index].insured}>
                  <input aria-label={`Policy ${index}`} {...form.register(`${name}.policy`)} />
                </Conditional>
                <Conditional form={form} when={(values) => values.cars[index].hasCar}>
                  <CheckboxField form={form} name={`${name}.insured`} label="Insured" />
                </Conditional>
              </>
            )}
          </FieldArray>
        </Tab>
      ),
    );
    await act(async () => form.setValue("cars.0.hasCar", false));
    expect(control("Policy 0")).not.toBeVisible();
    expect(control("Policy 1")).toBeVisible();
    await user.click(button("Tab"));
    await act(async () => form.setValue("cars", form.getValues("cars").toReversed()));
    expect(await submit()).toEqual({ cars: [cars[1], { hasCar: false, claim: "Dent" }] });
    await act(async () => form.setValue("cars.1.hasCar", true));
    expect(await submit()).toEqual({ cars: cars.toReversed() });
  });

  test("so preserve={false} forgets what depended on one", async () => {
    const { user } = renderForm({ schema: car, defaultValues: noCar }, (form) => (
      <>
        {chain(form).slice(0, 2)}
        <Conditional form={form} when={(values) => values.insured} preserve={false}>
          <TextField form={form} name="policy" label="Policy" />
        </Conditional>
      </>
    ));
    await user.click(control("Car"));
    expect(control("Policy")).toHaveValue("P-1");
    await user.type(control("Policy"), "23");
    await user.click(control("Car"));
    await user.click(control("Car"));
    expect(control("Policy")).toHaveValue("P-1");
  });

  test("so a step that depends on one is skipped", async () => {
    const onSubmit = vi.fn();
    function Page() {
      const form = useZodForm({ schema: car, defaultValues: insuredCar });
      return (
        <MultiStepForm form={form} onSubmit={(data) => onSubmit(data)}>
          <Step title="Vehicle">{chain(form).slice(0, 2)}</Step>
          <Step title="Cover" when={(values) => values.insured}>
            <input aria-label="Policy" {...form.register("policy")} />
            <TextField form={form} name="claim" label="Claim" />
          </Step>
        </MultiStepForm>
      );
    }
    render(<Page />);
    await userEvent.click(control("Car"));
    await userEvent.click(button("Submit"));
    await waitFor(() => expect(onSubmit.mock.calls).toEqual([[{ hasCar: false }]]));
  });

  test("but not its own fields", async () => {
    const { user, submit } = renderForm({ schema: car, defaultValues: insuredCar }, (form) => (
      <>
        <Conditional form={form} when={(values) => values.policy}>
          <TextField form={form} name="policy" label="Policy" />
        </Conditional>
        <Conditional form={form} when={(values) => values.claim !== "Dent!"}>
          <TextField form={form} name="claim" label="Claim" />
        </Conditional>
      </>
    ));
    await user.type(control("Claim"), "!");
    expect(control("Claim")).not.toBeVisible();
    expect(control("Policy")).toBeVisible();
    expect(await submit()).toEqual({ hasCar: true, insured: true, policy: "P-1" });
  });

  test.each([
    ["hide each other", (values) => !values.claim, { policy: "P-1" }],
    ["contradict each other", (values) => values.claim, {}],
  ])("and two that %s come to rest, with what shows being sent", async (_, when, sent) => {
    const onRender = vi.fn();
    const { submit, setOptions } = renderForm(
      { schema: car, defaultValues: insuredCar },
      (form) => (
        <Profiler id="pair" onRender={onRender}>
          <Conditional form={form} when={(values) => when(values)}>
            <TextField form={form} name="policy" label="Policy" />
          </Conditional>
          <Conditional form={form} when={(values) => !values.policy}>
            <TextField form={form} name="claim" label="Claim" />
          </Conditional>
        </Profiler>
      ),
    );
    await wait();
    await act(async () => setOptions({}));
    onRender.mockClear();
    await wait(20);
    expect(onRender).not.toHaveBeenCalled();
    expect(await submit()).toEqual({ hasCar: true, insured: true, ...sent });
    expect(control("Policy").matches(":disabled")).toBe(!sent.policy);
    expect(control("Claim")).toBeDisabled();
  });
});

function Hooked({ form, name = "policy" }) {
  const { field } = useController({ control: form.control, name, rules: { minLength: 3 } });
  return <input aria-label="Policy" value={field.value ?? ""} onChange={field.onChange} />;
}

const controls = {
  "a registered input": (form) => (
    <input aria-label="Policy" {...form.register("policy", { minLength: 3 })} />
  ),
  "a Controller": () => (
    <Controller name="policy" render={({ field }) => <input aria-label="Policy" {...field} />} />
  ),
  "a useController with no name on the page": (form) => <Hooked form={form} />,
  "a field": (form) => <TextField form={form} name="policy" label="Policy" />,
};
const defaultValues = { hasCar: true, policy: "P-1" };
const ifCar = (form, children, props) => (
  <>
    <CheckboxField form={form} name="hasCar" label="Car" />
    <Conditional form={form} when={(values) => values.hasCar} {...props}>
      {children}
    </Conditional>
  </>
);

describe.each(forms)("on %s, an ended Conditional", (_, formProps) => {
  const setUp = (fields, options) =>
    renderForm({ schema: car, defaultValues, ...options }, fields, formProps);

  describe.each(Object.entries(controls))("around %s", (_, policy) => {
    test("sends nothing of it, until it shows again", async () => {
      const { user, submit } = setUp((form) => ifCar(form, policy(form)));
      await user.type(control("Policy"), "2");
      await user.click(control("Car"));
      expect(await submit()).toEqual({ hasCar: false });
      await user.click(control("Car"));
      expect(await submit()).toEqual({ hasCar: true, policy: "P-12" });
    });

    test("forgets what was typed with preserve={false}", async () => {
      const { user } = setUp((form) => ifCar(form, policy(form), { preserve: false }));
      await user.type(control("Policy"), "2");
      await user.click(control("Car"));
      await user.click(control("Car"));
      expect(control("Policy")).toHaveValue("P-1");
    });

    test("sends nothing from a tab that was closed", async () => {
      const { user, form, submit } = setUp((form) => <Tab>{ifCar(form, policy(form))}</Tab>);
      await user.click(button("Tab"));
      await act(async () => form.setValue("hasCar", false));
      expect(await submit()).toEqual({ hasCar: false });
    });

    test("sends nothing from a tab that was never opened", async () => {
      const { submit } = setUp(
        (form) => <Activity mode="hidden">{ifCar(form, policy(form))}</Activity>,
        { defaultValues: { ...defaultValues, hasCar: false } },
      );
      await wait(5);
      expect(await submit()).toEqual({ hasCar: false });
    });

    test.each(Object.entries(controls))("sends a name that also shows in %s", async (_, twin) => {
      const { user, submit } = setUp((form) => (
        <>
          {twin(form)}
          {ifCar(form, policy(form))}
        </>
      ));
      await user.click(control("Car"));
      expect(await submit()).toEqual({ hasCar: false, policy: "P-1" });
    });
  });

  test("sends nothing of an input that is registered with a value", async () => {
    const { user, submit } = setUp((form) =>
      ifCar(form, <input type="hidden" {...form.register("policy", { value: "P-1" })} />),
    );
    await user.click(control("Car"));
    expect(await submit()).toEqual({ hasCar: false });
  });

  test("sends a name that showed in a useController before it came on the page", async () => {
    const ended = (form) => (
      <Conditional form={form} when={() => false}>
        {controls["a field"](form)}
      </Conditional>
    );
    const { user, submit } = setUp((form) => (
      <>
        <Hooked form={form} />
        <Tab startsOpen={false}>{ended(form)}</Tab>
      </>
    ));
    await user.click(button("Tab"));
    expect(await submit()).toEqual(defaultValues);
  });

  test("sends nothing of an input that mounts after it has ended", async () => {
    let show;
    function Late({ form }) {
      const [isShown, setShown] = useState(false);
      useEffect(() => void (show = () => setShown(true)), []);
      return isShown && <input {...form.register("policy")} />;
    }
    const { user, submit } = setUp((form) => ifCar(form, <Late form={form} />));
    await user.click(control("Car"));
    await act(async () => show());
    expect(await submit()).toEqual({ hasCar: false });
  });

  test("sends nothing of its fields when an edited copy has no data-condition", async () => {
    function Edited({ form, when, children }) {
      const scope = useCondition(form, { when });
      return (
        <fieldset hidden={scope.hidden} disabled={scope.hidden}>
          <FieldScope value={scope}>{children}</FieldScope>
        </fieldset>
      );
    }
    const { user, submit } = setUp((form) => (
      <Conditional form={form} when={() => true}>
        <CheckboxField form={form} name="hasCar" label="Car" />
        <Edited form={form} when={(values) => values.hasCar}>
          {controls["a field"](form)}
        </Edited>
      </Conditional>
    ));
    await user.click(control("Car"));
    expect(await submit()).toEqual({ hasCar: false });
  });

  test("is not stopped by the rules of what it hides", async () => {
    const { user, form, submit } = setUp(
      (form) => ifCar(form, controls["a registered input"](form)),
      { schema: car.extend({ policy: z.string().min(3).optional() }) },
    );
    await user.type(control("Policy"), "{Backspace}");
    expect(await submit()).toBeUndefined();
    await user.click(control("Car"));
    expect(form.getErrors("policy")).toBeUndefined();
    expect(await submit()).toEqual({ hasCar: false });
  });

  describe("and useFieldArray", () => {
    const driver = z.object({ name: z.string().min(1), note: z.string().optional() });
    const drivers = [
      { name: "Ann", note: "Day" },
      { name: "Bo", note: "Night" },
    ];
    const options = {
      schema: z.object({ hasCar: z.boolean(), drivers: z.array(driver).optional() }),
      defaultValues: { hasCar: true, drivers },
    };
    function Drivers({ form, row, around = (rows) => rows }) {
      const { fields, move } = useFieldArray({ control: form.control, name: "drivers" });
      return (
        <>
          <button type="button" onClick={() => move(0, 1)}>
            Move
          </button>
          {around(
            fields.map((field, index) => <div key={field.id}>{row(form, index, field)}</div>),
          )}
        </>
      );
    }
    const nameOf = (form, index) => <input {...form.register(`drivers.${index}.name`)} />;

    test.each([
      ["inside it", (form) => ifCar(form, <Drivers form={form} row={(_, __, { name }) => name} />)],
      [
        "above it",
        (form) => <Drivers form={form} row={nameOf} around={(rows) => ifCar(form, rows)} />,
      ],
    ])("sends no rows when the hook is %s", async (_, fields) => {
      const { user, submit } = setUp(fields, options);
      await user.click(control("Car"));
      expect(await submit()).toEqual({ hasCar: false });
      await user.click(control("Car"));
      expect(await submit()).toEqual({ hasCar: true, drivers });
    });

    test.each([
      ["registered input", (form, name) => <input {...form.register(name)} />],
      ["useController", (form, name) => <Hooked form={form} name={name} />],
    ])("leaves out one row's %s, wherever that row moves", async (_, note) => {
      const row = (form, index) => (
        <Conditional
          form={form}
          preserve={false}
          when={(values) => values.drivers[index]?.name === "Ann"}
        >
          {note(form, `drivers.${index}.note`)}
        </Conditional>
      );
      const { user, submit } = setUp((form) => <Drivers form={form} row={row} />, options);
      expect((await submit()).drivers).toEqual([drivers[0], { name: "Bo" }]);
      await user.click(button("Move"));
      expect((await submit()).drivers).toEqual([{ name: "Bo" }, drivers[0]]);
    });

    test("keeps the only row of a list, when it is inside that row", async () => {
      const row = (form, index) => (
        <Conditional form={form} when={(values) => values.drivers[index].name === "Ann"}>
          <input {...form.register(`drivers.${index}.note`)} />
        </Conditional>
      );
      const { submit } = setUp((form) => <Drivers form={form} row={row} />, {
        ...options,
        defaultValues: { hasCar: true, drivers: [drivers[1]] },
      });
      expect((await submit()).drivers).toEqual([{ name: "Bo" }]);
    });
  });
});

test("a plain useForm's resolver is not given what is hidden", async () => {
  const resolver = zodResolver(car.extend({ policy: z.string().min(9).optional() }));
  const { user, submit } = renderForm(
    { resolver, defaultValues },
    (form) => ifCar(form, <Hooked form={form} />),
    { useForm },
  );
  expect(await submit()).toBeUndefined();
  await user.click(control("Car"));
  expect(await submit()).toEqual({ hasCar: false });
  await user.click(control("Car"));
  expect(await submit()).toBeUndefined();
});

test("a keystroke asks each condition once", async () => {
  const when = vi.fn((values) => values.policy === "P-12");
  const { user } = renderForm({ schema: car, defaultValues: insuredCar }, (form) => (
    <>
      <TextField form={form} name="policy" label="Policy" />
      <TextField form={form} name="claim" label="Claim" />
      <Conditional form={form} when={when}>
        <CheckboxField form={form} name="insured" label="Insured" />
      </Conditional>
    </>
  ));
  await user.click(control("Claim"));
  when.mockClear();
  await user.keyboard("ed");
  expect(when).toHaveBeenCalledTimes(2);
  await user.type(control("Policy"), "2");
  expect(control("Insured")).toBeVisible();
});

test("a condition that reads the form itself follows it", async () => {
  const { user } = renderForm({ schema: car, defaultValues }, (form) =>
    ifCar(form, controls["a field"](form), { when: () => form.getValues("hasCar") }),
  );
  await user.click(control("Car"));
  expect(control("Policy")).not.toBeVisible();
});

test("a Conditional renders once as it mounts", async () => {
  const onRender = vi.fn();
  const Note = memo(function Note({ form }) {
    return (
      <Profiler id="conditional" onRender={onRender}>
        <Conditional form={form} when={(values) => values.hasCar}>
          Insure it
        </Conditional>
      </Profiler>
    );
  });
  renderForm({ schema: car, defaultValues }, (form) => <Note form={form} />);
  await wait();
  expect(onRender.mock.calls.map(([, phase]) => phase)).toEqual(["mount"]);
});

import { act, cleanup, fireEvent, render } from "@testing-library/react";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { Conditional } from "@/registry/formwork/components/form/conditional";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { formAction } from "@/registry/formwork/lib/form/form-action";
import { CheckboxField } from "@/tests/support/all-fields";
import { CaseField } from "@/tests/support/case-field";
import { cases } from "@/tests/support/field-cases";
import { openWithoutScript } from "@/tests/support/posts";

// The oracle is the same form with JavaScript. For a long run, set RUNS and SEED.
const options = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) };

const instant = "2020-02-29T08:45:12.345Z";
const rows = {
  ...cases,
  exactTime: { ...cases.datetime, loaded: { value: instant } },
  exactDate: { ...cases.datetime, schema: z.date(), loaded: { value: new Date(instant) } },
  dayOfInstant: { ...cases.date, schema: z.date(), loaded: { value: new Date(instant) } },
  anyText: { ...cases.text, schema: z.string() },
  anyBox: { ...cases.checkbox, schema: z.boolean() },
  anyChoices: { ...cases.checkboxGroup, schema: z.array(z.enum(["ash", "elm", "oak"])) },
};
// HTML holds no file and no secret, and a computed field has tests of its own.
const kinds = Object.keys(rows).filter((kind) => !/^(file|password|otp|computed)$/.test(kind));
// Without JavaScript these cannot be changed, or are another control.
const unchanging = /^(select|combobox.*|tags|upload|inlineEdit|slider.*|keyValue)$/;

const wrappers = {
  required: (schema) => schema,
  optional: (schema) => schema.optional(),
  nullish: (schema) => schema.nullish(),
  default: (schema, row) => schema.default(row.typed.value),
};

const part = fc
  .record({
    kind: fc.constantFrom(...kinds),
    wrapper: fc.constantFrom(...Object.keys(wrappers)),
    isLoaded: fc.constantFrom(true, true, false),
    group: fc.constantFrom("", "group.", "rows.0."),
    place: fc.constantFrom("page", "page", "nowhere", "readOnly", "disabled", "fieldset", "when"),
    edit: fc.constantFrom("none", "clear", "enter"),
  })
  .map((one) => ({
    ...one,
    isLoaded: one.isLoaded || one.wrapper === "required",
    wrapper:
      /^(exactDate|dayOfInstant)$/.test(one.kind) && one.wrapper === "default"
        ? "optional"
        : one.wrapper,
  }));
const forms = fc.record({
  parts: fc.array(part, { minLength: 1, maxLength: 5 }),
  isOn: fc.boolean(),
  isToggled: fc.boolean(),
  isUntouched: fc.constantFrom(false, false, false, true),
});

function build({ parts, isOn }) {
  const pick = (group, read) =>
    Object.fromEntries(
      parts.flatMap((one, index) => (one.group === group ? [[`f${index}`, read(one)]] : [])),
    );
  const toSchema = ({ kind, wrapper }) => wrappers[wrapper](rows[kind].schema, rows[kind]);
  const toValue = ({ kind, isLoaded }) => (isLoaded ? rows[kind].loaded.value : undefined);
  const schema = z.object({
    role: z.enum(["user", "admin"]).default("user"),
    on: z.boolean(),
    ...pick("", toSchema),
    group: z.object(pick("group.", toSchema)),
    rows: z.array(z.object({ id: z.int().optional(), ...pick("rows.0.", toSchema) })),
  });
  const defaultValues = {
    role: "admin",
    on: isOn,
    ...pick("", toValue),
    group: pick("group.", toValue),
    rows: [{ id: 7, ...pick("rows.0.", toValue) }],
  };

  function Page({ action }) {
    const form = useZodForm({ schema, defaultValues });
    function show({ kind, group, place }, index) {
      const locks = { readOnly: place === "readOnly", disabled: place === "disabled" };
      const name = `${group}f${index}`;
      const field = (
        <CaseField row={rows[kind]} form={form} name={name} label="Answer" {...locks} />
      );
      return (
        <fieldset key={index} data-part={index} disabled={place === "fieldset"}>
          {place === "when" ? (
            <Conditional form={form} when={(values) => values.on}>
              {field}
            </Conditional>
          ) : (
            place !== "nowhere" && field
          )}
        </fieldset>
      );
    }
    const showIn = (isRow) =>
      parts.map((one, at) => (one.group === "rows.0.") === isRow && show(one, at));
    return (
      <Form form={form} action={action}>
        <CheckboxField form={form} name="on" label="On" />
        {showIn(false)}
        <FieldArray form={form} name="rows" label="Rows">
          {() => showIn(true)}
        </FieldArray>
      </Form>
    );
  }
  return { schema, page: (action) => <Page action={action} /> };
}

const canEnter = (control, text) =>
  control.matches("select")
    ? !!control.querySelector(`[value="${text}"]:enabled`)
    : !control.readOnly;

/** Does to a page what a person could do with and without JavaScript. */
async function editPage(root, { parts, isToggled }, run) {
  for (const [index, { kind, edit }] of parts.entries()) {
    if (edit === "none" || unchanging.test(kind)) continue;
    const controls = [
      ...root.querySelectorAll(`[data-part="${index}"] [name]:not([type=hidden], :disabled)`),
    ];
    for (const [at, control] of controls.entries()) {
      const text = edit === "clear" ? "" : (rows[kind].typed.posts[at] ?? "");
      if (control.type === "radio")
        await run(() => edit === "enter" && at === 0 && control.click());
      else if (control.type === "checkbox")
        await run(() => (edit === "clear" ? control.checked : at === 0) && control.click());
      else if (canEnter(control, text))
        await run(() => {
          fireEvent[control.matches("select") ? "change" : "input"](control, {
            target: { value: text },
          });
          fireEvent.focusOut(control);
        });
    }
  }
  if (isToggled) await run(() => root.querySelector("[name=on]").click());
}

test("a post gives the handler what JavaScript would, or is refused where that is", async () => {
  // Here the server's renderer and the browser's share one process, and so every context.
  const log = vi.mocked(console.error).getMockImplementation();
  vi.mocked(console.error).mockImplementation((text, ...rest) => {
    if (!/^Detected multiple renderers/.test(text)) log(text, ...rest);
  });
  let accepted = 0;
  await fc.assert(
    fc.asyncProperty(forms, async (model) => {
      const { schema, page } = build(model);
      let received = [];
      const action = formAction(schema, (data) => void received.push(data));

      const run = (step) => act(async () => void step());
      const { container } = await act(async () => render(page(action)));
      if (!model.isUntouched) await editPage(container, model, run);
      await run(() => fireEvent.submit(container.querySelector("form")));
      await act(() => new Promise((resolve) => setTimeout(resolve)));
      cleanup();
      const withScript = received;
      received = [];

      const { root, send } = await openWithoutScript(page, action);
      if (!model.isUntouched) await editPage(root, model, (step) => step());
      let answer = await send();
      if (/has been updated/.test(answer.errors?.root)) answer = await send();
      expect(received, JSON.stringify(answer.errors)).toEqual(withScript);
      if (answer.errors) expect(root.querySelector("[role=alert]")).not.toBeEmptyDOMElement();
      accepted += received.length;
    }),
    options,
  );
  expect(accepted).toBeGreaterThan(options.numRuns / 2);
}, 1_800_000);

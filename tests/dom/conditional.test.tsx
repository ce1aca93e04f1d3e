import { screen } from "@testing-library/react";
import { describe, expect, it } from "vitest";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { RadioGroupField } from "@/registry/formwork/components/form/radio-group-field";
import { TextField } from "@/registry/formwork/components/form/text-field";

import { control, errorOf, renderForm, wait } from "../support/render-form";

const schema = z.object({
  gift: z.boolean(),
  note: z.string().min(3).optional(),
  wrap: z.boolean(),
  sheets: z.number().optional(),
});

const gift = (props) =>
  function fields(form) {
    return (
      <>
        <CheckboxField form={form} name="gift" label="Gift" />
        <Conditional form={form} when={(values) => values.gift} {...props}>
          <TextField form={form} name="note" label="Note" />
          <CheckboxField form={form} name="wrap" label="Wrap" />
          <Conditional form={form} when={(values) => values.wrap}>
            <NumberField form={form} name="sheets" label="Sheets" />
          </Conditional>
        </Conditional>
      </>
    );
  };

describe("Conditional", () => {
  it("submits hidden fields as blank, loaded and nested ones included", async () => {
    const defaultValues = { note: "Enjoy", wrap: true, sheets: 2 };
    const { user, submit } = renderForm({ schema, defaultValues }, gift());
    expect(control("Sheets")).not.toBeVisible();
    expect(await submit()).toEqual({ gift: false, wrap: false });
    expect([...new FormData(document.forms[0]).keys()]).not.toContain("note");
    await user.click(control("Gift"));
    expect(await submit()).toEqual({ gift: true, ...defaultValues });
  });

  it("drops a hidden field's error, and brings back what was typed", async () => {
    const { user, submit } = renderForm({ schema, defaultValues: { gift: true } }, gift());
    await user.type(control("Note"), "x");
    await user.click(control("Wrap"));
    await user.type(control("Sheets"), "2abc");
    await submit();
    expect(errorOf("Sheets")).toBe("Enter a number");
    await user.click(control("Gift"));
    await wait();
    expect(screen.queryByRole("alert")).toBeNull();
    expect(await submit()).toEqual({ gift: false, wrap: false });
    await user.click(control("Gift"));
    expect([control("Note").value, control("Sheets").value]).toEqual(["x", "2abc"]);
  });

  it("forgets what was typed with preserve={false}", async () => {
    const defaultValues = { gift: true, wrap: true };
    const { user } = renderForm({ schema, defaultValues }, gift({ preserve: false }));
    await user.type(control("Note"), "Enjoy");
    await user.type(control("Sheets"), "2");
    await user.click(control("Gift"));
    await user.click(control("Gift"));
    expect([control("Note").value, control("Sheets").value]).toEqual(["", ""]);
  });

  it("shares a name between a union's variants, in rows that move", async () => {
    const entry = z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("a"), name: z.string().min(1) }),
      z.object({ kind: z.literal("b"), name: z.string().min(1), code: z.string().min(1) }),
    ]);
    const rows = [
      { kind: "a", name: "Ann" },
      { kind: "b", name: "Bob", code: "7" },
    ];
    const { user, submit } = renderForm(
      { schema: z.object({ rows: z.array(entry) }), defaultValues: { rows } },
      (form) => (
        <FieldArray form={form} name="rows">
          {({ name, index }) =>
            ["a", "b"].map((kind) => (
              <Conditional
                key={kind}
                form={form}
                preserve={false}
                when={(values) => values.rows[index].kind === kind}
              >
                <TextField form={form} name={`${name}.name`} label="Name" />
                {kind === "b" && <TextField form={form} name={`${name}.code`} label="Code" />}
              </Conditional>
            ))
          }
        </FieldArray>
      ),
    );
    await user.click(screen.getByRole("button", { name: "Move item 1 down" }));
    expect(await submit()).toEqual({ rows: rows.toReversed() });
    await user.click(screen.getByRole("button", { name: "Remove item 2" }));
    expect(await submit()).toEqual({ rows: [rows[1]] });
  });
});

it("keeps the tick on the radio that shows, when a hidden group has the same name", async () => {
  const schema = z.object({ gift: z.boolean(), size: z.enum(["S", "M"]) });
  const { user } = renderForm({ schema }, (form) =>
    [false, true].map((isGift) => (
      <Conditional key={`${isGift}`} form={form} when={(values) => !!values.gift === isGift}>
        <RadioGroupField form={form} name="size" label="Size" />
      </Conditional>
    )),
  );
  await user.click(screen.getByRole("radio", { name: "M" }));
  expect(screen.getByRole("radio", { name: "M" })).toBeChecked();
});

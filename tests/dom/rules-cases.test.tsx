import { act, screen } from "@testing-library/react";
import { useState } from "react";
import { useWatch } from "react-hook-form";
import { describe, expect, test } from "vitest";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { button, text } from "@/tests/support/live-form";
import { control, errorOf, renderForm, wait } from "@/tests/support/render-form";

describe("a field that is passed required", () => {
  const schema = z.object({ name: z.string(), isGift: z.boolean(), note: z.string().optional() });
  const note = (form) => <TextField form={form} name="note" label="note" required />;

  test("is refused while blank in a tab that is closed", async () => {
    function Tabs({ form }) {
      const [isOpen, setOpen] = useState(true);
      return (
        <>
          <button type="button" onClick={() => setOpen(!isOpen)}>
            Switch
          </button>
          {isOpen ? note(form) : text(form, "name")}
        </>
      );
    }
    const { user, submit } = renderForm({ schema }, (form) => <Tabs form={form} />);
    await user.click(button("Switch"));
    await user.type(control("name"), "Ann");
    expect(await submit()).toBeUndefined();
    expect(screen.getByRole("alert")).toHaveTextContent("note is not on this page");
    await user.click(button("Switch"));
    await user.type(control("note"), "Hi");
    await user.click(button("Switch"));
    expect(await submit()).toEqual({ name: "Ann", isGift: false, note: "Hi" });
  });

  test.each(["a click", "setValue"])("ends when %s on another field takes it away", async (how) => {
    const Gift = ({ form }) => useWatch({ control: form.control, name: "isGift" }) && note(form);
    const { form, user, submit } = renderForm(
      { schema, defaultValues: { isGift: true } },
      (form) => (
        <>
          <CheckboxField form={form} name="isGift" label="isGift" />
          <Gift form={form} />
        </>
      ),
    );
    if (how === "a click") await user.click(control("isGift"));
    else await act(async () => form.setValue("isGift", false));
    expect(await submit()).toEqual({ name: "", isGift: false });
  });
});

describe("a default in an optional group", () => {
  const address = z.object({
    street: z.string().min(1),
    currency: z.string().default("EUR"),
    floor: z.int().default(1),
    tags: z.array(z.string()).default(["home"]),
    post: z.object({ speed: z.enum(["slow", "fast"]).default("slow") }),
  });
  const schema = z.object({ address: address.optional() });

  test("is sent once the group is, if it has no field", async () => {
    const { user, submit } = renderForm({ schema }, (form) => text(form, "address.street"));
    expect(await submit()).toEqual({});
    await user.type(control("address.street"), "High");
    expect(await submit()).toEqual({
      address: {
        street: "High",
        currency: "EUR",
        floor: 1,
        tags: ["home"],
        post: { speed: "slow" },
      },
    });
  });

  test("is not sent in the place of a field that shows nothing", async () => {
    const { user, submit } = renderForm({ schema }, (form) => [
      text(form, "address.street"),
      text(form, "address.currency"),
    ]);
    await user.type(control("address.street"), "High");
    expect((await submit()).address.currency).toBe("");
  });
});

describe("a field named root", () => {
  const label = z.string().min(1, "Name it");
  test.each([
    ["root.label", z.object({ root: z.object({ label }) })],
    ["tree.root.label", z.object({ tree: z.object({ root: z.object({ label }) }) })],
    ["tree.root", z.object({ tree: z.object({ root: label }) })],
    ["root", z.object({ root: label })],
  ])("shows the error of %s, and sends it once that is mended", async (name, schema) => {
    const { user, submit } = renderForm({ schema }, (form) => text(form, name));
    expect(await submit()).toBeUndefined();
    expect([errorOf(name), screen.getAllByText(/Name it/).length]).toEqual(["Name it", 1]);
    expect(control(name)).toHaveFocus();
    await user.type(control(name), "a");
    await wait();
    expect(screen.queryByText(/Name it/)).toBeNull();
    expect(JSON.stringify(await submit())).toContain('"a"');
  });

  test("shows a server's error", async () => {
    const schema = z.object({ root: z.object({ label }) });
    const onSubmit = () => ({ errors: { "root.label": "Taken" } });
    const { user, submit } = renderForm({ schema }, (form) => text(form, "root.label"), {
      onSubmit,
    });
    await user.type(control("root.label"), "a");
    await submit();
    expect(errorOf("root.label")).toBe("Taken");
  });
});

describe("a plain union whose first member's rule refuses", () => {
  const isLong = ({ code }) => code.length > 3;
  test.each([
    [
      z.object({ code: z.string(), note: z.string().optional() }).refine(isLong),
      z.object({ code: z.string(), note: z.string(), size: z.int().nullable() }),
      { code: "ab", note: "", size: null },
    ],
    [
      z.object({ code: z.string().refine((code) => code.length > 3), note: z.string() }),
      z.object({ code: z.string(), note: z.email().optional() }),
      { code: "ab" },
    ],
    [
      z.object({ code: z.string(), note: z.string() }).refine(async (value) => isLong(value)),
      z.strictObject({ code: z.string() }),
      { code: "ab" },
    ],
  ])("goes on to the next member (%#)", async (first, second, expected) => {
    const schema = z.object({ item: z.union([first, second]) });
    const { user, submit } = renderForm({ schema, debounce: 0 }, (form) => [
      text(form, "item.code"),
      text(form, "item.note"),
    ]);
    await user.type(control("item.code"), "ab");
    expect(await submit()).toEqual({ item: expected });
  });
});

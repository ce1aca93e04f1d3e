import { act, fireEvent, screen, waitFor } from "@testing-library/react";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { InlineEditField } from "@/registry/formwork/components/form/inline-edit-field";
import { TextField } from "@/registry/formwork/components/form/text-field";

import { control, createGate, errorOf, renderForm, wait } from "../support/render-form";

describe("an inline edit's onCommit", () => {
  async function edit(email, text) {
    const onCommit = vi.fn();
    const options = { schema: z.object({ email }), defaultValues: { email: "a@b.test" } };
    const { user, form } = renderForm(options, (form) => (
      <InlineEditField form={form} name="email" label="Email" onCommit={onCommit} />
    ));
    await user.click(screen.getByRole("button", { name: /^Edit/ }));
    await user.keyboard(`{Control>}a{/Control}${text}`);
    await wait();
    return { user, form, onCommit };
  }

  test.each(["{Enter}", "{Tab}"])(
    "gets no invalid text on %s, and then the mended text",
    async (key) => {
      const { user, onCommit } = await edit(z.email(), `nonsense${key}`);
      expect(errorOf("Email")).toMatch(/^Enter an email address/);
      expect(onCommit).not.toHaveBeenCalled();
      await user.type(control("Email"), `@b.test${key}`);
      await wait();
      expect(onCommit.mock.calls).toEqual([["nonsense@b.test"]]);
    },
  );

  test("is not called when Escape undoes an edit that was refused", async () => {
    const { user, form, onCommit } = await edit(z.email(), "nonsense{Enter}");
    await user.keyboard("{Escape}");
    await wait();
    expect([form.getValues("email"), form.getErrors()]).toEqual(["a@b.test", {}]);
    expect(onCommit).not.toHaveBeenCalled();
  });

  test.each([true, false])("waits for an async check that says %s", async (isFree) => {
    const gate = createGate();
    const { onCommit } = await edit(
      z.email().refine(async () => gate, "Taken"),
      "c@d.test{Enter}{Tab}",
    );
    expect(onCommit).not.toHaveBeenCalled();
    gate.open(isFree);
    if (isFree) await waitFor(() => expect(onCommit).toHaveBeenCalled());
    else await screen.findAllByText("Taken");
    await wait();
    expect(onCommit.mock.calls).toEqual(isFree ? [["c@d.test"]] : []);
  });
});

describe("an async check that hangs", () => {
  const FAILED = "This could not be checked. Try again.";
  const pass = (ms) => act(() => vi.advanceTimersByTimeAsync(ms));
  const submit = () => fireEvent.click(screen.getByRole("button", { name: "Submit" }));

  function setUp() {
    vi.useFakeTimers();
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    const check = vi.fn(() => new Promise(() => {}));
    const schema = z.object({
      name: z
        .string()
        .min(1)
        .refine(async () => check()),
    });
    const view = renderForm({ schema, mode: "onChange" }, (form) => (
      <TextField form={form} name="name" label="Name" />
    ));
    fireEvent.change(control("Name"), { target: { value: "ann" } });
    return { ...view, check, logged };
  }
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  });

  test("fails at its field after 15 seconds, and is logged", async () => {
    const { logged } = setUp();
    await pass(14_000);
    expect(errorOf("Name")).toBe("");
    await pass(2000);
    expect(errorOf("Name")).toBe(FAILED);
    expect(logged.mock.calls[0][0].message).toMatch(/no answer in 15 seconds/);
  });

  test("ends a submit, and the next one asks again", async () => {
    const { check, onSubmit } = setUp();
    submit();
    await pass(31_000);
    expect(errorOf("Name")).toBe(FAILED);
    expect(onSubmit).not.toHaveBeenCalled();
    check.mockResolvedValue(true);
    submit();
    await pass(1000);
    expect(onSubmit.mock.calls).toEqual([[{ name: "ann" }]]);
  });
});

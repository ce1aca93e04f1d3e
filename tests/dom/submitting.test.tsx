import { act, render, screen } from "@testing-library/react";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { ErrorSummary } from "@/registry/formwork/components/form/error-summary";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { getStore } from "@/registry/formwork/lib/form/engine/store";
import { submitForm } from "@/registry/formwork/lib/form/engine/submit";
import { control, createGate, errorOf, renderForm, wait } from "@/tests/support/render-form";

const schema = z.object({ email: z.email(), name: z.string().min(1) });
const filled = { schema, defaultValues: { email: "ann@example.com", name: "Ann" } };
const fields = (form) => (
  <>
    <TextField form={form} name="name" label="Name" description="In full" />
    <TextField form={form} name="email" label="Email" />
  </>
);

test("submits once for two quick clicks, showing progress and keeping focus", async () => {
  let finish;
  const { user, onSubmit } = renderForm(filled, fields, {
    onSubmit: () => new Promise((done) => (finish = done)),
  });
  const button = screen.getByRole("button");
  await user.dblClick(button);
  expect(onSubmit).toHaveBeenCalledTimes(1);
  expect(button).toHaveAttribute("aria-busy", "true");
  expect(button).toHaveFocus();
  await act(async () => finish());
  expect(button).not.toHaveAttribute("aria-busy");
});

test.each(["onSubmit", "onBlur", "onChange", "all"])(
  "keeps a server error until that field is edited (%s)",
  async (mode) => {
    const onSubmit = () => ({ errors: { email: "Taken", root: "Try later" } });
    const { user, submit } = renderForm(
      { ...filled, mode, reValidateMode: mode === "onBlur" ? mode : "onChange" },
      fields,
      { onSubmit },
    );
    await submit();
    expect(control("Email")).toHaveFocus();
    await user.type(control("Name"), "a");
    await user.tab();
    expect(errorOf("Email")).toBe("Taken");
    await user.type(control("Email"), "m");
    expect(errorOf("Email")).toBe("");
    expect(screen.getByRole("alert")).toHaveTextContent("Try later");
  },
);

test("does not add an error that comes while typing to the form's own message", async () => {
  const onSubmit = () => ({ errors: { root: "Try later" } });
  const { user, submit } = renderForm(filled, fields, { onSubmit });
  await submit();
  await user.clear(control("Name"));
  expect(errorOf("Name")).toBe("This field is required");
  expect(screen.getByRole("alert")).toHaveTextContent(/^Try later$/);
});

test("sends again after a server error, which that submit clears", async () => {
  const { submit, onSubmit } = renderForm(filled, fields);
  onSubmit.mockReturnValueOnce({
    errors: { email: "Taken", root: "Try later", "items.0.sku": "<b>Unknown</b>" },
  });
  await submit();
  expect(screen.getByRole("alert")).toHaveTextContent("<b>Unknown</b>");
  expect(await submit()).toEqual(filled.defaultValues);
  expect(errorOf("Email")).toBe("");
  expect(screen.queryByRole("alert")).toBeNull();
});

test("survives a network failure with a message and every value", async () => {
  const onError = vi.fn();
  const { submit, onSubmit } = renderForm(filled, fields, { onError });
  onSubmit.mockRejectedValueOnce(new Error("secret detail"));
  await submit();
  expect(screen.getByRole("alert")).toHaveTextContent(/^Something went wrong/);
  expect(onError).toHaveBeenCalledWith(new Error("secret detail"));
  expect(await submit()).toEqual(filled.defaultValues);
});

test.each([
  Object.assign(new Error("NEXT_REDIRECT"), { digest: "NEXT_REDIRECT;push;/home;307;" }),
  new Response(null, { status: 302 }),
])("lets a framework's redirect through", async (redirect) => {
  const { form } = renderForm(filled, fields);
  const onSubmit = () => Promise.reject(redirect);
  await act(() => expect(submitForm(getStore(form), { onValid: onSubmit })).rejects.toBe(redirect));
  expect(screen.queryByRole("alert")).toBeNull();
});

test("focuses the first error in page order, and announces once", async () => {
  const onInvalidSubmit = vi.fn();
  const { submit } = renderForm({ schema }, fields, { onInvalidSubmit });
  await submit();
  expect(control("Name")).toHaveFocus();
  expect(screen.getByRole("alert")).toHaveTextContent("There are 2 problems");
  expect(control("Name")).toHaveAccessibleDescription("In full This field is required");
  expect(Object.keys(onInvalidSubmit.mock.calls[0][0])).toEqual(["email", "name"]);
});

test("focuses a summary, which links to each control in page order", async () => {
  const { user, submit } = renderForm({ schema: schema.extend({ age: z.number() }) }, (form) => (
    <>
      <ErrorSummary />
      {fields(form)}
    </>
  ));
  await submit();
  expect(screen.getByRole("group", { name: "There are 3 problems" })).toHaveFocus();
  expect(screen.queryByRole("alert")).toBeNull();
  expect(screen.getAllByRole("listitem").map((item) => item.textContent)).toEqual([
    "age is not on this page: This field is required",
    "Name: This field is required",
    "Email: Enter an email address, like name@example.com",
  ]);
  await user.click(screen.getByRole("link", { name: /Email/ }));
  await wait();
  expect(control("Email")).toHaveFocus();
  await user.type(control("Name"), "A");
  expect(screen.getAllByRole("link")).toHaveLength(1);
});

test("a reset button resets the form, not only its controls", async () => {
  const { form, user } = renderForm(filled, (form) => (
    <>
      {fields(form)}
      <button type="reset">Reset</button>
    </>
  ));
  await user.type(control("Name"), "abel");
  await user.click(screen.getByRole("button", { name: "Reset" }));
  expect(control("Name")).toHaveValue("Ann");
  expect(form.getValues("name")).toBe("Ann");
});

test("an error that is thrown late goes to the onError of the latest render", async () => {
  const saving = createGate();
  const heard = [];
  function Page({ version }) {
    const form = useZodForm(filled);
    const onSubmit = () => saving.then(() => Promise.reject(new Error("Down")));
    return (
      <Form form={form} onSubmit={onSubmit} onError={() => heard.push(version)}>
        <SubmitButton>Save</SubmitButton>
      </Form>
    );
  }
  const { rerender } = render(<Page version={1} />);
  await act(async () => screen.getByRole("button").click());
  rerender(<Page version={2} />);
  await act(async () => saving.open());
  expect(heard).toEqual([2]);
});

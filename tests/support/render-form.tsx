import { act, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { StrictMode } from "react";
import { vi } from "vitest";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

/** Lets timers and promises run for a while. */
export const wait = (ms = 0) => act(() => new Promise((resolve) => setTimeout(resolve, ms)));

/** The control with this label. */
export const control = (label) => screen.getByLabelText(label, { exact: true });

/** The error that shows under a control, or "". */
export const errorOf = (label) =>
  [...control(label).closest("[data-slot=field]").querySelectorAll("[data-slot=field-error]")]
    .map((error) => error.textContent)
    .join("\n");

/** Renders `fields(form)` in a `Form` on `useZodForm(options)`, in Strict Mode. */
export function renderForm(options, fields, { useForm = useZodForm, ...formProps } = {}) {
  const onSubmit = vi.fn(formProps.onSubmit);
  const seen = {};
  const expose = (form) => void (seen.form = form);
  function Page(props) {
    const form = useForm({ ...options, ...props });
    expose(form);
    return (
      <Form form={form} {...formProps} onSubmit={(data) => onSubmit(data)}>
        {fields(form)}
        <SubmitButton>Submit</SubmitButton>
      </Form>
    );
  }
  const view = render(<Page />, { wrapper: StrictMode });
  const user = userEvent.setup();
  return {
    form: seen.form,
    user,
    onSubmit,
    unmount: view.unmount,
    /** Renders again with other options. */
    setOptions: (props) => view.rerender(<Page {...props} />),
    /** Clicks Submit, and gives what `onSubmit` got, if it was called. */
    async submit() {
      const calls = onSubmit.mock.calls.length;
      await user.click(screen.getByRole("button", { name: "Submit" }));
      await wait(5);
      return onSubmit.mock.calls[calls]?.[0];
    },
  };
}

/** A promise that the test resolves itself, with `open`. */
export function createGate() {
  let open;
  const promise = new Promise((resolve) => (open = resolve));
  return Object.assign(promise, { open });
}

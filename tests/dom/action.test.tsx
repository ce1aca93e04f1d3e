import { screen } from "@testing-library/react";
import { renderToString } from "react-dom/server";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { Form, useActionAnswer } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { FieldScope } from "@/registry/formwork/lib/form/engine/use-field";
import { formAction } from "@/registry/formwork/lib/form/form-action";
import { control, errorOf, renderForm } from "@/tests/support/render-form";

const schema = z.object({
  tags: z
    .string()
    .min(1)
    .transform((text) => text.split(",")),
  note: z.string().optional(),
});
const hidden = { hidden: true };

function Receipt() {
  return <p>{useActionAnswer()?.receipt}</p>;
}

function setUp(action, onError) {
  return renderForm(
    { schema, defaultValues: { note: "hidden" } },
    (form) => (
      <>
        <TextField form={form} name="tags" label="Tags" />
        <FieldScope value={hidden}>
          <TextField form={form} name="note" label="Note" />
        </FieldScope>
        <Receipt />
      </>
    ),
    { action, onError },
  );
}

test("sends valid input to the action, and calls onSubmit once that has accepted it", async () => {
  const handler = vi.fn(({ tags }) =>
    tags.length > 1 ? { receipt: "No. 1" } : { errors: { tags: "Two, please" } },
  );
  const action = vi.fn(formAction(schema, handler));
  const { user, submit } = setUp(action);
  await submit();
  expect(action).not.toHaveBeenCalled();

  await user.type(control("Tags"), "a");
  expect(await submit()).toBeUndefined();
  expect(errorOf("Tags")).toBe("Two, please");

  await user.type(control("Tags"), ",b");
  expect(await submit()).toEqual({ tags: ["a", "b"] });
  expect(action).toHaveBeenLastCalledWith(null, { tags: "a,b", note: null });
  expect(handler).toHaveBeenLastCalledWith({ tags: ["a", "b"] });
  expect(await screen.findByText("No. 1")).toBeVisible();
  expect(control("Tags")).toHaveValue("a,b");
});

test("keeps the values when the action cannot be reached, and can be sent again", async () => {
  const action = vi.fn(async () => ({})).mockRejectedValueOnce(new TypeError("Failed to fetch"));
  const onError = vi.fn();
  const { user, submit } = setUp(action, onError);
  await user.type(control("Tags"), "a");
  await submit();
  expect(await screen.findByRole("alert")).toHaveTextContent("Something went wrong");
  expect(onError).toHaveBeenCalledOnce();
  expect(await submit()).toEqual({ tags: ["a"] });
});

test("names each error's field in the server's HTML, which cannot tell what is on the page", () => {
  function Page() {
    const errors = { age: { type: "server", message: "Enter a number" } };
    return <Form form={useZodForm({ schema: z.object({ age: z.int() }), errors })} />;
  }
  expect(renderToString(<Page />)).toContain("age: Enter a number");
});

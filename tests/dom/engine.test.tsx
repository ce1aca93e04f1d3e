import { render, renderHook, screen, waitFor } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { useField } from "@/registry/formwork/components/form/field";
import { Form } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useAutosave } from "@/registry/formwork/hooks/use-autosave";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { shorten } from "@/registry/formwork/lib/form/engine/values";

test.each(["above", "below"])(
  "a condition that holds before and after an edit keeps its text, with the total that it reads %s it",
  async (place) => {
    const schema = z.object({
      price: z.number().default(10),
      total: z.number().optional(),
      note: z.string(),
    });
    function Page() {
      const form = useZodForm({ schema });
      const total = (
        <ComputedField
          form={form}
          name="total"
          label="Total"
          deps={["price"]}
          compute={(get) => get("price") * 2}
        />
      );
      return (
        <Form form={form}>
          <NumberField form={form} name="price" label="Price" />
          {place === "above" && total}
          <Conditional form={form} preserve={false} when={({ total, price }) => total > price}>
            <TextField form={form} name="note" label="Note" />
          </Conditional>
          {place === "below" && total}
        </Form>
      );
    }
    render(<Page />);
    await userEvent.type(await screen.findByLabelText("Note"), "Keep me");
    await userEvent.type(screen.getByLabelText("Price"), "0");
    expect(await screen.findByLabelText("Note")).toHaveValue("Keep me");

    // A condition that does end takes the text with it.
    await userEvent.clear(screen.getByLabelText("Price"));
    await userEvent.type(screen.getByLabelText("Price"), "5");
    expect(await screen.findByLabelText("Note")).toHaveValue("");
  },
);

test("a field renders when its value gains a key that holds nothing yet", async () => {
  const schema = z.object({ map: z.record(z.string(), z.string().optional()) });
  function Keys({ form }) {
    const { value, onChange } = useField(form, "map");
    const add = () => onChange({ ...value, b: undefined });
    return <button onClick={add}>{Object.keys(value).join()}</button>;
  }
  function Page() {
    return <Keys form={useZodForm({ schema, defaultValues: { map: { a: "1" } } })} />;
  }
  render(<Page />);
  await userEvent.click(screen.getByRole("button", { name: "a" }));
  expect(screen.getByRole("button")).toHaveTextContent("a,b");
});

test("nobody is asked for warnings about a record that has left the page", async () => {
  const isFine = vi.fn(async () => true);
  const schema = z.object({ id: z.string(), name: z.string() });
  const warnings = z.object({ name: z.string().refine(async (name) => isFine(name)) });
  const save = vi.fn(async () => ({ data: { id: "1", name: "AX" } }));
  function Page({ values }) {
    const form = useZodForm({ schema, warnings, values, debounce: 0 });
    useAutosave(form, { save, delay: 60_000 });
    return (
      <Form form={form}>
        <TextField form={form} name="name" label="Name" />
      </Form>
    );
  }
  const { rerender } = render(<Page values={{ id: "1", name: "a" }} />);
  await userEvent.type(screen.getByLabelText("Name"), "x");
  await waitFor(() => expect(isFine).toHaveBeenCalledWith("ax"));

  rerender(<Page values={{ id: "2", name: "b" }} />);
  await waitFor(() => expect(save).toHaveResolved());
  await userEvent.type(screen.getByLabelText("Name"), "y");
  await waitFor(() => expect(isFine).toHaveBeenCalledWith("by"));
  expect(isFine).not.toHaveBeenCalledWith("AX");
});

test("an app's own subscription is not taken for a second store", () => {
  const schema = z.object({ name: z.string() });
  const { result } = renderHook(() => useZodForm({ schema }));
  const formState = { errors: true, disabled: true, isSubmitting: true };
  expect(result.current.subscribe({ formState, callback() {} })).toBeTypeOf("function");
});

test("a long message is not cut in the middle of an emoji", () => {
  expect(shorten("ab😀cd", 3)).toBe("ab…");
  expect(shorten("ab😀cd", 4)).toBe("ab😀…");
  expect(shorten("ab😀", 4)).toBe("ab😀");
});
